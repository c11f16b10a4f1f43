import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { connect, read, scan, sql } from "typeframe";
import { temporaryFolder } from "../support/command.mjs";

const folder = temporaryFolder();

test("the memory limit can be set, and a larger sort spills to disk", async (t) => {
  const [path, sorted] = [join(folder, "large.parquet"), join(folder, "sorted.parquet")];
  await sql`copy (select (range * 7919) % 400000 as k, repeat('x', 400) || range as pad from range(400000)) to ${path} (row_group_size 10000)`;
  t.after(() => sql`reset memory_limit; reset threads`);
  await sql`set threads = 1`;
  const lazy = await scan(path, { memoryLimit: "100MiB" });
  assert.equal((await sql`select current_setting('memory_limit') as m`).m.get(0), "100.0 MiB");
  const db = await connect(":memory:");
  await (await db.query`select * from ${lazy} order by k`).write(sorted, { rowGroupSize: 10_000 });
  assert.ok((await read(sorted, { columns: ["k"] })).k.toArray().every((k, row) => k === row));
  assert.equal(await (await scan(sorted)).count(), 400_000);
});

test("collect refuses a result that outgrows the memory of its container", async (t) => {
  t.mock.method(process, "constrainedMemory", () => process.memoryUsage.rss() + 150 * 2 ** 20);
  const db = await connect(":memory:");
  const large = await db.query`select range from range(100000000)`;
  await assert.rejects(large.collect(), /collect: the result does not fit in memory.*\n.*write\(/);
});
