// Times each kind of work at one and ten times its size. Linear work takes about ten times as long.
// npm run bench:growth [-- --tasks update,move --scale 0.1 --runs 3 --limit 60 --cpu]
import { parseArgs } from "node:util";
import { inScript, runEngine } from "../harness/engine-process.mjs";
import { figure, table, timeOf } from "../harness/report.mjs";
import { WORKS } from "./works.mjs";

const { values: options } = parseArgs({
  options: {
    tasks: { type: "string", default: Object.keys(WORKS).join() },
    scale: { type: "string", default: "1" },
    runs: { type: "string", default: "3" },
    limit: { type: "string", default: "60" },
    cpu: { type: "boolean", default: false },
  },
});
const tasks = options.tasks.split(",");
const unknown = tasks.filter((name) => !WORKS[name]);
if (unknown.length > 0)
  throw new Error(`No such task: ${unknown}. There are: ${Object.keys(WORKS).join(", ")}`);

const scale = Number(options.scale);
const job = {
  engine: "typeframe",
  tasks,
  details: WORKS,
  otherSchemas: [scale / 10, scale / 5],
  runs: Number(options.runs),
  limitMs: 1000 * options.limit,
  cpu: options.cpu,
};
const command = inScript(new URL("engine.mjs", import.meta.url));
const small = await runEngine(command, { ...job, folder: scale });
const large = await runEngine(command, { ...job, folder: 10 * scale });

const rows = tasks.map((name) => {
  const { title, size, unit } = WORKS[name];
  const [a, b] = [small.results[name], large.results[name]];
  if (a.fault || b.fault) process.exitCode = 1;
  const growth = a.answer && !b.fault ? `${b.isStopped ? ">" : ""}${figure(b.ms / a.ms)}` : "";
  return [title, `${figure(size * scale)} ${unit}`, timeOf(a), timeOf(b), growth];
});
console.log(table(["Work", "Size", "Time, in ms", "At ten times the size", "Growth"], rows));
