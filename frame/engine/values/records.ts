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
    plain =
      isRoot(prototype) ||
      (Reflect.ownKeys(prototype).every((key) => key === "constructor" || isField(prototype, key)) &&
        addsNoMethods(parent));
    dataOnlyPrototypes.set(prototype, plain);
  }
  return plain;
}

/** `Object.prototype`, of this realm or another. */
function isRoot(prototype: object): boolean {
  return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}

/** A getter, or a value that is not a method. */
function isField(owner: object, key: string | symbol): boolean {
  return typeof key === "string" && typeof Object.getOwnPropertyDescriptor(owner, key)!.value !== "function";
}

const inheritedByPrototype = new WeakMap<object, readonly string[]>();

function inheritedFields(prototype: object | null): readonly string[] {
  if (prototype === null || isRoot(prototype)) return [];
  let names = inheritedByPrototype.get(prototype);
  if (!names) {
    const own = Object.getOwnPropertyNames(prototype).filter((key) => isField(prototype, key));
    names = [...inheritedFields(Object.getPrototypeOf(prototype)), ...own];
    inheritedByPrototype.set(prototype, names);
  }
  return names;
}

/** The properties of an object that become columns: its own, and its class's getters, which its type lists too. */
export function fieldNames(record: object): readonly string[] {
  const prototype = Object.getPrototypeOf(record) as object | null;
  if (prototype === Object.prototype) return Object.keys(record);
  const own = record instanceof Error ? Object.getOwnPropertyNames(record) : Object.keys(record);
  const inherited = inheritedFields(prototype);
  return inherited.length === 0 ? own : [...new Set([...own, ...inherited])];
}
