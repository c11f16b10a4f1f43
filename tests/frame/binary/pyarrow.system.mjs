import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { readArrow, readParquet, toDataFrame } from "typeframe";
import { folder, frames, fuzz, leaves, noticed, python, root, types } from "./support.mjs";

const FLOATS = { nan: NaN, inf: Infinity, "-inf": -Infinity };
const trimmed = (digits) => (digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits);
const reader = (path) => (path.endsWith(".parquet") ? readParquet : readArrow);

/** Compares one of our cells with PyArrow's. Integers and decimals must have the very same digits. */
function assertCell(ours, theirs, where) {
  if (theirs === null || typeof theirs !== "object") return assert.equal(ours, theirs, where);
  if (Array.isArray(theirs)) {
    assert.equal([...ours].length, theirs.length, where);
    return [...ours].forEach((item, k) => assertCell(item, theirs[k], where));
  }
  const [[tag, value]] = Object.entries(theirs);
  if (tag === "$exact") assert.equal(trimmed(String(ours)), trimmed(value), where);
  else if (tag === "$float") assert.equal(ours, FLOATS[value] ?? Number(value), where);
  else if (tag === "$ms") assert.equal(ours.getTime(), value, where);
  else if (tag === "$bytes") assert.equal(Buffer.from(ours).toString("hex"), value, where);
  else {
    assert.deepEqual(Object.keys(ours).sort(), value.map(([name]) => name).sort(), where);
    for (const [name, cell] of value) assertCell(ours[name], cell, `${where}.${name}`);
  }
}

function assertFrame(df, { rowCount, step, columns }) {
  assert.equal(df.rowCount, rowCount);
  assert.deepEqual(
    df.columnNames(),
    columns.map((column) => column.name),
  );
  for (let k = 0; k * step < rowCount; k++) {
    const row = df.row(k * step);
    for (const { name, cells } of columns) {
      const where = `row ${k * step} of ${name}`;
      // A duration's fraction of a millisecond is added on, where Python divides once.
      if (/^span_[un]s$/.test(name) && cells[k])
        assert.ok(Math.abs(row[name] - cells[k].$float) < 1e-8, where);
      else assertCell(row[name], cells[k], where);
    }
  }
}

const made = join(folder, "made");
mkdirSync(made);
python("pyarrow_judge.py", "make", made);
const files = [made, join(root, "../shared/data"), join(root, "node_modules/vega-datasets/data")].flatMap(
  (place) => {
    const found = readdirSync(place).filter((name) => /\.(parquet|arrows?|ipc)$/.test(name));
    assert.ok(found.length >= 2, `no files in ${place}`);
    return found.map((name) => join(place, name));
  },
);

python("pyarrow_judge.py", "dump", ...files).forEach((expected, k) => {
  test(`${basename(files[k])} reads as PyArrow reads it`, async () => {
    assertFrame(await reader(files[k])(files[k]), expected);
  });
});

test("each type becomes what the manual says, in both formats", async () => {
  const expected = {
    uint16: "int?",
    uint32: "float?",
    int64: "bigint?",
    uint64: "object?",
    small64: "int?",
    late64: "float",
    decimal15: "float?",
    decimal18: "string?",
    roomy: "float?",
    date64: "date?",
    zoned: "timestamp?",
    span_ns: "float?",
    clock_ns: "string?",
    uuid: "string?",
    binary: "object?",
    points: "frame?",
    map: "frame?",
    gaps: "list<group?>?",
    matrix: "list<list<int?>?>?",
  };
  for (const path of [join(made, "none.parquet"), join(made, "None.arrow")]) {
    const [df, told] = await noticed(() => reader(path)(path));
    const lines = types(df).split("\n");
    for (const [name, type] of Object.entries(expected))
      assert.ok(lines.includes(`${name}: ${type}`), `${name} of ${path}`);
    const columns = [...told.matchAll(/columns? (\w+(?:, \w+)*)[ .]/g)].flatMap((match) =>
      match[1].split(", "),
    );
    assert.deepEqual(columns, ["decimal18", "decimal38", "decimal76", "at_ns"]);
  }
});

test("PyArrow reads what we write, with the same values and nesting", async () => {
  const { date: _date, ...kinds } = leaves;
  const date = fc.integer({ min: -700_000, max: 2_000_000 }).map((days) => new Date(days * 86_400_000));
  const written = [];
  const samples = fc.sample(frames([...Object.values(kinds), date]), { seed: 3, numRuns: 40 });
  samples.push(
    toDataFrame(Array.from({ length: 5000 }, (_, i) => ({ s: `v${i % 777}`, n: i % 9 ? i : null }))),
  );
  for (const [k, df] of samples.entries()) {
    const paths = ["parquet", k % 2 ? "arrow" : "arrows"].map((ending) => join(folder, `${k}.${ending}`));
    const compression = ["snappy", "gzip", "brotli", "none"][k % 4];
    await df.writeParquet(paths[0], { compression, rowGroupSize: k % 3 ? undefined : 7 });
    await df.writeArrow(paths[1]);
    written.push(...paths.map((path) => [path, df]));
  }
  python("pyarrow_judge.py", "dump", ...written.map(([path]) => path)).forEach((theirs, k) =>
    assertFrame(written[k][1], theirs),
  );
});

test("damaged copies of PyArrow's files give an error or a sound frame", async () => {
  for (const name of ["DELTA_BYTE_ARRAY.parquet", "DELTA_BINARY_PACKED.parquet", "replaced.arrows"]) {
    await fuzz(readFileSync(join(made, name)), reader(name), 200);
  }
  for (const name of ["lz4.parquet", "zstd.parquet", "lz4.arrows"])
    await fuzz(readFileSync(join(made, name)), reader(name), 20);
});
