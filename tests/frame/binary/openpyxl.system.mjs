import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dataFrameOf, read, toDataFrame } from "typeframe";
import { folder, noticed, python, root } from "./support.mjs";

process.env.TZ = "America/Los_Angeles";
python("openpyxl_judge.py", "make", folder);

for (const name of ["plain", "1904", "iso"]) {
  test(`openpyxl's ${name} workbook reads with no options`, async () => {
    const [df, told] = await noticed(() => read(join(folder, `${name}.xlsx`)));
    assert.deepEqual(df.toObjects(), [
      {
        name: "Zoë <Ng>",
        born: { day: new Date("1990-02-28"), at: new Date("1990-02-28T23:59:59.123Z") },
        zip: "02134",
        shift: { starts: "08:30:00", lasts: 93_600_000 },
        paid: true,
      },
      {
        name: "007",
        born: { day: new Date("2024-12-31"), at: null },
        zip: "90210",
        shift: { starts: "00:00:01", lasts: 60_000 },
        paid: null,
      },
    ]);
    assert.match(
      told,
      /read the sheet "People".*"Old", "Cover", "People", "Sums"\n.*took row 3 as the header/,
    );
  });
}

test("errors, and formulas that have no value yet, are null with a notice", async () => {
  const [df, told] = await noticed(() => read(join(folder, "plain.xlsx"), { sheet: "Sums" }));
  assert.deepEqual(df.toObjects(), [
    { x: 1.5, y: null },
    { x: 2, y: null },
  ]);
  assert.match(told, /#DIV\/0! in B3.*\n.*never calculated are null: in B2/);
});

test("the public workbooks read as openpyxl reads them", async () => {
  const data = join(root, "../shared/data");
  const paths = readdirSync(data)
    .filter((name) => name.endsWith(".xlsx"))
    .map((name) => join(data, name));
  assert.ok(paths.length >= 2);
  for (const [k, book] of python("openpyxl_judge.py", "dump", ...paths).entries()) {
    const [header, ...rows] = Object.values(book)[0].rows.slice(paths[k].includes("custom_header") ? 1 : 0);
    const cell = (value) => (value?.date ? new Date(value.date) : value);
    assert.deepEqual(
      (await read(paths[k])).toObjects(),
      rows.map((row) => Object.fromEntries(header.map((name, c) => [name, cell(row[c])]))),
    );
  }
});

test("openpyxl reads what we write, and finds no formula", async () => {
  const path = join(folder, "ours.xlsx");
  await toDataFrame([
    {
      "=name": "=1+1",
      info: { day: new Date("2024-02-29"), at: new Date("2024-02-29T12:00:00.250Z") },
      n: 0.1,
      id: 2n ** 62n,
      tags: ["a"],
      ok: true,
    },
    {
      "=name": " <a&b>\n🙂",
      info: { day: new Date("1815-12-10"), at: null },
      n: NaN,
      id: 7n,
      tags: [],
      ok: null,
    },
  ]).write(path, { sheet: "R&D", moreSheets: { Other: dataFrameOf({ x: [1] }) } });
  assert.deepEqual(python("openpyxl_judge.py", "dump", path)[0], {
    "R&D": {
      rows: [
        ["=name", "info", null, "n", "id", "tags", "ok"],
        [null, "day", "at", null, null, null, null],
        [
          "=1+1",
          { date: "2024-02-29T00:00:00.000Z" },
          { date: "2024-02-29T12:00:00.250Z" },
          0.1,
          "4611686018427387904",
          '["a"]',
          true,
        ],
        [" <a&b>\n🙂", "1815-12-10T00:00:00.000Z", null, "NaN", 7, "[]", null],
      ],
      merges: ["A1:A2", "B1:C1", "D1:D2", "E1:E2", "F1:F2", "G1:G2"],
    },
    Other: { rows: [["x"], [1]], merges: [] },
  });
});
