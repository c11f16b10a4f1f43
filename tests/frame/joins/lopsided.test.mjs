// Joins of sides of very different lengths, and keys of each kind. The judge is a nested loop over plain objects.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf } from "typeframe";

const KINDS = {
  narrow: (n) => n - 20,
  wide: (n) => ((n - 20) * 50_000_000) % 2 ** 31,
  spaced: (n) => n * 37,
  text: (n) => `k${n}`,
  float: (n) => n + 0.5,
  date: (n) => new Date(n * 86_400_000),
};

const side = fc.record({
  length: fc.constantFrom(1, 4, 30, 700),
  range: fc.constantFrom(2, 9, 60, 1000),
  hasNulls: fc.boolean(),
  seed: fc.integer({ min: 1, max: 1e6 }),
});

function rowsOf({ length, range, hasNulls, seed }, kinds) {
  const next = () => (seed = (seed * 48_271) % 2_147_483_647);
  const key = (kind, i) => (hasNulls && i > 0 && next() % 5 === 0 ? null : KINDS[kind](next() % range));
  return Array.from({ length }, (_, i) => kinds.map((kind) => key(kind, i)));
}

const frameOf = (rows, id) =>
  dataFrameOf({
    ...Object.fromEntries(rows[0].map((_, k) => [`k${k}`, rows.map((row) => row[k])])),
    [id]: [...rows.keys()],
  });

test("each kind of join pairs the rows that a nested loop pairs, in its order", () => {
  const keyKinds = fc.array(fc.constantFrom(...Object.keys(KINDS)), { minLength: 1, maxLength: 3 });
  const property = fc.property(side, side, keyKinds, fc.boolean(), (a, b, kinds, matchNulls) => {
    if (a.length + b.length > 1000) b = { ...b, length: 100 };
    const [left, right] = [rowsOf(a, kinds), rowsOf(b, kinds)];
    const isEqual = (x, y) =>
      x === null || y === null ? matchNulls && x === y : x.valueOf() === y.valueOf();
    const partners = left.map((l) =>
      [...right.keys()].filter((j) => l.every((x, k) => isEqual(x, right[j][k]))),
    );
    const inner = partners.flatMap((found, i) => found.map((j) => [i, j]));
    const outer = partners.flatMap((found, i) => (found.length > 0 ? found : [null]).map((j) => [i, j]));
    const matched = new Set(partners.flat());
    const unmatched = [...right.keys()].filter((j) => !matched.has(j)).map((j) => [null, j]);
    const run = (verb) => frameOf(left, "l")[verb](frameOf(right, "r"), { matchNulls });
    const pairs = (verb) => run(verb).map((row) => [row.l, row.r]);
    assert.deepEqual(pairs("join"), inner);
    assert.deepEqual(pairs("leftJoin"), outer);
    assert.deepEqual(pairs("rightJoin"), [...inner, ...unmatched]);
    assert.deepEqual(pairs("fullJoin"), [...outer, ...unmatched]);
    const having = (wanted) => [...left.keys()].filter((i) => partners[i].length > 0 === wanted);
    assert.deepEqual(run("filterJoin").l.toArray(), having(true));
    assert.deepEqual(run("excludeJoin").l.toArray(), having(false));
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});
