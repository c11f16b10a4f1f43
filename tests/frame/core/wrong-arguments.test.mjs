// Every method, and every step of a clause, is called with wrong arguments. It may work, or throw a TypeframeError.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as typeframe from "typeframe";
import { z } from "zod";
import { temporaryFolder } from "../../support/command.mjs";

const { colGroup, dataFrameOf, toDataFrame, TypeframeError } = typeframe;
const df = toDataFrame([
  { n: 1, s: "a,b", list: [1], info: { x: 1 } },
  { n: null, s: "c", list: [], info: { x: 2 } },
]);
const WRONG = [
  null,
  undefined,
  1.5,
  1n,
  "?",
  true,
  Symbol("s"),
  [null],
  { no: null },
  Object.create(null),
  () => null,
  () => null.x,
  new Date(0),
];
/** Right first arguments, so that the later ones are reached. */
const FIRST = [
  [],
  ["n"],
  ["s"],
  [1],
  [df],
  [df, "n"],
  [(r) => r.n],
  [z.object({ n: z.unknown() })],
  ["n", "s"],
];
const OPTIONS = [
  "seed",
  "replace",
  "into",
  "by",
  "fill",
  "default",
  "left",
  "matchNulls",
  "nulls",
  "decimal",
  "dateOrder",
  "namesInto",
  "separator",
  "limit",
  "minValues",
  "interpolation",
  "ddof",
  "method",
  "extra",
  "camelCase",
  "x",
  "maxRows",
];
const VALUES = [
  ...WRONG,
  ...OPTIONS.flatMap((name) => [null, Symbol("s")].map((value) => ({ [name]: value }))),
];

// Classes, and the functions that open a database.
const LEFT_OUT = /^([A-Z_]|default|module|scan|connect|sql)|Sql/;

function methodsOf(value) {
  const names = new Set();
  for (let owner = value; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name);
  }
  return [...names].filter(
    (name) => name !== "constructor" && !LEFT_OUT.test(name) && typeof value[name] === "function",
  );
}

const RECEIVERS = {
  typeframe: { ...typeframe },
  df,
  column: df.n,
  plot: df.plot,
  groupBy: df.groupBy("s"),
  pivot: df.groupBy("s").pivot("n"),
  rolling: df.rolling(1),
  "column.rolling": df.n.rolling(1),
  selector: colGroup("info"),
  insert: df.insert("new", () => 1),
  "merge.by": df.merge("s").by("-"),
  "split.by": df.split("s").by(","),
  ...Object.fromEntries(
    [
      "rename",
      "move",
      "reorder",
      "replace",
      "update",
      "convert",
      "fillNulls",
      "fillNaNs",
      "group",
      "merge",
      "gather",
    ].map((verb) => [verb, df[verb]("n")]),
  ),
  split: df.split("s"),
};

test("a wrong argument never gives another error than TypeframeError", async () => {
  // A text may pass for the name of a file to write.
  process.chdir(temporaryFolder());
  const faults = new Map();
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  let refusals = 0;
  for (const [label, receiver] of Object.entries(RECEIVERS)) {
    for (const name of methodsOf(receiver)) {
      for (const args of FIRST.flatMap((first) => VALUES.map((value) => [...first, value]))) {
        try {
          const result = receiver[name](...args);
          // A selector is checked when a verb uses it.
          if (result?.except) df.select(result);
          if (result instanceof Promise) await result;
        } catch (error) {
          if (error instanceof TypeframeError) refusals++;
          else faults.set(`${label}.${name}`, `${label}.${name} with ${args.length} arguments: ${error}`);
        }
      }
    }
  }
  Error.stackTraceLimit = stackTraceLimit;
  assert.deepEqual([...faults.values()], []);
  assert.ok(refusals > 10_000);
});

test("the error says what was wrong", () => {
  assert.throws(() => df.shuffle(null), /shuffle: the options must be an object, but are null/);
  assert.throws(() => df.sample(1, true), /sample: the options must be an object, but are true/);
  assert.throws(
    () =>
      dataFrameOf({ a: [1] })
        .pivot("a")
        .aggregate(() => 1, { defualt: 0 }),
    /an option cannot be "defualt"/,
  );
});
