import assert from "node:assert/strict";
import { test } from "node:test";
import { csv, notices, types } from "./support.mjs";

const CLEAN = "name,city,price\nZoë,Köln,1.5\nJosé,5 € Street,1200\n";
const ROWS = [
  { name: "Zoë", city: "Köln", price: 1.5 },
  { name: "José", city: "5 € Street", price: 1200 },
];
const utf16 = (text) => Buffer.from(text, "utf16le");
const german = CLEAN.replaceAll(",", ";").replace("1.5", "1,5").replace("1200", "1.200");

const SAVED_AS = {
  "UTF-8 with a mark": [`\ufeff${CLEAN}`],
  "UTF-16 LE": [utf16(`\ufeff${CLEAN}`)],
  "UTF-16 BE": [utf16(`\ufeff${CLEAN}`).swap16()],
  "UTF-16 without a mark": [utf16(CLEAN)],
  "Windows-1252": [Buffer.from(CLEAN.replace("€", "\x80"), "latin1"), /Windows-1252.*encoding/],
  tabs: [CLEAN.replaceAll(",", "\t")],
  bars: [CLEAN.replaceAll(",", "|")],
  "semicolons and decimal commas": [german],
  CRLF: [CLEAN.replaceAll("\n", "\r\n")],
  CR: [CLEAN.replaceAll("\n", "\r")],
  "CR CR LF": [CLEAN.replaceAll("\n", "\r\r\n")],
  "no last line end": [CLEAN.trimEnd()],
  "a DOS end mark": [`${CLEAN}\x1a`],
  "blank lines": [`\n${CLEAN.replaceAll("\n", "\n \n")}`],
  "rows of empty cells": [CLEAN.replaceAll("\n", "\n,,\n"), /left out 3 rows.*keepEmptyRows/],
  "a title": [`Prices\n${CLEAN}`, /"Prices" for a title.*skip/],
  "a padded title": [`Prices;;\n;;\n${german}`, /title/],
  "a title with commas": [`Prices, May\nSource: us, them, others\n\n${CLEAN}`, /2 lines/],
  "a row of groups above the header": [`Who,,\n${CLEAN}`, /"Who"/],
  "comments above it": [`# made by us, in May, 2024\n# prices\n${CLEAN}`, /2 lines/],
  "sep=": [`sep=;\r\n${german}`],
  "padded cells": [CLEAN.replaceAll(",", "  , ")],
  "no-break padding": [CLEAN.replaceAll(",", "\u00a0,\u00a0")],
  "quotes everywhere": [CLEAN.replace(/[^,\n]+/g, '"$&"')],
  "quotes on all but the header": [CLEAN.replace(/(?<=\n.*)[^,\n]+/gs, '"$&"')],
  "padded quotes": [CLEAN.replace(/[^,\n]+/g, ' "$&" ')],
  "a delimiter after every line": [CLEAN.replaceAll("\n", ",\n")],
  "a delimiter after every row": [CLEAN.replace(/\d\n/g, (end) => `${end[0]},\n`)],
};

for (const [way, [bytes, notice]] of Object.entries(SAVED_AS)) {
  test(`a file with ${way} reads as the clean one`, async () => {
    assert.deepEqual((await csv(bytes)).toObjects(), ROWS);
    assert.equal(notices.length, notice ? 1 : 0, notices.join("\n"));
    if (notice) assert.match(notices[0], notice);
  });
}

test("quotes keep delimiters, line breaks, quotes and padding", async () => {
  const frame = await csv('a,b\n"x,y","l1\r\nl2"\n"say ""hi""", " p "\n5\'11",""\n');
  assert.deepEqual(frame.toObjects(), [
    { a: "x,y", b: "l1\r\nl2" },
    { a: 'say "hi"', b: " p " },
    { a: "5'11\"", b: "" },
  ]);
});

test("empty and repeated names become distinct, and no given name changes", async () => {
  const frame = await csv(",a,a,a1,__proto__,column1\n1,2,3,4,5,6");
  assert.deepEqual(frame.columnNames(), ["column1_1", "a", "a2", "a1", "__proto__", "column1"]);
});

test("the delimiter is the one that makes a table", async () => {
  assert.equal(types(await csv("name;age\nAllen, Miss;29\nBrown, Mr;30")), "name: string; age: int");
  assert.equal(types(await csv("a;b\n0,25;18\n1,24;19")), "a: float; b: int");
  assert.equal(types(await csv("tags,n\na|b|c,1\nd|e|f,2")), "tags: string; n: int");
  assert.equal(types(await csv("price\n1,5\n2,25")), "price: float");
  assert.equal(types(await csv("tags\na|b\nc|d")), "tags: string");
});

