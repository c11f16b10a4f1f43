import assert from "node:assert/strict";
import { test } from "node:test";
import { column, csv, notices, types, utc } from "./support.mjs";

const MARCH = [utc("2024-03-04"), utc("2024-03-25")];
const CASES = [
  [["1", "-2", "+3", ""], "int", [1, -2, 3, null]],
  [["1", "2147483648"], "float", [1, 2147483648]],
  [["1.0", ".5", "1e3", "-0", "−2"], "float", [1, 0.5, 1000, -0, -2]],
  [["1", "NaN", "inf", "-Infinity"], "float", [1, NaN, Infinity, -Infinity]],
  [["1", "NA", "N/A", "null", "None", "-", "#N/A", "\\N"], "int", [1, ...Array(7).fill(null)]],
  [["1,234.5", "1,234", "12,34,567"], "float", [1234.5, 1234, 1234567]],
  [["1.234,5", "1.234"], "float", [1234.5, 1234]],
  [["1 234,5", "1\u202f000", "2'500"], "float", [1234.5, 1000, 2500]],
  [["1,234,567", "1,234"], "int", [1234567, 1234]],
  [["0,125", "1,234"], "float", [0.125, 1.234]],
  [["１２", "3"], "int", [12, 3]],
  [["1234567890123456789", "5"], "bigint", [1234567890123456789n, 5n]],
  [["true", "FALSE", "True", "NaN"], "boolean", [true, false, true, null]],
  [["Yes", "no"], "boolean", [true, false]],
  [["WAHR", "FALSCH"], "boolean", [true, false]],
  [["2024-03-04", "2024/3/25"], "date", MARCH],
  [["04/03/2024", "25/03/2024"], "date", MARCH],
  [["3/4/2024", "3/25/2024"], "date", MARCH],
  [["4.3.2024", "25.03.2024"], "date", MARCH],
  [["Mar 4 2024", "Monday, March 25th, 2024"], "date", MARCH],
  [["04-Mar-2024", "25 March 2024"], "date", MARCH],
  [["2024-03-04T05:06:07.089+01:00", "2024-03-25"], "timestamp", [utc("2024-03-04T04:06:07.089"), MARCH[1]]],
  [
    ["3/25/2024 12:05 AM", "3/4/2024 1:02:03 pm"],
    "timestamp",
    [utc("2024-03-25T00:05"), utc("2024-03-04T13:02:03")],
  ],
  [
    ["Paris", "null", "N/A", "None", "-", "Null", '"NULL"'],
    "string",
    ["Paris", null, null, "None", "-", "Null", "NULL"],
  ],
  [["[1,2]", "[]", ""], "list", [[1, 2], [], null]],
];
for (const [cells, type, values] of CASES) {
  test(`${cells.join(" ")} is ${type}`, async () => {
    assert.deepEqual(await column(cells), [type, values]);
    assert.deepEqual(notices, []);
  });
}

const TEXT = [
  ["007", "12"],
  ["008.45", "250.01"],
  ["+4915112345678", "+12025550123"],
  ["123456789012345678901234", "1"],
  ["192.168.100.200"],
  ["12e999", "15"],
  ["NA", "DE", "US"],
  ["F", "F"],
  ["NO"],
  ["1.2.10", "1.3.11"],
  ["0x1F", "0b1"],
  ["[draft]", "[final]"],
];
for (const cells of TEXT) {
  test(`${cells.join(" ")} stays text`, async () => assert.deepEqual(await column(cells), ["string", cells]));
}

test("a name tells ZIP codes from numbers, and Namibia from nothing", async () => {
  assert.deepEqual(await column(["10001", "94105"], {}, { name: "ZipCode" }), ["string", ["10001", "94105"]]);
  assert.deepEqual(await column(["10001"], {}, { name: "zipper" }), ["int", [10001]]);
  assert.deepEqual(await column(["NA"], {}, { name: "country" }), ["string", ["NA"]]);
});

const DOUBTS = [
  [["03/04/2024", "05/06/2024"], /"03\/04\/2024" may have the day or the month first.*dateOrder/],
  [["25/03/2024", "03/25/2024"], /"03\/25\/2024" in row 1 is not a date like those before it/],
  [["2024-02-28", "2024-02-30"], /"2024-02-30" in row 1/],
  [["1,234", "5,678"], /"1,234" may be 1234 or 1.234.*decimal/],
  [["1.5", "2,5"], /"2,5" in row 1/],
  [["1", "2", "oops"], /"oops" in row 2 is not a number.*nulls/],
  [["1234567890123456789", "0.5"], /more digits/],
  [["$5", "$1,200.50"], /has a unit/],
];
for (const [cells, notice] of DOUBTS) {
  test(`${cells.join(" ")} stays text, with a notice`, async () => {
    assert.deepEqual(await column(cells), ["string", cells]);
    assert.match(notices.join(), /column "x" stays text/);
    assert.match(notices.join(), notice);
  });
}

test("options settle what is in doubt", async () => {
  assert.deepEqual(await column(["03/04/2024"], { dateOrder: "mdy" }), ["date", [MARCH[0]]]);
  assert.deepEqual(await column(["24/03/04"], { dateOrder: "ymd" }), ["date", [MARCH[0]]]);
  assert.deepEqual(await column(["1,234"], { decimal: "," }), ["float", [1.234]]);
  assert.deepEqual(await column(["1", "-999"], { nulls: ["-999"] }), ["int", [1, null]]);
  assert.deepEqual(await column(["Ann", "NA"], { nulls: [] }), ["string", ["Ann", "NA"]]);
  assert.deepEqual(await column(["0", "1"], { types: { x: "boolean" } }), ["boolean", [false, true]]);
  assert.deepEqual(notices, []);
  await assert.rejects(column(["1", "1.5"], { types: { x: "int" } }), {
    row: 1,
    message: /"1.5" in row 1 of column "x" is not an int/,
  });
  await assert.rejects(column(["03/04/2024"], { types: { x: "date" } }), /dateOrder/);
});

test("another column settles the decimal mark, and a likely guess is told", async () => {
  assert.deepEqual((await csv("a;b\n1.234;0,5")).toObjects(), [{ a: 1234, b: 0.5 }]);
  assert.deepEqual(notices, []);
  assert.deepEqual(await column(['"1,234"'], {}, { delimiter: "," }), ["int", [1234]]);
  assert.deepEqual(await column(["1.234"], {}, { delimiter: ";" }), ["float", [1.234]]);
  assert.deepEqual((await csv('a,ids\n1.234,"1,2"')).a.toArray(), [1.234]);
  assert.deepEqual(await column(["Ann", "NA"]), ["string", ["Ann", null]]);
  assert.deepEqual(await column(["3/25/99"]), ["date", [utc("1999-03-25")]]);
  assert.deepEqual(
    notices.map((notice) => /decimal|nulls|dateOrder/.exec(notice)[0]),
    ["decimal", "decimal", "decimal", "decimal", "nulls", "dateOrder"],
  );
});

test("cells of JSON nest", async () => {
  const frame = await csv(
    'name,info,kids\nAlice,"{""age"":23,""height"":175.5}","[{""id"":9007199254740993}]"\nBob,,[]',
  );
  assert.equal(types(frame), "name: string; info: group?; age: int; height: float; kids: frame; id: bigint");
  assert.deepEqual(frame.toObjects(), [
    { name: "Alice", info: { age: 23, height: 175.5 }, kids: [{ id: 9007199254740993n }] },
    { name: "Bob", info: null, kids: [] },
  ]);
});
