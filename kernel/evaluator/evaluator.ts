import { inspect as show } from "node:util";
import { complete } from "../completion/complete.js";
import { inspect } from "../completion/inspect.js";
import { isComplete } from "../completion/is-complete.js";
import { runStages } from "../staging/stages.js";
import type { Evaluator, EvaluatorOptions } from "./contract.js";
import { Notebook } from "./notebook.js";

/** Starts the TypeScript side of a kernel. */
export function createEvaluator(options: EvaluatorOptions): Evaluator {
  const notebook = new Notebook(options);
  return {
    async execute({ code, executionCount, signal }) {
      const ended = await runStages(
        notebook,
        { label: `Cell [${executionCount}]`, text: code },
        code,
        signal,
      );
      if ("failure" in ended) return { status: "error", failure: ended.failure };
      return {
        status: "ok",
        result: ended.value === undefined ? undefined : { "text/plain": show(ended.value) },
      };
    },
    complete: async (code, position) => complete(notebook, code, position),
    inspect: async (code, position) => inspect(notebook, code, position),
    isComplete,
    describe: (error) => notebook.tracebacks.describe(error),
  };
}
