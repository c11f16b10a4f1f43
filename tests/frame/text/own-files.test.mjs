// What the writers spell, against JavaScript's own spelling, and how the reader takes the marks in it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { dataFrameOf, read } from "typeframe";
import { csv, inFolder, json, notices, seeded } from "./support.mjs";

async function written(frame, name, options) {
  await frame.write(inFolder(name), options);
  return readFileSync(inFolder(name), "utf8");
}

const lines = async (x, options) =>
  (await written(dataFrameOf({ x }), "x.csv", { header: false, ...options })).split("\n").slice(0, -1);

test("numbers are spelt as JavaScript spells them", async () => {
  const next = seeded(1);
  const edges = Array.from({ length: 24 }, (_, k) => Number(`1e${k - 8}`));
  const anyDigits = () => (next(2 ** 26) * 2 ** 27 + next(2 ** 27)) * 2 ** -next(76);
  const floats = [
    ...Array.from({ length: 20_000 }, anyDigits),
    ...Array.from({ length: 80 }, (_, k) =>
      [1, 1 - 2 ** -53, 1 + 2 ** -52, 1.5].map((m) => m * 2 ** (k - 25)),
    ).flat(),
    ...edges.flatMap((edge) => [
      edge,
      edge * (1 - 2 ** -53),
      edge * (1 + 2 ** -52),
      edge - 1e-4,
      edge + 1e-8,
    ]),
    ...Array.from({ length: 20_000 }, () =>
      Number(`${next(10 ** next(9))}${next(10 ** next(9))}e-${next(12)}`),
    ),
  ]
    .filter((value) => value > 0 && value < 2 ** 53)
    .flatMap((value) => [value, -value]);
  assert.deepEqual(await lines(floats), floats.map(String));
  assert.deepEqual(
    await lines(floats, { decimal: "," }),
    floats.map((value) => String(value).replace(".", ",")),
  );
  const ints = [0, -(2 ** 31), 2 ** 31 - 1, ...edges.slice(8, 18).flatMap((edge) => [edge, edge - 1, -edge])];
  assert.deepEqual(await lines(ints), ints.map(String));
});

test("dates and times are spelt as JavaScript spells them", async () => {
  const edges = ["0000-01-01", "1970-01-01", "2000-03-01", "+010000-01-01"].map((day) =>
    Date.parse(`${day}T00:00Z`),
  );
  const times = [
    ...edges.flatMap((ms) => [new Date(ms - 1), new Date(ms)]),
    ...fc.sample(fc.date({ noInvalidDate: true }), { seed: 1, numRuns: 500 }),
    ...fc.sample(fc.date({ min: new Date(edges[0]), max: new Date(edges[3]), noInvalidDate: true }), {
      seed: 2,
      numRuns: 3000,
    }),
  ];
  assert.deepEqual(
    await lines(times),
    times.map((time) => time.toISOString()),
  );
  const days = times.map((time) => new Date(new Date(time).setUTCHours(0, 0, 0, 0)));
  assert.deepEqual(
    await lines(days),
    days.map((day) => day.toISOString().split("T")[0]),
  );
});

test("text gets the same quotes and escapes from bytes, from strings and among mixed values", async () => {
  const next = seeded(2);
  const parts = [
    ..."ab ,;|\t\n\r\"'=+-@\\/\0\x7f\x85\xa0é\u1680\u2003\u2028\u205f\u3000\ufeffあ語😀",
    "NA",
    "null",
    "\\N",
    "x".repeat(300),
  ];
  const texts = Array.from({ length: 4000 }, () =>
    Array.from({ length: next(4) }, () => parts[next(parts.length)]).join(""),
  );
  const strings = dataFrameOf({ x: texts });
  assert.equal(await written(strings, "x.jsonl"), texts.map((x) => `${JSON.stringify({ x })}\n`).join(""));
  const bytes = await read(inFolder("x.jsonl"));
  assert.equal(await written(bytes, "y.jsonl"), await written(strings, "x.jsonl"));
  for (const options of [{}, { delimiter: "/" }, { escapeFormulas: false }]) {
    // A cell of a mixed column is spelt by the rules for strings.
    const expected = (await written(dataFrameOf({ x: [...texts, 1] }), "x.csv", options)).slice(0, -2);
    assert.equal(await written(strings, "x.csv", options), expected);
    assert.equal(await written(bytes, "x.csv", options), expected);
  }
  assert.equal(await written(dataFrameOf({ x: ["a\ud83d"] }), "x.jsonl"), '{"x":"a\\ud83d"}\n');
});

test("JSON's escapes are read as JSON.parse reads them", async () => {
  const next = seeded(3);
  const parts =
    String.raw`a é \" \\ \/ \b \f \n \r \t \u0000 \u007f \u0080 \u07FF \u0800 \uffff \ud83d \uDE00 \udbff\udfff`.split(
      " ",
    );
  const records = Array.from(
    { length: 3000 },
    () => `{"x":"${Array.from({ length: next(9) }, () => parts[next(parts.length)]).join("")}"}`,
  );
  const expected = records.map((record) => JSON.parse(record).x.toWellFormed());
  assert.deepEqual((await json(records.join("\n"))).x.toArray(), expected);
  for (const bad of [String.raw`\x`, String.raw`\u12g4`, String.raw`\ud83d\u12`, "\t"])
    await assert.rejects(json(`[{"x":"a${bad}"},{"x":"and some more"}]`), /is not JSON/);
});

test("a file of many pieces is whole, gzipped or not", async () => {
  const x = Array.from({ length: 60_000 }, (_, i) => `row${i}`.padEnd(160, "x"));
  const expected = `x\n${x.join("\n")}\n`;
  assert.ok((await written(dataFrameOf({ x }), "long.csv")) === expected);
  await dataFrameOf({ x }).write(inFolder("long.csv.gz"));
  assert.ok(gunzipSync(readFileSync(inFolder("long.csv.gz"))).toString() === expected);
});

test("beside quoted text, a comma before three digits is the decimal comma that was written", async () => {
  for (const [columns, options] of [
    [{ a: [4.774, 4.614], b: ["1.5", "2.5"] }, { decimal: "," }],
    [{ a: [4.774, 4.614], b: ["10.100.200.250", "1.234"] }, { decimal: "," }],
    [
      { a: [41.375, 0], b: ["2,3", "1"] },
      { decimal: ",", delimiter: "," },
    ],
    [
      { version: [3.658, 1], b: ["10.100.200.250", "1.234"] },
      { decimal: ",", delimiter: "," },
    ],
    [{ a: [1.234, 2], b: ["2,3", "1"] }, { delimiter: ";" }],
    [{ a: ["1,234", "2,345"], b: ["12", "13"] }, { delimiter: ";" }],
  ]) {
    const frame = dataFrameOf(columns);
    assert.deepEqual((await csv(await written(frame, "x.csv", options))).toObjects(), frame.toObjects());
  }
  assert.deepEqual((await csv('zip,people\n"01234","1,234"')).people.toArray(), [1234]);
});

test("quoted numbers get no notice beside numbers without quotes", async () => {
  for (const rows of [2, 30_000]) {
    const n = Array.from({ length: rows }, (_, i) => i / 2);
    const frame = await csv(await written(dataFrameOf({ n, code: n.map(String) }), "x.csv"));
    assert.deepEqual(frame.code.toArray(), n.map(String));
  }
  assert.deepEqual(notices, []);
  await csv('name,code\nAl,"12"');
  assert.match(notices.join(), /"code" stays text/);
});
