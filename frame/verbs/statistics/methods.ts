import type { DataFrame } from "../../handles/types.js";
import type { HasGroups } from "../grouping/types.js";
import type { Selection } from "../typing/selection.js";
import type { Flat } from "../typing/shape.js";
import type { AcrossRowStatistics } from "./typing/across-row-methods.js";
import type { WholeFrameStatistics } from "./typing/frame-methods.js";
import type { PerColumnStatistics } from "./typing/per-column-methods.js";
import type { ComputedStatistics, TableComputedStatistics } from "./typing/computed-methods.js";
import type { Description } from "./typing/description.js";
import type { TableStatistics } from "./typing/table-methods.js";
import type { TablePerColumnStatistics } from "./typing/table-per-column-methods.js";

export type { ColumnStatistics } from "./typing/column-methods.js";

export interface FrameStatistics
  extends WholeFrameStatistics, PerColumnStatistics, AcrossRowStatistics, ComputedStatistics {}

export interface PivotStatistics extends TableStatistics, TablePerColumnStatistics, TableComputedStatistics {}

export interface GroupStatistics extends PivotStatistics {
  /**
   * The keys, and a frame column with each group's summary statistics.
   * @example
   * df.groupBy("city").describe("age");
   */
  describe<K, T>(
    this: HasGroups<K, T>,
    ...columns: readonly Selection<T>[]
  ): DataFrame<Flat<K & { description: DataFrame<Description> }>>;
}
