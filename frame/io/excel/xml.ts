import { SaxesParser } from "saxes";
import type { Source } from "../sources/source.js";
import { type Part, unzip } from "./zip.js";

export type XmlAttributes = Readonly<Record<string, string | undefined>>;

/** Tags come without their prefix, which differs from writer to writer. `close` gets the text since the last tag. */
export interface Listener {
  open?(tag: string, attributes: XmlAttributes): void;
  close?(tag: string, text: string): void;
}

export async function parsePart(source: Source, part: Part, { open, close }: Listener): Promise<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    open?.(localName(name), attributes);
  });
  parser.on("text", (piece) => (text += piece));
  parser.on("cdata", (piece) => (text += piece));
  parser.on("closetag", ({ name }) => close?.(localName(name), text));
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const piece of unzip(source, part)) {
    decoder ??= new TextDecoder(piece[0] === 0xff ? "utf-16le" : piece[0] === 0xfe ? "utf-16be" : "utf-8");
    parser.write(decoder.decode(piece, { stream: true }));
  }
  parser.close();
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** Excel writes a character that XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;
}

/** Collects a string's runs of formatted text, without their phonetic guides. */
export class RichText {
  #text: string = "";
  #phonetic: boolean = false;

  open(tag: string): void {
    if (tag === "rPh") this.#phonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === "rPh") this.#phonetic = false;
    else if (tag === "t" && !this.#phonetic) this.#text += unescapeText(text);
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}
