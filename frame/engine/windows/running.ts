import { cellsOf } from "../values/cells.js";
import { type Data, floatData, type FloatData, intData } from "../../storage/data.js";
import { dataFromValues } from "../values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { nullsLike } from "../../storage/take.js";
import { bothValid, isValid } from "../../storage/validity.js";
import { isPlainNumbers } from "../statistics/as-numbers.js";
import { MixedSum, type Numeric } from "../statistics/big-numbers.js";
import type { Doubles } from "../statistics/blocks.js";
import { lostBy, restored } from "../statistics/compensation.js";
import { shift } from "./shift.js";

/** Converts the results to `int` if the source column is `int` and they all fit. */
export function keepingInt(source: Data, result: FloatData): Data {
  if (source.type !== "int") return result;
  const { values, validity } = result;
  const ints = allocate(Int32Array, values.length);
  for (let i = 0; i < ints.length; i++) {
    ints[i] = values[i];
    if (ints[i] !== values[i] && isValid(validity, i)) return result;
  }
  return intData(ints, validity);
}

/** A column of these results. If all are null, it has the source column's type. */
function fromResults(verb: string, source: Data, results: readonly unknown[]): Data {
  return results.every((cell) => cell === null)
    ? nullsLike(source, results.length)
    : dataFromValues(verb, results);
}

/**
 * The compensated running total. A null stays null, and with `skipNaN` a NaN stays NaN; the total continues after it.
 */
export function runningSums(data: Data, offsets: Int32Array, skipNaN: boolean): Data {
  if (!isPlainNumbers(data)) return exactRunningSums(data, offsets, skipNaN);
  const { values, validity } = data;
  const out = allocate(Float64Array, data.length);
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let i = offsets[run], sum = 0, lost = 0; i < offsets[run + 1]; i++) {
      const x = values[i];
      if (!isValid(validity, i) || (skipNaN && x !== x)) {
        out[i] = NaN;
        continue;
      }
      lost += lostBy(sum + x, sum, x);
      sum += x;
      out[i] = restored(sum, lost);
    }
  }
  return keepingInt(data, floatData(out, validity));
}

function exactRunningSums(data: Data, offsets: Int32Array, skipNaN: boolean): Data {
  const cells = cellsOf(data) as (Numeric | null)[];
  for (let run = 0; run < offsets.length - 1; run++) {
    const sum = new MixedSum();
    for (let i = offsets[run]; i < offsets[run + 1]; i++) {
      const x = cells[i];
      if (x === null || (skipNaN && x !== x)) continue;
      sum.add(x);
      cells[i] = sum.total("cumSum");
    }
  }
  return fromResults("cumSum", data, cells);
}

/** Each value minus the one `by` rows earlier. Dates give milliseconds. */
export function differences(data: Data, offsets: Int32Array, by: number): Data {
  const earlier = shift(data, offsets, by);
  if (data.type === "bigint" || data.type === "object") return exactDifferences(data, earlier);
  const [now, before] = [(data as Doubles).values, (earlier as Doubles).values];
  const out = allocate(Float64Array, data.length);
  for (let i = 0; i < out.length; i++) out[i] = now[i] - before[i];
  return keepingInt(data, floatData(out, bothValid(data.validity, earlier.validity, data.length)));
}

function exactDifferences(data: Data, earlier: Data): Data {
  const before = cellsOf(earlier) as (Numeric | null)[];
  const cells = (cellsOf(data) as (Numeric | null)[]).map((now, i) => {
    const then = before[i];
    if (now === null || then === null) return null;
    const sum = new MixedSum();
    sum.add(now);
    sum.add(-then);
    return sum.total("diff");
  });
  return fromResults("diff", data, cells);
}
