import type { Data } from "../../storage/data.js";
import { COLUMN_TYPES, type Held } from "../../types/column-type.js";
import { exactIndex } from "../../types/lookup.js";

function kindsOf(data: Data): readonly (Held | Data["type"])[] {
  if (data.type === "object") return data.holds;
  const { cell } = COLUMN_TYPES[data.type];
  return [cell === "nested" ? data.type : cell];
}

/**
 * Whether two columns have types whose cells can be equal. A column with no type, such as one of only nulls, matches
 * any.
 */
export function areAlike(a: Data, b: Data): boolean {
  if (a.type === "group" && b.type === "group") {
    const partners = a.names.map((name) => b.columns[exactIndex(b.names, name)]);
    return (
      a.names.length === b.names.length &&
      partners.every((other, k) => other && areAlike(a.columns[k], other))
    );
  }
  if ("items" in a && "items" in b) return areAlike(a.items, b.items);
  const [left, right] = [kindsOf(a), kindsOf(b)];
  return left.length === 0 || right.length === 0 || left.some((kind) => right.includes(kind));
}
