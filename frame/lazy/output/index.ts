import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { requireOptionsObject } from "../../io/formats/read-as.js";
import type { WriteOptions } from "../../io/methods.js";
import { requireCount, requireFlag, requireOptions } from "../../messages/arguments.js";
import type { FloatData } from "../../storage/data.js";
import { engineOf, lazyFrameOf, queryOf } from "../handle.js";
import { openRelation } from "../open.js";
import type { AnyLazyFrame, LazyFrame } from "../types.js";
import { collectData } from "../engines/collect.js";
import { writeQuery } from "./write.js";

export interface SignalOption {
  /** Cancels the query, on the server too, when it is aborted. */
  readonly signal?: AbortSignal;
}

export interface CollectOptions extends SignalOption {
  /** Refuses a larger result. The default is what fits in the free memory. */
  readonly maxBytes?: number;
}

export interface SaveOptions extends SignalOption {
  /** `true` replaces a table of that name, once the new one is whole. */
  readonly replace?: boolean;
}

/** The methods of a lazy frame that run its query. */
export interface LazyOutputs<out T> {
  /**
   * Runs the query, and gives its rows as a frame. A result that does not fit in memory is refused.
   * @example
   * const first = await df.lazy().collect();
   */
  collect(options?: CollectOptions): Promise<DataFrame<T>>;
  /**
   * The number of rows, counted in the engine.
   * @example
   * await df.lazy().count();
   */
  count(options?: SignalOption): Promise<number>;
  /**
   * Streams the rows to a Parquet, CSV or JSON file. An old file stays whole until the new one is complete.
   * @example
   * await df.lazy().write("people.parquet");
   */
  write(path: string | URL, options?: WriteOptions & SignalOption): Promise<void>;
  /**
   * Makes a table of the rows in the frame's own database, whole or not at all, and gives that table.
   * @example
   * const saved = await df.lazy().saveAs("people", { replace: true });
   */
  saveAs<U>(this: HasRows<U>, name: string, options?: SaveOptions): Promise<LazyFrame<U>>;
  /** The rows in batches, each a frame. Leaving the loop early cancels the query. */
  [Symbol.asyncIterator](): AsyncIterator<DataFrame<T>>;
}

export interface ToLazy {
  /**
   * The frame as a lazy frame on the embedded DuckDB, without a copy, to join it with scanned files.
   * @example
   * await df.lazy().count();
   */
  lazy<T>(this: HasRows<T>): LazyFrame<T>;
}

function checked<O extends SignalOption>(verb: string, options: O, ...known: string[]): O & { verb: string } {
  requireOptionsObject(verb, options);
  requireOptions(verb, options, [...known, "signal"]);
  return { ...options, verb };
}

export const lazyOutputs: Implementation<LazyOutputs<unknown>> = {
  async collect(this: AnyLazyFrame, options: CollectOptions = {}): Promise<AnyFrame> {
    const { maxBytes = Infinity, ...run } = checked("collect", options, "maxBytes");
    if (maxBytes !== Infinity) requireCount("collect", "maxBytes", maxBytes, 1);
    return wrapFrame(await collectData(engineOf(this), await queryOf(this), run, maxBytes));
  },
  async count(this: AnyLazyFrame, options: SignalOption = {}): Promise<number> {
    const run = checked("count", options);
    const sql = `SELECT count(*) AS n FROM (${(await queryOf(this)).sql}) AS counted`;
    const result = await collectData(
      engineOf(this),
      { sql, columns: [{ name: "n", type: "float", nullable: false }] },
      run,
    );
    return (result.columns[0] as FloatData).values[0];
  },
  async write(
    this: AnyLazyFrame,
    path: string | URL,
    options: WriteOptions & SignalOption = {},
  ): Promise<void> {
    requireOptionsObject("write", options);
    await writeQuery(engineOf(this), await queryOf(this), path, options);
  },
  async saveAs(this: AnyLazyFrame, name: string, options: SaveOptions = {}): Promise<AnyLazyFrame> {
    const run = checked("saveAs", options, "replace");
    const [engine, query] = [engineOf(this), await queryOf(this)];
    await engine.save(name, query, {
      ...run,
      replace: requireFlag("saveAs", "replace", options.replace, false),
    });
    const table = await engine.table(name, run);
    // The catalogue knows less than the frame did: which columns have no nulls, and which integers are bigints.
    const nativeNames = table.nativeNames ?? table.columns.map((column) => column.name);
    return openRelation(engine, { ...table, columns: query.columns, nativeNames });
  },
  async *[Symbol.asyncIterator](this: AnyLazyFrame): AsyncGenerator<AnyFrame> {
    for await (const batch of engineOf(this).run(await queryOf(this), { verb: "for await" }))
      yield wrapFrame(batch);
  },
};

/* eslint-disable @typescript-eslint/no-require-imports -- loaded on first use, by a method that cannot wait */
const duckdb = (): typeof import("../engines/duckdb/engine.js") => require("../engines/duckdb/engine.js");
/* eslint-enable @typescript-eslint/no-require-imports */

export const toLazy: Implementation<ToLazy> = {
  lazy(this: AnyFrame): AnyLazyFrame {
    const { embedded, lentRelation } = duckdb();
    return lazyFrameOf(embedded, lentRelation("lazy", dataOf(this)));
  },
};
