import { sourceOf } from "../../expr/callback-source.js";
import type { Data, GroupData } from "../../storage/data.js";
import { type Formula, formulaOf } from "../../expr/formula.js";
import { nullGuards } from "../../expr/null-guards.js";
import { NULLISH, type Outcomes } from "../../expr/outcomes.js";
import type { RowCallback } from "./row-loop.js";
import { WORTH_OWN_CODE } from "./run-rows.js";

/** The calls of a callback that a long frame can do without. */
export interface Shortcuts {
  /** The columns in which a null settles the result. */
  readonly guards: readonly Data[];
  /** What gives the results of the other rows, if they need no call either. */
  readonly formula?: Formula;
}

/** `settled` are the results that the verb can take for granted: nulls for a column, or what a test leaves out. */
export function shortcutsFor(group: GroupData, callback: RowCallback, settled: Outcomes): Shortcuts {
  const source = group.length >= WORTH_OWN_CODE ? sourceOf(callback, group) : undefined;
  if (!source) return { guards: [] };
  const guards = nullGuards(source, group, settled);
  return { guards, formula: formulaOf(source, guards, settled === NULLISH ? "value" : "test") };
}
