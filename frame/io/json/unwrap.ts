import { type Data, type FrameData, groupData, type GroupData, type ListData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { requireColumn } from "../../types/lookup.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import {
  childrenOf,
  freeName,
  leavesOf,
  type Located,
  type Path,
  withoutColumns,
} from "../../storage/tree.js";
import type { Task } from "../system/task.js";

/** What stands beside the records is repeated in every row, if it has no more values than this. */
const MAX_WRAPPER_VALUES = 100;

/** The keys under which web APIs put their records. */
const RECORD_KEYS = /^(data|items|results?|records|rows|entries|hits|docs|features|content)$/i;

/** The frame whose rows are these values: their fields if they are objects, else one column. */
export function tableOf(rows: Data): GroupData {
  if (rows.type === "group") return groupData(rows.names, rows.columns, rows.length);
  return rows.length === 0 ? groupData([], [], 0) : groupData(["value"], [rows], rows.length);
}

/** The frame for the entries of a keyed object: `key`, and beside it the fields of each value. */
export function tableOfEntries(entries: Data): GroupData {
  const table = tableOf(entries);
  const [key, value] = table.columns;
  if (table.names.join() !== "key,value" || value.type !== "group") return table;
  return groupData(
    [freeName("key", new Set(value.names)), ...value.names],
    [key, ...value.columns],
    table.length,
  );
}

/** The records at a path in a document, which is a frame of one row. */
export function recordsAt(verb: string, document: GroupData, path: readonly string[]): GroupData {
  let data: Data = document;
  for (const [depth, name] of path.entries()) {
    if (data.type !== "group") throw notRecords(verb, path.slice(0, depth), data);
    data = data.columns[requireColumn(verb, data, name, path.slice(0, depth))];
  }
  if (data.type === "frame" || data.type === "list") return tableOfEntries(data.items);
  if (isNothing(data)) return groupData([], [], 0);
  if (data.type === "group") return tableOf(data);
  throw notRecords(verb, path, data);
}

/** The table in a file that is one object: its one array of records, or its arrays as columns, or else itself as one row. */
export function unwrap(task: Task, document: GroupData): GroupData {
  if (isEmptyPage(document, task.batch?.recordsAt)) return groupData([], [], 0);
  const lists = document.columns.filter((column): column is ListData => column.type === "list");
  const rows = lists[0]?.items.length;
  if (
    rows > 0 &&
    lists.length === document.columns.length &&
    lists.every(({ items }) => items.length === rows)
  ) {
    return groupData(
      document.names,
      lists.map(({ items }) => items),
      rows,
    );
  }
  const arrays = leavesOf(document).filter(
    ({ data }) => data.type === "frame" || (data.type === "list" && data.items.type === "group"),
  );
  if (arrays.length === 0) return unwrapEmpty(task, document);
  const sizes = arrays.map(({ data }) => (data as FrameData).items.length);
  const { path } = arrays[sizes.indexOf(Math.max(...sizes))];
  const option = optionFor(path);
  const rest = withoutColumns(document, [path]);
  if (arrays.length > 1 || valueCount(rest) > MAX_WRAPPER_VALUES) {
    const places = arrays
      .slice(0, 10)
      .map((array) => showPath(array.path))
      .join(", ");
    task.notify(
      `${task.label} was read as one row, with records in ${places}. To make those the rows, pass an option such as ${option}.`,
    );
    return document;
  }
  if (task.batch) task.batch.recordsAt = path;
  const records = recordsAt(task.verb, document, path);
  if (rest.names.length === 0) return records;
  const name = freeName("wrapper", new Set(records.names));
  task.notify(
    `the rows are the records in ${showPath(path)}, and the rest of ${task.label} is in the group ${name}. Leave it out with ${option}.`,
  );
  return groupData(
    [...records.names, name],
    [...records.columns, take(rest, allocate(Int32Array, records.length))],
    records.length,
  );
}

/** Whether a document has nothing at the path where the pages before it had their records. */
function isEmptyPage(document: GroupData, path: Path | undefined): boolean {
  if (!path) return false;
  const found = valuesIn(document).find((value) => value.path.every((name, k) => name === path[k]));
  if (!found) return document.names.length === 0;
  return isNothing(found.data) || ("items" in found.data && found.data.items.length === 0);
}

/** An object with no records may be one record, or the last page of an API, as `{"page":4,"data":[]}` is. */
function unwrapEmpty(task: Task, document: GroupData): GroupData {
  const isUsual = (path: readonly string[]): boolean => RECORD_KEYS.test(path.at(-1)!);
  const empty = valuesIn(document).filter(({ data, path }) =>
    data.type === "list" ? data.items.length === 0 : isUsual(path) && isNothing(data),
  );
  if (empty.length === 0) return document;
  const usual = empty.filter(({ data, path }) => data.type === "list" && isUsual(path));
  const { path } = usual[0] ?? empty[0];
  if (usual.length === 1 && valueCount(document) <= MAX_WRAPPER_VALUES) {
    task.notify(
      `${task.label} has no records in ${showPath(path)}, so there are no rows. Confirm that with ${optionFor(path)}, or pass { records: false } to read the object as one row.`,
    );
    return groupData([], [], 0);
  }
  task.notify(
    `${task.label} was read as one row. If its records belong in ${showPath(path)}, which is empty, pass ${optionFor(path)}. Otherwise pass { records: false }.`,
  );
  return document;
}

/** As `leavesOf`, with `{}` as a leaf. */
function valuesIn(group: GroupData, parent: Path = []): Located[] {
  return childrenOf(group, parent).flatMap((child) =>
    child.data.type === "group" && !isNothing(child.data) ? valuesIn(child.data, child.path) : [child],
  );
}

/** Whether a document's value is `null` or `{}`. */
function isNothing(data: Data): boolean {
  return data.nullCount === data.length || (data.type === "group" && data.names.length === 0);
}

function optionFor(path: readonly string[]): string {
  return `{ records: ${JSON.stringify(path.length === 1 ? path[0] : path)} }`;
}

function valueCount(data: Data): number {
  if (data.type === "group") return data.columns.reduce((sum, column) => sum + valueCount(column), 0);
  return data.type === "list" || data.type === "frame" ? valueCount(data.items) : data.length;
}

function notRecords(verb: string, path: readonly string[], data: Data): TypeframeError {
  return new TypeframeError(
    verb,
    `the option records leads to ${showPath(path)}, whose type is ${data.type}`,
    {
      hint: "Give the keys that lead from the outermost object to an array.",
      path,
    },
  );
}
