import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { everyday } from "./everyday/suite.mjs";
import { frame } from "./frame/suite.mjs";
import { runEngine } from "./harness/engine-process.mjs";
import { growthTable, timesTable, TITLES } from "./harness/report.mjs";

const SUITES = [everyday, frame];
const HELP = `npm run bench -- [options]      Lists are separated by commas.

--tasks    everyday (which is tpch, verbs and files), frame, or single tasks. Default: everyday,frame
--engines  The peers: polars, pandas, duckdb, arquero, loops, none; or kernel, which is typeframe in
           notebook cells. Default: polars,pandas,duckdb
--scale    TPC-H scales of the everyday tasks. Default: 1
--rows     Sizes of the frame tasks. Default: 1e6
--runs     Runs of a task; three times as many under 0.1 s, and one over 2 s. Default: 3
--limit    Seconds after which a run is stopped. Default: 60
--schemas  Other schemas that go through the code first. Default: 12
--cpu      Measure processor time on all threads, which is steadier on a busy machine

TYPEFRAME_BENCH_CACHE names the folder for generated data. Default: .cache/bench

${SUITES.map(({ name, tasks }) => `${name}: ${Object.keys(tasks).join(" ")}`).join("\n\n")}`;

const text = (value) => ({ type: "string", default: value });
const { values: options } = parseArgs({
  options: {
    tasks: text("everyday,frame"),
    engines: text("polars,pandas,duckdb"),
    scale: text("1"),
    rows: text("1e6"),
    runs: text("3"),
    limit: text("60"),
    schemas: text("12"),
    cpu: { type: "boolean", default: false },
    help: { type: "boolean" },
  },
});
if (options.help) {
  console.log(HELP);
  process.exit();
}

const [words, peers] = [options.tasks.split(","), options.engines.split(",")];
const tasksNamed = ({ name, tasks }, word) =>
  Object.keys(tasks).filter(
    (task) => task === word || (!tasks[task].variantOf && [name, tasks[task].group].includes(word)),
  );
const unknown = [
  ...peers.filter((name) => !TITLES[name] && name !== "none"),
  ...words.filter((word) => SUITES.every((suite) => tasksNamed(suite, word).length === 0)),
  ...["scale", "rows", "runs", "limit", "schemas"]
    .filter(
      (name) =>
        !options[name].split(",").every((value) => value > 0 || (name === "schemas" && value === "0")),
    )
    .map((name) => `--${name} ${options[name]}`),
];
if (unknown.length > 0) {
  console.error(`No such engine, task or size: ${unknown.join(", ")}\n\n${HELP}`);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

/** Takes the time away from each of a peer's answers that is not typeframe's. */
async function compareAnswers(suite, measured, peer) {
  for (const [task, result] of Object.entries(measured[peer].results)) {
    const own = measured.typeframe.results[task].answer;
    const difference =
      own && result.answer && (await suite.difference(own, result.answer, suite.tasks[task]));
    if (!difference) continue;
    console.error(`${task}: typeframe and ${peer} disagree\n${difference}`);
    result.fault = "disagrees";
  }
}

async function measureSize(suite, size, tasks) {
  const otherSchemas = [];
  for (let variant = 0; variant < options.schemas; variant++)
    otherSchemas.push(await suite.tablesFor(suite.smallSize, variant));
  const job = {
    folder: await suite.tablesFor(size),
    otherSchemas,
    tasks,
    details: Object.fromEntries(tasks.map((task) => [task, suite.tasks[task]])),
    tables: [...new Set(tasks.flatMap((task) => suite.tasks[task].tables ?? []))],
    runs: Number(options.runs),
    limitMs: 1000 * options.limit,
    cpu: options.cpu,
  };
  const measured = {};
  for (const engine of ["typeframe", ...suite.engines.filter((name) => peers.includes(name))]) {
    console.error(`${suite.heading(size)}: ${TITLES[engine]}`);
    const answers = join(scratch, engine);
    mkdirSync(answers, { recursive: true });
    measured[engine] = await runEngine(await suite.commandFor(engine), { ...job, engine, answers });
    if (engine !== "typeframe") await compareAnswers(suite, measured, engine);
    if (Object.values(measured[engine].results).some(({ fault }) => fault)) process.exitCode = 1;
  }
  return measured;
}

console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}, ${options.cpu ? "processor" : "wall"} time`,
);
for (const suite of SUITES) {
  const tasks = [...new Set(words.flatMap((word) => tasksNamed(suite, word)))];
  if (tasks.length === 0) continue;
  const sizes = [];
  for (const size of options[suite.sizeOption].split(",").map(Number)) {
    sizes.push(await measureSize(suite, size, tasks));
    console.log(`\n## ${suite.heading(size)}\n\n${timesTable(sizes.at(-1), suite.tasks, suite.groups)}`);
  }
  if (sizes.length > 1) console.log(`\n## Growth\n\n${growthTable(sizes[0], sizes.at(-1))}`);
}
