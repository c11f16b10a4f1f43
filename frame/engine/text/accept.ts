import { showValue, TypeframeError } from "../../messages/error.js";
import type { Data, StringData } from "../../storage/data.js";
import { isAmount } from "./amounts.js";
import { firstRowOf, type Reading, spread, type Texts } from "./entries.js";
import { columnLabel, type ValueContext } from "./options.js";

/** The values of a reading, once the user has been told of its guess. */
export function acceptedEntries(
  { entries, guess }: Extract<Reading, { entries: Data }>,
  context: ValueContext,
): Data {
  if (guess) context.notify?.(`in ${columnLabel(context)}, ${guess}`);
  return entries;
}

/** The column that a reading of its texts gives. A text that does not fit is an error, which names it and its row. */
export function requireColumnOf(
  verb: string,
  data: StringData,
  texts: Texts,
  reading: Reading,
  type: string,
  context: ValueContext,
): Data {
  const label = columnLabel(context);
  if (reading.entries) return spread(acceptedEntries(reading, context), data);
  const path = context.name === undefined ? undefined : [context.name];
  if (reading.misfit === undefined) throw new TypeframeError(verb, `in ${label}, ${reading.doubt}`, { path });
  const row = firstRowOf(data, reading.misfit);
  const { pattern } = context;
  const fault =
    pattern === undefined
      ? `is not ${type === "int" ? "an" : "a"} ${type}`
      : `does not fit the pattern ${showValue(pattern)}`;
  const problem = `${showValue(texts[reading.misfit])} in row ${row} of ${label} ${fault}`;
  const isUnread =
    !context.amounts && ["int", "float", "bigint"].includes(type) && isAmount(texts[reading.misfit] ?? "");
  const hint = isUnread
    ? "To read such amounts, pass { amounts: true }."
    : `Choose another ${pattern === undefined ? "type" : "dateFormat"} or, if it means null, list it in the option nulls.`;
  throw new TypeframeError(verb, type === "json" ? problem.replace(/a json$/, "JSON") : problem, {
    path,
    row,
    hint,
  });
}
