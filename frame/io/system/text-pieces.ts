import type { Task } from "./task.js";
import type { RowText } from "../../engine/text/to-text.js";

const PIECE_LENGTH = 2 ** 18;

/** A text file as bytes, a piece at a time, so that it is never one string. */
export async function* textPieces(
  task: Task,
  head: string,
  rows: number,
  line: RowText,
  tail: string = "",
): AsyncGenerator<Buffer> {
  let text = head;
  for (let row = 0; row < rows; row++) {
    text += line(row);
    if (text.length < PIECE_LENGTH) continue;
    yield Buffer.from(text);
    text = "";
    await task.step(row, rows);
  }
  yield Buffer.from(text + tail);
}
