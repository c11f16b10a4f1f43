import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { read } from "typeframe";
import { assertLikeDuckDb } from "./judge.mjs";

const shared = (name) => fileURLToPath(new URL(`../../../../shared/data/${name}`, import.meta.url));

test("titanic.csv has the cells that DuckDB finds, and the figures that pandas does", async () => {
  const frame = await assertLikeDuckDb(shared("titanic.csv"), { settings: ", delim = ';'", decimal: "," });
  const rows = frame.toObjects();
  assert.deepEqual(
    [frame.rowCount, frame.columnNames().length, frame.age.nullCount, frame.age.median()],
    [1309, 14, 263, 28],
  );
  assert.equal(frame.fare.sum().toFixed(4), "43550.4869");
  const young = rows.filter((row) => row.survived === 1 && row.age >= 10 && row.age <= 20);
  assert.equal(young.filter((row) => row.homedest?.endsWith("NY")).length, 15);
});

test("a byte-order mark, semicolons and decimal commas", async () => {
  const frame = await assertLikeDuckDb(shared("with-bom.csv"), { settings: ", delim = ';'", decimal: "," });
  assert.deepEqual(frame.row(0), { Column1: 0.25, Column2: 18 });
});

test("the French file and the UTF-16 one hold the same table", async () => {
  const settings = ", delim = ';', nullstr = ['', 'null', 'N/A'], allow_quoted_nulls = false";
  const french = await assertLikeDuckDb(shared("testCSVwithFrenchLocale.csv"), { settings, decimal: "," });
  assert.deepEqual(french.getColumn("number").toArray(), [599.213, 214.211, 412.214, 1.01, 0]);
  assert.deepEqual(french.getColumn("double").toArray(), [1203, null, 20, 2414, Infinity]);
  const wide = await read(shared("testCSV-utf-16-le-bom.csv"));
  // One file has "" in this column where the other has nothing.
  assert.deepEqual(wide.remove("duplicate").toObjects(), french.remove("duplicate").toObjects());
});
