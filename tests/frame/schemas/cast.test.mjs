import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { dataFrameOf, toDataFrame, TypeframeError } from "typeframe";
import { z } from "zod";
import * as mini from "zod/mini";

const people = toDataFrame([
  { name: "Alice", age: 15, info: { height: 160.5 }, pets: [{ kind: "cat" }], tags: ["a"] },
  { name: "Bob", age: null, info: null, pets: [{ kind: "dog" }, { kind: "eel" }], tags: ["b", null] },
]);
const messageOf = (run) => {
  try {
    run();
  } catch (error) {
    assert.ok(error instanceof TypeframeError, error.stack);
    return error.message;
  }
  assert.fail("nothing was thrown");
};

test("a cast gives the same frame, with any extra columns", () => {
  const schema = z.object({
    age: z.number().nullable(),
    info: z.object({ height: z.number() }).nullable(),
    pets: z.array(z.object({ kind: z.string() })),
    tags: z.array(z.string().nullable()),
    nick: z.string().optional(),
  });
  assert.equal(people.cast(schema), people);
  assert.equal(people.cast(), people);
  assert.equal(people.cast(mini.object({ name: mini.string() })), people);
});

test("a failure lists every wrong column, with its first bad rows", () => {
  const schema = z.object({
    name: z.number(),
    age: z.number(),
    info: z.object({ heigth: z.number() }).nullable(),
    pets: z.array(z.object({ kind: z.enum(["cat", "dog"]) })),
    tags: z.array(z.string()),
  });
  assert.equal(
    messageOf(() => people.cast(schema)),
    `cast: the frame does not fit the schema
  name: expected number, found string; row 0: "Alice", row 1: "Bob"
  age: expected number, found number | null; row 1: null
  info.heigth: expected number, found no such column (there is "height")
  tags: expected readonly string[], found readonly (string | null)[]; row 1: null
  pets.kind: expected "cat" | "dog", found other values; row 1: "eel"
convertTo converts types, fills in nullable columns and drops extra ones.`,
  );
  assert.throws(() => people.cast(schema), { verb: "cast", path: ["name"], row: 0 });
});

test("a closed object refuses extra columns, at any depth", () => {
  const message = messageOf(() =>
    people.select("name", "info").cast(z.strictObject({ info: z.strictObject({}).nullable() })),
  );
  assert.match(message, /info\.height: expected no such column.*\n {2}name: expected no such column/);
});

test("refinements are honoured on fields, arrays, objects and whole rows", () => {
  const fails = (shape, pattern) =>
    assert.match(
      messageOf(() => people.cast(shape._zod ? shape : z.object(shape))),
      pattern,
    );
  fails({ age: z.number().min(18).nullable() }, /age: .*row 0: 15 \(Too small/);
  fails({ name: z.email() }, /row 0: "Alice" \(Invalid email/);
  fails({ info: z.object({ height: z.int() }).nullable() }, /info\.height: .*row 0: 160\.5/);
  fails({ pets: z.array(z.object({})).max(1) }, /pets: .*row 1: /);
  fails(
    { pets: z.array(z.object({ kind: z.string() }).refine((pet) => pet.kind !== "eel", "slippery")) },
    /row 1: .*slippery/,
  );
  fails(
    {
      age: z
        .number()
        .nullable()
        .refine((age) => age !== null, "unknown age"),
    },
    /row 1: null \(unknown age/,
  );
  fails({ name: z.union([z.string().max(3), z.number()]) }, /row 0: "Alice"/);
  fails({ name: z.templateLiteral(["A", z.string()]) }, /row 1: "Bob"/);
  fails({ info: z.record(z.string(), z.string()).nullable() }, /row 0: .*height/);
  fails(
    z.object({ name: z.string() }).refine((row) => row.name < "B", "too late"),
    /whole rows: .*row 1: .*too late/,
  );
  fails({ name: z.string().refine(() => assert.fail("broken")) }, /the schema threw .*broken/);
  people.cast(
    z
      .object({ age: z.int().max(15).optional(), name: z.string().regex(/^[AB]/) })
      .refine((row) => row.age !== null),
  );
});

test("a union of objects takes rows whose other keys are missing", () => {
  const shapes = toDataFrame([{ shape: { kind: "circle", r: 1 } }, { shape: { kind: "box", w: 2 } }]);
  const circle = z.strictObject({ kind: z.literal("circle"), r: z.number() });
  const box = (w) => z.strictObject({ kind: z.literal("box"), w });
  shapes.cast(z.object({ shape: z.discriminatedUnion("kind", [circle, box(z.number())]) }));
  assert.throws(
    () => shapes.cast(z.object({ shape: z.discriminatedUnion("kind", [circle, box(z.string())]) })),
    /row 1/,
  );
});

test("a recursive schema is checked to the depth of the data", () => {
  const zTree = z.object({
    label: z.string(),
    get children() {
      return z.array(zTree);
    },
  });
  const tree = (label) =>
    toDataFrame([{ label: "a", children: [{ label: "b", children: [{ label, children: [] }] }] }]);
  tree("c").cast(zTree);
  assert.throws(
    () => tree(3).cast(zTree),
    /children\.children\.label: expected string, found number; row 0: 3/,
  );
});

test("plain types read no rows, and a refinement sees each different string once", () => {
  let reads = 0;
  const counted = new Proxy(new Map(), {
    get: () => void reads++,
    getPrototypeOf: () => (reads++, Map.prototype),
  });
  const df = dataFrameOf({
    city: ["Rome", "Oslo", "Rome", "Rome"],
    other: [counted, counted, counted, counted],
  });
  reads = 0;
  const seen = [];
  df.cast(z.object({ city: z.string().refine((city) => seen.push(city)), other: z.unknown() }));
  assert.deepEqual([reads, seen], [0, ["Rome", "Oslo"]]);
});

test("what cannot be a schema is named", () => {
  assert.throws(() => people.cast({ name: "string" }), /must be a zod 4 object, but is an object/);
  assert.throws(() => people.cast(undefined), /but is undefined/);
  assert.throws(() => people.cast(z.array(z.object({}))), /but is a zod array/);
  assert.throws(
    () => people.cast(z.object({ name: z.string().transform(Number) })),
    /transforms name.*\nUse convertTo/,
  );
  assert.throws(
    () => people.cast(z.object({ name: z.string().refine(async () => true) })),
    /async refinement/,
  );
});

test("importing typeframe does not load zod", () => {
  const script =
    'require("typeframe"); console.log(Object.keys(require.cache).filter((path) => path.includes("/zod/")).length)';
  assert.equal(execFileSync(process.execPath, ["-e", script], { encoding: "utf8" }), "0\n");
});
