import { showPath, TypeframeError } from "../messages/error.js";
import type { Names } from "./names.js";
import type { ColumnType } from "./column-type.js";
import { closest } from "../messages/closest.js";

const positions = new WeakMap<readonly string[], Map<string, number>>();

/** The position of exactly this name, or -1. */
export function exactIndex(names: readonly string[], name: string): number {
  if (names.length <= 16) return names.indexOf(name);
  let map = positions.get(names);
  if (!map) positions.set(names, (map = new Map(names.map((each, i) => [each, i]))));
  return map.get(name) ?? -1;
}

/** The position of the column that a user means by this name, which may be a schema's property name; or -1. */
export function indexOfColumn(names: Names, name: string): number {
  const index = exactIndex(names, name);
  return index >= 0 || !names.properties ? index : names.properties.findIndex((each) => each.includes(name));
}

/** What a look-up needs to know of a group. */
interface Searched {
  readonly names: Names;
  readonly columns: readonly { readonly type: ColumnType }[];
}

/** Like `indexOfColumn`, but a missing column is an error. `parent` is the group's own path. */
export function requireColumn(
  verb: string,
  group: Searched,
  name: string,
  parent: readonly string[] = [],
): number {
  const index = indexOfColumn(group.names, name);
  if (index >= 0) return index;
  const place = parent.length > 0 ? showPath(parent) : "";
  const guess = closest(name, group.names);
  throw new TypeframeError(
    verb,
    `no column ${JSON.stringify(name)}${place && ` in ${place}`}.${advice(group, name, guess)}`,
    { hint: `Columns${place && ` of ${place}`}: ${listNames(group.names)}`, path: [...parent, name] },
  );
}

/** Column names as a message lists them. */
export function listNames(names: readonly string[]): string {
  const listed = names.slice(0, 30).map((name) => showPath([name]));
  if (names.length > listed.length) listed.push(`and ${names.length - listed.length} more`);
  return listed.join(", ") || "none";
}

function advice(group: Searched, name: string, guess: string | undefined): string {
  const [head, ...rest] = name.split(".");
  if (rest.length > 0 && group.columns[exactIndex(group.names, head)]?.type === "group") {
    return ` A name with a dot is a name, not a path: write c => c.${name}.`;
  }
  return guess === undefined ? "" : ` Did you mean ${JSON.stringify(guess)}?`;
}
