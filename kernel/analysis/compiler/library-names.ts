import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { declaredNames, hasModifier, parse } from "./names.js";

/** The names that a declaration file exports, types included, found without loading a program. */
export function exportedNames(path: string): string[] {
  return parse(readFileSync(path, "utf8")).statements.flatMap((statement) => {
    if (hasModifier(statement, ts.SyntaxKind.ExportKeyword)) {
      return declaredNames(statement).map(({ name }) => name);
    }
    if (!ts.isExportDeclaration(statement)) return [];
    const { exportClause: clause, moduleSpecifier: from } = statement;
    if (clause) return (ts.isNamedExports(clause) ? clause.elements : [clause]).map(({ name }) => name.text);
    return exportedNames(join(dirname(path), (from as ts.StringLiteral).text.replace(/\.js$/, ".d.ts")));
  });
}
