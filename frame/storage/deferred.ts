// A filter, join or sort gathers a column's values only when they are first read, since most columns never are.
import type { Data, FlatData } from "./data.js";
import type { Dictionary } from "./dictionary.js";
import type { Gatherer } from "./gatherer.js";
import { keepShape } from "./keep-shape.js";
import type { Values } from "./memory.js";
import type { Nulls } from "./row-picker.js";
import type { Validity } from "./validity.js";

/** Values that are still to be gathered: those at `gatherer.rows` in `source`. */
export interface Pending {
  readonly source: Values;
  readonly gatherer: Gatherer;
  /** How many slices of the column have been gathered on their own. */
  slices: number;
}

/** Fewer rows than this are gathered at once, which costs less than deferring. */
const FEWEST_ROWS = 1024;
/** A deferred column keeps its source alive. A result with a smaller share of the source's rows is gathered at once. */
const LEAST_SHARE = 1 / 32;

export function isWorthDeferring(rows: Int32Array, source: Values): boolean {
  return rows.length >= FEWEST_ROWS && rows.length >= source.length * LEAST_SHARE;
}

/** A flat column like any other, except that `values` is a getter. Its nulls, and so its schema, are known. */
class DeferredData {
  readonly type: FlatData["type"];
  readonly length: number;
  readonly validity: Validity;
  readonly nullCount: number;
  declare readonly dictionary?: Dictionary;
  #pending: Pending | undefined;
  #values: Values | undefined;

  // The getter is an own property, so that `{ ...data }` copies the values. All instances share it, and so one shape.
  static readonly #VALUES: PropertyDescriptor = {
    enumerable: true,
    get(this: DeferredData): Values {
      if (this.#pending) {
        this.#values = this.#pending.gatherer.gather(this.#pending.source);
        this.#pending = undefined;
      }
      return this.#values!;
    },
  };

  constructor(like: FlatData, pending: Pending, validity: Validity, nullCount: number) {
    this.type = like.type;
    this.length = pending.gatherer.rows.length;
    this.validity = nullCount ? validity : null;
    this.nullCount = nullCount;
    this.#pending = pending;
    Object.defineProperty(this, "values", DeferredData.#VALUES);
    if (like.type === "string") this.dictionary = like.dictionary;
  }

  static pendingOf(data: Data): Pending | undefined {
    return #pending in data ? (data as unknown as DeferredData).#pending : undefined;
  }
}

/** A column of the type of `like`, whose values `gatherer` takes from `source` when they are first read. */
export function deferredLike(
  like: FlatData,
  source: Values,
  gatherer: Gatherer,
  { validity, nullCount }: Nulls,
): FlatData {
  gatherer.waiting++;
  return new DeferredData(like, { source, gatherer, slices: 0 }, validity, nullCount) as unknown as FlatData;
}

/** Where a column's values will come from, if they have not been gathered yet. */
export function pendingOf(data: Data): Pending | undefined {
  return DeferredData.pendingOf(data);
}

for (const type of ["int", "string"]) {
  const pending = { gatherer: { rows: [] } } as unknown as Pending;
  keepShape(new DeferredData({ type } as FlatData, pending, null, 0));
}
