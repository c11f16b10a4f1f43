// What every engine must do. Each engine's test file runs these against the real thing.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dataFrameOf, read, toDataFrame } from "typeframe";
import { temporaryFolder } from "../support/command.mjs";

export const rowsOf = async (lazy) => (await (await lazy).collect()).toObjects();
const byId = (df) => df.sortBy("id").toObjects();

const NASTY = "'; drop table x; -- \\' \"$1\" ? 😀\n";
const plain = toDataFrame([
  {
    id: 1,
    big: 9007199254740993n,
    x: 0.1,
    ok: true,
    'a "b"': NASTY,
    at: new Date("2024-03-01T12:00:00.250Z"),
  },
  { id: 2, big: -(2n ** 63n), x: NaN, ok: null, 'a "b"': "", at: null },
  { id: 3, big: null, x: -Infinity, ok: false, 'a "b"': null, at: new Date("1900-01-01T00:00:01Z") },
]);

/** `series(db, n)` is a lazy frame whose column `i` counts from 1 to n. */
export function testContract(open, series) {
  const folder = temporaryFolder();
  const withDb = (name, body) =>
    test(name, async () => {
      const db = await open();
      await body(db).finally(() => db.close());
    });
  const unique = (name) => `${name}_${process.pid}`;

  withDb("an uploaded frame comes back with its types and every digit", async (db) => {
    const more = plain
      .add("list", (r) => (r.id === 3 ? null : [r.id, null]))
      .add("Id", (r) => new Uint8Array([r.id, 255]));
    const df = more
      .add("day", () => new Date("2024-02-29"))
      .convert("day")
      .to("date");
    for (const each of [df, df.head(0)]) {
      const back = await (await db.upload(each)).collect();
      assert.deepEqual(byId(back), each.toObjects());
      assert.equal(String(back.schema()), String(each.schema()));
    }
  });

  withDb("a large upload arrives whole, and is not among the tables", async (db) => {
    const before = await db.tables();
    const df = toDataFrame(Array.from({ length: 40_000 }, (_, id) => ({ id, text: `row '${id}'` })));
    const uploaded = await db.upload(df);
    assert.deepEqual(await db.tables(), before);
    let rows = 0;
    for await (const batch of uploaded) {
      if (rows === 0) assert.equal(await uploaded.count(), 40_000);
      rows += batch.rowCount;
    }
    assert.equal(rows, 40_000);
    assert.deepEqual(byId(await uploaded.collect()), df.toObjects());
  });

  withDb("the values of a query stay values", async (db) => {
    const at = new Date("2024-03-01T12:00:00.250Z");
    assert.deepEqual(
      await rowsOf(
        db.query`select ${NASTY} as t, 1-${-1} as n, ${0.1} as x, ${at} as d, 2 in ${[1, 2]} as yes, 2 in ${[]} as no -- end`,
      ),
      [{ t: NASTY, n: 2, x: 0.1, d: at, yes: true, no: false }],
    );
    assert.deepEqual(await rowsOf(db.query`select id from ${plain} as p where ok;`), [{ id: 1 }]);
    await assert.rejects(db.query`select '${"x"}'`, /query: a value stands inside quotes or a comment/);
    await assert.rejects(db.query`select ${undefined}`, /value 1 is undefined/);
    await assert.rejects(db.query("select 1"), /expected a template/);
  });

  withDb("a query keeps its own order", async (db) => {
    const sorted = await (
      await db.query`select i from ${await series(db, 5000)} as s order by i desc`
    ).collect();
    assert.deepEqual(
      sorted.i.toArray(),
      Array.from({ length: 5000 }, (_, k) => 5000 - k),
    );
  });

  withDb("integers and decimals that a number cannot hold keep every digit", async (db) => {
    const lazy =
      await db.query`select cast(7 as bigint) as few, 9007199254740993 as id, cast(19.90 as decimal(5, 2)) as price,
      cast('0.12345678901234567891' as decimal(30, 20)) as rate, cast('123456789012345678901234' as decimal(38, 0)) as huge`;
    const exact = {
      few: 7,
      id: 9007199254740993n,
      price: 19.9,
      rate: "0.12345678901234567891",
      huge: 123456789012345678901234n,
    };
    assert.deepEqual(await rowsOf(lazy), [exact]);
    assert.deepEqual(
      await rowsOf(
        lazy
          .filter((r) => r.price > 19.5)
          .sortBy("rate")
          .head(1)
          .filter((r) => r.few > 0),
      ),
      [exact],
    );
    assert.deepEqual(await rowsOf(lazy.add("third", (r) => r.rate * 3).select("third")), [
      { third: 0.12345678901234568 * 3 },
    ]);
    await assert.rejects(
      lazy[Symbol.asyncIterator]().next(),
      /column id holds 9007199254740993.*\n.*integers: "bigint"/,
    );
    const name = unique("digits");
    await lazy.saveAs(name, { replace: true });
    const asked = await db.table(name, { integers: "bigint", decimals: "string" });
    assert.equal(
      String(asked.schema()),
      "few: bigint?\nid: bigint?\nprice: string?\nrate: string?\nhuge: string?",
    );
    assert.deepEqual(await rowsOf(asked), [
      { ...exact, few: 7n, price: "19.90", huge: "123456789012345678901234" },
    ]);
    await lazy.write(join(folder, "digits.parquet"));
    const { id, rate, huge } = (await read(join(folder, "digits.parquet"))).toObjects()[0];
    assert.deepEqual([id, rate, huge], [exact.id, exact.rate, exact.huge]);
  });

  withDb("saveAs replaces a table only when told to, and a failure leaves the old one", async (db) => {
    const name = unique("it's saved");
    const saved = await (await db.upload(plain)).saveAs(name);
    assert.deepEqual(byId(await saved.collect()), plain.toObjects());
    const tables = await db.tables();
    assert.ok(tables.includes(name));
    await assert.rejects(saved.saveAs(name), /saveAs: the table ".*" exists already\n.*replace: true/);
    const failing =
      await db.query`select cast(case when i = 5000 then 'x' else '1' end as integer) as n from ${await series(db, 5000)} as s`;
    await assert.rejects(failing.saveAs(name, { replace: true }), /saveAs: .*x/);
    await assert.rejects(failing.saveAs(unique("half")), /saveAs: .*x/);
    assert.deepEqual(await db.tables(), tables);
    assert.equal(await saved.count(), 3);
    await (await db.query`select id from ${saved} as s where id > 2`).saveAs(name, { replace: true });
    assert.deepEqual(await rowsOf(db.table(name)), [{ id: 3 }]);
    await assert.rejects(
      db.table(`${name}s`),
      new RegExp(`table: no table "${name}s". Did you mean "${name}"`),
    );
  });

  withDb("write streams many batches into one file", async (db) => {
    const lazy = await db.query`select i, '=1' as f from ${await series(db, 140_000)} as s`;
    for (const ending of ["parquet", "csv.gz", "jsonl", "json"]) {
      await lazy.write(join(folder, `many.${ending}`));
      const back = await read(join(folder, `many.${ending}`));
      assert.deepEqual([back.rowCount, back.i.sum(), back.f.get(139_999)], [140_000, 9_800_070_000, "=1"]);
    }
    await (await db.upload(plain)).write(join(folder, "plain.parquet"));
    assert.deepEqual(byId(await read(join(folder, "plain.parquet"))), plain.toObjects());
    await (await db.upload(dataFrameOf("a", "b")(1, 2).head(0))).write(join(folder, "none.csv"));
    assert.equal(readFileSync(join(folder, "none.csv"), "utf8"), "a,b\n");
  });

  withDb("a query that fails late gives no part of its result", async (db) => {
    const failing =
      await db.query`select cast(case when i = 300000 then 'x' else '1' end as integer) as n from ${await series(db, 300_000)} as s`;
    await assert.rejects(failing.collect(), /collect: .*x/);
    for (const name of ["old.csv", "old.parquet"]) {
      writeFileSync(join(folder, name), "old");
      const files = readdirSync(folder);
      await assert.rejects(failing.write(join(folder, name)), /write: .*x/);
      assert.deepEqual([readFileSync(join(folder, name), "utf8"), readdirSync(folder)], ["old", files]);
    }
  });

  withDb("collect refuses a result that is too large, without fetching all of it", async (db) => {
    await assert.rejects(
      (await series(db, 1e8)).collect({ maxBytes: 2 ** 20 }),
      /collect: the result does not fit in maxBytes.*\n.*write\(/,
    );
  });

  test("a closed connection says so", async () => {
    const db = await open();
    const lazy = await series(db, 1);
    await db.close();
    await db.close();
    await assert.rejects(lazy.collect(), /collect: the connection is closed/);
  });
}

/** Runs `work` with a signal that is aborted once the query shows its progress. Gives the label of the progress bar. */
export async function interruptAtProgress(work, whenRunning = async () => {}) {
  const { host } = await import("../../dist/frame/messages/host.js");
  const [controller, { progress }] = [new AbortController(), host];
  let [label, open] = [undefined, 0];
  host.progress = (text) => {
    // The queries of `whenRunning` may show progress too.
    host.progress = progress;
    [label, open] = [text, open + 1];
    void whenRunning().then(() => controller.abort());
    return { update() {}, end: () => open-- };
  };
  await assert.rejects(work(controller.signal), /interrupted/).finally(() => (host.progress = progress));
  assert.equal(open, 0);
  return label;
}
