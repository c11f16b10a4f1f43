import { host } from "../../../frame/messages/host.js";
import { reportWarning } from "../../analysis/compiler/diagnostics.js";
import { positionOf } from "../../analysis/compiler/draft.js";
import { mentionedNames } from "../../analysis/compiler/names.js";
import { runNames } from "../emit/run-names.js";
import type { Failure, Written } from "../../analysis/compiler/excerpt.js";
import { placeAt } from "../../analysis/compiler/excerpt.js";
import type { Workspace } from "./workspace.js";
import { registerCellSchemas } from "../hook/register.js";
import { installMethod } from "../hook/frame-methods.js";
import { shielded } from "../runtime/shield.js";
import { interrupted, interruptible } from "../runtime/interruptible.js";
import { Run } from "../runtime/run.js";
import { conclude } from "./conclude.js";
import { mayNarrow, without } from "../../analysis/checks/plan.js";
import type { StageHistory } from "../../analysis/checks/check.js";
import type { Prepared } from "./prepare.js";
import { prepare } from "./prepare.js";
import { showGenerated, showScript } from "./tracking.js";

export type Evaluation = { readonly value: unknown } | { readonly failure: Failure };

/** Checks and runs a cell's code, in as many stages as it takes for the compiler to know each frame. */
export async function runStages(
  workspace: Workspace,
  source: Written,
  code: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { tracking } = workspace;
  const progress: StageHistory = { ran: new Set(), checked: new Set() };
  for (;;) {
    const check = await interruptible(signal, () => prepare(workspace, source, code, progress));
    if (check.status === "interrupted") return { failure: interrupted };
    if (check.status === "threw") return { failure: workspace.tracebacks.describe(check.error) };
    const prepared = check.value;
    if ("failure" in prepared) return prepared;
    const { draft, stage, schemas, emitted } = prepared;
    for (const warning of prepared.warnings) host.notify(reportWarning(draft, warning, source));
    if (tracking === "all") showScript(workspace, emitted.code);
    const run = new Run(
      workspace.variables,
      workspace.modules,
      signal,
      schemas.calls.map(({ values }) => values),
      (name, value) => {
        if (schemas.methods.has(name)) installMethod(name, value, schemas.methods.get(name));
      },
    );
    shielded(() => registerCellSchemas(schemas));
    const ending = await interruptible(signal, () => start(workspace, source, prepared, run));
    const value = run.end();
    const finished = ending.status === "returned";
    if (!finished) workspace.modules.forgetUnfinished();
    const generated = shielded(() => conclude(workspace, prepared, run.declared, finished));
    if (generated && tracking !== "off") {
      const after = stage.boundary ? stage.boundary.end - draft.offset : code.length;
      showGenerated(workspace, generated, after);
    }
    if (ending.status === "interrupted") return { failure: interrupted };
    if (ending.status === "threw")
      return { failure: workspace.tracebacks.describe(ending.error, placeAt(source, run.at)) };
    if (!stage.boundary) return { value };
    for (const statement of stage.run) progress.ran.add(positionOf(draft, statement));
    for (const statement of stage.settled) progress.checked.add(positionOf(draft, statement));
    code = without(
      draft,
      stage.settled.filter((each) => each === stage.boundary || !mayNarrow(each)),
    );
  }
}

function start(workspace: Workspace, source: Written, { draft, emitted }: Prepared, run: Run): Promise<void> {
  const names: Record<string, unknown> = { [runNames.run]: run };
  for (const name of mentionedNames(draft.file).add("require")) {
    const value = shielded(() => workspace.builtin(name));
    if (value !== undefined) names[name] = value;
  }
  const { header, code, sourceMap } = emitted;
  return workspace.tracebacks.compile({ ...source, sourceMap, linesBefore: 1 }, header, code, names)();
}
