import ts from "typescript";
import { codeOf, mayNarrow, without } from "../../analysis/checks/plan.js";
import { withStepName } from "../../analysis/checks/steps.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import type { Failure, Written } from "../../analysis/compiler/excerpt.js";
import { placeAt } from "../../analysis/compiler/excerpt.js";
import { declaredNames } from "../../analysis/compiler/names.js";
import { isTypeDeclaration } from "../../analysis/compiler/schema-syntax.js";
import type { Dependent } from "../dependents/dependent.js";
import { interrupted, interruptible } from "../runtime/interruptible.js";
import { shielded } from "../runtime/shield.js";
import { dependentsOf, meaningsOf, reportChanges } from "./changes.js";
import { conclude } from "./conclude.js";
import { fillings } from "./evolved.js";
import type { Prepared } from "./prepare.js";
import { prepare, StagedCell } from "./prepare.js";
import { runStage } from "./run-stage.js";
import { showGenerated } from "./tracking.js";
import type { Workspace } from "./workspace.js";

export type Evaluation = { readonly value: unknown } | { readonly failure: Failure };

/** Checks and runs a cell's code, in as many stages as it takes for the compiler to know each frame. */
export async function runStages(
  workspace: Workspace,
  source: Written,
  code: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { scope, hook, variables, dependents, tracebacks } = workspace;
  const cell = new StagedCell(source, code);
  /** The functions that have been defined although their check waits for a later stage. */
  let unchecked: Dependent[] = [];
  // A timer may have assigned to a variable since the last cell.
  shielded(() => hook.update().code && reportChanges(workspace, { declared: [] }, []));
  try {
    for (;;) {
      const check = await interruptible(signal, () => prepare(workspace, cell));
      if (check.status === "interrupted") return { failure: interrupted };
      if (check.status === "threw") return { failure: tracebacks.describe(check.error) };
      if ("failure" in check.value) return { failure: withLinesRun(check.value.failure, cell.lines) };
      if (check.value.step) cell.steps.push(check.value.step.name);
      const before = meaningsOf(workspace);
      const { prepared, run, ending } = await runStage(workspace, cell, check.value, signal);
      const { draft, stage, checkedBefore } = prepared;
      const value = run.end();
      const finished = ending.status === "returned";
      shielded(() => {
        const conclusion = conclude(workspace, prepared, run.declared, finished);
        const among = (statements: readonly ts.Statement[]): Dependent[] =>
          dependentsOf(workspace, cell, prepared, statements, before, conclusion.module);
        dependents.add(among(stage.settled.filter((each) => !checkedBefore.has(each))));
        const rest = draft.statements.filter((each) => !stage.settled.includes(each));
        unchecked = among(
          rest.filter((each) => stage.run.includes(each) || cell.history.ran.has(positionOf(draft, each))),
        );
        reportChanges(workspace, conclusion, finished ? rest.flatMap(declaredNames) : []);
        if (conclusion.generated && workspace.tracking !== "off")
          showGenerated(workspace, conclusion.generated, prepared);
      });
      if (ending.status === "interrupted") return { failure: interrupted };
      if (ending.status === "threw")
        return { failure: tracebacks.describe(ending.error, placeAt(source, run.at)) };
      if (!stage.pause) return { value };
      advance(workspace, cell, prepared);
    }
  } finally {
    shielded(() => {
      for (const { seen, uses } of unchecked)
        for (const name of seen.keys()) [seen, uses].forEach((each) => each.set(name, ""));
      dependents.add(unchecked);
      if (unchecked.length > 0) dependents.refresh();
      cell.state.kept.clear();
      for (const name of cell.steps) {
        scope.values.delete(name);
        hook.forget(name);
        variables.delete(name);
      }
    });
  }
}

/** Takes what a stage has dealt with out of the cell. */
function advance({ scope }: Workspace, cell: StagedCell, { draft, stage, step }: Prepared): void {
  for (const statement of stage.run) cell.history.ran.add(positionOf(draft, statement));
  for (const statement of stage.settled) cell.history.checked.add(positionOf(draft, statement));
  for (const node of codeOf(stage)) {
    const [first, last] = [node.getStart(), node.end].map((at) =>
      Math.max(1, draft.file.getLineAndCharacterOfPosition(at).line),
    );
    if (!isDeclarationOnly(node)) for (let line = first; line <= last; line++) cell.lines.add(line);
  }
  // An evolving variable's new type is in its binding.
  const evolves = (each: ts.Statement): boolean =>
    fillings(draft, [each]).some(({ text }) => scope.values.get(text)?.evolves);
  cell.code = without(
    draft,
    stage.settled.filter((each) => each === stage.pause?.statement || !mayNarrow(each) || evolves(each)),
  );
  if (step) cell.code = withStepName(cell.code, draft, step, step.name);
}

function isDeclarationOnly(node: ts.Node): boolean {
  return ts.isFunctionDeclaration(node) || isTypeDeclaration(node);
}

/** Adds a sentence such as "Lines 1 to 3 and 5 have already run", if any have. */
function withLinesRun(failure: Failure, lines: ReadonlySet<number>): Failure {
  if (lines.size === 0) return failure;
  const sorted = [...lines].sort((a, b) => a - b);
  const ends = sorted.filter((line) => !lines.has(line + 1));
  const spans = sorted
    .filter((line) => !lines.has(line - 1))
    .map((first, i) => (first === ends[i] ? `${first}` : `${first} to ${ends[i]}`));
  const where = `${lines.size === 1 ? "line" : "lines"} ${new Intl.ListFormat("en").format(spans)}`;
  const note = `Code on ${where} has already run, because the kernel needed its frames to check the rest. Its variables are kept.`;
  return { ...failure, message: `${failure.message}\n${note}`, traceback: [...failure.traceback, note] };
}
