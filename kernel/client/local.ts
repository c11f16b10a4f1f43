import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { KernelConnection, KernelMessage, ServerConnection } from "@jupyterlab/services";
import { TypeframeError } from "../../frame/messages/error.js";
import type { Connection } from "../tslab/connection.js";
import { newConnection } from "./new-connection.js";
import { guard, type KernelSession, silenceServices } from "./session.js";
import { ZmqSocket } from "./zmq-socket.js";

export interface LocalOptions {
  /** The notebook's folder. */
  readonly cwd: string;
  readonly env?: NodeJS.ProcessEnv;
  /** The command that starts the kernel, as in a kernel spec but without the connection file. */
  readonly argv?: readonly string[];
  readonly transport?: Connection["transport"];
}

export interface LocalSession extends KernelSession {
  readonly process: ChildProcess;
  readonly connection: Connection;
}

const OWN_KERNEL = [process.execPath, join(__dirname, "..", "cli", "main.js"), "kernel"];
/** How long to wait for the last messages of a kernel that has died, in milliseconds. */
const LAST_WORDS = 200;
const SHUTDOWN_GRACE = 5000;
const KEPT_LOG = 4000;

function connect(connection: Connection): KernelConnection {
  silenceServices();
  const same = <T>(message: unknown): T => message as T;
  const serverSettings = ServerConnection.makeSettings({
    WebSocket: ZmqSocket.bind(undefined, connection) as unknown as typeof WebSocket,
    serializer: { serialize: same, deserialize: same },
  });
  return new KernelConnection({ model: { id: randomUUID(), name: "typeframe" }, serverSettings });
}

/** Starts a kernel process and connects to it over ZeroMQ. Needs neither Python nor a Jupyter server. */
export async function startLocalKernel(options: LocalOptions): Promise<LocalSession> {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-"));
  const connection = await newConnection(folder, options.transport);
  const file = join(folder, "connection.json");
  writeFileSync(file, JSON.stringify(connection), { mode: 0o600 });

  const [program, ...args] = options.argv ?? OWN_KERNEL;
  const env = { ...process.env, ...options.env, JPY_PARENT_PID: String(process.pid) };
  const child = spawn(program, [...args, file], {
    cwd: options.cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let log = "";
  child.stderr.setEncoding("utf8").on("data", (text) => (log = (log + text).slice(-KEPT_LOG)));
  const ended = new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
  });
  const whileAlive = guard(
    ended.then(async (how) => {
      await new Promise((resolve) => setTimeout(resolve, LAST_WORDS));
      return new TypeframeError("run", `the kernel died (${how}).`, { hint: log.trim() });
    }),
  );

  const kernel = connect(connection);
  const control = (msgType: string, content: object): Promise<unknown> => {
    const request = { msgType, channel: "control", session: kernel.clientId, content };
    const message = KernelMessage.createMessage(
      request as KernelMessage.IOptions<KernelMessage.IDebugRequestMsg>,
    );
    return whileAlive(kernel.sendControlMessage(message, true).done);
  };
  const close = async (): Promise<void> => {
    if (kernel.isDisposed) return;
    control("shutdown_request", { restart: false }).catch(() => {});
    const timer = setTimeout(() => child.kill("SIGKILL"), SHUTDOWN_GRACE);
    await ended;
    clearTimeout(timer);
    kernel.dispose();
    rmSync(folder, { recursive: true, force: true });
  };
  const interrupt = async (): Promise<void> => void (await control("interrupt_request", {}));

  await whileAlive(kernel.info).catch(async (error: unknown) => {
    await close();
    throw error;
  });
  return { kernel, whileAlive, interrupt, close, process: child, connection };
}
