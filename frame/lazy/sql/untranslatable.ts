import { TypeframeError } from "../../messages/error.js";

/** Why something cannot become SQL. `translating` turns it into the user's error. */
export class Untranslatable extends Error {
  constructor(
    reason: string,
    /** The part of a callback that is to blame, as it is written. */
    readonly part?: string,
  ) {
    super(reason);
  }
}

export const COLLECT_FIRST = "Call collect() first, and do this step in memory.";

/** For what a lazy frame does not do. */
export function refusal(verb: string, problem: string, hint: string = COLLECT_FIRST): TypeframeError {
  return new TypeframeError(verb, problem, { hint });
}

/** Runs the translation of a verb, or of one of its callbacks. */
export function translating<R>(verb: string, translate: () => R, callback?: unknown): R {
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    const source = typeof callback === "function" ? String(callback).replace(/\s+/g, " ") : undefined;
    if (!source) throw refusal(verb, error.message);
    const hint = "Write it another way, or call collect() first and do this step in memory.";
    throw refusal(verb, `${error.part || source} cannot become SQL: ${error.message}`, hint);
  }
}
