import type { Drift } from "../../../extension/declarations/drift.js";
import type { Tracking } from "../../../extension/magics/magic.js";
import type { MimeBundle } from "../../../frame/messages/host.js";
import type { Declarations } from "../../analysis/compiler/draft.js";
import type { Dependents } from "../dependents/dependents.js";
import type { SchemaHook } from "../hook/hook.js";
import type { ModuleLoader } from "../modules/loader.js";
import type { Tracebacks } from "../runtime/traceback.js";
import type { Variables } from "../runtime/variables.js";

/** What a cell's stages read and change: the notebook's declarations, and the live values behind them. */
export interface Workspace extends Declarations {
  readonly variables: Variables;
  readonly modules: ModuleLoader;
  readonly tracebacks: Tracebacks;
  readonly hook: SchemaHook;
  readonly dependents: Dependents;
  readonly drift: Drift;
  readonly output: { display(data: MimeBundle): void };
  readonly tracking: Tracking;
  /** The value that a name has in a cell without an import, if any. */
  builtin(name: string): unknown;
}
