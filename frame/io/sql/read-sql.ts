import { requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import type { DataFrame } from "../../handles/types.js";
import { requireOptionsObject } from "../formats/read-as.js";
import { withSource } from "../sources/open.js";
import { type Input, SOURCE_OPTIONS, type SourceOptions } from "../sources/source.js";
import { Place, STORED_OPTIONS, type StoredOptions } from "../stored/place.js";
import { Task } from "../system/task.js";
import { requireSendable } from "./sendable.js";

/** A connected `Client`, or a `Pool`, of the package `pg`. */
export interface PostgresClient {
  query(config: never): unknown;
}

/**
 * Runs a query on your own PostgreSQL client, or on a SQLite file, which is never changed. `values` are bound to
 * `$1`, `$2` and so on, and in SQLite also to `?`.
 * @example
 * await readSql(pool, "select * from orders where total > $1", [100]);
 */
export async function readSql(
  database: PostgresClient | Input,
  query: string,
  values: readonly unknown[] = [],
  options: StoredOptions & SourceOptions = {},
): Promise<DataFrame> {
  requireOptionsObject("readSql", options);
  requireOptions("readSql", options, [...STORED_OPTIONS, ...SOURCE_OPTIONS]);
  if (typeof query !== "string")
    throw new TypeframeError("readSql", `the query must be a string, but is ${showValue(query)}`);
  if (!Array.isArray(values))
    throw new TypeframeError("readSql", `the values must be an array, but are ${showValue(values)}`);
  for (const [k, value] of values.entries()) requireSendable("readSql", value, `value ${k + 1}`);
  if (typeof (database as Partial<PostgresClient> | null)?.query === "function") {
    const place = new Place(new Task("readSql", "the query", false, options.signal), options);
    return wrapFrame(
      await (await import("./postgres.js")).queryPostgres(place, database as PostgresClient, query, values),
    ) as DataFrame;
  }
  if (/^postgres(ql)?:/.test(String(database))) {
    throw new TypeframeError("readSql", "it takes a PostgreSQL client, not an address", {
      hint: "Use connect(address), or pass new Pool({ connectionString }) of the package pg.",
    });
  }
  const { querySqlite } = await import("./sqlite.js");
  return wrapFrame(
    await withSource("readSql", database as Input, options, (source) =>
      querySqlite(source, query, values, options),
    ),
  ) as DataFrame;
}
