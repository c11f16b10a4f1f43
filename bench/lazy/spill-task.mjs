// One task of spill.mjs. It prints its time and the process's peak memory, and fails on a wrong answer.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { scan } from "typeframe";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";
import { MEASURES, ROWS_PER_GROUP, rowsFor } from "./spill.mjs";

const [task, folder, limit] = process.argv.slice(2);
const rows = rowsFor(Number(limit));
const open = (name) => scan(join(folder, name), { memoryLimit: `${limit}MB` });

/** Each keeps every column, and has a query that checks its file. */
const TASKS = {
  groupBy: {
    frame: async () => (await open("*.parquet")).groupBy("key").sumFor("id", ...MEASURES),
    // A group has the ids 4k to 4k + 3, twice.
    check: `count(*) = ${rows / ROWS_PER_GROUP} and bool_and(id = 32 * key + 12) from result`,
  },
  join: {
    frame: async () => (await open("a.parquet")).join(await open("b.parquet"), "id"),
    check: `count(*) = ${rows} and sum(id) = ${(rows * (rows - 1)) / 2} and bool_and(key = key1) from result`,
  },
  sort: {
    frame: async () => (await open("*.parquet")).sortBy("id"),
    check: `count(*) = ${2 * rows} and bool_and(id = file_row_number // 2) from result`,
  },
};

const scratch = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
try {
  const [file, start] = [join(scratch, "result.parquet"), performance.now()];
  await (await TASKS[task].frame()).write(file);
  const figures = {
    seconds: (performance.now() - start) / 1000,
    peak: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
  const sql = `with result as (from read_parquet(${quoted(file)}, file_row_number = true)) select ${TASKS[task].check}`;
  assert.deepEqual(await withDuckDb(async (db) => (await db.runAndReadAll(sql)).getRows()), [[true]], sql);
  console.log(JSON.stringify(figures));
} finally {
  rmSync(scratch, { recursive: true });
}
