// Runs a callback by calling it once for each row, in order. Many rows get a generated loop, in which V8 can inline it.
import type { Callback } from "../../expr/parse.js";
import { callbackError } from "../../messages/error.js";
import { booleanData, type Data, floatData, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allValid, isValid } from "../../storage/validity.js";
import { cellReader, prepareToReadAll } from "../values/cells.js";
import { dataFromValues } from "../values/from-values.js";
import { callCode } from "./call-code.js";
import { fill, fillWithRows, type Numbers } from "./fill-numbers.js";
import type { Inputs } from "./inputs.js";
import { type Loop, LoopCode, type Stop } from "./loop-code.js";
import { CAN_GENERATE_CODE } from "./specialise.js";
import { refusePromise } from "./synchronous.js";

export interface Call {
  readonly verb: string;
  readonly inputs: Inputs;
  readonly callback: Callback;
  /** As for `map`, whose caller can await the results. */
  readonly allowsPromises?: boolean;
}

/** Below this many rows, compiling a loop costs more than it saves. */
const WORTH_COMPILING = 2000;
/** This many results decide which typed array the others go into. */
const SAMPLE = 64;

function isWorthCompiling({ inputs }: Call): boolean {
  return CAN_GENERATE_CODE && inputs.count >= WORTH_COMPILING;
}

/** Gives a function that makes the call for one row. */
export function rowCaller({ verb, inputs, callback, allowsPromises }: Call): (row: number) => unknown {
  const [a, b, c] = inputs.args.map((arg) => (arg === "index" ? (i: number) => i : cellReader(arg)));
  const f = callback as (...args: unknown[]) => unknown;
  return (i) => {
    let result: unknown;
    try {
      result = c ? f(a(i), b(i), c(i)) : b ? f(a(i), b(i)) : f(a(i));
    } catch (error) {
      throw callbackError(verb, i, error);
    }
    return allowsPromises ? result : refusePromise(verb, result);
  };
}

function firstResults(call: Call, count: number): unknown[] {
  const { rows, args } = call.inputs;
  if (count >= WORTH_COMPILING) for (const arg of args) if (arg !== "index") prepareToReadAll(arg);
  const resultAt = rowCaller(call);
  const results: unknown[] = [];
  for (let at = 0; at < count; at++) results.push(resultAt(rows ? rows[at] : at));
  return results;
}

function loopOf(call: Call, sink: (code: LoopCode) => string, scope: { out?: unknown; stop?: Stop }): Loop {
  const { verb, inputs, callback, allowsPromises } = call;
  // No loop serves two callbacks: a call site that saw many would stop V8 from inlining them.
  const code = new LoopCode(inputs, Function.prototype.toString.call(callback));
  const refuse = `${code.constant(refusePromise)}(${code.constant(verb)}, x)`;
  const check = allowsPromises ? "" : `if (typeof x === "object" && x !== null) ${refuse};`;
  const fail = (row: number, error: unknown): Error => callbackError(verb, row, error);
  return code.compile(callCode(code, callback, check + sink(code)), { ...scope, fail });
}

/** Every result. `known` are the first ones, if those calls have been made. */
export function valuesByCalling(call: Call, known: unknown[] = []): unknown[] {
  const { count } = call.inputs;
  if (!isWorthCompiling(call)) return firstResults(call, count);
  loopOf(call, () => "out.push(x);", { out: known })(known.length, count);
  return known;
}

/** The rows whose result is truthy, or with `wanted` false, falsy. */
export function rowsByCalling(call: Call, wanted: boolean): Int32Array {
  const { rows, count } = call.inputs;
  if (isWorthCompiling(call)) {
    // Without a branch: a condition that holds for half of the rows cannot be predicted.
    const sink = `out[n] = i; n = (n + (typeof x === "boolean" ? +(x === ${wanted}) : +(!x !== ${wanted}))) | 0;`;
    return fillWithRows(count, (out, stop) => loopOf(call, () => sink, { out, stop }));
  }
  const found = allocate(Int32Array, count);
  let n = 0;
  firstResults(call, count).forEach((x, at) => {
    if (Boolean(x) === wanted) found[n++] = rows ? rows[at] : at;
  });
  return found.subarray(0, n);
}

const FITS = {
  int: `typeof x === "number" && (x | 0) === x && (x !== 0 || 1 / x > 0)`,
  float: `typeof x === "number"`,
  boolean: `typeof x === "boolean"`,
};
const ARRAYS = { int: Int32Array, float: Float64Array, boolean: Uint8Array };

/** A column of the results, in the narrowest type that holds them. Numbers and booleans go straight into its array. */
export function columnByCalling(call: Call): Data {
  const { verb, inputs } = call;
  const { count } = inputs;
  let results = firstResults(call, isWorthCompiling(call) ? SAMPLE : count);
  const isFlat = results.length < count && results.every((x) => x === null || typeof x !== "object");
  const sample = isFlat ? dataFromValues(verb, results) : undefined;
  if (sample?.type === "int" || sample?.type === "float" || sample?.type === "boolean") {
    const stop: Stop = { count: 0 };
    const validity = allValid(count);
    validity.set(sample.validity ?? []);
    const into = (type: keyof typeof FITS) => (out?: Numbers) => {
      const sink = (code: LoopCode): string => `if (${FITS[type]}) out[at] = +x;
        else if (x == null) ${code.constant(validity)}[at >> 3] &= ~(1 << (at & 7));
        else { stop.value = x; return at; }`;
      return loopOf(call, sink, { out, stop });
    };
    let values = fill<Numbers>(ARRAYS[sample.type], count, [sample.values], into(sample.type));
    if (values.length < count && sample.type === "int" && typeof stop.value === "number") {
      values = fill(Float64Array, count, [values, [stop.value]], into("float"));
    }
    if (values.length === count) {
      if (values instanceof Int32Array) return intData(values, validity);
      return values instanceof Float64Array ? floatData(values, validity) : booleanData(values, validity);
    }
    const cell = (value: number): unknown => (sample.type === "boolean" ? value === 1 : value);
    results = Array.from(values, (value, at) => (isValid(validity, at) ? cell(value) : null));
    results.push(stop.value);
  }
  return dataFromValues(verb, results.length < count ? valuesByCalling(call, results) : results);
}
