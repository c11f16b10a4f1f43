// Verbs that look at other rows: running totals, shifts, ranks and rolling statistics.
import { requireSpan } from "../../time/duration.js";
import { resultSchema } from "../../verbs/basics/result-schema.js";
import { clause } from "../../verbs/columns/clause.js";
import { prepareStatistic, type StatisticName } from "../../verbs/statistics/catalogue.js";
import { type Options, splitArguments } from "../../verbs/statistics/settings.js";
import type { Need } from "../../verbs/statistics/suitability.js";
import { onNumbers } from "../callbacks/numbers.js";
import { presentNumber } from "../callbacks/operand.js";
import { requireTerm, schemaOfFields } from "../plan/fields.js";
import { type OrderKey, over, type Plan, requireOrder } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { masked, statisticOf, total } from "../plan/statistics.js";
import { type Aggregator, type GroupedPlan, Summary } from "../plan/summary.js";
import { cast, choose, like, literal, requirePlain, type Term, termOf } from "../sql/term.js";
import { isPresent, negate, testNaN } from "../sql/tests.js";
import { millisOf } from "../sql/times.js";
import { refusal } from "../sql/untranslatable.js";
import { refuseOthers } from "./absent.js";
import { withFields } from "./columns.js";
import { stepsOf, type Verbs, verbsFor } from "./methods.js";

type Compute = (summary: Summary, term: Term, options: Options) => Term;

/** Calls methods in turn on a frame without rows, for memory's checks of their arguments. */
function check({ plan }: GroupedPlan, ...calls: readonly (readonly [string, readonly unknown[]])[]): void {
  const call = (owner: object, [name, args]: (typeof calls)[number]): object =>
    Reflect.apply(Reflect.get(owner, name), owner, args);
  resultSchema([schemaOfFields(plan.fields)], (frame) => calls.reduce(call, frame) as typeof frame);
}

function windowed(
  verb: string,
  grouped: GroupedPlan,
  need: Need,
  args: readonly unknown[],
  compute: Compute,
): Plan {
  if (grouped.isReal)
    throw refusal(verb, "SQL has no windows within periods", "Aggregate the periods first.");
  const summary = new Summary(grouped);
  const [selection, options] = splitArguments(
    args.map((arg) => (typeof arg === "number" ? { by: arg } : arg)),
  );
  const standIn = new StandIn(verb, summary.grouped.plan.fields);
  const results = standIn
    .suitable(need, selection, grouped.keyPaths)
    .map(({ path, term }) => ({ path, value: compute(summary, term, options) }));
  const { into } = options;
  const fields =
    typeof into === "string"
      ? standIn.inserted([], [{ name: into, value: results[0].value }])
      : standIn.replaced(results);
  return withFields(summary.rows(), fields);
}

function shifted(verb: string, summary: Summary, term: Term, by: number): Term {
  const call = `${by < 0 ? "lead" : "lag"}(${term.sql}, ${Math.abs(by)})`;
  return like(term, summary.window(call, requireOrder(verb, summary.grouped.plan)), true);
}

const shifting =
  (verb: string, sign: number): Compute =>
  (summary, term, { by = 1, fill }) => {
    const [value, there] = [term, termOf("1", "int")].map(
      (each) => (each === term || fill != null) && shifted(verb, summary, each, sign * (by as number)),
    ) as Term[];
    return there
      ? choose(
          summary.dialect,
          isPresent(there),
          { ...value, nullable: term.nullable },
          literal(summary.dialect, fill),
        )
      : value;
  };

const running =
  (verb: string, name: "sum" | "min" | "max"): Compute =>
  (summary, term, { skipNaN }) => {
    const { dialect } = summary;
    const aggregate: Aggregator = (call) =>
      summary.window(call, requireOrder(verb, summary.grouped.plan), "ROWS UNBOUNDED PRECEDING");
    const isNaN = skipNaN ? testNaN(dialect, term) : "FALSE";
    const result =
      name === "sum"
        ? total(dialect, masked(term, negate(isNaN)), aggregate)
        : statisticOf(summary, prepareStatistic(verb, name, { skipNaN }), term, aggregate);
    const own = masked(isNaN === "FALSE" ? result : choose(dialect, isNaN, term, result), isPresent(term));
    return { ...own, nullable: term.nullable };
  };

