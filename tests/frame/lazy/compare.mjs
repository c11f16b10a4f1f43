// Two small tables of awkward values, and the comparison of a lazy result with memory's.
import assert from "node:assert/strict";
import { inspect, isDeepStrictEqual } from "node:util";
import { dataFrameOf } from "typeframe";

/** A seeded function that picks one of some values. */
export function picker(seed) {
  let state = seed;
  return (values) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return values[Math.floor((state / 2 ** 32) * values.length)];
  };
}

const dates = (...texts) => texts.map((text) => text && new Date(text));

const VALUES = {
  k: ["a", "b", "B", null],
  n: [1, 2, 3, 7, -7, 0, 2147483647, null],
  m: [1, 2, 3, 4],
  x: [0.5, -2.5, 2.5, 7, 0, 1e6, null],
  w: [1.5, 2, -3, 0, NaN, Infinity, -Infinity, null],
  s: [
    "",
    "a%b",
    "a_b",
    "O'Neil",
    "back\\slash",
    " pad\t",
    "Zoë",
    "straße",
    "a😀b",
    "two\nlines",
    "12",
    "zebra",
    null,
  ],
  ok: [true, false, null],
  big: [1n, -5n, 9007199254740993n, null],
  day: dates("2024-01-31", "2024-02-29", "2023-12-31", "2024-05-05", "2024-03-31", null),
  at: dates(
    "2024-03-31T00:30:00.250Z",
    "2024-03-30T23:59:59.999Z",
    "2024-10-27T00:30:00Z",
    "2024-01-31T12:00:00Z",
    "1969-12-31T23:00:00.001Z",
    null,
  ),
};

/** `id` numbers the rows. Each column has each of its values at least once. */
export function awkward(seed, length) {
  const pick = picker(seed);
  const ids = Array.from({ length }, (_, id) => id);
  const columns = Object.entries(VALUES).map(([name, values], k) => [
    name,
    ids.map((id) => values[(id + k) % length] ?? ((id + k) % length < values.length ? null : pick(values))),
  ]);
  return dataFrameOf({ id: ids, ...Object.fromEntries(columns) });
}

/** Sums may differ in their last digits, and nothing tells 0 from -0. */
function isClose(found, wanted) {
  if (typeof found !== "number" || typeof wanted !== "number") return isDeepStrictEqual(found, wanted);
  if (!Number.isFinite(wanted) || (Number.isInteger(found) && Number.isSafeInteger(wanted)))
    return Object.is(found + 0, wanted + 0);
  return Math.abs(found - wanted) <= 1e-11 * Math.max(1, Math.abs(wanted));
}

export function assertSameRows(actual, expected, label = "") {
  assert.deepEqual(actual.columnNames(), expected.columnNames(), label);
  assert.equal(
    actual.rowCount,
    expected.rowCount,
    `${label}\n${actual.rowCount} rows for ${expected.rowCount}`,
  );
  const found = actual.toObjects();
  for (const [row, cells] of expected.toObjects().entries()) {
    for (const [name, wanted] of Object.entries(cells)) {
      const cell = found[row][name];
      if (!isClose(cell, wanted))
        assert.fail(`${label}\nrow ${row}, ${name}: ${inspect(cell)} for ${inspect(wanted)}`);
    }
  }
}

/** Runs `analysis` on frames in memory and on their lazy twins, each sorted by id. */
export async function assertSameAnswer(tables, analysis, label = String(analysis)) {
  const lazy = await analysis(...tables.lazy.map((table) => table.sortBy("id")));
  const result = await lazy.collect();
  assertSameRows(result, analysis(...tables.eager), label);
  for (const { name, nullable, type } of lazy.schema().columns)
    if (!nullable && type !== "group")
      assert.equal(result.getColumn(name).nullCount, 0, `${label}: ${name} was to have no null`);
}

/** `send` makes a lazy frame of a frame. */
export async function tablesOn(send) {
  const eager = [awkward(1, 40), awkward(2, 16)];
  return { eager, lazy: [await send(eager[0]), await send(eager[1])] };
}
