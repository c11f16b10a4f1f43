import type { DataColumn, HasCells } from "../../handles/types.js";
import type {
  NaNOptions,
  NumericCell,
  OfNumbers,
  OfOrdered,
  Ordered,
} from "../statistics/typing/arguments.js";
import type {
  DecayOptions,
  DistanceOption,
  HasFrame,
  WindowArguments,
  WindowCell,
  Windowed,
} from "./types.js";

export interface RunningColumnVerbs {
  /**
   * The least value so far. A null stays null.
   * @example
   * columnOf(2, 3, 1).cumMin(); // 2, 2, 1
   */
  cumMin<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): DataColumn<WindowCell<"cumExtreme", V>>;
  /**
   * The greatest value so far. A null stays null.
   * @example
   * columnOf(2, 3, 1).cumMax(); // 2, 3, 3
   */
  cumMax<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): DataColumn<WindowCell<"cumExtreme", V>>;
  /**
   * The product so far. A null stays null.
   * @example
   * columnOf(2, 3, 4).cumProd(); // 2, 6, 24
   */
  cumProd<V>(this: HasCells<V> & OfNumbers<V>, options?: NaNOptions): DataColumn<WindowCell<"cumProd", V>>;
  /**
   * The relative change from an earlier row, where 0.5 is a rise of 50%. A null stays null.
   * @example
   * columnOf(2, 3, 6).pctChange(); // null, 0.5, 1
   */
  pctChange<V>(
    this: HasCells<V> & OfNumbers<V>,
    by?: number | DistanceOption,
  ): DataColumn<WindowCell<"pctChange", V>>;
  /**
   * The exponentially weighted mean so far. A null stays null.
   * @example
   * df.price.ewmMean({ span: 7 });
   */
  ewmMean<V>(this: HasCells<V> & OfNumbers<V>, options: DecayOptions): DataColumn<WindowCell<"ewmMean", V>>;
}

export interface RunningFrameVerbs {
  /**
   * Replaces each cell of the given columns with the least value so far.
   * The option `into` adds the result as a new column.
   * @example
   * df.cumMin("price", { into: "low" });
   */
  cumMin<H extends HasFrame, const S extends WindowArguments<H, Ordered, NaNOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"cumExtreme", H, S, Ordered>;
  /**
   * Replaces each cell of the given columns with the greatest value so far.
   * The option `into` adds the result as a new column.
   * @example
   * df.cumMax("price", { into: "high" });
   */
  cumMax<H extends HasFrame, const S extends WindowArguments<H, Ordered, NaNOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"cumExtreme", H, S, Ordered>;
  /**
   * Replaces each cell of the given columns with the product so far.
   * The option `into` adds the result as a new column.
   * @example
   * df.cumProd("price", { into: "product" });
   */
  cumProd<H extends HasFrame, const S extends WindowArguments<H, NumericCell, NaNOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"cumProd", H, S, NumericCell>;
  /**
   * Replaces each cell of the given columns with the relative change from an earlier row, where 0.5 is a rise of 50%.
   * The option `into` adds the result as a new column.
   * @example
   * df.pctChange("price", { into: "growth" });
   */
  pctChange<H extends HasFrame, const S extends WindowArguments<H, NumericCell, DistanceOption, number>>(
    this: H,
    ...columns: S
  ): Windowed<"pctChange", H, S, NumericCell>;
  /**
   * Replaces each cell of the given columns with the exponentially weighted mean so far.
   * The option `into` adds the result as a new column.
   * @example
   * df.ewmMean("price", { span: 7, into: "trend" });
   */
  ewmMean<H extends HasFrame, const S extends WindowArguments<H, NumericCell, DecayOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"ewmMean", H, S, NumericCell>;
}
