import { gatherInt32 } from "../../storage/gather.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { type Matches, rowsAt, spread } from "./matches.js";

export type JoinKind = "inner" | "left" | "right" | "full";

/** The rows of a join's result, as a row of each side; -1 where a side has none. */
export interface Pairs {
  /** Absent where it is every left row, once, in order. */
  readonly left: Int32Array | undefined;
  readonly right: Int32Array;
}

const TOO_MANY =
  "Many rows on both sides have the same key. Check the keys, or use distinctBy on one side first.";

export function keepsLeft(kind: JoinKind): boolean {
  return kind === "left" || kind === "full";
}

export function keepsRight(kind: JoinKind): boolean {
  return kind === "right" || kind === "full";
}

/** Every left row with each of its matches, in the left's order and then the right's. */
export function pairUp(verb: string, matches: Matches, keepLeft: boolean): Pairs {
  const { leftRows, rightRows, leftCount } = matches;
  const heads = keepLeft && leftRows ? spread(matches.heads, leftRows, leftCount) : matches.heads;
  const next = matches.chains();
  let pairs: Pairs = { left: undefined, right: heads };
  if (next) pairs = allPairs(verb, heads, next, keepLeft);
  else if (!keepLeft) pairs = matchedOnly(heads);
  let { left } = pairs;
  if (leftRows && !keepLeft) left = left ? gatherInt32(leftRows, left) : leftRows;
  return { left, right: rowsAt(pairs.right, rightRows) };
}

function allPairs(verb: string, first: Int32Array, next: Int32Array, keepLeft: boolean): Pairs {
  // A chain leads to later rows, so its length is known from the end.
  const lengths = allocate(Int32Array, next.length);
  for (let row = next.length - 1; row >= 0; row--)
    lengths[row] = 1 + (next[row] < 0 ? 0 : lengths[next[row]]);
  let total = 0;
  for (let i = 0; i < first.length; i++) total += first[i] < 0 ? Number(keepLeft) : lengths[first[i]];
  const left = allocate(Int32Array, requireRows(verb, total, TOO_MANY));
  const right = allocate(Int32Array, total);
  for (let i = 0, at = 0; i < first.length; i++) {
    if (first[i] < 0 && keepLeft) {
      left[at] = i;
      right[at++] = -1;
    }
    for (let row = first[i]; row >= 0; row = next[row]) {
      left[at] = i;
      right[at++] = row;
    }
  }
  return { left, right };
}

/** Drops the left rows without a match. It uses up `first`. */
function matchedOnly(first: Int32Array): Pairs {
  if (!first.includes(-1)) return { left: undefined, right: first };
  const left = allocate(Int32Array, first.length);
  let count = 0;
  for (let i = 0; i < first.length; i++) {
    const row = first[i];
    left[count] = i;
    first[count] = row;
    count += (row >>> 31) ^ 1;
  }
  return { left: left.subarray(0, count), right: first.subarray(0, count) };
}

/** The right rows that are in no pair. */
export function unmatchedRows({ right }: Pairs, length: number): Int32Array {
  const matched = allocate(Uint8Array, length);
  for (let i = 0; i < right.length; i++) if (right[i] >= 0) matched[right[i]] = 1;
  const rows = allocate(Int32Array, length);
  let count = 0;
  for (let row = 0; row < length; row++) if (matched[row] === 0) rows[count++] = row;
  return rows.subarray(0, count);
}
