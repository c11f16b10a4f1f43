// One engine on one size, in a process of its own. It prints a line of JSON before and after each run, and one with each result.
import { setImmediate } from "node:timers/promises";
import { TASKS } from "./tasks.mjs";

const { engine: name, folder, otherSchemas, tasks, runs } = JSON.parse(process.argv[2]);
const engine = await import(`./engines/${name}.mjs`);
const workOf = (task) => engine.tasks[task] ?? engine.tasks[TASKS[task].variantOf];
const names = tasks.filter(workOf);

/** Short tasks are relatively noisier, so they get more runs. */
const runsFor = (firstMs) => (firstMs > 5000 ? 1 : firstMs < 200 ? 3 * runs : runs);

const report = (news) =>
  console.log(JSON.stringify({ ...news, peakMb: process.resourceUsage().maxRSS / 1024 }));

async function collectGarbage() {
  // Native tables are freed by finalisers, which run after the collection.
  for (let round = 0; round < 2; round++) {
    globalThis.gc();
    await setImmediate();
  }
}

async function timeOnce(task, tables, wantsDigest) {
  report({ task, isRunning: true });
  const start = performance.now();
  const result = await workOf(task)(tables);
  const ms = performance.now() - start;
  report({ task });
  const digest = wantsDigest ? await engine.digestOf(result, TASKS[task].order) : undefined;
  await engine.release?.();
  return { ms, digest };
}

for (const other of otherSchemas) {
  const tables = await engine.load(other);
  for (const task of names) await timeOnce(task, tables, false);
}

const tables = await engine.load(folder);
for (const task of names) {
  const trials = [];
  while (trials.length === 0 || trials.length < runsFor(trials[0].ms)) {
    await collectGarbage();
    trials.push(await timeOnce(task, tables, trials.length === 0));
  }
  const times = trials.map(({ ms }) => ms).sort((a, b) => a - b);
  report({ task, result: { ms: times[times.length >> 1], firstMs: trials[0].ms, digest: trials[0].digest } });
}
