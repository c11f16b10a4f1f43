import type { Data, GroupData } from "../storage/data.js";
import { failingRows } from "./failing-rows.js";
import type { Descriptor, FieldType } from "./descriptor.js";
import { placesOf, rootPlace } from "./walk.js";

/** The test of a type that takes only some values of a kind, such as `"a" | "b"`. Other types need none. */
export function literalTest(type: FieldType): ((value: unknown) => boolean) | undefined {
  const options = type.kind === "union" ? type.options : [type];
  const values = new Set<unknown>(
    options.flatMap((option) => (option.kind === "literal" ? option.values : [])),
  );
  const kinds = new Set<string>(options.map((option) => option.kind));
  if (values.size === 0 || kinds.has("unknown")) return undefined;
  return (value) => values.has(value) || typeof value === "object" || kinds.has(typeof value);
}

// Frames share their columns, so a column is read once for a type, however often the kernel asks.
const verdicts = new WeakMap<FieldType, WeakMap<Data, boolean>>();

export function literalsHold(descriptor: Descriptor, group: GroupData): boolean {
  for (const { type, data } of placesOf(descriptor, rootPlace(descriptor, group))) {
    const test = literalTest(type);
    if (!test) continue;
    const known = verdicts.get(type) ?? new WeakMap<Data, boolean>();
    verdicts.set(type, known);
    if (!known.has(data)) known.set(data, failingRows(data, test, 1).length === 0);
    if (!known.get(data)) return false;
  }
  return true;
}
