import { type CellWriter, ByteBuffer } from "../../engine/text/byte-buffer.js";
import type { Task } from "./task.js";

const PIECE_BYTES = 2 ** 20;

/** A text file as bytes, a piece at a time, so that it is never in memory as a whole. */
export async function* textPieces(
  task: Task,
  head: string,
  rows: number,
  line: CellWriter,
  tail: string = "",
): AsyncGenerator<Buffer> {
  // One is filled while the other is written.
  let [out, other] = [new ByteBuffer(), new ByteBuffer()];
  out.text(head);
  for (let row = 0; (row = fill(out, row, rows, line)) < rows; out.at = 0) {
    yield out.written();
    [out, other] = [other, out];
    await task.step(row, rows);
  }
  out.text(tail);
  yield out.written();
}

/** Gives the first row that it did not write. */
function fill(out: ByteBuffer, first: number, rows: number, line: CellWriter): number {
  let row = first;
  while (row < rows && out.at < PIECE_BYTES) line(out, row++);
  return row;
}
