import { type Data, frameData, groupData, type GroupData, listData } from "../../storage/data.js";
import { requireColumn } from "../../types/lookup.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { maskRows } from "../../storage/take.js";
import { cleanHeader } from "../../engine/scan/header.js";
import { requireColumnCount } from "../../storage/limits.js";
import type { Place } from "./place.js";

/** A struct as a group. Formats let it have two fields of one name, and values under a null. */
export function fromStruct(
  place: Place,
  names: readonly string[],
  columns: readonly Data[],
  length: number,
  validity: Validity,
): GroupData {
  requireColumnCount(place.verb, place.task.label, names.length);
  const distinct = cleanHeader(names);
  names.forEach((name, k) => {
    if (name !== distinct[k])
      place.child(name).notify(`stands twice. The later one is now ${showPath([distinct[k]])}.`);
  });
  const masked = columns.map((column) => maskRows(column, validity));
  return groupData(distinct, masked, length, validity);
}

/** A list of structs is a frame column unless one of them is null. Formats let a null row have items. */
export function fromList(offsets: Int32Array, items: Data, validity: Validity): Data {
  let list = listData(offsets, items, validity);
  const hidesItems = (end: number, i: number): boolean =>
    i > 0 && end > offsets[i - 1] && !isValid(validity, i - 1);
  if (list.validity && offsets.some(hidesItems)) list = maskRows(list, validity);
  const rows = list.items;
  return rows.type === "group" && rows.nullCount === 0 ? frameData(list.offsets, rows, list.validity) : list;
}

/** The positions of the columns that the option `columns` asks for, or of all. */
export function chosenColumns(verb: string, names: readonly string[], wanted: unknown): number[] {
  if (wanted === undefined) return names.map((_, i) => i);
  if (!Array.isArray(wanted) || wanted.some((name) => typeof name !== "string")) {
    throw new TypeframeError(verb, `columns must be an array of names, but is ${showValue(wanted)}`);
  }
  const header = groupData(names, [], 0);
  return [...new Set((wanted as string[]).map((name) => requireColumn(verb, header, name)))];
}
