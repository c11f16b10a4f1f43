import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import ts from "typescript";
import { printKey, quote } from "../../frame/schemas/print-type.js";
import { importedIdentifiers } from "../analysis/compiler/names.js";
import { Edits } from "./edits.js";
import type { ImportOrigin, Version } from "./versions.js";

/** The names that an import declares, each with where it comes from. */
export function importsOf(statement: ts.ImportDeclaration): { original: string; source: ImportOrigin }[] {
  const module = (statement.moduleSpecifier as ts.StringLiteral).text;
  const attributes = statement.attributes?.getText();
  return importedIdentifiers(statement).map(({ text, parent }) => {
    const named = ts.isImportSpecifier(parent) ? (parent.propertyName ?? parent.name).text : undefined;
    const exported = named ?? (ts.isNamespaceImport(parent) ? "*" : "default");
    return {
      original: text,
      source: { module, exported, attributes, isTypeOnly: ts.isTypeOnlyImportDeclaration(parent) },
    };
  });
}

/** A cell's specifier as an ES module in `to` has to write it: with the path from there, and the emitted extension. */
export function moved(specifier: string, from: string, to: string): string {
  if (!/^\.\.?(\/|$)/.test(specifier)) return specifier;
  const path = resolve(from, specifier);
  const file =
    [".ts", ".js", ".mts", ".mjs", "/index.ts", "/index.js"].map((end) => path + end).find(existsSync) ??
    path;
  const target = relative(to, file)
    .replaceAll(sep, "/")
    .replace(/\.([cm]?)ts$/, ".$1js");
  return target.startsWith("../") ? target : `./${target}`;
}

/** Moves the specifiers that stay in the cells' code: of `import "x"`, `import("x")` and `export … from "x"`. */
export function withSpecifiers(code: string, specifierOf: (module: string) => string): string {
  const edits = new Edits(code);
  for (const { fileName, pos } of ts.preProcessFile(code).importedFiles) {
    if (specifierOf(fileName) !== fileName)
      edits.replace(pos, pos + fileName.length + 2, quote(specifierOf(fileName)));
  }
  return edits.toString();
}

/** One line for each module's named imports, and one for each other import. */
export function printImports(
  versions: readonly Version[],
  specifierOf: (module: string) => string,
): string[] {
  const lines: string[] = [];
  const named = new Map<string, string[]>();
  for (const { name, source } of versions) {
    if (!source) continue;
    const attributes = source.attributes ?? (source.module.endsWith(".json") ? 'with { type: "json" }' : "");
    const from = `from ${quote(specifierOf(source.module))}${attributes && ` ${attributes}`};`;
    const type = source.isTypeOnly ? "type " : "";
    const entry = name === source.exported ? name : `${printKey(source.exported)} as ${name}`;
    if (source.exported === "*") lines.push(`import ${type}* as ${name} ${from}`);
    else if (source.exported === "default") lines.push(`import ${type}${name} ${from}`);
    else named.set(from, [...(named.get(from) ?? []), type + entry]);
  }
  return [...[...named].map(([from, names]) => `import { ${names.join(", ")} } ${from}`), ...lines];
}
