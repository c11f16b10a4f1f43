// What a callback can do with its group in SQL.
import {
  DEFINITIONS,
  prepareCall,
  prepareStatistic,
  type StatisticName,
} from "../../verbs/statistics/catalogue.js";
import { requireTerm, type Value } from "../plan/fields.js";
import { type OrderKey, requireOrder, reversed } from "../plan/plan.js";
import { StandIn } from "../plan/stand-in.js";
import { countWhere, extreme, masked, statisticOf } from "../plan/statistics.js";
import type { Aggregator, Summary } from "../plan/summary.js";
import { canBeNaN, type Term } from "../sql/term.js";
import { allOf, isNull, isPresent, negate } from "../sql/tests.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { booleanOf } from "./operand.js";

/** The rows of a group that pass a test, as a frame or a column; or the one row that does. */
export interface Rows {
  readonly kind: "rows" | "row";
  readonly value: Value;
  readonly test: string;
}

export type Part = Rows | { readonly kind: "term"; readonly make: (aggregate: Aggregator) => Term };

/** The arguments of a method. A callback among them is applied to a row or a cell. */
export interface Arguments {
  isCallback(k: number): boolean;
  values(from?: number): unknown[];
  test(k: number, cell: Value): string;
  term(k: number, cell: Value): Term;
}

const counted = (test: string): Part => ({ kind: "term", make: (aggregate) => countWhere(test, aggregate) });

function oneRow({ dialect }: Summary, value: Value, test: string): Part {
  if (value.type === "group") return { kind: "row", value, test };
  return { kind: "term", make: (aggregate) => extreme(dialect, "max", masked(value, test), aggregate) };
}

/** `rows.name`. `column` is the column of that name, if there is one. */
export function groupMember(
  summary: Summary,
  { kind, value, test }: Rows,
  name: string,
  column?: Value,
): Part {
  if (kind === "rows" && name === (value.type === "group" ? "rowCount" : "length")) return counted(test);
  if (kind === "rows" && name === "nullCount" && value.type !== "group")
    return counted(allOf([test, isNull(value)]));
  if (!column) throw new Untranslatable(`there is no column ${JSON.stringify(name)}`);
  return kind === "row" ? oneRow(summary, column, test) : { kind, value: column, test };
}

/** The test for the first `count` rows of each group, among those that pass `test`. */
export function leading(
  summary: Summary,
  order: readonly OrderKey[],
  test: string,
  count: number = 1,
): string {
  const position = summary.window("row_number()", order, "", test === "TRUE" ? [] : [booleanOf(test)]);
  return allOf([test, `(${position} <= ${count})`]);
}

function statistic(summary: Summary, { value, test }: Rows, verb: string, args: Arguments): Part {
  const name = verb.replace(/Of$/, "") as StatisticName;
  const isOnColumn = value.type !== "group" || name !== verb;
  const own = name !== verb ? args.term(0, value) : value;
  const call = prepareCall(verb, name, args.values(name !== verb ? 1 : 0));
  if (name === "count" && !isOnColumn && call.selection.length === 0) return counted(test);
  const standIn = new StandIn(verb, own.type === "group" ? own.fields : [{ name: "value", value: own }]);
  const selection = isOnColumn ? ["value"] : call.selection;
  const columns = standIn.suitable(call.statistic.need, selection);
  if (columns.length !== 1 || selection.length === 0)
    throw new Untranslatable(`in SQL, ${verb} takes one column`);
  const term = masked(columns[0].term, test);
  return { kind: "term", make: (aggregate) => statisticOf(summary, call.statistic, term, aggregate) };
}

/** The order and the test that put first the row with the least or greatest key. A NaN wins, as it does in `max`. */
function byKey(summary: Summary, verb: string, key: Term, options: unknown): [OrderKey[], string] {
  const { skipNaN } = prepareStatistic(verb, "min", options).settings;
  const isNaN = canBeNaN(key) ? summary.dialect.isNaN(key.sql) : "FALSE";
  const nanFirst = canBeNaN(key) ? [{ term: booleanOf(isNaN), descending: true }] : [];
  const order = [...nanFirst, { term: key, descending: verb === "maxBy" }, ...summary.grouped.plan.order];
  return [order, allOf([isPresent(key), skipNaN && negate(isNaN)])];
}

/** `rows.name(...args)` */
export function groupMethod(summary: Summary, rows: Rows, name: string, args: Arguments): Part {
  const { value, test } = rows;
  const passing = (): string => allOf([test, args.isCallback(0) && args.test(0, value)]);
  if (name === "filter" && args.isCallback(0)) return { ...rows, test: passing() };
  if (name === "drop" && args.isCallback(0))
    return { ...rows, test: allOf([test, negate(args.test(0, value))]) };
  if (name === "count" && args.isCallback(0)) return counted(passing());
  if (Object.hasOwn(DEFINITIONS, name.replace(/Of$/, ""))) return statistic(summary, rows, name, args);
  if (/^(first|last)(OrNull)?$/.test(name)) {
    const order = requireOrder(name, summary.grouped.plan);
    return oneRow(
      summary,
      value,
      leading(summary, name.startsWith("last") ? reversed(order) : order, passing()),
    );
  }
  if (value.type === "group" && ["col", "minBy", "maxBy"].includes(name)) {
    const column = args.isCallback(0)
      ? undefined
      : new StandIn(name, value.fields).select(args.values()[0])[0];
    if (name === "col" && column) return { ...rows, value: column.value };
    const [order, hasKey] = byKey(
      summary,
      name,
      column ? requireTerm(column.value, column.path) : args.term(0, value),
      args.values(1)[0],
    );
    return oneRow(summary, value, leading(summary, order, allOf([test, hasKey])));
  }
  throw new Untranslatable(`a group in SQL has no ${name}`);
}
