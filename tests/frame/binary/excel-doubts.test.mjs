// Workbooks whose header, text or marks could be misread, and ours after an edit or damage.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { dataFrameOf, readExcel, toDataFrame, TypeframeError } from "typeframe";
import { noticed } from "./support.mjs";
import { bytesOf, objects, workbook } from "./workbooks.mjs";

const SHEET = "xl/worksheets/sheet1.xml";

/** The workbook with some parts changed, each by a function of its text. */
function edited(bytes, edits) {
  const parts = unzipSync(bytes);
  for (const [name, edit] of Object.entries(edits)) {
    const before = strFromU8(parts[name] ?? new Uint8Array());
    assert.notEqual(edit(before), before);
    parts[name] = strToU8(edit(before));
  }
  return zipSync(parts);
}
const inBook = (from, to) => ({ "xl/workbook.xml": (xml) => xml.replace(from, to) });

test("a merged header over data takes no row of it", async () => {
  for (const [town, next] of [
    ["Oslo", "Rome"],
    [2000, 350],
    ["n/a", 3],
  ]) {
    const rows = await objects(
      workbook(
        [
          ["Name", null, "Town"],
          ["Ann", "Lee", town],
          ["Bo", "Ray", next],
        ],
        "A1:B1",
      ),
    );
    assert.deepEqual(
      rows.map(({ Name, Name1 }) => Name + Name1),
      ["AnnLee", "BoRay"],
    );
  }
  assert.equal(
    (
      await objects(
        workbook(
          [
            ["size", null],
            [1, 2],
            [3, 4],
          ],
          "A1:B1",
        ),
      )
    ).length,
    2,
  );
});

test("a header of two rows gets a notice, with merged cells or without", async () => {
  for (const merges of [["B1:C1"], []]) {
    const bytes = workbook(
      [
        ["id", "Rank", null],
        [null, "tea", "jam"],
        [1, 2, 3],
      ],
      ...merges,
    );
    const [rows, told] = await noticed(() => objects(bytes));
    assert.deepEqual(rows, [{ id: 1, Rank: { tea: 2, jam: 3 } }]);
    assert.match(told, /took rows 1 to 2 as the header.*headerRows/);
    assert.deepEqual(await noticed(() => objects(bytes, { headerRows: 2 })), [rows, ""]);
  }
});

test("years are the header under a title, and data in its place gets a notice", async () => {
  for (const gap of [[], [[]]]) {
    const rows = await objects(workbook([["Output"], ...gap, [null, 2021, 2022], ["Peru", 1, 2]]));
    assert.deepEqual(rows, [{ column1: "Peru", 2021: 1, 2022: 2 }]);
  }
  for (const rows of [
    [["Cafe", 7.8]],
    [
      ["Cafe", 7.8],
      ["Bar", 2],
    ],
  ])
    assert.match((await noticed(() => objects(workbook(rows))))[1], /looks like data.*header: false/);
});

test("text cells in other columns settle the decimal mark", async () => {
  const german = workbook([
    ["units", "price"],
    [12, "1.234,5"],
    ["1.500", "19,99"],
  ]);
  assert.deepEqual(await objects(german), [
    { units: 12, price: 1234.5 },
    { units: 1500, price: 19.99 },
  ]);
  assert.deepEqual(
    await objects(
      workbook([
        ["picks", "score"],
        ["2,3", "0.5"],
      ]),
    ),
    [{ picks: "2,3", score: 0.5 }],
  );
  assert.match(
    (await noticed(() => objects(workbook([["units"], [12], ["1.500"]]))))[1],
    /as 1.500, not 1500.*decimal/,
  );
});

test("an old macro module is no missing sheet", async () => {
  const module = inBook(
    "</sheets>",
    '<sheet name="Module1" sheetId="2" state="veryHidden" r:id=""/></sheets>',
  );
  assert.deepEqual(await objects(edited(workbook([["a"], [1]]), module)), [{ a: 1 }]);
  await assert.rejects(
    objects(edited(workbook([["a"], [1]]), inBook("rId1", "rId9"))),
    /sheet Sheet1 is missing/,
  );
});

