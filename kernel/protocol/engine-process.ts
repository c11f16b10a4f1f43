import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { TypeframeError } from "../../frame/messages/error.js";
import { heapFlags } from "./heap.js";
import type { Answer, Calls, Command, EngineEvent, OutputEvent } from "./link.js";
import { COMMAND_FD, EVENT_FD, readLines, toLine } from "./link.js";

/** How long `exit` handlers of the user's may take at a shutdown, in milliseconds. */
const EXIT_GRACE = 1000;
const HAS_PROCESS_GROUPS = process.platform !== "win32";
const OUT_OF_MEMORY = /out of memory|allocation failed|bad_alloc|invalid (array length|size error)|\bOOM\b/i;

/** The front's handle on the process that runs the cells. */
export class EngineProcess {
  onOutput: (event: OutputEvent) => void = () => {};
  /** Resolves, when the process has ended, to a sentence that says how. */
  readonly ended: Promise<string>;
  private child!: ChildProcess;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private obituary?: string;
  /** The commands sent so far, until the engine has started. */
  private early?: Command[] = [];
  /** Whether Node has said, on standard error, that memory ran out. */
  private outOfMemory = false;

  constructor() {
    this.ended = this.run().then((obituary) => {
      this.obituary = obituary;
      for (const [id, settle] of this.waiting) settle({ type: "answer", id, fault: obituary });
      return obituary;
    });
  }

  /** V8 crashes on cached bytecode that does not fit it, so an engine that dies while starting gets a second try without. */
  private async run(): Promise<string> {
    const obituary = await this.runProcess(process.env);
    if (!this.early || this.early.some(({ type }) => type === "exit")) return obituary;
    return this.runProcess({ ...process.env, TYPEFRAME_RENEW_CODE_CACHE: "1" });
  }

  private async runProcess(env: NodeJS.ProcessEnv): Promise<string> {
    // Ending a busy timer leaves Node's stack of async ids unbalanced, which its checks take for corruption.
    const flags = [...process.execArgv, ...heapFlags(), "--no-force-async-hooks-checks"];
    const child = (this.child = spawn(process.execPath, [...flags, join(__dirname, "engine", "main.js")], {
      env,
      stdio: ["ignore", "pipe", "pipe", "pipe", "pipe"],
      // In a group of its own, so that an interrupt reaches the programs that a cell started, and no others.
      detached: HAS_PROCESS_GROUPS,
      windowsHide: true,
    }));
    child.stdio[COMMAND_FD]?.on("error", () => {});
    for (const command of this.early?.splice(0) ?? []) this.send(command);
    readLines<EngineEvent>(child.stdio[EVENT_FD] as Readable, (event) => {
      if (event.type === "started") this.early = undefined;
      else if (event.type === "answer") this.waiting.get(event.id)?.(event);
      else this.onOutput(event);
    });
    for (const name of ["stdout", "stderr"] as const) {
      child[name]?.setEncoding("utf8").on("data", (text: string) => {
        this.outOfMemory ||= name === "stderr" && OUT_OF_MEMORY.test(text);
        this.onOutput({ type: "stream", name, text });
      });
    }
    try {
      const [code, signal] = await once(child, "exit");
      await readPipes();
      return describeEnd(code, signal, this.outOfMemory);
    } catch (error) {
      return `The kernel could not start: ${(error as Error).message}.`;
    }
  }

  async call<Method extends keyof Calls>(
    method: Method,
    ...args: Parameters<Calls[Method]>
  ): Promise<ReturnType<Calls[Method]>> {
    if (this.obituary) throw new TypeframeError("kernel", this.obituary);
    const id = ++this.lastId;
    this.outOfMemory = false;
    this.send({ type: "call", id, method, args } as Command);
    const answer = await new Promise<Answer>((resolve) => this.waiting.set(id, resolve));
    this.waiting.delete(id);
    await readPipes();
    if (answer.fault !== undefined) throw new TypeframeError("kernel", answer.fault);
    return answer.value as ReturnType<Calls[Method]>;
  }

  interrupt(): void {
    this.send({ type: "interrupt" });
  }

  async stop(): Promise<void> {
    this.send({ type: "exit" });
    const timer = setTimeout(() => this.child.kill("SIGKILL"), EXIT_GRACE);
    await this.ended;
    clearTimeout(timer);
    try {
      if (HAS_PROCESS_GROUPS && this.child.pid) process.kill(-this.child.pid, "SIGTERM");
    } catch {
      // No program that a cell started is left.
    }
    for (const pipe of this.child.stdio) pipe?.destroy();
  }

  private send(command: Command): void {
    this.early?.push(command);
    (this.child.stdio[COMMAND_FD] as Writable).write(toLine(command));
  }
}

/** Lets the event loop poll once more, which reads what was written to the other pipes before now. */
async function readPipes(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

function describeEnd(code: number | null, signal: NodeJS.Signals | null, outOfMemory: boolean): string {
  const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
  // Linux ends a process by SIGKILL, with no message, when the machine's memory is full.
  const why =
    signal === "SIGKILL"
      ? ", most likely because memory ran out"
      : signal && outOfMemory
        ? " because memory ran out"
        : "";
  return `The kernel ${how}${why}. Its variables are lost: run the cells again after the restart.`;
}
