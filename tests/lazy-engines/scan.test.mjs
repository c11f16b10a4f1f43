import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { dataFrameOf, read, scan, sql, toDataFrame } from "../../dist/index.js";

const folder = mkdtempSync(join(tmpdir(), "typeframe-scan-"));
after(() => rmSync(folder, { recursive: true }));

function file(name, content) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  if (content !== undefined) writeFileSync(path, content);
  return path;
}
const rowsOf = async (...args) => (await (await scan(...args)).collect()).toObjects();

async function assertAsRead(path, options) {
  const [lazy, eager] = [await scan(path, options), await read(path, options)];
  assert.equal(String(lazy.schema()), String(eager.schema()));
  assert.deepEqual((await lazy.collect()).toObjects(), eager.toObjects());
  assert.equal(await lazy.count(), eager.rowCount);
}

const mixed = toDataFrame([
  { id: 1, big: 9007199254740993n, x: 0.5, ok: true, text: "=1+1", at: new Date("2024-03-01T12:00:00.250Z") },
  { id: 2, big: -1n, x: null, ok: null, text: "NA", at: null },
  { id: 3, big: null, x: 1e300, ok: false, text: ' it\'s, "so"\n', at: new Date("1969-12-31T23:59:59Z") },
  { id: 4, big: 0n, x: -2, ok: false, text: "", at: new Date("2000-01-01T00:00:01Z") },
]);

for (const ending of ["parquet", "csv", "tsv", "csv.gz", "jsonl", "json"]) {
  test(`a .${ending} file has the types and values that read gives`, async () => {
    await mixed.write(file(`mixed.${ending}`));
    await assertAsRead(file(`mixed.${ending}`));
  });
}

const TEXTS = {
  "codes.csv": "zip,n,day,yes\n01067,1,2024-03-01,yes\n10115,NA,,no\n",
  "german.csv": "Orders of March\n\nid;day;total\n1;25.03.2024;1.234,50\n2;04.03.2024;NA\n",
  "american.csv": 'day,total\n03/04/2024,"1,234.5"\n03/25/2024,2\n',
  "zones.csv": "at,n\n2024-03-01T12:00+02:00,1\n2024-03-01 12:00:00,2\n",
  "namibia.csv": "country,note\nNA,NA\nDE,some words\nUS,more words\n",
  "padded.csv": "\ufeffa, b\r\n1, x\r\n2, y \r\n",
  "names.csv": "a,A,a,it's\n1,2,3,4\n",
  "nested.jsonl":
    '{"a":{"b":1},"l":[1,2],"f":[{"k":"x"}],"m":1,"t":"2024-03-01T12:00:00+02:00"}\n{"a":{"b":null},"l":[],"f":[],"m":2}\n{"a":null,"l":[],"f":[],"m":"x","late":true}\n',
};
for (const [name, text] of Object.entries(TEXTS))
  test(`${name} is scanned as it is read`, () => assertAsRead(file(name, text)));

test("Parquet's footers tell which integers and nulls a file has", async () => {
  const path = file("wide.parquet");
  await sql`copy (select 1::bigint a, 5000000000 b, 9007199254740993 c, 19.90 d, null::int e, {x: 1::bigint} s) to ${path}`;
  assert.equal(
    String((await scan(path)).schema()),
    "a: int\nb: float\nc: bigint\nd: float\ne: int?\ns: group\n  x: int",
  );
  await assertAsRead(path);
});

test("a decimal keeps every digit", async () => {
  const path = file("rate.parquet");
  await sql`copy (select 0.12345678901234567891 as rate) to ${path}`;
  assert.deepEqual(await rowsOf(path), [{ rate: "0.12345678901234567891" }]);
  assert.deepEqual(await rowsOf(path, { decimals: "string" }), [{ rate: "0.12345678901234567891" }]);
  assert.deepEqual(await rowsOf(path, { decimals: "number" }), [{ rate: 0.12345678901234568 }]);
});

