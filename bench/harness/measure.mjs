// Times one engine on one size. It prints a line of JSON before and after each run, and one with each result.
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { clock } from "./clock.mjs";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

async function report(news) {
  console.log(JSON.stringify({ ...news, peakMb: process.resourceUsage().maxRSS / 1024 }));
  // Lets a kernel send the line before the next task blocks its thread.
  await setImmediate();
}

async function collectGarbage() {
  // Native tables are freed by finalisers, which run after the collection.
  for (let round = 0; round < 2; round++) {
    gc();
    await setImmediate();
  }
}

/** An engine has `load`, `tasks` and `answerOf`. It may have `finish`, which is timed, and `argumentsOf` and `release`. */
export async function measure(engine, job) {
  const workOf = (task) => engine.tasks[task] ?? engine.tasks[job.details[task].variantOf];
  const names = job.tasks.filter(workOf);
  const runsFor = (firstMs) => (firstMs > job.longMs ? 1 : job.runs * (firstMs < job.shortMs ? 3 : 1));

  async function timeOnce(task, tables, wantsAnswer) {
    const given = engine.argumentsOf?.(tables, task, job) ?? tables;
    await report({ task, isRunning: true });
    const start = clock(job.cpu);
    const result = await workOf(task)(given);
    engine.finish?.(result);
    const ms = clock(job.cpu) - start;
    await report({ task });
    const answer = wantsAnswer ? await engine.answerOf(result, job.details[task], given) : undefined;
    await engine.release?.();
    return { ms, answer };
  }

  for (const other of job.otherSchemas) {
    const tables = await engine.load(other, job);
    for (const task of names) await timeOnce(task, tables, false);
  }

  const tables = await engine.load(job.folder, job);
  for (const task of names) {
    const trials = [];
    while (trials.length === 0 || trials.length < runsFor(trials[0].ms)) {
      await collectGarbage();
      trials.push(await timeOnce(task, tables, trials.length === 0));
    }
    const times = trials.map(({ ms }) => ms).sort((a, b) => a - b);
    await report({
      task,
      result: { ms: times[times.length >> 1], firstMs: trials[0].ms, answer: trials[0].answer },
    });
  }
}
