// groupBy, and the verbs of a grouped frame.
import { requireCount, requireFlag, requireOptions } from "../../messages/arguments.js";
import { freeName, groupOf } from "../../storage/tree.js";
import { splitKeys } from "../../verbs/grouping/keys.js";
import { GroupReader } from "../callbacks/group-callback.js";
import { leading } from "../callbacks/group-methods.js";
import { callbackTerm, requireCallback, resultOf } from "../callbacks/row-callback.js";
import { lazyGroups } from "../handle.js";
import { type Field, structOf, termsOf, type Value } from "../plan/fields.js";
import { dialectOf, type OrderKey, type Plan, requireOrder, reversed } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { countWhere } from "../plan/statistics.js";
import { type GroupedPlan, Summary } from "../plan/summary.js";
import { cast, requirePlain, type Term, termOf } from "../sql/term.js";
import { allOf } from "../sql/tests.js";
import { refusal, translating } from "../sql/untranslatable.js";
import { addedFields, withFields } from "./columns.js";
import { type Verbs, verbsFor } from "./methods.js";
import { sorted } from "./rows.js";

/** Checks that the names differ. */
export function tableOf(verb: string, fields: readonly Field[]): Field[] {
  const standIn = new StandIn(verb, []);
  return standIn.fieldsOf(
    groupOf(
      verb,
      fields.map((field) => ({ ...field, data: standIn.dataFor(field.value) })),
      0,
    ),
  );
}

export function groupedBy(verb: string, plan: Plan, args: readonly unknown[]): GroupedPlan {
  const standIn = new StandIn(verb, plan.fields);
  const computed = ([name, callback]: [string, unknown]): Field & { path: string[] } => ({
    name,
    path: [name],
    value: callbackTerm(verb, dialectOf(plan), callback, [structOf(plan.fields)]),
  });
  const all = args.flatMap((arg): (Field & { path: readonly string[] })[] =>
    arg && Object.getPrototypeOf(arg) === Object.prototype
      ? Object.entries(arg).map(computed)
      : standIn.select(arg),
  );
  const keys = all.filter(
    (key, k) => all.findIndex(({ name, value }) => name === key.name && value === key.value) === k,
  );
  termsOf(structOf(keys)).forEach(requirePlain);
  return { plan, keys: tableOf(verb, keys), keyPaths: keys.map(({ path }) => path), groupOrder: plan.order };
}

/** A callback of a row and its group. */
export function rowInGroup(
  verb: string,
  summary: Summary,
  callback: unknown,
): { term(): Term; test(): string } {
  const reader = new GroupReader(summary);
  const args = [
    reader.argument(structOf(summary.grouped.plan.fields)),
    reader.group(),
    { kind: "index", type: { kind: "int" } } as const,
  ];
  const tree = translating(verb, () => reader.read(requireCallback(verb, callback), args), callback);
  const translator = reader.translator(summary.perRow);
  return {
    term: () => translating(verb, () => resultOf(translator, tree), callback),
    test: () => translating(verb, () => translator.test(tree), callback),
  };
}

/** What a callback of a group and its key gives for each group. */
export function aggregated(summary: Summary, callback: unknown): Value {
  const reader = new GroupReader(summary);
  const args = [reader.group(), reader.argument(structOf(summary.keyFields()))];
  const translate = (): Value =>
    reader.result(
      reader.translator(summary.perGroup),
      reader.read(requireCallback("aggregate", callback), args),
    );
  return translating("aggregate", translate, callback);
}

/** The rows that pass a test, group after group. Groups without an order of their own go by their keys. */
function byGroup(summary: Summary, test: string): Plan {
  const own = summary.groupOrder(summary.perRow);
  const rows = summary.realRows(test);
  const isOrdered = own.length > 0 || rows.order.length > 0;
  return {
    ...rows,
    order: isOrdered ? [...own, ...summary.keyTerms.map((term): OrderKey => ({ term })), ...rows.order] : [],
  };
}

