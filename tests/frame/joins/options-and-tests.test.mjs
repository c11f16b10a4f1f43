import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, toDataFrame } from "typeframe";
import { assertTypes } from "../../support/types.mjs";

const users = dataFrameOf("id", "name")(1, "Ann", 2, "Bo", null, "x", null, "y");
const orders = dataFrameOf("id", "name")(1, "tea", 3, "pen", 3, "jam");

test("validate names the side, the rows and the key that stands twice", () => {
  assert.equal(orders.join(users, "id", { validate: "many-to-one" }).rowCount, 1);
  assert.throws(
    () => users.leftJoin(orders, "id", { validate: "many-to-one" }),
    /not many-to-one: rows 1 and 2 of the right frame both have id 3/,
  );
  assert.throws(
    () => users.join(orders, "id", { validate: "one-to-many", matchNulls: true }),
    /rows 2 and 3 of the left/,
  );
  assert.throws(() => users.join(orders, "id", { validate: "m:1" }), /Use one of: "one-to-one"/);
  assert.throws(
    () => users.joinWith(orders, (u, o) => u.id < o.id, { validate: "many-to-one" }),
    /left row 0 matches right rows 1 and 2/,
  );
});

test("suffixes rename the columns that both sides have", () => {
  assert.deepEqual(
    users
      .head(1)
      .fullJoin(orders.head(2), "id", { suffixes: ["_u", "_o"] })
      .toObjects(),
    [
      { id: 1, name_u: "Ann", name_o: "tea" },
      { id: 3, name_u: null, name_o: "pen" },
    ],
  );
  assert.deepEqual(users.crossJoin(orders, { suffixes: ["", "2"] }).columnNames(), [
    "id",
    "name",
    "id2",
    "name2",
  ]);
  assert.throws(
    () => users.add("name2", () => 1).join(orders, "id", { suffixes: ["", "2"] }),
    /"name2", as another column is/,
  );
  assert.throws(() => users.join(orders, "id", { suffixes: "_x" }), /two different strings/);
  assertTypes(
    "const a = null! as DataFrame<{ id: number; v: string }>, b = null! as DataFrame<{ id: number; v: Date }>;",
    {
      'a.leftJoin(b, "id", { suffixes: ["_a", "_b"], validate: "one-to-one" })':
        "DataFrame<{ id: number; v_a: string; v_b: Date | null }>",
      'a.join(b, "id", { validate: "one-to-one" })': "DataFrame<{ id: number; v: string; v1: Date }>",
      'a.joinWith(b, (x, y) => x.id < y.id, { suffixes: ["", "B"] })':
        "DataFrame<{ id: number; v: string; idB: number; vB: Date }>",
      'a.join(b, "id", { suffixes: [String(1), "b"] })': "DataFrame<Untyped>",
      "concat([a, b])": "DataFrame<{ id: number; v: string | Date }>",
      "concat([1, 2].map(() => a))": "DataFrame<{ id: number; v: string }>",
    },
  );
});

const near = 2;
const TESTS = [
  (a, b) => a.n === b.n,
  // eslint-disable-next-line eqeqeq -- the operator under test
  (a, b) => b.s == a.s && a.x > b.x,
  (a, b) => a.s === b.s && a.n === b.n && a.i !== b.i,
  (a, b) => a.t >= b.t && a.t < b.u,
  (a, b) => a.x <= b.n && b.n <= a.x + near && a.t > b.t,
  (a, b) => Math.abs(a.x - b.x) <= 0.3,
  (a, b) => a.t - b.t >= 2 * 1 && near > a.n - b.n,
  (a, b) => a.s < b.s,
  (a, b) => a.s !== null && b.s !== null && a.s.toUpperCase() >= b.s,
  ({ n }, b) => n > 0 && b.n && n === b.n * 2,
  (a, b) => a.n === b.n || a.s === b.s,
  (a, b) => a.n === b.n && JSON.stringify(a.s) < JSON.stringify(b.s),
  (a, b) => a.u.getTime() === b.u.getTime() && a.x < b.x,
];

test("a join by a test gives the pairs that two nested loops give", () => {
  const maybe = (values) => fc.option(values, { freq: 8 });
  const time = fc.integer({ min: -5, max: 9 }).map((ms) => new Date(ms));
  const row = fc.record({
    n: maybe(fc.integer({ min: -3, max: 6 })),
    x: maybe(fc.constantFrom(0.1, 0.4, 0.7, -0, 1, 3.5, NaN, Infinity, -Infinity)),
    s: maybe(fc.constantFrom("a", "B", "5", "")),
    t: maybe(time),
    u: time,
  });
  for (const seed of [1, 2]) {
    const [lefts, rights] = [seed, -seed].map((own) =>
      fc.sample(row, { seed: own, numRuns: 150 }).map((each, i) => ({ ...each, i })),
    );
    const [left, right] = [toDataFrame(lefts), toDataFrame(rights)];
    for (const passes of TESTS) {
      const wanted = lefts.flatMap((a) => rights.filter((b) => passes(a, b)).map((b) => `${a.i} ${b.i}`));
      assert.ok(wanted.length > 0);
      assert.equal(
        left
          .joinWith(right, passes)
          .map((r) => `${r.i} ${r.i1}`)
          .join(),
        wanted.join(),
        String(passes),
      );
      const lonely = lefts.filter((a) => !rights.some((b) => passes(a, b))).map((a) => a.i);
      assert.deepEqual(left.excludeJoinWith(right, passes).i.toArray(), lonely, String(passes));
    }
    assert.throws(
      () => left.joinWith(right, (a, b) => a.s.length > b.n && a.i === -b.i - 1),
      /left row \d+ and right row 0/,
    );
  }
});

test("an equality or a range spares trying every pair", { timeout: 60_000 }, () => {
  // Every pair would be ten billion calls.
  const df = dataFrameOf({ i: Array.from({ length: 100_000 }, (_, i) => i) });
  assert.equal(df.joinWith(df, (a, b) => a.i === b.i + 1).rowCount, 99_999);
  assert.equal(df.joinWith(df, (a, b) => a.i >= b.i && a.i < b.i + 2).rowCount, 199_999);
  assert.equal(df.filterJoinWith(df, (a, b) => a.i > b.i).rowCount, 99_999);
});
