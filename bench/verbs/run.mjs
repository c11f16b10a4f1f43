// Times time-series and analysts' verbs against Python's Polars: node bench/verbs/run.mjs [PATTERN] [ROWS]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import { dt, read } from "typeframe";
import { pythonProgram } from "../everyday/python.mjs";
import { gatherAll } from "../harness/gather-all.mjs";

const [pattern = "", rows = 2_000_000] = process.argv.slice(2);
const RUNS = 4;
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "typeframe-time-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

// A row every minute or two, with a tenth of `gaps` missing.
const instance = await DuckDBInstance.create();
const db = await instance.connect();
const draw = (salt, count) => `(hash(i, ${salt}) % ${count})::int`;
const keys = `'k' || ${draw(1, 100)} as few, ${draw(2, 100_000)} as many`;
await db.run(`create table t as select timestamp '2019-01-01' + to_minutes(i + i // 4) as "at", ${keys},
  ${draw(3, 1e6)} / 100 as n, if(${draw(4, 10)} > 0, n, null) as gaps from range(${rows}) r(i)`);
const tables = {
  sorted: "from t",
  shuffled: 'from t order by hash("at")',
  quotes: `select timestamp '2019-01-01' + to_seconds(i * 150) as "at", ${keys}, i / 7 as bid from range(${rows / 2}) r(i)`,
};
for (const [name, query] of Object.entries(tables))
  await db.run(`copy (${query}) to '${join(folder, name)}.parquet'`);
instance.closeSync();
const [df, shuffled, quotes] = await Promise.all(
  Object.keys(tables).map((name) => read(join(folder, `${name}.parquet`))),
);

const by = { by: "at" };
const tasks = {
  "resample by day": () => df.resample("at", "day").sum("n"),
  "resample by day in a zone": () => df.resample("at", "day", { zone: "Europe/Berlin" }).sum("n"),
  "resample, unsorted": () => shuffled.resample("at", "day").sum("n"),
  "resample, 100 groups": () => df.groupBy("few").resample("at", "month").sum("n"),
  "resample, 100,000 groups": () => df.groupBy("many").resample("at", "year").sum("n"),
  "rolling mean, 1 hour": () => df.rolling("1 hour", by).mean("n"),
  "rolling mean, 30 days": () => df.rolling("30 days", by).mean("n"),
  "rolling mean, unsorted": () => shuffled.rolling("30 days", by).mean("n"),
  "rolling mean, 100 groups": () => df.groupBy("few").rolling("30 days", by).mean("n"),
  "rolling mean, 100,000 groups": () => df.groupBy("many").rolling("30 days", by).mean("n"),
  "rolling max, 30 days": () => df.rolling("30 days", by).max("n"),
  "rolling median, 1 hour": () => df.rolling("1 hour", by).median("n"),
  "rolling median, 30 days": () => df.rolling("30 days", by).median("n"),
  complete: () => df.complete("at", "minute"),
  interpolate: () => df.interpolate("gaps", by),
  "interpolate, unsorted": () => shuffled.interpolate("gaps", by),
  "interpolate, 100,000 groups": () => df.groupBy("many").interpolate("gaps", by),
  asofJoin: () => df.asofJoin(quotes.remove("few", "many"), "at"),
  "asofJoin, unsorted": () => shuffled.asofJoin(quotes.remove("few", "many"), "at"),
  "asofJoin, 100 keys": () => df.asofJoin(quotes.remove("many"), "at", { by: "few" }),
  "asofJoin, 100,000 keys": () => df.asofJoin(quotes.remove("few"), "at", { by: "many" }),
  "dt.year": () => df.add("x", (r) => dt.year(r.at)),
  "dt.hour in a zone": () => df.add("x", (r) => dt.hour(r.at, { zone: "Europe/Berlin" })),
  "dt.floor": () => df.add("x", (r) => dt.floor(r.at, "month")),
  "dt.add": () => df.add("x", (r) => dt.add(r.at, "1 month")),
  "dt.format": () => df.add("x", (r) => dt.format(r.at, "yyyy-MM")),
  sumOf: () => df.sumOf((r) => r.n * r.many),
  cumMax: () => df.cumMax("n"),
  "cumMax, 100,000 groups": () => df.groupBy("many").cumMax("n"),
  pctChange: () => df.pctChange("n"),
  ewmMean: () => df.ewmMean("n", { span: 10 }),
  weightedMean: () => df.weightedMean("n", "many"),
  cov: () => df.n.cov(df.many),
  mode: () => df.n.mode(),
  cut: () => df.add("bin", df.n.cut([0, 10, 100, 1000, Infinity])),
  "add within 100,000 groups": () => df.groupBy("many").add("share", (r, g) => r.n / g.n.sum()),
  "fill within 100,000 groups": () => df.groupBy("many").fillNulls("gaps").forward(),
  "distinctBy, keeping the last": () => df.distinctBy("many", { keep: "last" }),
};

function once(work) {
  const start = performance.now();
  gatherAll(work());
  return performance.now() - start;
}

const names = Object.keys(tasks).filter((name) => new RegExp(pattern).test(name));
const polars = JSON.parse(
  execFileSync(pythonProgram("python"), [path("polars_tasks.py"), folder, RUNS, ...names]),
);
console.log("| Task | typeframe, ms | Polars, ms | Ratio |\n| --- | --: | --: | --: |");
for (const name of names) {
  const ms = Math.min(...Array.from({ length: RUNS }, () => once(tasks[name])));
  console.log(
    `| ${name} | ${ms.toFixed(0)} | ${polars[name].toFixed(0)} | ${(ms / polars[name]).toFixed(1)} |`,
  );
}
