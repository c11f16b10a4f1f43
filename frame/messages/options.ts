import { requireOptions } from "./arguments.js";

/** Splits arguments into columns and a last one that is an object literal of options. */
export function splitOptions<Options extends object>(
  verb: string,
  args: readonly unknown[],
  known: readonly (keyof Options & string)[],
): [selection: readonly unknown[], options: Partial<Options>] {
  const last = args.at(-1);
  if (typeof last !== "object" || last === null || Object.getPrototypeOf(last) !== Object.prototype)
    return [args, {}];
  requireOptions(verb, last, known);
  return [args.slice(0, -1), last];
}
