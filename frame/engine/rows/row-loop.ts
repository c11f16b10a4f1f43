import { requireFunction } from "../../messages/arguments.js";
import type { PlainRow } from "../values/cells.js";
import type { GroupData } from "../../storage/data.js";
import { callbackError, TypeframeError } from "../../messages/error.js";
import { fillWithRows } from "./fill-numbers.js";
import { allocate } from "../../storage/memory.js";
import { FAILS_TEST, PASSES_TEST } from "../../expr/outcomes.js";
import { formulaRows } from "./run-formula.js";
import { codeFor, compileLoop, readerFor, runPlainly } from "./run-rows.js";
import { shortcutsFor } from "./shortcuts.js";
import { validInAll } from "../../storage/validity.js";

export type RowCallback<R = unknown> = (row: PlainRow, index: number) => R;

/** The callback's result for every row. */
export function mapRows<R>(verb: string, group: GroupData, callback: RowCallback<R>): R[] {
  const code = codeFor(group, requireFunction(verb, "the callback", callback));
  if (!code) return runPlainly(verb, group, callback, 0, group.length) as R[];
  const results: R[] = [];
  const loop = compileLoop(verb, code, group.length, "out.push(x);", {
    callback,
    stop: { count: 0 },
    out: results,
  });
  loop(0, group.length);
  return results;
}

/** The positions of the rows for which the callback's result is truthy, or with `wanted` false, falsy. */
export function matchingRows(
  verb: string,
  group: GroupData,
  callback: RowCallback,
  wanted: boolean = true,
): Int32Array {
  const { guards, formula } = shortcutsFor(
    group,
    requireSynchronous(verb, callback),
    wanted ? FAILS_TEST : PASSES_TEST,
  );
  if (formula) return formulaRows(formula, group.length, validInAll(guards), wanted);
  const code = codeFor(group, callback, guards);
  if (code) {
    // Without a branch: a condition that holds for half of the rows cannot be predicted.
    const sink = `out[n] = i; n = (n + (typeof x === "boolean" ? +(x === ${wanted}) : +(!x !== ${wanted}))) | 0;`;
    return fillWithRows(group.length, (out, stop) =>
      compileLoop(verb, code, group.length, sink, { callback, stop, out }),
    );
  }
  const rows = allocate(Int32Array, group.length);
  let count = 0;
  runPlainly(verb, group, callback, 0, group.length).forEach((x, i) => {
    if (Boolean(x) === wanted) rows[count++] = i;
  });
  return rows.subarray(0, count);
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
