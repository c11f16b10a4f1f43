import { setTimeout as pause } from "node:timers/promises";
import { type Kernel, KernelConnection, type ServerConnection } from "@jupyterlab/services";
import { TypeframeError } from "../../frame/messages/error.js";
import { watchRateLimit } from "./rate-limit.js";
import { callServer, notAServer, SERVER_PATIENCE, serverSettings } from "./server-api.js";
import { guard, type KernelSession, silenceServices } from "./session.js";

const POLL_INTERVAL = 3000;

async function launch(settings: ServerConnection.ISettings, name: string): Promise<Kernel.IModel> {
  const specs = await callServer<{ kernelspecs?: object }>(settings, "api/kernelspecs");
  if (!specs?.kernelspecs) throw notAServer(settings);
  const names = Object.keys(specs.kernelspecs);
  const request = { method: "POST", body: JSON.stringify({ name }) };
  const model = names.includes(name) && (await callServer<Kernel.IModel>(settings, "api/kernels", request));
  if (model) return model;
  throw new TypeframeError(
    "run",
    `the Jupyter server at ${settings.baseUrl} has no kernel "${name}", only: ${names.join(", ")}.`,
    { hint: "Run `typeframe install` on that machine." },
  );
}

/** A server fails to shut down a kernel that it is restarting, and would keep it for ever, so we ask again. */
async function remove(settings: ServerConnection.ISettings, path: string): Promise<void> {
  const signal = AbortSignal.timeout(SERVER_PATIENCE / 2);
  for (;;) {
    await callServer(settings, path, { method: "DELETE", signal }).catch(() => {});
    if (!(await callServer(settings, path, { signal }))) return;
    await pause(POLL_INTERVAL / 10);
  }
}

/** Starts the kernel called `name` on a Jupyter server. */
export async function startRemoteKernel(
  address: string,
  name: string,
  token?: string,
): Promise<KernelSession> {
  silenceServices();
  const settings = serverSettings(address, token);
  const model = await launch(settings, name);
  const path = `api/kernels/${model.id}`;
  const { watched, requireAllOutput } = watchRateLimit(settings);
  const kernel = new KernelConnection({ model, serverSettings: watched });
  // A restart ends the run. Closing during the library's own reconnection would be an unhandled rejection.
  kernel.reconnect = async () => {};

  let lose: (reason: Error) => void = () => {};
  const whileAlive = guard(new Promise((resolve) => (lose = resolve)));
  const report = (what: string): void =>
    lose(new TypeframeError("run", `the kernel on ${settings.baseUrl} ${what}.`));
  // The server restarts a dead kernel by itself, but the variables are gone and the cell's reply never comes.
  kernel.statusChanged.connect((_, status) => {
    if (["dead", "restarting", "autorestarting"].includes(status))
      report("died. The server's log may say why");
  });
  // Output is lost until a new connection is made, so reconnecting would give a notebook with unmarked gaps.
  kernel.connectionStatusChanged.connect((_, status) => {
    if (status !== "connected") report("is out of reach: the connection was lost");
  });
  // Neither a frozen server nor a kernel that someone else shut down closes the connection.
  const poll = setInterval(() => {
    callServer(settings, path).then((found) => found ?? report("was shut down"), lose);
  }, POLL_INTERVAL);
  const starting = setTimeout(
    () => report("did not start. The server's log may say why"),
    2 * SERVER_PATIENCE,
  );

  const close = async (): Promise<void> => {
    clearInterval(poll);
    kernel.dispose();
    await remove(settings, path).catch(() => {});
  };
  const interrupt = async (): Promise<void> => {
    await callServer(settings, `${path}/interrupt`, { method: "POST" });
  };
  try {
    await whileAlive(kernel.info);
  } catch (error) {
    await close();
    throw error;
  } finally {
    clearTimeout(starting);
  }
  return { kernel, whileAlive, requireAllOutput, interrupt, close };
}
