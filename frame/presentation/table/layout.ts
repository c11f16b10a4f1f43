// This file also runs in the browser, so it imports only types.
import type { CellModel, ColumnModel, Header, RowModel } from "./model.js";

/** A column's place in the header of a table. */
export interface Placed {
  readonly column: ColumnModel;
  /** The column's index at each level of nesting. */
  readonly path: readonly number[];
  /** The first of the table's columns that it spans, and how many. */
  readonly start: number;
  readonly span: number;
  /** Whether it has cells of its own: true unless it is an unfolded group. */
  readonly leaf: boolean;
}

/** Lays out all columns, each group before its children. */
export function placeColumns(header: Header, isFolded: (path: readonly number[]) => boolean): Placed[] {
  let next = 0;
  const place = ({ columns }: Header, parent: readonly number[]): Placed[] =>
    columns.flatMap((column, i) => {
      const [path, start] = [[...parent, i], next];
      const inside = column.kind === "group" && !isFolded(path) ? place(column.inner!, path) : [];
      if (inside.length === 0) next++;
      return [{ column, path, start, span: next - start, leaf: inside.length === 0 }, ...inside];
    });
  return place(header, []);
}

export function cellAt(row: RowModel, path: readonly number[]): CellModel {
  return path.reduce<CellModel>((cell, i) => (cell === null ? null : (cell as RowModel)[i]), row);
}

export function isNumeric({ kind }: ColumnModel): boolean {
  return kind === "number" || kind === "bigint";
}
