import { groupRows } from "../../engine/keys/groups.js";
import { cellReader } from "../../engine/values/cells.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { isValid, validInAll } from "../../storage/validity.js";
import type { JoinKeys } from "./keys.js";
import type { JoinOptions } from "./options.js";

const SIDES = ["left", "right"] as const;

function sidesOfOne({ validate }: JoinOptions): (typeof SIDES)[number][] {
  return SIDES.filter((_, k) => validate?.split("-to-")[k] === "one");
}

/** A side that is "one" may have no key twice, matched or not. A key with a null counts only with `matchNulls`. */
export function validateKeys(verb: string, keys: JoinKeys): void {
  for (const side of sidesOfOne(keys)) {
    const columns = keys[side].map(({ data }) => data);
    const groups = groupRows(columns, columns[0].length);
    if (groups.count === columns[0].length) continue;
    const { ids, firstRows } = groups;
    const present = keys.matchNulls ? null : validInAll(columns);
    const row = ids.findIndex((id, i) => firstRows[id] !== i && isValid(present, i));
    if (row < 0) continue;
    const key = keys[side].map(({ path, data }) => `${showPath(path)} ${showValue(cellReader(data)(row))}`);
    throw new TypeframeError(
      verb,
      `the join is not ${keys.validate}: rows ${firstRows[ids[row]]} and ${row} of the ${side} frame both have ${key.join(", ")}`,
      { hint: "Add a key, or keep one row for each key with distinctBy(...).", row },
    );
  }
}

/** In a join by a test, a side is "one" if no row of the other side is paired with two of its rows. */
export function validatePairs(
  verb: string,
  pairs: Readonly<Record<"left" | "right", Int32Array>>,
  options: JoinOptions,
): void {
  for (const side of sidesOfOne(options)) {
    const other = side === "left" ? "right" : "left";
    const partners: number[] = [];
    pairs[other].forEach((row, k) => {
      if (row < 0) return;
      if (partners[row] !== undefined) {
        throw new TypeframeError(
          verb,
          `the join is not ${options.validate}: ${other} row ${row} matches ${side} rows ${partners[row]} and ${pairs[side][k]}`,
          { hint: "Make the test stricter.", row },
        );
      }
      partners[row] = pairs[side][k];
    });
  }
}
