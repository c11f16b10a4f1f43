import { type PlainRow, recordReader, rowReader } from "./cells.js";
import type { Data, GroupData } from "./data.js";
import { callbackError } from "./error.js";
import { indexOfColumn } from "./lookup.js";
import { BLOCK, listMarked } from "./marked-rows.js";
import { nullGuards } from "./null-guards.js";
import type { Outcomes } from "./outcomes.js";
import { isPlain, RowCode } from "./row-code.js";
import type { RowCallback } from "./row-loop.js";
import { specialise, specialiseShared } from "./specialise.js";
import { usedProperties } from "./used-columns.js";
import type { Validity } from "./validity.js";

/** Below this many rows, compiling a loop costs more than it saves. */
const WORTH_COMPILING = 2000;
/** From about this many rows, a loop compiled for its own arrays has the time to repay its optimising. */
const WORTH_OWN_CODE = 500_000;

/** The columns that the callback needs, if they are fewer than all. */
function narrowed(group: GroupData, callback: RowCallback): readonly [readonly string[], Data[]] | undefined {
  const names = usedProperties(callback);
  if (!names) return undefined;
  const columns = names.map((name): Data | undefined => group.columns[indexOfColumn(group.names, name)]);
  // A method, such as `hasOwnProperty` or a function in a cell, would see the row as `this`.
  return columns.every((column) => column && column.type !== "object")
    ? [names, columns as Data[]]
    : undefined;
}

export function readerFor(group: GroupData, callback: RowCallback): (row: number) => PlainRow {
  const part = narrowed(group, callback);
  return part ? recordReader(...part) : rowReader(group);
}

/** The code may leave out rows for which a null makes the callback give one of `skippable` and do nothing else. */
export function codeFor(group: GroupData, callback: RowCallback, skippable?: Outcomes): RowCode | undefined {
  if (group.length < WORTH_COMPILING) return undefined;
  const part = narrowed(group, callback);
  if (!part && !isPlain(group)) return undefined;
  const [names, columns] = part ?? [group.names, group.columns];
  const mayLeaveOut = skippable !== undefined && group.length >= WORTH_OWN_CODE;
  return new RowCode(names, columns, mayLeaveOut ? nullGuards(callback, { names, columns }, skippable) : []);
}

export interface Stop {
  /** The result that did not fit. */
  value?: unknown;
  /** Where a sink's counter `n` stands. */
  count: number;
}

/** Runs the rows from `start` up to `end`, and gives the position that it reached. */
export type Loop = (start: number, end: number, out?: unknown) => number;

/**
 * Compiles a loop over the code's rows that hands each result `x` to the statements in `sink`, which put it in `out`.
 * A sink that cannot take a result does `stop.value = x; return i`.
 */
export function compileLoop(
  verb: string,
  code: RowCode,
  length: number,
  sink: string,
  scope: LoopScope,
): Loop {
  const fail = (i: number, error: unknown): Error => callbackError(verb, i, error);
  const source = `function (start, limit, listed${scope.out ? "" : ", out"}) {
    const end = limit | 0;
    let i = start | 0, n = stop.count | 0;
    try {
      ${code.loop((row) => `const x = callback(${row}, i); ${sink}`)}
    } catch (error) { throw fail(i, error); }
    stop.count = n;
    return end;
  }`;
  const names = { ...code.constants, ...scope, fail };
  // No loop serves two callbacks: a call site that saw many would stop V8 from inlining them.
  const block =
    length < WORTH_OWN_CODE
      ? specialiseShared<Block>(source, names, Function.prototype.toString.call(scope.callback))
      : specialise<Block>(source, names);
  const places = new DataView(code.places.buffer);
  return (start, end, out) => inBlocks(block, out, start, end, code.visited, places);
}

type Block = (start: number, end: number, listed: number, out: unknown) => number;

/** A loop that returns now and then is optimised sooner, and better, than one that is replaced while it runs. */
function inBlocks(
  block: Block,
  out: unknown,
  start: number,
  length: number,
  visited: Validity,
  places: DataView,
): number {
  for (let from = start, end; from < length; from = end) {
    end = Math.min(length, (from | (BLOCK - 1)) + 1);
    const reached = block(from, end, visited ? listMarked(visited, from, end, places) : 0, out);
    if (reached < end) return reached;
  }
  return length;
}

/** The names that a sink can use. */
interface LoopScope {
  readonly callback: RowCallback;
  readonly stop: Stop;
  /** Without it, each run of the loop is given one, which makes the loop a little slower. */
  readonly out?: unknown;
  readonly validity?: Uint8Array;
}

export function runPlainly(
  verb: string,
  group: GroupData,
  callback: RowCallback,
  start: number,
  end: number,
): unknown[] {
  const read = readerFor(group, callback);
  const results: unknown[] = [];
  let i = start;
  try {
    for (; i < end; i++) results.push(callback(read(i), i));
  } catch (error) {
    throw callbackError(verb, i, error);
  }
  return results;
}
