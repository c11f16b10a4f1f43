import { MAX_RECORD_BYTES } from "../../storage/limits.js";
import type { Source } from "../sources/source.js";
import type { HeadRow } from "./head-rows.js";

const FENCE = /^(`{3,}|~{3,})\s*[\w+-]*$/;
const CLOSING_FENCE = /[\r\n][ \t]*(`{3,}|~{3,})[ \t]*(?=[\r\n]|$)/g;
const TAIL = 2 ** 16;

/** The line that opens a Markdown code block around the table. In a table of one column, only the first line can be that. */
export function openingFence(rows: readonly HeadRow[]): HeadRow | undefined {
  const index = rows
    .slice(0, 10)
    .findIndex(({ cells, quoted }) => cells.length === 1 && !quoted[0] && FENCE.test(cells[0]));
  const hasColumns = ({ cells, quoted }: HeadRow): boolean =>
    cells.length > 1 || (!quoted[0] && /[,;|\t]/.test(cells[0]));
  return index === 0 || (index > 0 && rows.slice(index + 1, index + 2).some(hasColumns))
    ? rows[index]
    : undefined;
}

/** Where the line that closes a Markdown code block starts, if there is one. */
export function closingFence(source: Source, from: number): number | undefined {
  const start = Math.max(from - 1, source.size - TAIL);
  const last = [...source.bytes(start).toString("latin1").matchAll(CLOSING_FENCE)].at(-1);
  return last && start + last.index + 1;
}

/** Leaves out the footer's lines, blank lines at the end, and the end-of-file mark of DOS. */
export function textEnd(source: Source, from: number, footer: number): number {
  for (let size = 2 ** 12; ; size *= 8) {
    const start = Math.max(from, source.size - size);
    const tail = source.bytes(start);
    let end = tail.length;
    const backOver = (test: (byte: number) => boolean): void => {
      while (end > 0 && test(tail[end - 1])) end--;
    };
    const isBlank = (byte: number): boolean => byte === 10 || byte === 13 || byte === 26;
    backOver(isBlank);
    for (let line = 0; line < footer && end > 0; line++) {
      backOver((byte) => !isBlank(byte));
      end -= tail[end - 1] === 10 && tail[end - 2] === 13 ? 2 : Math.min(end, 1);
    }
    backOver(isBlank);
    if (end > 0 || start === from || size > MAX_RECORD_BYTES / 8) return start + end;
  }
}

export function skipLines(source: Source, from: number, count: number, end: number): number {
  for (let size = 2 ** 16; count > 0; size *= 8) {
    const text = source.bytes(from, from + size).toString("latin1");
    const lineEnd = /\r{0,2}\n|\r(?=[^])/g;
    let found = 0;
    while (found < count && lineEnd.test(text)) found++;
    if (found === count) return Math.min(from + lineEnd.lastIndex, end);
    if (from + size >= end || size > MAX_RECORD_BYTES / 8) return end;
  }
  return from;
}
