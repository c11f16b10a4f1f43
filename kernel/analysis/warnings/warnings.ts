import ts from "typescript";
import { errorAt } from "../compiler/diagnostics.js";
import type { Draft } from "../compiler/draft.js";
import { assignedInTest } from "./assigned-in-test.js";
import { copiedRow } from "./copied-row.js";
import { dateIdentity } from "./date-identity.js";
import { uncalledMethod } from "./uncalled-method.js";
import { localTime } from "./local-time.js";
import type { WarningRule } from "./rule.js";
import { uncheckedIndex } from "./unchecked-index.js";

/** A new kind of warning is a file in this folder and an entry here. */
const rules: readonly WarningRule[] = [
  assignedInTest,
  copiedRow,
  dateIdentity,
  localTime,
  uncalledMethod,
  uncheckedIndex,
];

/** The warnings about some parts of a cell, in the order of the text. They do not keep the cell from running. */
export function findWarnings(draft: Draft, roots: readonly ts.Node[]): ts.Diagnostic[] {
  const found: ts.Diagnostic[] = [];
  const visit = (node: ts.Node): void => {
    for (const rule of rules) {
      const warning = rule(node, draft);
      if (warning)
        found.push({ ...errorAt(warning.node, warning.message), category: ts.DiagnosticCategory.Warning });
    }
    ts.forEachChild(node, visit);
  };
  roots.forEach(visit);
  return found.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
}
