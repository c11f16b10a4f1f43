import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { sep } from "node:path";
import { test } from "node:test";
import { toDataFrame } from "typeframe";
import { readCallback } from "../../../dist/frame/expr/read-callback.js";
import { resultType } from "../../../dist/frame/expr/result-type.js";
import { firstUnknown } from "../../../dist/frame/expr/tree.js";
import { typeLabel } from "../../../dist/frame/types/schema.js";
import { startKernel } from "../../support/kernel.mjs";

const { columns } = toDataFrame([
  { n: 1, x: 0.5, s: "a", at: new Date(1), tags: ["a"], info: { age: 3 } },
  { n: 2, x: null, s: "b", at: new Date(2), tags: [], info: null },
]).schema();
const ROW = [{ type: "group", nullable: false, columns }, "index"];

const limit = 3;
const names = new Set(["a"]);
const rates = { a: 0.5 };
const start = new Date(0);
const half = (x) => x / 2;
// How TypeScript compiles a re-export to CommonJS.
const inner = { half };
const module = Object.defineProperty({}, "half", { get: () => inner.half });

test("the callbacks that people write are read whole, and have a type without any rows", () => {
  const cases = [
    [(r, i) => r.n * limit + i, "int"],
    [(r) => r.x, "float?"],
    [(r) => r.x ?? 0, "float"],
    [(r) => (r.x === null ? 0 : r.x), "float"],
    [(r) => r.info?.age, "int?"],
    [(r) => r.info, "group?"],
    [({ s, n: count }) => `${s.trim()}${sep}${count}`, "string"],
    [(r) => (0, module.half)(r.n) + inner.half(r.n), "float"],
    [(r) => names.has(r.s) && /^a/i.test(r.s) && ["a", "b"].includes(r.s), "boolean"],
    [(r) => rates[r.s], "float?"],
    [(r) => r.at >= start && r.at < new Date("2024-01-01"), "boolean"],
    [(r) => (r.n > 1 ? r.at : null), "timestamp?"],
    [(r) => r.at.getUTCFullYear(), "int"],
    [(r) => r.tags.filter((tag) => tag !== r.s), "list<string>"],
    [(r) => BigInt(r.n) * 2n, "bigint"],
    [
      function (r) {
        const size = Math.round(r.x ?? 0);
        if (size > limit) return "large";
        return "small";
      },
      "string",
    ],
  ];
  for (const [callback, label] of cases) {
    assert.equal(firstUnknown(readCallback(callback, ROW)), undefined, `${callback}`);
    assert.equal(typeLabel(resultType(callback, ROW)), label, `${callback}`);
  }
  assert.equal(
    resultType((r) => JSON.parse(r.s), ROW),
    undefined,
  );
});

test("where the reader gives up, it says which expression and why", () => {
  let calls = 0;
  const counted = (x) => x + calls++;
  const forever = (x) => forever(x);
  const proxy = new Proxy({}, { getOwnPropertyDescriptor: () => assert.fail("the reader ran a trap") });
  const cases = [
    [(r) => r.n > Math.random(), "Math.random()", /not known to be pure/],
    [(r) => counted(r.n), "calls++", /kind of expression/],
    [(r) => forever(r.n), "forever(x)", /calls itself/],
    [(r) => r.at === start, "r.at === start", /identity/],
    [(r) => r.nn + 1, "r.nn", /no column "nn"/],
    [(r) => r.n * proxy.k, "proxy.k", /could run code/],
    [(r) => r.n * later, "later", /not available/],
    [(r) => r.tags.pop(), "r.tags.pop()", /not known to be pure/],
  ];
  for (const [callback, text, reason] of cases) {
    const unknown = firstUnknown(readCallback(callback, ROW));
    assert.equal(unknown.text, text);
    assert.match(unknown.reason, reason);
  }
  const later = 1;
});

test("a built-in method that has been replaced is called", (t) => {
  const df = toDataFrame(Array.from({ length: 6000 }, () => ({ s: "a" })));
  const { mock } = t.mock.method(String.prototype, "trimEnd", () => "b");
  assert.equal(
    df.count((r) => r.s.trimEnd() === "b"),
    6000,
  );
  assert.equal(mock.callCount(), 6000);
});

test("in the kernel, the tree has the latest values of other cells' variables, functions and imports", async (t) => {
  const kernel = await startKernel();
  t.after(kernel.close);
  const folder = JSON.stringify(new URL("../../../dist/frame/expr/", import.meta.url).pathname);
  await kernel.run(`
    import { sep } from "node:path";
    const df = dataFrameOf({ s: Array.from({ length: 6000 }, (_, n) => "/" + (n % 3)) });
    let digit = 1;
    function wanted() { return sep + Math.abs(digit); }
    const isWanted = (r: { s: string }) => r.s >= wanted();`);
  assert.equal((await kernel.run(`df.count(isWanted)`)).text, "4000");
  await kernel.run(`digit = -2;`);
  const { text } = await kernel.run(`
    const row = { type: "group", nullable: false, columns: df.schema().columns };
    const tree = require(${folder} + "read-callback.js").readCallback(isWanted, [row]);
    [df.count(isWanted), require(${folder} + "tree.js").firstUnknown(tree)]`);
  assert.equal(text, "[ 2000, undefined ]");
});

test("where code generation is disallowed, the library loads and callbacks are called", () => {
  const program = `
    const { dataFrameOf } = require("typeframe");
    const n = Array.from({ length: 120000 }, (_, n) => n);
    const df = dataFrameOf({ n, s: n.map((n) => "s" + (n % 2)) }).add("m", (r) => r.n % 3);
    const groups = df.filter((r) => r.m > 0).groupBy("s").aggregate((g) => ({ rows: g.rowCount, sum: g.m.sum() }));
    console.log(JSON.stringify([groups.toObjects(), df.map((r) => r.s + r.m)[5]]));`;
  const output = execFileSync(process.execPath, ["--disallow-code-generation-from-strings", "-e", program]);
  const group = (s) => ({ s, rows: 40_000, sum: 60_000 });
  assert.deepEqual(JSON.parse(output), [[group("s1"), group("s0")], "s12"]);
});
