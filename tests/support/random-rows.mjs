import fc from "fast-check";
import { toDataFrame } from "typeframe";

/** Few different values for each type, so that keys collide; and the ones that break naive code. */
const VALUES = {
  int: [0, 1, -1, 2, 7],
  wide: [0, 1, 2 ** 31 - 1, -(2 ** 31), 1e6],
  float: [0, -0, 1, 1.5, -2.25, NaN, Infinity, -Infinity, 5e-324, 1.7e308, -1.7e308],
  bigint: [0n, -1n, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n - 1n, 2n ** 31n],
  boolean: [true, false],
  string: ["", "a", "A", "ab", "é", "日本", "😀", "\uff5e", "null", "longer than six", "longer than seven"],
  timestamp: [new Date(0), new Date(-1), new Date("2024-02-29T12:00:00Z")],
};

export const KEY_KINDS = Object.keys(VALUES);

/** The types to declare to DuckDB, with the `row` column that `randomRows` adds. */
export function sqlTypes(kinds) {
  const types = Object.entries(kinds).map(([name, kind]) => [name, kind === "wide" ? "int" : kind]);
  return { row: "int", ...Object.fromEntries(types) };
}

/** Rows with nulls and duplicates, perhaps none, each with its position in `row`. */
export function randomRows(kinds, maxLength = 60) {
  const cell = (kind) => fc.option(fc.constantFrom(...VALUES[kind]), { freq: 6 });
  const fields = Object.fromEntries(Object.entries(kinds).map(([name, kind]) => [name, cell(kind)]));
  return fc
    .array(fc.record(fields), { maxLength, size: "max" })
    .map((rows) => rows.map((fields, row) => ({ row, ...fields })));
}

/** A frame of the rows that has the declared types even with no rows, or only nulls. */
export function frameOf(kinds, rows) {
  const model = Object.entries(kinds).map(([name, kind]) => [name, VALUES[kind][1]]);
  return toDataFrame([{ row: 0, ...Object.fromEntries(model) }, ...rows]).slice(1);
}

/** DuckDB may give either zero for a key that holds both. */
export function withoutSignedZeros(rows) {
  return rows.map((row) => Object.fromEntries(Object.entries(row).map(([k, v]) => [k, v === 0 ? 0 : v])));
}
