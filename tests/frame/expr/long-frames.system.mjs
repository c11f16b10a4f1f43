// Frames long enough for a loop of their own, whether a callback runs from its tree or is called.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import { dataFrameOf, toDataFrame } from "typeframe";
import { startKernel } from "../../support/kernel.mjs";

/** A failure names one row, and does not print them all. */
function assertSame(actual, expected, message) {
  assert.equal(actual.length, expected.length, message);
  const at = expected.findIndex((x, i) => !Object.is(x, actual[i]) && !isDeepStrictEqual(x, actual[i]));
  assert.equal(at, -1, `${message}: row ${at} is ${actual[at]}, not ${expected[at]}`);
}

const LENGTH = 500_100;
const rows = Array.from({ length: LENGTH }, (_, n) => ({
  n,
  a: n % 7 === 3 || (n > 1000 && n < 2000) || n > LENGTH - 300 ? null : n % 100,
  b: n % 11 === 0 ? null : n / 4,
  s: n % 13 === 0 ? null : `s${n % 5}`,
  info: { c: n % 17 === 0 ? null : n % 2 === 0 },
}));
const df = toDataFrame(rows);
const scale = 3;

// The same callbacks on plain objects are the judge.
const CALLBACKS = [
  (r) => (r.a === null || r.b === null ? null : r.a * r.b * scale),
  (r) => (r.a === null || r.b === null ? null : r.a * r.b),
  (r) => (r.a === null ? null : r.b === null ? -1 : r.a),
  (r) => (r.a === null ? null : r.b === null ? -scale : r.a),
  (r) => (r.s === "s3" || r.info.c ? (r.a ?? 0) + r.n : null),
  (r, i) => (r.a === null ? null : i < 400_000 ? r.a : r.b),
  (r) => (r.a === null ? null : r.n < 400_000 ? r.a > 50 : "late"),
  (r) => (r.a === null ? null : r.n < 100 ? null : r.n % 9 === 0 ? null : r.a),
  (r) => r.a !== null && r.a >= 30 && r.b !== null && r.b % 2 < 1,
  (r) => r.a === null || r.a > 30,
  (r) => r.a === null || r.a > 30 * scale,
  (r) => r.s?.toUpperCase(),
  ({ a, s }) => (s === null ? null : s + a),
  (r) => (r.info.c === null ? null : !r.info.c),
  function (r) {
    if (r.a === null) return null;
    return Object.values(r).filter((x) => x === null).length;
  },
];

for (const start of [0, 27]) {
  test(`callbacks that test for null give what they would on plain objects, from row ${start}`, () => {
    const [part, plain] = [df.tail(LENGTH - start), rows.slice(start)];
    for (const callback of CALLBACKS) {
      const expected = plain.map((row, i) => callback(row, i) ?? null);
      const where = (wanted) => plain.filter((_, i) => Boolean(expected[i]) === wanted).map(({ n }) => n);
      assertSame(part.add("y", callback).y.toArray(), expected, `add ${callback}`);
      assertSame(part.filter(callback).n.toArray(), where(true), `filter ${callback}`);
      assertSame(part.drop(callback).n.toArray(), where(false), `drop ${callback}`);
    }
  });
}

test("a callback's effects all happen, once and in order, before its null test or after it", () => {
  const [before, after] = [[], []];
  df.add("y", (r) => (before.push(r.n) < 0 || r.a === null ? null : 1));
  df.add("y", (r) => (r.a === null ? null : after.push(r.n) < 400_000 ? 1 : 0.5));
  assertSame(before, [...rows.keys()], "before");
  assertSame(
    after,
    [...rows.keys()].filter((n) => rows[n].a !== null),
    "after",
  );
});

test("an error after a null test says its row", () => {
  assert.throws(() => df.add("y", (r) => (r.a === null ? null : r.n < 300_000 ? 1 : r.s.length)), {
    verb: "add",
    row: rows.findIndex(({ n, a, s }) => n >= 300_000 && a !== null && s === null),
  });
});

