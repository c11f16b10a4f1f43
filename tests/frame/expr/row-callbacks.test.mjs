import assert from "node:assert/strict";
import { test } from "node:test";
import { toDataFrame } from "typeframe";

const rowsOf = (length) =>
  Array.from({ length }, (_, i) => ({
    n: i,
    x: i % 7 === 0 ? null : i / 2,
    s: `s${i % 5}`,
    né: -i,
    "a b": i % 2 === 0,
    at: new Date(i),
    info: i % 3 === 0 ? null : { tags: [i] },
  }));

const viaHelper = (row) => row.x;
const key = "s";

// The same callbacks on plain objects are the judge. Several hide their use of the row, or show it only late.
const CALLBACKS = [
  (r) => r.n * 2,
  (r) => r.x,
  (r) => r["a b"],
  (r) => r.né,
  (r) => r[key],
  (r) => r?.info?.tags[0] ?? null,
  (r) => r.at,
  (r) => `${r.s}: r.n`,
  (r) => viaHelper(r),
  (r) => ({ ...r }).s,
  (r) => r.valueOf().n,
  (r) => (r.n > 2500 ? Object.keys(r).length : 0),
  (r) => (r.n < 2500 ? r.n : r.n + 0.5),
  (r) => (r.n < 2500 ? r.n : -0),
  (r) => (r.n < 2500 ? r.x : "late"),
  (r) => (r.n < 2500 ? r["a b"] : 1),
  (r) => (r.n < 2500 ? null : r.n),
  (r, i) => i - r.n,
  (r, i, copy = r) => copy.n,
  (r) => eval(["r", "n"].join(".")) + r.x,
  ({ n, s }) => s + n,
  ({ n: renamed, ...rest }) => rest.s + renamed,
  (...args) => args[0].n,
  function () {
    return arguments[0].n;
  },
  viaHelper.bind(null),
  () => 1,
];

for (const length of [10, 3000]) {
  const rows = rowsOf(length);
  const df = toDataFrame(rows);

  test(`callbacks see what they would on plain objects, at ${length} rows`, () => {
    for (const callback of CALLBACKS) {
      const expected = rows.map((row, i) => callback(row, i));
      assert.deepEqual(df.map(callback), expected, `map ${callback}`);
      assert.deepEqual(df.add("y", callback).y.toArray(), expected, `add ${callback}`);
      assert.deepEqual(
        df.filter(callback).toObjects(),
        rows.filter((_, i) => expected[i]),
        `filter ${callback}`,
      );
      assert.deepEqual(
        df.drop(callback).n.toArray(),
        [...rows.keys()].filter((i) => !expected[i]),
        `drop ${callback}`,
      );
    }
  });

  test(`rows can be kept, and each is visited once, at ${length} rows`, () => {
    const kept = [];
    df.add("y", (r) => (kept.push(r) < 2500 ? 1 : "late"));
    assert.deepEqual(kept, rows);
  });

  test(`an error in a callback says the verb and the row, at ${length} rows`, () => {
    const cause = new RangeError("no");
    const failLast = (r) => {
      if (r.n === length - 1) throw cause;
    };
    assert.throws(() => df.filter(failLast), {
      message: `filter: the callback threw at row ${length - 1}: no`,
      verb: "filter",
      row: length - 1,
      cause,
    });
    assert.throws(() => df.filter(async () => false), /the callback is async/);
  });
}

test("callbacks of one text keep their own variables, frames and column types", () => {
  const rows = rowsOf(7000).map(({ n, x }) => ({ a: n % 11 === 0 ? null : n, b: x }));
  const swapped = rows.map(({ a, b }) => ({ a: b, b: a }));
  for (const all of [rows, swapped]) {
    const df = toDataFrame(all);
    // The slices' bitmaps start within a byte, at a byte and at a word.
    for (const start of [3, 8, 24, 4096]) {
      const callback = (r) => (r.a === null ? start : r.b === null ? null : r.a * r.b + start);
      assert.deepEqual(
        df
          .tail(all.length - start)
          .add("y", callback)
          .y.toArray(),
        all.slice(start).map(callback),
      );
    }
  }
});

test("a callback may run itself over another frame", () => {
  const df = toDataFrame(rowsOf(3000));
  const countUpTo = (limit) => df.count((r) => r.n < limit && (r.n !== 2500 || countUpTo(10) === 10));
  assert.equal(countUpTo(2900), 2900);
});
