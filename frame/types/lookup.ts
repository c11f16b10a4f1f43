import { showPath, TypeframeError } from "../messages/error.js";
import type { Names } from "./names.js";
import type { ColumnType } from "./column-type.js";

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

/** The choice that `word` is most likely a slip for. */
export function closest(word: string, choices: readonly string[]): string | undefined {
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const choice of choices) {
    if (Math.abs(choice.trim().length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), choice.trim().toLowerCase());
    if (distance < least && distance < word.length) [best, least] = [choice, distance];
  }
  return best;
}

/** Counts insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, last] = [last, row];
  }
  return last[b.length];
}
