import type { StoredOptions } from "../stored/place.js";

/**
 * The part of apache-arrow's `Table` that can be named without loading that library's declarations.
 * For the whole of it, write `df.toArrow<Table>()`.
 */
export interface ArrowTable {
  readonly numRows: number;
  readonly numCols: number;
  readonly schema: { readonly fields: readonly { readonly name: string; readonly type: unknown }[] };
  readonly batches: readonly unknown[];
  getChild(
    name: string,
  ): (Iterable<unknown> & { readonly length: number; get(index: number): unknown }) | null;
  get(index: number): unknown;
  toArray(): unknown[];
}

/** The options of `fromArrow`, `readArrow` and `readParquet`. */
export interface ColumnarOptions extends StoredOptions {
  /** The top-level columns to read, in this order. The others are not decoded. */
  readonly columns?: readonly string[];
  /** The zone of timestamps that are stored without one, such as `"Europe/Berlin"`. The default is UTC. */
  readonly zone?: string;
}

export interface WriteArrowOptions {
  /** Writes the stream format and not the file format. It is the default for a name that ends in `.arrows`. */
  readonly stream?: boolean;
}
