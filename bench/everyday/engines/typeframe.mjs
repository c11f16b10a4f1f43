import { join } from "node:path";
import { read } from "typeframe";
import * as others from "../others.mjs";
import * as tpch from "../tpch.mjs";

export { gatherAll as finish } from "../../harness/gather-all.mjs";
export { argumentsOf } from "./arguments.mjs";

export const tasks = { ...tpch, ...others };

export async function load(folder, job) {
  const tables = { folder };
  for (const name of job.tables) tables[name] = await read(join(folder, `${name}.parquet`));
  return tables;
}

export async function answerOf(result, details, { output }) {
  if (!details.output) await result.write(output);
  return output;
}
