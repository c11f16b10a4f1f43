import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { columnOf, dataFrameOf, readParquet, sql, toDataFrame } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { assertSameFrame, folder, frames, leaves, mixed, noticed, types } from "./support.mjs";

process.env.TZ = "Asia/Tokyo";
const people = dataFrameOf("name", "age", "city")(
  "Alice",
  15,
  "Rome",
  "Bob",
  45,
  "Oslo",
  "O'Neil",
  null,
  "Rome",
);
const one = async (query) => (await query).row(0);

test("a query over frames gives a frame, with counts and sums as numbers", async () => {
  const cities = dataFrameOf("city", "country")("Rome", "IT", "Oslo", "NO");
  const result = await sql`select country, count(*) as n, sum(age) as years, avg(age) as mean
    from ${people} p join ${cities} c using (city) group by all order by country`;
  assert.deepEqual(result.toObjects(), [
    { country: "IT", n: 2, years: 15, mean: 15 },
    { country: "NO", n: 1, years: 45, mean: 45 },
  ]);
  assert.equal(types(result), "country: string\nn: int\nyears: int\nmean: float");
  assert.equal(types(await sql`from ${people} where false`), "name: string\nage: int\ncity: string");
  assert.deepEqual(await one(sql`select count(*) as n from ${people} a, ${people} b`), { n: 9 });
});

test("pivot and describe, which read a frame more than once or not at all, work", async () => {
  assert.deepEqual(await one(sql`pivot (select city, age from ${people}) on city using sum(age)`), {
    Oslo: 45,
    Rome: 15,
  });
  assert.deepEqual((await sql`describe from ${people}`).col("column_type").toArray(), [
    "VARCHAR",
    "INTEGER",
    "VARCHAR",
  ]);
  assert.deepEqual(
    await one(sql`select coalesce(x, 'a') as s, coalesce(x, 1) as n from ${dataFrameOf({ x: [null] })}`),
    { s: "a", n: 1 },
  );
});

test("any frame passes through a query unchanged", async () => {
  const { nothing: _nothing, ...kinds } = leaves;
  const property = fc.asyncProperty(frames([...Object.values(kinds), mixed]), async (df) => {
    assert.deepEqual((await sql`select * from ${df}`).toObjects(), df.toObjects());
  });
  await fc.assert(property, { seed: 9, numRuns: 80, endOnFailure: true });
});

test("a frame of many vectors keeps its order, its long texts and its lists", async () => {
  const df = toDataFrame(
    Array.from({ length: 7000 }, (_, i) => ({
      i,
      text: i % 11 ? `t${i % 900}`.repeat(i % 7) : null,
      items:
        i % 13
          ? Array.from({ length: i % 5 }, (_, k) => ({ k: k ? k : null, more: [`item number ${i}`] }))
          : null,
    })),
  );
  assertSameFrame(await sql`from ${df}`, df);
  const backwards = await sql`from ${df} where i % 3 = 0 order by i desc`;
  assert.deepEqual(
    backwards.toObjects(),
    df
      .toObjects()
      .filter((r) => r.i % 3 === 0)
      .reverse(),
  );
});

test("values are bound, whatever they hold", async () => {
  assert.deepEqual(await one(sql`select age from ${people} where name = ${"O'Neil"}`), { age: null });
  assert.equal((await sql`from ${people} where name = ${"' or 1=1; --"}`).rowCount, 0);
  for (const value of [
    1,
    -0,
    2 ** 40,
    0.1,
    NaN,
    2n ** 62n,
    2n ** 100n,
    2n ** 200n,
    "a\0b",
    true,
    null,
    new Date(1e12 + 1),
    Uint8Array.of(0, 255),
    [1, 2.5, null],
    [[1], [2]],
  ]) {
    assert.deepEqual(await one(sql`select ${value} as value`), { value });
  }
  for (const [list, count] of [
    [["Bob", "Alice"], 2],
    [new Set(["Bob"]), 1],
    [columnOf("Bob"), 1],
    [[], 0],
  ]) {
    assert.equal((await sql`from ${people} where name in ${list}`).rowCount, count);
  }
  assert.equal(
    (await sql`select age // ${10} as decade from ${people} group by age // ${10} limit ${2}`).rowCount,
    2,
  );
  assert.deepEqual((await sql`select columns(${["age"]}) from ${people}`).columnNames(), ["age"]);
  assert.deepEqual(await one(sql`select regexp_extract('a12', '\d+') as digits, '\`' as tick`), {
    digits: "12",
    tick: "`",
  });
});

