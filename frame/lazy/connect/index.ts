import { requireOptionsObject } from "../../io/formats/read-as.js";
import { requireFlag, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { NumberOptions } from "../engines/engine.js";
import type { MemoryLimitOption } from "../scan/index.js";
import { Database } from "./database.js";

export type { Database } from "./database.js";

/** `integers` and `decimals` hold for every table and query of the connection. */
export interface ConnectOptions extends NumberOptions, MemoryLimitOption {
  /** For PostgreSQL and Trino. It replaces the one in the address. */
  readonly password?: string;
  /** For Trino: a bearer token, such as a JWT. */
  readonly token?: string;
  /** For PostgreSQL and Trino: `true` requires TLS, and `{ ca }` also names the certificates to trust, as PEM text. */
  readonly tls?: boolean | { readonly ca: string | Uint8Array };
  /** For PostgreSQL and Trino: for how many milliseconds to try to reach the server. The default is 30,000. */
  readonly timeout?: number;
  /** For a DuckDB file: opens it so that other programs can read it too. */
  readonly readOnly?: boolean;
}

/**
 * Connects to `postgres://user@host/database`, to `trino://user@host:8080/catalog/schema`, or to a DuckDB file.
 * @example
 * const db = await connect("shop.duckdb");
 */
export async function connect(address: string | URL, options: ConnectOptions = {}): Promise<Database> {
  requireOptionsObject("connect", options);
  if (typeof address !== "string" && !(address instanceof URL))
    throw new TypeframeError("connect", `expected an address or a path, but got ${showValue(address)}`);
  const text = String(address).trim();
  const scheme = /^([a-z][a-z0-9+.:-]+):\/\//i.exec(text)?.[1].toLowerCase() ?? "file";
  const allow = (...names: string[]): void =>
    requireOptions("connect", options, ["integers", "decimals", ...names]);

  if (scheme !== "file") {
    throw new TypeframeError("connect", `it knows no database called ${showValue(scheme)}`, {
      hint: "Pass postgres://…, trino://…, or the path of a DuckDB file.",
    });
  }
  allow("memoryLimit", "readOnly");
  await (await import("../engines/duckdb/engine.js")).setMemoryLimit("connect", options.memoryLimit);
  const { attachFile } = await import("../engines/duckdb/attach.js");
  return new Database(
    await attachFile(text, requireFlag("connect", "readOnly", options.readOnly, false)),
    text,
    options,
  );
}
