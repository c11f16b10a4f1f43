import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TypeframeError } from "../../messages/error.js";
import { hasRoomFor } from "../../storage/free-memory.js";

/** The functions of `wasm/`, which describes them. A boolean comes back as 0 or 1. */
export interface Kernels {
  unpackSnappy(from: number, end: number, size: number): number;
  readRuns(from: number, end: number, width: number, out: number, count: number): number;
  readBitmap(from: number, end: number, bitmap: number, at: number, count: number): number;
  lookUp(indices: number, count: number, entries: number, size: number, width: number, out: number): number;
  spread(
    from: number,
    width: number,
    bitmap: number,
    at: number,
    rows: number,
    shuffles: number,
    out: number,
  ): number;
}

// TypeScript has these only among the types of a browser.
declare const WebAssembly: {
  Module: new (code: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const WASM_PAGE = 65_536;
let compiled: object | undefined;

/** The kernels, on a memory of their own. It never grows, since that would discard the thread's optimised JavaScript. */
export function kernelsWith(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  const pages = Math.ceil(bytes / WASM_PAGE);
  if (!hasRoomFor(bytes)) throw new Error("no room to allocate a page");
  try {
    compiled ??= new WebAssembly.Module(readFileSync(join(__dirname, "kernels.wasm")));
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return {
      kernels: new WebAssembly.Instance(compiled, { env: { memory } }).exports,
      buffer: memory.buffer,
    };
  } catch (cause) {
    throw new TypeframeError("readParquet", `its WebAssembly could not start: ${(cause as Error).message}`, {
      hint: "Run Node without --jitless and without a limit on address space (ulimit -v), or query the file with sql`...`.",
      cause,
    });
  }
}
