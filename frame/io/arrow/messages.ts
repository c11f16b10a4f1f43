import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import { FlatTable } from "./flatbuffer.js";
import { verifyPairs } from "./verify-schema.js";

// A message is a marker, the length of its metadata, that metadata and a body. Before Arrow 0.15 it had no marker.

export const enum MessageKind {
  Schema = 1,
  Dictionary = 2,
  Batch = 3,
}

const METADATA_V4 = 3;
export const METADATA_V5: number = 4;

export interface IpcMessage {
  readonly kind: MessageKind;
  readonly version: number;
  readonly header: FlatTable;
  /** Where its body starts, and where that ends. */
  readonly body: number;
  readonly end: number;
}

/** Whether these first bytes of a file start a stream, with or without the marker. */
export function startsStream(head: Buffer): boolean {
  if (head.length >= 4 && head.readInt32LE() === -1) return head.length < 8 || head[7] < 16;
  try {
    const length = head.readUInt32LE();
    return length < 2 ** 24 && length % 4 === 0 && FlatTable.root(head.subarray(4)).byte(1) === 1;
  } catch {
    return false;
  }
}

/** The message at a position. The end-of-stream marker, whose length is 0, has no header. */
export function readMessage(source: Source, at: number): IpcMessage | { header?: undefined; end: number } {
  const requireEnd = (end: number): number => {
    if (end > source.size) throw cutOff(source, "it ends inside an Arrow message");
    return end;
  };
  const wordAt = (position: number): number =>
    source.bytes(position, requireEnd(position + 4)).readUInt32LE();
  const hasMarker = wordAt(at) === 0xffffffff;
  const start = at + (hasMarker ? 8 : 4);
  const body = requireEnd(start + wordAt(start - 4));
  if (body === start) return { end: body };
  const message = FlatTable.root(source.bytes(start, body));
  const [version, kind, header] = [message.byte(0), message.byte(1) as MessageKind, message.table(2)];
  if (!header) throw new Error("a message is empty");
  if (!hasMarker && version < METADATA_V4) {
    throw source.error("is in the layout of Arrow before version 0.8, which cannot be read", {
      hint: "Export the data again with a newer version of Arrow.",
    });
  }
  verifyPairs(message, 4);
  return {
    kind,
    version,
    header,
    body,
    end: kind === MessageKind.Schema ? body : requireEnd(body + message.long(3)),
  };
}
