import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseCommand } from "./arguments.js";
import { readNotebook } from "../client/notebook.js";
import { isEsModule } from "../export/compile.js";
import { buildModule } from "../export/module.js";
import { recordNotebook } from "../export/record.js";

/** `typeframe export NB.ipynb [--output F.ts]`. Without `--output`, the module goes to standard output. */
export async function exportCommand(args: string[]): Promise<number> {
  const { values, operand } = parseCommand(
    "export",
    args,
    { output: { type: "string", short: "o" } },
    "NB.ipynb",
  );
  const notebook = resolve(operand);
  if (values.output !== undefined && !/\.m?ts$/.test(values.output)) {
    throw new Error(`export: the output must be a .ts or .mts file, but is ${values.output}`);
  }
  const output = resolve(values.output ?? `${notebook}.ts`);
  const cells = await recordNotebook(readNotebook(operand), dirname(notebook));
  mkdirSync(dirname(output), { recursive: true });
  const { text, errors } = buildModule(cells, notebook, output);
  if (values.output === undefined) process.stdout.write(text);
  else writeFileSync(output, text);
  if (values.output !== undefined && !isEsModule(output)) {
    console.error(
      `export: ${values.output} is an ES module. Give its package "type": "module", or name it .mts.`,
    );
  }
  if (errors.length === 0) return 0;
  console.error(
    `export: the module was written, but needs mending by hand where it does not compile:\n${errors.join("\n")}`,
  );
  return 1;
}
