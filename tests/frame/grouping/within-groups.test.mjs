import assert from "node:assert/strict";
import { after, test } from "node:test";
import { columnOf, dataFrameOf, desc, toDataFrame } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { sqlTypes } from "../../support/random-rows.mjs";
import { assertTypes } from "../../support/types.mjs";
import { resultSchema } from "../../../dist/frame/verbs/basics/result-schema.js";

const db = await openDuckDB();
after(() => db.close());

let state = 7;
const below = (n) => (state = (state * 48271) % 2147483647) % n;

/** Loads the same rows into a frame and into the table t. */
async function table(length, groups) {
  const rows = Array.from({ length }, (_, row) => ({
    row,
    k: below(9) === 0 ? null : `k${below(groups)}`,
    p: 8 + below(4),
    n: 1 + below(50),
    v: below(3) === 0 ? null : below(100),
  }));
  await db.load("t", sqlTypes({ k: "string", p: "int", n: "int", v: "int" }), rows);
  return toDataFrame(rows);
}
const column = async (sql) => (await db.query(`select ${sql} as x from t order by row`)).map(({ x }) => x);
const rowsOf = async (sql) => (await db.query(sql)).map(({ row }) => row);

for (const [length, groups] of [
  [60, 12],
  [6000, 900],
]) {
  test(`work within groups agrees with DuckDB's windows on ${length} rows`, async () => {
    const df = await table(length, groups);
    const byK = df.groupBy("k");
    const [all, upTo] = ["over (partition by k)", "over (partition by k order by row)"];
    const cases = [
      [byK.add("x", (r, g) => r.n / g.n.sum()).x, `n / sum(n) ${all}`],
      [byK.add({ x: (r, g, i) => g.rowCount - i }).x, `(count(*) ${all} - row_number() ${upTo} + 1)::int`],
      [byK.add(["in", "x"], (r, g) => r.n - g.first().n).in.x, `n - first(n) ${upTo}`],
      [
        byK.add("x", (r, g) => g.count((o) => o.n > r.n)).x,
        "(select count(*) from t o where o.k is not distinct from t.k and o.n > t.n)::int",
      ],
      [byK.fillNulls("v").forward().v, `last(v ignore nulls) ${upTo}`],
      [byK.fillNulls("v").backward().v, "last(v ignore nulls) over (partition by k order by row desc)"],
      [byK.fillNulls("v").perCol((v) => v.mean()).v, `coalesce(v, avg(v) ${all})`],
      [byK.fillNA("v").with((r, g) => r.n + g.n.max()).v, `coalesce(v, n + max(n) ${all})`],
      [byK.fillNulls("v").with(0).v, "coalesce(v, 0)"],
    ];
    for (const [actual, sql] of cases) assert.deepEqual(actual.toArray(), await column(sql), sql);
    const ids = (frame) => frame.col("row").toArray();
    const above = await rowsOf(`select row from t qualify n > avg(n) ${all} order by row`);
    assert.deepEqual(ids(byK.filterRows((r, g) => r.n > g.n.mean())), above);
    const each = (pick) =>
      rowsOf(`select ${pick} as row from t group by k having ${pick} is not null order by min(t.row)`);
    assert.deepEqual(ids(byK.first()), await each("min(t.row)"));
    assert.deepEqual(ids(byK.last()), await each("max(t.row)"));
    assert.deepEqual(ids(byK.last((r) => r.n > 40)), await each("max(t.row) filter (n > 40)"));
    const lasts = await rowsOf("select max(row) as row from t group by k, p order by 1");
    assert.deepEqual(ids(df.distinctBy("k", "p", { keep: "last" })), lasts);
  });
}

test("interpolation stays in its group, and a callback's error names its row", () => {
  const df = dataFrameOf({ k: [..."abababa"], v: [1, null, null, 10, 5, 20, null] });
  assert.deepEqual(df.groupBy("k").fillNulls("v").interpolate().v.toArray(), [1, null, 3, 10, 5, 20, null]);
  assert.throws(
    () => df.groupBy("k").add("x", (r, g) => r.v.toFixed(g.rowCount)),
    /add: the callback threw at row 1/,
  );
  assert.deepEqual(
    df
      .head(0)
      .groupBy("k")
      .add("x", (r, g) => g.v.mean())
      .columnNames(),
    ["k", "v", "x"],
  );
});

test("sample draws evenly from each group", () => {
  const df = dataFrameOf({ k: [..."aabaaca"], id: [0, 1, 2, 3, 4, 5, 6] });
  const counts = new Array(7).fill(0);
  for (let seed = 0; seed < 1000; seed++) {
    const drawn = df.groupBy("k").sample(2, { seed });
    assert.deepEqual([drawn.k.toArray().join(""), drawn.id.countDistinct()], ["aabc", 4]);
    for (const id of drawn.id) counts[id]++;
  }
  for (const id of [0, 1, 3, 4, 6]) assert.ok(Math.abs(counts[id] - 400) < 60, `${counts}`);
  assert.equal(df.groupBy("k").sample(3, { replace: true }).k.toArray().join(""), "aaabbbccc");
});

