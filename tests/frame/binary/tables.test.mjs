import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as arrow from "apache-arrow";
import * as aq from "arquero";
import fc from "fast-check";
import { dataFrameOf, fromArrow, readParquet, sql, toDataFrame } from "typeframe";
import { assertSameFrame, folder, frames, leaves, mixed, noticed, root, types } from "./support.mjs";

test("an Arrow table becomes a frame, sliced and in many batches", () => {
  const rows = Array.from({ length: 30 }, (_, i) => ({
    n: i % 4 ? i : null,
    ok: i % 3 === 0,
    s: `s${i % 5}`,
    at: new Date(i * 1001),
    list: [i, i + 1],
    info: { x: i },
  }));
  const table = arrow.tableFromJSON(rows);
  const parts = table.slice(3, 14).concat(table.slice(21, 29));
  const expected = [...rows.slice(3, 14), ...rows.slice(21, 29)];
  assert.deepEqual(fromArrow(parts).toObjects(), expected);
  assert.deepEqual(toDataFrame(parts).toObjects(), expected);
  assert.deepEqual(fromArrow(table.batches[0], { columns: ["s"] }).row(1), { s: "s1" });
});

test("any part of any frame passes through Arrow unchanged", () => {
  const property = fc.property(frames([...Object.values(leaves), mixed]), fc.nat(12), (df, start) => {
    assertSameFrame(fromArrow(df.toArrow()), df);
    assert.deepEqual(fromArrow(df.toArrow().slice(start)).toObjects(), df.toObjects().slice(start));
  });
  fc.assert(property, { seed: 2, numRuns: 60, endOnFailure: true });
});

test("numbers are handed over without a copy, and the table is the library's own", () => {
  const values = Float64Array.of(1.5, 2.5);
  const table = fromArrow(arrow.makeTable({ values })).toArrow();
  assert.ok(table instanceof arrow.Table);
  assert.equal(table.getChild("values").data[0].values.buffer, values.buffer);
  const people = dataFrameOf("name", "age")("Alice", 15, null, null).toArrow();
  assert.deepEqual(
    people.toArray().map((row) => row.toJSON()),
    [
      { name: "Alice", age: 15 },
      { name: null, age: null },
    ],
  );
});

test("bytes that look like padding stay distinct", () => {
  const bytes = [
    [],
    [255],
    [255, 255],
    [1],
    [1, 255],
    [1, 253],
    [1, 255, 253],
    new Array(12).fill(254),
    [255],
  ].map((each) => Uint8Array.from(each));
  assert.deepEqual(fromArrow(dataFrameOf({ bytes }).toArrow()).col("bytes").toArray(), bytes);
});

test("64-bit integers are numbers only while every one is exact", () => {
  const read = (values, options) => fromArrow(arrow.makeTable({ x: values }), options);
  for (const [value, type] of [
    [-(2n ** 31n), "int"],
    [2n ** 31n, "float"],
    [1n - 2n ** 53n, "float"],
    [2n ** 53n, "bigint"],
  ]) {
    const df = read(BigInt64Array.of(0n, value));
    assert.deepEqual([types(df), BigInt(df.row(1).x)], [`x: ${type}`, value]);
  }
  assert.equal(read(BigInt64Array.of(1n), { integers: "bigint" }).row(0).x, 1n);
  assert.equal(read(BigUint64Array.of(2n ** 64n - 1n)).row(0).x, 2n ** 64n - 1n);
});

test("decimals keep their digits unless asked to round", async () => {
  const path = join(folder, "decimals.parquet");
  await sql`copy (select 0.10 as short, 0.12345678901234567891 as long) to ${path}`;
  const [df, told] = await noticed(() => readParquet(path));
  assert.deepEqual(df.row(0), { short: 0.1, long: "0.12345678901234567891" });
  assert.match(told, /column long is read as text.*decimals: "number"/);
  assert.deepEqual((await readParquet(path, { decimals: "number" })).row(0), {
    short: 0.1,
    long: 0.12345678901234568,
  });
  assert.equal((await readParquet(path, { decimals: "string" })).row(0).short, "0.10");
});

test("a Parquet file that is large enough for threads reads whole, and names its damage", async () => {
  const path = join(folder, "large.parquet");
  const query = () =>
    sql`select i::int as i, case when i % 7 > 0 then 'k' || i % 1000 end as key, (i % 50)::int as small, i / 4 as x, [i % 3] as list from range(850000) t(i)`;
  await sql`copy (from ${await query()}) to ${path}`;
  for (let round = 0; round < 2; round++) {
    const df = await readParquet(path);
    const wrong =
      await sql`select count(*) as "rows", count(*) filter (key is distinct from (case when i % 7 > 0 then 'k' || i % 1000 end)
      or small != i % 50 or x != i / 4 or list != [i % 3]) as wrong, sum(i) as total from ${df}`;
    assert.deepEqual(wrong.row(0), { rows: 850_000, wrong: 0, total: (849_999 * 850_000) / 2 });
  }
  const bytes = readFileSync(path);
  writeFileSync(path, bytes.fill(0, bytes.length >> 2, bytes.length >> 1));
  await assert.rejects(readParquet(path), /is damaged Parquet/);
});

test("an Arquero table is taken with its filter and order", () => {
  const table = aq.table({
    n: [3, 1, 2, undefined],
    day: [new Date(0), null, null, null],
    s: ["c", "a", "b", "d"],
  });
  const view = table.filter(aq.escape((row) => row.s !== "a")).orderby(aq.desc("s"));
  const expected = [
    { n: null, day: null, s: "d" },
    { n: 3, day: new Date(0), s: "c" },
    { n: 2, day: null, s: "b" },
  ];
  assert.deepEqual(fromArrow(view).toObjects(), expected);
  assert.deepEqual(toDataFrame(view).toObjects(), expected);
  assert.throws(() => fromArrow(table.toArrow()), /Pass the Arquero table itself/);
  assert.throws(() => fromArrow([{ a: 1 }]), /expected a table of Arrow, Arquero or Polars/);
});

test("importing typeframe loads no library of these formats", () => {
  const script = 'require("./dist"); console.log(Object.keys(require.cache).join("\\n"))';
  const loaded = execFileSync(process.execPath, ["-e", script], { cwd: root, encoding: "utf8" });
  assert.match(loaded, /binary\.js/);
  assert.doesNotMatch(
    loaded,
    /node_modules.(apache-arrow|@duckdb|hyparquet|fflate|saxes|node-sqlite3|zstddec)/,
  );
});

test("the public types name no library of these formats", () => {
  const files = new Set([
    join(root, "dist/frame/io/binary.d.ts"),
    join(root, "dist/frame/io/binary-methods.d.ts"),
  ]);
  for (const file of files) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(/(?:from |import\(?\s?)"([^"]+)"/g)) {
      assert.doesNotMatch(name, /apache-arrow|@duckdb|hyparquet|fflate|saxes|sqlite3/, file);
      if (name.startsWith(".")) files.add(join(file, "..", name.replace(/\.js$/, ".d.ts")));
    }
  }
  assert.ok(files.size > 10);
});
