import { existsSync } from "node:fs";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { NOTEBOOK } from "./registry.js";

/**
 * The file whose code called `entry`, or `NOTEBOOK` if that code is in no file. It keeps two libraries' schemas of
 * one name apart, while a cell that is run again replaces its own, without an argument that names the caller.
 */
export function callingFile(entry: (...args: never[]) => unknown): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: 1 });
    Error.captureStackTrace(holder, entry);
    const name = holder.stack?.[0]?.getFileName() ?? "";
    const file = name.startsWith("file:") ? fileURLToPath(name) : name;
    return isAbsolute(file) && existsSync(file) ? file : NOTEBOOK;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
