import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { read } from "typeframe";
import { folder, noticed, python } from "./support.mjs";

python("excel_writers.py", folder);

for (const mode of ["auto", "manual"]) {
  test(`the zeros that XlsxWriter stores for formulas are null, in ${mode} mode`, async () => {
    const [df, told] = await noticed(() => read(join(folder, `formulas-${mode}.xlsx`)));
    assert.deepEqual(df.toObjects(), [
      { x: 0, twice: null, given: 1, array: null },
      { x: 4, twice: null, given: 5, array: null },
    ]);
    assert.match(told, /never calculated are null: in B2 and 3 more/);
  });
}

const names = readdirSync(folder).filter((name) => name.startsWith("levels"));
assert.equal(names.length, 15);
for (const name of names) {
  test(`pandas' header of two levels gives no extra row: ${name}`, async () => {
    const [df, told] = await noticed(() => read(join(folder, name)));
    const cells = name.includes("numbers") ? [1, 2, 3, 4, 5, 6] : [..."abcdef"];
    assert.deepEqual(
      df.select("A", "B").toObjects(),
      [0, 3].map((k) => ({ A: { x: cells[k], y: cells[k + 1] }, B: { x: cells[k + 2] } })),
    );
    if (name.includes("key")) assert.deepEqual(df.key.toArray(), ["p", "q"]);
    assert.match(told, /as the header.*headerRows/);
  });
}
