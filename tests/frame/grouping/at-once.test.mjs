import assert from "node:assert/strict";
import { test } from "node:test";
import { desc, dt, expr, toDataFrame } from "typeframe";
import { columnAtOnce, groupsAtOnce, resultsAtOnce } from "../../../dist/frame/verbs/grouping/at-once.js";
import { groupedOf } from "../../../dist/frame/verbs/grouping/handle.js";
import { wrapFrame } from "../../../dist/frame/handles/frame.js";

let state = 3;
const below = (n) => (state = (state * 48271) % 2147483647) % n;
const orNull = (value) => (below(4) === 0 ? null : value);
const df = toDataFrame(
  Array.from({ length: 2400 }, () => ({
    k: orNull(below(1 + below(300))),
    n: below(20),
    v: orNull(below(100) - 50),
    x: below(100_000) / 7,
    odd: orNull([NaN, Infinity, -0, 1.5][below(4)]),
    big: BigInt(below(1000)),
    ok: below(2) === 0,
    s: ["a", "B", "cc", "Dd"][below(4)],
    day: new Date(Date.UTC(2024, 0, below(400))),
    at: orNull(new Date(Date.UTC(2024, 0, 1, below(3) * 12))),
    info: orNull({ h: below(9) }),
  })),
);
const byK = df.groupBy("k");
const grouped = groupedOf(byK);

/** The same callback, but one that cannot be read, so that it is called. */
function called(callback) {
  return callback.bind(null);
}
const plain = (frame) => frame.toObjects();

const since = new Date("2024-06-01");
const wanted = new Set(["a", "cc"]);
const isWanted = (r) => wanted.has(r.s);
const range = (column) => column.max() - column.min();

const extent = (column) => ({ low: column.min(), high: column.max() });

const AT_ONCE = [
  (g) => ({
    a: g.count((r) => r.s === "a"),
    b: g.count(isWanted),
    c: g.count(),
    d: g.count("v"),
    e: g.v.count((v) => v === null),
  }),
  (g) => ({
    a: g.filter((r) => r.day >= since).x.sum(),
    b: g.drop((r) => r.ok).x.mean(),
    c: g.filter((r, i) => i % 2).rowCount,
  }),
  (g) => ({
    a: g.add("y", (r) => r.x * r.n).y.sum(),
    b: g.add({ y: (r) => r.s.length, z: (r) => r.v }).countDistinct("y", "z"),
  }),
  (g) => ({
    a: g.sumOf((r) => r.x * r.n),
    b: g.maxOf((r) => r.s.toLowerCase()),
    c: g.meanOf((r) => r.v),
    d: g.minOf((r) => dt.floor(r.day, "month")),
  }),
  (g) => ({
    a: g.filter((r) => r.ok).x.std(),
    b: g.filter((r) => r.ok).x.variance({ ddof: 0 }),
    c: g.stdOf((r) => r.n / 3),
  }),
  (g) => ({
    a: g.sortBy(desc("x")).first().s,
    b: g.sortBy("s", (c) => c.v).last().x,
    c: g.sortByDesc("odd").head(2).x.sum(),
    d: g.sortBy(desc(expr((r) => r.s.length))).tail(3).n,
  }),
  (g) => ({
    a: g.s.distinct(),
    b: g.distinctBy("s", "ok").x.sum(),
    c: g.distinct("n").rowCount,
    d: g.select("s", "ok").distinct().rowCount,
    e: g.s.distinct().toArray().join("+"),
  }),
  (g) => ({
    a: g.x.sum() / g.n.sum(),
    b: range(g.n),
    c: Math.round(g.x.mean()),
    d: g.rowCount > 3 ? "many" : null,
    e: (g.day.max() - g.day.min()) / 864e5,
  }),
  (g) => ({
    a: g.maxBy("v")?.s,
    b: g.minBy((r) => r.x * r.n).day,
    c: g.firstOrNull((r) => r.n > 17)?.at,
    d: g.reverse().first().at,
  }),
  (g) => ({
    a: g.odd.sum(),
    b: g.odd.max({ skipNaN: true }),
    c: g.big.sum(),
    d: g.ok.mean(),
    e: g.filter((r) => r.n > 18).big.sum(),
    f: g.filter((r) => r.n > 99).s.max(),
  }),
  (g) => ({
    a: g.info.h.mean(),
    b: g.info.h.nullCount,
    c: g.max((c) => c.info.h),
    d: g.dropNulls("v", "info").rowCount,
    e: g.col("v").length,
  }),
  (g) => ({
    a: g.n.diff().mean(),
    b: g.x.cumSum().max(),
    c: g.v.lag(2).sum(),
    d: g.n.map((n, i) => n * i).sum(),
    e: g.v.filter(Boolean).median(),
  }),
  (g) => ({
    a: g.x.percentile(90),
    b: g.quantile([0.25, 0.5], "n"),
    c: g.s.mode(),
    d: g.ok.any(),
    e: g.filter((r) => r.n > 15).ok.all(),
    f: g.v.first(),
    g: g.filter((r) => r.n > 15).v.last(),
  }),
  ({ n, x }, { k }) => ({ a: n.sum() + (k ?? 0), b: { inner: x.max(), one: 1 }, c: `${k}!` }),
  (g) => ({
    ...extent(g.x),
    top: g.maxBy("v"),
    rows: g.sortBy("x").select("n", "s", "at").head(2),
    all: g.head(1),
    info: g.info,
  }),
  (g) => {
    const half = g.rowCount / 2;
    return { a: g.n, b: g.filter((r, i) => i < half).select("x"), c: { d: half } };
  },
  (g) => {
    if (g.rowCount < 3) return { a: g.v.max(), b: "few" };
    return { a: g.x.std(), b: g.first().s };
  },
  (g) => ({
    a: g.n.any((n) => n > 17),
    b: g.v.all((v) => v !== null),
    c: g.s.includes("cc"),
    d: g.v.includes(null),
    e: g.at.get(-1),
    f: g.row(0).x,
  }),
  (g) => ({
    a: g.x.corr(g.v),
    b: g.cov("x", "n"),
    c: g.x.weightedMean(g.n),
    d: g.filter((r) => r.ok).corr("x", "n", { method: "spearman" }),
  }),
  (g, key) => {
    const mean = g.x.mean() * 1.1;
    const high = g.filter((r) => r.x > mean && r.n !== key.k);
    const result = { a: high.rowCount, b: high.count((r) => r.n > high.n.mean()), mean };
    return result;
  },
];

