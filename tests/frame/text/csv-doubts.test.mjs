// Files that can be read in two ways: the likelier one is taken, and a notice names the option for the other.
import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, read } from "typeframe";
import { z } from "zod";
import { column, csv, inFolder, notices, types } from "./support.mjs";

const objects = async (text, options) => (await csv(text, options)).toObjects();

test("a list is no number beside a column that shows the other decimal mark", async () => {
  for (const text of [
    'picks,score\n1,0.5\n"2,3",1.25',
    "picks;score\n1;0.5\n2,3;1.25",
    "picks\tscore\n1\t0.5\n2,3\t1",
  ]) {
    assert.deepEqual((await csv(text)).picks.toArray(), ["1", "2,3"]);
    assert.deepEqual((await csv(text, { columns: ["picks"] })).picks.toArray(), ["1", "2,3"]);
    assert.deepEqual((await csv(text, { types: { picks: "float" } })).picks.toArray(), [1, 2.3]);
  }
  assert.equal(types(await csv('picks,score\n"01,02",0.5')), "picks: string; score: float");
  assert.equal(types(await csv("price;lat\n7,05;52.5\n2,3;1.25")), "price: float; lat: float");
  assert.equal(types(await csv("v,score\n1.100.200,0.5")), "v: string; score: float");
  assert.equal(types(await csv("picks;price\n1,200,300;7,05")), "picks: string; price: float");
});

test("the list and the decimal point may each come late in a large file", async () => {
  const many = (line) => Array.from({ length: 40_000 }, (_, i) => line(i)).join("\n");
  for (const body of [
    `${many((i) => `${i};1.5`)}\n2,3;1`,
    `${many((i) => `${i},3;${i}`)}\n2,3;0.5`,
    `${many((i) => `${i};${i}`)}\n2,3;0.5`,
  ]) {
    const frame = await csv(`picks;score\n${body}`);
    assert.deepEqual([types(frame), frame.row(-1).picks], ["picks: string; score: float", "2,3"]);
  }
});

test("addresses and codes stay text, and show no decimal mark", async () => {
  for (const [cells, name] of [
    [["10.120.130.140", "8.100.200.255"]],
    [["101", "101,102", "102,103,104"]],
    [["123 456 789"], "account_no"],
    [["1.200.300"], "appVersion"],
  ])
    assert.deepEqual(await column(cells, {}, { name }), ["string", cells]);
  assert.deepEqual(await column(["1.400.000.000", "1.100.200.100"]), ["int", [1_400_000_000, 1_100_200_100]]);
  assert.deepEqual(await column(["46,125", "24,5"], {}, { name: "version" }), ["float", [46.125, 24.5]]);
  assert.equal((await objects("ip\tx\n192.168.100.200\t1.234"))[0].x, 1.234);
});

test("parse lets columns settle each other's mark, and joins its notices", () => {
  const parsed = dataFrameOf({ a: ["1", "2,3"], b: ["4,5", "6"], score: ["0.5", "1"] }).parse();
  assert.deepEqual(parsed.row(1), { a: "2,3", b: "6", score: 1 });
  assert.deepEqual(
    notices.map((notice) => /^parse: column "a".*Likewise for column "b"\.$/.test(notice)),
    [true],
  );
  assert.deepEqual(
    dataFrameOf({ n: ["1.500"], price: ["1.234,5"] })
      .parse()
      .row(0),
    { n: 1500, price: 1234.5 },
  );
});

test("text that looks like numbers in either mark reads back as text", async () => {
  await dataFrameOf({ x: [1.5, null] }).write(inFolder("a.csv"), { decimal: "," });
  assert.deepEqual((await read(inFolder("a.csv"))).x.toArray(), [1.5, null]);
  const frame = dataFrameOf({ picks: ["1", "2,3"], version: ["1.5", "2.5"], x: [2.5, 1] });
  for (const decimal of [".", ","]) {
    await frame.write(inFolder("a.csv"), { decimal });
    assert.deepEqual((await read(inFolder("a.csv"))).toObjects(), frame.toObjects());
  }
});

test("years, dates and numbers can be the header under a title", async () => {
  for (const title of ["Output by year,,,", "Output,,,", "Output", "Output\n"]) {
    for (const header of [
      ",2021,2022,2023",
      "land,2021,2022,2023",
      ",2024-01-31,2024-02-29,2024-03-31",
      ",10,20,30",
    ]) {
      const frame = await csv(`${title}\n${header}\nPeru,1.5,2.5,3.5\nMali,4,5,6\n`);
      assert.deepEqual(
        [frame.rowCount, frame.columnNames().slice(1)],
        [2, header.split(",").slice(1)],
        title + header,
      );
    }
  }
  assert.deepEqual(await objects("Output,\n,1850\nPeru,1"), [{ column1: "Peru", 1850: 1 }]);
  assert.equal((await csv("a,,\n2020,2021,2022\n2021,2022,2023")).rowCount, 2);
});

