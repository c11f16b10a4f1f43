#!/usr/bin/env node
import { hidePasswords } from "../../extension/display/passwords.js";

type Command = (args: string[]) => Promise<number> | number;

/* eslint-disable @typescript-eslint/no-require-imports -- Each command loads only what it needs, and `import()` would start the slower ES module loader. */
const COMMANDS = new Map<string, () => Command>([
  ["install", () => (require("./install.js") as typeof import("./install.js")).installCommand],
  ["doctor", () => (require("./doctor.js") as typeof import("./doctor.js")).doctorCommand],
  ["run", () => (require("./run.js") as typeof import("./run.js")).runCommand],
  ["schema", () => (require("./schema.js") as typeof import("./schema.js")).schemaCommand],
  ["export", () => (require("./export.js") as typeof import("./export.js")).exportCommand],
  ["kernel", () => (require("./kernel.js") as typeof import("./kernel.js")).kernelCommand],
]);

const USAGE = `typeframe: a Jupyter kernel for TypeScript in which the compiler knows your data

  typeframe install [--user | --sys-prefix | --prefix DIR]
      Register the kernel with Jupyter.
  typeframe doctor [--prefix DIR]
      Say what is missing, and how to get it.
  typeframe run NB.ipynb [--output OUT.ipynb] [--html OUT.html] [--allow-errors] [--server URL]
      Run a notebook. With --server, the token is read from JUPYTER_TOKEN.
  typeframe schema FILE [--name N] [--zod] [--camel-case] [--output F] [--check F]
      Write the schema of a data file as code, or check that it has not drifted.
  typeframe schema URL --table NAME [--name N] [--zod] [--output F] [--check F]
      The same for a table in PostgreSQL, Trino or a DuckDB file.
  typeframe export NB.ipynb [--output F.ts]
      Turn a notebook into a TypeScript module.
  typeframe kernel CONNECTION_FILE
      What Jupyter starts.
  typeframe --version`;

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined || name === "help" || [name, ...args].some((arg) => /^(--help|-h)$/.test(arg))) {
    console.log(USAGE);
    return 0;
  }
  if (name === "--version" || name === "-v") {
    console.log((require("typeframe/package.json") as { version: string }).version);
    return 0;
  }
  const load = COMMANDS.get(name);
  if (load) return load()(args);
  console.error(`typeframe: there is no command "${hidePasswords(name)}".\n\n${USAGE}`);
  return 1;
}

main(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (error: unknown) => {
    console.error(error instanceof Error ? hidePasswords(error.message) : error);
    process.exitCode = 1;
  },
);
