import { type Data, groupData, type GroupData, nestedLike } from "../storage/data.js";
import { unitedNames } from "../types/names.js";

/** Gives a frame's storage the property names of the registered schemas that it matches. */
export type Matcher = (data: GroupData) => GroupData;

/** The registry replaces `current` whenever its schemas change, which tells a frame to match them again. */
export const matcher: { current: Matcher } = { current: (data) => data };

/** `data`, with the property names at any depth of `like`, which has the same columns. Its own win. */
export function withPropertiesOf<D extends Data>(data: D, like: D): D;
export function withPropertiesOf(data: Data, like: Data): Data {
  if (data === like) return data;
  // An earlier schema has made a group or a frame column of a column without values.
  if (data.type !== like.type) return like.type === "group" || like.type === "frame" ? like : data;
  if ("items" in data && "items" in like) {
    return nestedLike(data, data.offsets, withPropertiesOf<Data>(data.items, like.items), data.validity);
  }
  if (data.type !== "group" || like.type !== "group") return data;
  if (data.names.length !== like.names.length || data.names.some((name, i) => name !== like.names[i]))
    return data;
  const own = new Set(data.names.properties?.flat());
  const properties = like.names.properties?.map((each) => each.filter((property) => !own.has(property)));
  const names = unitedNames([data.names, Object.assign([...like.names], { properties })]);
  const columns = data.columns.map((column, i) => withPropertiesOf(column, like.columns[i]));
  return groupData(names, columns, data.length, data.validity);
}
