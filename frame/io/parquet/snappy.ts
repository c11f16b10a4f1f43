import type { Cursor } from "./cursor.js";
import type { Page } from "./page.js";

/** Unpacks the cursor's bytes up to `end` into `out`, which has been reset to the unpacked size. */
export function unpackSnappy(packed: Cursor, end: number, out: Page): void {
  const size = out.end;
  if (packed.varint() !== size) throw new Error("a Snappy block has the wrong size");
  const runs = packed.bytes.subarray(packed.offset, end);
  const start = out.put(runs);
  if (!out.kernels.unpackSnappy(start, start + runs.length, size))
    throw new Error("a Snappy block is not valid");
}
