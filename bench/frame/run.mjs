// npm run bench [-- --rows 1e6,1e7 --engines polars,duckdb --tasks filter,add --runs 3]
import { spawnSync } from "node:child_process";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { tablesFor } from "./data.mjs";
import { agree } from "./digest.mjs";
import { growthTable, timesTable, TITLES } from "./report.mjs";
import { TASKS } from "./tasks.mjs";

const option = (values) => ({ type: "string", default: values.join() });
const { values: options } = parseArgs({
  options: {
    rows: option([1e6, 1e7]),
    engines: option(Object.keys(TITLES)),
    tasks: option(Object.keys(TASKS)),
    runs: option([3]),
  },
});
const engines = [...new Set(["typeframe", ...options.engines.split(",")])];
const tasks = options.tasks.split(",");
const unknown = [...engines.filter((name) => !TITLES[name]), ...tasks.filter((name) => !TASKS[name])];
if (unknown.length > 0) throw new Error(`No such engine or task: ${unknown.join(", ")}`);
if (engines.includes("polars")) await import("../../scripts/install-polars.mjs");

const otherSchemas = [];
for (let variant = 0; variant < 12; variant++) otherSchemas.push(await tablesFor(5000, variant));

/** The tasks that a peer has not finished by then are left blank. */
const PEER_MINUTES = 15;

function measure(engine, folder) {
  // Only Arquero keeps its columns on the heap.
  const heap =
    engine === "arquero" ? [`--max-old-space-size=${Math.floor((totalmem() / 2 ** 20) * 0.8)}`] : [];
  const job = JSON.stringify({ engine, folder, otherSchemas, tasks, runs: Number(options.runs) });
  const script = fileURLToPath(new URL("measure.mjs", import.meta.url));
  const { stdout, status, error } = spawnSync(process.execPath, ["--expose-gc", ...heap, script, job], {
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: engine === "typeframe" ? undefined : PEER_MINUTES * 60_000,
  });
  if (error?.code === "ETIMEDOUT")
    console.log(`\n${TITLES[engine]} was stopped after ${PEER_MINUTES} minutes.`);
  else if (status !== 0) throw new Error(`${TITLES[engine]} failed`, { cause: error });
  return JSON.parse(stdout.trim().split("\n").at(-1) || '{ "results": {} }');
}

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
    measured[engine] = measure(engine, folder);
    requireAgreement(measured);
  }
  console.log(`\n## ${rows.toLocaleString("en")} rows\n\n${timesTable(measured)}`);
  sizes.push(measured);
}
if (sizes.length > 1) console.log(`\n## Growth\n\n${growthTable(sizes[0], sizes.at(-1))}`);
