// A formula stands in for calls of a callback, so the callback itself, on plain objects, is its judge.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toDataFrame } from "typeframe";
import { sourceOf } from "../../../dist/frame/expr/callback-source.js";
import { cellsOf } from "../../../dist/frame/engine/values/cells.js";
import { formulaOf } from "../../../dist/frame/expr/formula.js";
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { dataFromValues } from "../../../dist/frame/engine/values/from-values.js";
import { nullGuards } from "../../../dist/frame/expr/null-guards.js";
import { FAILS_TEST, NULLISH, PASSES_TEST } from "../../../dist/frame/expr/outcomes.js";
import { formulaColumn, formulaRows } from "../../../dist/frame/engine/rows/run-formula.js";
import { maskRows } from "../../../dist/frame/storage/take.js";
import { validInAll } from "../../../dist/frame/storage/validity.js";

const VALUES = {
  i: [null, 0, -3, 2 ** 31 - 1],
  f: [null, 0, -0, 0.5, NaN, -Infinity],
  b: [null, false, true],
  s: [null, "", "x"],
  g: [{ n: 1 }, { n: -(2 ** 31) }],
};
const rows = Object.entries(VALUES)
  .reduce(
    (all, [name, values]) => all.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  )
  .map((row, n) => ({ ...row, d: n % 5 ? new Date(n) : null, big: BigInt(n), h: n % 7 ? { n } : null }));

// What lies under a null is unspecified, so here it is a value that would show.
const UNDER_NULLS = { i: 77, f: 7.5, b: true, s: "x" };
const plain = dataOf(toDataFrame(rows));
const data = {
  ...plain,
  columns: plain.columns.map((column, k) => {
    const name = plain.names[k];
    const filled = rows.map((row) => row[name] ?? UNDER_NULLS[name]);
    return name in UNDER_NULLS ? maskRows(dataFromValues("test", filled), column.validity) : column;
  }),
};

const compile = (text) => new Function(`return ${text}`)();

function translate(callback, settled) {
  const source = sourceOf(callback, data);
  const guards = source && nullGuards(source, data, settled);
  const formula = source && formulaOf(source, guards, settled === NULLISH ? "value" : "test");
  return formula && [formula, data.length, validInAll(guards)];
}

/** Judges each use in which the callback is a formula, and names those uses. */
function judge(text) {
  const callback = compile(text);
  const [add, filter, drop] = [NULLISH, FAILS_TEST, PASSES_TEST].map((each) => translate(callback, each));
  const where = (wanted) => [...rows.keys()].filter((n) => Boolean(callback(rows[n])) === wanted);
  if (add) {
    const [column, expected] = [formulaColumn(...add), rows.map((row) => callback(row) ?? null)];
    assert.deepEqual(cellsOf(column), expected, text);
    assert.equal(column.type, dataFromValues("test", expected).type, text);
  }
  if (filter) assert.deepEqual([...formulaRows(...filter, true)], where(true), text);
  if (drop) assert.deepEqual([...formulaRows(...drop, false)], where(false), text);
  return [add && "add", filter && "filter", drop && "drop"].filter(Boolean);
}

test("the usual sums and comparisons are formulas", () => {
  const texts = [
    "r => r.i === null || r.f === null ? null : r.i * r.f",
    "r => r.i !== null && r.i >= -3 && r.f !== null && r.f < 50",
    "r => (r.i ?? 0) + (r.f ?? 1e999)",
    "r => r.i * 0",
    "r => - -r.i - -1",
    "r => r.s === 'x' || 'absent' === r.s || r.d == null",
    "r => r.s !== '\"; throw 1; //'",
    "r => r.f > 0 ? r.g.n : null",
    "r => r.i > 0x7fff_ffff ? 1 : null",
    "({ i: x, b }) => b ? x >>> 1 : ~x",
    "function (r) { if (r.h === null) return null; if (!r.b) { return r['f']; } return 1; }",
    "r => { if (r.b) return 1; }",
  ];
  for (const text of texts) assert.deepEqual(judge(text), ["add", "filter", "drop"], text);
  assert.deepEqual(judge("r => r.i && r.b"), ["filter", "drop"]);
});

