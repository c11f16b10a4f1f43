import { getHashes } from "node:crypto";
import { readFileSync } from "node:fs";
import { TypeframeError } from "../../frame/messages/error.js";

/** Jupyter's connection file. */
export interface Connection {
  readonly transport: "tcp" | "ipc";
  readonly ip: string;
  readonly shell_port: number;
  readonly iopub_port: number;
  readonly stdin_port: number;
  readonly control_port: number;
  readonly hb_port: number;
  /** Empty if messages are not signed. */
  readonly key: string;
  readonly signature_scheme?: string;
}

export const PORTS = ["shell_port", "iopub_port", "stdin_port", "control_port", "hb_port"] as const;

export function address({ transport, ip }: Connection, port: number): string {
  return transport === "ipc" ? `ipc://${ip}-${port}` : `tcp://${ip}:${port}`;
}

export function hashName(connection: Connection): string {
  return (connection.signature_scheme || "hmac-sha256").replace(/^hmac-/, "");
}

export function readConnection(file: string): Connection {
  const fault = (reason: string): Error =>
    new TypeframeError("kernel", `${file} is not a Jupyter connection file: ${reason}.`);
  let connection: Connection;
  try {
    connection = { ...JSON.parse(readFileSync(file, "utf8")) };
  } catch (error) {
    throw fault((error as Error).message);
  }
  const missing = (["transport", "ip", "key", ...PORTS] as const).filter((name) => connection[name] == null);
  if (missing.length > 0) throw fault(`it has no ${missing.join(", ")}`);
  if (!getHashes().includes(hashName(connection))) {
    throw fault(`the signature scheme "${connection.signature_scheme}" is unknown`);
  }
  return connection;
}
