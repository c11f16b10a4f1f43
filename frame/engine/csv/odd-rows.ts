import type { Fault } from "../scan/scanner.js";

/** The rows of a range, or of a whole file, that the user should hear about. Positions count from its start. */
export interface OddRows {
  /** Rows such as `,,,`, which were left out. */
  empty: number;
  /** Lines that look like comments, and were read as rows. */
  comments: number;
  firstCommentAt: number;
  /** Rows with too few cells, which were filled with nulls. */
  short: number;
  firstShortAt: number;
  fewestCells: number;
  /** The file's last row, if it is short. It is not counted above. */
  last: { readonly at: number; readonly cells: number } | undefined;
}

export function noOddRows(): OddRows {
  return {
    empty: 0,
    comments: 0,
    firstCommentAt: 0,
    short: 0,
    firstShortAt: 0,
    fewestCells: 2 ** 30,
    last: undefined,
  };
}

/** Adds those of a range that starts at `start`. */
export function addOddRows(sum: OddRows, range: OddRows, start: number): void {
  if (sum.comments === 0) sum.firstCommentAt = start + range.firstCommentAt;
  if (sum.short === 0) sum.firstShortAt = start + range.firstShortAt;
  sum.empty += range.empty;
  sum.comments += range.comments;
  sum.short += range.short;
  sum.fewestCells = Math.min(sum.fewestCells, range.fewestCells);
  sum.last = range.last && { at: start + range.last.at, cells: range.last.cells };
}

/** Whether a line starts with a `#` that is not part of a value such as `#1`, `#N/A` or `#ff0000`. */
export function looksLikeComment(bytes: Buffer, at: number): boolean {
  return (
    bytes[at] === 35 &&
    !/^#(\d|[A-Z]+[/!?]|([\da-fA-F]{3}){1,2}\b)/.test(bytes.toString("latin1", at, at + 9))
  );
}

export const COMMENT_HINT: string = 'If such lines are comments, pass { comment: "#" }.';

export function raggedFault(at: number, cells: number, width: number): Fault {
  return {
    at,
    problem: `has ${cells} cell${cells === 1 ? "" : "s"}, but the header has ${width}`,
    hint:
      cells < width
        ? "The file may be cut off. Fill short rows with { padRows: true }, or leave out a footer with skipFooter."
        : "A cell that holds the delimiter needs quotes, or the option escape. If the guess was wrong, set the option delimiter or skip.",
  };
}
