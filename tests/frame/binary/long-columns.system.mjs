// Columns of many pages and many distinct values, written by DuckDB, which also says what they hold.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { read } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { folder } from "./support.mjs";

const db = await openDuckDB();
after(() => db.close());

const draw = (salt, count) => `(hash(i, ${salt}) % ${count})::int`;
const NULLS = { few: `${draw(1, 20)} = 0`, most: `${draw(2, 20)} > 0`, runs: "i // 1001 % 2 = 0" };
const VALUES = {
  int: draw(3, 2 ** 30),
  smallInt: draw(4, 100),
  float: `${draw(5, 2 ** 30)} / 8 + 0.0625`,
  smallFloat: `${draw(6, 100)} + 0.5::double`,
  label: `'k' || ${draw(7, 50)}`,
  // Both sides of the length up to which a string is its own key.
  text: `repeat('é', ${draw(8, 4)} * 2 + 1) || ${draw(9, 10_000)}`,
};
const BYTES = `unhex(printf('%04x', ${draw(10, 6000)}) || ['', 'fd', 'fe', 'ff', 'fffd', 'ffff'][${draw(11, 6)} + 1])`;

async function assertReads(values, name, options = "") {
  const columns = Object.entries(values).flatMap(([kind, value]) =>
    Object.entries(NULLS).map(
      ([nulls, isNull]) => `case when not ${isNull} then ${value} end as ${kind}_${nulls}`,
    ),
  );
  const path = join(folder, name);
  await db.query(`create or replace table t as select i::int as i, ${columns} from range(70001) r(i)`);
  await db.query(`copy t to '${path}' ${options}`);
  const [df, wanted] = [await read(path), await db.query("from t")];
  assert.deepEqual(df.columnNames(), Object.keys(wanted[0]));
  const plain = (cell) => (cell instanceof Uint8Array ? Buffer.from(cell).toString("hex") : cell);
  for (const column of df.columnNames()) {
    const cells = df.col(column).toArray().map(plain);
    const wrong = wanted.findIndex((row, i) => plain(row[column]) !== cells[i]);
    assert.deepEqual([column, cells.length, wrong], [column, wanted.length, -1]);
    const distinct = new Set(cells.filter((cell) => cell !== null));
    assert.equal(df.col(column).countDistinct(), distinct.size, column);
  }
}

test("CSV and JSON Lines", async () => {
  await assertReads(VALUES, "long.csv");
  await assertReads(VALUES, "long.jsonl");
});

for (const [pages, limit] of [
  ["plain", 1],
  ["dictionary", 100_000],
]) {
  test(`Parquet with ${pages} pages`, async () => {
    await assertReads(
      { ...VALUES, bytes: BYTES },
      "long.parquet",
      `(row_group_size 30000, dictionary_size_limit ${limit})`,
    );
  });
}
