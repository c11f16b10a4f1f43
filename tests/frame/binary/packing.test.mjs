// What the Parquet writer packs, as hyparquet and DuckDB unpack it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readRleBitPackedHybrid } from "hyparquet/src/encoding.js";
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { dataFrameOf, read, sql } from "typeframe";
import { ByteBuffer } from "../../../dist/frame/engine/text/byte-buffer.js";
import { packSnappy } from "../../../dist/frame/io/parquet/pack-snappy.js";
import { Page } from "../../../dist/frame/io/parquet/page.js";
import { readRunValues } from "../../../dist/frame/io/parquet/runs.js";
import { writeRuns } from "../../../dist/frame/io/parquet/write-runs.js";
import { inFolder, seeded } from "../text/support.mjs";

test("Snappy blocks of every size and kind unpack to their bytes", () => {
  const next = seeded(1);
  const sizes = [...Array(70).keys(), 65_535, 65_536, 65_537, 65_553, 200_000];
  for (const size of sizes) {
    for (const longest of [0, 8, 70, 5000]) {
      const bytes = new Uint8Array(size);
      for (let at = 0; at < size;) {
        for (let n = 1 + next(next(9) ? 4 : 400); n > 0; n--) bytes[at++] = next(256);
        const back = 1 + next(Math.min(at, 2 ** next(17)));
        for (let n = next(longest); n > 0; n--, at++) bytes[at] = bytes[at - back];
      }
      const [out, unpacked] = [new ByteBuffer(), new Uint8Array(size)];
      packSnappy(bytes, out);
      snappyUncompress(out.written(), unpacked);
      assert.deepEqual(unpacked, bytes);
      if (size > 1000 && longest > 1000) assert.ok(out.at < size / 2);
    }
  }
});

test("runs of every width unpack to their values", () => {
  const next = seeded(2);
  for (let width = 1; width <= 25; width++) {
    const repeats = () => Array(next(20) ? 1 : next(150)).fill(next(2 ** width));
    const values = Int32Array.from(Array.from({ length: 200 }, repeats).flat());
    const [out, unpacked] = [new ByteBuffer(), new Int32Array(values.length)];
    writeRuns(out, values, width);
    const page = new Page().reset(out.at);
    page.bytes.set(out.written());
    assert.deepEqual(readRunValues(page, width, values.length), values, `${width} bits`);
    // hyparquet's reader overflows beyond 24 bits.
    if (width > 24) continue;
    readRleBitPackedHybrid({ view: out.view, offset: 0 }, width, unpacked, out.at);
    assert.deepEqual(unpacked, values, `${width} bits`);
  }
});

test("a frame that is large enough for a second thread to compress is whole, also when two are written at once", async () => {
  const frame =
    await sql`select i::int n, i / 7 x, repeat(md5((i % 200000)::text), 3) t, nullif(i % 5, 0)::int k from range(300000) r(i)`;
  const paths = ["large1.parquet", "large2.parquet"].map(inFolder);
  await Promise.all(paths.map((path, k) => frame.writeParquet(path, { rowGroupSize: [131_072, 9000][k] })));
  for (const path of paths) {
    const right = await sql`select count(distinct n) n, count(*) total from ${path}
      where x = n / 7 and t = repeat(md5((n % 200000)::text), 3) and k is not distinct from nullif(n % 5, 0)`;
    assert.deepEqual(right.toObjects(), [{ n: 300_000, total: 300_000 }]);
    assert.deepEqual((await read(path)).t.toArray(), frame.t.toArray());
  }
});

test("DuckDB reads integers and dates of a narrow range, with nulls and in lists", async () => {
  const next = seeded(3);
  const column = (value) => Array.from({ length: 3000 }, () => (next(9) ? value() : null));
  const frame = dataFrameOf({
    same: column(() => 7),
    low: column(() => next(50) - 2 ** 31),
    high: column(() => 2 ** 31 - 1 - next(50)),
    wide: column(() => next(2 ** 32) - 2 ** 31),
    day: column(() => new Date((next(99) - 50) * 86_400_000)),
    list: column(() => Array.from({ length: next(4) }, () => next(20))),
  });
  const path = inFolder("narrow.parquet");
  await frame.writeParquet(path, { rowGroupSize: 1001 });
  assert.deepEqual((await sql`from ${path}`).toObjects(), frame.toObjects());
  assert.deepEqual((await read(path)).toObjects(), frame.toObjects());
});