test("a callback that runs for all groups at once gives what calling it gives", () => {
  for (const callback of AT_ONCE) {
    const fields = resultsAtOnce(grouped, grouped.keys, callback, "fields");
    assert.ok(fields, `not at once: ${callback}`);
    const expected = byK.aggregate(called(callback));
    assert.equal(String(wrapFrame(fields).schema()), String(expected.remove("k").schema()), `${callback}`);
    assert.deepEqual(plain(byK.aggregate(callback)), plain(expected), `${callback}`);
  }
});

test("so do the empty periods of resample, a pivot's cells, and a filter of groups", () => {
  const hours = df.dropNulls("at").resample("at", "6 hours");
  const pivot = byK.pivot("s");
  for (const callback of [...AT_ONCE.slice(0, 4), (g) => ({ a: g.firstOrNull()?.s })]) {
    assert.deepEqual(
      plain(hours.aggregate(callback)),
      plain(hours.aggregate(called(callback))),
      `${callback}`,
    );
    assert.deepEqual(
      plain(pivot.aggregate(callback)),
      plain(pivot.aggregate(called(callback))),
      `${callback}`,
    );
  }
  const passes = (g, key) => g.count(isWanted) > 2 && key.k !== null;
  assert.ok(groupsAtOnce(grouped, passes));
  assert.deepEqual(plain(byK.filter(passes).concat()), plain(byK.filter(called(passes)).concat()));
});

test("so does a callback of a row and its group", () => {
  const callbacks = [
    (r, g) => r.x / g.x.sum(),
    (r, g) => g.n.mean(),
    (r, g) => g.day.min(),
    (r, g, i) => `${g.sortBy("x").first().s}${i}`,
    (r, g) => r.n > g.filter((o) => o.ok).n.median(),
  ];
  for (const callback of callbacks) {
    assert.ok(columnAtOnce("add", grouped, callback), `not at once: ${callback}`);
    assert.deepEqual(byK.add("y", callback).toObjects(), byK.add("y", called(callback)).toObjects());
    assert.equal(byK.add("y", callback).y.type, byK.add("y", called(callback)).y.type);
  }
});

test("side effects happen once for each group, and errors name their group", () => {
  let limit = 0;
  const next = () => limit++;
  const counts = byK.aggregate((g) => ({ a: g.n.sum(), b: next(), c: g.count((r) => r.n < limit) }));
  assert.equal(limit, counts.rowCount);
  assert.deepEqual(
    counts.c.toArray(),
    byK.map((g) => g.n.toArray()).map((all, k) => all.filter((n) => n <= k).length),
  );
  const failing = [
    (g) => ({ a: g.first((r) => r.n > 18).s }),
    (g) => ({ a: g.count((r) => r.info.h > 1) }),
    (g) => ({ a: g.s.mean() }),
    (g) => ({ a: g.s.get(1) }),
    (g) => ({ a: g.sum((r) => r.v ?? r.n) }),
    (g) => ({ a: g.add("n", (r) => r.x).rowCount }),
    (g) => ({ a: g.n.sum({ into: "b" }) }),
    (g) => {
      const unused = g.v.first().toFixed();
      return { a: g.n, b: g.rowCount < 0 ? unused : null };
    },
  ];
  for (const callback of failing)
    assert.throws(() => byK.aggregate(callback), /threw at the group k = /, `${callback}`);
  assert.throws(() => byK.aggregate((g) => g.first().info.h), /aggregate: the callback/);
});

test("text is converted, parsed and split in groups that share a long dictionary", () => {
  const rows = Array.from({ length: 300 }, (_, i) => ({ k: i % 100, text: i === 107 ? null : `${i}` }));
  const found = toDataFrame(rows)
    .groupBy("k")
    .aggregate((g) => ({
      converted: g.convert("text").to("int").text.sum(),
      parsed: g.parse("text").text.sum(),
      digits: g
        .split("text")
        .by("")
        .inplace()
        .text.map((digits) => digits?.length ?? 0)
        .sum(),
    }));
  assert.deepEqual(found.getRows([7, 99]).toObjects(), [
    { k: 7, converted: 214, parsed: 214, digits: 4 },
    { k: 99, converted: 597, parsed: 597, digits: 8 },
  ]);
});