test("DuckDB's types become what the manual says", async () => {
  const [row, told] = await noticed(() =>
    one(sql`select
    1.25 as price, 12345678901234567.89 as long, 18446744073709551615::ubigint as unsigned, 200::utinyint as byte,
    date '1969-12-31' as day, timestamptz '2024-03-01 12:00:00' as zoned, timestamp_ns '2024-03-01 00:00:00.999999999' as fine,
    'infinity'::date as never, '-infinity'::timestamp as always, time '13:05:00.25' as clock, interval '14 months 2 days 1.5 seconds' as span,
    uuid '00112233-4455-6677-8899-aabbccddeeff' as id, 'b'::enum('a', 'b') as choice, map {'k': 1} as map,
    [1, 2]::int[2] as pair, union_value(n := 2)::union(s text, n int) as either, '0101'::bit as bits, (1, 'a') as tuple,
    '{"a":1}'::json as json, timetz '10:00:00+02' as local, 5::variant as anything`),
  );
  assert.deepEqual(
    { ...row, map: row.map.toObjects() },
    {
      price: 1.25,
      long: "12345678901234567.89",
      unsigned: 2n ** 64n - 1n,
      byte: 200,
      day: new Date("1969-12-31"),
      zoned: new Date("2024-03-01T12:00Z"),
      fine: new Date("2024-03-01T00:00:00.999Z"),
      never: Infinity,
      always: -Infinity,
      clock: "13:05:00.25",
      span: { months: 14, days: 2, milliseconds: 1500 },
      id: "00112233-4455-6677-8899-aabbccddeeff",
      choice: "b",
      map: [{ key: "k", value: 1 }],
      pair: [1, 2],
      either: 2,
      bits: "0101",
      tuple: { column1: 1, column2: "a" },
      json: '{"a":1}',
      local: "10:00:00+02",
      anything: 5,
    },
  );
  assert.deepEqual(
    [...told.matchAll(/column (\w+)/g)].map((match) => match[1]),
    ["long", "fine", "never", "always"],
  );
  assert.equal((await sql`from test_all_types()`).toObjects().length, 3);
});

test("microseconds survive a frame", async () => {
  const df =
    await sql`select timestamp '2100-01-01 00:00:00.000999' + to_microseconds(i) as at from range(3) t(i)`;
  const back = await sql`select strftime("at", '%f') as micros from ${df}`;
  assert.deepEqual(back.col("micros").toArray(), ["000999", "001000", "001001"]);
});

test("files stand as tables, and what DuckDB writes reads back", async () => {
  const [csv, parquet] = ["it's.csv", "out.parquet"].map((name) => join(folder, name));
  writeFileSync(csv, "city,size\nRome,3\n");
  assert.deepEqual(await one(sql`select count(*) as n from ${people} join ${csv} using (city)`), { n: 2 });
  const df =
    await sql`select i, i * 7919 % 1000 as k, case when i % 9 > 0 then 'text ' || i end as s, i / 7 as x, [i, null] as l,
    interval (i) day as span, (i / 4)::decimal(30, 2) as d from range(6000) t(i)`;
  for (const version of ["V1", "V2"]) {
    await sql`copy (from ${df}) to ${parquet} (format parquet, parquet_version ${version}, row_group_size 2048)`;
    assertSameFrame(await readParquet(parquet), df);
  }
  await df.writeParquet(parquet, { rowGroupSize: 1000 });
  assert.deepEqual(await one(sql`select count(s) as n from ${parquet} where i between 990 and 1007`), {
    n: 16,
  });
});

test("tables last, and queries can run side by side", async () => {
  await sql`create table kept as from ${people}; insert into kept values (${"Eve"}, ${30}, null)`;
  const counts = await Promise.all(
    [20, 40].map((age) => one(sql`select count(*) as n from kept, ${people} p where kept.age > ${age}`)),
  );
  assert.deepEqual(counts, [{ n: 6 }, { n: 3 }]);
  await sql`create view gone as from ${people}`;
  await assert.rejects(sql`from gone`, /a frame is there only for the query that names it/);
});

test("mistakes are named", async () => {
  await assert.rejects(
    sql`select agee from ${people}`,
    /^TypeframeError: sql: Binder Error: .*"agee"[^]*"age"/,
  );
  await assert.rejects(sql("select 1"), /expected a template/);
  await assert.rejects(sql``, /the query is empty/);
  await assert.rejects(sql`select ${undefined}`, /value 1 of the query is undefined/);
  await assert.rejects(sql`select ${[1, "a"]}`, /mixes INTEGER and VARCHAR/);
  await assert.rejects(
    sql`from ${people} where name like '%${"A"}%'`,
    /value 2 of the query stands inside quotes/,
  );
  await assert.rejects(sql`from ${"kept"}`, /cannot be a name/);
  await assert.rejects(sql`from ${dataFrameOf({ s: ["🙂".slice(1)] })}`, /half of a character/);
});

test("no extension is downloaded", async () => {
  const settings = sql`select current_setting('autoinstall_known_extensions') as installs, current_setting('autoload_known_extensions') as loads`;
  assert.deepEqual(await one(settings), { installs: false, loads: false });
  await assert.rejects(sql`install './none.duckdb_extension'`, /extensions cannot be installed/);
  await assert.rejects(sql`from read_xlsx('none.xlsx')`, /downloads no extension/);
  await assert.rejects(sql`attach 'none.db' (type sqlite)`, /downloads no extension/);
});

test("an interrupt ends a long query, and the next one runs", async (t) => {
  const controller = new AbortController();
  const signal = t.mock.method(host, "signal", () => controller.signal);
  t.mock.method(host, "progress", () => ({ update: () => controller.abort(), end: () => {} }));
  await assert.rejects(sql`select sum(i * age) from range(1e13::bigint) t(i), ${people}`, /interrupted/);
  signal.mock.restore();
  assert.deepEqual(await one(sql`select 1 as n`), { n: 1 });
});
