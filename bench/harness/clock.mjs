/** Milliseconds of wall time, or with `cpu`, of processor time on all of this process's threads. */
export function clock(cpu) {
  if (!cpu) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
