import { showPath } from "../messages/error.js";
import type { Path } from "../storage/tree.js";
import { briefType } from "./describe-columns.js";
import { columnNameOf, type Descriptor, type FieldType, typesWithin } from "./descriptor.js";

/** A column that was added (no `before`), removed (no `after`) or retyped. */
export interface SchemaChange {
  readonly path: Path;
  readonly before?: string;
  readonly after?: string;
}

/** What differs in the types that the compiler sees, at any depth. The order of columns does not count. */
export function diffSchemas(before: Descriptor, after: Descriptor): SchemaChange[] {
  const nested = (type: FieldType): number | undefined =>
    typesWithin(type).find((each) => "shape" in each)?.shape;
  const typesOf = ({ shapes }: Descriptor, shape: number): Map<string, FieldType> =>
    new Map(shapes[shape].fields.map((field) => [columnNameOf(field), field.type]));

  function compare(
    oldShape: number,
    newShape: number,
    parent: Path,
    entered: readonly string[],
  ): SchemaChange[] {
    const pair = `${oldShape} ${newShape}`;
    if (entered.includes(pair)) return [];
    const [olds, news] = [typesOf(before, oldShape), typesOf(after, newShape)];
    return [...new Set([...olds.keys(), ...news.keys()])].flatMap((name) => {
      const path = [...parent, name];
      const [was, is] = [olds.get(name), news.get(name)];
      const change = { path, before: was && briefType(was), after: is && briefType(is) };
      const [from, to] = [was && nested(was), is && nested(is)];
      const inner = from === undefined || to === undefined ? [] : compare(from, to, path, [...entered, pair]);
      return change.before === change.after ? inner : [change, ...inner];
    });
  }
  return compare(0, 0, [], []);
}

/** `age: number → number | null`, `added city: string` or `removed city: string`. */
export function showChange({ path, before, after }: SchemaChange): string {
  if (before === undefined) return `added ${showPath(path)}: ${after}`;
  return after === undefined
    ? `removed ${showPath(path)}: ${before}`
    : `${showPath(path)}: ${before} → ${after}`;
}
