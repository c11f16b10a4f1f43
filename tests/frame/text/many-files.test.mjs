import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { concat, dataFrameOf, read, readCsv, readParquet } from "typeframe";
import { z } from "zod";
import { temporaryFolder, typeframe } from "../../support/command.mjs";
import { startKernel } from "../../support/kernel.mjs";

function folderOf(files) {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

test("a pattern reads its files in natural order, and unites their columns", async () => {
  const at = folderOf({
    "a [1]/p10.csv": "n,x\n3.5,q\n",
    "a [1]/p2.csv": "n\n2\n",
    "a [1]/p3.csv": "n\n",
    "a [1]/p4.csv": "",
  });
  assert.deepEqual((await readCsv(`${at}/a [1]/p*.csv`, { source: "file" })).toObjects(), [
    { n: 2, x: null, file: `${at}/a [1]/p2.csv` },
    { n: 3.5, x: "q", file: `${at}/a [1]/p10.csv` },
  ]);
  assert.equal((await read([`${at}/**/p2.csv`, Buffer.from("n\n7\n")])).n.sum(), 9);
  await assert.rejects(read(`${at}/*.json`), /none matches it as a pattern/);
  await assert.rejects(read([]), /the list of files is empty/);
  await assert.rejects(read(`${at}/**/*.csv`, { source: "n" }), /p2\.csv", there is already a column "n"/);
});

test("a name that exists is never a pattern", async () => {
  const at = folderOf({ "a[1].csv": "n\n1\n", "a1.csv": "n\n2\n" });
  assert.deepEqual((await read(`${at}/a[1].csv`)).n.toArray(), [1]);
});

test("an empty last page adds no row, with a schema too, and an error names its file", async () => {
  for (const last of ['{"page":2,"users":[]}', '{"page":2,"users":null}', "[]", "{}"]) {
    const at = folderOf({ "1.json": '{"page":1,"users":[{"id":1}]}', "2.json": last });
    assert.deepEqual((await read(`${at}/*.json`)).id.toArray(), [1], last);
    assert.deepEqual(
      (await read(`${at}/*.json`, { schema: z.object({ id: z.number() }) })).id.toArray(),
      [1],
    );
  }
  const at = folderOf({ "a.csv": "n\n1\n", "b.csv": "n\nmany\n" });
  await assert.rejects(read(`${at}/*.csv`, { schema: z.object({ n: z.number() }) }), /b\.csv/);
});

test("binary readers take patterns, and concat takes an array", async () => {
  const at = temporaryFolder();
  const frames = [dataFrameOf("a")(1), dataFrameOf("b")("x")];
  for (const [k, frame] of frames.entries()) await frame.write(`${at}/${k}.parquet`);
  const wanted = [
    { a: 1, b: null },
    { a: null, b: "x" },
  ];
  assert.deepEqual((await readParquet(`${at}/*.parquet`)).toObjects(), wanted);
  assert.deepEqual(concat(frames).toObjects(), wanted);
  assert.throws(() => concat(...frames), /Write concat\(\[a, b\]\)/);
});

test("the schema command and the kernel type many files as one; the kernel warns once of likely mistakes", async (t) => {
  const cwd = folderOf({ "sales/a.csv": "k,a,b\nx,1,NaN\n", "sales/b.csv": "k,a,b\nx,,2.5\n" });
  assert.match(
    (await typeframe(["schema", "sales/*.csv"], { cwd })).stdout,
    /interface Sales \{[^}]*a: number \| null/,
  );
  const kernel = await startKernel({ cwd });
  t.after(() => kernel.close());
  await kernel.run('const df = await read("sales/*.csv", { source: "file" });');
  assert.match((await kernel.run("df.file.get(1).toUpperCase()")).text, /SALES\/B\.CSV/);
  for (const [code, advice] of [
    ['df.groupBy("k").sum("a", "b", { skipNaN: true })', /pooled.*sumFor/],
    ["df.a.percentile(0.95)", /percentile\(95\) or quantile\(0\.95\)/],
    ["df.b.mean()", /skipNaN.*nulls/],
  ]) {
    assert.match((await kernel.run(code)).stderr, advice);
    assert.equal((await kernel.run(code)).stderr, "");
  }
});

test("with a zone, one file's dates are local midnights beside another's times, as in one file", async () => {
  const zone = { zone: "Europe/Berlin" };
  const pages = ["2024-04-01", "2024-04-01T12:00"].map((at) =>
    Buffer.from(JSON.stringify([{ at, day: "2024-04-01", log: { at }, steps: [{ at }] }])),
  );
  const rows = (await read(pages, zone)).toObjects();
  const expected = [new Date("2024-03-31T22:00Z"), new Date("2024-04-01T10:00Z")];
  for (const pick of [(r) => r.at, (r) => r.log.at, (r) => r.steps[0].at])
    assert.deepEqual(rows.map(pick), expected);
  assert.deepEqual(rows[0].day, new Date("2024-04-01"));
});
