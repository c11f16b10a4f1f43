import { addPropertyGetter } from "../handles/frame.js";
import { type Data, groupData, type GroupData, nestedLike } from "../storage/data.js";
import { indexOfColumn, exactIndex } from "../types/lookup.js";
import { namedIn, namesOf } from "../types/names.js";
import { columnNameOf, type Descriptor, typesWithin } from "./descriptor.js";

/** The properties of a schema, at any depth, that stand for a column of another name. */
export function propertyNamesOf({ shapes }: Descriptor): string[] {
  return shapes
    .flatMap(({ fields }) => fields.filter((field) => field.property !== columnNameOf(field)))
    .map(({ property }) => property);
}

/** Changes the rows of a group, a frame column or a list of groups. It gives `data` itself if they do not change. */
export function changeRows(data: Data, change: (rows: GroupData) => GroupData): Data {
  if (data.type === "group") return change(data);
  if (!("items" in data)) return data;
  const items = changeRows(data.items, change);
  return items === data.items ? data : nestedLike(data, data.offsets, items, data.validity);
}

/**
 * A group with a schema's property names, or the group itself if it has them all.
 * A property that stood for another column moves to the column that this schema names.
 */
export function withPropertyNames(descriptor: Descriptor, group: GroupData, shape: number = 0): GroupData {
  const fields = descriptor.shapes[shape].fields;
  const columns = [...group.columns];
  const given = new Map<string, number>();
  for (const field of fields) {
    const index = exactIndex(group.names, columnNameOf(field));
    if (index < 0) continue;
    if (indexOfColumn(group.names, field.property) !== index) given.set(field.property, index);
    const inner = typesWithin(field.type).find((type) => "shape" in type);
    if (inner)
      columns[index] = changeRows(columns[index], (rows) => withPropertyNames(descriptor, rows, inner.shape));
  }
  if (given.size === 0) return withColumnsOf(group, columns);
  const named = namedIn(group.names).map(({ name, properties = [] }) => ({
    name,
    properties: properties.filter((property) => !given.has(property)),
  }));
  for (const [property, index] of given) named[index].properties.push(property);
  for (const property of given.keys()) addPropertyGetter(property);
  return groupData(namesOf(named), columns, group.length, group.validity);
}

/** A group with other columns under the same names, or the group itself if they are its own. */
export function withColumnsOf(group: GroupData, columns: readonly Data[]): GroupData {
  const isSame = columns.every((column, i) => column === group.columns[i]);
  return isSame ? group : groupData(group.names, columns, group.length, group.validity);
}
