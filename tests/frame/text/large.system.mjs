// Files of many ranges, large enough for worker threads, whose late rows overturn what the first ones suggest.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { read } from "typeframe";
import { column, csv, inFolder, json, notices, seeded, types } from "./support.mjs";

const random = seeded(3);
const orNull = (value) => (random(20) === 0 ? null : value);
const COUNT = 120_000;
const records = Array.from({ length: COUNT }, (_, i) => ({
  id: i - 5,
  key: orNull(`k${random(50)}`),
  long: orNull(`a longer é key ${random(COUNT)}`),
  price: orNull(i < COUNT / 2 ? random(100) : random(1e6) / 64),
  at: orNull(new Date(random(2e9) * 1000 + 1)),
  note: orNull(random(3) ? "plain" : `line\n1,2,3,4,5,"6"\n{"id":${"\n".repeat(random(9))}}`),
}));
const cell = (value) =>
  value instanceof Date ? value.toISOString() : /\n/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
const table = `${Object.keys(records[0])}\n${records.map((row) => Object.values(row).map(cell)).join("\r\n")}`;

function assertRecords(frame) {
  assert.equal(
    types(frame),
    "id: int; key: string?; long: string?; price: float?; at: timestamp?; note: string?",
  );
  assert.ok(JSON.stringify(frame) === JSON.stringify(records));
}

test("a large CSV reads whole, from a file and from bytes, also two at once", async () => {
  writeFileSync(inFolder("large.csv"), table);
  assert.ok(table.length > 2 ** 23);
  assertRecords(await read(inFolder("large.csv")));
  (await Promise.all([read(inFolder("large.csv")), csv(table)])).forEach(assertRecords);
});

test("large JSON reads whole in every form", async () => {
  const lines = records.map((row) => JSON.stringify(row)).join("\n");
  for (const text of [lines, JSON.stringify(records), JSON.stringify({ records }, null, 1)])
    assertRecords(await json(text));
});

test("a fault far down has its line", async () => {
  await assert.rejects(csv(`${table}\nshort\n${table}`, { padRows: false }), {
    line: table.split("\n").length + 1,
    message: /has 1 cell/,
  });
  await assert.rejects(json(`${'{"a":1}\n'.repeat(200_000)}{"a":}\n{"a":1}`), { line: 200_001 });
});

test("a record may be longer than many ranges", async () => {
  const long = 'x,"\n'.repeat(500_000);
  assert.deepEqual((await csv(`a,b\n1,y\n2,${cell(long)}\n3,z`)).b.toArray(), ["y", long, "z"]);
  const nested = [
    { id: 1, kids: Array.from({ length: 200_000 }, (_, id) => ({ id, kids: null })) },
    { id: 2, kids: [] },
  ];
  assert.ok(JSON.stringify(await json(JSON.stringify(nested))) === JSON.stringify(nested));
});

test("the last row counts as much as the first", async () => {
  const firsts = [
    ...["12", "1.5", "1.234", "2,5", "2024-03-04", "03/04/2024", "NA", "-1234567890123456789"].map(
      (text) => () => text,
    ),
    (i) => `1.${100 + i},5`,
    (i) => `25/03/${1700 + i} 05:06`,
  ];
  const numbers = [
    "007",
    "1.5",
    "1,5",
    "1.000",
    "-0",
    "3e9",
    "9007199254740993",
    "9223372036854775808",
    "NaN",
    '" 7 "',
  ];
  const lasts = [...numbers, "n/a", "x", "2024-03-04 05:06", "25/04/2024", "04/25/2024", "Mar 4 2024"];
  for (const [k, first] of firsts.entries()) {
    for (const last of lasts) {
      const shape = { delimiter: k % 2 ? "\t" : ";" };
      const [type, values] = await column([first(0), first(1), last], {}, shape);
      // Padding makes a few rows fill many ranges.
      const padded = Array.from({ length: 300 }, (_, i) => first(i) + " ".repeat(1000));
      const [longType, longValues] = await column([...padded, last], {}, shape);
      assert.deepEqual(
        [longType, [longValues[0], longValues[1], longValues.at(-1)]],
        [type, values],
        `${first(0)} ${last}`,
      );
    }
  }
});

test("a late byte, key or type changes the whole file's reading", async () => {
  const latin = await csv(Buffer.from(`a\n${"x\n".repeat(200_000)}é`, "latin1"));
  assert.deepEqual([latin.row(-1), notices.length], [{ a: "é" }, 1]);
  const late = await json(
    `${'{"a":1,"b":2}\n'.repeat(100_000)}{"a":"x","b":9007199254740993,"c":{"d":true}}`,
  );
  assert.deepEqual(
    [late.row(0), late.row(-1)],
    [
      { a: 1, b: 2n, c: null },
      { a: "x", b: 9007199254740993n, c: { d: true } },
    ],
  );
});
