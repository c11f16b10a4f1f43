import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { dataFrameOf, readArrow, readParquet, toDataFrame } from "typeframe";
import { peekSchema } from "../../../dist/frame/io/peek.js";
import { assertSameFrame, folder, frames, fuzz, leaves, mixed, types } from "./support.mjs";

const sample = toDataFrame(
  Array.from({ length: 40 }, (_, i) => ({
    id: i,
    name: i % 5 ? `name ${i % 7}` : null,
    info: i % 4 ? { at: new Date(1e12 + i), ok: i % 3 === 0 } : null,
    orders: Array.from({ length: i % 3 }, (_, k) => ({ price: k + 0.5, tags: ["a", "b"].slice(k) })),
  })),
);

for (const [ending, reader, writer] of [
  ["parquet", readParquet, "writeParquet"],
  ["arrow", readArrow, "writeArrow"],
  ["arrows", readArrow, "writeArrow"],
]) {
  const path = join(folder, `data.${ending}`);
  const bytesOf = async (df, options) => (await df[writer](path, options), readFileSync(path));

  test(`${ending}: any frame comes back as it was`, async () => {
    const property = fc.asyncProperty(
      frames([...Object.values(leaves), mixed]),
      fc.integer({ min: 1, max: 40 }),
      async (df, size) => {
        assertSameFrame(
          await reader(await bytesOf(df, ending === "parquet" ? { rowGroupSize: size } : {})),
          df,
        );
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 80, endOnFailure: true });
  });

  test(`${ending}: a frame without rows keeps its columns`, async () => {
    assertSameFrame(await reader(await bytesOf(sample.head(0))), sample.head(0));
  });

  test(`${ending}: the text of rows that were filtered out is not in the file`, async () => {
    const df = dataFrameOf({ s: ["public", "secret", "public"] }).filter((r) => r.s !== "secret");
    const bytes = await bytesOf(df, ending === "parquet" ? { compression: "none" } : {});
    assert.deepEqual([bytes.includes("public"), bytes.includes("secret")], [true, false]);
  });

  test(`${ending}: no trace of a filtered row stays under a null`, async () => {
    const withSecrets = async (n) => {
      const secrets = {
        int: n,
        float: n + 0.5,
        big: 2n ** 60n + BigInt(n),
        flag: n > 5,
        day: new Date(n * 86_400_000),
        at: new Date(n),
      };
      const nulls = Object.fromEntries(Object.keys(secrets).map((name) => [name, null]));
      const open = { int: 1, float: 0.5, big: 1n, flag: true, day: new Date(0), at: new Date(1) };
      // Reading Parquet leaves a neighbour's value under a null.
      await toDataFrame([nulls, secrets, open]).writeParquet(join(folder, "secrets.parquet"));
      return bytesOf((await readParquet(join(folder, "secrets.parquet"))).filter((_, i) => i !== 1));
    };
    assert.deepEqual(await withSecrets(3), await withSecrets(7));
  });

  test(`${ending}: options choose columns and types`, async () => {
    const bytes = gzipSync(await bytesOf(sample));
    assert.deepEqual((await reader(bytes, { columns: ["name", "id"] })).row(1), { name: "name 1", id: 1 });
    assert.equal((await reader(bytes, { times: "bigint" })).row(1).info.at, 1_000_000_000_001_000_000n);
    await assert.rejects(reader(bytes, { columns: ["nmae"] }), /no column "nmae". Did you mean "name"/);
    await assert.rejects(reader(bytes, { decimals: "exact" }), /decimals cannot be "exact"/);
    assert.deepEqual(
      (await peekSchema(path)).map((column) => column.type),
      ["int", "string", "group", "frame"],
    );
  });

  test(`${ending}: the frame does not share the caller's bytes`, async () => {
    const bytes = await bytesOf(sample);
    const df = await reader(bytes);
    bytes.fill(0);
    assertSameFrame(df, sample);
  });

  test(`${ending}: a cut-off, empty or foreign file is named as such`, async () => {
    const bytes = await bytesOf(sample);
    for (const size of [9, 100, 1024, bytes.length - 24, bytes.length - 1]) {
      await assert.rejects(reader(bytes.subarray(0, size)), /is cut off/, `${size} bytes`);
    }
    await assert.rejects(reader(Buffer.alloc(0)), /is empty/);
    await assert.rejects(reader(Buffer.from("a,b\n1,2\n3,4\n")), /is not an? (Parquet|Arrow) file/);
  });

  test(`${ending}: damage gives an error or a sound frame`, async () => {
    await fuzz(await bytesOf(sample), reader, 400);
  });

  test(`${ending}: a value that cannot be stored is an error, and the old file stays`, async () => {
    writeFileSync(path, "old");
    await assert.rejects(dataFrameOf({ m: [new Map()] })[writer](path), /column m holds a Map/);
    await assert.rejects(
      dataFrameOf({ s: ["🙂".slice(1)] })[writer](path),
      /column s holds .* half of a character/,
    );
    assert.equal(readFileSync(path, "utf8"), "old");
  });
}

test("Parquet refuses a group without columns, and unpacking past the limit", async () => {
  const path = join(folder, "refused.parquet");
  await assert.rejects(
    toDataFrame([{ a: 1, g: {} }]).writeParquet(path),
    /column g is a group or frame with no columns/,
  );
  assert.equal(existsSync(path), false);
  await dataFrameOf({ x: new Array(10_000).fill(0.5) }).writeParquet(path);
  await assert.rejects(readParquet(path, { maxBytes: 50_000 }), /unpacks to more than 50,000 bytes/);
  assert.equal(types(await readParquet(path)), "x: float");
});
