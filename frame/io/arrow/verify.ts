import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import { FlatTable } from "./flatbuffer.js";
import { TypeId } from "./type-ids.js";

// apache-arrow trusts every count in the metadata, so one wrong byte can keep it busy until memory runs out.
// The numbers of the fields are those of the format's Message.fbs, Schema.fbs and File.fbs.

export const MAGIC: string = "ARROW1";
const [SCHEMA, DICTIONARY, BATCH] = [1, 2, 3];
const ZSTD = 1;

export function isArrowFile(source: Source): boolean {
  return source.bytes(0, MAGIC.length).toString("latin1") === MAGIC;
}

/** Checks all metadata of a file or a stream, without reading the data. Returns whether it needs Zstandard. */
export function verify(source: Source): boolean {
  const codecs = new Set<number | undefined>();
  const head = source.bytes(0, 8);
  if (isArrowFile(source)) {
    const footer = FlatTable.root(footerOf(source));
    verifySchema(source, footer.table(1));
    verifyPairs(footer, 4);
    for (const kind of [DICTIONARY, BATCH]) {
      for (const block of footer.items(kind, 24)) verifyMessage(source, footer.longAt(block), [kind], codecs);
    }
  } else if (head.indexOf("FEA1") === 0) {
    throw source.error("is Feather of version 1, which is not Arrow", {
      hint: "Write it again as version 2.",
    });
  } else if (head.length < 4 || head.readInt32LE() !== -1) {
    throw source.error("is not an Arrow file or stream", { hint: "Use read(...), which picks the format." });
  } else {
    let at = verifyMessage(source, 0, [SCHEMA], codecs);
    while (at < source.size && source.bytes(at, at + 8).toString("hex") !== "ffffffff00000000") {
      at = verifyMessage(source, at, [DICTIONARY, BATCH], codecs);
    }
    if (source.bytes(at + 8, at + 12).toString("hex") === "ffffffff") {
      throw source.error("holds more than one Arrow stream", {
        hint: "Write each table to a file of its own.",
      });
    }
  }
  return codecs.has(ZSTD);
}

export function footerOf(source: Source): Buffer {
  const end = source.size - MAGIC.length - 4;
  const tail = source.bytes(Math.max(0, end));
  if (end < 8 || tail.toString("latin1", 4) !== MAGIC)
    throw cutOff(source, "it starts as Arrow, but lacks the footer");
  if (tail.readUInt32LE() > end) throw new Error("its footer is longer than the file");
  return source.bytes(end - tail.readUInt32LE(), end);
}

/** Returns where the message ends. */
function verifyMessage(
  source: Source,
  at: number,
  kinds: readonly number[],
  codecs: Set<number | undefined>,
): number {
  const requireEnd = (end: number): number => {
    if (end > source.size) throw cutOff(source, "it ends inside an Arrow message");
    return end;
  };
  const prefix = source.bytes(at, requireEnd(at + 8));
  // Before version 0.15, the length had no marker before it.
  const skip = prefix.readInt32LE() === -1 ? 8 : 4;
  const body = requireEnd(at + skip + prefix.readUInt32LE(skip - 4));
  const message = FlatTable.root(source.bytes(at + skip, body));
  const [kind, header, size] = [message.byte(1), message.table(2), message.long(3)];
  if (!kinds.includes(kind) || !header) throw new Error("its messages are out of order");
  verifyPairs(message, 4);
  if (kind === SCHEMA) verifySchema(source, header);
  else codecs.add(verifyBatch(source, kind === BATCH ? header : header.table(1), size));
  return kind === SCHEMA ? body : requireEnd(body + size);
}

/** Returns its compression, if it has any. */
function verifyBatch(source: Source, batch: FlatTable | undefined, size: number): number | undefined {
  if (!batch) throw new Error("a dictionary has no data");
  const lengths = batch.items(1, 16).map((node) => batch.longAt(node));
  // A column of nulls has rows but no bytes.
  for (const length of lengths) source.requireUnpacked(length);
  const buffers = batch.items(2, 16);
  const sound =
    (lengths[0] ?? batch.long(0)) === batch.long(0) &&
    buffers.every((buffer) => batch.longAt(buffer) + batch.longAt(buffer + 8) <= size) &&
    batch.items(4, 8).every((count) => batch.longAt(count) <= buffers.length);
  if (!sound) throw new Error("a batch does not fit its buffers");
  return batch.table(3)?.byte(0);
}

function verifySchema(source: Source, schema: FlatTable | undefined): void {
  if (!schema) throw new Error("it has no schema");
  if (schema.byte(0) !== 0)
    throw source.error("is big-endian Arrow", { hint: "Convert it with PyArrow first." });
  let room = schema.view.byteLength / 4;
  const verifyField = (field: FlatTable, depth: number): void => {
    if (depth > MAX_DEPTH) throw source.error(`nests more than ${MAX_DEPTH} levels deep, which is the limit`);
    if (--room < 0) throw new Error("its schema holds itself");
    const type: number = field.byte(2);
    if (type === 22 || type > TypeId.Utf8View) {
      throw source.error("has a column of run-end encoding, of list views or of an unknown type", {
        hint: "Cast it to a plain type with the tool that wrote it.",
      });
    }
    field.vector(0, 1);
    if (type === TypeId.Timestamp || type === TypeId.Union) field.table(3)?.vector(1, 1);
    verifyPairs(field, 6);
    for (const child of field.tables(5)) verifyField(child, depth + 1);
  };
  verifyPairs(schema, 2);
  for (const field of schema.tables(1)) verifyField(field, 1);
}

function verifyPairs(owner: FlatTable, field: number): void {
  for (const pair of owner.tables(field)) for (const part of [0, 1]) pair.vector(part, 1);
}
