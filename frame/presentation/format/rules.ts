import { cellReader, rowReader } from "../../engine/values/cells.js";
import type { GroupData } from "../../storage/data.js";
import { callbackError } from "../../messages/error.js";
import type { Located } from "../../storage/tree.js";
import { cssOf, requireStyle } from "./colors.js";
import type { CellStyle } from "./types.js";

export type RuleCallback = (cell: unknown, row: unknown) => unknown;

export interface Rule {
  /** The selected column, whose cell the callbacks are given. */
  readonly column: Located;
  /** The columns that take the style, as keys of `View.stylesOf`. */
  readonly places: readonly string[];
  readonly tests: readonly RuleCallback[];
  readonly style: (index: number, cell: unknown, row: unknown) => unknown;
}

/** The CSS of each of the first `rows` rows, by column key. Only the columns in `shown` are styled. */
export function applyRules(
  data: GroupData,
  rules: readonly Rule[],
  rows: number,
  shown: ReadonlySet<string>,
): Record<string, string>[] {
  const used = rules
    .map((rule) => ({ ...rule, places: rule.places.filter((place) => shown.has(place)) }))
    .filter(({ places }) => places.length > 0)
    .map((rule) => ({ ...rule, read: cellReader(rule.column.data) }));
  const readRow = rowReader(data);
  return Array.from({ length: rows }, (_, index) => {
    const row = readRow(index);
    const styles = new Map<string, CellStyle>();
    for (const { places, tests, style, read } of used) {
      const cell = read(index);
      let given: unknown;
      try {
        given = tests.every((test) => test(cell, row)) && style(index, cell, row);
      } catch (error) {
        throw callbackError("format", index, error);
      }
      if (given)
        for (const place of places) styles.set(place, { ...styles.get(place), ...requireStyle(given) });
    }
    return Object.fromEntries([...styles].map(([place, style]) => [place, cssOf(style)]));
  });
}
