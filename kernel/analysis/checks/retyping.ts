import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import { frameTypeOf, isUntyped } from "../compiler/frame-types.js";
import type { Declared } from "../compiler/names.js";
import { boundIdentifiers, declaredNames } from "../compiler/names.js";
import { isDataSchema, schemaVerbOf } from "../compiler/schema-syntax.js";
import { isTopLevel, refersToTopLevel } from "../compiler/references.js";
import type { Scope } from "../compiler/scope.js";

/** The errors by which the compiler says that one type is not assignable to another. */
const notAssignable = new Set([2322, 2719, 2739, 2740, 2741]);

export function identifierOf({ name, node }: Declared): ts.Node {
  if (!ts.isVariableDeclaration(node)) return ts.getNameOfDeclaration(node as ts.Declaration) ?? node;
  return boundIdentifiers(node.name).find(({ text }) => text === name) ?? node;
}

/** Whether the user chose a variable's type: by an annotation, an assertion or a cast. */
export function hasWrittenType(checker: ts.TypeChecker, declared: Declared): boolean {
  const { node } = declared;
  const isTyped = (): boolean => !isUntyped(checker, checker.getTypeAtLocation(identifierOf(declared)));
  if (!ts.isVariableDeclaration(node)) return isTyped();
  if (node.type) return true;
  let value = node.initializer;
  while (
    value &&
    (ts.isParenthesizedExpression(value) || ts.isAwaitExpression(value) || ts.isNonNullExpression(value))
  ) {
    value = value.expression;
  }
  if (value && ts.isAssertionExpression(value)) return !ts.isConstTypeReference(value.type);
  return (
    value !== undefined &&
    ts.isCallExpression(value) &&
    schemaVerbOf(checker, value) !== undefined &&
    isTyped()
  );
}

/** Finds where a cell's variables get columns that the compiler has yet to learn. */
export class Retyping {
  readonly #own: ReadonlyMap<string, Declared>;
  /** Assignments that give a `let` a frame of another type. */
  readonly #assignments: ts.Identifier[] = [];

  constructor(
    private readonly draft: Draft,
    private readonly scope: Scope,
  ) {
    this.#own = new Map(draft.statements.flatMap(declaredNames).map((each) => [each.name, each]));
    const visit = (node: ts.Node): void => {
      const assigns = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      if (assigns && ts.isIdentifier(node.left) && this.#retypes(node.left, node.right))
        this.#assignments.push(node.left);
      ts.forEachChild(node, visit);
    };
    draft.statements.forEach(visit);
  }

  /** The variables to look at after a statement, if the rest of the cell should wait for that. */
  reveals(statement: ts.Statement): readonly string[] | undefined {
    const { checker } = this.draft;
    if (this.#registers(statement)) return [...this.scope.watched.keys()];
    const declared = ts.isVariableStatement(statement) ? declaredNames(statement) : [];
    const names = [
      ...declared
        .filter(
          (each) =>
            isUntyped(checker, checker.getTypeAtLocation(identifierOf(each))) &&
            !hasWrittenType(checker, each),
        )
        .map(({ name }) => name),
      ...this.#assignments
        .filter((each) => statement.pos <= each.pos && each.end <= statement.end && isTopLevel(each))
        .map(({ text }) => text),
    ];
    return names.length > 0 ? names : undefined;
  }

  /** Whether an error only says that a `let` is given other columns, which it may be. */
  excuses({ code, start }: ts.Diagnostic): boolean {
    return notAssignable.has(code) && this.#assignments.some((each) => each.getStart() === start);
  }

  /** A new schema may give frames that exist new property names. */
  #registers(statement: ts.Statement): boolean {
    if (isDataSchema(statement)) return statement.getText().includes("@columnName");
    const call = ts.isExpressionStatement(statement) ? statement.expression : statement;
    return ts.isCallExpression(call) && schemaVerbOf(this.draft.checker, call) === "useSchema";
  }

  #retypes(target: ts.Identifier, value: ts.Expression): boolean {
    const { checker } = this.draft;
    const own = this.#own.get(target.text);
    const isFree = own
      ? own.kind === "let" && !hasWrittenType(checker, own)
      : this.scope.watched.has(target.text) && this.scope.values.get(target.text)?.kind === "let";
    if (!isFree || !refersToTopLevel(this.draft, target)) return false;
    const [from, to] = [checker.getTypeAtLocation(target), checker.getTypeAtLocation(value)];
    const [held, given] = [frameTypeOf(checker, from), frameTypeOf(checker, to)];
    // The hook's type is sharper than the one declared, which must still be accepted.
    if (!given) return !own && ((this.scope.watched.get(target.text) ?? 0) & to.flags) !== 0;
    if (!held) return (from.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
    const fits = (a: ts.Type, b: ts.Type): boolean => checker.isTypeAssignableTo(a, b);
    const isSame =
      held.kind === given.kind && fits(held.carried, given.carried) && fits(given.carried, held.carried);
    return !isSame || isUntyped(checker, to) || !fits(to, from);
  }
}
