import { booleanData, type Data, floatData, type GroupData, intData } from "../../storage/data.js";
import { fill, type Numbers } from "./fill-numbers.js";
import { dataFromValues } from "../values/from-values.js";
import { NULLISH } from "../../expr/outcomes.js";
import { requireSynchronous, type RowCallback } from "./row-loop.js";
import { formulaColumn } from "./run-formula.js";
import { codeFor, compileLoop, type Loop, runPlainly, type Stop } from "./run-rows.js";
import { shortcutsFor } from "./shortcuts.js";
import { allValid, isValid, validInAll } from "../../storage/validity.js";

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

/** A column of the callback's results. Numbers and booleans go straight into their typed array. */
export function computeColumn(verb: string, group: GroupData, callback: RowCallback): Data {
  const { length } = group;
  const { guards, formula } = shortcutsFor(group, requireSynchronous(verb, callback), NULLISH);
  if (formula) return formulaColumn(formula, length, validInAll(guards));
  const code = codeFor(group, callback, guards);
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
    let values = fill<Numbers>(ARRAYS[sample.type], length, [sample.values], loopOf(SINKS[sample.type]));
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
