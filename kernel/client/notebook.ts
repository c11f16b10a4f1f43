import { readFileSync } from "node:fs";
import { TypeframeError } from "../../frame/messages/error.js";
import type { MimeBundle } from "../../frame/messages/host.js";

// The parts of nbformat 4 that we read or write. Other fields pass through untouched.

/** A file may hold a text as a list of its lines. */
export type Text = string | readonly string[];

export type CellOutput =
  | { output_type: "stream"; name: string; text: string }
  | { output_type: "display_data"; data: MimeBundle; metadata: object }
  | { output_type: "execute_result"; data: MimeBundle; metadata: object; execution_count: number | null }
  | { output_type: "error"; ename: string; evalue: string; traceback: string[] };

export interface NotebookCell {
  cell_type: string;
  source: Text;
  metadata?: { tags?: readonly string[] };
  attachments?: Record<string, MimeBundle>;
  outputs?: CellOutput[];
  execution_count?: number | null;
}

export interface NotebookFile {
  nbformat: number;
  metadata?: Record<string, unknown>;
  cells: NotebookCell[];
}

export function joinText(text: Text): string {
  return typeof text === "string" ? text : text.join("");
}

export function hasTag(cell: NotebookCell, tag: string): boolean {
  return cell.metadata?.tags?.includes(tag) === true;
}

function isCell(cell: Partial<NotebookCell> | null): boolean {
  return (
    typeof cell?.cell_type === "string" && (typeof cell.source === "string" || Array.isArray(cell.source))
  );
}

export function readNotebook(file: string): NotebookFile {
  const fault = (reason: string): Error => new TypeframeError("notebook", `cannot read ${file}: ${reason}.`);
  let notebook: NotebookFile;
  try {
    notebook = { ...JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (error instanceof SyntaxError) throw fault(`it is not JSON (${message})`);
    throw fault(code === "ENOENT" ? "there is no such file" : message);
  }
  if (notebook.nbformat !== 4 || !Array.isArray(notebook.cells)) {
    throw fault("it is not in format 4. `jupyter nbconvert --to notebook` upgrades an older one");
  }
  const broken = notebook.cells.findIndex((cell) => !isCell(cell));
  if (broken >= 0) throw fault(`cell ${broken + 1} has no cell_type or no source`);
  return notebook;
}
