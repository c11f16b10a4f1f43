// A group-by, a join and a sort over Parquet that is four times DuckDB's memory limit, each in a process of its own.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { cachedFolder } from "../harness/cache.mjs";
import { quoted, withDuckDb } from "../harness/duckdb.mjs";

export const MEASURES = Array.from({ length: 10 }, (_, i) => `m${i}`);
export const ROWS_PER_GROUP = 4;
const FILES = ["a.parquet", "b.parquet"];

/** Rows in each file. Its measures are random doubles, which do not compress. */
export const rowsFor = (limit) =>
  Math.ceil((4 * limit * 1e6) / FILES.length / (8 * MEASURES.length + 6) / 1000) * 1000;

/** Both files have each `id` once, in different orders, and `key` is `id` without its last two bits. */
export function filesFor(limit) {
  const rows = rowsFor(limit);
  return cachedFolder(`spill-${limit}`, (draft) =>
    withDuckDb(async (db) => {
      for (const [k, file] of FILES.entries()) {
        const measures = MEASURES.map((name, m) => `hash(i * 32 + ${16 * k + m}) / 2e19 as ${name}`);
        const id = `(i * ${[1000000007, 998244353][k]} % ${rows})::int`;
        await db.run(`copy (select ${id} as id, id // ${ROWS_PER_GROUP} as key, ${measures} from range(${rows}) t(i))
          to ${quoted(join(draft, file))}`);
      }
    }),
  );
}

export async function measureSpills(limit, only) {
  const folder = await filesFor(limit);
  const megabytes = FILES.reduce((sum, file) => sum + statSync(join(folder, file)).size, 0) / 1e6;
  if (megabytes < 4 * limit) throw new Error(`The files have only ${megabytes} MB.`);
  console.log(
    `${megabytes.toFixed(0)} MB of Parquet, ${(2 * rowsFor(limit)).toLocaleString("en")} rows, a limit of ${limit} MB\n`,
  );
  console.log("| Task | Seconds | Peak memory, MB | Peak / limit |\n| --- | --: | --: | --: |");
  for (const task of ["groupBy", "join", "sort"].filter((each) => !only || only.includes(each))) {
    const script = fileURLToPath(new URL("spill-task.mjs", import.meta.url));
    const printed = execFileSync(process.execPath, [script, task, folder, limit], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    const { seconds, peak } = JSON.parse(printed);
    console.log(`| ${task} | ${seconds.toFixed(1)} | ${peak.toFixed(0)} | ${(peak / limit).toFixed(2)} |`);
  }
}
