import type { Cells } from "../table/headings.js";
import { afterLineEnd, type Dialect } from "../../engine/csv/cell-cutter.js";
import { cutterFor } from "../../engine/csv/escaped-cutter.js";

export interface HeadRow {
  readonly start: number;
  readonly end: number;
  readonly cells: readonly string[];
  readonly quoted: readonly boolean[];
  /** The number of cells that hold something. */
  readonly filled: number;
  /** The code of a quote's fault. The row is then its first line, as one cell. */
  readonly fault?: number;
}

/** The first rows that are neither blank nor comments, as one dialect would cut them. Unless the text is `whole`, its last row may be cut short and is left out. */
export function headRows(head: Buffer, whole: boolean, dialect: Dialect, count: number): HeadRow[] {
  const bytes = Buffer.concat([head, Buffer.from("\n\n\n\n")]);
  const cutter = cutterFor(dialect);
  const rows: HeadRow[] = [];
  for (let start = 0; start < head.length && rows.length < count;) {
    const commentEnd = cutter.commentEnd(bytes, start);
    if (commentEnd >= 0) {
      start = afterLineEnd(bytes, commentEnd);
      continue;
    }
    const cells: string[] = [];
    const quoted: boolean[] = [];
    let at = start - 1;
    do {
      at = cutter.cut(bytes, at + 1, head.length);
      cells.push(bytes.toString("utf8", cutter.start, cutter.end));
      quoted.push(cutter.quoted);
    } while (at >= 0 && bytes[at] === dialect.delimiter);
    const fault = at < 0 ? at : undefined;
    if (fault !== undefined) {
      head.copy(bytes, start, start);
      at = start + bytes.subarray(start).findIndex((byte) => byte === 10 || byte === 13);
      cells.splice(0, cells.length, bytes.toString("utf8", start, at));
    }
    if (!whole && at + 2 >= head.length) break;
    const end = Math.min(afterLineEnd(bytes, at), head.length);
    const filled = cells.filter((cell, i) => cell !== "" || quoted[i]).length;
    if (filled > 0) rows.push({ start, end, cells, quoted, filled, fault });
    start = end;
  }
  return rows;
}

/** A row's cells, with null for those that have neither text nor quotes. */
export function filledCells({ cells, quoted }: HeadRow): Cells {
  return cells.map((cell, c) => (cell === "" && !quoted[c] ? null : cell));
}

/** Whether a cell would be read the same without its quotes, whatever the delimiter. */
export function needsNoQuotes(cell: string): boolean {
  return cell !== "" && !/[,;|\t"\r\n]|^\s|[\s\p{Cc}]$/u.test(cell);
}
