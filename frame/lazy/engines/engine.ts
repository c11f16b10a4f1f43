import type { StoredOptions } from "../../io/stored/place.js";
import type { GroupData } from "../../storage/data.js";
import type { ColumnSchema } from "../../types/schema.js";

export type DialectName = "duckdb" | "postgres" | "trino";

/** Rows that an engine can read: a table, some files or a query. */
export interface Relation {
  /** What may follow FROM, without an alias: `"public"."orders"`, `read_parquet('a.parquet')` or `(SELECT …)`. */
  readonly from: string;
  /** The columns as a frame has them. Each is nullable unless the source says otherwise. */
  readonly columns: readonly ColumnSchema[];
  /** Each column's type as the engine writes it, such as `DECIMAL(15,2)` or `timestamp with time zone`. */
  readonly nativeTypes: readonly string[];
  /** Each column's name in SQL, where those differ from the frame's: DuckDB and Trino cannot tell `a` from `A`. */
  readonly nativeNames?: readonly string[];
  /** Awaited before each query that reads the relation, so that `df.lazy()` can send its rows late. */
  readonly prepare?: () => Promise<void>;
}

/** One SELECT, with every value written into its text. */
export interface Query {
  readonly sql: string;
  /**
   * The result's columns, by position: the names in `sql` may differ. The engine converts what it gets to these types
   * (an `int` may arrive as a BIGINT, a `float` as a DECIMAL), and fails on a value that does not fit.
   */
  readonly columns: readonly ColumnSchema[];
}

export interface RunOptions {
  /** The verb that errors are to name. */
  readonly verb: string;
  /** Cancels the query on the server. */
  readonly signal?: AbortSignal;
}

/** How to read the 64-bit integers and decimals that a `number` may not hold. */
export type NumberOptions = Pick<StoredOptions, "integers" | "decimals">;

/** A database that runs queries. Its session's time zone is UTC. */
export interface Engine {
  readonly dialect: DialectName;
  /** The result in batches, in order. Leaving the loop early cancels the query. */
  run(query: Query, options: RunOptions): AsyncIterable<GroupData>;
  /** Looks a table up in the catalogue, without reading rows. */
  table(name: string, options: RunOptions & NumberOptions): Promise<Relation>;
  /** Asks for the columns of a user's SELECT, without running it. */
  describe(sql: string, options: RunOptions & NumberOptions): Promise<Relation>;
  /** The names of the tables and views, as `table` takes them. */
  tables(options: RunOptions): Promise<string[]>;
  /** Makes a table of a query's result, whole or not at all. */
  save(name: string, query: Query, options: RunOptions & { readonly replace: boolean }): Promise<void>;
  /** Sends rows to a relation that lasts as long as the connection. */
  upload(data: GroupData, options: RunOptions): Promise<Relation>;
  /** Whether the other engine's queries mean the same here. */
  canRead(other: Engine): boolean;
  close(): Promise<void>;
}
