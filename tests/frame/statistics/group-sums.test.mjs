import assert from "node:assert/strict";
import { test } from "node:test";
import { makeData, Float64, Int32, makeVector, Table } from "apache-arrow";
import fc from "fast-check";
import { dataFrameOf, fromArrow } from "typeframe";

/** Arrow lets a null row hold any value. */
function withNulls(type, values, isNull) {
  const nullBitmap = new Uint8Array((values.length + 7) >> 3);
  values.forEach((_, i) => (nullBitmap[i >> 3] |= Number(!isNull[i]) << (i & 7)));
  return makeVector(makeData({ type, data: type.ArrayType.from(values), nullBitmap, length: values.length }));
}

test("what lies under a null counts in no group's sum, mean or count", async () => {
  const row = fc.record({ k: fc.nat(2), x: fc.integer(), isNull: fc.boolean() });
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 1, maxLength: 2500, size: "max" }),
    async (rows) => {
      const nulls = rows.map((r) => r.isNull);
      const table = new Table({
        k: makeVector(Int32Array.from(rows, (r) => r.k)),
        i: withNulls(
          new Int32(),
          rows.map((r) => r.x),
          nulls,
        ),
        f: withNulls(
          new Float64(),
          rows.map((r) => (r.isNull ? NaN : r.x / 4)),
          nulls,
        ),
      });
      const wanted = [...new Set(rows.map((r) => r.k))].map((k) => {
        const kept = rows.filter((r) => r.k === k && !r.isNull);
        const sum = kept.reduce((total, r) => total + r.x, 0);
        return { k, n: kept.length, i: sum, f: sum / 4, mean: kept.length > 0 ? sum / kept.length : null };
      });
      const found = (await fromArrow(table))
        .groupBy("k")
        .aggregate((g) => ({ n: g.i.count(), i: g.i.sum(), f: g.f.sum(), mean: g.i.mean() }));
      assert.deepEqual(found.toObjects(), wanted);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 40 });
});

test("a group's sum of ints stays exact when it passes 2^53 on its way", () => {
  const [half, big] = [4_500_000, 2 ** 31 - 1];
  const x = new Int32Array(2 * half + 1).fill(big, 0, half).fill(-big, half);
  x[half] = 1 - big;
  x[2 * half] = 7;
  const df = dataFrameOf({ x }).add("k", (_, i) => Number(i === 2 * half));
  assert.deepEqual(df.groupBy("k").sum("x").x.toArray(), [1, 7]);
});
