import type { Magic } from "./magic.js";

export const time: Magic = {
  usage: "",
  summary: "Times this cell, compiling included.",
  run(_argument, { afterCell, print }) {
    const [wall, cpu] = [performance.now(), process.cpuUsage()];
    afterCell(() => {
      const { user, system } = process.cpuUsage(cpu);
      print(
        `Wall time: ${duration(performance.now() - wall)}, CPU time: ${duration((user + system) / 1000)}`,
      );
    });
  },
};

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}
