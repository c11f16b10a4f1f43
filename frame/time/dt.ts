import { showValue, TypeframeError } from "../messages/error.js";
import type { DateFunctions } from "./dt-types.js";
import { INSTANT_FUNCTIONS, type InstantFunction } from "./on-instants.js";

function instantIn(verb: string, value: unknown): number {
  const instant = value instanceof Date ? value.getTime() : NaN;
  if (!Number.isNaN(instant)) return instant;
  const hint =
    typeof value === "string"
      ? "Read the text with dt.parse(...), or its column with parse(...)."
      : typeof value === "object" && !(value instanceof Date)
        ? `Call it for each row, as in df.add("x", r => ${verb}(r.at, ...)).`
        : undefined;
  throw new TypeframeError(verb, `expected a Date, but got ${showValue(value)}`, { hint });
}

function textIn(verb: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new TypeframeError(verb, `expected a string, but got ${showValue(value)}`);
}

function onDates(verb: string, { takes, gives, prepare }: InstantFunction): (...args: unknown[]) => unknown {
  if (takes === "two times") {
    return (a, b, span, options) => {
      const compute = prepare(verb, span, options);
      return a == null || b == null
        ? null
        : compute(instantIn(verb, a) as never, instantIn(verb, b) as never);
    };
  }
  const read = takes === "text" ? textIn : instantIn;
  return (value, first, second) => {
    const compute = prepare(verb, first, second) as (value: unknown) => unknown;
    if (value == null) return null;
    const result = compute(read(verb, value));
    return gives === "timestamp" ? new Date(result as number) : result;
  };
}

/**
 * Functions of dates and times. Each gives null for null, and works in UTC unless it gets a `zone`.
 * @example
 * dt.format(dt.floor(new Date(), "month", { zone: "Europe/Berlin" }), "yyyy-MM", { zone: "Europe/Berlin" });
 */
export const dt: DateFunctions = Object.freeze(
  Object.fromEntries(
    Object.entries(INSTANT_FUNCTIONS).map(([name, each]) => [name, onDates(`dt.${name}`, each)]),
  ),
) as unknown as DateFunctions;
