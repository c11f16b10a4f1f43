import { clearTimeout, setTimeout } from "node:timers";
import type { Evaluator, Outcome } from "../../run/evaluator/contract.js";
import type { EngineCall } from "../link.js";
import { shielded } from "../../run/runtime/shield.js";
import { emit } from "./emit.js";

/** A termination drops waiting promise callbacks, the evaluator's too. After this many ms we answer for it. */
const PATIENCE = 2000;

const INTERRUPTED: Outcome = {
  status: "error",
  failure: { name: "Interrupted", message: "The cell was interrupted.", traceback: ["Interrupted"] },
};

/** The calls that have no answer yet. */
const open = new Map<number, { interrupt(): void }>();

function start(evaluator: Evaluator, call: EngineCall, signal: AbortSignal): unknown {
  switch (call.method) {
    case "execute":
      return evaluator.execute({ code: call.args[0], executionCount: call.args[1], signal });
    case "complete":
      return shielded(() => evaluator.complete(...call.args));
    case "inspect":
      return shielded(() => evaluator.inspect(...call.args));
    case "isComplete":
      return shielded(() => evaluator.isComplete(...call.args));
  }
}

/** Gives a call exactly one answer, whatever fails. */
export function answer(evaluator: Evaluator, call: EngineCall): void {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const settle = (result: { value: unknown } | { fault: string }): void => {
    if (!open.has(call.id)) return;
    emit({ type: "answer", id: call.id, ...result });
    open.delete(call.id);
    clearTimeout(timer);
  };
  const giveUp = (): void =>
    settle(call.method === "execute" ? { value: INTERRUPTED } : { fault: "Interrupted" });
  open.set(call.id, {
    interrupt: () => {
      timer ??= setTimeout(giveUp, PATIENCE);
      controller.abort();
    },
  });
  new Promise((resolve) => resolve(start(evaluator, call, controller.signal)))
    .then((value) => settle({ value }))
    .catch((error: unknown) => settle({ fault: error instanceof Error ? error.message : String(error) }));
}

export function interruptCalls(): void {
  for (const call of open.values()) call.interrupt();
}
