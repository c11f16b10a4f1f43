import ts from "typescript";
import { isLibraryCall, wordsIn } from "../compiler/chains.js";
import type { Draft } from "../compiler/draft.js";
import { frameTypeOf, isGroupType, isUntyped } from "../compiler/frame-types.js";
import type { Declared } from "../compiler/names.js";
import { declaredNames } from "../compiler/names.js";
import { isDataSchema, schemaVerbOf } from "../compiler/schema-syntax.js";
import { identifiersIn, isTopLevel, isWritten, refersToTopLevel } from "../compiler/references.js";
import type { Scope } from "../compiler/scope.js";
import { hasWrittenType, identifierOf } from "../compiler/written-type.js";
import { isSchemaNameOf } from "./flow.js";

/** The errors by which the compiler says that one type is not assignable to another. */
const notAssignable = new Set([2322, 2719, 2739, 2740, 2741]);

/** Finds where a cell's variables get columns that the compiler has yet to learn. */
export class Retyping {
  readonly #own: ReadonlyMap<string, Declared>;
  /** Assignments that give a `let` a frame of another type. */
  readonly #assignments: ts.Identifier[];
  /** All assignments to a `let` that holds frames. */
  readonly #frameWrites: ts.Identifier[];
  readonly #mentioned: string[];

  constructor(
    private readonly draft: Draft,
    private readonly scope: Scope,
  ) {
    this.#own = new Map(draft.statements.flatMap(declaredNames).map((each) => [each.name, each]));
    const identifiers = draft.statements.flatMap(identifiersIn);
    this.#mentioned = [...new Set(identifiers.map(({ text }) => text))];
    const writes = identifiers.filter((each) => isWritten(each) && this.#isFree(each));
    this.#assignments = writes.filter((each) => {
      const { parent } = each;
      return ts.isBinaryExpression(parent) && this.#retypes(each, parent.right);
    });
    this.#frameWrites = writes.filter(
      (each) =>
        this.#assignments.includes(each) || frameTypeOf(draft.checker, draft.checker.getTypeAtLocation(each)),
    );
  }

  /** The names that get their types only once a statement has run, if the rest of the cell has to wait for that. */
  reveals(statement: ts.Statement): readonly string[] | undefined {
    const { checker } = this.draft;
    if (this.#registers(statement)) {
      const frames = this.draft.statements.flatMap((each) => this.frames(each).map(({ name }) => name));
      return [...this.scope.watched.keys(), ...frames, ...wordsIn([statement])];
    }
    const inside = (node: ts.Node): boolean =>
      statement.pos <= node.pos && node.end <= statement.end && isTopLevel(node);
    const untyped = this.frames(statement).filter(
      (each) =>
        isUntyped(checker, checker.getTypeAtLocation(identifierOf(each))) || this.#isNamedLater(each.name),
    );
    const names = [
      ...untyped.map(({ name }) => name),
      ...this.#assignments.filter(inside).map(({ text }) => text),
    ];
    // The code of earlier cells is checked again when a name that it reads has changed.
    const assigned = this.#frameWrites.filter(inside).map(({ text }) => text);
    const changed = new Set([...declaredNames(statement).map(({ name }) => name), ...assigned]);
    const read = [...this.scope.readers.keys()].filter((key) =>
      [...changed].some((name) => key === name || isSchemaNameOf(key, name)),
    );
    const readers = new Set(read.flatMap((name) => this.scope.readers.get(name) ?? []));
    for (const name of readers) this.scope.readers.get(name)?.forEach((each) => readers.add(each));
    // An assignment is checked against the type that the hook has declared.
    const isGuarded = this.frames(statement).some(({ name }) =>
      this.#frameWrites.some(({ text }) => text === name),
    );
    const pauses = names.length + read.length + assigned.length > 0 || isGuarded;
    return pauses ? [...names, ...readers] : undefined;
  }

  /** The variables that a statement declares and that the hook will look at. */
  frames(statement: ts.Statement): Declared[] {
    const { checker } = this.draft;
    return (ts.isVariableStatement(statement) ? declaredNames(statement) : []).filter((each) => {
      const type = checker.getTypeAtLocation(identifierOf(each));
      return (
        (frameTypeOf(checker, type) || isUntyped(checker, type) || isRow(checker, each, type)) &&
        !hasWrittenType(checker, each)
      );
    });
  }

  /** Whether the cell uses an interface that the hook will declare for a variable. */
  #isNamedLater(variable: string): boolean {
    return this.#mentioned.some(
      (name) => isSchemaNameOf(name, variable) && !this.#own.has(name) && !this.scope.types.has(name),
    );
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

  /** Whether an identifier is a top-level `let` whose type the user has not chosen. */
  #isFree(target: ts.Identifier): boolean {
    const own = this.#own.get(target.text);
    const binding = this.scope.values.get(target.text);
    const isFree = own
      ? own.kind === "let" && !hasWrittenType(this.draft.checker, own)
      : binding?.kind === "let" && (this.scope.watched.has(target.text) || binding.evolves !== undefined);
    return isFree && refersToTopLevel(this.draft, target);
  }

  #retypes(target: ts.Identifier, value: ts.Expression): boolean {
    const { checker } = this.draft;
    const own = this.#own.get(target.text);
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

/** Whether a constant holds what a method such as `row` or `first` gave. */
function isRow(checker: ts.TypeChecker, { kind, node }: Declared, type: ts.Type): boolean {
  let value = kind === "const" ? (node as ts.VariableDeclaration).initializer : undefined;
  while (value && ts.isNonNullExpression(value)) value = value.expression;
  return (
    value !== undefined &&
    ts.isCallExpression(value) &&
    isLibraryCall(checker, value) &&
    isGroupType(checker, checker.getNonNullableType(type))
  );
}