test("a formula's 0 is null only in a workbook that asks to be calculated", async () => {
  const bytes = workbook([
    ["a", "b", "c"],
    [0, { xml: "><f>A2+1</f><v>0</v>" }, { xml: "><f>2</f><v>2</v>" }],
  ]);
  assert.deepEqual(await objects(bytes), [{ a: 0, b: 0, c: 2 }]);
  const [rows, told] = await noticed(() =>
    objects(edited(bytes, inBook("</sheets>", '</sheets><calcPr fullCalcOnLoad="1"/>'))),
  );
  assert.deepEqual(rows, [{ a: 0, b: null, c: 2 }]);
  assert.match(told, /never calculated are null: in B2\./);
});

test("an edited cell of ours gives what it holds, whatever its style marked", async () => {
  const shared = {
    "xl/sharedStrings.xml": () => "<sst><si><t>x</t></si><si><t>y</t></si><si><t>n/a</t></si></sst>",
    "xl/_rels/workbook.xml.rels": (xml) =>
      xml.replace("</Rel", '<Relationship Id="s" Type="a/sharedStrings" Target="sharedStrings.xml"/></Rel'),
  };
  const EDITS = {
    't="s"><v>2</v>': "n/a",
    "><v>2.5</v>": 2.5,
    't="b"><v>1</v>': true,
    't="str"><v>007</v>': "007",
    't="str"><v>[x</v>': "[x",
  };
  for (const value of [2n ** 62n, 7n, NaN, new Date("1815-12-10"), [1]]) {
    const bytes = await bytesOf(dataFrameOf({ x: [value, value] }));
    for (const [content, expected] of Object.entries(EDITS)) {
      const edit = (xml) => xml.replace(/(<c r="A3" s="\d").*?<\/c>/, `$1 ${content}</c>`);
      assert.deepEqual(await objects(edited(bytes, { ...shared, [SHEET]: edit })), [
        { x: value },
        { x: expected },
      ]);
    }
  }
});

test("renumbered styles mark nothing", async () => {
  const dated = { "xl/styles.xml": (xml) => xml.replace('<xf numFmtId="1" ', '<xf numFmtId="14" ') };
  assert.deepEqual(await objects(edited(await bytesOf(dataFrameOf({ x: [25_569n] })), dated)), [
    { x: new Date(0) },
  ]);
});

test("our header is found after the frozen pane has moved, or a title was put above it", async () => {
  const rows = [
    { id: 2n ** 62n, g: { a: 1, b: "x" } },
    { id: 5n, g: { a: 2, b: "y" } },
  ];
  const bytes = await bytesOf(toDataFrame(rows));
  const freeze = (count) => (xml) => xml.replace('ySplit="2"', `ySplit="${count}"`);
  const titled = (xml) =>
    freeze(3)(xml)
      .replace(/(?<=[":][A-C]|<row r=")\d/g, (row) => +row + 1)
      .replace("<sheetData>", '<sheetData><row r="1"><c r="A1" s="1" t="str"><v>Title</v></c></row>');
  for (const edit of [freeze(0), freeze(1), freeze(3), (xml) => xml.replace(/<pane.*?>/, ""), titled])
    assert.deepEqual(await objects(edited(bytes, { [SHEET]: edit })), rows);
});

test("a flipped bit in a workbook of ours gives an error or the same rows", async () => {
  const sheets = ["A", "B", "C"].map((name, k) => [
    name,
    toDataFrame([
      { n: 2n ** 62n, g: { k, at: new Date(k) } },
      { n: null, g: { k, at: null } },
    ]),
  ]);
  const bytes = await bytesOf(sheets[0][1], { sheet: "A", moreSheets: Object.fromEntries(sheets.slice(1)) });
  const directory = bytes.indexOf("PK\x01\x02");
  let [state, refused] = [14, 0];
  const random = (bound) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const runs = 600 * Number(process.env.RUNS ?? 1);
  for (let run = 0; run < runs; run++) {
    const copy = Buffer.from(bytes);
    // No checksum covers the directory of the archive, so it gets half of the flips.
    const from = run % 2 ? directory : 0;
    copy[from + random(bytes.length - from)] ^= 1 << random(8);
    const [sheet, frame] = sheets[run % 3];
    const read = await readExcel(copy, { sheet }).catch((error) =>
      assert.ok(error instanceof TypeframeError, error.stack),
    );
    if (read) assert.deepEqual(read.toObjects(), frame.toObjects());
    else refused++;
  }
  assert.ok(refused > runs / 5);
});
