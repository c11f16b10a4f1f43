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

/** A misspelt option would otherwise be ignored, and the result silently be another. */
export function requireOptions(verb: string, options: object, known: readonly string[]): void {
  for (const key of Object.keys(options)) requireOneOf(verb, "an option", key, known);
}
