import { positionOf } from "../../analysis/compiler/draft.js";
import { mentionedNames } from "../../analysis/compiler/names.js";
import { runNames } from "../emit/run-names.js";
import type { Failure } from "../evaluator/contract.js";
import type { Written } from "../evaluator/excerpt.js";
import { placeAt } from "../evaluator/excerpt.js";
import type { Notebook } from "../evaluator/notebook.js";
import { registerCellSchemas } from "../hook/cell-schemas.js";
import { installMethod } from "../hook/frame-methods.js";
import { shielded } from "../../protocol/shield.js";
import { interrupted, interruptible } from "../runtime/interruptible.js";
import { Run } from "../runtime/run.js";
import { conclude } from "./conclude.js";
import { mayNarrow, without } from "./plan.js";
import type { Prepared, Progress } from "./prepare.js";
import { prepare } from "./prepare.js";
import { showGenerated, showScript } from "./tracking.js";

export type Evaluation = { readonly value: unknown } | { readonly failure: Failure };

/** Checks and runs a cell's code, in as many stages as it takes for the compiler to know each frame. */
export async function runStages(
  notebook: Notebook,
  source: Written,
  code: string,
  signal: AbortSignal,
): Promise<Evaluation> {
  const { output, tracking } = notebook;
  const progress: Progress = { ran: new Set(), checked: new Set() };
  for (;;) {
    if (signal.aborted) return { failure: interrupted };
    const prepared = shielded(() => prepare(notebook, source, code, progress));
    if ("failure" in prepared) return prepared;
    const { draft, stage, schemas, emitted } = prepared;
    if (tracking === "all") showScript(output, emitted.code);
    const run = new Run(
      notebook.variables,
      notebook.modules,
      signal,
      schemas.calls.map(({ values }) => values),
      (name, value) => {
        if (schemas.methods.has(name)) installMethod(name, value, schemas.methods.get(name));
      },
    );
    shielded(() => registerCellSchemas(schemas));
    const ending = await interruptible(signal, () => start(notebook, source, prepared, run));
    const value = run.end();
    const finished = ending.status === "returned";
    if (!finished) notebook.modules.forgetUnfinished();
    const generated = shielded(() => conclude(notebook, prepared, run.declared, finished));
    if (generated && tracking !== "off") {
      const after = stage.boundary ? stage.boundary.end - draft.offset : code.length;
      showGenerated(notebook, generated, after);
    }
    if (ending.status === "interrupted") return { failure: interrupted };
    if (ending.status === "threw")
      return { failure: notebook.tracebacks.describe(ending.error, placeAt(source, run.at)) };
    if (!stage.boundary) return { value };
    for (const statement of stage.run) progress.ran.add(positionOf(draft, statement));
    for (const statement of stage.settled) progress.checked.add(positionOf(draft, statement));
    code = without(
      draft,
      stage.settled.filter((each) => each === stage.boundary || !mayNarrow(each)),
    );
  }
}

function start(notebook: Notebook, source: Written, { draft, emitted }: Prepared, run: Run): Promise<void> {
  const names: Record<string, unknown> = { [runNames.run]: run };
  for (const name of mentionedNames(draft.file).add("require")) {
    const value = shielded(() => notebook.builtin(name));
    if (value !== undefined) names[name] = value;
  }
  const { header, code, sourceMap } = emitted;
  return notebook.tracebacks.compile({ ...source, sourceMap, linesBefore: 1 }, header, code, names)();
}
