import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Command } from "../link.js";
import { exposure, shielded } from "../../run/runtime/shield.js";
import { offerLeavingAsyncContexts } from "./async-contexts.js";
import type { Notice, WatchdogData } from "./watchdog.js";

/** A module whose loading was cut short would otherwise be served, half made, to the next import. */
function forgetHalfLoadedModules(): void {
  for (const [path, module] of Object.entries(require.cache)) {
    if (module && !module.loaded) delete require.cache[path];
  }
}

/** Starts the watchdog, and hands each of the front's commands to `handle`, once and in order. */
export function receiveCommands(handle: (command: Command) => void): void {
  const { port1: mailbox, port2 } = new MessageChannel();
  const taken = new Int32Array(new SharedArrayBuffer(4));
  const terminationSent = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WatchdogData = { exposure, taken, terminationSent, mailbox: port2 };
  const watchdog = new Worker(join(__dirname, "watchdog.js"), { workerData, transferList: [port2] });
  shielded(() => offerLeavingAsyncContexts(terminationSent));

  const take = (): Notice | undefined => {
    const notice = receiveMessageOnPort(mailbox)?.message as Notice | undefined;
    if (notice?.type === "terminated") forgetHalfLoadedModules();
    if (notice?.type === "interrupt") Atomics.add(taken, 0, 1);
    return notice;
  };
  watchdog.on("message", () => {
    for (let notice = shielded(take); notice; notice = shielded(take)) {
      if (notice.type !== "terminated") handle(notice);
    }
  });
  watchdog.on("exit", () => process.exit(1));
}
