import type { MagicContext } from "../../../extension/magics/magic.js";
import { findMagic } from "../../../extension/magics/magics.js";
import { splitMagics } from "../../../extension/magics/parse.js";
import { listSchemas } from "./list-schemas.js";
import { shielded } from "../runtime/shield.js";
import type { Ending } from "../runtime/interruptible.js";
import { interrupted, interruptible } from "../runtime/interruptible.js";
import { runStages } from "../staging/stages.js";
import { tslabDirective } from "./tslab-directives.js";
import type { CellRequest, Outcome } from "./contract.js";
import { placeAt } from "../../analysis/compiler/excerpt.js";
import type { Notebook } from "./notebook.js";

/** A cell's way: its magics, its code, and the display of its last value. */
export async function execute(
  notebook: Notebook,
  { code: text, executionCount, signal }: CellRequest,
): Promise<Outcome> {
  const source = { label: `Cell [${executionCount}]`, text };
  const { magics, code } = splitMagics(text);
  const afterwards: (() => void)[] = [];
  const failed = (ending: Ending<unknown>, position?: number): Outcome => ({
    status: "error",
    failure:
      ending.status === "threw"
        ? notebook.tracebacks.describe(
            ending.error,
            position === undefined ? undefined : placeAt(source, position),
          )
        : interrupted,
  });
  try {
    const context = magicContext(notebook, signal, afterwards);
    for (const { name, argument, position } of magics) {
      const ending = await interruptible(signal, () => findMagic(name).run(argument, context));
      if (ending.status !== "returned") return failed(ending, position);
    }
    if (code.trim() === "") return { status: "ok" };
    const directive = tslabDirective(code);
    if (directive) {
      const ending = await interruptible(signal, () => shielded(() => directive(notebook.project)));
      return ending.status === "returned" ? { status: "ok" } : failed(ending);
    }
    const evaluation = await runStages(notebook, source, code, signal);
    const value = "value" in evaluation ? evaluation.value : undefined;
    const shown =
      value === undefined && !notebook.displays.isBusy
        ? undefined
        : await interruptible(signal, () => notebook.displays.result(value));
    if ("failure" in evaluation) return { status: "error", failure: evaluation.failure };
    return !shown || shown.status === "returned" ? { status: "ok", result: shown?.value } : failed(shown);
  } finally {
    if (signal.aborted) notebook.displays.abandon();
    for (const action of afterwards) action();
  }
}

function magicContext(notebook: Notebook, signal: AbortSignal, afterwards: (() => void)[]): MagicContext {
  const { project } = notebook;
  return {
    rootDir: project.rootDir,
    signal,
    print: (text) => void process.stdout.write(`${text}\n`),
    afterCell: (action) => void afterwards.push(action),
    track: (tracking) => void (notebook.tracking = tracking),
    describeSchemas: () => listSchemas(notebook),
    rescanPackages: () => project.rescan(),
    hasTypes: (name) =>
      /\.[cm]?tsx?$/.test(project.resolve(name, project.cellPath).resolvedModule?.resolvedFileName ?? ""),
  };
}
