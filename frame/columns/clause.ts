import { TypeframeError } from "../core/error.js";

/**
 * The first half of a verb, such as `rename("a")`. Shown by itself, it says how to finish it, since its functions
 * would tell a user nothing.
 */
export function clause<Steps extends object>(verb: string, steps: Steps): Steps {
  const next = Object.keys(steps).map((name) => `.${name}(...)`);
  return Object.defineProperty(steps, Symbol.for("nodejs.util.inspect.custom"), {
    value: () => `${verb}(...) is not finished. Go on with ${next.join(", ")}`,
  });
}

/** Checks that there is one name for each of some things. */
export function requireAsMany(verb: string, names: readonly unknown[], count: number, things: string): void {
  if (names.length === count) return;
  throw new TypeframeError(
    verb,
    `got ${names.length} ${names.length === 1 ? "name" : "names"} for ${count} ${things}`,
    {
      hint: "Give one name for each, in the same order.",
    },
  );
}
