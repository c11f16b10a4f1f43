import { type PlainRow, recordReader, rowReader } from "../values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { callbackError } from "../../messages/error.js";
import { indexOfColumn } from "../../types/lookup.js";
import { BLOCK, listMarked } from "./marked-rows.js";
import { isPlain, RowCode } from "./row-code.js";
import type { RowCallback } from "./row-loop.js";
import { specialise, specialiseShared } from "./specialise.js";
import { usedProperties } from "../../expr/used-columns.js";

/** Below this many rows, compiling a loop costs more than it saves. */
const WORTH_COMPILING = 2000;
/** From about this many rows, a loop compiled for its own arrays has the time to repay its optimising. */
export const WORTH_OWN_CODE: number = 500_000;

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

/** The code leaves out the rows with a null in any of `guards`. */
export function codeFor(
  group: GroupData,
  callback: RowCallback,
  guards: readonly Data[] = [],
): RowCode | undefined {
  if (group.length < WORTH_COMPILING) return undefined;
  const part = narrowed(group, callback);
  if (!part && !isPlain(group)) return undefined;
  const [names, columns] = part ?? [group.names, group.columns];
  return new RowCode(names, columns, guards);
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
  const { visited } = code;
  return inBlocks(
    (start, end, out) => block(start, end, visited ? listMarked(visited, start, end, places) : 0, out),
    BLOCK,
  );
}

type Block = (start: number, end: number, listed: number, out: unknown) => number;

/** A loop that returns now and then is optimised sooner, and better, than one that is replaced while it runs. */
export function inBlocks(block: Loop, size: number): Loop {
  return (start, length, out) => {
    for (let from = start, end; from < length; from = end) {
      end = Math.min(length, (from | (size - 1)) + 1);
      const reached = block(from, end, out);
      if (reached < end) return reached;
    }
    return length;
  };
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
