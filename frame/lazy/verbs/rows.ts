// Verbs that choose and order rows.
import { requireCount, requireFlag, requireOneOf, requireOptions } from "../../messages/arguments.js";
import { splitOptions } from "../../messages/options.js";
import { groupOf, leavesOf, type Located } from "../../storage/tree.js";
import { resolveColumns } from "../../verbs/selectors/resolve.js";
import { leading } from "../callbacks/group-methods.js";
import { callbackTerm, callbackTest } from "../callbacks/row-callback.js";
import { requireLazy } from "../handle.js";
import { type Field, mapTerms, structOf, termsOf, type Value } from "../plan/fields.js";
import {
  dialectOf,
  nest,
  orderBy,
  type OrderKey,
  over,
  type Plan,
  requireOrder,
  reversed,
} from "../plan/plan.js";
import { stack } from "../plan/stack.js";
import { StandIn } from "../plan/stand-in.js";
import { Summary, ungrouped } from "../plan/summary.js";
import { cast, literal, requirePlain, termOf } from "../sql/term.js";
import { allOf, anyOf, isPresent, negate, testNaN } from "../sql/tests.js";
import { refusal } from "../sql/untranslatable.js";
import { type Verbs, verbsFor } from "./methods.js";

/** The rows that pass a test. It leaves no null in the values of `present`, which makes later SQL plainer. */
export function filtered(plan: Plan, test: string, present: readonly Value[] = []): Plan {
  const fields = mapTerms(plan.fields, (term) =>
    present.includes(term) ? { ...term, nullable: false } : term,
  );
  return { ...plan, fields, where: [...plan.where, test] };
}

type Key = Located & { readonly descending?: boolean; readonly callback?: unknown };

/** The keys of `sortBy` or `distinctBy`: columns, or what `expr` computes. */
export function keysOf(verb: string, plan: Plan, selection: unknown): (Field & { descending?: boolean })[] {
  const standIn = new StandIn(verb, plan.fields);
  const computed = (key: Key): Value =>
    callbackTerm(verb, dialectOf(plan), key.callback, [structOf(plan.fields)]);
  const keys = standIn.find((data) =>
    resolveColumns(verb, data, selection).map((key: Key) =>
      key.callback ? { ...key, data: standIn.dataFor(computed(key)) } : key,
    ),
  );
  if (keys.length === 0) throw refusal(verb, "no column was selected", `For example: ${verb}("age")`);
  return keys;
}

/** The sort is stable, so the earlier order settles ties. */
export function sorted(verb: string, plan: Plan, selection: unknown): Plan {
  const keys = keysOf(verb, plan, selection).flatMap(({ value, descending }) =>
    termsOf(value).map((term): OrderKey => ({
      term: requirePlain(term),
      descending: descending || verb === "sortByDesc",
    })),
  );
  const order = [...keys, ...plan.order];
  return {
    ...plan,
    order: order.filter(({ term }, k) => order.findIndex((key) => key.term.sql === term.sql) === k),
  };
}

export function limited(plan: Plan, count: number, offset: number = 0): Plan {
  const parts = [count < Infinity ? `LIMIT ${count}` : "", offset > 0 ? `OFFSET ${offset}` : ""];
  if (plan.engine.dialect === "trino") parts.reverse();
  return nest(plan, { tail: [orderBy(dialectOf(plan), plan.order), ...parts].filter(Boolean).join(" ") })[0];
}

const rowCount = (verb: string, count: number): number =>
  count === Infinity ? count : requireCount(verb, "the number of rows", count);

/** The rows in a random order. With a seed it comes from a hash of each row, in which equal rows are numbered. */
export function shuffled(verb: string, plan: Plan, given: unknown = {}): Plan {
  const options = (typeof given === "number" ? { seed: given } : given) as {
    seed?: number;
    replace?: boolean;
  };
  requireOptions(verb, options, ["seed", "replace"]);
  if (options.replace) throw refusal(verb, "SQL cannot draw a row twice");
  if (options.seed === undefined)
    return nest({
      ...plan,
      draws: [...plan.draws, Symbol()],
      order: [{ term: termOf("random()", "float") }],
    })[0];
  const dialect = dialectOf(plan);
  const terms = termsOf(structOf(plan.fields)).filter((term) => !term.inner);
  const parts = [
    `${requireCount(verb, "the seed", options.seed)}`,
    `row_number()${over(dialect, terms)}`,
    ...terms.map(({ sql }) => sql),
  ];
  const text = parts.map((sql) => `COALESCE(${cast(dialect, sql, "string")}, '?')`).join(" || ',' || ");
  return nest({ ...plan, order: [{ term: termOf(dialect.hash(text), "bigint") }] })[0];
}

