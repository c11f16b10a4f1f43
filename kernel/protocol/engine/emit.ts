import { writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import type { Output } from "../../run/evaluator/contract.js";
import { encodeBundle } from "../../run/evaluator/encode-bundle.js";
import { type EngineEvent, EVENT_FD, type StreamName, toLine } from "../link.js";

// Taken now, because a cell may replace either.
const write = writeSync;
const exit = process.exit.bind(process);

/** Writes at once, so that the output of a busy loop shows while it runs, and an interrupt loses none of it. */
export function emit(event: EngineEvent): void {
  const bytes = Buffer.from(toLine(event));
  for (let written = 0; written < bytes.length;) {
    try {
      written += write(EVENT_FD, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") exit(1);
      if (code !== "EAGAIN") throw error;
    }
  }
}

export const output: Output = {
  display: (data, displayId) => emit({ type: "display_data", data: encodeBundle(data), displayId }),
  update: (data, displayId) => emit({ type: "update_display_data", data: encodeBundle(data), displayId }),
  clear: (wait) => emit({ type: "clear_output", wait }),
};

type Done = (error?: Error | null) => void;

/** Sends a standard stream down the same pipe as rich output, which keeps the two in order. */
export function captureStream(name: StreamName): void {
  const stream: NodeJS.WriteStream = process[name];
  const decoder = new StringDecoder("utf8");
  // This goes round the stream's own queue, which would stay locked if an interrupt fell inside a write.
  stream.write = (chunk: string | Uint8Array, encoding?: BufferEncoding | Done, done?: Done) => {
    const encoded = typeof chunk === "string" && typeof encoding === "string";
    const text = decoder.write(encoded ? Buffer.from(chunk, encoding) : (chunk as Buffer));
    if (text !== "") emit({ type: "stream", name, text });
    const callback = typeof encoding === "function" ? encoding : done;
    if (callback) process.nextTick(callback, null);
    return true;
  };
  // The stream outlives the cell that ends it.
  stream.end = ((...args: unknown[]) => {
    const [chunk, encoding] = args.filter((arg) => typeof arg !== "function") as [string?, BufferEncoding?];
    stream.write(chunk ?? "", encoding, args.find((arg) => typeof arg === "function") as Done | undefined);
    process.nextTick(() => stream.emit("finish"));
    return stream;
  }) as NodeJS.WriteStream["end"];
}
