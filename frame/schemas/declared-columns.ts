import { type Data, frameData, groupData, type GroupData } from "../storage/data.js";
import { isTypeless } from "../storage/object-data.js";
import { indexOfColumn } from "../types/lookup.js";
import { withName } from "../types/names.js";
import { columnNameOf, type Descriptor, type Field, type FieldType, typesWithin } from "./descriptor.js";
import { noRows, nullsOfType } from "./fill.js";
import { changeRows, withColumnsOf } from "./property-names.js";

/** Where columns that a schema has and the data lacks are added, as nulls. */
export type Adding = "nowhere" | "in groups" | "everywhere";

/**
 * A group with the structure that a schema declares and values alone could not show: a column of nulls becomes a group,
 * and one of empty arrays a frame column. It gives the group itself if nothing changes.
 */
export function withDeclaredColumns(
  descriptor: Descriptor,
  group: GroupData,
  adding: Adding = "nowhere",
  shape: number = 0,
): GroupData {
  const columns = [...group.columns];
  let { names } = group;
  for (const field of descriptor.shapes[shape].fields) {
    const index = Math.max(
      indexOfColumn(group.names, columnNameOf(field)),
      indexOfColumn(group.names, field.property),
    );
    if (index >= 0) columns[index] = declared(descriptor, field.type, columns[index], adding);
    else if (adding === "everywhere" && mayBeAllNull(field, group)) {
      names = withName(names, { name: field.property });
      columns.push(nullsOfType(descriptor, field.type, group.length));
    }
  }
  return names === group.names
    ? withColumnsOf(group, columns)
    : groupData(names, columns, group.length, group.validity);
}

function mayBeAllNull({ optional, type }: Field, group: GroupData): boolean {
  return !optional && (Boolean(type.nullable) || group.nullCount === group.length);
}

function declared(descriptor: Descriptor, type: FieldType, data: Data, adding: Adding): Data {
  const inner = typesWithin(type).find((each) => "shape" in each);
  if (!inner || type.kind === "union" || descriptor.shapes[inner.shape].fields.length === 0) return data;
  if (isTypeless(data)) return nullsOfType(descriptor, type, data.length);
  if (type.kind === "frame" && data.type === "list" && data.items.length === 0)
    return frameData(data.offsets, noRows(descriptor, type.shape), data.validity);
  const below = adding === "nowhere" ? adding : "everywhere";
  // A recursive schema would get one more level each time, so rows without values are left once they have columns.
  const isDone = (rows: GroupData): boolean => rows.nullCount === rows.length && rows.names.length > 0;
  return changeRows(data, (rows) =>
    isDone(rows) ? rows : withDeclaredColumns(descriptor, rows, below, inner.shape),
  );
}
