// This comes first: it is what loads the compiler.
import { saveCodeCache } from "../../analysis/compiler/code-cache.js";
import { setImmediate } from "node:timers";
import { takeSnapshot } from "../../analysis/compiler/snapshot.js";
import { findCompletions } from "../../analysis/completion/complete.js";
import { inspect } from "../../analysis/completion/inspect.js";
import { isComplete } from "../../analysis/completion/is-complete.js";
import { shielded } from "../runtime/shield.js";
import type { Evaluator, EvaluatorOptions } from "./contract.js";
import { execute } from "./execute.js";
import { connectHost } from "./host.js";
import { Notebook } from "./notebook.js";
import { warmUp } from "./warm-up.js";
import { listTables } from "./list-tables.js";

/** Starts the TypeScript side of a kernel. The library has one registry and one host, so a process has one of these. */
export function createEvaluator(options: EvaluatorOptions): Evaluator {
  // The default of 10 often ends inside a library, before the user's own line.
  Error.stackTraceLimit = 30;
  const notebook = new Notebook(options);
  let running: AbortSignal | undefined;
  let lastEnded = 0;
  connectHost(options.output, () => running);
  warmUp(notebook, () => (running ? performance.now() : lastEnded));
  return {
    async execute(cell) {
      running = cell.signal;
      try {
        return await execute(notebook, cell);
      } finally {
        if (running === cell.signal) running = undefined;
        lastEnded = performance.now();
        setImmediate(() => shielded(saveCodeCache));
      }
    },
    complete: (code, position) =>
      findCompletions(notebook, code, position, (name) => listTables(notebook.variables.peek(name))),
    inspect: (code, position, detailed) => inspect(notebook, code, position, detailed),
    isComplete,
    snapshot: () => takeSnapshot(notebook),
    describe: (error) => notebook.tracebacks.describe(error),
  };
}
