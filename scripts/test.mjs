// Runs tests/**/*.KIND.mjs. Kind "test" needs only Node; "system" needs what .ci/run installs.
// Further arguments keep only the files whose path holds one of them.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const [kind, ...filters] = process.argv.slice(2);
const files = readdirSync("tests", { recursive: true })
  .map((file) => join("tests", file))
  .filter((file) => file.endsWith(`.${kind}.mjs`))
  .filter((file) => filters.length === 0 || filters.some((part) => file.includes(part)))
  .sort();

if (files.length === 0) {
  console.error(`No test file matches tests/**/*.${kind}.mjs ${filters.join(" ")}`);
  process.exit(1);
}
const concurrency = kind === "system" ? 1 : 2;
// For each file, so that a hang fails the run and names its place.
const timeout = `--test-timeout=${20 * 60_000}`;
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${concurrency}`, timeout];
process.exit(spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" }).status ?? 1);
