import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { setImmediate } from "node:timers/promises";

// A listener for a signal replaces Node's default, which is to end the process. So ours listens only while a temporary
// file exists and the program has no listener of its own, and it raises the signal again. A program that does listen
// either goes on, and its write finishes, or exits, which removes the files too.

/** Signals do not end process 1, as in a container, and Windows cannot raise SIGHUP. */
const SIGNALS: readonly NodeJS.Signals[] =
  process.pid === 1 ? [] : process.platform === "win32" ? ["SIGINT"] : ["SIGINT", "SIGTERM", "SIGHUP"];

const events: NodeJS.EventEmitter = process;
const paths = new Set<string>();
let watching = false;

/** A temporary file or folder, which is also removed if the process exits or a signal ends it. */
export class Temporary {
  readonly path: string;
  #released: Promise<void> | undefined;

  /** `make` runs once signals are watched, and gives the path of what it made. */
  constructor(make: () => string) {
    watch(true);
    try {
      paths.add((this.path = resolve(make())));
    } finally {
      watch(paths.size > 0);
    }
  }

  /** Removes it at once. Await the result before going back to the user's code, where Ctrl-C must work as usual. */
  remove(): Promise<void> {
    if (paths.delete(this.path)) {
      this.#released = stopWhenIdle();
      rmSync(this.path, { recursive: true, force: true });
    }
    return this.#released ?? Promise.resolve();
  }
}

async function stopWhenIdle(): Promise<void> {
  // A signal that has arrived is lost if its listener goes before the event loop has polled, which it does between these.
  await setImmediate();
  await setImmediate();
  watch(paths.size > 0);
}

function watch(wanted: boolean): void {
  if (watching === wanted) return;
  watching = wanted;
  const change = wanted ? "on" : "off";
  events[change]("exit", removeAll);
  events[change]("newListener", updateSoon);
  events[change]("removeListener", update);
  update();
}

function update(): void {
  for (const signal of SIGNALS) {
    const listeners = events.listeners(signal);
    if (watching && listeners.length === 0) events.on(signal, onSignal);
    else if ((!watching || listeners.length > 1) && listeners.includes(onSignal))
      events.off(signal, onSignal);
  }
}

/** `newListener` comes before the listener is added. */
function updateSoon(): void {
  queueMicrotask(update);
}

/** `number` is missing where the program itself calls `process.emit`, which ends no process. */
function onSignal(signal: NodeJS.Signals, number?: number): void {
  if (number === undefined) return;
  removeAll();
  watch(false);
  process.kill(process.pid, signal);
}

function removeAll(): void {
  for (const path of paths) {
    try {
      rmSync(path, { recursive: true, force: true });
    } catch {
      // An error here would change the process's exit code.
    }
  }
}
