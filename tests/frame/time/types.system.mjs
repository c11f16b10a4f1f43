import assert from "node:assert/strict";
import { test } from "node:test";
import { assertTypes, errorOf } from "../../support/types.mjs";

const SETUP = `
  const df = null! as DataFrame<{ at: Date; key: string; n: number }>;
  const quotes = null! as DataFrame<{ at: Date; key: string; bid: number }>;
  const nested = null! as DataFrame<{ id: number; log: { at: Date | null; n: number | null; s: string } }>;
  const [date, maybe] = null! as [Date, Date | null];`;

test("dt gives null only where it may get null", () =>
  assertTypes(SETUP, {
    "dt.year(date)": "number",
    "dt.floor(maybe, 'day')": "Date | null",
    "dt.diff(date, date, 'day')": "number",
    "dt.diff(date, maybe, 'day')": "number | null",
    "dt.same(maybe, date)": "boolean | null",
    "dt.parse('x', 'yyyy')": "Date",
    "df.add('m', r => dt.format(r.at, 'MM')).m": "DataColumn<string>",
  }));

test("the verbs' results are typed", () =>
  assertTypes(SETUP, {
    "df.resample('at', 'day').sum('n')": "DataFrame<{ at: Date; n: number }>",
    "df.resample('at', 'day').mean('n')": "DataFrame<{ at: Date; n: number | null }>",
    "df.resample('at', 'day').filter(() => true).maxFor('n')": "DataFrame<{ at: Date; n: number | null }>",
    "df.groupBy('key').resample('at', 'day').count()": "DataFrame<{ key: string; at: Date; count: number }>",
    "nested.resample(c => c.log.at, 'day').keys()": "DataFrame<{ at: Date | null }>",
    "df.rolling('3 days', { by: 'at' }).mean('n', { into: 'm' })":
      "DataFrame<{ at: Date; key: string; n: number; m: number | null }>",
    "df.complete('at', 'day')": "DataFrame<{ at: Date; key: string | null; n: number | null }>",
    "df.groupBy('key').complete('at', 'day')": "DataFrame<{ at: Date; key: string; n: number | null }>",
    "nested.complete(c => c.log.at, 'day')":
      "DataFrame<{ id: number | null; log: { at: Date | null; n: number | null; s: string | null } }>",
    "nested.interpolate(c => c.log.n, { by: c => c.log.at })": "typeof nested",
    "df.fillNulls('n').interpolate({ by: 'at' })": "typeof df",
    "df.asofJoin(quotes, 'at')":
      "DataFrame<{ at: Date; key: string; n: number; key1: string | null; bid: number | null }>",
    "df.asofJoin(quotes, 'at', { by: 'key', tolerance: '5 minutes' })":
      "DataFrame<{ at: Date; key: string; n: number; bid: number | null }>",
    "df.asofJoin(quotes, c => c.at, { by: ['key'] })":
      "DataFrame<{ at: Date; key: string; n: number; bid: number | null }>",
    "df.groupBy('key').asofJoin(quotes, { left: 'at', right: 'at' })":
      "DataFrame<{ at: Date; key: string; n: number; at1: Date | null; bid: number | null }>",
  }));

test("a column of the wrong type does not compile", () => {
  for (const code of [
    "df.resample('key', 'day')",
    "df.rolling('3 days', { by: 'n' })",
    "df.interpolate('key')",
    "df.fillNulls('key').interpolate()",
    "df.asofJoin(quotes, 'n')",
    "dt.year('2024')",
  ])
    assert.match(errorOf(code, SETUP), /not assignable|No overload/, code);
});
