import type { DisplayOptions } from "./settings.js";

export interface FramePresentation<out _T> {
  /**
   * The frame as a text table, which is also what `console.log` prints.
   * @example
   * df.toString({ rows: 5, digits: 2 });
   */
  toString(options?: DisplayOptions): string;
}
