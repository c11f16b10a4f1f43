import { stringData, type StringData } from "./data.js";
import { Dictionary } from "./dictionary.js";
import { isValid } from "./validity.js";

/**
 * The same cells, with a dictionary that is not much longer than the column. A few rows of a large column share its
 * dictionary, so work for each entry would cost every group as much as the whole column.
 */
export function compacted(data: StringData): StringData {
  const { dictionary, values, validity, length } = data;
  if (dictionary.size <= 8 * length + 16 || dictionary.isOrdered) return data;
  const newCodes = new Map<number, number>();
  const strings: string[] = [];
  const codes = values.map((code, row) => {
    if (!isValid(validity, row)) return 0;
    if (!newCodes.has(code)) newCodes.set(code, strings.push(dictionary.get(code)) - 1);
    return newCodes.get(code)!;
  });
  return stringData(codes, Dictionary.of(strings), validity);
}
