// Runs one engine in a process of its own, and stops a task that takes too long.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

// A task under `shortMs` is relatively noisier, so it gets three times the runs. One over `longMs` runs once.
const REPEATS = { shortMs: 100, longMs: 2000 };

/** The command that measures the engine in the module at `url`. */
export const inScript = (url, flags = []) => [
  process.execPath,
  ...flags,
  fileURLToPath(new URL("in-script.mjs", import.meta.url)),
  url.href,
];

/** Gives `{ results, peakMb }`. After a task that was stopped or failed, a new process does the remaining ones. */
export async function runEngine(command, job) {
  const child = spawn(command[0], [...command.slice(1), JSON.stringify({ ...job, ...REPEATS })], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const measured = { results: {}, peakMb: 0 };
  let running, timer;
  for await (const line of createInterface({ input: child.stdout })) {
    // Node prints here too, with a flag such as --trace-deopt.
    if (!line.startsWith("{")) {
      console.error(line);
      continue;
    }
    const { task, isRunning, result, peakMb } = JSON.parse(line);
    clearTimeout(timer);
    running = task;
    if (result) measured.results[task] = result;
    if (isRunning) timer = setTimeout(() => child.kill("SIGKILL"), job.limitMs);
    measured.peakMb = peakMb;
  }
  clearTimeout(timer);
  const [status, signal] = await closed;
  if (status === 0) return measured;
  if (!running) throw new Error(`${job.engine} ended with ${signal ?? status} before its first task`);
  measured.results[running] = child.killed
    ? { isStopped: true, ms: job.limitMs, firstMs: job.limitMs }
    : { fault: "failed" };
  const tasks = job.tasks.filter((task) => !measured.results[task]);
  const rest = tasks.length > 0 ? await runEngine(command, { ...job, tasks }) : measured;
  const results = { ...measured.results, ...rest.results };
  return {
    results: Object.fromEntries(
      job.tasks.filter((task) => results[task]).map((task) => [task, results[task]]),
    ),
    peakMb: Math.max(measured.peakMb, rest.peakMb),
  };
}
