// The SQL of the charts' statistics. All three engines read it alike. Each works on a column `v`, whose nulls it skips.
import type { Aggregate } from "../../presentation/plot/types.js";

export const countWhere = (test: string): string => `count(CASE WHEN ${test} THEN 1 END)`;

/** Null counts as a value, as it is a category of a chart. */
export const countDistinct = (sql: string): string =>
  `count(DISTINCT ${sql}) + sign(${countWhere(`${sql} IS NULL`)})`;

/** Adds `k`, a row's position by `v` within its group, from 0, and `n`, the group's number of values. */
export function ranked(select: string, keys: string): string {
  const position = `row_number() OVER (PARTITION BY ${keys} ORDER BY v NULLS LAST) - 1`;
  return `SELECT t.*, ${position} AS k, count(v) OVER (PARTITION BY ${keys}) AS n FROM (${select}) AS t`;
}

/** An exact quantile of `ranked` rows, since Trino's own is approximate. `over` makes it a window function. */
export function quantile(level: 0.25 | 0.5 | 0.75, over: string = ""): string {
  const position = `((n - 1) * ${level}e0)`;
  const [low, high] = ["floor", "ceil"].map(
    (round) => `max(CASE WHEN k = ${round}${position} THEN v END)${over}`,
  );
  return `(${low} + (${high} - ${low}) * max(${position} - floor${position})${over})`;
}

/** The keys, and the aggregate as `v`. It is null for a group without values. */
export function aggregated(select: string, keys: string, aggregate: Aggregate): string {
  const named = {
    sum: "sum(v)",
    mean: "avg(v)",
    min: "min(v)",
    max: "max(v)",
    count: "nullif(count(v), 0)",
    median: quantile(0.5),
  };
  const from = aggregate === "median" ? ranked(select, keys) : select;
  return `SELECT ${keys}, CAST(${named[aggregate]} AS DOUBLE PRECISION) AS v FROM (${from}) AS t GROUP BY ${keys}`;
}
