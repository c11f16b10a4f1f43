import { holdsCell, type CellRange } from "./address.js";

/**
 * Checks that the frozen rows of a sheet of ours are still its header. Another program may have added the sheet, moved
 * or removed the frozen pane, or put a title above the header.
 */
export class OwnHeader {
  /** The cells in the frozen rows that have the header's style. */
  readonly #cells: [row: number, column: number][] = [];
  readonly #rows: Set<number> = new Set();
  #misplaced: boolean = false;

  add(row: number, column: number, hasHeaderStyle: boolean, frozen: number): void {
    if (row >= frozen) this.#misplaced ||= frozen === 0 || (row === frozen && hasHeaderStyle);
    else if (hasHeaderStyle) {
      this.#cells.push([row, column]);
      this.#rows.add(row);
    }
  }

  /** Each frozen row has names, and each name below the first row stands under its group's. */
  isIntact(frozen: number, merges: readonly CellRange[]): boolean {
    const names = new Set(this.#cells.map(String));
    const hasGroup = ([row, column]: [number, number]): boolean =>
      row === 0 ||
      names.has(String([row - 1, column])) ||
      merges.some((range) => holdsCell(range, row - 1, column));
    return !this.#misplaced && this.#rows.size === frozen && this.#cells.every(hasGroup);
  }
}
