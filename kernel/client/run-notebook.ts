import { hasTag, joinText, type NotebookFile, type NotebookCell } from "./notebook.js";
import { type DisplaysById, type Reply, runCell } from "./run-cell.js";
import type { KernelSession } from "./session.js";

export interface Step {
  readonly cell: NotebookCell;
  /** From 1, among the cells that run. */
  readonly number: number;
  readonly total: number;
}

export interface NotebookRunOptions {
  readonly allowErrors?: boolean;
  /** Once aborted, no further cell starts. */
  readonly signal?: AbortSignal;
  onStart?(step: Step): void;
  onEnd?(step: Step, reply: Reply): void;
}

/**
 * Runs the code cells in order, and puts their outputs into `notebook`. Gives the step that failed and so ended
 * the run, if one did. The tags `skip-execution` and `raises-exception` mean what they do in nbclient.
 */
export async function runNotebook(
  session: KernelSession,
  notebook: NotebookFile,
  options: NotebookRunOptions = {},
): Promise<Step | undefined> {
  const code = notebook.cells.filter((cell) => cell.cell_type === "code" && !hasTag(cell, "skip-execution"));
  // If this run stops halfway, the later cells must not keep the outputs of an earlier run.
  for (const cell of code) Object.assign(cell, { outputs: [], execution_count: null });
  const { language_info } = await session.whileAlive(session.kernel.info);
  notebook.metadata = { ...notebook.metadata, language_info };

  const cells = code.filter((cell) => joinText(cell.source).trim() !== "");
  const displays: DisplaysById = new Map();
  for (const [index, cell] of cells.entries()) {
    if (options.signal?.aborted) break;
    const step = { cell, number: index + 1, total: cells.length };
    options.onStart?.(step);
    const request = { code: joinText(cell.source), stop_on_error: false };
    const reply = await runCell(session, request, (cell.outputs = []), displays);
    cell.execution_count = reply.execution_count ?? null;
    session.requireAllOutput?.();
    options.onEnd?.(step, reply);
    const allowed = options.allowErrors || hasTag(cell, "raises-exception");
    // A kernel that has died ends the run even where errors are allowed.
    if (reply.status !== "ok" && (!allowed || (reply.status === "error" && reply.ename === "KernelError")))
      return step;
  }
  return undefined;
}
