import { MAX_DEPTH } from "../values/from-nested.js";
import { NumberScanner } from "../scan/decimal.js";
import type { Fault } from "../scan/scanner.js";

/** Thrown inside the scanner, and caught before it returns. */
export class JsonFault implements Fault {
  constructor(
    readonly at: number,
    readonly problem: string,
    readonly hint?: string,
  ) {}
}

const HINTS: readonly (readonly [found: RegExp, hint: string])[] = [
  [/^[\]}]/, "JSON allows no comma after the last item."],
  [/^(\/[/*]|#)/, "JSON allows no comments."],
  [/^'/, "JSON has only double quotes."],
  [/^```/, "Remove the Markdown fence around it."],
];

export function unexpected(bytes: Buffer, at: number, expected: string): JsonFault {
  const found = /^[^\0\r\n]*/.exec(bytes.toString("utf8", at, at + 24))![0];
  const shown = found === "" ? "the end of the line" : `\`${found}\``;
  const hint = expected.startsWith("a comma") ? undefined : HINTS.find(([start]) => start.test(found))?.[1];
  return new JsonFault(at, `is not JSON: expected ${expected}, but found ${shown}`, hint);
}

export function tooDeep(at: number): JsonFault {
  return new JsonFault(at, `nests more than ${MAX_DEPTH} levels deep, which is the limit`);
}

export const numbers: NumberScanner = new NumberScanner();

export function skipSpace(bytes: Buffer, from: number): number {
  let at = from;
  for (let byte = bytes[at]; byte === 32 || byte === 10 || byte === 13 || byte === 9;) byte = bytes[++at];
  return at;
}

/** The position of the first quote, backslash or control character from `from` on. The text must end in a zero. */
export function plainEnd(text: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    const word = text.getInt32(at, true);
    const quotes = word ^ 0x22222222;
    const slashes = word ^ 0x5c5c5c5c;
    const stops =
      (((quotes - 0x01010101) | (slashes - 0x01010101) | (word - 0x20202020)) & ~word & 0x80808080) | 0;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** The position after the string whose quote is at `from`. */
export function stringEnd(bytes: Buffer, text: DataView, from: number): number {
  for (let at = plainEnd(text, from + 1); ; at = plainEnd(text, at + 2)) {
    if (bytes[at] === 34) return at + 1;
    if (bytes[at] !== 92) throw unexpected(bytes, at, "the quote that closes a string");
    if (bytes[at + 1] === 117) {
      const digits = /^[\da-f]*/i.exec(bytes.toString("latin1", at + 2, at + 6))![0].length;
      if (digits < 4) throw unexpected(bytes, at + 2 + digits, "four hexadecimal digits after \\u");
    } else if (!'"\\/bfnrt'.includes(String.fromCharCode(bytes[at + 1])))
      throw unexpected(bytes, at + 1, "an escape such as \\n");
  }
}

export function decodeString(bytes: Buffer, from: number, end: number): string {
  return JSON.parse(bytes.toString("utf8", from, end)) as string;
}

/** JSON has no such numbers, but Python writes them. */
const WORDS: ReadonlyMap<string, number> = new Map([
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/** Scans a number into `numbers`, and gives the position after it. */
export function numberEnd(bytes: Buffer, from: number): number {
  const end = numbers.scan(bytes, from, 46);
  if (end >= 0) return end;
  for (const [word, value] of WORDS) {
    if (bytes.toString("latin1", from, from + word.length) !== word) continue;
    numbers.result[0] = value;
    numbers.whole = false;
    return from + word.length;
  }
  throw unexpected(bytes, from, "a value");
}

export const NULL: number = Buffer.from("null").readInt32LE();
export const TRUE: number = Buffer.from("true").readInt32LE();
const FALS: number = Buffer.from("fals").readInt32LE();

export function isFalse(text: DataView, at: number): boolean {
  return text.getInt32(at, true) === FALS && text.getUint8(at + 4) === 101;
}

/** The position after the colon that follows a key. */
export function colonEnd(bytes: Buffer, keyEnd: number): number {
  const at = skipSpace(bytes, keyEnd);
  if (bytes[at] !== 58) throw unexpected(bytes, at, "a colon");
  return at + 1;
}

export function keyEnd(bytes: Buffer, text: DataView, at: number): number {
  if (bytes[at] !== 34) throw unexpected(bytes, at, "a key in double quotes");
  return stringEnd(bytes, text, at);
}

/** Checks the value at `from`, and gives the position after it. */
export function valueEnd(bytes: Buffer, text: DataView, from: number, depth: number): number {
  const opener = bytes[from];
  if (opener === 34) return stringEnd(bytes, text, from);
  if (opener !== 123 && opener !== 91) {
    const word = text.getInt32(from, true);
    return word === NULL || word === TRUE
      ? from + 4
      : isFalse(text, from)
        ? from + 5
        : numberEnd(bytes, from);
  }
  if (depth >= MAX_DEPTH) throw tooDeep(from);
  let at = skipSpace(bytes, from + 1);
  if (bytes[at] === opener + 2) return at + 1;
  for (;;) {
    if (opener === 123) at = skipSpace(bytes, colonEnd(bytes, keyEnd(bytes, text, at)));
    at = skipSpace(bytes, valueEnd(bytes, text, at, depth + 1));
    if (bytes[at] === opener + 2) return at + 1;
    if (bytes[at] !== 44) throw unexpected(bytes, at, `a comma or ${String.fromCharCode(opener + 2)}`);
    at = skipSpace(bytes, at + 1);
  }
}
