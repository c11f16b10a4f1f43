import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { DuckDBInstance } from "@duckdb/node-api";
import { read } from "typeframe";
import { folder } from "./support.mjs";

const TYPES = { tinyint: 8n, smallint: 16n, integer: 32n, bigint: 64n };

test("integers of every width and sign are read from DuckDB's Parquet of both versions", async () => {
  const instance = await DuckDBInstance.create();
  const duckdb = await instance.connect();
  const path = join(folder, "integers.parquet");
  for (const [name, bits] of Object.entries(TYPES)) {
    for (const [type, least] of [
      [name, -(2n ** (bits - 1n))],
      [`u${name}`, 0n],
    ]) {
      const size = 2n ** bits;
      // They start near the top and wrap round: by small steps, by large ones, and by none.
      const steps = [1n, size - 1n, size / 2n + 1n, size / 3n, 0n];
      const columns = steps.map(
        (step, k) => `(${least} + (${size - 99n} + i::hugeint * ${step}) % ${size})::${type} c${k}`,
      );
      const expected = Array.from({ length: 300 }, (_, i) =>
        steps.map((step) => least + ((size - 99n + BigInt(i) * step) % size)),
      );
      for (const version of ["V1", "V2"]) {
        await duckdb.run(
          `copy (select ${columns.join()} from range(300) t(i)) to '${path}' (parquet_version ${version})`,
        );
        const rows = (await read(path)).toObjects().map((row) => Object.values(row).map(BigInt));
        assert.deepEqual(rows, expected, `${type} in ${version}`);
      }
    }
  }
  duckdb.closeSync();
  instance.closeSync();
});
