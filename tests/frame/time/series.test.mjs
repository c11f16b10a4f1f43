import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, dt, toDataFrame } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { resultSchema } from "../../../dist/frame/verbs/basics/result-schema.js";
import { openDuckDB } from "../../support/duckdb.mjs";
import { assertCells, at, iso, isoList } from "./support.mjs";

const BERLIN = { zone: "Europe/Berlin" };
const db = await openDuckDB();
after(() => db.close());
const notices = [];
host.notify = (message) => notices.push(message);

const series = (times, columns) => dataFrameOf({ at: times.map(at), ...columns });
const TYPES = { at: "timestamp", key: "string", n: "int" };

/** Unsorted rows with ties and nulls, at multiples of `step` from January 1968. */
function randomRows(seed, count, steps, step) {
  const orNull = (values) => fc.option(values, { freq: 12 });
  const row = fc.record({
    at: orNull(fc.nat(steps).map((k) => new Date(Date.UTC(1968, 0, 20, 1) + k * step))),
    key: orNull(fc.constantFrom("a", "b", "c")),
    n: orNull(fc.nat(50)),
  });
  return fc.sample(row, { seed, numRuns: count, unbiased: true });
}

test("rolling over a span agrees with DuckDB, for narrow and wide windows", async () => {
  const rows = randomRows(1, 2500, 1000, 5 * 3_600_000);
  await db.load("t", TYPES, rows);
  const df = toDataFrame(rows);
  const statistics = {
    count: "count(n)",
    sum: "sum(n)",
    max: "max(n)",
    std: "stddev(n)",
    median: "median(n)",
    countDistinct: "nullif(count(distinct n), 0)",
  };
  for (const [span, grouped] of [
    ["10 hours", true],
    ["1 month", true],
    ["1 month", false],
    ["120 days", false],
  ]) {
    const columns = Object.entries(statistics).map(
      ([name, sql]) => `(${sql.replace(/\bn\)/, "b.n)")})::double as "${name}"`,
    );
    const expected = await db.query(`select ${columns}, min(b.at) as earliest from t a left join t b
      on b.at <= a.at and b.at > a.at - interval '${span}' ${grouped ? "and a.key is not distinct from b.key" : ""}
      group by a.rowid order by a.rowid`);
    const windows = (grouped ? df.groupBy("key") : df).rolling(span, { by: "at" });
    for (const name of Object.keys(statistics))
      assertCells(
        windows[name]("n").n.toArray(),
        expected.map((row) => row[name]),
        `${name} of ${span}`,
      );
    assert.deepEqual(
      windows.min("at").at.toArray(),
      expected.map((row) => row.earliest),
    );
  }
});

test("a window of days in a zone follows the clocks", () => {
  const df = series(["2024-03-30T10:30", "2024-03-31T10:00"], { n: [1, 2] });
  assert.deepEqual(df.rolling("1 day", { by: "at" }).sum("n").n.toArray(), [1, 3]);
  assert.deepEqual(
    df
      .rolling("1 day", { by: "at", ...BERLIN })
      .sum("n")
      .n.toArray(),
    [1, 2],
  );
  assert.deepEqual(df.rolling("1 day", { by: "at", minValues: 2 }).sum("n").n.toArray(), [null, 3]);
  assert.deepEqual(
    df
      .reverse()
      .rolling("day", { by: "at" })
      .map("n", (w, i) => `${i}:${w.toArray()}`)
      .n.toArray(),
    ["0:1,2", "1:1"],
  );
});

test("asofJoin agrees with DuckDB", async () => {
  const left = randomRows(2, 400, 300, 60_000);
  const right = toDataFrame(randomRows(3, 150, 300, 60_000))
    .distinctBy("at")
    .toObjects();
  await db.load("l", TYPES, left);
  await db.load("r", TYPES, right);
  // DuckDB finds a match for a null time, though no comparison with null is true.
  for (const [direction, test] of [
    ["backward", ">="],
    ["forward", "<="],
  ]) {
    const expected = await db.query(
      `select l.*, if(l.at is null, null, r.n) as n1 from l asof left join r on l.key = r.key and l.at ${test} r.at order by l.rowid`,
    );
    const [l, r] = [toDataFrame(left), toDataFrame(right)];
    assert.deepEqual(l.asofJoin(r, "at", { by: "key", direction }).toObjects(), expected);
    assert.deepEqual(l.groupBy("key").asofJoin(r, "at", { direction }).toObjects(), expected);
  }
});

test("asofJoin settles ties, keeps a paired time, and takes numbers", () => {
  const left = dataFrameOf({ km: [10, 15, 30] });
  const right = dataFrameOf({ post: [20, 10, 10], id: ["c", "a", "b"] });
  const join = (options) => left.asofJoin(right, { left: "km", right: "post" }, options);
  assert.deepEqual(join().toObjects(), [
    { km: 10, post: 10, id: "b" },
    { km: 15, post: 10, id: "b" },
    { km: 30, post: 20, id: "c" },
  ]);
  assert.deepEqual(join({ direction: "forward" }).id.toArray(), ["a", "c", null]);
  assert.deepEqual(join({ direction: "nearest", tolerance: 5 }).id.toArray(), ["b", "b", null]);
  assert.throws(() => join({ tolerance: "5 minutes" }), /tolerance must be a number/);
});

