// A strict TypeScript program of modules that exist only in memory, and that can import the built package.
import { fileURLToPath } from "node:url";
import ts from "typescript";

const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.Node20,
  types: ["node"],
};
const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url)).replaceAll("\\", "/");
const parsed = new Map();

/** `modules` has the text of each file by name. The root files are those, in order, and then `realFiles`. */
export function programOf(modules, realFiles = []) {
  const texts = new Map(Object.entries(modules).map(([name, text]) => [pathOf(name), text]));
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (path, options) => {
    if (texts.has(path)) return ts.createSourceFile(path, texts.get(path), options);
    if (!parsed.has(path)) parsed.set(path, getSourceFile(path, options));
    return parsed.get(path);
  };
  return ts.createProgram([...texts.keys(), ...realFiles], OPTIONS, host);
}

export const fileOf = (program, name) => program.getSourceFile(pathOf(name));

/** The symbols, of values and of types, that one of the program's modules exports. */
export function exportsOf(program, name) {
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(fileOf(program, name)));
}
