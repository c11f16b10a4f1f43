import { isUtf8 } from "node:buffer";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Source } from "../sources/source.js";
import { piecesOf } from "../sources/store.js";
import { NOT_UTF8 } from "./range-reader.js";
import { faultError } from "./text-errors.js";

const WINDOW = 2 ** 20;
const NAME_IT = 'Name its encoding with the option encoding, such as "windows-1250" or "shift_jis".';

/**
 * Has `read` take the source as UTF-8, from byte `start` on. A text that proves not to be UTF-8 is read again as
 * Windows-1252, so `read` must tell the user nothing until it has seen all of it.
 */
export async function withUtf8<R>(
  source: Source,
  encoding: string | undefined,
  read: (source: Source, start: number) => Promise<R>,
): Promise<R> {
  const head = source.bytes(0, 4096);
  const known = encoding === undefined ? markedEncoding(source, head) : requireEncoding(source, encoding);
  if (known !== undefined && known !== "utf-8") return read(await transcode(source, known), 0);
  try {
    return await read(source, /^(\xef\xbb\xbf)*/.exec(head.toString("latin1"))![0].length);
  } catch (error) {
    if (!(error instanceof TypeframeError && error.problem.endsWith(NOT_UTF8))) throw error;
  }
  const { position, mostlyUtf8 } = firstInvalid(source);
  if (known || mostlyUtf8) {
    const cutOff = position >= source.size - 3 && source.bytes(position, position + 1)[0] >= 0xc2;
    const problem = cutOff
      ? "is cut off in the middle of a character"
      : `${NOT_UTF8}, though the text around it is`;
    throw faultError(source, position, {
      problem,
      hint: cutOff ? undefined : `The file may mix two encodings. ${NAME_IT}`,
    });
  }
  source.task.notify(
    `${source.label} is not UTF-8, so it was read as Windows-1252. If letters look wrong: ${NAME_IT}`,
  );
  return read(await transcode(source, "windows-1252"), 0);
}

function markedEncoding(source: Source, head: Buffer): string | undefined {
  const mark = head.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff")
    throw source.error("is in UTF-32", { hint: "Save it as UTF-8." });
  if (mark.startsWith("efbbbf")) return "utf-8";
  if (mark.startsWith("fffe")) return "utf-16le";
  if (mark.startsWith("feff")) return "utf-16be";
  const zeros = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (zeros[1] > head.length / 8 && zeros[0] < zeros[1] / 8) return "utf-16le";
  if (zeros[0] > head.length / 8 && zeros[1] < zeros[0] / 8) return "utf-16be";
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > head.length / 50 && (!isUtf8(head) || controls > head.length * 0.9)) {
    throw source.error("is not text, nor in a format that can be read", {
      hint: "The formats are CSV, JSON, Arrow, Parquet and Excel (.xlsx).",
    });
  }
  return undefined;
}

function requireEncoding(source: Source, encoding: string): string {
  try {
    const name = new TextDecoder(encoding).encoding;
    return name === "utf-16le" && source.bytes(0, 2).toString("hex") === "feff" ? "utf-16be" : name;
  } catch {
    throw new TypeframeError(source.verb, `there is no encoding ${showValue(encoding)}`, {
      hint: 'Use a name such as "utf-8", "utf-16le", "windows-1252" or "shift_jis".',
    });
  }
}

async function transcode(source: Source, encoding: string): Promise<Source> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (piece?: Buffer): Buffer => {
    try {
      return Buffer.from(decoder.decode(piece, { stream: piece !== undefined }));
    } catch {
      if (piece) throw source.error(`is not in ${encoding}`, { hint: NAME_IT });
      throw source.error("is cut off in the middle of a character");
    }
  };
  async function* pieces(): AsyncGenerator<Buffer> {
    let done = 0;
    for (const piece of piecesOf(source.store)) {
      yield decode(piece);
      await source.task.step((done += piece.length), source.size);
      if (source.task.silent) return;
    }
    yield decode();
  }
  return source.withStore(await source.scratch.spool(pieces()));
}

/** The first byte that is not UTF-8, and whether the text up to a little after it is UTF-8 all the same. */
function firstInvalid(source: Source): { position: number; mostlyUtf8: boolean } {
  let [position, valid, invalid] = [source.size, 0, 0];
  for (let start = 0; start < Math.min(source.size, position + WINDOW);) {
    const piece = source.bytes(start, start + WINDOW + 4);
    let at = 0;
    while (at < Math.min(piece.length, WINDOW)) {
      const size = piece[at] < 0x80 ? 1 : piece[at] < 0xe0 ? 2 : piece[at] < 0xf0 ? 3 : 4;
      if (size === 1) at++;
      else if (isUtf8(piece.subarray(at, at + size))) [valid, at] = [valid + 1, at + size];
      else [invalid, position, at] = [invalid + 1, Math.min(position, start + at), at + 1];
    }
    start += at;
  }
  return { position, mostlyUtf8: valid >= invalid };
}
