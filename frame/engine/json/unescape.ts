import type { ByteBuffer } from "../text/byte-buffer.js";
import { plainEnd } from "./tokens.js";

/** What each letter after a backslash stands for, or 0. */
const MEANINGS = new Uint8Array(256);
for (const letter of '"\\/bfnrt')
  MEANINGS[letter.charCodeAt(0)] = (JSON.parse(`"\\${letter}"`) as string).charCodeAt(0);

/** The value of each hexadecimal digit, or -1. */
const DIGITS = Int8Array.from({ length: 256 }, (_, byte) =>
  "0123456789abcdef".indexOf(String.fromCharCode(byte).toLowerCase()),
);

/**
 * Appends the string whose quote is at `from` as UTF-8, and gives the position after it. Gives -1 for a string that is
 * not valid. Half of a surrogate pair becomes U+FFFD.
 */
export function unescapeString(bytes: Buffer, text: DataView, from: number, out: ByteBuffer): number {
  for (let at = from + 1; ;) {
    const end = plainEnd(text, at);
    out.copy(text, at, end);
    if (bytes[end] !== 92) return bytes[end] === 34 ? end + 1 : -1;
    const meaning = MEANINGS[bytes[end + 1]];
    if (meaning !== 0) {
      out.byte(meaning);
      at = end + 2;
      continue;
    }
    let point = unitAt(bytes, end);
    if (point < 0) return -1;
    at = end + 6;
    if (point >> 10 === 0x36 && unitAt(bytes, at) >> 10 === 0x37) {
      point = 0x10000 + ((point & 1023) << 10) + (unitAt(bytes, at) & 1023);
      at += 6;
    }
    writePoint(out, point >> 11 === 0x1b ? 0xfffd : point);
  }
}

/** The UTF-16 unit of an escape such as `\u00e9`, or a negative number if there is none at `at`. */
function unitAt(bytes: Buffer, at: number): number {
  if (bytes[at] !== 92 || bytes[at + 1] !== 117) return -1;
  return (
    (DIGITS[bytes[at + 2]] << 12) |
    (DIGITS[bytes[at + 3]] << 8) |
    (DIGITS[bytes[at + 4]] << 4) |
    DIGITS[bytes[at + 5]]
  );
}

function writePoint(out: ByteBuffer, point: number): void {
  if (point < 0x80) return out.byte(point);
  const more = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  out.byte(((0xff80 >> more) & 255) | (point >> (6 * more)));
  for (let k = more - 1; k >= 0; k--) out.byte(0x80 | ((point >> (6 * k)) & 63));
}
