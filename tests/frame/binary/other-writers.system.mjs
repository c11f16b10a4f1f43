import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { read } from "typeframe";
import { peekSchema } from "../../../dist/frame/io/peek.js";
import { folder, noticed, python, root } from "./support.mjs";

const starts = python("other_writers.py", folder);

/** The values by column, and the notices. */
async function columnsOf(name, options) {
  const [df, told] = await noticed(() => read(join(folder, name), options));
  const rows = df.toObjects();
  return [Object.fromEntries(df.columnNames().map((key) => [key, rows.map((row) => row[key])])), told];
}

for (const ending of ["parquet", "arrow"]) {
  const file = (name, options) => columnsOf(`${name}.${ending}`, options);
  const [v, year] = [
    [1, 2, 3],
    [2020, 2021, 2022],
  ];

  test(`${ending}: a pandas index that is only in the metadata is a column`, async () => {
    assert.deepEqual(await file("years"), [{ v, year }, ""]);
    assert.deepEqual(await file("years", { columns: ["year"] }), [{ year }, ""]);
    assert.deepEqual(await file("years", { columns: ["v"] }), [{ v }, ""]);
    assert.deepEqual(Object.keys((await file("years", { columns: ["year", "v"] }))[0]), ["year", "v"]);
    assert.deepEqual(
      (await peekSchema(join(folder, `years.${ending}`))).map(({ name }) => name),
      ["v", "year"],
    );
    assert.deepEqual(await file("falling"), [{ v, id: [2 ** 40, 2 ** 40 - 5, 2 ** 40 - 10] }, ""]);
    assert.deepEqual(await file("kept"), [{ v, year }, ""]);
    assert.deepEqual((await file("clash"))[0], { v, year: [7, 8, 9], year1: year });
    assert.deepEqual(await file("plain"), [{ v }, ""]);
    assert.match((await file("unnamed"))[1], /index without a name \(2020, 2021/);
    const [stale, told] = await file("stale");
    assert.deepEqual(stale, { v: [2, 3] });
    assert.match(told, /column year .* describes 3 rows, not 2/);
  });

  test(`${ending}: a pandas period is the time at which it starts`, async () => {
    const dates = (times) => times.map((ms) => (ms === null ? null : new Date(ms)));
    const expected = Object.fromEntries(Object.entries(starts).map(([name, times]) => [name, dates(times)]));
    assert.deepEqual(await file("periods"), [expected, ""]);
    assert.deepEqual(await file("period-index"), [{ D: expected.D, M: expected.M }, ""]);
  });

  test(`${ending}: another extension type is converted, or named in a notice`, async () => {
    const [columns, told] = await file("extensions");
    assert.deepEqual(columns, {
      bin: [
        { left: 0, right: 1 },
        { left: 1, right: 2 },
      ],
      flag: [false, true],
    });
    assert.match(told, /^read: column bin has the extension type pandas.interval .*"closed": "right"[^\n]*$/);
  });

  test(`${ending}: Polars' integers of 128 bits keep every digit`, async () => {
    const wide = {
      signed: [-(2n ** 100n), null, 1n],
      unsigned: [2n ** 128n - 1n, 0n, null],
      small: [[1, 2], [], [-3]],
    };
    assert.deepEqual(await file("wide"), [wide, ""]);
  });
}

test("a stream in the framing of Arrow before 0.15 is known by its content", async () => {
  assert.deepEqual(await columnsOf("old-stream"), [{ n: [1, null], s: ["a", "b"] }, ""]);
});

test("unsigned integers of every width are read from every encoding", async () => {
  const names = readdirSync(folder).filter((name) => name.startsWith("unsigned"));
  assert.equal(names.length, 9);
  const repeated = (...cells) => new Array(60).fill(cells).flat();
  const expected = {
    u8: repeated(255, 0, null, 128, 1),
    u16: repeated(65_535, 0, null, 32_768, 1),
    u32: repeated(4_294_967_295, 0, null, 2_147_483_648, 1),
    u64: repeated(2n ** 64n - 1n, 0n, null, 2n ** 63n, 1n),
  };
  for (const name of names) assert.deepEqual(await columnsOf(name), [expected, ""], name);
});

test("a Parquet file whose row group has lost its count is refused", async () => {
  await assert.rejects(
    read(join(root, "../shared/data/misread/wrong-row-count.parquet")),
    /is damaged Parquet/,
  );
});
