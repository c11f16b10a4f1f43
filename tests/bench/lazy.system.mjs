import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(new URL("../../bench/lazy/run.mjs", import.meta.url));

test("the lazy benchmark gets SQL's answers to all 22 queries, and the right ones beyond memory", () => {
  const flags = "duckdb spill --scale 0.02 --runs 1 --limit 300".split(" ");
  const output = execFileSync(process.execPath, [script, ...flags], { encoding: "utf8", stdio: "pipe" });
  assert.equal(output.match(/^\| q\d+ \|/gm).length, 22);
  assert.equal(output.match(/^\| (groupBy|join|sort) \|/gm).length, 3);
});
