import { requireOneOf } from "../../messages/arguments.js";
import { allFormats, type Format } from "./format.js";
import type { Source } from "../sources/source.js";

const UNPACK = "Unpack it first. Only gzip is unpacked on the way.";

/** Files that people hand to a reader by mistake, by their first bytes. */
const FOREIGN: readonly (readonly [signature: RegExp, what: string, hint?: string])[] = [
  [
    /^d0cf11e0/,
    "an old Excel workbook (.xls), or one with a password",
    "Save it as .xlsx without a password, or as CSV.",
  ],
  [/^53514c69746520666f726d617420/, "a SQLite database", "Query it with readSql."],
  [/^425a683.314159265359/, "a bzip2 archive", UNPACK],
  [/^fd377a585a00/, "an xz archive", UNPACK],
  [/^28b52ffd/, "a Zstandard archive", UNPACK],
  [/^377abcaf271c/, "a 7-Zip archive", UNPACK],
  [/^255044462d/, "a PDF document"],
  [/^(89504e47|ffd8ff|474946383[79]61)/, "an image"],
];

export function formatNamed(verb: string, name: unknown): Format {
  const formats = allFormats();
  requireOneOf(
    verb,
    "format",
    name,
    formats.map((format) => format.name),
  );
  return formats.find((format) => format.name === name)!;
}

export function formatByExtension(extension: string): Format | undefined {
  return allFormats().find((format) => format.extensions.includes(extension));
}

/** The format to read a source in: the one that was asked for, else by extension, else by content. */
export function chooseFormat(source: Source, asked: Format | undefined): Format {
  const head = source.bytes(0, 64);
  const start = source
    .bytes(0, 4096)
    .toString("latin1")
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "")
    .replaceAll("\0", "");
  // PAR1 may also be the name of a column, but then no control character follows it.
  const isBinary = head.some((byte) => byte < 9 || (byte > 13 && byte < 32));
  const isRecords = /^\s*(\[\s*)?\{\s*"[^"]*"\s*:/.test(start);
  const signed = allFormats().find(
    (format) => (isRecords && format.name === "json") || (isBinary && format.recognizes?.(head)),
  );
  const chosen = asked ?? formatByExtension(source.extension) ?? signed;
  if (signed && chosen !== signed) {
    if (!asked) return signed;
    throw source.error(`is not ${asked.title}: its content is ${signed.title}`, {
      hint: "Use read(...), which picks the format.",
    });
  }
  const foreign = FOREIGN.find(([signature]) => signature.test(head.toString("hex")));
  if (foreign)
    throw source.error(`is ${foreign[1]}, not ${chosen?.title ?? "a table"}`, { hint: foreign[2] });
  if (/^\s*<(!doctype html|html[\s>]|\?xml\s)/i.test(start)) {
    throw source.error(
      `is ${/<\?xml/i.test(start) ? "XML" : "a web page"}, not ${chosen?.title ?? "a table"}`,
      {
        hint: "If it came from the web, use the address of the raw file, and check whether that needs a login.",
      },
    );
  }
  const looksLikeJson = /^\s*(\{\s*["}]|\[\s*([[{"\]]|-?\d[\d.eE+-]*\s*[,\]]|true|false|null))/.test(start);
  return chosen ?? formatNamed(source.verb, looksLikeJson ? "json" : "csv");
}
