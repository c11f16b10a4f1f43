import assert from "node:assert/strict";

/** Two machine zones, far apart and with different changes of the clocks. */
export const MACHINE_ZONES = ["America/St_Johns", "Pacific/Auckland"];

export const at = (text) => (text === null ? null : new Date(text.length > 10 ? `${text}Z` : text));

/** A time in UTC, without the parts at its end that are zero. */
export const iso = (date) => date?.toISOString().replace(/(T00:00)?(:00)?\.000Z$/, "") ?? null;

export const isoList = (column) => column.toArray().map(iso);

/** Compares cells, allowing numbers the error of a sum in another order. Dates are compared as milliseconds. */
export function assertCells(actual, expected, label) {
  assert.equal(actual.length, expected.length, `${label}: the number of rows`);
  actual.forEach((cell, i) => {
    const isNear = typeof cell === "number" && expected[i] !== null && Math.abs(cell - expected[i]) < 1e-6;
    if (!isNear)
      assert.equal(cell instanceof Date ? cell.getTime() : cell, expected[i], `${label}, row ${i}`);
  });
}
