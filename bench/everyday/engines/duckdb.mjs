import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { quoted } from "../../harness/duckdb.mjs";
import { TASKS } from "../tasks.mjs";

export { argumentsOf } from "./arguments.mjs";

const db = await (await DuckDBInstance.create()).connect();

export async function load(folder, job) {
  for (const name of job.tables)
    await db.run(`create or replace table ${name} as from ${quoted(join(folder, `${name}.parquet`))}`);
  return { folder };
}

// The answer is kept as a table inside DuckDB. It is not copied out to JavaScript.
const workOf =
  ({ sql, output }) =>
  (paths) =>
    db.run(
      (output ? "" : "create table answer as\n") +
        sql.replace(/\$(input|output)/, (_, name) => quoted(paths[name])),
    );

export const tasks = Object.fromEntries(Object.entries(TASKS).map(([name, task]) => [name, workOf(task)]));

export const release = () => db.run("drop table if exists answer");

export async function answerOf(_, details, { output }) {
  if (!details.output) await db.run(`copy answer to ${quoted(output)}`);
  return output;
}
