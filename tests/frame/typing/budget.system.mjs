import assert from "node:assert/strict";
import { test } from "node:test";
import { compile } from "../../support/types.mjs";

// The compiler gives up on one expression at five million.
const BUDGET = 750_000;

const CELLS = ["number", "string", "number | null"];
const fields = Array.from({ length: 298 }, (_, i) => `c${i}: ${CELLS[i % 3]};`).join(" ");
const WIDE = `
  const df = null! as DataFrame<{ ${fields} info: { age: number; city: string | null }; tags: readonly string[] }>;
  const other = null! as DataFrame<{ c0: number; label: string }>;`;

const VERBS = [
  "filter(r => r.c0 > 0)",
  'add("a", r => r.c0 * 2)',
  'rename("c1").into("name")',
  'remove("c3", c => c.c4)',
  'dropNulls("c2")',
  'fillNulls("c5").with(0)',
  'convert("c6").to("string")',
  'update("c9").where(v => v < 0).with(null)',
  'split("name").by(",").into("last", "first")',
  'sortBy("a", desc("c0"))',
  'group("c12", "c13").into("g")',
  'move("c15").under("g")',
  'insert("b", r => r.g.c12 + r.a).after("a")',
  'explode("tags")',
  'leftJoin(other, "c0")',
  'merge("c16", "c19").by(" ").into("both")',
  'ungroup("info")',
  'cumSum("c18")',
  'addId("row")',
  'distinctBy("row")',
  'replace("c21").with(column => column.map(String))',
  "add({ d: r => r.age + r.b, e: r => r.last.length })",
  'gather("c24", "c27").into("key", "value")',
  "flatten()",
  'select(all().except("c30"))',
  'implode("value")',
  "reorder().byName()",
  'rename({ d: "Sum of two" })',
  "renameToCamelCase()",
  "head(10)",
];

test("a chain of 30 verbs on 300 columns checks within its budget", (t) => {
  assert.equal(VERBS.length, 30);
  const { errors, instantiations, hover } = compile(`${WIDE}
    const result = df.${VERBS.join(".")};
    const picked = result.select("sumOfTwo", "label", "c2", "c15", "value", c => c.c297);`);
  assert.deepEqual(errors, []);
  t.diagnostic(`${instantiations} instantiations`);
  assert.ok(instantiations < BUDGET, `${instantiations} instantiations`);
  assert.equal(
    hover("picked"),
    "DataFrame<{ sumOfTwo: number; label: string | null; c2: number; c15: number; value: readonly number[]; c297: number; }>",
  );
});

test("a hundred columns can be named in one call", () => {
  const names = (prefix) => Array.from({ length: 100 }, (_, i) => `"${prefix}${i}"`).join(", ");
  const { errors, hover } = compile(
    `${WIDE} const last = df.select(${names("c")}).rename(${names("c")}).into(${names("d")}).d98;`,
  );
  assert.deepEqual(errors, []);
  assert.equal(hover("last"), "DataColumn<number | null>");
});

test("frames of 2,000 columns can be joined, even where every name clashes", () => {
  const columns = (prefix) => Array.from({ length: 2000 }, (_, i) => `${prefix}${i}: number;`).join(" ");
  const { errors, instantiations, hover } = compile(`
    const a = null! as DataFrame<{ id: string; ${columns("c")} }>, b = null! as DataFrame<{ id: string; ${columns("d")} }>;
    const joined = a.add("x", r => r.c1).leftJoin(b, "id").d1999, twice = a.join(a, "id").c7;`);
  assert.deepEqual(errors, []);
  assert.ok(instantiations < BUDGET, `${instantiations} instantiations`);
  assert.deepEqual([hover("joined"), hover("twice")], ["DataColumn<number | null>", "DataColumn<number>"]);
});
