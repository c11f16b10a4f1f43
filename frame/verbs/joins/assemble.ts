import { concatData } from "../../engine/values/concat.js";
import { groupData, type GroupData } from "../../storage/data.js";
import { nullsLike, take, takeOrNull } from "../../storage/take.js";
import { freeName, withColumn, withoutColumns } from "../../storage/tree.js";
import type { JoinKeys } from "./keys.js";
import { type JoinKind, keepsLeft, keepsRight, type Pairs, unmatchedRows } from "./pairs.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Suffixes } from "./options.js";
import { namedIn, type Names, namesOf, spellingsOf } from "../../types/names.js";

/**
 * The left's columns and then the right's. A key stands once, in the left's place. Right rows without a match come
 * last, with their own key there.
 */
export function assembleJoin(
  verb: string,
  kind: JoinKind,
  left: GroupData,
  right: GroupData,
  pairs: Pairs,
  keys?: JoinKeys,
  suffixes?: Suffixes,
): GroupData {
  const added = withoutColumns(right, keys?.right.map((key) => key.path) ?? []);
  const names = suffixes
    ? suffixedNames(verb, left.names, added.names, suffixes)
    : numberedNames(left.names, added.names);
  const sideBySide = (a: GroupData, b: GroupData): GroupData =>
    groupData(names, [...a.columns, ...b.columns], a.length);
  const joined = sideBySide(
    pairs.left ? take(left, pairs.left) : left,
    keepsLeft(kind) ? takeOrNull(added, pairs.right) : take(added, pairs.right),
  );
  const unmatched = keepsRight(kind) ? unmatchedRows(pairs, right.length) : undefined;
  // Keys from the right widen the left's, int to float for example, whether or not a row brings one.
  const widens = keys?.left.some(
    ({ data }, k) => data.type !== keys.right[k].data.type || !("values" in data),
  );
  if (!unmatched || (unmatched.length === 0 && !widens)) return joined;
  let missing = nullsLike(left, unmatched.length);
  keys?.left.forEach(
    (key, k) => (missing = withColumn(verb, missing, key.path, take(keys.right[k].data, unmatched))),
  );
  return concatData([joined, sideBySide(missing, take(added, unmatched))]);
}

/** A name or property name on the right that the left has too gets a number: `name1`. */
function numberedNames(left: Names, right: Names): Names {
  const onLeft = new Set(spellingsOf(left));
  const taken = new Set([...onLeft, ...spellingsOf(right)]);
  const numbered = (name: string): string => {
    if (!onLeft.has(name)) return name;
    const free = freeName(name, taken);
    taken.add(free);
    return free;
  };
  const added = namedIn(right).map(({ name, properties }) => ({
    name: numbered(name),
    properties: properties?.map(numbered),
  }));
  return namesOf([...namedIn(left), ...added]);
}

/** A name or property name that both sides have gets each side's suffix. */
function suffixedNames(verb: string, left: Names, right: Names, suffixes: Suffixes): Names {
  const spellings = [left, right].map((names) => new Set(spellingsOf(names)));
  const taken = new Set(spellings.flatMap((own) => [...own]));
  const named = [left, right].flatMap((names, side) => {
    const suffixed = (name: string): string => {
      if (!spellings[1 - side].has(name) || suffixes[side] === "") return name;
      const longer = name + suffixes[side];
      if (taken.has(longer)) {
        throw new TypeframeError(
          verb,
          `with its suffix, ${showValue(name)} would be named ${showValue(longer)}, as another column is`,
          { hint: "Choose other suffixes.", path: [name] },
        );
      }
      taken.add(longer);
      return longer;
    };
    return namedIn(names).map(({ name, properties }) => ({
      name: suffixed(name),
      properties: properties?.map(suffixed),
    }));
  });
  return namesOf(named);
}
