import { showValue } from "../../messages/error.js";
import { host } from "../../messages/host.js";
import type { Data } from "../../storage/data.js";
import { hasCells } from "../../types/column-type.js";
import type { DateOptions } from "./options.js";

function hasDates(data: Data): boolean {
  if (data.type === "group") return data.columns.some(hasDates);
  return "items" in data ? hasDates(data.items) : hasCells(data, "Date");
}

/** Tells the user if `dateFormat` was given, and the result has no dates. */
export function noticeUnusedFormat(verb: string, result: Data, { dateFormat }: DateOptions): void {
  if (dateFormat === undefined || result.length === 0 || hasDates(result)) return;
  host.notify(
    `${verb}: no column of text fits the dateFormat ${showValue(dateFormat)}. For a column of numbers, or to see what does not fit, use convert(...).to("date", { format }).`,
  );
}
