import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { dataFrameOf, readExcel, toDataFrame } from "typeframe";
import { z } from "zod";
import { assertSameFrame, frames, fuzz, leaves, mixed, noticed, types } from "./support.mjs";
import { bytesOf, objects, parts, path, workbook } from "./workbooks.mjs";

/** A sheet cannot tell a null group from a group of nulls. */
function withoutNullGroups(row, columns) {
  const cell = ({ name, type, columns: inner }) =>
    type === "group" ? withoutNullGroups(row?.[name], inner) : (row?.[name] ?? null);
  return Object.fromEntries(columns.map((column) => [column.name, cell(column)]));
}

test("any frame comes back with its values", async () => {
  const property = fc.asyncProperty(frames([...Object.values(leaves), mixed]), async (df) => {
    const expected = df.toObjects().map((row) => withoutNullGroups(row, df.schema().columns));
    assert.deepEqual(await objects(await bytesOf(df)), expected);
  });
  await fc.assert(property, { seed: 4, numRuns: 60, endOnFailure: true });
});

test("rows of nulls, control characters and types survive", async () => {
  const df = dataFrameOf({
    s: [null, "\r\0_x0041_\ud83d", "", "NA", null],
    n: [null, 1n, 2n, null, null],
    day: [null, new Date(0), null, null, null],
  });
  assertSameFrame(await readExcel(await bytesOf(df)), df);
  assert.deepEqual((await readExcel(await bytesOf(df.head(0)))).columnNames(), ["s", "n", "day"]);
});

test("the header is found under titles, notes and gaps", async () => {
  const table = [["a", "b", "c", "d"], [1, 2, 3, 4], [], [5, 6, 7, 8]];
  const expected = [
    { a: 1, b: 2, c: 3, d: 4 },
    { a: 5, b: 6, c: 7, d: 8 },
  ];
  for (const above of [
    [],
    [[], []],
    [["Title"]],
    [["Title"], ["Subtitle"], []],
    [["Made:", 2024], ["By:", "us"], []],
    [[null, "Centred"], []],
  ]) {
    const [rows, told] = await noticed(() => objects(workbook([...above, ...table])));
    assert.deepEqual(rows, expected);
    assert.equal(/took row/.test(told), above.flat().length > 0);
  }
  assert.deepEqual(await objects(workbook([["Title"], ...table], "A1:D1")), expected);
  assert.deepEqual(
    await objects(
      workbook(
        [["Title"], ...table.map((row) => [null, ...row]).with(0, [])].toSpliced(2, 0, [null, ...table[0]]),
      ),
    ),
    expected,
  );
  assert.deepEqual(
    await objects(
      workbook([
        [null, "x"],
        ["a", "b"],
      ]),
    ),
    [{ column1: "a", x: "b" }],
  );
  assert.deepEqual(await objects(workbook([["x"], [1, 2]])), [{ x: 1, column2: 2 }]);
  assert.deepEqual(
    await objects(
      workbook([
        [" a ", "a", 2024],
        [1, 2, 3],
      ]),
    ),
    [{ a: 1, a1: 2, 2024: 3 }],
  );
});

test("merged headers are groups, and merged labels hold for each row", async () => {
  const years = [
    [null, "sales", null],
    ["city", 2023, 2024],
    ["Rome", 1, 2],
    [null, 3, null],
  ];
  assert.deepEqual(await objects(workbook(years, "B1:C1", "A3:A4", "C3:C4")), [
    { city: "Rome", sales: { 2023: 1, 2024: 2 } },
    { city: "Rome", sales: { 2023: 3, 2024: null } },
  ]);
  assert.deepEqual(
    await objects(
      workbook(
        [
          ["id", "size", null],
          [1, 2, 3],
        ],
        "B1:C1",
      ),
    ),
    [{ id: 1, size: 2, size1: 3 }],
  );
});

test("options override each guess", async () => {
  const bytes = workbook([["Title"], ["a", "b"], [1, "tbd"], [3, 4]]);
  assert.deepEqual((await objects(bytes, { skip: 0 }))[0], { Title: "a", column2: "b" });
  assert.deepEqual(await objects(bytes, { range: "A2:A3" }), [{ a: 1 }]);
  assert.deepEqual(await objects(bytes, { skip: 3, header: false }), [{ column1: 3, column2: 4 }]);
  assert.deepEqual(await objects(bytes, { skip: 3, header: ["x", "y"] }), [{ x: 3, y: 4 }]);
  assert.deepEqual(await objects(bytes, { skip: 1, headerRows: 2 }), [{ a: { 1: 3 }, b: { tbd: 4 } }]);
  assert.equal(types(await readExcel(bytes, { nulls: ["tbd"] })), "a: int\nb: int?");
  assert.match(
    (await noticed(() => readExcel(bytes)))[1],
    /column b holds mixed values: "tbd", and 4 in row 1/,
  );
  await assert.rejects(readExcel(bytes, { sheet: "sheet2" }), /has no sheet "sheet2". Did you mean "Sheet1"/);
  await assert.rejects(readExcel(bytes, { range: "2:3" }), /range must be like/);
});

