import ts from "typescript";
import type { Ambient } from "./ambient.js";
import { amendmentEdits, amendmentOf, amendTree, nodesIn } from "./amendments.js";
import { evolvingNames } from "./evolving.js";
import type { Declared } from "./names.js";
import { declaredNames, hasModifier, mentionedNames, parse, parseErrors } from "./names.js";
import type { Project } from "./project.js";
import type { Scope } from "./scope.js";

/** A cell as the compiler sees it: the user's text between an import of earlier names and an export of its own. */
export interface Draft {
  readonly code: string;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly file: ts.SourceFile;
  /** Where the user's text starts in the file. It starts on the second line. */
  readonly offset: number;
  /** The user's own statements. */
  readonly statements: readonly ts.Statement[];
  /** The variables of earlier cells whose types evolve in this one. */
  readonly evolving: ReadonlySet<string>;
  /** The file's text with its amendments written out, if it has any. */
  readonly amendedText?: string;
}

/** What a cell is compiled against: the declarations of the cells that have run. */
export interface Declarations {
  readonly project: Project;
  readonly scope: Scope;
  /** Knows the files that change global or library types. */
  readonly ambient: Ambient;
}

/**
 * Compiles a cell's text. `previews` gives some names another module than the scope's, or with "" none.
 *
 * Parsed and bound files are shared between drafts, so no interrupt ends this step. The checker belongs to one draft,
 * so an interrupt may end any work on the result.
 */
export function openDraft(
  context: Declarations,
  code: string,
  previews: ReadonlyMap<string, string> = new Map(),
): Draft {
  return context.project.uninterrupted(() => compile(context, code, previews));
}

/** Like `openDraft`, for code that is to run: with the amendments that give some natural spellings their types. */
export function openAmendedDraft(
  context: Declarations,
  code: string,
  previews: ReadonlyMap<string, string> = new Map(),
): Draft {
  const plain = openDraft(context, code, previews);
  const amendments = plain.statements.flatMap(nodesIn).map((node) => amendmentOf(plain.checker, node));
  if (!amendments.some(Boolean)) return plain;
  return context.project.uninterrupted(() => {
    // Another text is parsed anew, and gets a checker that has seen none of it.
    const draft = compile(context, code, previews, "\n");
    draft.statements.flatMap(nodesIn).forEach((node, i) => amendments[i] && amendTree(node, amendments[i]));
    const edits = amendments.flatMap((each) => (each ? amendmentEdits(each) : [])).sort(([a], [b]) => b - a);
    const amendedText = edits.reduce(
      (text, [start, end, part]) => text.slice(0, start) + part + text.slice(end),
      plain.file.text,
    );
    return { ...draft, amendedText };
  });
}

function compile(
  context: Declarations,
  code: string,
  previews: ReadonlyMap<string, string>,
  tail = "",
): Draft {
  const { project, scope } = context;
  const [open, close] = isObjectLiteral(code) ? ["(", "\n)"] : ["", ""];
  const cell = parse(open + code + close);
  const declared = cell.statements.flatMap(declaredNames);
  const evolving = evolvingNames(scope, cell, declared);
  const earlier = scope.prelude(
    [...mentionedNames(cell)].filter((name) => !previews.has(name)),
    declared,
    evolving,
  );
  const prelude = `${earlier}${[...previews]
    .filter(([, module]) => module !== "")
    .map(([name, module]) => `import { ${name} } from "${module}";`)
    .join("")}${open}\n`;
  const program = project.open(prelude + code + close + exportList(cell, declared) + tail, () =>
    context.ambient.filesFor(cell),
  );
  const file = program.getSourceFile(project.cellPath) as ts.SourceFile;
  const offset = prelude.length;
  const statements = file.statements.filter(
    (each) => each.end > offset && each.getStart() < offset + code.length && !ts.isEmptyStatement(each),
  );
  return { code, program, checker: program.getTypeChecker(), file, offset, statements, evolving };
}

/** A cell such as `{ a: 1, b }` is meant as a value, although the grammar makes it a block. */
export function isObjectLiteral(code: string): boolean {
  if (!code.trimStart().startsWith("{") || !code.trimEnd().endsWith("}")) return false;
  const file = parse(`(${code})`);
  const [statement] = file.statements;
  const outer = file.statements.length === 1 && ts.isExpressionStatement(statement) && statement.expression;
  if (!outer || parseErrors(file).length > 0 || !ts.isParenthesizedExpression(outer)) return false;
  // `{ if (x) {} }` and `{ x = 1 }` parse as objects too.
  const isData = (each: ts.ObjectLiteralElementLike): boolean =>
    ts.isShorthandPropertyAssignment(each) ? !each.equalsToken : !ts.isMethodDeclaration(each);
  return ts.isObjectLiteralExpression(outer.expression) && outer.expression.properties.some(isData);
}

/** Where a statement starts in the user's text. */
export function positionOf({ offset }: Draft, statement: ts.Statement): number {
  return Math.max(0, statement.getStart() - offset);
}

function exportList(cell: ts.SourceFile, declared: readonly Declared[]): string {
  const names = new Set(declared.map(({ name }) => name));
  for (const statement of cell.statements) {
    if (
      ts.isExportDeclaration(statement) &&
      statement.exportClause &&
      ts.isNamedExports(statement.exportClause)
    ) {
      for (const { name } of statement.exportClause.elements) names.delete(name.text);
    } else if (
      hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
      !hasModifier(statement, ts.SyntaxKind.DefaultKeyword)
    ) {
      for (const { name } of declaredNames(statement)) names.delete(name);
    }
  }
  return `\n;export { ${[...names].join(", ")} };`;
}

/** The innermost node that touches a position of the file. */
export function nodeAt(file: ts.SourceFile, position: number): ts.Node {
  let found: ts.Node = file;
  const visit = (node: ts.Node): boolean | undefined => {
    if (node.end < position || node.getStart() > position) return undefined;
    found = node;
    ts.forEachChild(node, visit);
    return node.end > position || undefined;
  };
  ts.forEachChild(file, visit);
  return found;
}
