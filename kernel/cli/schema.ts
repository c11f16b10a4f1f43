import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { planFor } from "../../frame/schemas/generate.js";
import { pascalCase, RESERVED } from "../../frame/schemas/type-names.js";
import { parseCommand } from "./arguments.js";
import { fileSource, tableSource } from "./schema-source.js";
import { schemaModule } from "../export/schema-module.js";

const OPTIONS = {
  name: { type: "string" },
  zod: { type: "boolean" },
  "camel-case": { type: "boolean" },
  output: { type: "string", short: "o" },
  table: { type: "string" },
  check: { type: "string" },
} as const;

/** `typeframe schema FILE|URL [--table T] [--name N] [--zod] [--camel-case] [--output F] [--check F]` */
export async function schemaCommand(args: string[]): Promise<number> {
  const { values, operand: file } = parseCommand("schema", args, OPTIONS, "FILE or URL");
  if (values.check !== undefined && values.output !== undefined) {
    throw new Error("schema: --check writes nothing, so it does not go with --output.");
  }
  if (values.output !== undefined && !/\.[cm]?ts$/.test(values.output)) {
    throw new Error(`schema: the output must be a .ts file, but is ${values.output}`);
  }
  const { table } = values;
  if (table !== undefined && values["camel-case"]) {
    throw new Error(
      "schema: a lazy frame's properties are its columns' own names, so --camel-case does not go with --table.",
    );
  }
  const { data, label, stem } = await (table === undefined ? fileSource(file) : tableSource(file, table));
  if (values.check !== undefined) {
    // Only a check needs the compiler.
    const { check } = await import("../export/schema-check.js");
    return check(label, data, values.check, values.name);
  }
  const plan = planFor("schema", data, values.name ?? nameFor(stem), {
    camelCase: values["camel-case"],
  });
  const text = schemaModule(plan, table === undefined ? { file } : { table }, values.zod === true);
  if (values.output === undefined) {
    process.stdout.write(text);
  } else {
    mkdirSync(dirname(values.output), { recursive: true });
    writeFileSync(values.output, text);
  }
  return 0;
}

/** `DailySales` for `daily_sales`. */
function nameFor(stem: string): string {
  const name = pascalCase(stem);
  return /^[A-Z]/.test(name) && !RESERVED.has(name) ? name : `Data${name}Row`;
}
