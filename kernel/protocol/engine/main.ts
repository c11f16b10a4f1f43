// The process that runs the cells.
import { createRequire } from "node:module";
import type { Evaluator } from "../../run/evaluator/contract.js";
import { shielded } from "../../run/runtime/shield.js";
import { answer, interruptCalls } from "./answer.js";
import { receiveCommands } from "./commands.js";
import { captureStream, emit, output } from "./emit.js";
import { protectImmediates } from "./immediates.js";

/** Loaded only once the watchdog thread is starting, so that the two overlap. */
function startEvaluator(): Evaluator {
  const load = createRequire(__filename);
  const { connectTslabDisplay } = load("../../tslab/public.js") as typeof import("../../tslab/public.js");
  const { createEvaluator } = load(
    "../../run/evaluator/evaluator.js",
  ) as typeof import("../../run/evaluator/evaluator.js");
  connectTslabDisplay(output);
  return createEvaluator({ rootDir: process.cwd(), output });
}

/**
 * The signal is meant for the programs that a cell started: our own interrupt comes as a command. Libraries
 * must not hear it either, since many take it for Ctrl-C and exit.
 */
function ignoreInterruptSignal(): void {
  const events: NodeJS.EventEmitter = process;
  const deliver = events.emit.bind(process);
  events.emit = (event, ...args) => event === "SIGINT" || deliver(event, ...args);
  const listen = (): void => void (process.listenerCount("SIGINT") || process.on("SIGINT", () => {}));
  listen();
  events.on("removeListener", listen);
}

function report(heading: string, error: unknown): void {
  let text: string;
  try {
    const { name, message, traceback } = shielded(() => evaluator.describe(error));
    text = traceback.join("\n") || `${name}: ${message}`;
  } catch {
    text = "a value that cannot be shown";
  }
  emit({ type: "stream", name: "stderr", text: `${heading}: ${text}\n` });
}

ignoreInterruptSignal();
protectImmediates();
captureStream("stdout");
captureStream("stderr");
console.clear = () => output.clear(false);
receiveCommands((command) => {
  if (command.type === "call") answer(evaluator, command);
  else if (command.type === "interrupt") interruptCalls();
  else process.exit(0);
});
const evaluator = shielded(startEvaluator);
emit({ type: "started" });
process.on("uncaughtException", (error) => report("Uncaught error", error));
process.on("unhandledRejection", (error) => report("Unhandled rejection", error));