test("a result of another type may come before, at or after the move to the full array", () => {
  const values = Array.from({ length: 2_200_000 }, (_, n) => (n % 10 === 5 ? null : n));
  const long = dataFrameOf({ n: values });
  const move = 2 ** 17;
  for (const [at, odd] of [
    ...[100, move - 1, move, move + 1, values.length - 1].map((n) => [n, 0.5]),
    [move, "x"],
  ]) {
    const callback = (r) => (r.n === null ? null : r.n === at ? odd : r.n);
    const expected = values.map((n) => callback({ n }));
    assertSame(long.add("y", callback).y.toArray(), expected, `${odd} at ${at}`);
  }
});

test("a computed column turns from int to float at any row, but not for a number under a null", () => {
  const values = Array.from({ length: 2_200_003 }, (_, n) => (n % 10 === 5 ? null : n));
  const long = dataFrameOf({ n: values });
  for (const at of [0, 2 ** 17 - 1, 2 ** 17, 2 ** 17 + 1, values.length - 1]) {
    const callback = new Function("r", `return r.n === null ? null : r.n === ${at} ? 0.5 : r.n`);
    const { y } = long.add("y", callback);
    assert.equal(y.type, "float");
    assertSame(y.toArray(), values.with(at, 0.5), `at ${at}`);
  }
  const { y } = long.add("y", (r) => (r.n === null || r.n === 0 ? null : r.n / r.n));
  assert.deepEqual([y.type, y.sum()], ["int", 1_980_002]);
});

test("rows that are listed in batches are all there, in order, and an error names its row", () => {
  const values = Array.from({ length: 2_200_003 }, (_, n) => (n % 10 === 5 ? null : n));
  const long = dataFrameOf({ n: values });
  const tests = [
    (r) => r.n !== null && (r.n & 3) !== 1,
    (r) => r.n === null || r.n > 2_200_001,
    (r) => r.n !== null && r.n % scale > 0,
    (r, i) => (i >> 17) % 2 === 1,
  ];
  for (const passes of tests) {
    const where = (wanted) => values.filter((n, i) => passes({ n }, i) === wanted);
    assertSame(long.filter(passes).n.toArray(), where(true), `filter ${passes}`);
    assertSame(long.drop(passes).n.toArray(), where(false), `drop ${passes}`);
  }
  assert.throws(() => long.filter((r) => r.n === 300_001 && r.n.x.y), /row 300,?001/);
});

test("in the kernel, a callback with effects sees the variables of other cells", async (t) => {
  const kernel = await startKernel();
  t.after(kernel.close);
  await kernel.run(`
    const df = dataFrameOf({ n: Array.from({ length: 1e6 }, (_, n) => (n % 4 === 0 ? null : n % 4)) });
    let calls = 0;`);
  await kernel.run(`const more = df.add("y", (r) => (r.n === null ? null : (calls++, r.n * 10)));`);
  const { text } = await kernel.run(`[calls, more.y.sum(), more.count((r) => r.y !== null && r.y > 10)]`);
  assert.equal(text, "[ 750000, 15000000, 500000 ]");
});

test("a chain of tests gives the same rows whether or not its first links settle most of them", () => {
  const wanted = ["s1", "s4"];
  const chains = [
    (r) => r.a === 5 && r.b > 100 && wanted.includes(r.s),
    (r) => r.b > 100 && wanted.includes(r.s) && r.a < 4 && r.n % 3,
    (r) => r.a !== 5 || r.s === null || r.s.endsWith("0"),
    (r) => r.n % 13 === 1 && r.a === 1 && r.s.length === 2,
  ];
  for (const chain of chains) {
    const idsOf = (passes) => rows.filter((r) => Boolean(chain(r)) === passes).map((r) => r.n);
    assertSame(df.filter(chain).n.toArray(), idsOf(true), `${chain}`);
    assertSame(df.drop(chain).n.toArray(), idsOf(false), `${chain}`);
  }
});
