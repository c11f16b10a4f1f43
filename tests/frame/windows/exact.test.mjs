import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf } from "typeframe";

const least = (all) => all.reduce((a, b) => (b < a ? b : a));
const greatest = (all) => all.reduce((a, b) => (b > a ? b : a));
const total = (all) => all.reduce((a, b) => a + b);
const count = (all) => all.filter(Boolean).length;
const kinds = [
  [fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), { min: least, max: greatest, sum: total }],
  [fc.bigInt(-99n, 99n), { min: least, sum: total, mean: (all) => Number(total(all)) / all.length }],
  [fc.constantFrom("a", "b", "ab", "c"), { min: least, max: greatest }],
  [fc.boolean(), { min: least, max: greatest, sum: count, mean: (all) => count(all) / all.length }],
];

test("windows over bigints, text and booleans equal a plain loop, within groups too", () => {
  for (const [cell, statistics] of kinds) {
    const rows = fc.array(fc.tuple(fc.nat(2), fc.option(cell)), { maxLength: 25 });
    const check = (first, more, size) => {
      const all = [[0, first], ...more];
      const df = dataFrameOf({ k: all.map(([k]) => k), v: all.map(([, v]) => v) });
      for (const [name, statistic] of Object.entries(statistics)) {
        const expected = all.map(([key], i) => {
          const window = all.filter(([k], j) => k === key && j <= i).slice(-size);
          const values = window.map(([, v]) => v).filter((v) => v !== null);
          return values.length > 0 ? statistic(values) : null;
        });
        assert.deepEqual(df.groupBy("k").rolling(size, { minValues: 1 })[name]("v").v.toArray(), expected);
      }
    };
    fc.assert(fc.property(cell, rows, fc.integer({ min: 1, max: 6 }), check), { seed: 7, numRuns: 60 });
  }
});
