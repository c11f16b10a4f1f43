import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import sqlite from "node-sqlite3-wasm";
import { readSql } from "typeframe";
import { folder, noticed } from "./support.mjs";

const path = join(folder, "times.db");
const database = new sqlite.Database(path);
// Row 1 is at 09:00 UTC on 1 March, row 2 at 15:00, and row 3 at midnight on 2 March.
database.exec(`create table t (id, at, iso, short, zoned, day, seconds, german);
  insert into t values
    (1, '2024-03-01 09:00:00', '2024-03-01T09:00:00.000Z', '2024-03-01T09:00', '2024-03-01 18:00:00.000000+09:00', '2024-03-01', 1709283600, '01.03.2024'),
    (2, '2024-03-01 15:00:00', '2024-03-01T15:00:00.000Z', '2024-03-01T15:00', '2024-03-01 11:30:00-03:30', '2024-03-01', 1709305200, '01.03.2024'),
    (3, '2024-03-02 00:00:00', '2024-03-02T00:00:00.000Z', '2024-03-02T00:00', '2024-03-02 00:00:00+00', '2024-03-02', 1709337600, '02.03.2024'),
    (4, null, null, null, null, null, null, null)`);
database.close();

const [march1, nine, noon, march2] = ["01T00", "01T09", "01T12", "02T00"].map(
  (time) => new Date(`2024-03-${time}:00Z`),
);
const ids = (condition, values) =>
  noticed(async () =>
    (await readSql(path, `select id from t where ${condition}`, values)).col("id").toArray(),
  );
const row = async (query, values) => (await readSql(path, query, values)).toObjects()[0];

test("a Date is compared as a time, however the column spells it", async () => {
  for (const column of [
    "at",
    "iso",
    "short",
    "zoned",
    't."at"',
    "[at]",
    "datetime(iso)",
    "coalesce(at, iso)",
  ]) {
    for (const [condition, values, expected] of [
      [`${column} >= ?`, [noon], [2, 3]],
      [`${column}<=?`, [nine], [1]],
      [`? < ${column}`, [nine], [2, 3]],
      [`not ${column} = $1`, [nine], [2, 3]],
      [`${column} between ? and ? and id > ?`, [nine, march2, 1], [2, 3]],
      [`${column} not between ? and '2024-03-02'`, [noon], [1]],
      [`${column} in (?, ?)`, [nine, march2], [1, 3]],
      [`(:at is null or ${column} > :at)`, [noon], [2, 3]],
      [`${column} is not ?`, [nine], [2, 3, 4]],
    ]) {
      assert.deepEqual(await ids(condition, values), [expected, ""], condition);
    }
  }
  assert.deepEqual(await ids("day = ?", [march1]), [[1, 2], ""]);
  assert.deepEqual(await ids("date(at) = ?", [march1]), [[1, 2], ""]);
  assert.deepEqual(await ids("at >= datetime(?, '+4 hours')", [noon]), [[3], ""]);
  assert.deepEqual(await ids("seconds > unixepoch(?)", [noon]), [[2, 3], ""]);
  assert.deepEqual(await row("select max(at) > ? from t", [noon]), { "max(at) > ?": 1 });
});

test("a Date that cannot be compared as a time gets a notice that says what to pass", async () => {
  assert.match((await ids("seconds >= ?", [noon]))[1], /compared with 1709283600.*getTime\(\) \/ 1000/);
  assert.match((await ids("german = ?", [march1]))[1], /compared with "01.03.2024".*pass text/);
  for (const condition of ["at || '' >= ?", "at >= coalesce(?, '')", "(at, id) > (?, 0)"]) {
    assert.match((await ids(condition, [noon]))[1], /value 1 is a Date.*"2024-03-01T12:00:00.000Z"/);
  }
});

test("numbered parameters take the value of their number, and named ones take theirs in order", async () => {
  for (const mark of "$?:@") {
    assert.deepEqual(await row(`select ${mark}2 as a, ${mark}1 as b, ${mark}2 as c`, [1, 2]), {
      a: 2,
      b: 1,
      c: 2,
    });
  }
  assert.deepEqual(await row("select :y as a, :x as b, :y as c, ? as d", [1, 2, 3]), {
    a: 1,
    b: 2,
    c: 1,
    d: 3,
  });
  assert.deepEqual(await row(`; select '?;''$1' as "?;", /* ?; */ ? as [$2] -- ?;\n;;`, [7]), {
    "?;": "?;'$1",
    $2: 7,
  });
});

test("what SQLite would drop or change is refused", async () => {
  for (const [query, values, message] of [
    ["select ?, ?", [1], /takes 2 values, but got 1/],
    ["select $2", [1], /takes 2 values, but got 1/],
    ["select :name", [], /takes 1 value, but got 0/],
    ["select '?'", [1], /takes 0 values, but got 1/],
    ["select $0", [1], /values count from 1/],
    ["select 1; select 2", [], /several statements/],
    ["select 1 \0 where 0", [], /NUL/],
    [" -- nothing", [], /the query is empty/],
    ["select ?", [2n ** 64n], /value 1 is 18446744073709551616n, but SQLite's integers have 64 bits/],
    ["select ?", [-(2n ** 63n) - 1n], /64 bits/],
    ["select ?", [NaN], /value 1 is NaN/],
    ["select ?", ["🙂".slice(1)], /half of a character/],
    ["select 1 in (?)", [[1, 2]], /cannot bind[^]*json_each/],
    ["select abs(?)", [-(2n ** 63n)], /integer overflow/],
  ]) {
    await assert.rejects(readSql(path, query, values), message);
  }
});

test("any text goes in and comes out whole", async () => {
  const text = fc.string({
    unit: fc.constantFrom("\0", "\ufeff", "\ufffd", "a", "é", "🙂", "'"),
    maxLength: 40,
    size: "max",
  });
  const property = fc.asyncProperty(text, async (value) => {
    const hex = Buffer.from(value).toString("hex").toUpperCase();
    assert.deepEqual(
      await noticed(() => row("select ?1 as value, hex(?1) as hex, typeof(?1) as type", [value])),
      [{ value, hex, type: "text" }, ""],
    );
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
  const [, told] = await noticed(() => row("select cast(x'636166e9' as text) as latin"));
  assert.match(told, /column latin has bytes that are not UTF-8/);
});
