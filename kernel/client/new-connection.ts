import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { type Connection, PORTS } from "../tslab/connection.js";

/** A Unix socket's path has room for about 100 bytes. */
const LONGEST_SOCKET_PATH = 90;

async function freePorts(): Promise<number[]> {
  const servers = PORTS.map(() => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** Prefers sockets in the private `folder`: no other user can reach them, and no other program take them. */
export async function newConnection(folder: string, wanted?: Connection["transport"]): Promise<Connection> {
  const path = join(folder, "socket");
  const fits = process.platform !== "win32" && Buffer.byteLength(path) <= LONGEST_SOCKET_PATH;
  const transport = wanted ?? (fits ? "ipc" : "tcp");
  const [shell_port, iopub_port, stdin_port, control_port, hb_port] =
    transport === "ipc" ? [1, 2, 3, 4, 5] : await freePorts();
  return {
    transport,
    ip: transport === "ipc" ? path : "127.0.0.1",
    key: randomUUID(),
    signature_scheme: "hmac-sha256",
    ...{ shell_port, iopub_port, stdin_port, control_port, hb_port },
  };
}