test("in a file of one column a blank line is a null", async () => {
  assert.deepEqual((await csv("n\n1\n\n3\n\n\n")).n.toArray(), [1, null, 3]);
});

test("a header alone gives its columns, and one that looks like data a notice", async () => {
  assert.deepEqual((await csv("a,b\n")).columnNames(), ["a", "b"]);
  await csv("country,2019,2020\nDE,1,2");
  assert.deepEqual(notices, []);
  await csv("5.1,setosa\n4.9,setosa");
  assert.match(notices[0], /looks like data.*header: false/);
});

test("options replace every guess", async () => {
  const rows = async (text, options) => (await csv(text, options)).toObjects();
  assert.deepEqual(await rows("a;b,c\n1;2,3", { delimiter: "," }), [{ "a;b": "1;2", c: 3 }]);
  assert.deepEqual(await rows("1,2", { header: false }), [{ column1: 1, column2: 2 }]);
  assert.deepEqual(await rows("1,2", { header: ["x", "y"] }), [{ x: 1, y: 2 }]);
  assert.deepEqual(await rows("u,v\na,b\n1,2", { skip: 1 }), [{ a: 1, b: 2 }]);
  assert.deepEqual(await rows('a,b\n"x,y"', { quote: false }), [{ a: '"x', b: 'y"' }]);
  assert.deepEqual(await rows("a,b\n'x,y',z", { quote: "'" }), [{ a: "x,y", b: "z" }]);
  assert.deepEqual(await rows("a,b\n x ,y", { trim: false }), [{ a: " x ", b: "y" }]);
  assert.deepEqual(await rows("a,b\r\n1,2\r\nTotal,2\r\n\r\nBy us\r\n", { skipFooter: 3 }), [{ a: 1, b: 2 }]);
  assert.deepEqual(await rows("a,b\n1", { padRows: true }), [{ a: 1, b: null }]);
  assert.deepEqual(await rows("a,b\n,", { keepEmptyRows: true }), [{ a: null, b: null }]);
  assert.deepEqual(await rows("a,b,c\n1,2,3", { columns: ["c", "a"] }), [{ c: 3, a: 1 }]);
  assert.deepEqual(await rows("a,b\n1,007", { types: { a: "string", b: "int" } }), [{ a: "1", b: 7 }]);
  assert.deepEqual(await rows("a,b\n1,NA", { types: "string" }), [{ a: "1", b: "NA" }]);
  assert.deepEqual(await rows(Buffer.from([97, 10, 0xa3]), { encoding: "windows-1250" }), [{ a: "Ł" }]);
  assert.deepEqual(notices, []);
});

test("a ragged row or an open quote is an error with its line", async () => {
  const fails = (text, line, message, options) =>
    assert.rejects(csv(text, options), { name: "TypeframeError", line, message });
  await fails(
    'a,b\n"x\ny",2\n3\n4,5',
    4,
    /^read: line 4 of the data has 1 cell, but the header has 2\n.*padRows/,
    { padRows: false },
  );
  await fails("a,b\r\n1,2\r\n3,4,5\r\n6,7", 3, /has 3 cells/);
  await fails("a,b\r1,2\r3,4,\r6,7", 3, /has 3 cells/);
  await fails("a,b\n1,2,3\n4,5,6", 2, /has 3 cells/);
  await fails("a,b,c\n1,2\n3,4", 3, /has 2 cells/);
  await fails('a,b\n1,2\n3,"x\n4,5\n', 3, /quote that is never closed/);
  await fails('a,b\n1,"x\n3,"y"\n', 2, /quote that is not closed at the end of a cell/);
  await fails('"a,b\n1,2', 1, /never closed/);
  await fails(
    Buffer.concat([Buffer.from("a\n"), Buffer.from([0xe9]), Buffer.from("\né\nü")]),
    2,
    /not UTF-8/,
  );
  await fails(Buffer.from("a\né\né").subarray(0, -1), 3, /cut off in the middle of a character/);
});

test("a wrong option is refused by name", async () => {
  await assert.rejects(csv("a\n1", { delimeter: ";" }), /an option cannot be "delimeter"/);
  await assert.rejects(csv("a\n1", { delimiter: ";;" }), /delimiter cannot be ";;"/);
  await assert.rejects(csv("age\n1", { types: { agee: "int" } }), /no column "agee"\. Did you mean "age"/);
  await assert.rejects(csv("a\n1", { types: { a: "integer" } }), /a type cannot be "integer"/);
  await assert.rejects(csv("a\n1", { encoding: "klingon" }), /no encoding "klingon"/);
});