function ends(verb: string, grouped: GroupedPlan, count: number, callback?: unknown): Plan {
  const summary = new Summary(grouped);
  const order = requireOrder(verb, summary.grouped.plan);
  const test = allOf([summary.isReal, callback !== undefined && rowInGroup(verb, summary, callback).test()]);
  return byGroup(
    summary,
    leading(summary, verb === "tail" || verb === "last" ? reversed(order) : order, test, count),
  );
}

export const groupVerbs: Verbs<GroupedPlan> = {
  aggregate(grouped, callback: unknown) {
    const summary = new Summary(grouped);
    const result = aggregated(summary, callback);
    if (result.type !== "group")
      throw refusal("aggregate", "the callback must give an object", "For example: g => ({ n: g.rowCount })");
    return summary.groups(tableOf("aggregate", [...summary.keyFields(), ...result.fields]));
  },
  keys(grouped) {
    const summary = new Summary(grouped);
    return summary.groups(summary.keyFields());
  },
  add(grouped, ...args: unknown[]) {
    const summary = new Summary(grouped);
    const fields = addedFields(summary.grouped.plan.fields, args, (callback) =>
      rowInGroup("add", summary, callback).term(),
    );
    return withFields(summary.realRows(), fields);
  },
  filterRows(grouped, callback: unknown) {
    const summary = new Summary(grouped);
    return summary.realRows(rowInGroup("filterRows", summary, callback).test());
  },
  filter(grouped, callback: unknown) {
    const summary = new Summary(grouped);
    const reader = new GroupReader(summary);
    const args = [reader.group(), reader.argument(structOf(summary.grouped.keys))];
    const test = translating(
      "filter",
      () => reader.translator(summary.perRow).test(reader.read(requireCallback("filter", callback), args)),
      callback,
    );
    return lazyGroups.wrap({ ...summary.grouped, plan: { ...summary.rows(), where: [test] } });
  },
  sortBy: (grouped, ...keys: unknown[]) =>
    lazyGroups.wrap({ ...grouped, plan: sorted("sortBy", grouped.plan, keys) }),
  concat: (grouped) => byGroup(new Summary(grouped), "TRUE"),
  ...verbsFor(
    ["head", "tail"],
    (verb) =>
      (grouped: GroupedPlan, count: number = 5) =>
        ends(verb, grouped, requireCount(verb, "the number of rows", count)),
  ),
  ...verbsFor(
    ["first", "last"],
    (verb) => (grouped: GroupedPlan, test?: unknown) => ends(verb, grouped, 1, test),
  ),
};

export const groupingVerbs: Verbs<Plan> = {
  groupBy: (plan, ...keys: unknown[]) => lazyGroups.wrap(groupedBy("groupBy", plan, keys)),
  valueCounts(plan, ...args: unknown[]) {
    const [keys, options] = splitKeys(args);
    requireOptions("valueCounts", options, ["normalize"]);
    const summary = new Summary(
      groupedBy("valueCounts", plan, keys.length > 0 ? keys : plan.fields.map(({ name }) => name)),
    );
    const fields = summary.keyFields();
    const add = (name: string, value: Term): number =>
      fields.push({ name: freeName(name, new Set(fields.map((field) => field.name))), value });
    add("count", countWhere("TRUE", summary.perGroup));
    const place = fields.length - 1;
    const [part, whole] = ["count(*)", "sum(count(*)) OVER ()"].map((sql) =>
      cast(summary.dialect, sql, "float"),
    );
    if (requireFlag("valueCounts", "normalize", (options as { normalize?: boolean }).normalize, false))
      add("share", termOf(`(${part} / ${whole})`, "float"));
    const counts = summary.groups(fields);
    return {
      ...counts,
      order: [{ term: counts.fields[place].value as Term, descending: true }, ...counts.order],
    };
  },
};
