import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { distinctIds } from "./distinct-ids.js";
import { tally } from "./tally.js";
import { gatherInt32 } from "../../storage/gather.js";

/** The rows of group `g` are `rows[offsets[g] .. offsets[g + 1]]`, in their original order. */
export interface GroupLayout {
  readonly offsets: Int32Array;
  readonly rows: Int32Array;
}

/** The group of each row. Sizes, first rows and the layout are computed on first use. A group may be empty. */
export class Groups {
  #sizes: Int32Array | undefined;
  #firstRows: Int32Array | undefined;
  #layout: GroupLayout | undefined;

  constructor(
    /** For each row, its group: from 0 up to `count`. */
    readonly ids: Int32Array,
    readonly count: number,
    firstRows?: Int32Array,
  ) {
    this.#firstRows = firstRows;
  }

  get sizes(): Int32Array {
    return (this.#sizes ??= countRows(this.ids, this.count));
  }

  /** For each group, its first row; -1 if it has none. */
  get firstRows(): Int32Array {
    return (this.#firstRows ??= findFirstRows(this.ids, this.count));
  }

  /** For each group, its last row; -1 if it has none. The array is the caller's own. */
  lastRows(): Int32Array {
    const { ids } = this;
    const rows = allocate(Int32Array, this.count).fill(-1);
    for (let i = 0; i < ids.length; i++) rows[ids[i]] = i;
    return rows;
  }

  /** For each group, its first or last row, among `rows` if they are given; -1 if it has none. */
  endRows(first: boolean, rows?: Int32Array): Int32Array {
    if (!rows) return first ? this.firstRows : this.lastRows();
    return this.among(rows)
      .endRows(first)
      .map((k) => (k < 0 ? k : rows[k]));
  }

  /** For each row, its position in its group. */
  positions(): Int32Array {
    const { ids } = this;
    const [positions, seen] = [allocate(Int32Array, ids.length), allocate(Int32Array, this.count)];
    for (let i = 0; i < ids.length; i++) positions[i] = seen[ids[i]]++;
    return positions;
  }

  /** The same groups in another order: group `order[k]` becomes group `k`. */
  reordered(order: Int32Array): Groups {
    const newIds = allocate(Int32Array, this.count);
    for (let k = 0; k < order.length; k++) newIds[order[k]] = k;
    return new Groups(gatherInt32(newIds, this.ids), this.count, gatherInt32(this.firstRows, order));
  }

  /** Only these groups, numbered anew: the rows that they have, and the group of each. */
  only(kept: Int32Array): [rows: Int32Array, groups: Groups] {
    const { ids } = this;
    const newIds = allocate(Int32Array, this.count).fill(-1);
    for (let k = 0; k < kept.length; k++) newIds[kept[k]] = k;
    const [rows, keptIds] = [allocate(Int32Array, ids.length), allocate(Int32Array, ids.length)];
    let count = 0;
    for (let i = 0; i < ids.length; i++) {
      const id = newIds[ids[i]];
      rows[count] = i;
      keptIds[count] = id;
      count += ~id >>> 31;
    }
    return [rows.subarray(0, count), new Groups(keptIds.subarray(0, count), kept.length)];
  }

  /** The same groups, of only these rows in this order. */
  among(rows: Int32Array): Groups {
    return new Groups(gatherInt32(this.ids, rows), this.count);
  }

  get layout(): GroupLayout {
    return (this.#layout ??= arrange(this.ids, this.sizes));
  }
}

/**
 * Groups the rows that are equal in all the columns, numbered in order of first appearance.
 * Null equals null, NaN equals NaN, and -0 equals 0. Nested cells are equal if their contents are.
 */
export function groupRows(columns: readonly Data[], length: number): Groups {
  const { ids, count, firstRows } = distinctIds(columns, length);
  return new Groups(ids, count, firstRows);
}

function countRows(ids: Int32Array, count: number): Int32Array {
  const sizes = allocate(Int32Array, count);
  tally(sizes, ids, ids.length);
  return sizes;
}

function findFirstRows(ids: Int32Array, count: number): Int32Array {
  const rows = allocate(Int32Array, count).fill(-1);
  for (let i = ids.length - 1; i >= 0; i--) rows[ids[i]] = i;
  return rows;
}

function arrange(ids: Int32Array, sizes: Int32Array): GroupLayout {
  // `offsets[g + 1]` starts at the beginning of group `g` and serves as its write cursor, so it finishes at the
  // group's end.
  const offsets = allocate(Int32Array, sizes.length + 1);
  for (let g = 1; g < sizes.length; g++) offsets[g + 1] = offsets[g] + sizes[g - 1];
  const rows = allocate(Int32Array, ids.length);
  for (let i = 0; i < ids.length; i++) rows[offsets[ids[i] + 1]++] = i;
  return { offsets, rows };
}
