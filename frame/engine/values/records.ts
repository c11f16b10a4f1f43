const dataOnlyPrototypes = new WeakMap<object, boolean>();

/**
 * True for an object that is only data, and so becomes a row or a column group: it has no methods, of its own or
 * from a class. The type `IsRecord` draws the same line for the compiler.
 */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  if (!addsNoMethods(Object.getPrototypeOf(value) as object | null)) return false;
  for (const key in value) if (typeof (value as Record<string, unknown>)[key] === "function") return false;
  return true;
}

function addsNoMethods(prototype: object | null): boolean {
  if (prototype === Object.prototype || prototype === null) return true;
  let plain = dataOnlyPrototypes.get(prototype);
  if (plain === undefined) {
    const parent = Object.getPrototypeOf(prototype) as object | null;
    const isForeignRoot = parent === null && Object.hasOwn(prototype, "isPrototypeOf");
    plain =
      isForeignRoot ||
      (Reflect.ownKeys(prototype).every((key) => key === "constructor") && addsNoMethods(parent));
    dataOnlyPrototypes.set(prototype, plain);
  }
  return plain;
}
