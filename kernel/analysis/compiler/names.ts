import ts from "typescript";

/** How a name was declared. Classes, enums, namespaces and imports are a value and a type at once. */
export type Declared =
  | { readonly name: string; readonly kind: "const" | "let"; readonly node: ts.VariableDeclaration }
  | { readonly name: string; readonly kind: "function" | "type" | "both"; readonly node: ts.Node };

export function parse(code: string): ts.SourceFile {
  return ts.createSourceFile("cell.ts", code, ts.ScriptTarget.Latest, true);
}

/** They are not in the public type of a source file, and a program to ask for them would cost far more. */
export function parseErrors(file: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (file as unknown as { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

/** Every identifier below a node, but for property names. Too many is harmless; too few is not. */
export function mentionedNames(root: ts.Node): Set<string> {
  const names = new Set<string>();
  const visit = (node: ts.Node): void => {
    if (ts.isIdentifier(node)) names.add(node.text);
    else if (ts.isPropertyAccessExpression(node)) visit(node.expression);
    else if (ts.isPropertyAssignment(node) && ts.isIdentifier(node.name)) visit(node.initializer);
    else ts.forEachChild(node, visit);
  };
  visit(root);
  return names;
}

export function boundIdentifiers(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((part) => (ts.isOmittedExpression(part) ? [] : boundIdentifiers(part.name)));
}

export function importedIdentifiers({ importClause }: ts.ImportDeclaration): ts.Identifier[] {
  const bindings = importClause?.namedBindings;
  const named = !bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements;
  return [...(importClause?.name ? [importClause.name] : []), ...named.map(({ name }) => name)];
}

/** The names that a top-level statement adds to the notebook. */
export function declaredNames(statement: ts.Statement): Declared[] {
  const named = (kind: "function" | "type" | "both", name: ts.Node | undefined): Declared[] =>
    name && ts.isIdentifier(name) ? [{ name: name.text, kind, node: name.parent }] : [];
  if (ts.isFunctionDeclaration(statement)) return named("function", statement.name);
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) {
    return named("type", statement.name);
  }
  if (ts.isImportDeclaration(statement)) {
    return importedIdentifiers(statement).flatMap((name) => named("both", name));
  }
  if (ts.isModuleDeclaration(statement))
    return isAugmentation(statement) ? [] : named("both", statement.name);
  if (
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isImportEqualsDeclaration(statement)
  ) {
    return named("both", statement.name);
  }
  return notebookVariables(statement).flatMap((list) =>
    list.declarations.flatMap((node) =>
      boundIdentifiers(node.name).map(({ text }): Declared => {
        const constant = list.flags & (ts.NodeFlags.Const | ts.NodeFlags.Using);
        return { name: text, kind: constant ? "const" : "let", node };
      }),
    ),
  );
}

/** A statement's own variables, and each `var` that rises out of its blocks and loops. */
export function notebookVariables(statement: ts.Statement): ts.VariableDeclarationList[] {
  if (ts.isVariableStatement(statement)) return [statement.declarationList];
  const lists: ts.VariableDeclarationList[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node)) return;
    if (ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped)) lists.push(node);
    else if (!ts.isExpression(node)) ts.forEachChild(node, visit);
  };
  visit(statement);
  return lists;
}

/** `declare global { … }` or `declare module "name" { … }`. */
export function isAugmentation(node: ts.Node): boolean {
  if (!ts.isModuleDeclaration(node)) return false;
  return ts.isStringLiteral(node.name) || (node.flags & ts.NodeFlags.GlobalAugmentation) !== 0;
}

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((each) => each.kind === kind);
}
