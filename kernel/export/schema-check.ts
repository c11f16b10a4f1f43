import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { GroupData } from "../../frame/storage/data.js";
import { showPath } from "../../frame/messages/error.js";
import { schemaOf } from "../../frame/storage/schema-of.js";
import { describeColumns } from "../../frame/schemas/describe-columns.js";
import type { Descriptor } from "../../frame/schemas/descriptor.js";
import { diffSchemas, showChange } from "../../frame/schemas/diff.js";
import { planFor } from "../../frame/schemas/generate.js";
import { describeRowType } from "../analysis/compiler/describe-type.js";
import { isDataSchema, isTypeDeclaration } from "../analysis/compiler/schema-syntax.js";
import { compilerFor } from "./compile.js";

/** Prints how the schema of a file or table differs from the one that a module declares, and gives the exit code. */
export function check(label: string, data: GroupData, module: string, name: string | undefined): number {
  const declared = declaredIn(module, name);
  // Generated types are wider than the data in places, as `unknown` is for nulls. That is no drift, but it is poor wording.
  const generated = diffSchemas(declared, planFor("schema", data, "Found"));
  const exact = new Map(
    diffSchemas(declared, describeColumns(schemaOf(data))).map((each) => [showPath(each.path), each]),
  );
  const changes = generated.map((change) => exact.get(showPath(change.path)) ?? change);
  if (changes.length === 0) {
    console.log(`${label} has the schema in ${module}.`);
    return 0;
  }
  const lines = changes.map(
    (change) => `  ${change.before && change.after ? "retyped " : ""}${showChange(change)}`,
  );
  console.log(
    `${label} has drifted from ${module}:\n${lines.join("\n")}\nTo accept that, write the module again with --output.`,
  );
  return 1;
}

/** The module is compiled and not run, so it may have been formatted or added to. */
function declaredIn(module: string, name: string | undefined): Descriptor {
  let text: string;
  try {
    text = readFileSync(module, "utf8");
  } catch (cause) {
    throw new Error(
      `schema: cannot read ${module}. Write it first, with --output.\n${(cause as Error).message}`,
      { cause },
    );
  }
  const { checker, file } = compilerFor(resolve(module))(text);
  const root = file.statements
    .filter(isTypeDeclaration)
    .find((each) => (name === undefined ? isDataSchema(each) : each.name.text === name));
  if (root) return describeRowType(checker, checker.getTypeAtLocation(root.name), "schema");
  throw new Error(
    `schema: ${module} has no interface ${name === undefined ? "tagged @dataSchema. Name one with --name" : `named ${name}`}.`,
  );
}