test("a file that exists is no pattern, and files are matched by their columns' names", async () => {
  file("p/d1.csv", "a,b\n1,2\n");
  file("p/d[1].csv", "b,a\n4,3\n");
  assert.deepEqual(await rowsOf(file("p/d[1].csv")), [{ b: 4, a: 3 }]);
  assert.deepEqual(await rowsOf(file("p/d*.csv")), [
    { a: 1, b: 2 },
    { a: 3, b: 4 },
  ]);
  await assert.rejects(scan(file("p/x*.csv")), /scan: no file matches/);
  await assert.rejects(scan(file("p/x.csv")), /x\.csv/);
});

test("the folders of a partitioned table are columns", async () => {
  await dataFrameOf("n")(1).write(file("parts/year=2023/zip=01067/0.parquet"));
  await dataFrameOf("n")(2).write(file("parts/year=2024/zip=10115/0.parquet"));
  file("parts/_SUCCESS", "");
  assert.deepEqual(await rowsOf(file("parts")), [
    { n: 1, year: 2023, zip: "01067" },
    { n: 2, year: 2024, zip: "10115" },
  ]);
  assert.deepEqual(await rowsOf(file("parts/year=2023/zip=01067/0.parquet")), [{ n: 1 }]);
});

test("beyond the sample of a large CSV file, a fraction is kept and other text is an error", async () => {
  const start = `n,pad\n${`1,${"x".repeat(1000)}\n`.repeat(35_000)}`;
  const good = await (await scan(file("late.csv.gz", gzipSync(`${start}2.5,y\n`)))).collect();
  assert.equal(good.n.sum(), 35_002.5);
  for (const late of ["soon", "9007199254740993"]) {
    const bad = await scan(file("bad.csv", `${start}${late},y\n`));
    await assert.rejects(
      bad.collect(),
      new RegExp(`column n is float in the first rows, but later holds "${late}"`),
    );
  }
});

test("a key in the last line of a large JSON Lines file is a column", async () => {
  const start = `{"n":1,"pad":"${"x".repeat(1000)}"}\n`.repeat(35_000);
  const all = await (
    await scan(file("late.jsonl", `${start}{"n":2.5,"at":"2024-03-01T12:00:00+02:00"}\n`))
  ).collect();
  assert.deepEqual(all.tail(1).toObjects(), [{ n: 2.5, pad: null, at: new Date("2024-03-01T10:00Z") }]);
});

test("a frame goes through lazy() and collect() unchanged", async () => {
  const nested = toDataFrame([
    {
      a: 1,
      A: { b: null, c: 1 },
      l: [1, null],
      f: [{ k: "x" }],
      any: 1n,
      bytes: new Uint8Array([1]),
      none: null,
    },
    { a: 2, A: { b: 2, c: 2 }, l: null, f: [], any: "x", bytes: null, none: null },
  ]);
  assert.throws(
    () => toDataFrame([{ g: { b: 1, B: 2 } }]).lazy(),
    /"B", is empty or differs from another only in case/,
  );
  for (const df of [mixed, nested, mixed.head(0)]) {
    const back = await df.lazy().collect();
    assert.deepEqual(back.toObjects(), df.toObjects());
    assert.equal(String(back.schema()), String(df.schema()));
  }
});

test("empty objects are values, and files that only read can take are refused", async () => {
  assert.deepEqual(await rowsOf(file("empty.jsonl", '{"a":{},"b":[],"c":null}\n')), [
    { a: {}, b: [], c: null },
  ]);
  const refused = {
    "wrapped.json": '{"data":[{"a":1}]}',
    "short.csv": "a,b\n1,2\n3\n4,5\n",
    "ends.csv": "a,b\r\n1,2\n3,4\r\n",
    "cells.csv": 'a,b\n1,"{""x"":1}"\n',
  };
  for (const [name, text] of Object.entries(refused))
    await assert.rejects(scan(file(name, text)), /\(await read\(path\)\)\.lazy\(\)/);
});
