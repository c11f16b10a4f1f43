import { showValue, TypeframeError } from "./error.js";

/** Checks an argument that counts something. */
export function requireCount(verb: string, what: string, value: unknown, least: number = 0): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least) return value;
  throw new TypeframeError(verb, `${what} must be a whole number from ${least}, but is ${showValue(value)}`);
}

export function requireFunction<F>(verb: string, what: string, value: F): F {
  if (typeof value === "function") return value;
  throw new TypeframeError(verb, `${what} must be a function, but is ${showValue(value)}`);
}

export function requireName(verb: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeframeError(verb, `a column name must be a string, but is ${showValue(value)}`);
}

export function requireOneOf<V>(verb: string, what: string, value: unknown, choices: readonly V[]): V {
  if (choices.includes(value as V)) return value as V;
  throw new TypeframeError(verb, `${what} cannot be ${showValue(value)}`, {
    hint: `Use one of: ${choices.map(showValue).join(", ")}`,
  });
}

/** Checks that options are an object with known keys. A misspelt option would otherwise be silently ignored. */
export function requireOptions(verb: string, options: unknown, known: readonly string[]): void {
  if (
    typeof options !== "object" ||
    options === null ||
    Array.isArray(options) ||
    options instanceof Promise
  ) {
    throw new TypeframeError(verb, `the options must be an object, but are ${showValue(options)}`, {
      hint: known.length > 0 ? `Its keys may be: ${known.join(", ")}` : undefined,
    });
  }
  for (const key of Object.keys(options)) requireOneOf(verb, "an option", key, known);
}

/** Checks an option that is true or false. */
export function requireFlag(verb: string, option: string, value: unknown, otherwise: boolean): boolean {
  return requireOneOf(verb, option, value ?? otherwise, [true, false]);
}
