// Runs measure.mjs for one engine, and stops a peer that does not finish a task.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { totalmem } from "node:os";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const SCRIPT = fileURLToPath(new URL("measure.mjs", import.meta.url));

/** Gives `{ results, stopped, peakMb }`. After a stopped task, a new process does the remaining ones. */
export async function measure(job, limitMs) {
  // Only Arquero keeps its columns on the heap.
  const heap =
    job.engine === "arquero" ? [`--max-old-space-size=${Math.floor((totalmem() / 2 ** 20) * 0.8)}`] : [];
  const child = spawn(process.execPath, ["--expose-gc", ...heap, SCRIPT, JSON.stringify(job)], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const measured = { results: {}, stopped: {}, peakMb: 0 };
  let running, timer;
  for await (const line of createInterface({ input: child.stdout })) {
    const { task, isRunning, result, peakMb } = JSON.parse(line);
    clearTimeout(timer);
    running = task;
    if (result) measured.results[task] = result;
    if (isRunning && limitMs) timer = setTimeout(() => child.kill("SIGKILL"), limitMs);
    measured.peakMb = peakMb;
  }
  clearTimeout(timer);
  const [status, signal] = await closed;
  if (status === 0) return measured;
  if (!child.killed)
    throw new Error(`${job.engine} ended with ${signal ?? status}, in ${running ?? "loading"}`);
  const tasks = job.tasks.slice(job.tasks.indexOf(running) + 1);
  const rest = tasks.length > 0 ? await measure({ ...job, tasks }, limitMs) : measured;
  return {
    results: { ...measured.results, ...rest.results },
    stopped: { [running]: limitMs, ...rest.stopped },
    peakMb: Math.max(measured.peakMb, rest.peakMb),
  };
}
