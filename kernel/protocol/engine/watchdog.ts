// A thread of the engine. It takes the front's commands, and ends a busy loop that keeps them from the main thread.
import { Session } from "node:inspector";
import { Socket } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { type Command, COMMAND_FD, readLines } from "../link.js";
import { SHIELDED, TERMINATING } from "../../run/runtime/shield.js";
import { LEAVE_ASYNC_CONTEXTS } from "./async-contexts.js";

export interface WatchdogData {
  readonly exposure: Int32Array;
  /** How many interrupts the main thread has taken from its event loop. */
  readonly taken: Int32Array;
  /** Becomes 1 once a termination is on its way to the main thread. */
  readonly terminationSent: Int32Array;
  readonly mailbox: MessagePort;
}

export type Notice = Command | { type: "terminated" };

/** The main thread counts as stuck when it stays exposed, and away from its event loop, for this many looks. */
const LOOKS = 10;
const LOOK_INTERVAL = 15;

const { exposure, taken, terminationSent, mailbox } = workerData as WatchdogData;
let asked = 0;
let watching = false;

/** A termination can drop the `message` event that wakes the main thread, so the notice itself waits in `mailbox`. */
function deliver(notice?: Notice): void {
  if (notice) mailbox.postMessage(notice);
  parentPort?.postMessage(null);
}

function signalGroup(signal: NodeJS.Signals): void {
  if (process.platform !== "win32") process.kill(-process.pid, signal);
}

async function terminate(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  Atomics.store(terminationSent, 0, 0);
  session.post("Runtime.evaluate", { expression: LEAVE_ASYNC_CONTEXTS });
  const ended = new Promise((resolve) => session.post("Runtime.terminateExecution", resolve));
  Atomics.store(terminationSent, 0, 1);
  // If the main thread has gone idle meanwhile, the termination waits for the next code that runs.
  const waking = setInterval(deliver, LOOK_INTERVAL);
  await ended;
  clearInterval(waking);
  session.disconnect();
}

async function watch(): Promise<void> {
  watching = true;
  let [last, looks] = [SHIELDED, 0];
  while (Atomics.load(taken, 0) < asked) {
    const now = Atomics.load(exposure, 0);
    looks = now === last && now !== SHIELDED ? looks + 1 : 0;
    last = now;
    if (looks >= LOOKS && Atomics.compareExchange(exposure, 0, now, TERMINATING) === now) {
      await terminate();
      Atomics.store(exposure, 0, now);
      deliver({ type: "terminated" });
      looks = 0;
    }
    await pause(LOOK_INTERVAL);
  }
  watching = false;
}

const commands = new Socket({ fd: COMMAND_FD });
readLines<Command>(commands, (command) => {
  deliver(command);
  if (command.type === "call") return;
  asked++;
  // A cell may be waiting, inside Node, for a program that it started.
  signalGroup("SIGINT");
  if (!watching) void watch();
});
commands.on("error", () => {});
// The front was killed, so nobody is left to stop a busy cell.
commands.on("close", () => {
  signalGroup("SIGKILL");
  process.kill(process.pid, "SIGKILL");
});
