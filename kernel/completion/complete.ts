import { openDraft } from "../compiler/draft.js";
import type { Completions } from "../evaluator/contract.js";
import type { Notebook } from "../evaluator/notebook.js";

export function complete(notebook: Notebook, code: string, position: number): Completions {
  const { service, cellPath } = notebook.project;
  const draft = openDraft(notebook, code);
  const prefix = /[\p{ID_Continue}$]*$/u.exec(code.slice(0, position))?.[0] ?? "";
  const found = service.getCompletionsAtPosition(cellPath, draft.offset + position, {});
  const items = (found?.entries ?? []).map(({ name, kind }) => ({ text: name, kind: String(kind) }));
  if (found && !found.isMemberCompletion) {
    for (const text of notebook.scope.names()) items.push({ text, kind: "variable" });
  }
  return {
    start: position - prefix.length,
    end: position,
    items: items.filter(({ text }) => text.startsWith(prefix)),
  };
}
