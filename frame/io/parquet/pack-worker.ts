// The program of a worker thread: it compresses the pages that it is sent, and answers each with its packed bytes.
import { parentPort } from "node:worker_threads";
import { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { CODECS } from "./codecs.js";

export interface PackOrder {
  readonly compression: string;
  /** A view of shared memory. */
  readonly body: Uint8Array;
}

// V8 discards a thread's optimised code when it first gives a buffer away, so give one away before there is any.
const first = new ArrayBuffer(1);
structuredClone(first, { transfer: [first] });

const out = new ByteBuffer();

parentPort!.on("message", ({ compression, body }: PackOrder) => {
  out.at = 0;
  CODECS[compression].pack(body, out);
  const packed = new Uint8Array(out.written());
  parentPort!.postMessage(packed, [packed.buffer]);
});
