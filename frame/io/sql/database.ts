import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { frameScan } from "./frame-scan.js";

/** Runs a small query of our own, and gives the text in its first column. */
export type Inspect = (query: string, ...values: string[]) => Promise<string[]>;

let opening: Promise<DuckDBInstance> | undefined;

/** A connection to the one database of this process, which lives in memory. Its tables outlast the connection. */
export async function connect(): Promise<DuckDBConnection> {
  const connection = await (await (opening ??= open())).connect();
  await connection.run("set enable_progress_bar_print = false; set enable_progress_bar = true");
  return connection;
}

export function inspector(connection: DuckDBConnection): Inspect {
  return async (query, ...values) =>
    (await connection.runAndReadAll(query, values)).getRows().map(([cell]) => String(cell));
}

async function open(): Promise<DuckDBInstance> {
  // DuckDB makes the folder when work outgrows memory. By default it would be in the user's own.
  const spill = join(tmpdir(), `typeframe-sql-${crypto.randomUUID()}`);
  process.once("exit", () => rmSync(spill, { recursive: true, force: true }));
  const instance = await DuckDBInstance.create(":memory:", {
    temp_directory: spill,
    autoinstall_known_extensions: "false",
    autoload_known_extensions: "false",
    // Should anything ask for an extension all the same, it is looked for there and not on the web.
    custom_extension_repository: spill,
    autoinstall_extension_repository: spill,
    allow_community_extensions: "false",
  });
  const connection = await instance.connect();
  await connection.run("set global TimeZone = 'UTC'; set global Calendar = 'gregorian'");
  connection.registerTableFunction(frameScan());
  connection.closeSync();
  return instance;
}
