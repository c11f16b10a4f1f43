import { concatData } from "./concat.js";
import { type Data, frameData, groupData, type GroupData, listData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { dataFromValues } from "./from-values.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { fieldNames, isRecord } from "./records.js";
import type { Validity } from "../../storage/validity.js";
import { NAMES } from "../../handles/symbols.js";
import { type Names, namesOf } from "../../types/names.js";
import { exactIndex } from "../../types/lookup.js";

/** How deep groups, frames and lists may nest. */
export const MAX_DEPTH: number = 100;

/** A group with a column for every key of any record, in order of first appearance. */
export function groupFromRecords(
  verb: string,
  records: ArrayLike<Record<string, unknown> | null | undefined>,
  validity: Validity = null,
  depth: number = 0,
): GroupData {
  requireDepth(verb, depth);
  const columns = new Map<string, unknown[]>();
  let source: Names | undefined;
  for (let i = 0; i < records.length; i++) {
    const record = records[i];
    if (record == null) continue;
    if (columns.size === 0) source = (record as { [NAMES]?: Names })[NAMES];
    for (const key of fieldNames(record)) {
      let cells = columns.get(key);
      if (!cells) columns.set(key, (cells = new Array<unknown>(records.length).fill(null)));
      cells[i] = record[key];
    }
  }
  const built = [...columns.values()].map((cells) => dataFromValues(verb, cells, depth + 1));
  const named = Array.from(columns.keys(), (name) => ({
    name,
    properties: source?.properties?.[exactIndex(source, name)],
  }));
  return groupData(namesOf(named), built, records.length, validity);
}

/** A list or frame column, from cells that are arrays or frames. */
export function cellsFromValues(
  verb: string,
  cells: ArrayLike<unknown>,
  validity: Validity,
  depth: number,
): Data {
  requireDepth(verb, depth);
  const offsets = allocate(Int32Array, cells.length + 1);
  const frames: GroupData[] = [];
  let items: unknown[] = [];
  let allRecords = true;
  let total = 0;
  const flush = (): void => {
    if (items.length > 0)
      frames.push(groupFromRecords(verb, items as Record<string, unknown>[], null, depth + 1));
    items = [];
  };
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (isFrame(cell)) {
      if (allRecords) flush();
      frames.push(dataOf(cell));
      total += cell.rowCount;
    } else if (Array.isArray(cell)) {
      for (const item of cell) {
        allRecords &&= isRecord(item);
        items.push(item);
      }
      total += cell.length;
    }
    offsets[i + 1] = requireRows(verb, total);
  }
  if (allRecords && (frames.length > 0 || total > 0)) {
    flush();
    return frameData(offsets, concatData(frames), validity);
  }
  if (frames.length > 0) return objectData(Array.from(cells));
  return listData(offsets, dataFromValues(verb, items, depth + 1), validity);
}

function requireDepth(verb: string, depth: number): void {
  if (depth <= MAX_DEPTH) return;
  throw new TypeframeError(verb, `the values nest more than ${MAX_DEPTH} levels deep`, {
    hint: "Does an object contain itself? Leave out the property that leads back to it.",
  });
}
