import type { Source } from "../sources/source.js";
import { cutOff } from "../stored/damage.js";
import { FlatTable } from "./flatbuffer.js";
import { type IpcMessage, MessageKind, readMessage, startsStream } from "./messages.js";
import { verifyBatch } from "./verify-batch.js";
import { type BatchLayouts, verifyPairs, verifySchema } from "./verify-schema.js";

// apache-arrow trusts every count in the metadata, so one wrong byte can lose rows, or keep it busy until memory runs
// out. The numbers of the fields are those of the format's Message.fbs, Schema.fbs and File.fbs.

const MAGIC = "ARROW1";
const ZSTD = 1;

interface Contents {
  readonly layouts: BatchLayouts;
  /** The dictionaries and record batches. */
  readonly messages: readonly IpcMessage[];
}

export function isArrowFile(source: Source): boolean {
  return source.bytes(0, MAGIC.length).toString("latin1") === MAGIC;
}

/** Checks all metadata of a file or a stream. Returns whether it needs Zstandard. */
export function verify(source: Source): boolean {
  const { layouts, messages } = isArrowFile(source) ? fileContents(source) : streamContents(source);
  let zstd = false;
  for (const message of messages) {
    const { kind, header } = message;
    const [batch, slots] =
      kind === MessageKind.Batch
        ? [header, layouts.records]
        : [header.table(1), layouts.dictionaries.get(header.long(0))];
    if (!batch || !slots) throw new Error("a dictionary has no data, or belongs to no column");
    verifyBatch(source, message, batch, slots);
    zstd ||= batch.table(3)?.byte(0) === ZSTD;
  }
  return zstd;
}

export function footerOf(source: Source): Buffer {
  const end = source.size - MAGIC.length - 4;
  const tail = source.bytes(Math.max(0, end));
  if (end < 8 || tail.toString("latin1", 4) !== MAGIC)
    throw cutOff(source, "it starts as Arrow, but lacks the footer");
  if (tail.readUInt32LE() > end) throw new Error("its footer is longer than the file");
  return source.bytes(end - tail.readUInt32LE(), end);
}

function fileContents(source: Source): Contents {
  const footer = FlatTable.root(footerOf(source));
  const layouts = verifySchema(source, footer.table(1));
  verifyPairs(footer, 4);
  const listed = new Map<number, IpcMessage>();
  // The footer's fields for the two kinds have the same numbers as the kinds.
  for (const kind of [MessageKind.Dictionary, MessageKind.Batch]) {
    for (const at of footer.items(kind, 24).map((block) => footer.longAt(block))) {
      if (listed.has(at)) throw new Error("its footer lists a batch twice");
      listed.set(at, requireKind(readMessage(source, at), kind));
    }
  }
  const messages = [...listed.values()];
  // Writers pad the magic bytes to 8 or to 64.
  for (const at of [8, 64, ...messages.map(({ end }) => end)]) {
    if (hasUnlistedBatch(source, at, listed)) throw new Error("its footer leaves out a batch");
  }
  return { layouts, messages };
}

function hasUnlistedBatch(source: Source, at: number, listed: ReadonlyMap<number, IpcMessage>): boolean {
  if (listed.has(at)) return false;
  try {
    const message = readMessage(source, at);
    if (!message.header) return false;
    if (message.kind === MessageKind.Schema) return hasUnlistedBatch(source, message.end, listed);
    return message.kind === MessageKind.Batch || message.kind === MessageKind.Dictionary;
  } catch {
    // What lies between batches need not be a message: it may be padding, or the footer.
    return false;
  }
}

function streamContents(source: Source): Contents {
  const head = source.bytes(0, 2 ** 16);
  if (head.indexOf("FEA1") === 0) {
    throw source.error("is Feather of version 1, which is not Arrow", {
      hint: "Write it again as version 2.",
    });
  }
  if (!startsStream(head))
    throw source.error("is not an Arrow file or stream", { hint: "Use read(...), which picks the format." });
  const schema = requireKind(readMessage(source, 0), MessageKind.Schema);
  const contents = { layouts: verifySchema(source, schema.header), messages: [] as IpcMessage[] };
  for (let at = schema.end; at < source.size;) {
    const message = readMessage(source, at);
    at = message.end;
    if (!message.header) return (requireNoMore(source, at), contents);
    contents.messages.push(requireKind(message, MessageKind.Dictionary, MessageKind.Batch));
  }
  source.task.notify(
    `${source.label} lacks the marker that ends an Arrow stream. If it is cut off or still being written, rows are missing.`,
  );
  return contents;
}

function requireNoMore(source: Source, end: number): void {
  const rest = source.bytes(end, end + 64);
  if (startsStream(rest)) {
    throw source.error("holds more than one Arrow stream", {
      hint: "Write each table to a file of its own.",
    });
  }
  if (rest.length >= 8 && rest.some((byte) => byte !== 0)) throw new Error("it goes on after its end marker");
}

function requireKind(message: ReturnType<typeof readMessage>, ...kinds: MessageKind[]): IpcMessage {
  if (!message.header || !kinds.includes(message.kind)) throw new Error("its messages are out of order");
  return message;
}
