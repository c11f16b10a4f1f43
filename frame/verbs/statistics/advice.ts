// Calls that are valid, but often not what was meant. A notebook says so once, and a script never.
import { showPath } from "../../messages/error.js";
import { host } from "../../messages/host.js";
import type { Data } from "../../storage/data.js";
import type { Located } from "../../storage/tree.js";
import { isValid } from "../../storage/validity.js";

export function adviseOnPooling(verb: string, columns: readonly Located[]): void {
  if (columns.length < 2 || verb === "countDistinct") return;
  const names = columns.slice(0, 3).map(({ path }) => showPath(path));
  host.advise?.(
    "pooled columns",
    `${verb}: the values of ${names.join(", ")}${columns.length > 3 ? ", …" : ""} were pooled into one result. For a result for each column, use ${verb}For(...).`,
  );
}

export function adviseOnPercentile(verb: string, given: unknown): void {
  const levels = [given].flat() as number[];
  const fraction = levels.find((level) => level > 0 && level < 1);
  if (fraction === undefined || levels.some((level) => level > 1)) return;
  const percent = Number((fraction * 100).toPrecision(12));
  host.advise?.(
    "small percentile",
    `${verb}: a percentile runs from 0 to 100, so ${fraction} is near the least value. For ${percent}%, use percentile(${percent}) or quantile(${fraction}).`,
  );
}

function holdsNaN(data: Data): boolean {
  if (data.type === "list") return holdsNaN(data.items);
  if (data.type !== "float") return false;
  const { values, validity } = data;
  for (let i = 0; i < values.length; i++) if (values[i] !== values[i] && isValid(validity, i)) return true;
  return false;
}

/** Gives `result` back. */
export function adviseOnNaN(verb: string, result: Data, ...inputs: Data[]): Data {
  if (host.advise && holdsNaN(result) && inputs.some(holdsNaN)) {
    const skipping = verb === "describe" ? "" : " To leave NaN out here, pass { skipNaN: true }.";
    host.advise(
      "NaN in a statistic",
      `${verb}: a result is NaN because the column holds NaN, which is a value and not a gap.${skipping} If a file spells its gaps NaN, read it with { nulls: ["", "NaN"] }.`,
    );
  }
  return result;
}
