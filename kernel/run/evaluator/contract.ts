import type { MimeBundle } from "../../../frame/messages/host.js";
import type { Failure } from "../../analysis/compiler/excerpt.js";
import type { Snapshot } from "../../analysis/compiler/snapshot.js";
import type { Completeness, Completions } from "../../analysis/completion/replies.js";

export type { Completeness, Completions, Failure };

/** Where a cell's rich output goes. Text goes through `console` and `process.stdout`, as in any program. */
export interface Output {
  display(data: MimeBundle, displayId?: string): void;
  update(data: MimeBundle, displayId: string): void;
  clear(wait: boolean): void;
}

export type Outcome =
  | { readonly status: "ok"; readonly result?: MimeBundle }
  | { readonly status: "error"; readonly failure: Failure };

export interface CellRequest {
  readonly code: string;
  /** The number that the front end shows beside the cell. */
  readonly executionCount: number;
  /** Aborted on an interrupt. The evaluator then stops waiting, keeps the variables made so far, and answers. */
  readonly signal: AbortSignal;
}

/** Runs TypeScript and knows nothing of sockets. Positions are UTF-16 offsets. */
export interface Evaluator {
  execute(cell: CellRequest): Promise<Outcome>;
  complete(code: string, position: number): Promise<Completions>;
  inspect(code: string, position: number, detailed: boolean): Promise<MimeBundle | undefined>;
  isComplete(code: string): Completeness;
  /** The notebook's declarations, for analysis in another process. */
  snapshot(): Snapshot;
  /** Describes an error that surfaced outside a cell, such as from a timer. */
  describe(error: unknown): Failure;
}

export interface EvaluatorOptions {
  /** The notebook's folder. */
  readonly rootDir: string;
  readonly output: Output;
}
