import { booleanData, type Data, floatData, type GroupData, intData } from "./data.js";
import { dataFromValues } from "./from-values.js";
import { allocateToFill, type ValuesType } from "./memory.js";
import { NULLISH } from "./outcomes.js";
import { requireSynchronous, type RowCallback } from "./row-loop.js";
import { codeFor, compileLoop, type Loop, runPlainly, type Stop } from "./run-rows.js";
import { allValid, isValid } from "./validity.js";

type Numbers = Int32Array | Float64Array | Uint8Array;

const OTHERWISE =
  "else if (x == null) validity[i >> 3] &= ~(1 << (i & 7)); else { stop.value = x; return i; }";
const SINKS = {
  int: `if (typeof x === "number" && (x | 0) === x && (x !== 0 || 1 / x > 0)) out[i] = x; ${OTHERWISE}`,
  float: `if (typeof x === "number") out[i] = x; ${OTHERWISE}`,
  boolean: `if (typeof x === "boolean") out[i] = +x; ${OTHERWISE}`,
  any: "while (out.length < i) out.push(null); out.push(x);",
};
const ARRAYS = { int: Int32Array, float: Float64Array, boolean: Uint8Array };
const SAMPLE = 64;
/** V8 has optimised a loop after about this many rows. */
const WARM_UP = 2 ** 17;
/** From about this many rows, a loop is warmed up on a short array. */
const WORTH_WARMING = 2_000_000;

/** A column of the callback's results. Numbers and booleans go straight into their typed array. */
export function computeColumn(verb: string, group: GroupData, callback: RowCallback): Data {
  const code = codeFor(group, requireSynchronous(verb, callback), NULLISH);
  const { length } = group;
  let results = runPlainly(verb, group, callback, 0, code ? SAMPLE : length);
  const sample = dataFromValues(verb, results);
  if (!code) return sample;
  const stop: Stop = { value: null, count: 0 };
  if (sample.type === "int" || sample.type === "float" || sample.type === "boolean") {
    const validity = allValid(length);
    validity.set(code.visited?.subarray(0, validity.length) ?? []);
    validity.set(sample.validity ?? []);
    const loopOf =
      (sink: string) =>
      (out?: Numbers): Loop =>
        compileLoop(verb, code, length, sink, { callback, stop, validity, ...(out && { out }) });
    let values = fill(ARRAYS[sample.type], length, [sample.values], loopOf(SINKS[sample.type]));
    if (values.length < length && sample.type === "int" && typeof stop.value === "number") {
      values = fill(Float64Array, length, [values, [stop.value]], loopOf(SINKS.float));
    }
    if (values.length === length) {
      if (values instanceof Int32Array) return intData(values, validity);
      return values instanceof Float64Array ? floatData(values, validity) : booleanData(values, validity);
    }
    const cell = (value: number): unknown => (sample.type === "boolean" ? value === 1 : value);
    results = Array.from(values, (value, i) => (isValid(validity, i) ? cell(value) : null));
    results.push(stop.value);
  }
  compileLoop(verb, code, length, SINKS.any, { callback, stop, out: results })(results.length, length);
  while (results.length < length) results.push(null);
  return dataFromValues(verb, results);
}

/** The `known` values, then the loop's up to the first that does not fit. */
function fill(
  Type: ValuesType<Numbers>,
  length: number,
  known: readonly ArrayLike<number>[],
  loopInto: (out?: Numbers) => Loop,
): Numbers {
  const start = known.reduce((count, part) => count + part.length, 0);
  if (start >= WARM_UP || length < WORTH_WARMING) {
    const values = startingWith(known, allocateToFill(Type, length));
    return values.subarray(0, loopInto(values)(start, length));
  }
  // A large array sets off a garbage collection, which would take the other cores just when V8 needs one for the loop.
  const [loop, head] = [loopInto(), startingWith(known, new Type(WARM_UP))];
  const done = loop(start, WARM_UP, head);
  if (done < WARM_UP) return head.subarray(0, done);
  const values = startingWith([head], allocateToFill(Type, length));
  return values.subarray(0, loop(WARM_UP, length, values));
}

function startingWith(parts: readonly ArrayLike<number>[], values: Numbers): Numbers {
  let at = 0;
  for (const part of parts) {
    values.set(part, at);
    at += part.length;
  }
  return values;
}
