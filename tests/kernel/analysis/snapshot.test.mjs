import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { createEvaluator } from "../../../dist/kernel/run/evaluator/evaluator.js";

const cells = [
  'const sales = await read("sales.csv"); let limit: number | null = null;',
  "/** Adds the tax. */ function gross(net: number) { return net * 1.2 }",
  "function dear(this: DataFrame<{ price: number }>) { return this.filter((r) => r.price > 15) }",
  "declare global { var shop: string }",
  'import { rate } from "./rate";',
];
const questions = {
  errors: [
    "sales.prise",
    "gross(limit)",
    "const n: number = shop",
    "sales.dear().city",
    "rate.trim()",
    "sales.(",
  ],
  completions: ["sales.filter((r) => r.", "gro", "sales.dea", 'const s = await read("sales.csv"); s.ci'],
  hovers: ["sales", "gross", "rate"],
};

test("another process gives the kernel's errors, completions and hovers from a JSON snapshot", async (t) => {
  const rootDir = realpathSync(mkdtempSync(join(tmpdir(), "typeframe-test-")));
  const before = process.cwd();
  process.chdir(rootDir);
  t.after(() => (process.chdir(before), rmSync(rootDir, { recursive: true })));
  writeFileSync("sales.csv", "city,price\nRome,10\nOslo,20\n");
  writeFileSync("rate.ts", "export const rate = 0.2;");
  const evaluator = createEvaluator({ rootDir, output: { display() {}, update() {}, clear() {} } });
  const execute = (code) =>
    evaluator.execute({ code, executionCount: 1, signal: new AbortController().signal });
  for (const code of cells) assert.equal((await execute(code)).failure, undefined);

  const input = JSON.stringify({ snapshot: evaluator.snapshot(), questions });
  const child = fileURLToPath(new URL("analyse-snapshot.mjs", import.meta.url));
  const there = JSON.parse(execFileSync(process.execPath, [child], { input, cwd: before }));

  for (const [i, code] of questions.errors.entries()) {
    const expected = there.errors[i].map(({ start, message }) => `Cell [1]:1:${start + 1} - ${message}`);
    assert.equal((await execute(code)).failure.message, expected.join("\n"));
  }
  for (const [i, code] of questions.completions.entries())
    assert.deepEqual(there.completions[i], await evaluator.complete(code, code.length));
  for (const [i, code] of questions.hovers.entries())
    assert.deepEqual(there.hovers[i], await evaluator.inspect(code, code.length, false));

  assert.deepEqual(
    there.completions.map(({ items }) => items.map(({ text }) => text)),
    [["city", "price"], ["gross"], ["dear"], ["city"]],
  );
  assert.match(there.hovers[1]["text/plain"], /Adds the tax/);
  assert.deepEqual(
    there.loaded.filter((path) => /kernel.(run|protocol)./.test(path)),
    [],
  );
});
