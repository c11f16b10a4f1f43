// A frame too long for the cache is reordered stretch by stretch.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";

const ROWS = 3_000_001;
// It has no factor in common with the row count, so `place` holds every position once.
const STEP = 1_234_567;
const placeOf = (i) => (i * STEP) % ROWS;

const df = dataFrameOf({ i: Array.from({ length: ROWS }, (_, i) => i) })
  .add("place", (r) => placeOf(r.i))
  .add("half", (r) => (r.i % 7 === 0 ? null : r.i + 0.5))
  .add("odd", (r) => r.i % 2 === 1)
  .add("name", (r) => ["a", "b", null][r.i % 3]);

const isWhole = ({ i, place, half, odd, name }) =>
  place === placeOf(i) &&
  half === (i % 7 === 0 ? null : i + 0.5) &&
  odd === (i % 2 === 1) &&
  name === ["a", "b", null][i % 3];

test("a sort keeps every row whole", () => {
  assert.equal(
    df.sortBy("place").count((r, position) => r.place === position && isWhole(r)),
    ROWS,
  );
});

test("a left join keeps every row whole, and leaves the unmatched ones null", () => {
  const wanted = df
    .select("place")
    .head(1_000_001)
    .add("i", (r, k) => (k % 5 === 0 ? -1 : r.place))
    .select("i");
  const joined = wanted.leftJoin(df, "i");
  const isRight = (r, k) =>
    k % 5 === 0
      ? r.i === -1 && [r.place, r.half, r.odd, r.name].every((cell) => cell === null)
      : r.i === placeOf(k) && isWhole(r);
  assert.deepEqual([joined.rowCount, joined.count(isRight)], [1_000_001, 1_000_001]);
});
