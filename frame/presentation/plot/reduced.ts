import type { GroupData } from "../../storage/data.js";
import type { Bins } from "./bins.js";

/** A chart's rows after a database has aggregated, thinned or sampled them. The chart then draws them as they are. */
export interface Reduced {
  /**
   * A row for each mark. The columns `x`, `y` and `color` replace the frame's for those channels. The others are
   * figures: the aggregate as `value`, a whole bar's as `length`, and those of a box.
   */
  readonly rows: GroupData;
  /** How many of the source's rows cannot be drawn. */
  readonly leftOut: number;
  /** How many bars or points there were before some were dropped. */
  readonly total?: number;
  /** The bin of each row, for the channels that are binned. */
  readonly bins?: Readonly<Record<string, Bins | undefined>>;
}
