import { Server } from "../tslab/server.js";
import { readConnection } from "../tslab/connection.js";
import { Dispatcher } from "./dispatch.js";
import type { EngineProcess } from "./engine-process.js";
import { Outbox } from "./outbox.js";
import { decode } from "./wire.js";

const PARENT_CHECK_INTERVAL = 1000;

/** Jupyter sets JPY_PARENT_PID to ask that the kernel not outlive it. */
function whenOrphaned(then: () => void): void {
  if (!process.env.JPY_PARENT_PID || process.platform === "win32") return;
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && then(), PARENT_CHECK_INTERVAL).unref();
}

/** Serves Jupyter until it asks for a shutdown or the engine dies, and gives the exit code. */
export async function serve(connectionFile: string, engine: EngineProcess): Promise<number> {
  const connection = readConnection(connectionFile);
  let finish: (exitCode: number) => void = () => {};
  const finished = new Promise<number>((resolve) => (finish = resolve));

  const server = new Server(connectionFile, (channel, frames) => {
    const message = decode(connection, frames);
    if ("fault" in message) console.error(`typeframe: dropped a message because ${message.fault}.`);
    else dispatcher.receive(channel, message);
  });
  const outbox = new Outbox(server, connection);
  const dispatcher = new Dispatcher(engine, outbox, () => finish(0));
  engine.onOutput = (event) => outbox.show(event);

  process.on("SIGTERM", () => finish(0));
  whenOrphaned(() => finish(1));
  // The running cell learns why the engine died. Then we end too, so that Jupyter restarts the kernel.
  void engine.ended.then(() => dispatcher.idle).then(() => finish(1));

  try {
    await server.init();
    outbox.publish("status", { execution_state: "starting" });
    return await finished;
  } finally {
    await engine.stop();
    outbox.flush();
    await server.drainAndClose();
  }
}
