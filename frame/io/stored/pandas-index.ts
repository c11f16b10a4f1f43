import { cellsOf } from "../../engine/values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { fromInt64, wordsOf } from "./integers.js";
import { chosenColumns, fromStruct } from "./nesting.js";
import type { Place } from "./place.js";

// pandas stores an index of evenly spaced integers, such as the years 2020 to 2022, in the file's metadata alone.

export const PANDAS_KEY: string = "pandas";

interface RangeIndex {
  readonly name: string | undefined;
  readonly start: number;
  readonly step: number;
  readonly length: number;
}

/** The top-level columns to read: stored ones, and an index that is only in pandas' metadata. */
export class TopColumns {
  /** The positions of the stored columns to decode. */
  readonly stored: readonly number[];
  readonly #chosen: readonly number[];
  readonly #index: RangeIndex | undefined;

  /** `wanted` is the option `columns`, and `metadata` the file's value for `PANDAS_KEY`. */
  constructor(
    private readonly place: Place,
    private readonly names: readonly string[],
    private readonly wanted: unknown,
    metadata: string | undefined,
  ) {
    const name = (this.#index = rangeIndexIn(metadata))?.name;
    // The index comes last, where pandas puts one that it stores as a column.
    this.#chosen = chosenColumns(place.verb, name === undefined ? names : [...names, name], wanted);
    this.stored = this.#chosen.filter((k) => k < names.length);
  }

  /** The frame, given a column for each of `stored`. */
  frame(decoded: readonly Data[], length: number): GroupData {
    const names = this.stored.map((k) => this.names[k]);
    const columns = [...decoded];
    const at = this.#chosen.indexOf(this.names.length);
    const index = this.#index;
    const data = index && (at >= 0 || this.wanted === undefined) && this.#column(index, length);
    // After set_index(..., drop=False), a stored column has the same name and values.
    if (data && !sameCells(data, columns[names.indexOf(index.name!)])) {
      names.splice(at, 0, index.name!);
      columns.splice(at, 0, data);
    }
    return fromStruct(this.place, names, columns, length, null);
  }

  #column({ name, start, step, length }: RangeIndex, rows: number): Data | undefined {
    const { task } = this.place;
    if (name === undefined) {
      if (length === rows && rows > 0 && (start !== 0 || step !== 1))
        task.notify(
          `${task.label} has a pandas index without a name (${start}, ${start + step}, ...), which was left out. To keep it, name it in pandas with rename_axis.`,
        );
      return undefined;
    }
    const place = this.place.child(name);
    if (rows > 0 && (length !== rows || !Number.isSafeInteger(start) || !Number.isSafeInteger(step))) {
      const why = length === rows ? "its numbers are too large" : `it describes ${length} rows, not ${rows}`;
      place.notify(`is a pandas index that was left out: ${why}.`);
      return undefined;
    }
    const values = allocate(BigInt64Array, rows);
    for (let i = 0; i < rows; i++) values[i] = BigInt(start) + BigInt(i) * BigInt(step);
    return fromInt64(place, wordsOf(values), null);
  }
}

function sameCells(index: Data, column: Data | undefined): boolean {
  if (!column) return false;
  const cells = cellsOf(column);
  return cellsOf(index).every((cell, i) => cell === cells[i]);
}

/** Metadata that cannot be read is no reason to refuse the data. */
function rangeIndexIn(metadata: string | undefined): RangeIndex | undefined {
  type Entry = { kind: string; name: string | number | null; start: number; stop: number; step: number };
  try {
    const entries = (JSON.parse(metadata ?? "{}") as { index_columns?: Entry[] }).index_columns;
    const range = entries?.find((entry) => entry.kind === "range");
    if (!range) return undefined;
    const { name, start, stop, step } = range;
    const length = Math.max(0, Math.ceil((stop - start) / step));
    return { name: name === null ? undefined : String(name), start, step, length };
  } catch {
    return undefined;
  }
}
