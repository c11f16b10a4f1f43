import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, toDataFrame } from "typeframe";
import { z } from "zod";

const raw = dataFrameOf({
  id: [1, 2],
  age: ["15", "NA"],
  born: ["2009-01-02", "2001-03-04"],
  note: ["a", "b"],
});

test("types are converted, missing columns filled, and extra ones dropped", () => {
  const made = raw.convertTo(
    z.object({
      born: z.date(),
      id: z.string(),
      age: z.number().default(0),
      city: z.string().nullable(),
      tags: z.array(z.string()).default(["new"]),
      home: z.object({ zip: z.string() }).optional(),
    }),
  );
  assert.deepEqual(made.toObjects(), [
    { born: new Date("2009-01-02"), id: "1", age: 15, city: null, tags: ["new"], home: null },
    { born: new Date("2001-03-04"), id: "2", age: 0, city: null, tags: ["new"], home: null },
  ]);
  assert.equal(made.city.type, "string");
  assert.deepEqual(made.home.zip.toArray(), [null, null]);
});

test("extra columns are kept on request, and by a loose object", () => {
  const names = (...args) => raw.convertTo(...args).columnNames();
  assert.deepEqual(names(z.object({ note: z.string() }), { extra: "keep" }), ["note", "id", "age", "born"]);
  assert.deepEqual(names(z.looseObject({ note: z.string() })), ["note", "id", "age", "born"]);
  assert.deepEqual(names(z.looseObject({ note: z.string() }), { extra: "drop" }), ["note"]);
  assert.deepEqual(names(z.strictObject({ note: z.string() })), ["note"]);
  assert.throws(
    () => names(z.strictObject({ note: z.string() }), { extra: "keep" }),
    /id: expected no such column/,
  );
  assert.throws(() => names(z.object({}), { extras: "keep" }), /cannot be "extras"/);
});

test("a default fills a nullable column only where the column is missing", () => {
  const schema = z.object({ a: z.number().nullable().default(7), b: z.number().nullable().default(7) });
  assert.deepEqual(
    dataFrameOf({ a: [1, null] })
      .convertTo(schema)
      .toObjects(),
    [
      { a: 1, b: 7 },
      { a: null, b: 7 },
    ],
  );
});

test("groups, frame columns, lists and JSON text are converted inside", () => {
  const nested = toDataFrame([
    {
      info: { h: "1.5", x: 1 },
      pets: [{ age: "3" }, { age: null }],
      codes: [1, 2],
      json: '{"n":"4"}',
      none: [],
    },
    { info: null, pets: [], codes: [], json: '{"n":5}', none: [] },
  ]);
  const made = nested.convertTo(
    z.object({
      info: z.object({ h: z.number(), unit: z.string().default("m") }).nullable(),
      pets: z.array(z.object({ age: z.number().default(1) })),
      codes: z.array(z.string()),
      json: z.object({ n: z.number() }),
      none: z.array(z.object({ k: z.string() })),
    }),
  );
  assert.deepEqual(made.toObjects(), [
    {
      info: { h: 1.5, unit: "m" },
      pets: [{ age: 3 }, { age: 1 }],
      codes: ["1", "2"],
      json: { n: 4 },
      none: [],
    },
    { info: null, pets: [], codes: [], json: { n: 5 }, none: [] },
  ]);
  assert.deepEqual(made.info.unit.toArray(), ["m", null]);
  assert.deepEqual(made.row(0).none.columnNames(), ["k"]);
});

test("transforms, codecs, catch and trim are applied once", () => {
  const df = dataFrameOf({ n: ["1", "x"], flag: ["yes", "no"], word: [" a ", "b"], twice: [1, 2] });
  const schema = z.object({
    n: z.number().catch(-1),
    flag: z.stringbool(),
    word: z.string().trim().length(1),
    twice: z
      .number()
      .max(2)
      .transform((n) => n * 2),
    absent: z.string().catch("?"),
  });
  assert.deepEqual(df.convertTo(schema).toObjects(), [
    { n: 1, flag: true, word: "a", twice: 2, absent: "?" },
    { n: -1, flag: false, word: "b", twice: 4, absent: "?" },
  ]);
});

test("a transform inside a union or a tuple is applied too, and a cast refuses it", () => {
  const df = dataFrameOf({
    size: ["ab", 3],
    pair: [
      ["a", "b"],
      ["c", "d"],
    ],
  });
  const length = z.string().transform((text) => text.length);
  const schema = z.object({
    size: z.union([z.number(), length]),
    pair: z.tuple([z.string().toUpperCase(), z.string()]),
  });
  assert.deepEqual(df.convertTo(schema).toObjects(), [
    { size: 2, pair: ["A", "b"] },
    { size: 3, pair: ["C", "d"] },
  ]);
  assert.throws(() => df.cast(schema), /transforms size/);
});

test("a failure lists every column that cannot be made to fit", () => {
  const schema = z.object({
    note: z.number(),
    age: z.number(),
    city: z.string(),
    id: z.number().max(1),
    born: z.object({}),
  });
  assert.throws(() => raw.convertTo(schema), {
    message: `convertTo: the frame does not fit the schema
  note: expected number, found string, and 2 values do not convert; row 0: "a", row 1: "b"
  age: expected number, found number | null; row 1: null
  city: expected string, found no such column
  born: expected {…}, found string; row 0: "2009-01-02", row 1: "2001-03-04"
  id: expected a valid number; row 1: 2 (Too big: expected number to be <=1)`,
  });
});

test("a bad value in a frame column is placed by the outer row", () => {
  const df = toDataFrame([{ pets: [{ age: "1" }, { age: "2" }] }, { pets: [] }, { pets: [{ age: "old" }] }]);
  assert.throws(() => df.convertTo(z.object({ pets: z.array(z.object({ age: z.number() })) })), {
    path: ["pets", "age"],
    row: 2,
  });
});

test("text that can be read in two ways needs an option", () => {
  const [df, schema] = [dataFrameOf({ day: ["03/04/2024"] }), z.object({ day: z.date() })];
  assert.throws(() => df.convertTo(schema), /dateOrder/);
  assert.deepEqual(df.convertTo(schema, { dateOrder: "dmy" }).row(0).day, new Date("2024-04-03"));
});

test("outside the kernel, a type argument alone is an error", () => {
  assert.throws(() => raw.convertTo(), /Only the kernel can see a type argument/);
  assert.throws(() => raw.convertTo({ extra: "keep" }), /Only the kernel can see a type argument/);
});
