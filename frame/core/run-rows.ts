import { type PlainRow, recordReader, rowReader } from "./cells.js";
import type { Data, GroupData } from "./data.js";
import { callbackError } from "./error.js";
import { indexOfColumn } from "./lookup.js";
import { isPlain, RowCode } from "./row-code.js";
import type { RowCallback } from "./row-loop.js";
import { specialise, specialiseShared } from "./specialise.js";
import { usedProperties } from "./used-columns.js";

/** Below this many rows, compiling a loop costs more than it saves. */
const WORTH_COMPILING = 2000;
/** From about this many rows, a loop compiled for its own arrays has the time to repay its optimising. */
const WORTH_OWN_CODE = 500_000;
/** A loop that returns now and then is optimised sooner, and better, than one that is replaced while it runs. */
const STRIDE = 256;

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

export function codeFor(group: GroupData, callback: RowCallback): RowCode | undefined {
  if (group.length < WORTH_COMPILING) return undefined;
  const part = narrowed(group, callback);
  if (part) return new RowCode(...part);
  return isPlain(group) ? new RowCode(group.names, group.columns) : undefined;
}

export interface Stop {
  /** The result that did not fit. */
  value?: unknown;
  /** Where a sink's counter `n` stands. */
  count: number;
}

/**
 * Compiles a loop over rows that hands each result `x` to the statements in `sink`, and runs it from `start`.
 * A sink that cannot take a result does `stop.value = x; return i`, and then that row's position is returned.
 */
export function runCompiled(
  verb: string,
  code: RowCode,
  length: number,
  start: number,
  sink: string,
  scope: LoopScope,
): number {
  const fail = (i: number, error: unknown): Error => callbackError(verb, i, error);
  const source = `function (start, limit) {
    const end = limit | 0;
    let i = start | 0, n = stop.count | 0;
    try {
      for (; i < end; i = (i + 1) | 0) { ${code.withRow((row) => `const x = callback(${row}, i); ${sink}`)} }
    } catch (error) { throw fail(i, error); }
    stop.count = n;
    return end;
  }`;
  const names = { ...code.constants, ...scope, fail };
  // No loop serves two callbacks: a call site that saw many would stop V8 from inlining them.
  const loop =
    length < WORTH_OWN_CODE
      ? specialiseShared<Loop>(source, names, Function.prototype.toString.call(scope.callback))
      : specialise<Loop>(source, names);
  return inStrides(loop, start, length);
}

type Loop = (start: number, end: number) => number;

function inStrides(loop: Loop, start: number, length: number): number {
  for (let from = start; from < length; from += STRIDE) {
    const end = Math.min(length, from + STRIDE);
    const reached = loop(from, end);
    if (reached < end) return reached;
  }
  return length;
}

/** The names that a sink can use. */
interface LoopScope {
  readonly callback: RowCallback;
  readonly stop: Stop;
  readonly out: unknown;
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
