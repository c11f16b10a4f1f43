import { stripVTControlCharacters } from "node:util";
import { splitMagics } from "../../extension/magics/parse.js";
import { startLocalKernel } from "../client/local.js";
import { type CellOutput, joinText, type NotebookFile } from "../client/notebook.js";
import { runCell } from "../client/run-cell.js";
import { isObjectLiteral } from "../analysis/compiler/draft.js";
import { generatedMimeType } from "../run/staging/tracking.js";
import type { Described } from "../run/hook/describe-value.js";

/** The kernel gave a variable this schema once the cell had run up to the position `after`. */
export interface Sighting extends Described {
  readonly name: string;
  readonly after: number;
  /** Where the expression starts and ends, if the kernel itself named a step of a statement. */
  readonly step?: readonly [number, number];
}

/** A cell, and what running it showed. A cell that is prose or meant to fail is only a comment. */
export interface RecordedCell {
  readonly comment: string;
  readonly code: string;
  readonly hasResult: boolean;
  readonly sightings: readonly Sighting[];
  /** The declarations that the kernel generated while it ran. */
  readonly generated: string;
}

interface Tracked {
  readonly after: number;
  readonly code: string;
  readonly variables: readonly Omit<Sighting, "after">[];
}

/** Runs a notebook on a fresh kernel, since only running it tells what its frames hold. */
export async function recordNotebook(notebook: NotebookFile, folder: string): Promise<RecordedCell[]> {
  const session = await startLocalKernel({ cwd: folder });
  const cells: RecordedCell[] = [];
  const leaveOut = (comment: string): unknown =>
    cells.push({ comment, code: "", hasResult: false, sightings: [], generated: "" });
  try {
    await runCell(session, { code: "%trackExecution" }, []);
    for (const [index, cell] of notebook.cells.entries()) {
      const text = joinText(cell.source);
      const tags = cell.metadata?.tags ?? [];
      if (cell.cell_type !== "code" || tags.includes("skip-execution")) {
        leaveOut(text);
        continue;
      }
      const outputs: CellOutput[] = [];
      const reply = await runCell(session, { code: withoutTracking(text), stop_on_error: false }, outputs);
      if (reply.status === "ok") cells.push(recorded(text, outputs));
      else if (tags.includes("raises-exception")) leaveOut(`This cell fails on purpose:\n${text}`);
      else throw failure(index, reply.status === "error" ? reply.traceback : []);
    }
    return cells;
  } finally {
    await session.close();
  }
}

function failure(index: number, traceback: readonly string[]): Error {
  return new Error(
    `export: cell ${index + 1} of the notebook fails, so nothing was written.\n` +
      `${stripVTControlCharacters(traceback.join("\n"))}\n` +
      "Fix it, or give it the tag raises-exception or skip-execution to leave it out.",
  );
}

/** The notebook must not turn tracking off. Every other character keeps its position. */
function withoutTracking(text: string): string {
  const ours = splitMagics(text).magics.filter(({ name }) => name === "trackExecution");
  return ours.reduce((code, { position }) => `${code.slice(0, position)}//${code.slice(position + 2)}`, text);
}

function recorded(text: string, outputs: readonly CellOutput[]): RecordedCell {
  const { magics, code } = splitMagics(text);
  const stages = outputs.flatMap((output) =>
    "data" in output ? ((output.data[generatedMimeType] as Tracked | undefined) ?? []) : [],
  );
  const shift = Number(isObjectLiteral(code));
  return {
    comment: magics.map(({ name, argument }) => `%${name} ${argument}`).join("\n"),
    code: shift ? `(${code})` : code,
    hasResult: outputs.some((output) => output.output_type === "execute_result"),
    sightings: stages.flatMap(({ after, variables }) =>
      variables.map((variable) => ({
        ...variable,
        after,
        step: variable.step && ([variable.step[0] + shift, variable.step[1] + shift] as const),
      })),
    ),
    generated: stages.map((stage) => stage.code).join("\n"),
  };
}
