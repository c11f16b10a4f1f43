// npm run bench [-- --rows 1e6,1e7 --engines polars,duckdb --tasks filter,add --runs 5 --limit 240]
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { tablesFor } from "./data.mjs";
import { agree } from "./digest.mjs";
import { measure } from "./engine-process.mjs";
import { growthTable, timesTable, TITLES } from "./report.mjs";
import { TASKS } from "./tasks.mjs";

const option = (values) => ({ type: "string", default: values.join() });
const { values: options } = parseArgs({
  options: {
    rows: option([1e6, 1e7]),
    engines: option(Object.keys(TITLES)),
    tasks: option(Object.keys(TASKS).filter((name) => !TASKS[name].variantOf)),
    runs: option([5]),
    // The seconds after which a peer's task is stopped.
    limit: option([240]),
  },
});
const engines = [...new Set(["typeframe", ...options.engines.split(",")])];
const tasks = options.tasks.split(",");
const unknown = [...engines.filter((name) => !TITLES[name]), ...tasks.filter((name) => !TASKS[name])];
if (unknown.length > 0) throw new Error(`No such engine or task: ${unknown.join(", ")}`);
if (engines.includes("polars")) await import("../../scripts/install-polars.mjs");

const otherSchemas = [];
for (let variant = 0; variant < 12; variant++) otherSchemas.push(await tablesFor(5000, variant));

function requireAgreement({ typeframe, ...peers }) {
  for (const [peer, { results }] of Object.entries(peers)) {
    for (const [task, { digest }] of Object.entries(results)) {
      const own = typeframe.results[task].digest;
      if (agree(own, digest)) continue;
      throw new Error(
        `${task}: typeframe and ${peer} disagree\n${JSON.stringify(own)}\n${JSON.stringify(digest)}`,
      );
    }
  }
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
const sizes = [];
for (const rows of options.rows.split(",").map(Number)) {
  const folder = await tablesFor(rows);
  const measured = {};
  for (const engine of engines) {
    console.error(`${TITLES[engine]}, ${rows.toLocaleString("en")} rows`);
    const job = { engine, folder, otherSchemas, tasks, runs: Number(options.runs) };
    measured[engine] = await measure(job, engine === "typeframe" ? 0 : 1000 * Number(options.limit));
    requireAgreement(measured);
  }
  console.log(`\n## ${rows.toLocaleString("en")} rows\n\n${timesTable(measured)}`);
  sizes.push(measured);
}
if (sizes.length > 1) console.log(`\n## Growth\n\n${growthTable(sizes[0], sizes.at(-1))}`);
