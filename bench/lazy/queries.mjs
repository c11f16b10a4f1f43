import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { wrapFrame } from "../../dist/frame/handles/frame.js";
import { collectData } from "../../dist/frame/lazy/engines/collect.js";
import { engineOf, isLazyFrame, queryOf } from "../../dist/frame/lazy/handle.js";
import { difference } from "../everyday/difference.mjs";
import { TABLES, TASKS } from "../everyday/tasks.mjs";
import * as tpch from "./tpch.mjs";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The rows of the standard text come back through the same driver as a lazy frame's. */
async function standardOf(db, sql) {
  const described = await db.query(Object.assign([sql], { raw: [sql] }));
  // DuckDB's decimal sums have more digits than a number, so its text is wrapped in the casts that round them.
  // Trino has doubles here, and would drop an ORDER BY that is wrapped.
  const query = { ...(await queryOf(described)), ...(engineOf(described).dialect === "trino" && { sql }) };
  return async () => wrapFrame(await collectData(engineOf(described), query, { verb: "query" }));
}

async function requireSame(name, frames) {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
  try {
    const files = frames.map((_, i) => join(folder, `${i}.parquet`));
    for (const [i, frame] of frames.entries()) await frame.write(files[i]);
    const found = await difference(...files, {});
    if (found) throw new Error(`The answers to ${name} differ:\n${found}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints the median milliseconds of each query with the verbs and in SQL, once their answers are seen to be equal. */
export async function compareQueries({ db, sqlDb }, { runs, only }) {
  const tables = {};
  for (const name of TABLES) tables[name] = await db.table(name);
  const ratios = [];
  console.log("| Query | Lazy verbs, ms | SQL, ms | Ratio |\n| --- | --: | --: | --: |");
  for (const [name, { group, sql }] of Object.entries(TASKS)) {
    if (group !== "tpch" || (only && !only.includes(name))) continue;
    const withVerbs = async () => {
      const result = await tpch[name](tables);
      return isLazyFrame(result) ? result.collect() : result;
    };
    const ways = [withVerbs, await standardOf(sqlDb, sql)];
    await requireSame(name, [await ways[0](), await ways[1]()]);
    const times = [[], []];
    for (let run = 0; run < runs; run++) {
      // They take turns to go first, so that neither gains from the other's caches.
      for (const way of run % 2 ? [1, 0] : [0, 1]) {
        const start = performance.now();
        await ways[way]();
        times[way].push(performance.now() - start);
      }
    }
    const [verbs, standard] = times.map(median);
    ratios.push(verbs / standard);
    console.log(`| ${name} | ${verbs.toFixed(0)} | ${standard.toFixed(0)} | ${ratios.at(-1).toFixed(2)} |`);
  }
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`| Geometric mean | | | ${mean.toFixed(2)} |`);
}
