import ts from "typescript";
import { splitMagics } from "../../../extension/magics/parse.js";
import type { Declarations } from "../compiler/draft.js";
import type { Explained } from "../explanations/explain.js";
import type { Fix } from "../explanations/explanation.js";
import { checkStage, StageHistory } from "./check.js";

/** An error or a warning in a cell. `start` and `end` are UTF-16 offsets into its text. */
export interface Finding {
  readonly severity: "error" | "warning";
  readonly start: number;
  readonly end: number;
  readonly message: string;
  /** Each of these edits of the cell's text is one way to mend it. */
  readonly fixes: readonly Fix[];
}

/**
 * What is wrong with a cell, as far as that can be told without running any of it.
 *
 * @example
 * diagnose(declarations, "df.prise"); // [{ severity: "error", start: 3, end: 8, message: "Property 'prise' …" }]
 */
export function diagnose(declarations: Declarations, text: string): Finding[] {
  const checked = checkStage(declarations, splitMagics(text).code, new StageHistory());
  const { file, offset } = checked.draft;
  return ("errors" in checked ? checked.errors : checked.warnings).map((each: Explained): Finding => {
    const message = ts.flattenDiagnosticMessageText(each.messageText, "\n");
    const severity = each.category === ts.DiagnosticCategory.Warning ? "warning" : "error";
    if (each.file !== file)
      return { severity, start: 0, end: 0, message: `${each.file?.fileName}: ${message}`, fixes: [] };
    const start = Math.min(Math.max(0, (each.start ?? 0) - offset), text.length);
    const fixes = (each.fixes ?? []).map((fix) => ({
      ...fix,
      start: fix.start - offset,
      end: fix.end - offset,
    }));
    return { severity, start, end: Math.min(start + (each.length ?? 0), text.length), message, fixes };
  });
}
