// A pivot's columns are named by values, so a first query fetches those. Memory's pivot then lays them out.
import { dataOf } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { cellReader } from "../../engine/values/cells.js";
import { childrenOf, type NamedData } from "../../storage/tree.js";
import { clause } from "../../verbs/columns/clause.js";
import { toDataFrame } from "../../verbs/make/to-data-frame.js";
import { wrapPlan } from "../handle.js";
import { type Field, mapTerms, requireTerm, structOf, type Value } from "../plan/fields.js";
import { combined, type Plan } from "../plan/plan.js";
import { extreme, masked } from "../plan/statistics.js";
import { type GroupedPlan, Summary } from "../plan/summary.js";
import { coalesce, literal, type Term } from "../sql/term.js";
import { allOf, isNull, keysMatch } from "../sql/tests.js";
import { millisOf } from "../sql/times.js";
import { refusal, translating } from "../sql/untranslatable.js";
import type { AnyLazyFrame } from "../types.js";
import { refuseOthers } from "./absent.js";
import { aggregated, groupedBy, tableOf } from "./groups.js";
import { stepsOf, type Verbs, verbsFor } from "./methods.js";
import { fetchRows, STATISTIC_VERBS, statisticFields } from "./statistics.js";

/** PostgreSQL allows 1,600 columns. */
const MOST_COLUMNS = 1000;

/** The values that name the columns: in order of first appearance if the rows have an order, and else sorted. */
async function headings(plan: Plan, keys: readonly Field[]): Promise<Record<string, unknown>[]> {
  const own = keys.map(({ name, value }, k) => ({ name: `key${k}`, value: requireTerm(value, [name]) }));
  const groupOrder = plan.order.length > 0 ? plan.order : own.map(({ value }) => ({ term: value }));
  const summary = new Summary({ plan, keys: own, keyPaths: [], groupOrder });
  const rows = await fetchRows("pivot", summary.groups(summary.keyFields()), MOST_COLUMNS + 1);
  if (rows.length <= MOST_COLUMNS) return rows;
  throw refusal(
    "pivot",
    `it would have more than ${MOST_COLUMNS} columns`,
    "Group by that column instead, or collect() first.",
  );
}

function spread(
  grouped: GroupedPlan,
  columns: GroupedPlan,
  cellsOf: (summary: Summary) => Value,
  isZero: boolean,
): Promise<AnyLazyFrame> {
  combined("pivot", [grouped.plan, grouped.plan]);
  const count = grouped.keys.length;
  const first = new Summary({
    ...grouped,
    keys: [...grouped.keys, ...columns.keys],
    keyPaths: [...grouped.keyPaths, ...columns.keyPaths],
  });
  const long = first.groups([...first.keyFields(), { name: "cell", value: cellsOf(first) }]);
  const summary = new Summary({
    plan: long,
    keys: long.fields.slice(0, count),
    keyPaths: [],
    groupOrder: long.order,
  });
  const { dialect, perGroup } = summary;
  const { fields } = summary.grouped.plan;
  const cell = (heading: Record<string, unknown>): Value => {
    const tests = fields.slice(count, -1).map(({ value }, k) => {
      const wanted = heading[`key${k}`];
      const term = value as Term;
      // A Date has lost the microseconds that a timestamp may have.
      if (wanted instanceof Date) return `(${millisOf(dialect, term)} = ${wanted.getTime()})`;
      return wanted === null ? isNull(term) : keysMatch(dialect, term, literal(dialect, wanted), false);
    });
    return mapTerms(fields.slice(-1), (term) => {
      const picked = extreme(dialect, "max", masked(term, allOf(tests)), perGroup);
      return isZero ? coalesce(dialect, picked, literal(dialect, term.type === "bigint" ? 0n : 0)) : picked;
    })[0].value;
  };
  const rows = grouped.isReal
    ? { ...grouped.plan, where: [...grouped.plan.where, `${grouped.isReal.sql} IS NOT NULL`] }
    : grouped.plan;
  return headings(rows, columns.keys).then((found) => {
    const numbered = toDataFrame(found.map((heading, at) => ({ ...heading, at }))) as unknown as AnyFrame;
    const layout =
      found.length > 0
        ? childrenOf(dataOf(numbered.pivot(columns.keys.map((_, k) => `key${k}`)).values("at") as AnyFrame))
        : [];
    const field = ({ name, data }: NamedData): Field => ({
      name,
      value:
        data.type === "group"
          ? structOf(childrenOf(data).map(field))
          : cell(found[cellReader(data)(0) as number]),
    });
    return translating("pivot", () =>
      wrapPlan(summary.groups(tableOf("pivot", [...summary.keyFields(), ...layout.map(field)]))),
    );
  });
}

function pivotClause(grouped: GroupedPlan, args: readonly unknown[]): object {
  const columns = groupedBy("pivot", grouped.plan, args);
  if (columns.keys.length === 0)
    throw refusal("pivot", "no column was selected", 'For example: pivot("year")');
  const statistic =
    (verb: string) =>
    (...given: unknown[]) => {
      const cellsOf = (summary: Summary): Value => {
        const fields = statisticFields(summary, verb, given);
        if (fields.length === 1 && (given.length > 0 || verb === "count")) return fields[0].value;
        throw refusal(
          verb,
          "a pivot in SQL takes a statistic of one column",
          `Name it, as in ${verb}("price").`,
        );
      };
      return spread(grouped, columns, cellsOf, /^(count|sum)/.test(verb));
    };
  const steps = stepsOf("pivot", {
    ...verbsFor(STATISTIC_VERBS, statistic),
    aggregate(callback: unknown, options?: unknown) {
      if (options !== undefined)
        throw refusal("aggregate", "a pivot in SQL takes no options", "Use fillNulls afterwards.");
      return spread(grouped, columns, (summary) => aggregated(summary, callback), false);
    },
    groupBy: (...keys: unknown[]) => pivotClause(groupedBy("groupBy", grouped.plan, keys), args),
  });
  return refuseOthers(clause("pivot", steps), "a lazy pivot", [
    "inward",
    "sortColumns",
    "totals",
    "values",
    "matches",
    "frames",
  ]);
}

export const pivotVerbs: Verbs<GroupedPlan> = {
  pivot: (grouped, ...columns: unknown[]) => pivotClause(grouped, columns),
};
