// Verbs that add columns or move them about.
import { requireName } from "../../messages/arguments.js";
import { showValue } from "../../messages/error.js";
import { requirePath } from "../../verbs/columns/place.js";
import { asColumn, callbackTerm } from "../callbacks/row-callback.js";
import { wrapPlan } from "../handle.js";
import { type Field, structOf, termsOf, type Value } from "../plan/fields.js";
import { dialectOf, nest, over, type Plan, requireOrder } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { literal, termOf } from "../sql/term.js";
import { refusal } from "../sql/untranslatable.js";
import { type Verbs, verbsFor } from "./methods.js";

/** A longer term gets a name in a subquery, so that later steps do not repeat its text. */
const LONGEST_INLINE = 200;

export function withFields(plan: Plan, fields: readonly Field[]): Plan {
  const changed = { ...plan, fields };
  return termsOf(structOf(fields)).some(({ sql }) => sql.length > LONGEST_INLINE)
    ? nest(changed)[0]
    : changed;
}

/** Reads the arguments of `add`, and places the columns that `make` gives. */
export function addedFields(
  fields: readonly Field[],
  args: readonly unknown[],
  make: (source: unknown) => Value,
): Field[] {
  const [first, second] = args;
  const path = typeof first === "string" || Array.isArray(first) ? requirePath("add", first) : undefined;
  if (!path && (!first || Object.getPrototypeOf(first) !== Object.prototype))
    throw refusal("add", `a lazy frame takes a name or an object of functions, but got ${showValue(first)}`);
  const sources = path ? [[path.at(-1)!, second] as const] : Object.entries(first as object);
  const added = sources.map(([name, source]) => ({ name, value: make(source) }));
  return new StandIn("add", fields).inserted(path?.slice(0, -1) ?? [], added);
}

const MOVING = ["select", "remove", "rename", "renameToCamelCase", "group", "ungroup", "flatten"];

export const columnVerbs: Verbs<Plan> = {
  ...verbsFor(
    MOVING,
    (verb) =>
      (plan: Plan, ...args: unknown[]) =>
        new StandIn(verb, plan.fields).run(
          (frame) => Reflect.apply(Reflect.get(frame, verb), frame, args),
          (fields) => wrapPlan({ ...plan, fields }),
        ),
  ),
  add(plan, ...args: unknown[]) {
    const dialect = dialectOf(plan);
    const make = (source: unknown): Value => {
      if (typeof source === "function") return callbackTerm("add", dialect, source, [structOf(plan.fields)]);
      if (source !== undefined) return asColumn(dialect, literal(dialect, source));
      throw refusal("add", "no values were given", "Give a function of the row, or one value for all rows.");
    };
    return withFields(plan, addedFields(plan.fields, args, make));
  },
  addId(plan, name: string = "id") {
    const value = termOf(
      `(row_number()${over(dialectOf(plan), [], requireOrder("addId", plan))} - 1)`,
      "int",
    );
    const fields = new StandIn("addId", plan.fields).inserted(
      [],
      [{ name: requireName("addId", name), value }],
      0,
    );
    // Ordering by the number keeps rows with equal sort keys in the order in which they were numbered.
    return nest({ ...plan, fields, order: [{ term: value }] })[0];
  },
};
