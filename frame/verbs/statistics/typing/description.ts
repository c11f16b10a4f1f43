/** A row of `describe()`. The columns that hold values of the described column are as mixed as those are. */
export interface Description {
  name: string;
  path: readonly string[];
  type: string;
  /** The number of values that are not null. */
  count: number;
  unique: number;
  nulls: number;
  /** The commonest value, which occurs `freq` times. */
  top: unknown;
  freq: number;
  mean: number | null;
  std: number | null;
  min: unknown;
  p25: unknown;
  median: unknown;
  p75: unknown;
  max: unknown;
}