const TWO_ROWS = {
  "id,Likes,,town\n,tea,jam,\n1,a,b,Oslo": { id: 1, Likes: { tea: "a", jam: "b" }, town: "Oslo" },
  "id,Age,Likes,\n,Response,tea,jam\n11,old,y,": {
    id: 11,
    Age: { Response: "old" },
    Likes: { tea: "y", jam: null },
  },
  "id,Rate,,\n,1,2,3\n7,a,b,c": { id: 7, Rate: { 1: "a", 2: "b", 3: "c" } },
  "id,Rank these,,,\n,tea,jam,ham,egg\n1,1,2,3,4": {
    id: 1,
    "Rank these": { tea: 1, jam: 2, ham: 3, egg: 4 },
  },
  "Survey\n\nid,name,Rank,\n,,tea,jam\n1,Ann,2,3": { id: 1, name: "Ann", Rank: { tea: 2, jam: 3 } },
  "id,Likes,,\n,tea,jam,ham\nAnn,a,b,c": { id: "Ann", Likes: { tea: "a", jam: "b", ham: "c" } },
  ",Sales,,Costs,\ncity,2023,2024,2023,2024\nRome,1,2,3,4": {
    city: "Rome",
    Sales: { 2023: 1, 2024: 2 },
    Costs: { 2023: 3, 2024: 4 },
  },
  ",A,A,B\n,x,y,x\nkey,,,\nk,1,2,3": { key: "k", A: { x: 1, y: 2 }, B: { x: 3 } },
  "top,A,A\nsub,x,y\nkey,,\nk,1,2": { key: "k", A: { x: 1, y: 2 } },
  ",A,A,A\n,p,p,q\n,x,y,x\nk,1,2,3": { column1: "k", A: { p: { x: 1, y: 2 }, q: { x: 3 } } },
};
for (const [text, row] of Object.entries(TWO_ROWS)) {
  test(`the header of ${JSON.stringify(text)} makes groups`, async () => {
    assert.deepEqual(await objects(text), [row]);
    assert.match(notices.join(), /rows as the header.*headerRows/);
  });
}

test("gaps and repeats in a header of one row cost no data", async () => {
  for (const text of [
    "a,b,\nu,x,y\n1,p,q",
    ",,Title,,\na,b,c,d,e\n1,2,3,4,5\n6,7,8,9,0",
    "Bank,,Account 12,\na,b,c,d\n1,2,3,4\n5,6,7,8",
    "n,n,m\nx,y,z\nu,v,w",
    "a,b,,\n1,2,3,4\n5,6,7,8",
    "a,b,,c\nx,y,z,1\nu,v,w,2",
    "Made:,today,,\na,b,c,d\n1,2,3,4\n5,6,7,8",
  ])
    assert.equal((await csv(text)).rowCount, 2, text);
  assert.doesNotMatch(notices.join(), /headerRows/);
});

test("options and schemas reach into a header of two rows", async () => {
  const text = "id,Rank,,\n,tea,jam,ham\n1,2,3,4";
  assert.deepEqual(await objects(text, { columns: ["Rank.ham", "id", "tea"], types: { tea: "string" } }), [
    { id: 1, Rank: { tea: "2", ham: 4 } },
  ]);
  assert.deepEqual(
    await objects(text.replace(",2,", ",2.0,"), {
      schema: z.object({ Rank: z.object({ tea: z.string() }) }),
    }),
    [{ Rank: { tea: "2.0" } }],
  );
  assert.equal((await csv(text, { skip: 0, headerRows: 1 })).rowCount, 2);
  assert.deepEqual(await objects("Who,,\na,b,c\n1,2,3", { headerRows: 2 }), [{ Who: { a: 1, b: 2, c: 3 } }]);
});

const SALES = "name,units,price\nKettle,12,1.5\nTable,30,2.25\nLamp,,4\n";
const TOLD = [
  ['city,pop\n"Akron, OH","24702"\n"Erie, PA","956"', /column "pop" stays text.*quotes.*types/],
  ['day,n\n"2024-03-25",1', /column "day" stays text.*as date/],
  ...["Total,42,7.75", "Summe:,,1", ",42,7.75", "All shops,42,", "TOTAL,42,7.75\nSource: us,,"].map((row) => [
    SALES + row,
    /looks like a total.*skipFooter/,
  ]),
  ...[
    "27 Feb 2022,Cafe,7.80",
    "Ann,true",
    "Ann,1990",
    "Ann,$5\nBo,$6",
    "Ann,1990\nBo,1985",
    "03/04/2024,x\n05/06/2024,y",
  ].map((text) => [text, /looks like data.*header: false/]),
];
for (const [text, notice] of TOLD) {
  test(`${JSON.stringify(text.slice(-40))} gets a notice`, async () => {
    await csv(text);
    assert.match(notices[0], notice);
  });
}

test("ordinary files get none", async () => {
  for (const text of [
    `${SALES}Total Recall,3,1`,
    `${SALES},3,1`,
    "a,b",
    "land,2021,2022",
    "land,1/22/20,1/23/20\nPeru,1,2",
  ])
    await csv(text);
  assert.deepEqual(notices, []);
});

test("notices on the whole file come first, and like ones are joined", async () => {
  const names = Array.from({ length: 12 }, (_, c) => `c${c}`);
  const row = (town) => `${town},${names.map((_, c) => `${c}%`)}\n`;
  await csv(Buffer.from(`Report\ntown,${names}\n${row("Köln")}${",".repeat(12)}\n${row("Bonn")}`, "latin1"));
  assert.deepEqual(
    notices.map((notice) => /1252|title|left out|has a unit/.exec(notice)[0]),
    ["1252", "title", "left out", "has a unit"],
  );
  assert.match(notices[3], /"c0".*Likewise for columns "c1", .*"c11"\.$/);
});