test("a pivot's totals agree with DuckDB's cube", async () => {
  const df = (await table(300, 5)).dropNulls("k");
  const wide = df.groupBy("k").pivot("p").sortColumns().totals().median("v");
  assert.deepEqual(wide.columnNames(), ["k", "8", "9", "10", "11", "Total"]);
  assert.equal(wide.last().k, "Total");
  const cube = await db.query(`select coalesce(k, 'Total') k, coalesce(p::varchar, 'Total') p, median(v) m
    from t where t.k is not null group by cube (t.k, t.p)`);
  assert.equal(cube.length, wide.rowCount * 5);
  for (const { k, p, m } of cube) assert.equal(wide.single((r) => r.k === k)[p], m, `${k} ${p}`);
  const counts = df.pivot("p").sortColumns({ descending: true }).totals({ name: "All" }).count();
  assert.deepEqual(
    [counts.columnNames(), counts.All.toArray()],
    [["11", "10", "9", "8", "All"], [df.rowCount]],
  );
  assert.throws(() => df.pivot("k").totals({ name: "k1" }).count(), /already has a column "k1"/);
  assert.throws(() => df.pivot("k").totals().groupBy("p"), /cannot follow totals/);
});

test("cut gives the bins of pandas' cut and qcut", () => {
  const values = columnOf(-1, 0, 17.5, 18, 65, null, NaN);
  assert.deepEqual(values.cut([0, 18, 65]).toArray(), [
    null,
    "[0, 18)",
    "[0, 18)",
    "[18, 65)",
    null,
    null,
    null,
  ]);
  const right = values.cut([0, 18, Infinity], { closed: "right", labels: ["young", "old"] });
  assert.deepEqual(right.toArray(), [null, null, "young", "young", "old", null, null]);
  const five = columnOf(5, 1, 4, 2, 3, null);
  assert.deepEqual(five.cut({ quantiles: 2 }).toArray(), [
    "[3, 5]",
    "[1, 3)",
    "[3, 5]",
    "[1, 3)",
    "[3, 5]",
    null,
  ]);
  const thirds = five.cut({ quantiles: 3, closed: "right" }).toArray();
  assert.deepEqual(thirds.slice(0, 5), [
    "(3.667, 5]",
    "[1, 2.333]",
    "(3.667, 5]",
    "[1, 2.333]",
    "(2.333, 3.667]",
  ]);
  assert.deepEqual(columnOf(1, 1, 1).cut({ quantiles: 4 }).toArray(), ["[1, 1]", "[1, 1]", "[1, 1]"]);
  assert.deepEqual(
    five
      .filter((v) => v === null)
      .cut({ quantiles: 2, labels: ["a", "b"] })
      .toArray(),
    [null],
  );
  const days = columnOf(new Date("2024-01-31"), new Date("2023-01-01"));
  assert.deepEqual(days.cut([new Date("2024-01-01"), Infinity]).toArray(), ["[2024-01-01, Infinity)", null]);
  assert.throws(() => five.cut([3, 1]), /must rise, but 1 follows 3/);
  assert.throws(() => five.cut(4), /cut\(\{ quantiles: 4 \}\)/);
  assert.throws(() => five.cut([1, 2, 3], { labels: ["a"] }), /2 different texts/);
  assert.throws(() => columnOf(1, 1, 1, 2).cut({ quantiles: 2, labels: ["a", "b"] }), /both 1/);
  assert.throws(() => columnOf("a").cut([0, 1]), /needs numbers or dates/);
});

