import type ts from "typescript";
import { commitDeclarations } from "../compiler/commit.js";
import { localFileErrors, reportErrors, syntaxErrors, typeErrors } from "../compiler/diagnostics.js";
import type { Draft } from "../compiler/draft.js";
import { openDraft } from "../compiler/draft.js";
import { declaredNames, mentionedNames } from "../compiler/names.js";
import { emitCell, hasCode } from "../emit/cell.js";
import { runNames } from "../emit/run-names.js";
import type { Failure } from "../evaluator/contract.js";
import type { Place } from "../evaluator/excerpt.js";
import type { Notebook } from "../evaluator/notebook.js";
import { shielded } from "../protocol/shield.js";
import type { Ending } from "../runtime/interruptible.js";
import { interruptible } from "../runtime/interruptible.js";
import { Run } from "../runtime/run.js";
import type { Stage } from "./plan.js";
import { planStage, positionOf, without } from "./plan.js";

export type Evaluation = { readonly value: unknown } | { readonly failure: Failure };
type Source = Pick<Place, "label" | "text">;

export const interrupted: Failure = {
  name: "Interrupted",
  message: "The cell was interrupted. The variables made so far are kept.",
  traceback: ["Interrupted. The variables made so far are kept."],
};

/** Checks and runs a cell's code, in as many stages as it takes for the compiler to know each frame. */
export async function runStages(
  notebook: Notebook,
  source: Source,
  code: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const done = new Set<number>();
  for (;;) {
    if (signal.aborted) return { failure: interrupted };
    const prepared = shielded(() => prepare(notebook, source, code, done, signal));
    if ("failure" in prepared) return prepared;
    const { draft, stage, run, start } = prepared;
    const ending = await interruptible(signal, start);
    run.end();
    shielded(() => conclude(notebook, prepared, ending));
    if (ending.status === "interrupted") return { failure: interrupted };
    if (ending.status === "threw") {
      return { failure: notebook.tracebacks.describe(ending.error, placeAt(source, run.at)) };
    }
    if (stage.isLast) return { value: run.result };
    for (const statement of stage.run) done.add(positionOf(draft, statement));
    code = without(draft, stage.settled);
  }
}

interface Prepared {
  readonly draft: Draft;
  readonly stage: Stage;
  readonly run: Run;
  readonly start: () => Promise<void>;
}

function prepare(
  notebook: Notebook,
  source: Source,
  code: string,
  done: ReadonlySet<number>,
  signal: AbortSignal,
): Prepared | { failure: Failure } {
  const { scope, builtins } = notebook;
  const draft = openDraft(notebook, code);
  const malformed = syntaxErrors(draft);
  if (malformed.length > 0)
    return { failure: reportErrors(draft, malformed, { name: "SyntaxError", source }) };
  const stage = planStage(draft, () => undefined, done);
  const open = draft.statements.filter((each) => !stage.settled.includes(each));
  const isDue = ({ start = 0 }: ts.Diagnostic): boolean =>
    !open.some(({ pos, end }) => pos <= start && start < end);
  const errors = [...localFileErrors(notebook.project, draft), ...typeErrors(draft).filter(isDue)];
  if (errors.length > 0) return { failure: reportErrors(draft, errors, { name: "TypeError", source }) };

  const own = new Set(
    draft.statements
      .filter((each) => hasCode(draft.checker, each))
      .flatMap(declaredNames)
      .map(({ name }) => name),
  );
  const isVariable = (name: string): boolean => own.has(name) || notebook.variables.has(name);
  const {
    header,
    code: script,
    sourceMap,
  } = emitCell({ draft, statements: stage.run, isVariable, finishCall: (_original, call) => call });
  const run = new Run(notebook.variables, notebook.modules, signal, []);
  const names: Record<string, unknown> = { [runNames.run]: run, require: builtins.require };
  for (const name of mentionedNames(draft.file))
    if (Object.hasOwn(builtins, name)) names[name] = builtins[name];
  void scope;
  return {
    draft,
    stage,
    run,
    start: () =>
      notebook.tracebacks.compile({ ...source, sourceMap, linesBefore: 1 }, header, script, names)(),
  };
}

/** Gives later cells the declarations that were reached, however the run ended. */
function conclude(notebook: Notebook, { draft, stage, run }: Prepared, ending: Ending<void>): void {
  if (ending.status !== "returned") notebook.modules.forgetUnfinished();
  const reached = draft.statements.flatMap((statement) => {
    const runs = hasCode(draft.checker, statement);
    const settled = stage.settled.includes(statement);
    return declaredNames(statement).filter(
      ({ name }) => run.declared.has(name) || (settled && (!runs || ending.status === "returned")),
    );
  });
  if (reached.length === 0) return;
  const unit = notebook.nextUnit();
  commitDeclarations(notebook.project, draft, unit);
  for (const { name, kind } of reached) notebook.scope.declare(name, { module: `./${unit}`, kind });
}

function placeAt(source: Source, position: number): Place {
  const lines = source.text.slice(0, position).split(/\r\n|[\n\r\u2028\u2029]/);
  return { ...source, line: lines.length - 1, column: lines[lines.length - 1].length };
}
