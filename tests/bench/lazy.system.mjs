import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("../../bench/lazy/run.mjs", import.meta.url));

test("the lazy benchmark gets SQL's answers to all 22 queries", () => {
  const flags = "duckdb --scale 0.1 --runs 1".split(" ");
  const output = execFileSync(process.execPath, [script, ...flags], { encoding: "utf8", stdio: "pipe" });
  assert.equal(output.match(/^\| q\d+ \|/gm).length, 22);
});
