import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";
import { assertClose } from "./close.mjs";

const table = readFileSync(new URL("numpy-table.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map(JSON.parse);

/** Asks for one statistic of the values in every form that it has. */
function everyForm(values, name, level, options) {
  const first = level === undefined ? [] : [level];
  const last = options === undefined ? [] : [options];
  const padded = [null, ...values];
  const df = dataFrameOf({
    x: padded,
    none: padded.map(() => null),
    key: padded.map(() => "k"),
    p: padded.map(() => "p"),
  });
  const mixedIn = df.concat(dataFrameOf({ x: [1000, -1000], key: ["other", "other"], p: ["p", "p"] }));
  const groups = mixedIn.groupBy("key");
  const pivot = groups.pivot("p");
  const wide = dataFrameOf(Object.fromEntries(padded.map((value, k) => [`c${k}`, [value]])));
  const rowVerb = name === "count" ? "rowCountValues" : `row${name[0].toUpperCase()}${name.slice(1)}`;
  return {
    column: df.x[name](...first, ...last),
    together: df[name](...first, "x", "none", ...last),
    perColumn: df[`${name}For`](...first, "x", ...last).x,
    acrossRow: wide[rowVerb](...first, ...last).get(0),
    groups: groups[name](...first, "x", ...last).x.get(0),
    groupsPerColumn: groups[`${name}For`](...first, "x", ...last).x.get(0),
    pivot: pivot[name](...first, "x", ...last).p.get(0),
    aggregate: groups.aggregate((g) => ({ r: g.x[name](...first, ...last) })).r.get(0),
    aggregateByName: groups.aggregate((g) => ({ r: g[name](...first, "x", ...last) })).r.get(0),
  };
}

function check(values, wanted, name, level, options) {
  for (const [form, found] of Object.entries(everyForm(values, name, level, options))) {
    assertClose(found, wanted, `${name} ${JSON.stringify(options)} as ${form} of ${values}`, 1e-13);
  }
}

test("every form of each statistic agrees with NumPy", () => {
  for (const { values, plain, population } of table) {
    for (const [name, wanted] of Object.entries(plain)) check(values, wanted, name);
    for (const [name, wanted] of Object.entries(population))
      check(values, wanted, name, undefined, { ddof: 0 });
  }
});

test("all thirteen quantile methods agree with NumPy to the last digit", () => {
  for (const { values, percents, percentiles } of table) {
    assert.equal(Object.keys(percentiles).length, 13);
    const { x } = dataFrameOf({ x: values });
    for (const [interpolation, wanted] of Object.entries(percentiles)) {
      assert.deepEqual(
        percents.map((p) => x.percentile(p, { interpolation })),
        wanted,
        `${interpolation} of ${values}`,
      );
      check(values, wanted, "percentile", percents, { interpolation });
      check(values, wanted.toReversed(), "quantile", percents.map((p) => p / 100).reverse(), {
        interpolation,
      });
    }
  }
});

test("corr and the rows found by a key agree with NumPy", () => {
  for (const { values, corrWithPosition, rows } of table) {
    const df = dataFrameOf({ x: values, i: [...values.keys()], key: values.map(() => 0) });
    const groups = df.groupBy("key");
    const found = [df.x.corr(df.i), df.corr("x", "i"), df.corr().i.get(0), groups.corr("x", "i").row(0).corr];
    assertClose(found, Array(4).fill(corrWithPosition), `corr of ${values}`);
    for (const [verb, wanted] of Object.entries(rows)) {
      const level = verb === "percentileBy" ? [70] : [];
      assert.equal(df[verb](...level, "x").i, wanted);
      assert.equal(df[verb](...level, (r) => r.x).i, wanted);
      assert.equal(
        df.i[verb](...level, (i) => values[i]),
        wanted,
      );
      assert.deepEqual(groups[verb](...level, "x").i.toArray(), [wanted]);
    }
  }
});

test("rolling windows agree with pandas", () => {
  for (const { values, rolling, centered } of table) {
    const { x } = dataFrameOf({ x: values });
    for (const [center, results] of [
      [false, rolling],
      [true, centered],
    ]) {
      for (const [name, wanted] of Object.entries(results)) {
        assertClose(
          x.rolling(4, { minValues: 2, center })[name]().toArray(),
          wanted,
          `${name} of ${values}`,
          1e-7,
        );
      }
    }
  }
});
