import type { HasRows } from "../handles/types.js";
import type { Selection } from "../verbs/typing/selection.js";
import type { FormatClause, FormattedCell } from "./format/types.js";
import type { Plot } from "./plot/types.js";
import type { DisplayOptions } from "./table/settings.js";

interface PresentationMethods {
  /**
   * Colours the cells of some columns, or of all, when the frame is shown. Follow it with `where`, `with` or `scale`.
   * @example
   * df.format("age").where(age => age > 18).with({ background: "gold" });
   */
  format<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): FormatClause<T, FormattedCell<T, S>>;
  /**
   * The frame as a text table, which is also what `console.log` prints.
   * @example
   * df.toString({ rows: 5, digits: 2 });
   */
  toString(options?: DisplayOptions): string;
}

export interface FramePresentation<out T> extends PresentationMethods {
  /**
   * Charts: `bar`, `line`, `scatter`, `histogram`, `box` and `heatmap`.
   * @example
   * df.plot.line({ x: "date", y: "price", color: "symbol" });
   */
  readonly plot: Plot<T>;
}
