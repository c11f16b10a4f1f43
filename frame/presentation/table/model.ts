// The part of a frame that one output holds. It is plain JSON, since it also travels to the browser.

/** How a column's cells are aligned and compared. `other` cells are previews, and have no order. */
export type ColumnKind = "number" | "bigint" | "time" | "text" | "other" | "group" | "frame";

export interface Summary {
  /** The number of nulls. It is exact even when the other fields come from a sample. */
  readonly nulls: number;
  readonly histogram?: { readonly counts: readonly number[]; readonly min: string; readonly max: string };
  /** The commonest values, each with its share of the values that are not null. */
  readonly top?: readonly (readonly [string, number])[];
  /** Set instead of `top` when no value occurs twice. */
  readonly distinct?: true;
}

export interface ColumnModel {
  readonly name: string;
  readonly type: string;
  readonly kind: ColumnKind;
  /** The columns of a group, or of a frame column's cells. */
  readonly inner?: Header;
  /** Digits after the point, the same in every row so that the points line up. */
  decimals?: number;
  summary?: Summary;
}

export interface Header {
  readonly columns: readonly ColumnModel[];
  /** How many further columns were left out, counting those inside groups. */
  readonly omitted: number;
}

export interface Rows {
  /** The first rows. */
  readonly rows: readonly RowModel[];
  readonly total: number;
  /** Set if more rows follow that `total` does not count, as in a lazy frame. */
  readonly partial?: true;
}

/**
 * A group's cell is a row, and a frame column's cell is `Rows`. Numbers that JSON cannot hold, such as NaN, are
 * strings.
 */
export type CellModel = null | number | string | RowModel | Rows;
export type RowModel = readonly CellModel[];

export interface TableModel extends Rows {
  readonly header: Header;
  /** The size in words, such as `2 rows × 3 columns`. */
  readonly size: string;
  /** What a row is called, such as `row` or `group`. */
  readonly unit: string;
  /** Whether any text was truncated. */
  readonly clipped: boolean;
  /** Whether some cell holds rows of a frame. */
  readonly nested: boolean;
  /** The number of rows that were read for the summaries. */
  readonly summarized?: number;
  /** For each row, its CSS by column path: "1.0" is the first column inside the second. */
  readonly styles?: readonly Readonly<Record<string, string>>[];
}
