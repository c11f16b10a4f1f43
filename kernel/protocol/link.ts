import type { Readable } from "node:stream";
import type { MimeBundle } from "../../frame/messages/host.js";
import type { Completeness, Completions, Outcome } from "../run/evaluator/contract.js";

// The kernel is two processes. The front holds the sockets and takes the signals, so it answers however busy
// a cell is. The engine runs the cells. They exchange lines of JSON over two pipes.

export const COMMAND_FD = 3;
export const EVENT_FD = 4;

/** What the front can ask of the engine. */
export interface Calls {
  execute(code: string, executionCount: number): Outcome;
  complete(code: string, position: number): Completions;
  inspect(code: string, position: number, detailed: boolean): MimeBundle | undefined;
  isComplete(code: string): Completeness;
}

export type EngineCall = {
  [Method in keyof Calls]: { type: "call"; id: number; method: Method; args: Parameters<Calls[Method]> };
}[keyof Calls];

export type Command = EngineCall | { type: "interrupt" } | { type: "exit" };

export type StreamName = "stdout" | "stderr";

export type OutputEvent =
  | { type: "stream"; name: StreamName; text: string }
  | { type: "display_data" | "update_display_data"; data: MimeBundle; displayId?: string }
  | { type: "clear_output"; wait: boolean };

export type Answer = { type: "answer"; id: number; value?: unknown; fault?: string };

/** "started" tells that the compiler is loaded. No call is handled before it. */
export type EngineEvent = OutputEvent | Answer | { type: "started" };

// Taken now, because a cell may replace it.
const { stringify } = JSON;

/** The leading line break parts this line from one that an interrupt cut short. */
export function toLine(value: Command | EngineEvent): string {
  return `\n${stringify(value)}\n`;
}

export function readLines<T>(stream: Readable, receive: (value: T) => void): void {
  let partial = "";
  stream.setEncoding("utf8").on("data", (chunk: string) => {
    const lines = chunk.split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) {
      const value = line === "" ? undefined : parse<T>(line);
      if (value !== undefined) receive(value);
    }
  });
}

function parse<T>(line: string): T | undefined {
  try {
    return JSON.parse(line) as T;
  } catch {
    return undefined;
  }
}
