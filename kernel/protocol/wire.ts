import { createHmac, timingSafeEqual } from "node:crypto";
import { type Connection, hashName } from "../tslab/connection.js";

export type Content = Record<string, unknown>;

export interface MessageHeader {
  readonly msg_id: string;
  readonly msg_type: string;
  readonly session: string;
  readonly username: string;
  readonly date: string;
  readonly version: string;
}

export interface Message {
  /** ZeroMQ's routing prefix: the sender of a request, or the topic of a broadcast. */
  readonly identities: readonly Buffer[];
  readonly header: MessageHeader;
  readonly parent_header: Partial<MessageHeader>;
  readonly metadata: Content;
  readonly content: Content;
}

const DELIMITER = Buffer.from("<IDS|MSG>");

function sign(connection: Connection, parts: readonly Buffer[]): Buffer {
  if (connection.key === "") return Buffer.alloc(0);
  const hmac = createHmac(hashName(connection), connection.key);
  for (const part of parts) hmac.update(part);
  return Buffer.from(hmac.digest("hex"));
}

/** Half of a surrogate pair, left by cutting a string, would keep Jupyter from saving the notebook as UTF-8. */
function toJson(part: object): Buffer {
  const json = JSON.stringify(part);
  if (!json.includes("\\ud")) return Buffer.from(json);
  return Buffer.from(
    json.replace(/\\(?:\\|ud[89a-f]\w\w)/g, (escape) => (escape.length > 2 ? "\ufffd" : escape)),
  );
}

export function encode(connection: Connection, message: Message): Buffer[] {
  const { identities, header, parent_header, metadata, content } = message;
  const parts = [header, parent_header, metadata, content].map((part) => toJson(part));
  return [...identities, DELIMITER, sign(connection, parts), ...parts];
}

/** Reads a message, or says why it must be dropped. Nothing is parsed before the signature is checked. */
export function decode(connection: Connection, frames: readonly Buffer[]): Message | { fault: string } {
  const start = frames.findIndex((frame) => frame.equals(DELIMITER));
  if (start < 0 || frames.length < start + 6) return { fault: "it lacks some of its parts" };
  const parts = frames.slice(start + 2, start + 6);
  const [given, expected] = [frames[start + 1], sign(connection, parts)];
  if (expected.length > 0 && (given.length !== expected.length || !timingSafeEqual(given, expected))) {
    return { fault: "its signature is wrong" };
  }
  try {
    const [header, parent_header, metadata, content] = parts.map((part) => ({
      ...JSON.parse(part.toString()),
    }));
    if (typeof header.msg_type !== "string") return { fault: "its header has no msg_type" };
    return { identities: frames.slice(0, start), header, parent_header, metadata, content };
  } catch {
    return { fault: "it is not JSON" };
  }
}
