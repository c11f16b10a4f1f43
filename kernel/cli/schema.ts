import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { dataOf } from "../../frame/handles/frame.js";
import { planFor } from "../../frame/schemas/generate.js";
import { pascalCase, RESERVED } from "../../frame/schemas/type-names.js";
import { read } from "../../index.js";
import { parseCommand } from "./arguments.js";
import { schemaModule } from "../export/schema-module.js";

const OPTIONS = {
  name: { type: "string" },
  zod: { type: "boolean" },
  "camel-case": { type: "boolean" },
  output: { type: "string", short: "o" },
  check: { type: "string" },
} as const;

/** `typeframe schema FILE [--name N] [--zod] [--camel-case] [--output F] [--check F]` */
export async function schemaCommand(args: string[]): Promise<number> {
  const { values, operand: file } = parseCommand("schema", args, OPTIONS, "FILE");
  if (values.check !== undefined && values.output !== undefined) {
    throw new Error("schema: --check writes nothing, so it does not go with --output.");
  }
  if (values.output !== undefined && !/\.[cm]?ts$/.test(values.output)) {
    throw new Error(`schema: the output must be a .ts file, but is ${values.output}`);
  }
  const data = dataOf(await read(file));
  if (values.check !== undefined) {
    // Only a check needs the compiler.
    const { check } = await import("../export/schema-check.js");
    return check(file, data, values.check, values.name);
  }
  const plan = planFor("schema", data, values.name ?? nameFor(file), {
    camelCase: values["camel-case"],
  });
  const text = schemaModule(plan, file, values.zod === true);
  if (values.output === undefined) {
    process.stdout.write(text);
  } else {
    mkdirSync(dirname(values.output), { recursive: true });
    writeFileSync(values.output, text);
  }
  return 0;
}

/** `Sales` for `data/sales.csv.gz`. */
function nameFor(file: string): string {
  const name = pascalCase(basename(file).split(/[.?*[{]/)[0] || basename(dirname(file)).replace(/\W/g, " "));
  return /^[A-Z]/.test(name) && !RESERVED.has(name) ? name : `Data${name}Row`;
}
