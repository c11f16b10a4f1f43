import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { read, toDataFrame, TypeframeError } from "typeframe";
import { csv, inFolder, json, seeded, types } from "./support.mjs";

const RUNS = Number(process.env.RUNS ?? 1);
const check = (numRuns, ...parts) =>
  fc.assert(fc.asyncProperty(...parts), { seed: 5, numRuns: numRuns * RUNS });

const awkward = fc.constantFrom(
  ..."a é 😀 , ; | \t \" ' = - \n \r 1 0 . NA null true \\ # \u00a0 \0".split(" "),
  " ",
);
// Text that is a date, a number or JSON in every row is that, to any reader, unless quotes can say otherwise.
const text = fc
  .string({ unit: awkward, maxLength: 5 })
  .filter((each) => !/^\s*-?[\d.]*[,"][\d.]*\s*$/.test(each));
const name = fc.oneof(text, fc.constantFrom("__proto__", "id", "b", "sep=;"));
const LEAVES = [
  text,
  fc.integer(),
  fc.double(),
  fc.boolean(),
  fc.bigInt({ min: 2n ** 53n, max: 2n ** 63n - 1n }),
  fc.date({ noInvalidDate: true }),
  fc.integer({ min: -99999, max: 99999 }).map((day) => new Date(day * 864e5)),
];
const record = (fields) =>
  fc
    .tuple(...fields.map(([, cell]) => fc.option(cell)))
    .map((cells) => Object.fromEntries(fields.map(([key], i) => [key, cells[i]])));
const { fields } = fc.letrec((tie) => ({
  fields: fc.uniqueArray(fc.tuple(name, tie("cell")), {
    minLength: 1,
    maxLength: 4,
    selector: ([key]) => key,
  }),
  cell: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: fc.constantFrom(...LEAVES), weight: 5 },
    { arbitrary: tie("fields").map(record), weight: 1 },
    {
      arbitrary: fc
        .oneof(tie("fields").map(record), fc.constantFrom(...LEAVES))
        .map((item) => fc.array(item, { maxLength: 3 })),
      weight: 1,
    },
  ),
}));
const tables = fields.chain((each) => fc.array(record(each), { minLength: 1, maxLength: 5 }));

for (const file of ["a.csv", "a.tsv", "a.json", "a.jsonl.gz"]) {
  test(`any frame reads back from ${file} as it was`, () =>
    check(60, tables, async (rows) => {
      const frame = toDataFrame(rows);
      await frame.write(inFolder(file));
      const back = await read(inFolder(file));
      assert.deepEqual(back.toObjects(), frame.toObjects());
      assert.equal(types(back), types(frame));
    }));
}

test("numbers are rounded as Number rounds them", async () => {
  const random = seeded(1);
  const digits = (count) => Array.from({ length: count }, () => random(10)).join("");
  const texts = Array.from({ length: 30_000 * RUNS }, () => {
    const whole = random(3) ? `${1 + random(9)}${digits(random(12))}` : "0";
    return `${random(4) ? "" : "-"}${whole}.${digits(1 + random(18))}${random(5) ? "" : `e${random(60) - 30}`}`;
  });
  texts.push("9007199254740993.0", "0.500000000000000166533453693773481063544750213623046875", "5e-324");
  assert.deepEqual((await csv(`x\n${texts.join("\n")}`)).x.toArray(), texts.map(Number));
  assert.deepEqual((await json(`[${texts}]`)).value.toArray(), texts.map(Number));
});

/** Seeded damage: bytes dropped, doubled, or replaced by ones that mean something to a parser. */
function* damaged(sample, count) {
  const random = seeded(7);
  const spice = Buffer.from('",;\t\n\r\\[]{}:0-.e u\0é');
  for (let run = 0; run < count * RUNS; run++) {
    const bytes = [...Buffer.from(sample)];
    for (let edits = 1 + random(3); edits > 0; edits--) {
      bytes.splice(random(bytes.length), random(3), ...(random(3) ? [spice[random(spice.length)]] : []));
    }
    yield Buffer.from(random(8) ? bytes : bytes.slice(0, random(bytes.length)));
  }
}

const outcome = (promise) =>
  promise.then(
    (frame) => frame.toObjects(),
    (error) => (assert.ok(error instanceof TypeframeError, error.stack), undefined),
  );

test("damaged JSON is read exactly when JSON.parse reads it", async () => {
  const sample = '[{"a":[1,-2.5e3,{"b":null}],"c":"x\\n\\u00e9"},{"d":true,"e":{"f":false,"g":[]}}]';
  // Missing keys come back as nulls, and a frame orders keys by their first appearance.
  const leaves = (value, path) =>
    value === null
      ? []
      : typeof value === "object"
        ? Object.entries(value).flatMap(([key, each]) => leaves(each, `${path}/${key}`))
        : [`${path}=${value}`];
  for (const bytes of damaged(sample, 800)) {
    const rows = await outcome(json(bytes, { lines: false, encoding: "utf-8" }));
    let expected;
    try {
      expected = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    } catch {
      if (bytes[0] === 91) assert.equal(rows, undefined, String(bytes));
    }
    if (!Array.isArray(expected) || expected.some((row) => row?.constructor !== Object)) continue;
    assert.deepEqual(leaves(rows, "").sort(), leaves(expected, "").sort(), String(bytes));
  }
});

test("damaged CSV gives the cells that a regular expression finds, or an error", async () => {
  const sample = 'a,b,c\r\n1,"x, ""y""",2024-03-04\n2.5,"l1\nl2","{""k"":[1]}"\n,NA,z\n';
  const options = {
    delimiter: ",",
    header: false,
    types: "string",
    trim: false,
    escape: false,
    encoding: "utf-8",
  };
  let readable = 0;
  for (const bytes of damaged(sample, 600)) {
    await outcome(csv(bytes));
    const rows = await outcome(csv(bytes, options));
    if (!rows) continue;
    const cells = [...String(bytes).matchAll(/[ \t]*"((?:[^"]|"")*)"[ \t]*|[^,\r\n]+/g)].map(
      ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare,
    );
    const filled = (all) => all.filter((cell) => cell?.trim());
    assert.deepEqual(filled(rows.flatMap(Object.values)), filled(cells), JSON.stringify(String(bytes)));
    readable++;
  }
  assert.ok(readable > 100);
});