function dropMissing(verb: string, plan: Plan, args: readonly unknown[]): Plan {
  const [selection, { whereAll }] = splitOptions<{ whereAll?: boolean }>(verb, args, ["whereAll"]);
  const standIn = new StandIn(verb, plan.fields);
  const values = (selection.length > 0 ? standIn.select(selection) : standIn.find(leavesOf)).map(
    ({ value }) => value,
  );
  const tests = values.map((value) => {
    const own = value.type === "group" ? value.marker : value;
    const numbers =
      verb === "dropNulls" ? [] : termsOf(value).map((term) => negate(testNaN(dialectOf(plan), term)));
    return allOf([verb !== "dropNaNs" && own && isPresent(own), ...numbers]);
  });
  if (requireFlag(verb, "whereAll", whereAll, false) && tests.length > 1) return filtered(plan, anyOf(tests));
  return filtered(plan, allOf(tests), verb === "dropNaNs" ? [] : values);
}

export const rowVerbs: Verbs<Plan> = {
  filter(plan, callback: unknown) {
    const { sql, present } = callbackTest("filter", dialectOf(plan), callback, [structOf(plan.fields)]);
    return filtered(plan, sql, present);
  },
  drop: (plan, callback: unknown) =>
    filtered(plan, negate(callbackTest("drop", dialectOf(plan), callback, [structOf(plan.fields)]).sql)),
  ...verbsFor(
    ["dropNulls", "dropNaNs", "dropNA"],
    (verb) =>
      (plan: Plan, ...args: unknown[]) =>
        dropMissing(verb, plan, args),
  ),
  ...verbsFor(
    ["sortBy", "sortByDesc"],
    (verb) =>
      (plan: Plan, ...keys: unknown[]) =>
        sorted(verb, plan, keys),
  ),
  head(plan, count: number = 5) {
    const draws = plan.order.length > 0 ? plan.draws : [...plan.draws, Symbol()];
    return limited({ ...plan, draws }, rowCount("head", count));
  },
  tail(plan, count: number = 5) {
    const last = limited({ ...plan, order: reversed(requireOrder("tail", plan)) }, rowCount("tail", count));
    return { ...last, order: reversed(last.order) };
  },
  slice(plan, start: number = 0, end: number = Infinity) {
    requireOrder("slice", plan);
    if (start < 0 || end < 0)
      throw refusal("slice", "SQL cannot count from the end", "Use tail(...), or collect() first.");
    return limited(
      plan,
      Math.max(0, rowCount("slice", end) - start),
      requireCount("slice", "the start", start),
    );
  },
  reverse: (plan) => ({ ...plan, order: reversed(requireOrder("reverse", plan)) }),
  sample: (plan, count: number, options?: unknown) =>
    limited(shuffled("sample", plan, options), requireCount("sample", "the number of rows", count)),
  distinct(plan, ...selection: unknown[]) {
    const standIn = new StandIn("distinct", plan.fields);
    const keys =
      selection.length > 0
        ? standIn.fieldsOf(groupOf("distinct", standIn.select(selection), 0))
        : plan.fields;
    const summary = new Summary({ plan, keys, keyPaths: [], groupOrder: plan.order });
    return summary.groups(summary.keyFields());
  },
  distinctBy(plan, ...args: unknown[]) {
    const [selection, { keep = "first" }] = splitOptions<{ keep?: string }>("distinctBy", args, ["keep"]);
    const summary = new Summary({ ...ungrouped(plan), keys: keysOf("distinctBy", plan, selection) });
    const order = requireOrder("distinctBy", summary.grouped.plan);
    const isLast = requireOneOf("distinctBy", "keep", keep, ["first", "last"]) === "last";
    return summary.realRows(leading(summary, isLast ? reversed(order) : order, "TRUE"));
  },
  concat(plan, ...others: unknown[]) {
    const plans = [plan, ...others.map((other) => requireLazy("concat", other))];
    if (plans.some(({ order }) => order.length === 0)) return stack("concat", plans)[0];
    const dialect = dialectOf(plan);
    const places = plans.map(({ order }, k) => [
      literal(dialect, k),
      termOf(`row_number()${over(dialect, [], order)}`, "bigint"),
    ]);
    const [stacked, ...order] = stack("concat", plans, places);
    return { ...stacked, order: order.map((term) => ({ term })) };
  },
};
