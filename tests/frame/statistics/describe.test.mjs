import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { columnOf, dataFrameOf, toDataFrame } from "typeframe";

const df = toDataFrame([
  { name: "b", info: { age: 1 }, orders: [{ total: 5n }, { total: 7n }], tags: ["x"] },
  { name: "a", info: { age: 5 }, orders: [], tags: ["x"] },
  { name: "a", info: { age: 3 }, orders: [], tags: [] },
  { name: null, info: { age: null }, orders: [], tags: null },
]);

test("describe has a row for each leaf column at any depth", () => {
  const described = df.describe();
  assert.equal(
    described.columnNames().join(),
    "name,path,type,count,unique,nulls,top,freq,mean,std,min,p25,median,p75,max",
  );
  assert.deepEqual(described.toObjects().map(Object.values), [
    ["name", ["name"], "string?", 3, 2, 1, "a", 2, null, null, "a", "a", "a", "a", "b"],
    ["age", ["info", "age"], "int?", 3, 3, 1, 1, 1, 3, 2, 1, 2, 3, 4, 5],
    ["total", ["orders", "total"], "bigint", 2, 2, 0, 5n, 1, 6, Math.SQRT2, 5n, 5.5, 6, 6.5, 7n],
    ["tags", ["tags"], "list<string>?", 3, 2, 1, ["x"], 2, null, null, null, null, null, null, null],
  ]);
});

test("describe takes columns, a column and groups", () => {
  assert.deepEqual(df.describe("info").toObjects(), df.info.age.describe().toObjects());
  const byName = df.groupBy("name").describe((c) => c.info.age);
  assert.deepEqual(
    byName.map((r) => [r.name, r.description.row(0).mean]),
    [
      ["b", 1],
      ["a", 4],
      [null, null],
    ],
  );
});

test("describe has the same columns when there is nothing to describe", () => {
  assert.deepEqual(toDataFrame([]).describe().columnNames(), df.describe().columnNames());
  assert.deepEqual(df.head(0).describe().col("count").toArray(), [0, 0, 0, 0]);
});

test("big integers that cannot be interpolated give their lower middle", () => {
  assert.equal(
    columnOf(2n ** 60n + 1n, 2n ** 60n + 2n)
      .describe()
      .row(0).median,
    2n ** 60n + 1n,
  );
});

test("describe never throws", () => {
  const refusing = () => ({ compareTo: () => assert.fail("no order") });
  const odd = [refusing(), refusing()];
  assert.equal(dataFrameOf({ odd }).describe().row(0).min, null);
  const values = fc.oneof(
    fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
      maxDepth: 2,
    }),
    fc.date({ noInvalidDate: true }),
    fc.constantFrom(Symbol("s"), () => 1, ...odd, df),
  );
  const property = fc.property(fc.array(values, { maxLength: 4 }), (cells) => {
    for (const row of dataFrameOf({ x: cells, y: cells.map(() => 1) }).describe())
      assert.ok(row.unique <= row.count);
  });
  fc.assert(property, { seed: 4, numRuns: 400 });
});
