import ts from "typescript";
import { localFileErrors, syntaxErrors, typeErrors } from "../compiler/diagnostics.js";
import type { Declarations, Draft } from "../compiler/draft.js";
import { openDraft, positionOf } from "../compiler/draft.js";
import { explain } from "../compiler/explain.js";
import { findWarnings } from "../warnings/warnings.js";
import type { CellSchemas } from "./cell-schemas.js";
import { findCellSchemas } from "./cell-schemas.js";
import type { Stage } from "./plan.js";
import { planStage } from "./plan.js";
import { Retyping } from "./retyping.js";

/** The positions of the statements that earlier stages of a cell have dealt with. */
export interface StageHistory {
  readonly ran: Set<number>;
  readonly checked: Set<number>;
}

/** A stage that may run. */
export interface Accepted {
  readonly draft: Draft;
  readonly stage: Stage;
  readonly schemas: CellSchemas;
  readonly warnings: readonly ts.Diagnostic[];
}

/** A stage with errors. Their messages are final. */
export interface Refused {
  readonly draft: Draft;
  readonly name: "SyntaxError" | "TypeError";
  readonly errors: readonly ts.Diagnostic[];
}

/** Checks the next stage of a cell. `code` is what is left of the cell. */
export function checkStage(
  declarations: Declarations,
  code: string,
  progress: StageHistory,
): Accepted | Refused {
  const { project, scope, ambient } = declarations;
  const draft = openDraft(declarations, code);
  const malformed = syntaxErrors(draft);
  if (malformed.length > 0) return { draft, name: "SyntaxError", errors: malformed };

  const found = typeErrors(draft);
  const retyping = new Retyping(draft, scope);
  const stage = planStage(draft, (statement) => retyping.reveals(statement), progress.ran);
  const settled = new Set(stage.settled);
  const exempt = draft.statements.filter(
    (each) => !settled.has(each) || progress.checked.has(positionOf(draft, each)),
  );
  const isDue = (error: ts.Diagnostic): boolean =>
    !retyping.excuses(error) &&
    !exempt.some((each) => each.pos <= (error.start ?? 0) && (error.start ?? 0) < each.end);
  const schemas = findCellSchemas(project, draft, stage);
  const errors = [...localFileErrors(project, draft), ...found.filter(isDue), ...schemas.errors];
  if (errors.length === 0) {
    const warnings = findWarnings(
      draft,
      stage.settled.filter((each) => !exempt.includes(each)),
    );
    return { draft, stage, schemas, warnings };
  }
  const explained = errors.map((error) => {
    const stock = ts.flattenDiagnosticMessageText(error.messageText, "\n");
    return { ...error, messageText: explain({ draft, scope, methods: ambient.methods }, error, stock) };
  });
  return { draft, name: "TypeError", errors: explained };
}
