import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { dataFrameOf, sql } from "typeframe";
import { folder, noticed } from "./support.mjs";

function file(name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}
const rows = async (query) => (await query).toObjects();

test("a file or folder that exists is not a pattern", async () => {
  file("d1.csv", "a\n0\n");
  file("runs1/x.csv", "a\n0\n");
  for (const name of ["d[1].csv", "d?.csv", "d*.csv", "d[.csv", "runs[1]/x.csv", "**/x.csv"]) {
    const path = file(name, "a\n1\n");
    assert.deepEqual(await rows(sql`from ${path}`), [{ a: 1 }], name);
    assert.deepEqual(await rows(sql`from read_csv(${path}, header = true)`), [{ a: 1 }], name);
    assert.deepEqual(await rows(sql`from read_csv(${[path]})`), [{ a: 1 }], name);
    assert.deepEqual(await rows(sql`select ${path} as path from ${path}`), [{ path }], name);
  }
  assert.deepEqual(await rows(sql`from ${join(folder, "runs[1]/*.csv")}`), [{ a: 1 }]);
  assert.deepEqual(await rows(sql`from ${join(folder, "d[0-9].csv")}`), [{ a: 0 }]);
});

test("a folder such as a=9 never replaces a file's own column", async () => {
  const csv = file("own/a=9/x.csv", "a,b\n1,2\n");
  const json = file("own/a=9/x.json", '[{"a":1,"b":2}]');
  const parquet = join(folder, "own/a=9/x.parquet");
  await dataFrameOf("a", "b")(1, 2).write(parquet);
  for (const path of [csv, json, parquet, join(folder, "own/*/x.csv"), join(folder, "own/a=9/*.parquet")]) {
    assert.deepEqual(await rows(sql`from ${path}`), [{ a: 1, b: 2 }], path);
  }
  assert.deepEqual(await rows(sql`from read_csv(${csv})`), [{ a: 1, b: 2 }]);
  assert.deepEqual(await rows(sql`from read_csv(${csv}, header = ${true}, hive_partitioning = true)`), [
    { a: 9, b: 2 },
  ]);
  file("both/a=9/c=8/x.csv", "a\n1\n");
  const [both, told] = await noticed(() => rows(sql`from ${join(folder, "both/**/*.csv")}`));
  assert.deepEqual(both, [{ a: 1 }]);
  assert.match(told, /the folder a=9 .*hive_partitioning = true/);
});

test("a pattern's partitions are columns, and one file has only its own", async () => {
  const path = file("parts/year=2024/x.csv", "n\n1\n");
  assert.deepEqual(await rows(sql`from ${join(folder, "parts/*/*.csv")}`), [{ n: 1, year: 2024 }]);
  assert.deepEqual(await rows(sql`from ${path}`), [{ n: 1 }]);
});

test("at time zone over a frame's times gets a notice, whose spelling gives the local time", async () => {
  const noon = new Date("2024-03-01T12:00Z");
  const df = dataFrameOf("t")(noon);
  const hour = (query) => noticed(async () => (await query()).row(0).h);
  await sql`create table visits as from ${df}`;
  for (const query of [
    () => sql`select hour(t at time zone 'Asia/Tokyo') as h from ${df}`,
    () => sql`select hour(t AT TIME ZONE ${"Asia/Tokyo"}) as h from ${df}`,
    () => sql`select hour(timezone('Asia/Tokyo', t)) as h from ${df}`,
    () => sql`select hour(${noon} at time zone 'Asia/Tokyo') as h`,
    () => sql`select hour(t at time zone 'Asia/Tokyo') as h from visits`,
  ]) {
    assert.match((await hour(query))[1], /write t::timestamptz at time zone 'Asia\/Tokyo'/);
  }
  for (const query of [
    () => sql`select hour(t::timestamptz at time zone 'Asia/Tokyo') as h from ${df}`,
    () => sql`select hour(cast(t as timestamptz) at time zone 'Asia/Tokyo') as h from ${df}`,
    () => sql`select hour((t at time zone 'UTC') at time zone 'Asia/Tokyo') as h from ${df}`,
    () => sql`select hour(timezone('Asia/Tokyo', t::timestamptz)) as h from ${df}`,
    () => sql`select 21 as h, 't at time zone x' from ${df} -- at time zone x`,
  ]) {
    assert.deepEqual(await hour(query), [21, ""]);
  }
  assert.deepEqual(
    await hour(() => sql`select hour(t::timestamp at time zone 'Asia/Tokyo') as h from ${df}`),
    [3, ""],
  );
});

test("text with half of a character is refused", async () => {
  await assert.rejects(sql`select ${["🙂".slice(1)]}`, /value 1 of the query .* half of a character/);
});
