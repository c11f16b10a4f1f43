import assert from "node:assert/strict";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { diagnose } from "../../../dist/kernel/analysis/checks/diagnose.js";
import { restoreSnapshot } from "../../../dist/kernel/analysis/compiler/snapshot.js";
import { createEvaluator } from "../../../dist/kernel/run/evaluator/evaluator.js";
import { cells, files } from "./setup.mjs";

const mended = {
  "df.prise": ["df.price"],
  "df.map(r => r.unit_cost)": ['df.map(r => r["unit cost"])'],
  "df.map(({ nmae }) => nmae)": ["df.map(({ name: nmae }) => nmae)"],
  '%time\ndf.sortBy(desc("prise"))': ['%time\ndf.sortBy(desc("price"))'],
  'orders.rename({ temp_mx: "high" })': ['orders.rename({ temp_max: "high" })'],
  "counts.count.max()": ['counts.col("count").max()'],
  'read("people.csv").head()': ['(await read("people.csv")).head()'],
  "df.head().map(r => r.age * 2)": [
    "df.head().map(r => (r.age ?? 0) * 2)",
    'df.head().dropNulls("age").map(r => r.age * 2)',
  ],
  'df.groupBy("city").aggregate(g => ({ all: g.map(r => r.age + 1) }))': [
    'df.groupBy("city").aggregate(g => ({ all: g.map(r => (r.age ?? 0) + 1) }))',
    'df.groupBy("city").aggregate(g => ({ all: g.dropNulls("age").map(r => r.age + 1) }))',
  ],
};

test("a JSON snapshot gives the count of nulls, and fixes that mend the cell", async (t) => {
  const rootDir = realpathSync(mkdtempSync(join(tmpdir(), "typeframe-test-")));
  const before = process.cwd();
  process.chdir(rootDir);
  t.after(() => (process.chdir(before), rmSync(rootDir, { recursive: true })));
  for (const [name, text] of Object.entries(files))
    writeFileSync(name, typeof text === "string" ? text : JSON.stringify(text));
  const evaluator = createEvaluator({ rootDir, output: { display() {}, update() {}, clear() {} } });
  for (const code of cells) {
    const { failure } = await evaluator.execute({
      code,
      executionCount: 1,
      signal: new AbortController().signal,
    });
    assert.equal(failure, undefined);
  }
  const declarations = restoreSnapshot(JSON.parse(JSON.stringify(evaluator.snapshot())));

  assert.match(diagnose(declarations, "df.map(r => r.age + 1)")[0].message, /2 nulls in the 3 rows of df/);
  for (const [code, expected] of Object.entries(mended)) {
    const [{ fixes }] = diagnose(declarations, code);
    assert.deepEqual(
      fixes.map(({ start, end, text }) => code.slice(0, start) + text + code.slice(end)),
      expected,
    );
    for (const each of expected) assert.deepEqual(diagnose(declarations, each), [], each);
  }
});
