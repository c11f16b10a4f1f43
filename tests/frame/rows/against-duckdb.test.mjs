import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, desc } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { frameOf, KEY_KINDS, randomRows, sqlTypes } from "../../support/random-rows.mjs";

const db = await openDuckDB();
after(() => db.close());

const tables = fc
  .array(fc.constantFrom(...KEY_KINDS), { minLength: 1, maxLength: 4 })
  .map((kinds) => Object.fromEntries(kinds.map((kind, k) => [`k${k}`, kind])))
  .chain((kinds) => fc.tuple(fc.constant(kinds), randomRows(kinds, 120)));

const positions = async (sql) => (await db.query(sql)).map(({ row }) => row);

test("sortBy agrees with DuckDB", async () => {
  const directions = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(tables, directions, async ([kinds, rows], down) => {
    await db.load("t", sqlTypes(kinds), rows);
    const names = Object.keys(kinds);
    const order = names.map((name, k) => `${name} ${down[k] ? "desc" : "asc"} nulls last`);
    const df = frameOf(kinds, rows);
    const sorted = df.sortBy(...names.map((name, k) => (down[k] ? desc(name) : name)));
    assert.deepEqual(
      sorted.col("row").toArray(),
      await positions(`select row from t order by ${order}, row`),
    );
    assert.deepEqual(sorted.schema(), df.schema());
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
});

test("distinct and distinctBy agree with DuckDB", async () => {
  const property = fc.asyncProperty(tables, async ([kinds, rows]) => {
    await db.load("t", sqlTypes(kinds), rows);
    const names = Object.keys(kinds);
    const firsts = await positions(`select min(row) as row from t group by ${names} order by 1`);
    const df = frameOf(kinds, rows);
    assert.deepEqual(
      df
        .distinctBy(...names)
        .col("row")
        .toArray(),
      firsts,
    );
    assert.deepEqual(
      df.distinct(...names).toObjects(),
      firsts.map((i) => rows[i]).map(({ row: _, ...keys }) => keys),
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 150 });
});

test("large columns of any spread sort and deduplicate as plain arrays do", () => {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const makers = [
    () => random(),
    () => Math.exp(random() * 1400 - 700) * (random() < 0.5 ? -1 : 1),
    () => (random() < 0.001 ? 1e300 : Math.floor(random() * 5000) * 5e-324),
    () => Math.floor(random() * 4e9) - 2e9,
    () => `id${Math.floor(random() * 30_000)}`,
    () => BigInt(Math.floor(random() * 50_000)) * 2n ** 40n,
  ];
  for (const make of makers) {
    const values = Array.from({ length: 60_000 }, make);
    const df = dataFrameOf({ values, i: values.keys() });
    const expected = [...values.keys()].sort((a, b) =>
      values[a] < values[b] ? -1 : +(values[a] > values[b]),
    );
    assert.deepEqual(df.sortBy("values").i.toArray(), expected, String(make));
    assert.deepEqual(df.values.distinct().toArray(), [...new Set(values)], String(make));
  }
});
