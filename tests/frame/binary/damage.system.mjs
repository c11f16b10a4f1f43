import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { ByteWriter } from "hyparquet-writer/src/bytewriter.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { read, readArrow, readParquet, toDataFrame, TypeframeError } from "typeframe";
import { folder, noticed } from "./support.mjs";

// `toArrow` gives a table of the CommonJS build.
const { RecordBatch, RecordBatchFileWriter, RecordBatchStreamWriter } = createRequire(import.meta.url)(
  "apache-arrow",
);

const ROWS = Array.from({ length: 12 }, (_, i) => ({
  id: i,
  name: i % 5 ? `name ${i % 7}` : null,
  list: [1.5, 2].slice(i % 3),
  info: { ok: i % 2 === 0 },
}));
const sample = toDataFrame(ROWS);

async function bytesOf(ending, options) {
  const path = join(folder, `damage.${ending}`);
  await sample.write(path, options);
  return readFileSync(path);
}

/** The sample in three batches, written by apache-arrow. */
function inBatches(Writer) {
  const table = sample.toArrow();
  const parts = [0, 4, 8].map(
    (start) => new RecordBatch(table.schema, table.batches[0].data.slice(start, 4)),
  );
  return Buffer.from(Writer.writeAll(parts).toUint8Array(true));
}

for (const [name, reader, make] of [
  ["Parquet", readParquet, () => bytesOf("parquet", { rowGroupSize: 8 })],
  ["an Arrow file", readArrow, () => bytesOf("arrow")],
  ["an Arrow stream", readArrow, () => bytesOf("arrows")],
  ["an Arrow file of three batches", readArrow, () => inBatches(RecordBatchFileWriter)],
  ["an Arrow stream of three batches", readArrow, () => inBatches(RecordBatchStreamWriter)],
]) {
  test(`${name} with a flipped bit is refused, or has all its rows and columns`, async () => {
    const bytes = await make();
    assert.deepEqual((await reader(bytes)).toObjects(), ROWS);
    let refused = 0;
    for (const bit of fc.sample(fc.noBias(fc.nat(8 * bytes.length - 1)), { seed: 3, numRuns: 1000 })) {
      const copy = Buffer.from(bytes);
      copy[bit >> 3] ^= 1 << (bit & 7);
      const df = await reader(copy).catch((error) => assert.ok(error instanceof TypeframeError, error));
      if (!df) refused++;
      else assert.deepEqual([df.toObjects().length, df.columnNames().length], [12, 4], `bit ${bit}`);
    }
    assert.ok(refused > 200, `only ${refused} were refused`);
  });
}

test("Parquet whose counts disagree is refused", async () => {
  const bytes = await bytesOf("parquet", { rowGroupSize: 8 });
  const edited = (edit) => {
    const footer = parquetMetadata(bytes);
    for (const { meta_data } of footer.row_groups.flatMap((group) => group.columns))
      delete meta_data.statistics;
    edit(footer);
    const writer = new ByteWriter();
    writeMetadata(writer, footer);
    const body = bytes.subarray(0, -8 - footer.metadata_length);
    return readParquet(Buffer.concat([body, writer.getBytes(), Buffer.from("PAR1")]));
  };
  const shorten = (footer) => {
    footer.num_rows = 11n;
    footer.row_groups[1].num_rows = 3n;
    for (const { meta_data } of footer.row_groups[1].columns) meta_data.num_values--;
  };
  assert.deepEqual((await edited(() => {})).toObjects(), ROWS);
  for (const [edit, message] of [
    [(f) => (f.num_rows = 13n), /row groups have 12 rows, but its footer says 13/],
    [(f) => (f.num_rows = 0n), /its footer says 0/],
    [(f) => f.row_groups.pop(), /row groups have 8 rows/],
    [(f) => (f.row_groups = []), /row groups have 0 rows/],
    [(f) => (f.row_groups[0].num_rows = -8n), /no count of rows/],
    [(f) => ((f.row_groups[0].num_rows = 0n), (f.num_rows = 4n)), /values but no rows/],
    [(f) => f.row_groups[1].columns.pop(), /3 columns where 4 belong/],
    [(f) => f.schema[0].num_children--, /columns that belong nowhere/],
    [(f) => f.row_groups[0].columns[2].meta_data.num_values++, /fewer values than the footer says/],
    [shorten, /a page is larger than its column/],
  ]) {
    await assert.rejects(edited(edit), { message: new RegExp(`is damaged Parquet: .*${message.source}`) });
  }
});

test("Arrow whose counts disagree is refused", async () => {
  const bytes = await bytesOf("arrow");
  const pair = (...counts) => Buffer.from(BigInt64Array.from(counts, BigInt).buffer);
  // The column `name` has 12 rows, 3 of them null.
  const withNode = (length, nulls) => {
    const copy = Buffer.from(bytes);
    pair(length, nulls).copy(copy, bytes.indexOf(pair(12, 3)));
    return readArrow(copy);
  };
  await assert.rejects(withNode(11, 3), /is damaged Arrow: a column has 11 rows where 12 belong/);
  await assert.rejects(withNode(12, 0), /is damaged Arrow: a column has 3 nulls where 0 belong/);
});

test("an Arrow stream that ends between two batches gets a notice", async () => {
  const bytes = inBatches(RecordBatchStreamWriter);
  const counts = [];
  for (let size = 8; size <= bytes.length; size += 8) {
    const [df, told] = await noticed(() =>
      read(bytes.subarray(0, size), { format: "arrow" }).catch(() => {}),
    );
    if (df) assert.equal(/lacks the marker/.test(told), size < bytes.length);
    if (df) counts.push(df.rowCount);
  }
  assert.deepEqual([...new Set(counts)], [0, 4, 8, 12]);
});
