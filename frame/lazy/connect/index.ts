import { requireOptionsObject } from "../../io/formats/read-as.js";
import { requireFlag, requireOptions } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { NumberOptions } from "../engines/engine.js";
import { serverOf, type ServerOptions } from "../engines/server.js";
import type { MemoryLimitOption } from "../scan/index.js";
import { Database } from "./database.js";

export type { Database } from "./database.js";

/** `integers` and `decimals` hold for every table and query of the connection. */
export interface ConnectOptions extends ServerOptions, NumberOptions, MemoryLimitOption {
  /** For Trino: the `"catalog.schema"` in which a large upload makes its table. The default is that of the address. */
  readonly uploadSchema?: string;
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

  if (/^postgres(ql)?$/.test(scheme)) {
    allow("password", "tls", "timeout");
    const server = serverOf(text, options);
    return new Database(
      await (await import("../engines/postgres/engine.js")).connectPostgres(server),
      server.label,
      options,
    );
  }
  if (/^(trino|https?)$/.test(scheme)) {
    allow("password", "token", "tls", "timeout", "uploadSchema");
    const server = serverOf(text, options);
    const { connectTrino } = await import("../engines/trino/engine.js");
    return new Database(await connectTrino(server, options.uploadSchema), server.label, options);
  }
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
