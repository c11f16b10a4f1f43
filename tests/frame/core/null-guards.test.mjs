import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { toDataFrame } from "typeframe";
import { sourceOf } from "../../../dist/frame/expr/callback-source.js";
import { dataOf } from "../../../dist/frame/handles/frame.js";
import { nullGuards } from "../../../dist/frame/expr/null-guards.js";
import { FAILS_TEST, NULLISH, PASSES_TEST } from "../../../dist/frame/expr/outcomes.js";

let effects = 0;
const effect = (value) => (effects++, value);

class Loud {
  valueOf() {
    return effect(1);
  }
}

const VALUES = {
  a: [null, 0, 2, NaN],
  b: [null, "", "x"],
  o: [null, new Loud()],
  g: [{ c: null }, { c: false }, { c: true }],
  h: [null, { d: null }, { d: 1 }],
};
const rows = Object.entries(VALUES).reduce(
  (all, [name, values]) => all.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
  [{}],
);
const data = dataOf(toDataFrame(rows));
const [a, b, o, g, h] = data.columns;
const PATHS = new Map([
  [a, "a"],
  [b, "b"],
  [o, "o"],
  [g.columns[0], "g.c"],
  [h, "h"],
  [h.columns[0], "h.d"],
]);

function guardsOf(callback, outcomes) {
  const source = sourceOf(callback, data);
  return source ? nullGuards(source, data, outcomes).map((each) => PATHS.get(each)) : [];
}
const compile = (source) => new Function("effect", `return ${source}`)(effect);

test("the usual ways to test for null are found", () => {
  const cases = [
    [NULLISH, "r => r.a === null || r.b === null ? null : effect(r.a)", ["a", "b"]],
    [NULLISH, "(r, i) => null != r['a'] && r.g.c !== null ? i : null", ["a", "g.c"]],
    [NULLISH, "({ a: x, b }) => x ? effect(b) : null", ["a"]],
    [NULLISH, "function (r) { if (r.h === null) return; if (!r.b) { return null; } effect(); }", ["b", "h"]],
    [NULLISH, "r => { if (r.a == null) return null; if (!r.b) return null; return effect(1); }", ["a", "b"]],
    [NULLISH, "r => r.b?.trim().length ?? null", ["b"]],
    [FAILS_TEST, "r => r.a !== null && r.a >= -3 && r.b !== null && effect(r.b)", ["a", "b"]],
    [FAILS_TEST, "r => r.b?.startsWith(effect('x'))", ["b"]],
    [PASSES_TEST, "r => r.a === null || effect(r.a)", ["a"]],
  ];
  for (const [outcomes, source, expected] of cases) {
    assert.deepEqual(guardsOf(compile(source), outcomes), expected, source);
  }
});

test("a null is no guard if anything could happen before it is seen, or it gives a value", () => {
  const sources = [
    "r => r.a === null ? 0 : r.a",
    "r => r.a === null ? effect(null) : r.a",
    "r => effect(false) || r.a === null ? null : 1",
    "r => r.h.d === null ? null : 1",
    "r => r.b.trim()?.length",
    "r => r.missing.x || r.a === null ? null : 1",
    "r => { effect(); if (r.a === null) return null; return 1; }",
    "r => { try { if (r.a === null) return null; } finally { effect(); } }",
    "(r, i, x = effect()) => r.a === null ? null : 1",
    "(r, i = effect()) => r.a === null ? null : 1",
    "({ a = 1 }) => a === null ? null : 1",
    "({ a, h: { d } }) => a === null ? null : d",
    "({ a, [effect('b')]: b }) => a === null ? null : 1",
    "(r, a) => r[a] === null ? null : 1",
    "function (r, r) { return r.a === null ? null : 1; }",
    "function (r) { if (r.a === null) return null; return 1; function r() {} }",
    "function (r) { if (r.a === null) return null; return 1; label: function r() {} }",
    "r => { { if (r.a === null) return null; let r; } }",
    "(r, undefined) => r.a === null ? undefined : 1",
    "async r => r.a === null ? null : 1",
    "function* (r) { return r.a === null ? null : 1; }",
    "(r => r.a === null ? null : 1).bind(null)",
    "new Proxy(r => r.a === null ? null : 1, { apply: () => 1 })",
    "Object.assign(r => 1, { toString: () => 'r => null' })",
  ];
  for (const source of sources) assert.deepEqual(guardsOf(compile(source), NULLISH), [], source);
  assert.deepEqual(guardsOf(compile("r => r.o > 0 && r.a !== null"), FAILS_TEST), []);
});

const { body } = fc.letrec((tie) => {
  const cell = fc.constantFrom("r.a", "r.b", "r.o", "r.g.c", "r.h", "r.h.d", "r.h?.d", "r.b?.length", "r.g");
  const literal = fc.constantFrom(
    "null",
    "null",
    "0",
    "-1",
    "''",
    "'x'",
    "true",
    "false",
    "0n",
    "undefined",
    "i",
  );
  const comparison = fc.constantFrom("===", "!==", "==", "!=", "<", ">=");
  const from = (format, ...parts) => fc.tuple(...parts).map((values) => format(...values));
  const [value, statement] = [tie("value"), tie("statement")];
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        cell,
        literal,
        from((x, op) => `(${x} ${op} null)`, cell, comparison),
      ),
      from((x, op, y) => `(${x} ${op} ${y})`, value, fc.constantFrom("&&", "||", "??"), value),
      from((x, op, y) => `(${x} ${op} ${y})`, value, comparison, value),
      from((x, y, z) => `(${x} ? ${y} : ${z})`, value, value, value),
      from((op, x) => `(${op}(${x}))`, fc.constantFrom("!", "!", "-", "effect"), value),
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      from((x) => `return ${x};`, value),
      fc.constantFrom("return;", "return null;", "effect();", "{}"),
      from((x, yes) => `if (${x}) ${yes}`, value, statement),
      from((x, yes, no) => `if (${x}) { ${yes} } else ${no}`, value, statement, statement),
    ),
    body: fc.oneof(
      value,
      fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => `{ ${all.join(" ")} }`),
    ),
  };
});

test("for any callback, a row with a null in a guard gives a result that was allowed, and does nothing else", () => {
  const judges = new Map([
    [NULLISH, (x) => x === null || x === undefined],
    [FAILS_TEST, (x) => !x],
    [PASSES_TEST, (x) => Boolean(x)],
  ]);
  let selective = 0;
  const property = fc.property(body, (text) => {
    const callback = compile(`(r, i) => ${text}`);
    for (const [outcomes, isAllowed] of judges) {
      const guards = guardsOf(callback, outcomes);
      if (guards.length > 0 && guards.length < 5) selective++;
      const skipped = rows.filter((row) =>
        guards.some((path) => path.split(".").reduce((cell, name) => cell[name], row) === null),
      );
      effects = 0;
      assert.ok(skipped.every((row, i) => isAllowed(callback(row, i))));
      assert.equal(effects, 0);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 4000 });
  assert.ok(selective > 300, `only ${selective} callbacks had some guards and not all`);
});
