import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import pl from "nodejs-polars";
import { fromArrow, read, toDataFrame } from "typeframe";
import { folder } from "./support.mjs";

const rows = [
  {
    name: "a name of more than twelve bytes",
    age: 15,
    at: new Date(1e12 + 1),
    ok: true,
    tags: ["x", "y"],
    info: { height: 1.5 },
  },
  { name: null, age: null, at: new Date(-5), ok: false, tags: ["z"], info: { height: 2 } },
];
const frame = pl.DataFrame(rows);

test("a Polars frame becomes a frame", () => {
  assert.deepEqual(fromArrow(frame).toObjects(), rows);
  assert.deepEqual(toDataFrame(frame).toObjects(), rows);
  assert.deepEqual(
    fromArrow(frame.select(pl.col("name").cast(pl.Categorical)))
      .col("name")
      .toArray(),
    [rows[0].name, null],
  );
  assert.throws(() => fromArrow(frame.lazy()), /Call collect\(\)/);
});

test("Polars and typeframe read each other's files", async () => {
  const [parquet, ipc] = ["p.parquet", "p.ipc"].map((name) => join(folder, name));
  for (const compression of ["zstd", "lz4"]) {
    frame.writeParquet(parquet, { compression });
    frame.writeIPC(ipc, { compression });
    for (const path of [parquet, ipc]) assert.deepEqual((await read(path)).toObjects(), rows);
  }
  for (const path of [parquet, ipc]) await toDataFrame(rows).write(path);
  for (const theirs of [pl.readParquet(parquet), pl.readIPC(ipc)]) {
    assert.deepEqual(
      JSON.parse(JSON.stringify(theirs.drop("at").toRecords())),
      rows.map(({ at: _at, ...rest }) => rest),
    );
  }
});