test("cells give their stored values", async () => {
  const row = [
    { xml: "><f>1+1</f><v>2</v>" },
    { xml: "><v>1234567890123456789</v>" },
    { xml: 's="2"><v>59</v>' },
    { xml: 't="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>とうきょう</t></rPh></is>' },
    "NA",
  ];
  assert.deepEqual(await objects(workbook([["sum", "id", "day", "city", "country"], row])), [
    { sum: 2, id: 1234567890123456789n, day: new Date("1900-02-28"), city: "東京", country: "NA" },
  ]);
});

test("numbers and dates that were typed as text are parsed, with a notice", async () => {
  const bytes = workbook([
    ["code", "n", "price", "day"],
    ["007", "1", 2.5, "14.03.2024"],
    ["8", "2", "1,234.5", "01.12.2023"],
    ["Total", "3", 1237, null],
  ]);
  const [rows, told] = await noticed(() => objects(bytes));
  assert.deepEqual(rows.slice(0, 2), [
    { code: "007", n: 1, price: 2.5, day: new Date("2024-03-14") },
    { code: "8", n: 2, price: 1234.5, day: new Date("2023-12-01") },
  ]);
  assert.match(told, /row 4 looks like a total[^]*column n has text cells that were read as int/);
  assert.deepEqual((await objects(bytes, { parseText: false }))[1], {
    code: "8",
    n: "2",
    price: "1,234.5",
    day: "01.12.2023",
  });
  assert.deepEqual(
    await objects(workbook([["rate"], ["1.50"]]), { schema: z.object({ rate: z.string() }) }),
    [{ rate: "1.50" }],
  );
});

test("what is not a whole workbook is named", async () => {
  const bytes = workbook([["a"], [1]]);
  await assert.rejects(readExcel(bytes.subarray(0, bytes.length - 30)), /is cut off/);
  await assert.rejects(readExcel(Buffer.from("a,b\n1,2")), /is not an Excel workbook/);
  await assert.rejects(
    readExcel(zipSync({ "a.csv": strToU8("a") })),
    /is a zip archive, but not an Excel workbook/,
  );
  await assert.rejects(readExcel(zipSync({ "content.xml": strToU8("") })), /OpenDocument/);
  await assert.rejects(readExcel(workbook([])), /has no cells in the sheet "Sheet1"/);
  await assert.rejects(readExcel(workbook([["a".repeat(9000)]]), { maxBytes: 5000 }), /unpacks to more than/);
});

test("a few cells that span a huge table are refused", async () => {
  const rows = Array.from({ length: 300 }, () => [1]).with(0, [1, 1, 1, 1, 1, 1]);
  await assert.rejects(readExcel(workbook(rows), { maxBytes: 14_000 }), /unpacks to more than/);
  assert.equal((await readExcel(workbook(rows), { maxBytes: 14_400 })).rowCount, 299);
});

test("what Excel cannot hold is refused", async () => {
  await assert.rejects(
    dataFrameOf({ s: ["x".repeat(32_768)] }).writeExcel(path),
    /column s holds a text of 32,768 characters/,
  );
  await assert.rejects(dataFrameOf({ n: new Array(2 ** 20).fill(1) }).writeExcel(path), /1,048,577 rows/);
  await assert.rejects(dataFrameOf({ n: [1] }).writeExcel(path, { sheet: "a/b" }), /cannot be named "a\/b"/);
});

test("damage to the archive never changes a value", async () => {
  const df = toDataFrame([{ a: 1.5, g: { b: "text", c: new Date(0) } }]);
  await fuzz(
    await bytesOf(df),
    async (bytes) => {
      const read = await readExcel(bytes);
      assertSameFrame(read, df);
      return read;
    },
    300,
  );
});

test("damage to a sheet's XML gives an error or a sound frame", async () => {
  const name = "xl/worksheets/sheet1.xml";
  const sheet = unzipSync(
    workbook(
      [["t"], ["a", "g", null], [null, "b", "c"], [1, "x", { xml: 's="2"><v>9</v>' }]],
      "B2:C2",
      "A2:A3",
    ),
  )[name];
  await fuzz(sheet, (xml) => readExcel(zipSync({ ...parts, [name]: xml }, { level: 0 })), 200);
});
