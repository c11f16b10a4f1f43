import { host } from "../../../frame/messages/host.js";
import { isHoisted, planStage } from "../../analysis/checks/plan.js";
import { reportWarning } from "../../analysis/compiler/diagnostics.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import { mentionedNames } from "../../analysis/compiler/names.js";
import { identifierOf } from "../../analysis/compiler/written-type.js";
import { runNames } from "../emit/run-names.js";
import { contradicts } from "../hook/contradiction.js";
import { installMethod } from "../hook/frame-methods.js";
import { registerCellSchemas } from "../hook/register.js";
import type { Ending } from "../runtime/interruptible.js";
import { interruptible } from "../runtime/interruptible.js";
import { Run } from "../runtime/run.js";
import { shielded } from "../runtime/shield.js";
import type { Prepared, StagedCell } from "./prepare.js";
import { showScript } from "./tracking.js";
import type { Workspace } from "./workspace.js";

export interface Ran {
  /** The stage as it turned out. It ends early after a frame that contradicts its static type. */
  readonly prepared: Prepared;
  readonly run: Run;
  readonly ending: Ending<void>;
}

/** Shows a stage's warnings and runs its code. */
export async function runStage(
  workspace: Workspace,
  cell: StagedCell,
  prepared: Prepared,
  signal: AbortSignal,
): Promise<Ran> {
  const { variables, modules } = workspace;
  const { draft, stage, schemas, frames } = prepared;
  for (const warning of prepared.warnings) {
    cell.history.warned.add((warning.start ?? 0) - draft.offset);
    host.notify(reportWarning(draft, warning, cell.source));
  }
  if (workspace.tracking === "all") showScript(workspace, prepared.emitted.code);
  const values = schemas.calls.map((each): unknown[] => [...each.values]);
  for (const statement of stage.run) {
    const own = values.filter(
      (_, i) => statement.pos <= schemas.calls[i].call.pos && schemas.calls[i].call.end <= statement.end,
    );
    cell.schemas.set(positionOf(draft, statement), own);
  }
  let outcome = prepared;
  const pauses = (position: number): boolean => {
    const [statement, declared] = [...frames].find(([each]) => positionOf(draft, each) === position) ?? [];
    const names = (declared ?? [])
      .filter((each) =>
        contradicts(
          draft.checker,
          draft.checker.getTypeAtLocation(identifierOf(each)),
          variables.peek(each.name),
        ),
      )
      .map(({ name }) => name);
    if (!statement || names.length === 0) return false;
    const pause = { statement, names };
    const run = stage.run.filter((each) => each.end <= statement.end || isHoisted(each));
    const settled = planStage(draft, stage.run, pause).settled.filter((each) => stage.settled.includes(each));
    outcome = { ...prepared, stage: { run, settled, pause }, step: undefined };
    return true;
  };
  const run = new Run(variables, modules.forCell(), signal, values, cell.state, {
    declared(name, value) {
      if (schemas.methods.has(name)) installMethod(name, value, schemas.methods.get(name));
    },
    pauses: (position) => shielded(() => pauses(position)),
  });
  shielded(() => {
    workspace.project.useLocalFiles(draft.program);
    registerCellSchemas(schemas);
  });
  const ending = await interruptible(signal, () => start(workspace, cell, prepared, run));
  if (ending.status !== "returned") modules.forgetUnfinished();
  return { prepared: outcome, run, ending };
}

function start(
  workspace: Workspace,
  { source }: StagedCell,
  { draft, emitted }: Prepared,
  run: Run,
): Promise<void> {
  const names: Record<string, unknown> = { [runNames.run]: run };
  for (const name of mentionedNames(draft.file).add("require")) {
    const value = shielded(() => workspace.builtin(name));
    if (value !== undefined) names[name] = value;
  }
  const { header, code, sourceMap } = emitted;
  return workspace.tracebacks.compile({ ...source, sourceMap, linesBefore: 1 }, header, code, names)();
}
