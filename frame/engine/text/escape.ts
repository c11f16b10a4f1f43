import { ByteBuffer } from "./byte-buffer.js";

const raw = new ByteBuffer();

/** For each byte, the text of up to 8 bytes that stands for it in quotes. */
export class Escapes {
  /** Is 1 for the bytes that change. */
  readonly changes: Uint8Array = new Uint8Array(256);
  readonly #lengths: Uint8Array = new Uint8Array(256).fill(1);
  readonly #words: Int32Array = new Int32Array(2 * 256);
  #longest: number = 1;

  /** `escape` is asked about each ASCII character. */
  constructor(escape: (char: string) => string) {
    const bytes = Buffer.from(this.#words.buffer);
    for (let byte = 0; byte < 256; byte++) {
      const char = String.fromCharCode(byte);
      const length = bytes.write(byte < 128 ? escape(char) : char, 8 * byte, "latin1");
      this.#lengths[byte] = length;
      this.changes[byte] = length > 1 ? 1 : 0;
      this.#longest = Math.max(this.#longest, length);
    }
  }

  /** Escapes the text from `start` on, and puts it in double quotes. */
  quoteFrom(out: ByteBuffer, start: number): void {
    raw.at = 0;
    raw.copy(out.view, start, out.at);
    const { bytes, at: length } = raw;
    const words = this.#words;
    const lengths = this.#lengths;
    out.at = start;
    out.reserve(length * this.#longest + 2);
    const { view } = out;
    let at = start;
    view.setUint8(at++, 34);
    for (let i = 0; i < length; i++) {
      const byte = bytes[i];
      view.setInt32(at, words[2 * byte], true);
      if (lengths[byte] > 4) view.setInt32(at + 4, words[2 * byte + 1], true);
      at += lengths[byte];
    }
    view.setUint8(at, 34);
    out.at = at + 1;
  }
}
