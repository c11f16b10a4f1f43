import ts from "typescript";
import type { MimeBundle } from "../../frame/core/host.js";
import { openDraft } from "../compiler/draft.js";
import type { Notebook } from "../evaluator/notebook.js";

export function inspect(notebook: Notebook, code: string, position: number): MimeBundle | undefined {
  const { service, cellPath } = notebook.project;
  const draft = openDraft(notebook, code);
  const info = service.getQuickInfoAtPosition(cellPath, draft.offset + position);
  if (!info) return undefined;
  const parts = [info.displayParts, info.documentation].map(ts.displayPartsToString);
  return { "text/plain": parts.filter(Boolean).join("\n\n") };
}
