import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { difference } from "../../bench/everyday/difference.mjs";

/** The cells of the printed tables' rows. It throws if the benchmark fails, as it does when answers differ. */
function bench(script, flags) {
  const path = fileURLToPath(new URL(`../../bench/${script}`, import.meta.url));
  const output = execFileSync(process.execPath, [path, "--runs", "1", ...flags.split(" ")], {
    encoding: "utf8",
    stdio: "pipe",
  });
  return output
    .split("\n")
    .filter((line) => line.startsWith("| "))
    .map((line) => line.slice(2, -2).split(" | "));
}

const isCompared = (cell) => /^[\d.,]+ \([\d.,]+\)$/.test(cell);

function assertAllCompared(rows, count, peers) {
  const tasks = rows.slice(
    2,
    rows.findIndex(([title]) => title.includes("geometric mean")),
  );
  assert.equal(tasks.length, count);
  for (const [title, , ...cells] of tasks) assert.equal(cells.filter(isCompared).length, peers, title);
}

test("a script, the kernel, Polars, pandas and DuckDB agree on every everyday task", () => {
  assertAllCompared(
    bench("run.mjs", "--tasks everyday --scale 0.02 --schemas 1 --engines kernel,polars,pandas,duckdb"),
    39,
    4,
  );
});

test("typeframe, Polars and DuckDB agree on every single verb", () => {
  assertAllCompared(bench("run.mjs", "--tasks frame --rows 20000 --schemas 1 --cpu"), 19, 2);
});

test("a task over the time limit is stopped, and the next one still runs", () => {
  const rows = bench(
    "run.mjs",
    "--tasks addInGroups,saveCsv --scale 0.02 --schemas 0 --engines none --limit 0.001",
  );
  assert.deepEqual([rows[2][1], rows[3][1]], ["over 1.0", "over 1.0"]);
});

test("each kind of work has its growth measured", () => {
  const rows = bench("growth/run.mjs", "--scale 0.05").slice(2);
  assert.equal(rows.length, 9);
  for (const row of rows) assert.match(row.at(-1), /^[\d.,]+$/, row[0]);
});

test("answers that differ in a cell, a row, a name or their order are told apart", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "typeframe-test-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [first, second] = ["a.csv", "b.csv"].map((name) => join(folder, name));
  const [head, one, two] = ["id,price,day", "a,1.5,2024-01-01", "b,0,2024-01-02"];
  writeFileSync(first, [head, one, two].join("\n"));
  const against = (lines, task = {}) => {
    writeFileSync(second, lines.join("\n"));
    return difference(first, second, task);
  };
  assert.equal(await against([head, "a,1.5000000000001,2024-01-01", two]), undefined);
  assert.equal(await against([head, two, one], { key: "id" }), undefined);
  assert.match(await against([head, two, one]), /^row 0/);
  for (const changed of ["c,0,2024-01-02", "b,0.01,2024-01-02", "b,,2024-01-02", "b,0,2024-01-03"])
    assert.match(await against([head, one, changed]), /^row 1/, changed);
  assert.match(await against([head, one]), /1 rows/);
  assert.match(await against(["id,cost,day", one, two]), /cost/);
});
