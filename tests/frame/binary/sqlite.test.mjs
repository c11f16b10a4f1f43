import assert from "node:assert/strict";
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import sqlite from "node-sqlite3-wasm";
import { readSql } from "typeframe";
import { folder, noticed, types } from "./support.mjs";

const path = join(folder, "shop.db");
const database = new sqlite.Database(path);
database.exec(`create table items (id integer, name text, price real, photo blob, added text);
  insert into items values (9007199254740993, 'O''Neil', 1.5, x'00ff', '2024-01-02T00:00:00.000Z'), (2, null, 2, null, '2023-01-01')`);
database.close();

test("a query on a file or its bytes gives typed columns", async () => {
  for (const input of [path, readFileSync(path)]) {
    const df = await readSql(input, "select id, name, price, photo from items");
    assert.equal(types(df), "id: bigint\nname: string?\nprice: float\nphoto: object?");
    assert.deepEqual(df.toObjects(), [
      { id: 9007199254740993n, name: "O'Neil", price: 1.5, photo: Uint8Array.of(0, 255) },
      { id: 2n, name: null, price: 2, photo: null },
    ]);
  }
});

test("values are bound, and any name works", async () => {
  assert.equal(
    (
      await readSql(path, "select 1 from items where name = ? and added > ?", [
        "O'Neil",
        new Date("2024-01-01"),
      ])
    ).rowCount,
    1,
  );
  const [df, told] = await noticed(() =>
    readSql(path, 'select 1 as b, 2 as "1", 3 as __proto__, 4 as b where 0'),
  );
  assert.deepEqual(df.columnNames(), ["b", "1", "__proto__", "b1"]);
  assert.match(told, /column b stands twice/);
});

test("rows that are still in the write-ahead log are read, and no file is touched", async () => {
  const [open, live] = [join(folder, "open.db"), join(folder, "live")];
  const writer = new sqlite.Database(open);
  writer.exec(
    "pragma locking_mode = exclusive; pragma journal_mode = wal; create table t (x); insert into t values (7)",
  );
  mkdirSync(live);
  for (const side of ["", "-wal"]) copyFileSync(open + side, join(live, `db${side}`));
  writer.close();
  const contents = () => readdirSync(live).map((name) => [name, readFileSync(join(live, name))]);
  const before = contents();
  assert.deepEqual((await readSql(join(live, "db"), "select x from t")).toObjects(), [{ x: 7 }]);
  await assert.rejects(readSql(join(live, "db"), "delete from t"), /readonly/);
  assert.deepEqual(contents(), before);
});

test("mistakes are named", async () => {
  await assert.rejects(readSql(path, "select * from itemz"), /readSql: no such table: itemz, in ".*shop.db"/);
  await assert.rejects(readSql(path, "drop table items"), /readonly/);
  await assert.rejects(
    readSql(join(folder, "shops.db"), "select 1"),
    /there is no file .* Did you mean "shop.db"/,
  );
  await assert.rejects(readSql(Buffer.from("a,b"), "select 1"), /is not a SQLite database/);
  await assert.rejects(readSql(readFileSync(path).subarray(0, 5000), "select 1"), /is cut off/);
  await assert.rejects(readSql(path, "select ?", [undefined]), /value 1 is undefined/);
  await assert.rejects(
    readSql("postgres://localhost/db", "select 1"),
    /takes a PostgreSQL client, not an address/,
  );
});
