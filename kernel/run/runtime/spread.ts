import { NAMES } from "../../../frame/handles/symbols.js";
import type { Names } from "../../../frame/types/names.js";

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
