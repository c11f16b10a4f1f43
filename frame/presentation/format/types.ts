import type { DataFrame, Row } from "../../handles/types.js";
import type { Picked, Selection } from "../../verbs/typing/selection.js";

/** How a cell looks. A colour is a CSS name, or in hex, `rgb()` or `hsl()` notation. */
export interface CellStyle {
  /** The colour of the text. With a `background`, the default is black or white, whichever has more contrast. */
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
  /** Uses one range for all the columns, instead of one for each. */
  readonly shared?: boolean;
}

/** The cells of the selected columns, or of all if none is selected. */
export type FormattedCell<T, S extends readonly unknown[]> = S extends readonly []
  ? T[keyof T]
  : Picked<T, S>["value"];

/** Selected cells of type `V`. Finish with `with` or `scale`. */
export interface FormatClause<T, V> {
  /**
   * Styles only the cells for which the callback returns true.
   * @example
   * df.format("age").where(age => age > 18).with({ bold: true });
   */
  where(test: (cell: V, row: Row<T>) => unknown): FormatClause<T, V>;
  /**
   * Sets the cells' style. A callback gives a style for each cell, or `undefined` to leave it unchanged.
   * @example
   * df.format("change").with(change => ({ color: change < 0 ? "crimson" : "green" }));
   */
  with(style: CellStyle | ((cell: V, row: Row<T>) => CellStyle | null | undefined | false)): Formatted<T>;
  /**
   * Colours numbers or dates on a gradient from the column's minimum to its maximum.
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
  /** The original frame, without styles. */
  readonly frame: DataFrame<T>;
  /**
   * Adds another rule. Where two rules set the same property of a cell, the later one wins.
   * @example
   * df.format("price").scale().format("name").with({ bold: true });
   */
  format<U, const S extends readonly Selection<U, S>[]>(
    this: Formatted<U>,
    ...columns: S
  ): FormatClause<U, FormattedCell<U, S>>;
}
