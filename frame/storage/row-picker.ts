import type { Data } from "./data.js";
import { gatherInt32, gatherValidity } from "./gather.js";
import { Gatherer } from "./gatherer.js";
import { bothValid, countNulls, type Validity } from "./validity.js";

export type Nulls = Pick<Data, "validity" | "nullCount">;

/** The rows that one `take` picks, with the work that its columns share. */
export class RowPicker {
  #gatherer: Gatherer | undefined;
  #composed: Map<Gatherer, Gatherer> | undefined;
  #nulls: Map<Validity, Nulls> | undefined;

  /** Rows that are not set in `present` become null. */
  constructor(
    readonly rows: Int32Array,
    private readonly present: Validity,
  ) {}

  /** Gathers these rows of what `earlier` would gather, in one step. Without `earlier`, just these rows. */
  gathererAfter(earlier: Gatherer | undefined): Gatherer {
    if (!earlier) return (this.#gatherer ??= new Gatherer(this.rows));
    let composed = (this.#composed ??= new Map()).get(earlier);
    if (!composed)
      this.#composed.set(earlier, (composed = new Gatherer(gatherInt32(earlier.rows, this.rows))));
    return composed;
  }

  /** The nulls of a column in these rows. Columns often share a bitmap, as those from the right of a left join do. */
  nullsOf(data: Data): Nulls {
    const { rows, present } = this;
    const own = data.length === 0 ? null : data.validity;
    if (!own && !present) return NO_NULLS;
    let nulls = (this.#nulls ??= new Map()).get(own);
    if (!nulls) {
      const validity = bothValid(gatherValidity(own, rows), present, rows.length);
      this.#nulls.set(own, (nulls = { validity, nullCount: countNulls(validity, rows.length) }));
    }
    return nulls;
  }
}

const NO_NULLS: Nulls = { validity: null, nullCount: 0 };