test("anything that a call could do or see makes it no formula", () => {
  const texts = [
    "r => r.i * limit",
    "r => r.i === undefined",
    "r => r.f === NaN",
    "r => Math.abs(r.i)",
    "(r, n) => n",
    "r => r.i++",
    "r => (r.i = 1)",
    "r => delete r.i",
    "r => r.missing === null",
    "r => r.h.n + 1",
    "r => r.s + 1",
    "r => r.i + '1'",
    "r => r.i == '0'",
    "r => r.i == r.b",
    "r => r.s < 'y'",
    "r => r.d > 0",
    "r => r.d === r.d",
    "r => r.big * 2",
    "r => r.i === /x/",
    "r => r.i === 0n",
    "function (r) { return r.i; function r() {} }",
    "r => { return r.i; var r; }",
    "r => { if (r.b) { let r; return r.i; } return 1; }",
    "async r => r.i",
    "(r => r.i).bind(null)",
    "(r, x = effect()) => r.i",
  ];
  for (const text of texts) {
    for (const settled of [NULLISH, FAILS_TEST])
      assert.equal(translate(compile(text), settled), undefined, text);
  }
});

test("a loop that takes several rows a turn ends at the last row", () => {
  for (const length of [1, 2, 3, 4, 5, 6, 7, 8]) {
    const [formula] = translate(compile("r => r.g.n < 0"), FAILS_TEST);
    const odd = [...Array(length).keys()].filter((n) => n % 2 === 1);
    assert.deepEqual([...formulaRows(formula, length, null, true)], odd);
  }
});

const from = (format, ...parts) => fc.tuple(...parts).map((values) => format(...values));
const infix = (left, operators, right) =>
  from((x, op, y) => `(${x} ${op} ${y})`, left, fc.constantFrom(...operators.split(" ")), right);

// Mostly of one type, since few callbacks that mix them are formulas.
const { body } = fc.letrec((tie) => {
  const [number, boolean, any] = [tie("number"), tie("boolean"), tie("any")];
  const depth = { maxDepth: 4, depthIdentifier: "value" };
  const either = (value) => [
    infix(value, "&& || ??", value),
    from((x, y, z) => `(${x} ? ${y} : ${z})`, any, value, value),
  ];
  const text = fc.constantFrom("r.s", "r.s", "'x'", "''", "'y'", "null");
  return {
    number: fc.oneof(
      depth,
      fc.constantFrom("r.i", "r.i", "r.f", "r.f", "r.g.n", "0", "1", "2", "0.5", "4294967296", "null"),
      infix(any, "+ - * / & | ^ << >> >>>", any),
      from((op, x) => `(${op}${x})`, fc.constantFrom("-", "+", "~"), any),
      ...either(number),
    ),
    boolean: fc.oneof(
      depth,
      fc.oneof(
        fc.constantFrom("r.b", "r.b", "true", "false", "null"),
        infix(
          fc.constantFrom("r.i", "r.f", "r.b", "r.s", "r.d", "r.h"),
          "=== !== == !=",
          fc.constant("null"),
        ),
        infix(text, "=== !== == !=", text),
      ),
      infix(any, "< <= > >=", any),
      infix(number, "=== !== == !=", number),
      infix(boolean, "=== !== == !=", boolean),
      from((x) => `(!${x})`, any),
      ...either(boolean),
    ),
    any: fc.oneof(number, number, boolean, boolean, infix(number, "&& || ?? == ===", boolean)),
    body: fc.oneof(
      any,
      from((x, y) => `${x} ? null : ${y}`, boolean, any),
      from(
        (x, y, z) => `{ if (${x}) return ${y}; ${z && `return ${z};`} }`,
        any,
        number,
        fc.oneof(number, fc.constant("")),
      ),
    ),
  };
});

test("any formula gives the callback's values, their type and its rows", () => {
  const uses = { add: 0, filter: 0, drop: 0 };
  const property = fc.property(body, (text) => judge(`r => ${text}`).forEach((use) => uses[use]++));
  fc.assert(property, { seed: 7, numRuns: 3000 });
  assert.ok(Math.min(...Object.values(uses)) > 800, `too few were formulas: ${JSON.stringify(uses)}`);
});
