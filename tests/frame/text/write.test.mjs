import assert from "node:assert/strict";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { dataFrameOf, read, toDataFrame } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { inFolder, utc } from "./support.mjs";

async function written(frame, name, options) {
  await frame.write(inFolder(name), options);
  return readFileSync(inFolder(name), "utf8");
}

const people = toDataFrame([
  { name: 'Ann "A"', zip: "12345", pay: 1.5, born: utc("1990-03-25"), info: { id: 1n }, tags: ["x"] },
  { name: "NA", zip: null, pay: NaN, born: null, info: null, tags: [] },
]);

test("CSV, TSV and JSON are written as other programs expect them", async () => {
  assert.equal(
    await written(people, "a.csv"),
    'name,zip,pay,born,info,tags\n"Ann ""A""","12345",1.5,1990-03-25,"{""id"":1}","[""x""]"\n"NA",,NaN,,,[]\n',
  );
  const small = dataFrameOf({ a: [1.5], b: ["x"] });
  assert.equal(await written(small, "a.tsv"), "a\tb\n1.5\tx\n");
  assert.equal(
    await written(small, "a.csv", { decimal: ",", bom: true, lineEnd: "\r\n" }),
    "\ufeffa;b\r\n1,5;x\r\n",
  );
  assert.equal(await written(small, "a.txt", { format: "csv", header: false }), "1.5,x\n");
  assert.equal(await written(small, "a.jsonl"), '{"a":1.5,"b":"x"}\n');
  assert.deepEqual(JSON.parse(await written(people, "a.json")), [
    { name: 'Ann "A"', zip: "12345", pay: 1.5, born: "1990-03-25", info: { id: 1 }, tags: ["x"] },
    { name: "NA", zip: null, pay: "NaN", born: null, info: null, tags: [] },
  ]);
  await small.write(inFolder("a.csv.gz"));
  assert.equal(String(gunzipSync(readFileSync(inFolder("a.csv.gz")))), "a,b\n1.5,x\n");
});

test("text that a spreadsheet would run gets an apostrophe, which reading takes off", async () => {
  const frame = dataFrameOf({ "=h": ["=1+1", "@a", "+x", "-x", "'=y", "-5", "'tis"] });
  assert.equal(await written(frame, "f.csv"), "'=h\n'=1+1\n'@a\n'+x\n'-x\n''=y\n-5\n'tis\n");
  assert.deepEqual((await read(inFolder("f.csv"))).toObjects(), frame.toObjects());
  assert.equal((await read(inFolder("f.csv"), { escapeFormulas: false })).row(0)["'=h"], "'=1+1");
  assert.match(await written(frame, "f.csv", { escapeFormulas: false }), /^=h\n=1\+1\n/);
});

test("a failure or an interrupt leaves the old file whole, and nothing else", async (t) => {
  mkdirSync(inFolder("safe"));
  const path = inFolder("safe/old.json");
  writeFileSync(path, "old");
  const values = Array.from({ length: 100_000 }, (_, i) => i);
  await assert.rejects(
    dataFrameOf({ v: [...values, /x/] }).write(path),
    /a RegExp cannot be written as text/,
  );

  let now = 0;
  const controller = new AbortController();
  t.mock.method(performance, "now", () => (now += 500));
  t.mock.method(host, "signal", () => controller.signal);
  t.mock.method(host, "progress", () => ({ update: () => controller.abort(), end() {} }));
  await assert.rejects(dataFrameOf({ v: values }).write(path), /interrupted/);
  assert.deepEqual([readFileSync(path, "utf8"), readdirSync(inFolder("safe"))], ["old", ["old.json"]]);
});

test("a link stays a link, and a private file private", async () => {
  writeFileSync(inFolder("real.csv"), "old");
  chmodSync(inFolder("real.csv"), 0o640);
  symlinkSync(inFolder("real.csv"), inFolder("link.csv"));
  await dataFrameOf({ a: [1] }).write(inFolder("link.csv"));
  assert.ok(lstatSync(inFolder("link.csv")).isSymbolicLink());
  assert.equal(readFileSync(inFolder("real.csv"), "utf8"), "a\n1\n");
  assert.equal(statSync(inFolder("real.csv")).mode & 0o777, 0o640);
});

test("a write that cannot be done says why", async () => {
  await assert.rejects(people.write(inFolder("a.doc")), /does not tell which format.*\n.*\.csv/);
  await assert.rejects(people.write(inFolder("no/a.csv")), /there is no folder/);
  await assert.rejects(
    people.write(inFolder("a.json"), { delimiter: ";" }),
    /an option cannot be "delimiter"/,
  );
});