test("bins keep their order through verbs, groups, pivots and charts", () => {
  const base = dataFrameOf({ age: [70, 5, 30, 40, null], city: [..."baaba"] });
  const order = ["young", "adult", "senior"];
  const df = base.add("bin", base.age.cut([0, 18, 65, Infinity], { labels: order }));
  const known = df.dropNulls();
  const frames = [
    known,
    known.reverse().rename("age").into("years"),
    known.tail(2).concat(known.head(2)),
    dataFrameOf({ city: ["a", "b"] }).join(known, "city"),
    known
      .select("bin")
      .add("x", (r) => r.bin)
      .select("x")
      .rename("x")
      .into("bin"),
    known.groupBy("bin").count().reverse(),
    known.groupBy("age").aggregate((g) => ({ bin: g.first().bin })),
  ];
  for (const frame of frames) assert.deepEqual(frame.sortBy("bin").bin.distinct().toArray(), order);
  assert.deepEqual(df.sortBy(desc("bin")).bin.distinct().toArray(), [...order.toReversed(), null]);
  assert.deepEqual(df.fillNulls("bin").with("?").sortBy("bin").bin.distinct().toArray(), [...order, "?"]);
  assert.deepEqual([df.bin.min(), df.bin.max()], ["young", "senior"]);
  assert.deepEqual(df.groupBy("bin").sum("age").age.toArray(), [5, 70, 70, 0]);
  assert.equal(
    known
      .groupBy("city", "bin")
      .keys()
      .map((r) => r.city + r.bin[0])
      .join(),
    "ba,bs,ay,aa",
  );
  assert.deepEqual(known.groupBy("city").pivot("bin").count().columnNames(), ["city", ...order]);
  const charts = [
    known.plot.bar({ x: "bin" }),
    known.plot.box({ x: "bin", y: "age" }),
    known.plot.scatter({ x: "age", y: "age", color: "bin" }),
  ];
  for (const chart of charts)
    assert.ok(JSON.stringify(chart.spec).includes(`"domain":${JSON.stringify(order)}`));
});

test("shares, rows by position, and rows while a test holds", () => {
  const df = dataFrameOf({ k: [..."abaa"], n: [1, 2, 9, 3] });
  assert.deepEqual(df.valueCounts("k", { normalize: true }).toObjects(), [
    { k: "a", count: 3, share: 0.75 },
    { k: "b", count: 1, share: 0.25 },
  ]);
  assert.deepEqual(df.getRows([2, -1, 2, 0]).n.toArray(), [9, 3, 9, 1]);
  assert.throws(() => df.getRows([4]), /no row at position 4\nThe frame has 4 rows/);
  assert.deepEqual(df.takeWhile((r) => r.n < 5).n.toArray(), [1, 2]);
  assert.deepEqual(df.dropWhile((r) => r.n < 5).n.toArray(), [9, 3]);
});

test("work within groups is typed", () => {
  const setup = `const df = null! as DataFrame<{ k: number; v: number | null }>; const byK = df.groupBy("k");`;
  assertTypes(setup, {
    [`byK.add("x", (r, g) => r.k / g.k.max())`]: "DataFrame<{ k: number; v: number | null; x: number }>",
    [`byK.add({ x: (r, g, i) => i > 0, y: (r, g) => g.v.max() })`]:
      "DataFrame<{ k: number; v: number | null; x: boolean; y: number | null }>",
    [`byK.fillNulls("v").with((r, g) => g.k.mean())`]: "DataFrame<{ k: number; v: number }>",
    [`byK.fillNulls("v").perCol(v => v.mean())`]: "typeof df",
    [`byK.filterRows((r, g) => r.k === g.k.min())`]: "typeof df",
    [`df.v.cut({ quantiles: 4 })`]: "DataColumn<string | null>",
    [`byK.pivot("v").totals().count().k`]: "DataColumn<string | number>",
    [`byK.pivot("v").totals({ row: false }).count().k`]: "DataColumn<number>",
  });
});

test("the verbs tell their columns from a schema alone, and work without rows", () => {
  const df = dataFrameOf({ k: ["a", "b", "a"], v: [1.5, null, 2] });
  const verbs = [
    (d) => d.groupBy("k").add("x", (r, g) => r.v / g.v.sum()),
    (d) => d.groupBy("k").filterRows((r, g) => r.v > g.v.mean()),
    (d) => d.groupBy("k").fillNulls("v").forward(),
    (d) =>
      d
        .groupBy("k")
        .fillNulls("v")
        .perCol((v) => v.mean() ?? 0),
    (d) => d.groupBy("k").sample(2, { replace: true }),
    (d) => d.groupBy("k").last(),
    (d) => d.groupBy({ size: (r) => r.k.length }).max("v"),
    (d) =>
      d
        .add("bin", d.v.cut({ quantiles: 2, labels: ["low", "high"] }))
        .groupBy("bin")
        .count(),
    (d) => d.valueCounts("k", { normalize: true }),
    (d) => d.distinctBy("k", { keep: "last" }).takeWhile((r) => r.v > 1),
  ];
  const kinds = (columns) => columns.map(({ name, type }) => `${name}: ${type}`);
  for (const verb of verbs) {
    const expected = kinds(verb(df).schema().columns);
    assert.deepEqual(kinds(resultSchema([df.schema().columns], verb)), expected, `${verb}`);
    assert.deepEqual(kinds(verb(df.head(0)).schema().columns), expected, `${verb}`);
  }
  assert.deepEqual(df.head(0).groupBy("k").pivot("v").totals().count().toObjects(), [
    { k: "Total", Total: 0 },
  ]);
});
