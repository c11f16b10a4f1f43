import { concatData } from "../../engine/values/concat.js";
import { groupData, type GroupData } from "../../storage/data.js";
import { nullsLike, take, takeOrNull } from "../../storage/take.js";
import { freeName, withColumn, withoutColumns } from "../../storage/tree.js";
import type { JoinKeys } from "./keys.js";
import { type JoinKind, keepsLeft, keepsRight, type Pairs, unmatchedRows } from "./pairs.js";
import { namedIn, namesOf, spellingsOf } from "../../types/names.js";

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
): GroupData {
  const added = withoutColumns(right, keys?.right.map((key) => key.path) ?? []);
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
function sideBySide(left: GroupData, right: GroupData): GroupData {
  const onLeft = new Set(spellingsOf(left.names));
  const taken = new Set([...onLeft, ...spellingsOf(right.names)]);
  const numbered = (name: string): string => {
    if (!onLeft.has(name)) return name;
    const free = freeName(name, taken);
    taken.add(free);
    return free;
  };
  const added = namedIn(right.names).map(({ name, properties }) => ({
    name: numbered(name),
    properties: properties?.map(numbered),
  }));
  return groupData(
    namesOf([...namedIn(left.names), ...added]),
    [...left.columns, ...right.columns],
    left.length,
  );
}
