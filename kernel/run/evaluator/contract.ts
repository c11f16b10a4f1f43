import type { MimeBundle } from "../../../frame/messages/host.js";

/** Where a cell's rich output goes. Text goes through `console` and `process.stdout`, as in any program. */
export interface Output {
  display(data: MimeBundle, displayId?: string): void;
  update(data: MimeBundle, displayId: string): void;
  clear(wait: boolean): void;
}

/** A failure as Jupyter shows it. The traceback speaks of the user's own lines. */
export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly traceback: readonly string[];
}

export type Outcome =
  | { readonly status: "ok"; readonly result?: MimeBundle }
  | { readonly status: "error"; readonly failure: Failure };

export interface Cell {
  readonly code: string;
  /** The number that the front end shows beside the cell. */
  readonly executionCount: number;
  /** Aborted on an interrupt. The evaluator then stops waiting, keeps the variables made so far, and answers. */
  readonly signal: AbortSignal;
}

export interface Completions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly { readonly text: string; readonly kind: string; readonly signature?: string }[];
}

export type Completeness =
  { readonly status: "complete" | "invalid" } | { readonly status: "incomplete"; readonly indent: string };

/** Runs TypeScript and knows nothing of sockets. Positions are UTF-16 offsets. */
export interface Evaluator {
  execute(cell: Cell): Promise<Outcome>;
  complete(code: string, position: number): Promise<Completions>;
  inspect(code: string, position: number, detailed: boolean): Promise<MimeBundle | undefined>;
  isComplete(code: string): Completeness;
  /** Describes an error that surfaced outside a cell, such as from a timer. */
  describe(error: unknown): Failure;
}

export interface EvaluatorOptions {
  /** The notebook's folder. */
  readonly rootDir: string;
  readonly output: Output;
}
