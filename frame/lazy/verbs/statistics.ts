// Statistics as methods: of a grouped frame they give a lazy frame, and of a frame or a column they run a query.
import { type PlainRow, rowReader } from "../../engine/values/cells.js";
import { requireName } from "../../messages/arguments.js";
import { DEFINITIONS, prepareCall, type StatisticName } from "../../verbs/statistics/catalogue.js";
import { callbackTerm, callbackTest } from "../callbacks/row-callback.js";
import { queryOf, wrapPlan } from "../handle.js";
import { type Field, structOf, type Value } from "../plan/fields.js";
import { collectData } from "../engines/collect.js";
import type { Plan } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { countWhere, masked, statisticOf } from "../plan/statistics.js";
import { type GroupedPlan, Summary, ungrouped } from "../plan/summary.js";
import { allOf } from "../sql/tests.js";
import { refusal } from "../sql/untranslatable.js";
import { tableOf } from "./groups.js";
import { type Verbs, verbsFor } from "./methods.js";

const NAMES = [
  "count",
  "countDistinct",
  "sum",
  "mean",
  "std",
  "variance",
  "min",
  "max",
  "median",
  "percentile",
  "quantile",
];
const COMPUTED = ["sumOf", "meanOf", "minOf", "maxOf", "medianOf", "stdOf"];
export const STATISTIC_VERBS: readonly string[] = [...NAMES, ...COMPUTED];

/** The rows of a plan that has few. */
export async function fetchRows(verb: string, plan: Plan, limit?: number): Promise<PlainRow[]> {
  const data = await collectData(plan.engine, await queryOf(wrapPlan(plan), limit), { verb });
  const read = rowReader(data);
  return Array.from({ length: data.length }, (_, row) => read(row));
}

/** The columns that a statistic's method gives for each group, without the keys. */
export function statisticFields(summary: Summary, verb: string, args: readonly unknown[]): Field[] {
  const { dialect, grouped, isReal, perGroup } = summary;
  const row = structOf(grouped.plan.fields);
  const name = verb.replace(/(Of|For)$/, "") as StatisticName;
  const isComputed = verb.endsWith("Of");
  const { statistic, selection, options } = prepareCall(verb, name, isComputed ? args.slice(1) : args, [
    "into",
  ]);
  const one = (title: string, value: Value): Field[] => [
    { name: requireName(verb, options.into ?? title), value },
  ];
  if (verb === "count" && (selection.length === 0 || typeof selection[0] === "function"))
    return one(
      name,
      countWhere(
        allOf([isReal, selection.length > 0 && callbackTest(verb, dialect, selection[0], [row]).sql]),
        perGroup,
      ),
    );
  const fields = isComputed ? [{ name, value: callbackTerm(verb, dialect, args[0], [row]) }] : row.fields;
  const standIn = new StandIn(verb, fields);
  const columns = standIn.suitable(statistic.need, isComputed ? [name] : selection, grouped.keyPaths);
  const results = columns.map(({ name, term }) => ({
    name,
    value: statisticOf(summary, statistic, masked(term, isReal), perGroup),
  }));
  const isEach = verb.endsWith("For") || (selection.length === 0 && !isComputed);
  if (isEach && verb !== "countDistinct")
    return options.into === undefined ? results : one("", structOf(results));
  if (results.length === 1 && !isEach) return one(results[0].name, results[0].value);
  const hint =
    name === "countDistinct"
      ? "Use distinct(...) and then count()."
      : `Use ${name}For(...), or collect() first.`;
  throw refusal(verb, "SQL takes a statistic of one column at a time", hint);
}

export const groupStatistics: Verbs<GroupedPlan> = verbsFor(
  [...STATISTIC_VERBS, ...NAMES.map((name) => `${name}For`)],
  (verb) =>
    (grouped: GroupedPlan, ...args: unknown[]) => {
      const summary = new Summary(grouped);
      return summary.groups(tableOf(verb, [...summary.keyFields(), ...statisticFields(summary, verb, args)]));
    },
);

function scalar(verb: string, plan: Plan, args: readonly unknown[]): Promise<unknown> {
  const summary = new Summary(ungrouped({ ...plan, order: [] }));
  const fields = statisticFields(summary, verb, args);
  if (fields.length !== 1)
    throw refusal(
      verb,
      "SQL takes a statistic of one column at a time",
      `Name the column, as in ${verb}("age").`,
    );
  return fetchRows(verb, summary.groups([{ name: "value", value: fields[0].value }])).then(
    ([row]) => row.value,
  );
}

export const frameStatistics: Verbs<Plan> = verbsFor(
  STATISTIC_VERBS.filter((verb) => verb !== "count"),
  (verb) =>
    (plan: Plan, ...args: unknown[]) =>
      scalar(verb, plan, args),
);

export const columnStatistics: Verbs<Plan> = verbsFor(NAMES, (verb) => (plan: Plan, ...args: unknown[]) => {
  if (typeof args[0] === "function")
    throw refusal(verb, "a lazy column takes no callback", "Use the frame's filter(r => ...).count().");
  return scalar(
    verb,
    plan,
    args.toSpliced(DEFINITIONS[verb as StatisticName].topLevel ? 1 : 0, 0, plan.fields[0].name),
  );
});
