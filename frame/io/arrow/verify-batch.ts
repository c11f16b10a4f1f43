import type { Source } from "../sources/source.js";
import { countNulls } from "../../storage/validity.js";
import type { FlatTable } from "./flatbuffer.js";
import type { IpcMessage } from "./messages.js";
import { METADATA_V5 } from "./messages.js";
import { TypeId } from "./type-ids.js";
import type { Slot } from "./verify-schema.js";

/**
 * Checks a batch against its schema. The library pads a column that is too short with nulls, and ignores the bitmap of
 * one that is said to have no nulls.
 */
export function verifyBatch(
  source: Source,
  message: IpcMessage,
  batch: FlatTable,
  slots: readonly Slot[],
): void {
  const pairs = (field: number): number[][] =>
    batch.items(field, 16).map((at) => [batch.longAt(at), batch.longAt(at + 8)]);
  const [rows, nodes, buffers] = [batch.long(0), pairs(1), pairs(2)];
  const extraBuffers = batch.items(4, 8).map((at) => batch.longAt(at));
  const used = buffers.reduce((end, [offset, size]) => Math.max(end, offset + size), 0);
  if (message.body + used > message.end) throw new Error("a batch does not fit its buffers");
  const padded = message.body + 8 * Math.ceil(used / 8);
  if (padded < message.end && source.bytes(padded, padded + 4).readInt32LE() === -1)
    throw new Error("a batch runs into the next one");
  if (nodes.length !== slots.length) throw new Error("a batch does not have the columns of the schema");
  // A peek reads no data, and a compressed bitmap cannot be counted here.
  const countsNulls = !source.task.silent && !batch.table(3);
  let next = 0;
  slots.forEach(({ isTop, type, buffers: count }, k) => {
    const [length, nulls] = nodes[k];
    // A column of nulls has rows but no bytes.
    source.requireUnpacked(length);
    if (isTop && length !== rows) throw new Error(`a column has ${length} rows where ${rows} belong`);
    if (countsNulls && type !== TypeId.Null && type !== TypeId.Union && next < buffers.length) {
      const [offset, size] = buffers[next];
      const start = message.body + offset;
      // A count of -1 stands for "not counted".
      const found = size * 8 >= length ? countNulls(source.bytes(start, start + size), length) : 0;
      if (found !== nulls && nulls < 2 ** 63)
        throw new Error(`a column has ${found} nulls where ${nulls} belong`);
    }
    next += count;
    if (type === TypeId.Utf8View || type === TypeId.BinaryView) next += extraBuffers.shift() ?? 0;
    if (type === TypeId.Union && message.version < METADATA_V5) next++;
  });
  if (next > buffers.length) throw new Error("a batch lacks some of its buffers");
}
