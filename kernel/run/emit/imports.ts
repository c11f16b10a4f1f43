import ts from "typescript";
import { importedIdentifiers } from "../../analysis/compiler/names.js";
import { callRun } from "./run-names.js";

const { factory } = ts;

/** The expression that loads an import's module and binds its names, unless it only brings types. */
export function loadImport(checker: ts.TypeChecker, node: ts.ImportDeclaration): ts.Expression | undefined {
  const names = importedIdentifiers(node);
  const values = names.filter((name) => isValue(checker, name));
  if (names.length > 0 && values.length === 0) return undefined;
  return bind(
    node.moduleSpecifier,
    values.map((name) => [name.text, exportedName(name.parent)]),
  );
}

/** The same for `import name = require("module")`. */
export function loadRequire(name: string, { expression }: ts.ExternalModuleReference): ts.Expression {
  const required = factory.createCallExpression(factory.createIdentifier("require"), undefined, [expression]);
  return callRun("declare", factory.createStringLiteral(name), required);
}

function bind(specifier: ts.Expression, pairs: readonly (readonly string[])[]): ts.Expression {
  const list = pairs.map((pair) =>
    factory.createArrayLiteralExpression(pair.map((name) => factory.createStringLiteral(name))),
  );
  return factory.createAwaitExpression(
    callRun("bind", specifier, factory.createArrayLiteralExpression(list)),
  );
}

function exportedName(binding: ts.Node): string {
  if (ts.isImportSpecifier(binding)) return (binding.propertyName ?? binding.name).text;
  return ts.isNamespaceImport(binding) ? "*" : "default";
}

function isValue(checker: ts.TypeChecker, name: ts.Identifier): boolean {
  if (ts.isTypeOnlyImportDeclaration(name.parent)) return false;
  const alias = checker.getSymbolAtLocation(name);
  const target = alias && checker.getAliasedSymbol(alias);
  return !target || checker.isUnknownSymbol(target) || (target.flags & ts.SymbolFlags.Value) !== 0;
}
