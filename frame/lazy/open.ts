import type { Untyped } from "../verbs/typing/shape.js";
import type { Engine, Relation } from "./engines/engine.js";
import { lazyFrameOf, planIn, wrapPlan } from "./handle.js";
import { mapTerms } from "./plan/fields.js";
import type { Term } from "./sql/term.js";
import type { LazyFrame } from "./types.js";

const HAS_EXACT_NUMBERS = /\b(decimal|numeric|u?bigint|u?hugeint)\b/i;
const AS_DOUBLE = /^CAST\((.*) AS (?:DOUBLE|float8)\)$/s;

/**
 * A relation as a lazy frame in which decimals and 64-bit integers, also inside structs, stay as they are stored until
 * a verb computes with them. Cast at once, a value of more than 15 digits would be rounded before `collect` could see it.
 */
export function openRelation(engine: Engine, relation: Relation): LazyFrame<Untyped> {
  const plan = planIn(lazyFrameOf(engine, relation));
  const uncast = (term: Term): Term => {
    const stored = term.type === "float" && AS_DOUBLE.exec(term.sql)?.[1];
    return stored ? { ...term, sql: stored, isExact: true } : term;
  };
  const fields = plan.fields.flatMap((field, k) =>
    HAS_EXACT_NUMBERS.test(relation.nativeTypes[k]) ? mapTerms([field], uncast) : [field],
  );
  return wrapPlan({ ...plan, fields });
}
