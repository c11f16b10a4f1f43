import ts from "typescript";
import type { Draft } from "../compiler/draft.js";
import { declaredNames, isAugmentation, mentionedNames } from "../compiler/names.js";
import { isSchemaNameOf } from "./flow.js";
import type { UntypedStep } from "./steps.js";

/** The part of a cell that can be checked and run before the compiler has to look at the data again. */
export interface Stage {
  /** The statements to run now. */
  readonly run: readonly ts.Statement[];
  /** The statements whose types are final. Their errors stop the stage, and later stages do not see them. */
  readonly settled: readonly ts.Statement[];
  /** Where the rest of the cell waits. The last stage has no pause. */
  readonly pause?: Pause;
}

/** A point at which the kernel looks at the data: after a statement, after a step within it, or before it. */
export interface Pause {
  readonly statement: ts.Statement;
  /** The names whose types may change. */
  readonly names: readonly string[];
  readonly step?: UntypedStep;
  /** Whether the statement itself waits, and only what is hoisted above it runs. */
  readonly isBefore?: boolean;
}

/**
 * Plans the next stage: all up to the pause, and what is hoisted above it. `waiting` are the statements that have
 * not run, and `doubtful` those with an error that the data may cure.
 */
export function planStage(
  { statements }: Draft,
  waiting: readonly ts.Statement[],
  pause: Pause | undefined,
  doubtful: readonly ts.Statement[] = [],
): Stage {
  if (!pause) return { run: waiting, settled: statements };
  const { statement: boundary, step } = pause;
  const mentions = new Map(statements.map((each) => [each, mentionedNames(each)]));
  const uses = (statement: ts.Statement, names: ReadonlySet<string>): boolean =>
    [...(mentions.get(statement) ?? [])].some((name) => names.has(name));
  const later = new Set(statements.slice(statements.indexOf(boundary) + (step || pause.isBefore ? 0 : 1)));
  const open = new Set([
    ...[...later].filter((each) => !isHoisted(each)),
    ...doubtful.filter((each) => each !== boundary),
  ]);
  const pending = new Set([
    ...namesOf(boundary).filter((name) => pause.names.includes(name)),
    ...[...open].flatMap(namesOf),
  ]);
  const reassigned = new Set(pause.names);
  for (const name of [...mentions.values()].flatMap((names) => [...names])) {
    if ([...pending, ...reassigned].some((variable) => isSchemaNameOf(name, variable))) pending.add(name);
  }
  const isOpen = (each: ts.Statement): boolean =>
    each !== boundary &&
    !ts.isImportDeclaration(each) &&
    (uses(each, pending) || (later.has(each) && uses(each, reassigned)));
  grow(open, statements, isOpen, (each) => namesOf(each).forEach((name) => pending.add(name)));

  // A function that cannot be checked yet is still defined now if this stage may call it.
  const run = new Set(
    statements.filter((each) => (later.has(each) || isHoisted(each) ? !open.has(each) : true)),
  );
  const wanted = new Set([...run, boundary].flatMap((each) => [...(mentions.get(each) ?? [])]));
  const isWanted = (each: ts.Statement): boolean =>
    isHoisted(each) && namesOf(each).some((name) => wanted.has(name));
  grow(run, statements, isWanted, (each) => mentions.get(each)?.forEach((name) => wanted.add(name)));
  return {
    run: waiting.filter((each) => run.has(each)),
    settled: statements.filter((each) => !open.has(each)),
    pause,
  };
}

/**
 * Whether a statement that has run and been checked must stay in the text of later stages, because it may narrow a
 * type there: `if (!path) throw …`, or `let x: T | null = value`.
 */
export function mayNarrow(statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(({ type }) => type);
  return !isHoisted(statement) && declaredNames(statement).length === 0;
}

/** The cell's text with some statements blanked out, and every other character where it was. */
export function without({ code, offset }: Draft, statements: readonly ts.Statement[]): string {
  return statements.reduce(
    (text, { pos, end }) => blank(text, Math.max(0, pos - offset), Math.min(text.length, end - offset)),
    code,
  );
}

/** Leaves an empty statement, so that what stood before and after it cannot join up. */
export function blank(code: string, from: number, to: number): string {
  return `${code.slice(0, from)}${code.slice(from, to - 1).replace(/[^\n\r\u2028\u2029]/g, " ")};${code.slice(to)}`;
}

export function isHoisted(statement: ts.Statement): boolean {
  return (
    ts.isFunctionDeclaration(statement) ||
    ts.isImportDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    isAugmentation(statement)
  );
}

function namesOf(statement: ts.Statement): string[] {
  return declaredNames(statement).map(({ name }) => name);
}

/** Adds candidates to a set for as long as adding one makes another belong. */
export function grow<T>(
  set: Set<T>,
  candidates: readonly T[],
  belongs: (each: T) => boolean,
  added: (each: T) => void,
): void {
  for (let size = -1; size !== set.size;) {
    size = set.size;
    for (const each of candidates) {
      if (set.has(each) || !belongs(each)) continue;
      set.add(each);
      added(each);
    }
  }
}

/** The code that a stage runs: its statements, and the step at its end. */
export function codeOf({ run, pause }: Stage): ts.Node[] {
  return [...run, ...(pause?.step ? [...pause.step.earlier, pause.step.node] : [])];
}
