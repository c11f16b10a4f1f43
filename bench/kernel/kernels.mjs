// The two kernels under the same client and transport.
import { createRequire } from "node:module";
import { startKernel } from "../../tests/support/kernel.mjs";

const tslab = createRequire(import.meta.url).resolve("tslab/bin/tslab");

export const KERNELS = {
  typeframe: () => startKernel({ transport: "tcp" }),
  tslab: () => startKernel({ transport: "tcp", argv: [process.execPath, tslab, "kernel", "--config-path"] }),
};

export function median(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function milliseconds(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** A time counts only if the answer is right. tslab prints a cell's value, where typeframe sends a result. */
export async function expectValue(kernel, code, expected) {
  const { text, stdout } = await kernel.run(code);
  const shown = (text ?? stdout).trim();
  if (shown !== String(expected)) throw new Error(`${code} gave ${shown}, not ${expected}`);
}

/** The medians of two measurements. They alternate, so that a change in the machine's load affects both. */
export async function alternate(rounds, first, second) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++) {
    times[0].push(await first(round));
    times[1].push(await second(round));
  }
  return times.map(median);
}
