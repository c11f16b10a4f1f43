import ts from "typescript";
import type { UntypedStep } from "../../analysis/checks/steps.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import { declaredNames, hasModifier, notebookVariables } from "../../analysis/compiler/names.js";
import type { Rewriting } from "./expressions.js";
import { keyOf, rewriter } from "./expressions.js";
import { loadImport, loadRequire } from "./imports.js";
import { callRun, publish, runMember } from "./run-names.js";

const { factory, SyntaxKind } = ts;

export interface Emission extends Omit<Rewriting, "published" | "used"> {
  readonly statements: readonly ts.Statement[];
  /** The statements after which the code asks whether their frames fit their types, and ends if not. */
  readonly checkpoints: ReadonlySet<ts.Statement>;
  /** The step to run after the statements, with its name and the statement that it is part of. */
  readonly step?: UntypedStep & { readonly name: string; readonly statement: ts.Statement };
}

export interface Emitted {
  /** One line that must come first, to fetch the boxes of the variables in use. */
  readonly header: string;
  /** The body of an async function that has the `Run` in scope. */
  readonly code: string;
  readonly sourceMap: string;
}

/** Compiles some of a cell's statements to JavaScript. */
export function emitCell(emission: Emission): Emitted {
  const { program, file } = emission.draft;
  const used = new Map<string, string>();
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => (source) => {
    const published = new Set(emission.statements.flatMap(notebookVariables));
    const visit = rewriter({ ...emission, published, used }, context);
    return factory.updateSourceFile(source, arrange(emission, visit, context));
  };
  let code = "";
  let sourceMap = "";
  const keep = (path: string, text: string): void => {
    if (path.endsWith(".map")) sourceMap = text;
    else if (path.endsWith(".js")) code = text.replace(/\/\/# sourceMappingURL=\S*$/, "");
  };
  // The compiler's own "JavaScript only" flag is 0, which its public signature does not admit.
  program.emit(file, keep, undefined, 0 as unknown as boolean, { before: [transformer] });
  return { header: [...used.values()].join(""), code, sourceMap };
}

/** Functions and imports come first, as they do in a module. */
function arrange(
  { draft, statements, checkpoints, step }: Emission,
  visit: ts.Visitor,
  context: ts.TransformationContext,
): ts.Statement[] {
  const functions: ts.Statement[] = [];
  const imports: ts.Statement[] = [];
  const rest: ts.Statement[] = [];
  const assign = (member: string, value: ts.Expression): ts.Statement =>
    factory.createExpressionStatement(factory.createAssignment(runMember(member), value));
  const local = (node: ts.Node): ts.Node | undefined =>
    node.kind === SyntaxKind.ExportKeyword || node.kind === SyntaxKind.DefaultKeyword ? undefined : node;

  for (const statement of statements.filter((each) => hasCode(draft.checker, each))) {
    const mark = assign("at", factory.createNumericLiteral(positionOf(draft, statement)));
    if (ts.isImportDeclaration(statement)) {
      const load = loadImport(draft.checker, statement);
      if (load) imports.push(mark, factory.createExpressionStatement(load));
      continue;
    }
    if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
      const load = loadRequire(statement.name.text, statement.moduleReference);
      imports.push(mark, factory.createExpressionStatement(load));
      continue;
    }
    const made = ts.visitEachChild(ts.visitNode(statement, visit) as ts.Statement, local, context);
    const own = declaredNames(statement).filter(({ kind }) => kind === "function" || kind === "both");
    const publishing = own.map(({ name }) => factory.createExpressionStatement(publish(name)));
    if (ts.isFunctionDeclaration(made)) functions.push(made, ...publishing);
    else if (ts.isExportAssignment(made)) rest.push(mark, assign("result", made.expression));
    else if (ts.isExpressionStatement(made) && statement === draft.statements.at(-1)) {
      rest.push(mark, assign("result", made.expression));
    } else rest.push(mark, made, ...publishing);
    if (checkpoints.has(statement))
      rest.push(factory.createIfStatement(callRun("pauses"), factory.createReturnStatement()));
  }
  if (step) {
    const save = (member: string, key: string, node: ts.Expression): ts.Statement =>
      factory.createExpressionStatement(
        callRun(member, factory.createStringLiteral(key), ts.visitNode(node, visit) as ts.Expression),
      );
    rest.push(
      assign("at", factory.createNumericLiteral(positionOf(draft, step.statement))),
      ...step.earlier.map((node) => save("keep", keyOf(draft, node), node)),
      save("declare", step.name, step.node),
    );
  }
  return [...functions, ...imports, ...rest];
}

/** Whether anything of a statement is left once the types are gone. */
export function hasCode(checker: ts.TypeChecker, statement: ts.Statement): boolean {
  if (ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement)) return false;
  if (ts.isExportDeclaration(statement) || hasModifier(statement, SyntaxKind.DeclareKeyword)) return false;
  if (ts.isFunctionDeclaration(statement))
    return statement.body !== undefined && statement.name !== undefined;
  if (!ts.isModuleDeclaration(statement)) return true;
  return ((checker.getSymbolAtLocation(statement.name)?.flags ?? 0) & ts.SymbolFlags.ValueModule) !== 0;
}
