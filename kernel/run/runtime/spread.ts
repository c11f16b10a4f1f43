import { NAMES } from "../../../frame/handles/symbols.js";
import { namedIn, type Names, namesOf } from "../../../frame/types/names.js";

/** `{ ...a, ...b }`, which also keeps the property names of rows, as the compiler assumes. They are not enumerable. */
export function spreadRows(parts: readonly unknown[]): object {
  let result: object = {};
  const properties = new Map<string | symbol, unknown>();
  for (const part of parts as readonly (Record<string, unknown> & { [NAMES]?: Names })[]) {
    result = { ...result, ...part };
    for (const name of properties.keys())
      if (part != null && Object.hasOwn(part, name)) properties.delete(name);
    const names = part?.[NAMES];
    for (const name of names?.properties?.flat() ?? []) properties.set(name, part[name]);
    if (names) properties.set(NAMES, names);
  }
  for (const [name, value] of properties)
    Object.defineProperty(result, name, { value, writable: true, configurable: true });
  return result;
}

/** Gives the `...rest` of a row its property names, and removes the cells that were `taken` by one of theirs. */
export function completeRest(rest: Record<string, unknown>, names: Names, taken: readonly string[]): void {
  const define = (key: string | symbol, value: unknown): object =>
    Object.defineProperty(rest, key, { value, writable: true, configurable: true });
  const columns = namedIn(names);
  for (const { name, properties = [] } of columns) {
    if (properties.some((each) => taken.includes(each))) Reflect.deleteProperty(rest, name);
    if (!Object.hasOwn(rest, name)) continue;
    for (const each of properties) if (!Object.hasOwn(rest, each)) define(each, rest[name]);
  }
  define(NAMES, namesOf(columns.filter(({ name }) => Object.hasOwn(rest, name))));
}
