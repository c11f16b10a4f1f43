import { requireFunction } from "./arguments.js";
import { type PlainRow, recordReader, rowReader } from "./cells.js";
import { booleanData, type Data, floatData, type GroupData, intData } from "./data.js";
import { callbackError, TypeframeError } from "./error.js";
import { dataFromValues } from "./from-values.js";
import { indexOfColumn } from "./lookup.js";
import { allocate } from "./memory.js";
import { isPlain, RowCode } from "./row-code.js";
import { usedProperties } from "./used-columns.js";
import { allValid, isValid } from "./validity.js";

export type RowCallback<R = unknown> = (row: PlainRow, index: number) => R;

/** Below this many rows, compiling a loop costs more than it saves. */
const WORTH_COMPILING = 2000;
/** A loop that returns now and then is optimised sooner, and better, than one that is replaced while it runs. */
const STRIDE = 1024;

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

function readerFor(group: GroupData, callback: RowCallback): (row: number) => PlainRow {
  const part = narrowed(group, callback);
  return part ? recordReader(...part) : rowReader(group);
}

function codeFor(group: GroupData, callback: RowCallback): RowCode | undefined {
  if (group.length < WORTH_COMPILING) return undefined;
  const part = narrowed(group, callback);
  if (part) return new RowCode(...part);
  return isPlain(group) ? new RowCode(group.names, group.columns) : undefined;
}

interface Stop {
  /** The result that did not fit, or the count so far. */
  value: unknown;
}

/**
 * Compiles a loop over rows that hands each result `x` to the statements in `sink`, and runs it from `start`.
 * A sink that cannot take a result does `stop.value = x; return i`, and then that row's position is returned.
 */
function run(
  verb: string,
  code: RowCode,
  length: number,
  start: number,
  sink: string,
  args: LoopArguments,
): number {
  type Loop = (
    start: number,
    end: number,
    fail: (i: number, error: unknown) => Error,
    ...args: LoopArguments
  ) => number;
  const loop = code.compile<Loop>(
    (row) => `function (start, end, fail, callback, stop, out, validity) {
      let i = start;
      try {
        for (; i < end; i++) { const x = callback(${row}, i); ${sink} }
      } catch (error) { throw fail(i, error); }
      return end;
    }`,
  );
  const fail = (i: number, error: unknown): Error => callbackError(verb, i, error);
  for (let from = start; from < length; from += STRIDE) {
    const end = Math.min(length, from + STRIDE);
    const reached = loop(from, end, fail, ...args);
    if (reached < end) return reached;
  }
  return length;
}

type LoopArguments = [callback: RowCallback, stop: Stop, out: unknown, validity: Uint8Array | null];

function runPlainly(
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

/** The callback's result for every row. */
export function mapRows<R>(verb: string, group: GroupData, callback: RowCallback<R>): R[] {
  const code = codeFor(group, requireFunction(verb, "the callback", callback));
  if (!code) return runPlainly(verb, group, callback, 0, group.length) as R[];
  const results: R[] = [];
  run(verb, code, group.length, 0, "out.push(x);", [callback, { value: null }, results, null]);
  return results;
}

/** The positions of the rows for which the callback's result is truthy, or with `wanted` false, falsy. */
export function matchingRows(
  verb: string,
  group: GroupData,
  callback: RowCallback,
  wanted: boolean = true,
): Int32Array {
  const code = codeFor(group, requireSynchronous(verb, callback));
  const rows = allocate(Int32Array, group.length);
  const stop = { value: 0 };
  if (code) {
    // Without a branch: a condition that holds for half of the rows cannot be predicted.
    const sink = `out[stop.value] = i; stop.value += +(typeof x === "boolean" ? x === ${wanted} : !x !== ${wanted});`;
    run(verb, code, group.length, 0, sink, [callback, stop, rows, null]);
  } else {
    runPlainly(verb, group, callback, 0, group.length).forEach((x, i) => {
      if (Boolean(x) === wanted) rows[stop.value++] = i;
    });
  }
  return rows.subarray(0, stop.value);
}

/** The position of the first row, or with `step` -1 the last, that passes; or -1. It looks no further. */
export function findRow(verb: string, group: GroupData, callback: RowCallback, step: 1 | -1 = 1): number {
  const read = readerFor(group, requireSynchronous(verb, callback));
  let i = step === 1 ? 0 : group.length - 1;
  try {
    for (; i >= 0 && i < group.length; i += step) if (callback(read(i), i)) return i;
  } catch (error) {
    throw callbackError(verb, i, error);
  }
  return -1;
}

/** A promise is truthy and is no value for a cell, so an async callback would give a silently wrong result. */
export function requireSynchronous<F>(verb: string, callback: F): F {
  if (!(requireFunction(verb, "the callback", callback) instanceof AsyncFunction)) return callback;
  throw new TypeframeError(verb, "the callback is async, and a verb does not wait for it", {
    hint: "Await the values first, with await Promise.all(df.map(async r => ...)), and add them as a column.",
  });
}

const AsyncFunction = (async (): Promise<void> => {}).constructor;

const OTHERWISE =
  "else if (x == null) validity[i >> 3] &= ~(1 << (i & 7)); else { stop.value = x; return i; }";
const SINKS = {
  int: `if (typeof x === "number" && (x | 0) === x && (x !== 0 || 1 / x > 0)) out[i] = x; ${OTHERWISE}`,
  float: `if (typeof x === "number") out[i] = x; ${OTHERWISE}`,
  boolean: `if (typeof x === "boolean") out[i] = +x; ${OTHERWISE}`,
};
const ARRAYS = { int: Int32Array, float: Float64Array, boolean: Uint8Array };
const SAMPLE = 64;

/** A column of the callback's results. Numbers and booleans go straight into their typed array. */
export function computeColumn(verb: string, group: GroupData, callback: RowCallback): Data {
  const code = codeFor(group, requireSynchronous(verb, callback));
  const { length } = group;
  let results = runPlainly(verb, group, callback, 0, code ? SAMPLE : length);
  const sample = dataFromValues(verb, results);
  if (!code) return sample;
  const stop: Stop = { value: null };
  if (sample.type === "int" || sample.type === "float" || sample.type === "boolean") {
    let { type } = sample;
    let values = allocate<Int32Array | Float64Array | Uint8Array>(ARRAYS[type], length);
    values.set(sample.values);
    const validity = allValid(length);
    validity.set(sample.validity ?? []);
    let done = run(verb, code, length, SAMPLE, SINKS[type], [callback, stop, values, validity]);
    if (done < length && type === "int" && typeof stop.value === "number") {
      const ints = values.subarray(0, done);
      [type, values] = ["float", allocate(Float64Array, length)];
      values.set(ints);
      values[done] = stop.value;
      done = run(verb, code, length, done + 1, SINKS.float, [callback, stop, values, validity]);
    }
    if (done === length) {
      if (values instanceof Int32Array) return intData(values, validity);
      return values instanceof Float64Array ? floatData(values, validity) : booleanData(values, validity);
    }
    const cell = (i: number): unknown => (type === "boolean" ? values[i] === 1 : values[i]);
    results = Array.from({ length: done }, (_, i) => (isValid(validity, i) ? cell(i) : null));
    results.push(stop.value);
  }
  run(verb, code, length, results.length, "out.push(x);", [callback, stop, results, null]);
  return dataFromValues(verb, results);
}