const difference: Compute = (summary, term, { by = 1 }) => {
  const other = shifted("diff", summary, term, by as number);
  if (term.type === "bigint") return like(other, `(${term.sql} - ${other.sql})`);
  return onNumbers(
    summary.dialect,
    "-",
    presentNumber(summary.dialect, term),
    presentNumber(summary.dialect, other),
  );
};

const rank: Compute = (summary, term, { method = "min", descending }) => {
  const order: OrderKey[] = [{ term: requirePlain(term), descending: Boolean(descending) }];
  const ranks: Record<string, () => string> = {
    min: () => summary.window("rank()", order),
    max: () => summary.window("count(*)", order),
    dense: () => summary.window("dense_rank()", order),
    ordinal: () => summary.window("row_number()", [...order, ...requireOrder("rank", summary.grouped.plan)]),
    average: () => `(${cast(summary.dialect, `${ranks.min()} + ${ranks.max()}`, "float")} / 2)`,
  };
  return masked(termOf(ranks[method as string](), method === "average" ? "float" : "int"), isPresent(term));
};

const VERBS: Readonly<Record<string, readonly [Need, Compute]>> = {
  cumSum: ["addends", running("cumSum", "sum")],
  cumMin: ["order", running("cumMin", "min")],
  cumMax: ["order", running("cumMax", "max")],
  lag: ["nothing", shifting("lag", 1)],
  lead: ["nothing", shifting("lead", -1)],
  diff: ["numbers or dates", difference],
  rank: ["order", rank],
};

/** A rolling window's OVER clause, and the test for the rows that have a window. */
function reachOf(summary: Summary, size: number | string, { by, center, zone }: Options): [string, string] {
  const { dialect, keyTerms, grouped } = summary;
  if (typeof size === "number") {
    const after = center ? Math.floor((size - 1) / 2) : 0;
    return [
      over(
        dialect,
        keyTerms,
        requireOrder("rolling", grouped.plan),
        `ROWS BETWEEN ${size - 1 - after} PRECEDING AND ${after} FOLLOWING`,
      ),
      "TRUE",
    ];
  }
  const span = requireSpan("rolling", size);
  if (span.measure === "months" || zone !== undefined)
    throw refusal("rolling", "a window in SQL has a fixed length, without months or a zone");
  const [{ value, path }] = new StandIn("rolling", grouped.plan.fields).select(by);
  const time = requireTerm(value, path);
  const order = [{ term: termOf(millisOf(dialect, time), "bigint", time) }];
  return [
    over(dialect, keyTerms, order, `RANGE BETWEEN ${span.length - 1} PRECEDING AND CURRENT ROW`),
    isPresent(time),
  ];
}

function rolling(grouped: GroupedPlan, size: number | string, given?: Options): object {
  const least = (given?.minValues ?? (typeof size === "number" ? size : 1)) as number;
  const step =
    (name: StatisticName) =>
    (...args: unknown[]) => {
      check(grouped, ["rolling", [size, given]], [name, args]);
      const statistic = prepareStatistic("rolling", name, splitArguments(args)[1], undefined, ["into"]);
      return windowed("rolling", grouped, statistic.need, args, (summary, term) => {
        const { dialect } = summary;
        const [reach, hasWindow] = reachOf(summary, size, given ?? {});
        const isDouble = term.type === "float" && !term.isExact;
        const aggregate: Aggregator = (call) =>
          summary.column(
            isDouble && call.startsWith("sum(") ? dialect.slidingSum(call.slice(4, -1), reach) : call + reach,
          );
        const result = masked(statisticOf(summary, statistic, term, aggregate), hasWindow);
        if (name === "count") return result;
        const counted = statistic.settings.skipNaN ? masked(term, negate(testNaN(dialect, term))) : term;
        return masked(result, `${aggregate(`count(${counted.sql})`)} >= ${least}`);
      });
    };
  const steps = stepsOf(
    "rolling",
    verbsFor(["count", "sum", "mean", "std", "variance", "min", "max"] as const, step),
  );
  return refuseOthers(clause("rolling", steps), "a window in SQL", [
    "countDistinct",
    "median",
    "percentile",
    "quantile",
    "map",
  ]);
}

export const windowVerbs: Verbs<GroupedPlan> = {
  ...verbsFor(Object.keys(VERBS), (verb) => (grouped: GroupedPlan, ...args: unknown[]) => {
    check(grouped, [verb, args]);
    return windowed(verb, grouped, VERBS[verb][0], args, VERBS[verb][1]);
  }),
  rolling,
};
