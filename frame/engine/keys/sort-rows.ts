import { cellsOf } from "../values/cells.js";
import { type BigIntData, type Data, floatData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { rowRange, take } from "../../storage/take.js";
import { gatherInt32 } from "../../storage/gather.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { type Codes, codesOf, dayCodes, fitsTable, intCodes } from "./codes.js";
import { compareValues } from "./compare.js";
import { dictionaryRanks } from "./ranks.js";
import { sortNumbers } from "./sort-numbers.js";
import { hasCells } from "../../types/column-type.js";

export interface SortKey {
  readonly data: Data;
  readonly descending?: boolean;
}

/**
 * The rows in sorted order. The sort is stable, NaN is the greatest number, and nulls come last in either direction.
 * A group sorts by its columns in turn.
 */
export function sortRows(keys: readonly SortKey[], length: number, verb: string = "sortBy"): Int32Array {
  let order: Int32Array | undefined;
  // Each sort is stable, so the key that is sorted last decides first.
  for (const { data, descending = false } of keys.flatMap(plainKeys).reverse()) {
    order = order
      ? gatherInt32(order, sortOne(verb, take(data, order), descending))
      : sortOne(verb, data, descending);
  }
  return order ?? rowRange(0, length);
}

/** The same order by keys that are neither groups nor 64-bit integers. */
export function plainKeys({ data, descending }: SortKey): SortKey[] {
  if (data.type === "bigint") return halves(data).map((half) => ({ data: half, descending }));
  if (data.type !== "group") return [{ data, descending }];
  return data.columns.flatMap((column) => plainKeys({ data: column, descending }));
}

/** Splits 64-bit integers into two sort keys, the high and the low 32 bits, which doubles hold exactly. */
function halves({ values, length, validity }: BigIntData): Data[] {
  const words = new Int32Array(values.buffer, values.byteOffset, length * 2);
  const high = allocate(Float64Array, length);
  const low = allocate(Float64Array, length);
  for (let i = 0; i < length; i++) {
    high[i] = words[2 * i + 1];
    low[i] = words[2 * i] >>> 0;
  }
  return [floatData(high, validity), floatData(low, validity)];
}

function sortOne(verb: string, data: Data, descending: boolean): Int32Array {
  if (data.type === "boolean") return byCounting(codesOf(data), undefined, descending);
  if (data.type === "string" && (data.dictionary.isOrdered || fitsTable(data.dictionary.size, data.length))) {
    return byCounting(codesOf(data), dictionaryRanks(data.dictionary), descending);
  }
  if (data.type === "int") {
    const codes = intCodes(data);
    if (codes && fitsTable(codes.count, data.length)) return byCounting(codes, undefined, descending);
    return byNumbers(new Float64Array(data.values), data.validity, descending);
  }
  const days = data.type === "date" ? dayCodes(data) : undefined;
  if (days && fitsTable(days.count, data.length)) return byCounting(days, undefined, descending);
  if (data.type === "float" || hasCells(data, "Date")) {
    return byNumbers(data.values, data.validity, descending);
  }
  const cells = cellsOf(data);
  const sign = (a: unknown, b: unknown): number => (descending && a !== null && b !== null ? -1 : 1);
  const order = Array.from(cells.keys());
  return Int32Array.from(
    order.sort((a, b) => sign(cells[a], cells[b]) * compareValues(cells[a], cells[b], verb)),
  );
}

function byCounting(
  { values, base, count, validity }: Codes,
  ranks: Int32Array | undefined,
  descending: boolean,
): Int32Array {
  const next = allocate(Int32Array, count + 1).fill(0);
  for (let i = 0; i < values.length; i++) next[isValid(validity, i) ? values[i] - base : count]++;
  const codes = rowRange(0, count);
  ranks?.forEach((rank, code) => (codes[rank] = code));
  if (descending) codes.reverse();
  let at = 0;
  for (let k = 0; k < count; k++) {
    const size = next[codes[k]];
    next[codes[k]] = at;
    at += size;
  }
  next[count] = at;
  const order = allocate(Int32Array, values.length);
  for (let i = 0; i < values.length; i++) order[next[isValid(validity, i) ? values[i] - base : count]++] = i;
  return order;
}

function byNumbers(values: Float64Array, validity: Validity, descending: boolean): Int32Array {
  const keys = allocate(Float64Array, values.length);
  const order = allocate(Int32Array, values.length);
  const sign = descending ? -1 : 1;
  const [lowest, highest, nans]: number[][] = [[], [], []];
  let finite = 0;
  let nullsFrom = values.length;
  for (let i = 0; i < values.length; i++) {
    const key = values[i] * sign;
    if (!isValid(validity, i)) order[--nullsFrom] = i;
    else if (key - key !== 0) (key < 0 ? lowest : key > 0 ? highest : nans).push(i);
    else {
      keys[finite] = key;
      order[finite++] = i;
    }
  }
  order.subarray(nullsFrom).reverse();
  sortNumbers(keys.subarray(0, finite), order.subarray(0, finite));
  const before = descending ? nans.concat(lowest) : lowest;
  order.copyWithin(before.length, 0, finite).set(before);
  order.set(descending ? highest : highest.concat(nans), before.length + finite);
  return order;
}
