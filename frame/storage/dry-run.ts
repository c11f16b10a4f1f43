import { TypeframeError } from "../messages/error.js";
import type { Data } from "./data.js";

let depth = 0;

/** Runs verbs for their schema alone. Until `run` returns, a column of no rows stands for any rows of its type. */
export function dryRun<R>(run: () => R): R {
  depth++;
  try {
    return run();
  } finally {
    depth--;
  }
}

/** Whether this is the empty storage of a dry run, whose real rows are unknown. */
export function isStandIn(data: Data): boolean {
  return depth > 0 && data.length === 0;
}

/** Stops a dry run at a step whose columns only values can tell. `what` names that step's result. */
export function requireValues(verb: string, data: Data, what: string): void {
  if (!isStandIn(data)) return;
  throw new TypeframeError(verb, `${what} cannot be known from a schema alone`, {
    hint: "Read the rows into a frame first.",
  });
}
