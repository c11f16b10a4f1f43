// Finds the project's own files that a source file loads at run time.
import { dirname, join } from "node:path/posix";
import ts from "typescript";

/** `import type` and `typeof import(…)` load nothing. `import()` and `require()` count, however late they run. */
function specifierOf(node) {
  if (ts.isImportDeclaration(node)) return node.importClause?.isTypeOnly ? undefined : node.moduleSpecifier;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly ? undefined : node.moduleSpecifier;
  return ts.isCallExpression(node) ? node.arguments[0] : undefined;
}

/** Each loaded file's path from the project's root, with the offset at which `text` names it. */
export function importsOf(file, text) {
  const found = [];
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  const visit = (node) => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteral(specifier) && /^\.\.?\/.*\.js$/.test(specifier.text))
      found.push({ target: join(dirname(file), specifier.text), offset: specifier.getStart(source) });
    ts.forEachChild(node, visit);
  };
  visit(source);
  return found;
}
