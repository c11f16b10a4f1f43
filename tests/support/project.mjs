// A user's plain TypeScript project, with typeframe installed and no kernel.
import assert from "node:assert/strict";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root, runProgram, temporaryFolder } from "./command.mjs";

const TSC = join(root, "node_modules", "typescript", "bin", "tsc");
const STRICT = "--strict --skipLibCheck --verbatimModuleSyntax --module nodenext --target es2023".split(" ");

export function newProject() {
  const folder = temporaryFolder();
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const node = async (args, cwd = folder) => {
    const { code, stdout, stderr } = await runProgram(process.execPath, args, { cwd });
    assert.equal(code, 0, stdout + stderr);
    return stdout;
  };
  write("package.json", '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules", "typeframe"), "junction");
  for (const name of ["zod", "tslab", "apache-arrow", "vega-datasets", "@types"]) {
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  return {
    folder,
    write,
    /** Runs Node, which must succeed, and gives what it printed. */
    node,
    /** Runs the real `tsc`, which must succeed. */
    tsc: (args, cwd) => node([TSC, ...args], cwd),
    /** Compiles files under `--strict`, each into a `.js` beside it. */
    compile: (...files) => node([TSC, ...STRICT, ...files]),
  };
}
