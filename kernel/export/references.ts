import ts from "typescript";
import type { Space } from "./versions.js";

/** An identifier that means a top-level name of the notebook, or a global. Declarations are among them. */
export interface Reference {
  readonly node: ts.Identifier;
  readonly space: Space;
}

const { Value, Type, Namespace, Alias, ExportValue } = ts.SymbolFlags;

/** Binds a cell by itself, with no library: whatever is not declared in an inner scope is top-level. */
export function referencesIn(file: ts.SourceFile): Reference[] {
  const host: ts.CompilerHost = { ...ts.createCompilerHost({}), getSourceFile: () => file };
  const checker = ts
    .createProgram([file.fileName], { noLib: true, noResolve: true, types: [] }, host)
    .getTypeChecker();
  const found: Reference[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) return;
    if (!ts.isIdentifier(node)) return ts.forEachChild(node, visit);
    if (!isVariableName(node)) return;
    const space = spaceOf(node);
    const meaning = Alias | (space === "value" ? Value | ExportValue : Type | Namespace);
    const symbolAt = (place: ts.Node): ts.Symbol | undefined =>
      checker.resolveName(node.text, place, meaning, false);
    if (symbolAt(node) === symbolAt(file)) found.push({ node, space });
  };
  visit(file);
  return found;
}

/** Not the name of a property, a member, a parameter or a label. */
function isVariableName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.left === node && !ts.isImportTypeNode(parent.parent);
  if (ts.isBindingElement(parent)) return parent.propertyName !== node;
  if (ts.isExportSpecifier(parent))
    return (parent.propertyName ?? parent.name) === node && !parent.parent.parent.moduleSpecifier;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isLabeledStatement(parent) || ts.isBreakOrContinueStatement(parent) || ts.isImportTypeNode(parent))
    return false;
  return !(OWN_NAMES.some((is) => is(parent)) && (parent as ts.NamedDeclaration).name === node);
}

const OWN_NAMES: readonly ((node: ts.Node) => boolean)[] = [
  ts.isPropertyAccessExpression,
  ts.isObjectLiteralElement,
  ts.isClassElement,
  ts.isTypeElement,
  ts.isEnumMember,
  ts.isNamedTupleMember,
  ts.isMetaProperty,
  ts.isNamespaceExport,
  ts.isParameter,
  ts.isTypeParameterDeclaration,
  ts.isFunctionExpression,
  ts.isClassExpression,
];

function spaceOf(node: ts.Identifier): Space {
  let { parent } = node;
  while (ts.isQualifiedName(parent)) ({ parent } = parent);
  if (ts.isExpressionWithTypeArguments(parent) && ts.isHeritageClause(parent.parent)) {
    const extendsClass =
      parent.parent.token === ts.SyntaxKind.ExtendsKeyword && ts.isClassLike(parent.parent.parent);
    return extendsClass ? "value" : "type";
  }
  return ts.isTypeReferenceNode(parent) ||
    ts.isInterfaceDeclaration(parent) ||
    ts.isTypeAliasDeclaration(parent)
    ? "type"
    : "value";
}

/** The text that takes a reference's place when it has to mean `target`. A shorthand keeps its key. */
export function spelling(node: ts.Identifier, target: string): string {
  const { parent, text } = node;
  if (target === text) return text;
  if (ts.isExportSpecifier(parent) && !parent.propertyName) return `${target} as ${text}`;
  const isPattern =
    ts.isBindingElement(parent) &&
    ts.isObjectBindingPattern(parent.parent) &&
    !parent.propertyName &&
    !parent.dotDotDotToken;
  return (isPattern || ts.isShorthandPropertyAssignment(parent)) && parent.name === node
    ? `${text}: ${target}`
    : target;
}
