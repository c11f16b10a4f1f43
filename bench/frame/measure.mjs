// One engine on one size, in a process of its own. After each task it prints all results so far, as a line of JSON.
import { setImmediate } from "node:timers/promises";
import { TASKS } from "./tasks.mjs";

const { engine: name, folder, otherSchemas, tasks, runs } = JSON.parse(process.argv[2]);
const engine = await import(`./engines/${name}.mjs`);
const names = tasks.filter((task) => task in engine.tasks);

/** A task that takes this long is timed once: its noise is small beside its time. */
const LONG_MS = 5000;

async function collectGarbage() {
  // Native tables are freed by finalisers, which run after the collection.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await setImmediate();
  }
}

async function timeOnce(task, tables, wantsDigest) {
  const start = performance.now();
  const result = await engine.tasks[task](tables);
  const ms = performance.now() - start;
  const digest = wantsDigest ? await engine.digestOf(result, TASKS[task].order) : undefined;
  await engine.release?.();
  return { ms, digest };
}

for (const other of otherSchemas) {
  const tables = await engine.load(other);
  for (const task of names) await timeOnce(task, tables, false);
}

const results = {};
const tables = await engine.load(folder);
for (const task of names) {
  const trials = [];
  while (trials.length < runs && !(trials[0]?.ms > LONG_MS)) {
    await collectGarbage();
    trials.push(await timeOnce(task, tables, trials.length === 0));
  }
  const times = trials.map(({ ms }) => ms).sort((a, b) => a - b);
  results[task] = { ms: times[times.length >> 1], digest: trials[0].digest };
  console.log(JSON.stringify({ results, peakMb: process.resourceUsage().maxRSS / 1024 }));
}
