import { inspect } from "node:util";
import { cellReader } from "../engine/values/cells.js";
import { showPath, showValue, TypeframeError } from "../messages/error.js";
import type { Path } from "../storage/tree.js";
import { isValid } from "../storage/validity.js";
import { outerRow, type SchemaPlace } from "./walk.js";

/** How many bad rows are shown for each column. */
export const SHOWN_ROWS: number = 3;

/** What is wrong with one column. `row` is the first bad row of the whole frame. */
export interface SchemaFault {
  readonly path: Path;
  readonly text: string;
  readonly row?: number;
}

/** `rows` are positions at `place`. With more than `SHOWN_ROWS` of them, the message says that there are more. */
export function faultAt(
  place: SchemaPlace,
  problem: string,
  rows: readonly number[],
  why?: (row: number) => string,
): SchemaFault {
  const read = cellReader(place.data, "arrays");
  const examples = rows.slice(0, SHOWN_ROWS).map((row) => {
    const value = read(row);
    const isNested = typeof value === "object" && value !== null && !(value instanceof Date);
    return `row ${outerRow(place, row)}: ${isNested ? showNested(value) : showValue(value)}${why ? ` (${why(row)})` : ""}`;
  });
  if (rows.length > SHOWN_ROWS) examples.push("…");
  return {
    path: place.path,
    text: rows.length > 0 ? `${problem}; ${examples.join(", ")}` : problem,
    row: rows.length > 0 ? outerRow(place, rows[0]) : undefined,
  };
}

function showNested(value: object): string {
  const text = inspect(value, {
    depth: 1,
    breakLength: Infinity,
    compact: true,
    maxArrayLength: 5,
    maxStringLength: 30,
  });
  return text.length > 100 ? `${text.slice(0, 100)}…` : text;
}

/** The first null rows. Rows in which the enclosing group is null do not count. */
export function nullRows({ data, parent }: SchemaPlace, limit: number = SHOWN_ROWS + 1): number[] {
  const within = parent?.data.type === "group" ? parent.data.validity : null;
  const rows: number[] = [];
  for (let i = 0; data.nullCount > 0 && i < data.length && rows.length < limit; i++) {
    if (!isValid(data.validity, i) && isValid(within, i)) rows.push(i);
  }
  return rows;
}

export function isWithin(path: Path, outer: Path): boolean {
  return outer.length <= path.length && outer.every((name, i) => path[i] === name);
}

/** One error for all faults. Its `path` and `row` are those of the first. */
export function faultsError(
  verb: string,
  name: string | undefined,
  faults: readonly SchemaFault[],
  hint?: string,
): TypeframeError {
  const lines = faults.map(({ path, text }) => `\n  ${showPath(path) || "whole rows"}: ${text}`);
  const [{ path, row }] = faults;
  return new TypeframeError(verb, `the frame does not fit ${name ?? "the schema"}${lines.join("")}`, {
    hint,
    path,
    row,
  });
}
