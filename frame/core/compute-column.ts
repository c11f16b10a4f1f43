import { booleanData, type Data, floatData, type GroupData, intData } from "./data.js";
import { dataFromValues } from "./from-values.js";
import { allocate } from "./memory.js";
import { requireSynchronous, type RowCallback } from "./row-loop.js";
import { codeFor, runCompiled, runPlainly, type Stop } from "./run-rows.js";
import { allValid, isValid } from "./validity.js";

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
  const stop: Stop = { value: null, count: 0 };
  if (sample.type === "int" || sample.type === "float" || sample.type === "boolean") {
    let { type } = sample;
    let values = allocate<Int32Array | Float64Array | Uint8Array>(ARRAYS[type], length);
    values.set(sample.values);
    const validity = allValid(length);
    validity.set(sample.validity ?? []);
    let done = runCompiled(verb, code, length, SAMPLE, SINKS[type], {
      callback,
      stop,
      out: values,
      validity,
    });
    if (done < length && type === "int" && typeof stop.value === "number") {
      const ints = values.subarray(0, done);
      [type, values] = ["float", allocate(Float64Array, length)];
      values.set(ints);
      values[done] = stop.value;
      done = runCompiled(verb, code, length, done + 1, SINKS.float, {
        callback,
        stop,
        out: values,
        validity,
      });
    }
    if (done === length) {
      if (values instanceof Int32Array) return intData(values, validity);
      return values instanceof Float64Array ? floatData(values, validity) : booleanData(values, validity);
    }
    const cell = (i: number): unknown => (type === "boolean" ? values[i] === 1 : values[i]);
    results = Array.from({ length: done }, (_, i) => (isValid(validity, i) ? cell(i) : null));
    results.push(stop.value);
  }
  runCompiled(verb, code, length, results.length, "out.push(x);", { callback, stop, out: results });
  return dataFromValues(verb, results);
}
