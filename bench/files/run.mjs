// Reads files of more than 1 GB, each in a process of its own, and prints the peak memory as a ratio to the file's size.
// Usage: node bench/files/run.mjs [megabytes] [shape...]
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LIMIT = 3;
const [megabytes = 1100, ...chosen] = process.argv.slice(2);

const SHAPES = {
  "keys.csv": ["key,group,count,price\n", (i) => `k${i % 99991},${i % 97},${i % 13},${(i % 100003) / 100}\n`],
  "unique.csv": [
    "id,text\n",
    (i) => `${i},"Review ${i} says that it is good, or at least better than ${i * 7}"\n`,
  ],
  "events.csv": [
    "id,at,user\n",
    (i) => `1${String(i).padStart(18, "0")},2024-03-${10 + (i % 19)} 12:${10 + (i % 47)}:00.${i},user${i}\n`,
  ],
  "nested.jsonl": [
    "",
    (i) => `{"id":${i},"user":{"name":"user${i}","age":${i % 90}},"tags":["a${i % 7}","b"]}\n`,
  ],
};

const MEASURE = `
  const start = performance.now();
  const { rowCount } = await (await import("typeframe")).read(process.argv[1]);
  console.log(JSON.stringify([rowCount, performance.now() - start, process.resourceUsage().maxRSS * 1024]));`;

function generate(path, [header, line]) {
  const fd = openSync(path, "w");
  let [bytes, rows] = [writeSync(fd, header), 0];
  while (bytes < megabytes * 2 ** 20)
    bytes += writeSync(fd, Array.from({ length: 2000 }, () => line(rows++)).join(""));
  closeSync(fd);
  return { bytes, rows };
}

const folder = mkdtempSync(join(tmpdir(), "typeframe-bench-"));
try {
  for (const name of chosen.length > 0 ? chosen : Object.keys(SHAPES)) {
    const path = join(folder, name);
    const { bytes, rows } = generate(path, SHAPES[name]);
    const output = execFileSync(process.execPath, ["--input-type=module", "--eval", MEASURE, path], {
      cwd: import.meta.dirname,
    });
    const [rowCount, ms, peak] = JSON.parse(output);
    if (rowCount !== rows) throw new Error(`${name} has ${rows} rows, but ${rowCount} were read`);
    console.log(
      `${name}: ${rows} rows in ${(ms / 1000).toFixed(1)} s, peak ${(peak / bytes).toFixed(2)} times its size`,
    );
    if (peak / bytes > LIMIT) process.exitCode = 1;
    rmSync(path);
  }
} finally {
  rmSync(folder, { recursive: true });
}