test("resample has every period of each group, and null last", () => {
  const df = series(["2024-03-05", "2024-01-31", null, "2024-02-29", "2024-01-02"], {
    key: ["a", "a", "a", "b", "a"],
    n: [1, 2, 4, 8, 16],
  });
  const months = df.groupBy("key").resample("at", "month");
  assert.deepEqual(
    months
      .aggregate((g) => ({ n: g.n.toArray(), mean: g.n.mean() }))
      .toObjects()
      .map((r) => [r.key, iso(r.at), r.n, r.mean]),
    [
      ["a", "2024-01-01", [16, 2], 9],
      ["a", "2024-02-01", [], null],
      ["a", "2024-03-01", [1], 1],
      ["a", null, [4], 4],
      ["b", "2024-02-01", [8], 8],
    ],
  );
  assert.deepEqual(months.sum().n.toArray(), [18, 0, 1, 4, 8]);
  assert.deepEqual(months.count().col("count").toArray(), [2, 0, 1, 1, 1]);
  for (const name of ["min", "median", "std"]) assert.equal(months[name]("n").n.toArray()[1], null);
  assert.deepEqual(months.maxBy("n").n.toArray(), [16, 1, 4, 8]);
  assert.deepEqual(df.resample("at", "quarter").pivot("key").sum("n").toObjects(), [
    { at: at("2024-01-01"), a: 19, b: 8 },
    { at: null, a: 4, b: 0 },
  ]);
});

test("resample puts each row in the period that dt.floor gives", () => {
  for (const zone of ["Europe/Berlin", "Australia/Lord_Howe", "America/Havana", "Pacific/Apia"]) {
    const df = dataFrameOf({
      at: Array.from({ length: 9000 }, (_, i) => new Date(Date.UTC(2011, 8, 20) + i * 1_999_000)),
    });
    for (const span of ["hour", "90 minutes", "7 hours", "day", "2 weeks", "month"]) {
      const periods = df.resample("at", span, { zone });
      const starts = periods.map((g, key) => Array(g.rowCount).fill(key.at)).flat();
      assert.deepEqual(
        starts,
        df.at.toArray().map((time) => dt.floor(time, span, { zone })),
        `${span} in ${zone}`,
      );
    }
  }
  const hours = series(["2024-03-30T12:00", "2024-04-01T12:00"]).complete("at", "hour");
  assert.deepEqual(hours.resample("at", "day", BERLIN).count().col("count").toArray(), [11, 23, 15]);
});

test("complete steps from the first time, and loses no row", () => {
  const steps = (times, ...rest) => isoList(series(times).complete("at", ...rest).at);
  assert.deepEqual(steps(["2024-03-01", null, "2024-02-27", "2024-03-01"], "day"), [
    "2024-02-27",
    "2024-02-28",
    "2024-02-29",
    "2024-03-01",
    "2024-03-01",
    null,
  ]);
  assert.deepEqual(steps(["1969-12-21", "1970-01-04"], "week"), ["1969-12-21", "1969-12-28", "1970-01-04"]);
  assert.deepEqual(steps(["2024-01-30", "2024-04-30"], "month"), [
    "2024-01-30",
    "2024-02-29",
    "2024-03-30",
    "2024-04-30",
  ]);
  assert.deepEqual(steps(["2024-02-29", "2024-05-31"], "month"), [
    "2024-02-29",
    "2024-03-31",
    "2024-04-30",
    "2024-05-31",
  ]);
  assert.deepEqual(steps(["2024-01-01T09:00", "2024-01-02T17:00", "2024-01-04T08:00"], "day"), [
    "2024-01-01T09:00",
    "2024-01-02T17:00",
    "2024-01-03T09:00",
    "2024-01-04T08:00",
  ]);
  assert.deepEqual(steps(["2024-03-30T23:00", "2024-04-01T22:00"], "day", BERLIN), [
    "2024-03-30T23:00",
    "2024-03-31T22:00",
    "2024-04-01T22:00",
  ]);
  const years = dataFrameOf({ key: ["b", "a", "b"], year: [2003, 1990, 2001], n: [1, 2, 3] });
  assert.deepEqual(years.groupBy("key").complete("year", 1).toObjects().map(Object.values), [
    ["b", 2001, 3],
    ["b", 2002, null],
    ["b", 2003, 1],
    ["a", 1990, 2],
  ]);
});

test("interpolate fills between values, by row or by a column", () => {
  const df = dataFrameOf({ x: [4, 1, null, 0, 9], n: [180, null, null, 100, null] });
  assert.deepEqual(df.interpolate("n", { by: "x" }).n.toArray(), [180, 120, null, 100, null]);
  assert.deepEqual(df.fillNulls("n").interpolate({ by: "x" }).n.toArray(), [180, 120, null, 100, null]);
  const gaps = dataFrameOf({ n: [null, 0, null, NaN, 3] });
  assert.deepEqual(gaps.fillNulls("n").interpolate().n.toArray(), [null, 0, NaN, NaN, 3]);
  assert.deepEqual(gaps.fillNaNs("n").interpolate().n.toArray(), [null, 0, null, 2, 3]);
  assert.deepEqual(gaps.fillNA("n").interpolate().n.toArray(), [null, 0, 1, 2, 3]);
});

