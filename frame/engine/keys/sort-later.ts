import type { Data, GroupData } from "../../storage/data.js";
import { reordered, type RowOrder } from "../../storage/reordered.js";
import { RowPicker } from "../../storage/row-picker.js";
import { take, takeWhere } from "../../storage/take.js";
import { type SortKey, sortRows } from "./sort-rows.js";
import { canSelectBy, topRows } from "./top-rows.js";

/** Fewer rows than this are sorted at once. */
const FEWEST_ROWS = 1024;
/** Selecting rows is quicker than sorting all, for up to this share of them. */
const MOST_SELECTED = 1 / 8;
/** After this many ranges, as when paging through a frame, all rows are sorted. */
const MOST_RANGES = 3;

/** A frame sorted by these keys. A long one is sorted when its rows are read, and only as far as needed. */
export function sortLater(verb: string, data: GroupData, keys: readonly SortKey[]): GroupData {
  // Comparing other cells can fail, and that error belongs to the verb.
  if (data.length < FEWEST_ROWS || !keys.every(canSelectBy))
    return take(data, sortRows(keys, data.length, verb));
  return reordered(data, new SortOrder(keys, data.length));
}

class SortOrder implements RowOrder {
  #keys: readonly SortKey[];
  #picker: RowPicker | undefined;
  readonly #ranges = new Map<string, Int32Array>();

  constructor(
    keys: readonly SortKey[],
    private readonly length: number,
  ) {
    this.#keys = keys;
  }

  all(column: Data): Data {
    this.#picker ??= new RowPicker(sortRows(this.#keys, this.length), null);
    this.#keys = [];
    return takeWhere(column, this.#picker, true);
  }

  between(start: number, end: number): Int32Array | undefined {
    if (start === end) return new Int32Array(0);
    if (this.#picker) return undefined;
    const [ranges, key, { length }] = [this.#ranges, `${start} ${end}`, this];
    if (!ranges.has(key) && ranges.size < MOST_RANGES) {
      if (end <= length * MOST_SELECTED) ranges.set(key, topRows(this.#keys, end, "first").subarray(start));
      else if (length - start <= length * MOST_SELECTED)
        ranges.set(key, topRows(this.#keys, length - start, "last").subarray(0, end - start));
    }
    return ranges.get(key);
  }
}
