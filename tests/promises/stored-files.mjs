// The rows of the files in `files/`, which typeframe 0.1.0 wrote. Never write those files again with a later version:
// they stand for what users have stored. `writeFiles` is the record of how they were made.
import { join } from "node:path";

const at = (text) => new Date(text);

/** Text that a writer has to quote, escape or mark. */
const TEXTS = [
  ...["=1+1", "+A1", "-x", "@SUM(A1)", "\tx", "\rx", "'=1", "''=1", "'plain", "-5", "+"],
  ...["", " ", " padded ", "NA", "null", "NULL", "n/a", "NaN", "-", "007", "1.5", "true", "2024-03-04"],
  ...["a,b", "a;b", "a\tb", 'say "hi"', '"', "two\nlines", "two\r\nlines", "# note", "```"],
  ...["ends in \\", 'a\\"b', 'x\\",y', "\\n", "<b>&amp;</b>", "_x0041_", "\u0001", "\ufeffx", "Łódź 東京 🙂"],
  ...['{"$bigint":"1"}', "[1]", null],
].map((text, n) => ({ n, text }));

/** Columns of text in which every cell looks like another type. */
const LOOKALIKES = [
  { digits: "12", zip: "01067", decimal: "1.50", flag: "true", day: "2024-03-04", word: "NA", n: 1 },
  { digits: "7", zip: "00501", decimal: "2.25", flag: "false", day: "2024-03-05", word: "null", n: 2 },
];

const NAMES = [
  { "=cmd": 1, "a,b": 2, 'q"t': 3, " pad ": 4, "x\ny": 5, "a.b": 6, "sep=;": 7, _x0041_: 8, "#": 9, $a: 10 },
];

const VALUES = [
  {
    int: 1,
    float: 0.1,
    big: 9007199254740993n,
    flag: true,
    day: at("2024-02-29"),
    time: at("2024-03-04T05:06:07.089Z"),
  },
  {
    int: -2147483648,
    float: NaN,
    big: -(2n ** 63n),
    flag: false,
    day: at("1899-12-31"),
    time: at("1969-12-31T23:59:59.999Z"),
  },
  { int: null, float: null, big: null, flag: null, day: null, time: null },
  {
    int: 2147483647,
    float: Infinity,
    big: 2n,
    flag: true,
    day: at("9999-12-31"),
    time: at("1800-01-01T12:00:00Z"),
  },
  { int: 0, float: -Infinity, big: 0n, flag: false, day: at("1900-03-01"), time: at("2000-01-01T00:00:00Z") },
  { int: 5, float: -0, big: -1n, flag: true, day: at("1970-01-01"), time: at("2038-01-19T03:14:08Z") },
  {
    int: 6,
    float: 1234.5e300,
    big: 10n ** 15n,
    flag: true,
    day: at("2000-01-01"),
    time: at("2000-01-01T00:00:01Z"),
  },
];

const NESTED = [
  {
    id: 1,
    info: { name: 'A "B"', born: at("2009-03-25"), home: { zip: "01067" } },
    tags: ["x", null],
    pets: [{ name: "Rex", kg: 1.5 }],
  },
  { id: 2, info: { name: null, born: null, home: { zip: "=1" } }, tags: [], pets: [] },
  {
    id: 3,
    info: { name: "C", born: at("2010-01-01"), home: { zip: null } },
    tags: null,
    pets: [{ name: "a,b", kg: null }],
  },
];

/** What only a mark or a tag brings back: small bigints, bytes, and a column of mixed values. */
const MARKED = [
  ...[1, "1", true, 2n, 2n ** 70n, NaN, -Infinity, -0, at("2024-03-04T05:06:07Z"), Uint8Array.of(0, 255)],
  ...[[1, "a", [3n]], { $bigint: "1", $$date: 2, plain: { $number: "x" } }, '{"$bigint":"1"}', null],
].map((mixed, n) => ({
  mixed,
  small: BigInt(n),
  inner: { small: 1n },
  list: [BigInt(n)],
  bytes: Uint8Array.of(n),
}));

const ONLY_TEXT = [
  { a: "x", b: "y" },
  { a: null, b: null },
  { a: "", b: null },
];

const BINARY = ["parquet", "arrow", "arrows", "xlsx"];
const each = (name, rows, endings) => endings.map((ending) => ({ name: `${name}.${ending}`, rows }));

/** Each file's name and rows, with the options of `write` and of `read`. */
export const FILES = [
  ...each("texts", TEXTS, ["csv", "tsv", "json.gz", "jsonl", ...BINARY]),
  ...each("names", NAMES, ["csv", "jsonl", ...BINARY]),
  ...each("values", VALUES, ["csv", "tsv", "csv.gz", "json.gz", "jsonl", ...BINARY]),
  ...each("nested", NESTED, ["csv", "json.gz", "jsonl", ...BINARY]),
  ...each("lookalikes", LOOKALIKES, ["csv", ...BINARY]),
  ...each("marked", MARKED, BINARY),
  ...each("only-text", ONLY_TEXT, ["csv", "xlsx"]),
  { name: "sep.csv", rows: [{ "sep=;": 1 }, { "sep=;": 2 }] },
  { name: "lookalikes.jsonl", rows: LOOKALIKES, read: { dates: false } },
  { name: "european.csv", rows: VALUES, write: { decimal: ",", bom: true, lineEnd: "\r\n" } },
  { name: "piped.csv", rows: TEXTS, write: { delimiter: "|" } },
  { name: "unguarded.csv", rows: TEXTS, write: { escapeFormulas: false }, read: { escapeFormulas: false } },
  { name: "sheet.xlsx", rows: NESTED, write: { sheet: "A & <B>" }, read: { sheet: "A & <B>" } },
  ...["gzip", "brotli", "none"].map((compression) => ({
    name: `${compression}.parquet`,
    rows: NESTED,
    write: { compression, rowGroupSize: 2 },
  })),
];

export async function writeFiles({ toDataFrame }, folder) {
  for (const { name, rows, write } of FILES) await toDataFrame(rows).write(join(folder, name), write);
}
