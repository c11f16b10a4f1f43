import { isAnyArrayBuffer } from "node:util/types";
import { showValue, TypeframeError } from "../../../frame/messages/error.js";
import type { MimeBundle } from "../../../frame/messages/host.js";

const JSON_TYPE = /^application\/(.*\+)?json$/;
const TEXT_TYPE = /^text\/|[/+](xml|javascript|json)$/;
const DATA_URL = /^data:[^,]*;base64,/;

/**
 * Puts a bundle into the form that a notebook file allows: any value for a JSON type, and a string for every other
 * type, in base64 if the type is binary.
 */
export function encodeBundle(bundle: MimeBundle): MimeBundle {
  const entries = Object.entries(bundle).filter(([type, value]) => value != null || JSON_TYPE.test(type));
  return Object.fromEntries(entries.map(([type, value]) => [type, encodeValue(type, value)]));
}

function encodeValue(type: string, value: unknown): unknown {
  const bytes = bytesOf(value);
  if (JSON_TYPE.test(type)) return bytes ? JSON.parse(bytes.toString()) : value;
  if (bytes) return bytes.toString(TEXT_TYPE.test(type) ? "utf8" : "base64");
  if (typeof value === "string") return TEXT_TYPE.test(type) ? value : value.replace(DATA_URL, "");
  if (Array.isArray(value) && value.every((line) => typeof line === "string")) return value;
  if (TEXT_TYPE.test(type) && typeof value !== "object" && typeof value !== "function") return String(value);
  throw new TypeframeError("display", `${type} must be a string or bytes, but is ${showValue(value)}`, {
    hint:
      value instanceof Blob
        ? "Give await blob.arrayBuffer()."
        : "Give a string or a Uint8Array. Only types that end in json can hold other values.",
  });
}

function bytesOf(value: unknown): Buffer | undefined {
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  return isAnyArrayBuffer(value) ? Buffer.from(value) : undefined;
}