test("the verbs work on nested columns", () => {
  const df = toDataFrame([
    { who: { id: 1, name: "a" }, log: { at: at("2024-01-03"), n: 3 } },
    { who: { id: 1, name: "b" }, log: { at: at("2024-01-01"), n: 1 } },
  ]);
  const [time, n, byId] = [(c) => c.log.at, (c) => c.log.n, df.groupBy((c) => c.who.id)];
  assert.deepEqual(byId.resample(time, "day").sum(n).toObjects()[1], { id: 1, at: at("2024-01-02"), n: 0 });
  const completed = byId.complete(time, "day");
  assert.deepEqual(completed.toObjects()[1], {
    who: { id: 1, name: null },
    log: { at: at("2024-01-02"), n: null },
  });
  assert.deepEqual(completed.interpolate(n, { by: time }).log.n.toArray(), [1, 2, 3]);
  assert.deepEqual(df.rolling("week", { by: time }).sum(n).log.n.toArray(), [4, 1]);
  assert.deepEqual(
    completed
      .groupBy((c) => c.who.id)
      .asofJoin(df, time)
      .log1.n.toArray(),
    [1, 1, 3],
  );
});

test("frames without rows or without times keep their columns", () => {
  const one = series(["2024-01-01"], { key: ["a"], n: [1] });
  for (const df of [one.head(0), dataFrameOf({ at: [], key: [], n: [] })]) {
    for (const host of [df, df.groupBy("key")]) {
      const results = [
        host.complete("at", "day"),
        host.interpolate("n", { by: "at" }),
        host.rolling("day", { by: "at" }).mean("n"),
      ];
      for (const result of results)
        assert.deepEqual([result.rowCount, result.columnNames()], [0, ["at", "key", "n"]]);
      assert.equal(host.resample("at", "day").sum("n").rowCount, 0);
      assert.equal(host.asofJoin(one, "at", { tolerance: "day" }).rowCount, 0);
    }
    assert.deepEqual(one.asofJoin(df, "at", { by: "key" }).n1.toArray(), [null]);
  }
  assert.deepEqual(
    series([null], { n: [2] })
      .resample("at", "day")
      .sum("n")
      .toObjects(),
    [{ at: null, n: 2 }],
  );
});

test("bad input is an error, and a zone on dates gets a notice", () => {
  const df = series(["2024-01-01", "2025-01-01"], { s: ["a", "b"], n: [1, 2] });
  assert.throws(() => df.resample("s", "day"), /resample: s is a string column, but resample needs dates/);
  assert.throws(() => df.resample("at", "mnth"), /Did you mean "month"/);
  assert.throws(
    () => df.resample("at", "millisecond"),
    /the result would have .* rows.*\nChoose a longer span/,
  );
  assert.throws(() => df.complete("at", "millisecond"), /Choose a longer span/);
  assert.throws(() => df.complete("n", "day"), /the step must be a number/);
  assert.throws(() => df.rolling("3 days"), /the option by/);
  assert.throws(() => df.interpolate("s"), /needs numbers/);
  assert.throws(() => df.asofJoin(df, { left: "at", right: "n" }), /can never match/);
  assert.throws(() => df.asofJoin(df, ["at", "s"]), /one column of times/);
  notices.length = 0;
  df.resample("at", "year", { zone: "America/Denver" });
  assert.match(notices.join(), /at holds dates, which are midnights in UTC/);
});

test("each verb's schema can be computed without rows", () => {
  const df = series(["2024-01-01T10:00", "2024-01-03"], { key: ["a", "a"], n: [1, 2] });
  const { columns } = df.schema();
  for (const [verb, expected] of [
    [(x) => x.groupBy("key").resample("at", "month").mean("n"), "key string, at date, n float"],
    [(x) => x.resample("at", "day", BERLIN).max("n"), "at timestamp, n int"],
    [(x) => x.rolling("day", { by: "at" }).mean("n"), "at timestamp, key string, n float"],
    [(x) => x.groupBy("key").complete("at", "day"), "at timestamp, key string, n int"],
    [(x) => x.interpolate("n"), "at timestamp, key string, n float"],
    [(x) => x.asofJoin(x, "at", { by: "key" }), "at timestamp, key string, n int, n1 int"],
  ]) {
    for (const found of [resultSchema([columns], verb), verb(df).schema().columns])
      assert.equal(found.map(({ name, type }) => `${name} ${type}`).join(", "), expected);
  }
});

test("complete refuses a computed key, which its new rows would lack", () => {
  const grouped = dataFrameOf({ k: ["A", "a"], n: [1, 3] }).groupBy({ low: (r) => r.k.toLowerCase() });
  assert.throws(
    () => grouped.complete("n", 1),
    /the key low is computed.*\n.*add\("low", r => …\)\.groupBy\("low"\)/,
  );
});
