import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { connect, scan, sql } from "typeframe";
import { temporaryFolder } from "../support/command.mjs";
import { interruptAtProgress, rowsOf, testContract } from "./contract.mjs";

const folder = temporaryFolder();
const open = () => connect(join(folder, "shop.duckdb"));
const series = (db, n) => db.query`select range + 1 as i from range(${n})`;

testContract(open, series);

test("a table is typed from the file's catalogue and statistics", async () => {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const path = join(folder, "theirs.db");
  const instance = await DuckDBInstance.create(path);
  const connection = await instance.connect();
  await connection.run(`create schema sales; create table sales.orders (id bigint primary key, wide bigint, key uuid, at_ timestamptz);
    insert into sales.orders values (1, 9007199254740993, '00112233-4455-6677-8899-aabbccddeeff', '2024-03-01 12:00:00+02')`);
  connection.closeSync();
  instance.closeSync();
  const db = await connect(path, { readOnly: true });
  assert.deepEqual(await db.tables(), ["sales.orders"]);
  const orders = await db.table("sales.orders");
  assert.equal(String(orders.schema()), "id: int\nwide: bigint?\nkey: string?\nat_: timestamp?");
  assert.deepEqual(await rowsOf(orders), [
    {
      id: 1,
      wide: 9007199254740993n,
      key: "00112233-4455-6677-8899-aabbccddeeff",
      at_: new Date("2024-03-01T10:00Z"),
    },
  ]);
  await assert.rejects(orders.saveAs("copy"), /read-only/);
  await db.close();
});

test("a mistyped path makes no database", async () => {
  await assert.rejects(connect(join(folder, "shop")), /connect: there is no file/);
  await assert.rejects(connect("postgres:/me:secret@host"), (error) => !error.stack.includes("secret"));
  await assert.rejects(connect("mysql://me:secret@127.0.0.1/x"), /knows no database called "mysql"/);
});

test("a long query shows progress, and an interrupt ends it", async () => {
  const db = await open();
  const endless = await db.query`select sum(hash(i) % 2) from ${await series(db, 1e13)}`;
  assert.equal(await interruptAtProgress((signal) => endless.collect({ signal })), "collect the query");
  await db.close();
});

test("scanned files are joined with a database's table and saved in it, without passing through memory", async () => {
  const path = join(folder, "ids.parquet");
  await sql`copy (select 1 as id, {rate: 0.12345678901234567891} as s) to ${path}`;
  const [db, other] = [await open(), await connect(":memory:")];
  const names = await (await db.query`select 1 as id, 'a' as name`).saveAs("names");
  await (await db.upload(await scan(path))).join(names, "id").saveAs("joined");
  assert.deepEqual(await rowsOf(db.table("joined")), [
    { id: 1, s: { rate: "0.12345678901234567891" }, name: "a" },
  ]);
  await assert.rejects(other.upload(names), /a lazy frame of another connection/);
  await db.close();
});
