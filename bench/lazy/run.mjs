// npm run bench:lazy -- [duckdb] [trino] [spill]. docs/lazy-speed.md has the method and the options.
import { availableParallelism, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { openDuckDb, openTrino } from "./databases.mjs";
import { compareQueries } from "./queries.mjs";
import { measureSpills } from "./spill.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: "string", default: "1" },
    schema: { type: "string", default: "tiny" },
    cluster: { type: "string" },
    limit: { type: "string", default: "500" },
    runs: { type: "string", default: "5" },
    only: { type: "string" },
  },
});
const only = values.only?.split(",");

async function queriesOn(opening) {
  const opened = await opening;
  await compareQueries(opened, { runs: Number(values.runs), only }).finally(opened.close);
}

const PARTS = {
  duckdb: () => queriesOn(openDuckDb(Number(values.scale))),
  trino: () => queriesOn(openTrino(values.schema, values.cluster)),
  spill: () => measureSpills(Number(values.limit), only),
};

for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, part))
    throw new Error(`There is no part "${part}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  console.log(`\n## ${part}\n`);
  await PARTS[part]();
  console.log(`\n${availableParallelism()} cores, load average ${loadavg()[0].toFixed(1)}`);
}
