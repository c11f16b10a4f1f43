import type { DataFrame, Row } from "../../handles/types.js";
import type { Picked, Selection } from "../../verbs/typing/selection.js";

/** How a cell looks. A colour is a CSS name, or in hex, `rgb()` or `hsl()` notation. */
export interface CellStyle {
  /** The colour of the text. On a background it is black or white unless given, whichever reads better. */
  readonly color?: string;
  readonly background?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
}

export interface ScaleOptions {
  /** Two or more colours, at equal steps from `min` to `max`. */
  readonly colors?: readonly string[];
  /** The ends of the scale: by default the column's least and greatest value. */
  readonly min?: number;
  readonly max?: number;
  /** One scale for all the columns, and not one each. */
  readonly shared?: boolean;
}

/** The cells of the selected columns, or of all if none is selected. */
export type FormattedCell<T, S extends readonly unknown[]> = S extends readonly []
  ? T[keyof T]
  : Picked<T, S>["value"];

/** Cells of the type `V` that wait to be told how they look. */
export interface FormatClause<T, V> {
  /**
   * Keeps to the cells that pass a test.
   * @example
   * df.format("age").where(age => age > 18).with({ bold: true });
   */
  where(test: (cell: V, row: Row<T>) => unknown): FormatClause<T, V>;
  /**
   * Gives the cells a style, or what a callback gives for each: nothing leaves a cell as it is.
   * @example
   * df.format("change").with(change => ({ color: change < 0 ? "crimson" : "green" }));
   */
  with(style: CellStyle | ((cell: V, row: Row<T>) => CellStyle | null | undefined | false)): Formatted<T>;
  /**
   * Colours numbers or dates by where they lie between the least and the greatest of the whole column.
   * @example
   * df.format("price").scale({ colors: ["white", "tomato"] });
   */
  scale(options?: ScaleOptions): Formatted<T>;
}

/**
 * A frame with coloured cells, to be shown.
 * @example
 * df.format("price").scale().format("name").with({ bold: true });
 */
export interface Formatted<T> {
  /** The frame itself. */
  readonly frame: DataFrame<T>;
  /**
   * Formats further cells. Where rules meet, the later one wins.
   * @example
   * df.format("price").scale().format("name").with({ bold: true });
   */
  format<const S extends readonly Selection<T>[]>(...columns: S): FormatClause<T, FormattedCell<T, S>>;
}
