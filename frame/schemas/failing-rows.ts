import { cellReader } from "../engine/values/cells.js";
import type { Data } from "../storage/data.js";
import { isValid } from "../storage/validity.js";

const PASSES = 1;
const FAILS = 2;

/** The first rows whose value fails a test. Nulls are not tested, and each different string is tested once. */
export function failingRows(
  data: Data,
  test: (value: unknown, row: number) => boolean,
  limit: number,
): number[] {
  const read = cellReader(data, "arrays");
  let passes = (i: number): boolean => test(read(i), i);
  if (data.type === "string") {
    const verdicts = new Uint8Array(data.dictionary.size);
    passes = (i) => (verdicts[data.values[i]] ||= test(read(i), i) ? PASSES : FAILS) === PASSES;
  }
  const rows: number[] = [];
  for (let i = 0; i < data.length && rows.length < limit; i++) {
    if (isValid(data.validity, i) && !passes(i)) rows.push(i);
  }
  return rows;
}
