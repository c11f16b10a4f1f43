import { type Data, type FrameData, groupData, type GroupData, type ListData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { requireColumn } from "../../types/lookup.js";
import { allocate } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { freeName, leavesOf, withoutColumns } from "../../storage/tree.js";
import type { Task } from "../task.js";

/** What stands beside the records is repeated in every row, if it has no more values than this. */
const MAX_WRAPPER_VALUES = 100;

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
  if (data.type === "group") return tableOf(data);
  throw notRecords(verb, path, data);
}

/** The table in a file that is one object: its one array of records, or its arrays as columns, or else itself as one row. */
export function unwrap(task: Task, document: GroupData): GroupData {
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
  if (arrays.length === 0) return document;
  const sizes = arrays.map(({ data }) => (data as FrameData).items.length);
  const { path } = arrays[sizes.indexOf(Math.max(...sizes))];
  const option = `{ records: ${JSON.stringify(path.length === 1 ? path[0] : path)} }`;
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
