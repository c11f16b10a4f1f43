import ts from "typescript";
import type { Declared } from "../../analysis/compiler/names.js";
import type { Binding } from "../../analysis/compiler/scope.js";
import { identifierOf } from "../../analysis/compiler/written-type.js";

/** What later cells need to know of a name, beside the declaration that `module` has of it. */
export function bindingOf(
  checker: ts.TypeChecker,
  declared: Declared,
  module: string,
  value: unknown,
): Binding {
  return {
    module,
    kind: kindOf(checker, declared),
    narrows: narrows(checker, declared),
    isCallable: declared.kind !== "type" && typeof value === "function",
    isLibraryExport: isLibraryExport(declared),
    literals: wideningLiterals(checker, declared),
  };
}

function wideningLiterals(checker: ts.TypeChecker, declared: Declared): string[] | undefined {
  if (declared.kind !== "const") return undefined;
  const type = checker.getTypeAtLocation(identifierOf(declared));
  const literals = (type.isUnion() ? type.types : []).filter(
    (part): part is ts.StringLiteralType | ts.NumberLiteralType =>
      (part.isStringLiteral() || part.isNumberLiteral()) && !(part.flags & ts.TypeFlags.EnumLiteral),
  );
  const widens = (part: ts.LiteralType): boolean => part.freshType === part;
  return literals.some(widens)
    ? literals.map((part) => JSON.stringify(part.value) + (widens(part) ? "" : " as const"))
    : undefined;
}

/** An import that is only a value, or only a type, may share its name with a later declaration of the other. */
function kindOf(checker: ts.TypeChecker, { kind, node }: Declared): Declared["kind"] {
  const name = ts.isImportSpecifier(node) || ts.isImportClause(node) ? node.name : undefined;
  const alias = name && checker.getSymbolAtLocation(name);
  if (!alias) return kind;
  const { flags } = checker.getAliasedSymbol(alias);
  const { Value, Type, Namespace } = ts.SymbolFlags;
  if (flags & Namespace || (flags & Value && flags & Type)) return "both";
  return flags & Type ? "type" : "const";
}

function isLibraryExport({ node }: Declared): boolean {
  if (!ts.isImportSpecifier(node) || node.propertyName) return false;
  return node.parent.parent.parent.moduleSpecifier.getText().slice(1, -1) === "typeframe";
}

/** Whether a check could narrow a constant's type. */
function narrows(checker: ts.TypeChecker, declared: Declared): boolean {
  if (declared.kind !== "const") return false;
  const type = checker.getTypeAtLocation(identifierOf(declared));
  const { Union, Unknown, Any, Object } = ts.TypeFlags;
  return (type.flags & (Union | Unknown | Any | Object)) !== 0 && type.getCallSignatures().length === 0;
}
