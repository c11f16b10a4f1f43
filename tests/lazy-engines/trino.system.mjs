import assert from "node:assert/strict";
import { after, test } from "node:test";
import { inspect } from "node:util";
import { connect, toDataFrame } from "typeframe";
import { startSecureTrino } from "../support/trino.mjs";
import { interruptAtProgress, rowsOf, testContract } from "./contract.mjs";

process.env.TZ = "Asia/Tokyo";
const cluster = await startSecureTrino();
const open = () => connect(`${cluster.url}/memory/default`);
const db = await open();
after(() => db.close().finally(cluster.close));

// One sequence has at most 10,000 items.
const series = (db, n) =>
  n <= 10_000
    ? db.query`select i from unnest(sequence(1, ${n})) as t(i)`
    : db.query`select (a - 1) * 10000 + b as i from unnest(sequence(1, ${n / 10_000})) as s(a) cross join unnest(sequence(1, 10000)) as t(b)`;

/** The newest query whose text has the mark. The mark is split here, so that this query does not find itself. */
const queryWith = async (mark) =>
  (
    await rowsOf(db.query`select query_id, state, error_code from system.runtime.queries
    where strpos(query, ${mark.slice(0, 2)} || ${mark.slice(2)}) > 0 and strpos(query, 'LIMIT ' || '0') = 0 order by created desc limit 1`)
  )[0];
const untilRunning = async (mark) => {
  while ((await queryWith(mark))?.state !== "RUNNING");
};
const endless = (mark) =>
  db.query`select count(distinct partkey % 7) from tpch.sf1000.lineitem where comment <> ${mark}`;

testContract(open, series);

test("Trino's types arrive exactly", async () => {
  const lazy =
    await db.query`select real '0.1' as r, nan() as x, timestamp '2024-10-27 02:30:00.123 +01:00' at time zone 'Europe/Berlin' as zoned,
    date '-0043-03-15' as ides, time '13:05:00.25' as clock, interval '-2' day as span, interval '14' month as months,
    cast(row(1, 'x[12345678901234567890,') as row(a int, b varchar)) as s, map(array[1], array[9007199254740993]) as m,
    array[timestamp '2024-03-01 12:00 Asia/Tokyo'] as times, json '{"a":1}' as doc, null as nothing, 1, 2 as r`;
  const [{ m, ...row }] = await rowsOf(lazy);
  assert.deepEqual(m, [{ key: 1, value: 9007199254740993n }]);
  assert.deepEqual(Object.values(row), [
    ...[
      Math.fround(0.1),
      NaN,
      new Date("2024-10-27T01:30:00.123Z"),
      new Date("-000043-03-15"),
      "13:05:00.25",
      -172_800_000,
    ],
    ...[
      { months: 14, days: 0, milliseconds: 0 },
      { a: 1, b: "x[12345678901234567890," },
      [new Date("2024-03-01T03:00Z")],
      '{"a":1}',
      null,
      1,
      2,
    ],
  ]);
  const micros = await (await db.query`select timestamp '2024-03-01 12:00:00.123456' as t`).collect();
  assert.deepEqual(await rowsOf(db.query`select cast(t as varchar) as t from ${micros} as m`), [
    { t: "2024-03-01 12:00:00.123456" },
  ]);
});

test("groups and frame columns are uploaded as rows and arrays, also beside a catalog that cannot be written", async () => {
  const df = toDataFrame([
    { g: { a: 1, B: "x" }, f: [{ k: 2n }] },
    { g: null, f: [] },
  ]);
  const tpch = await connect(`${cluster.url}/tpch/tiny`);
  assert.deepEqual(await rowsOf(tpch.upload(df)), df.toObjects());
  const large = toDataFrame(Array.from({ length: 20_000 }, (_, id) => ({ id })));
  await assert.rejects(tpch.upload(large), /needs a table.*\n.*uploadSchema/);
  const scratch = await connect(`${cluster.url}/tpch/tiny`, { uploadSchema: "memory.default" });
  assert.equal(await (await scratch.upload(large)).count(), 20_000);
  await Promise.all([tpch.close(), scratch.close()]);
  assert.deepEqual(
    await rowsOf(db.query`select * from information_schema.tables where table_name like 'typeframe%'`),
    [],
  );
});

test("a table is typed from the catalogue, and both workers process its rows", async () => {
  const customers = await db.table("tpch.sf1.customer");
  assert.match(String(customers.schema()), /^custkey: float\nname: string\n/);
  assert.equal(await customers.count(), 150_000);
  const { query_id: id } = await queryWith('"sf1"."customer"');
  const nodes = await rowsOf(
    db.query`select node_id, sum(raw_input_rows) as n from system.runtime.tasks where query_id = ${id} group by 1 order by 1`,
  );
  assert.deepEqual(
    nodes.filter(({ n }) => n > 10_000).map((node) => node.node_id),
    ["worker-1", "worker-2"],
  );
  await assert.rejects(
    connect(`${cluster.url}/nowhere/x`),
    /connect: .*Catalog 'nowhere' (not found|does not exist)/,
  );
});

test("an interrupt cancels the query on the server", async () => {
  const slow = await endless("interrupted");
  assert.equal(
    await interruptAtProgress(
      (signal) => slow.collect({ signal }),
      () => untilRunning("interrupted"),
    ),
    "collect the query",
  );
  let found;
  do found = await queryWith("interrupted");
  while (found.state === "RUNNING");
  assert.equal(found.error_code, "USER_CANCELED");
});

test("TLS with a password or a token, neither of which is ever shown", async () => {
  const { url, ca, password, token } = cluster.secure;
  const tls = { ca };
  const inAddress = url.replace("me@", `me:${encodeURIComponent(password)}@`);
  for (const [address, options] of [
    [url, { password, tls }],
    [inAddress, { tls }],
    [url, { token, tls }],
  ]) {
    const secure = await connect(`${address}/tpch/tiny`, options);
    const nation = await secure.table("nation");
    assert.equal(await nation.count(), 25);
    const shown = inspect([secure, nation], { depth: 9, showHidden: true, customInspect: false }) + secure;
    assert.ok(!shown.includes(password.slice(5)) && !shown.includes(token));
    await secure.close();
  }
  const cases = [
    [url, { password: "hunter2", tls }, /refused the login \(HTTP 401/],
    [url, { token: "hunter2", tls }, /refused the login \(HTTP 401/],
    [url, { password: "hunter2" }, /self-signed certificate/],
    [cluster.url, { password: "hunter2" }, /does not seem to use TLS/],
    [cluster.url, { password: "hunter2", tls: false }, /only sent over TLS/],
  ];
  for (const [address, options, message] of cases) {
    await assert.rejects(connect(address, options), (error) => {
      assert.match(error.message, message);
      return !inspect(error, { depth: 9, showHidden: true }).includes("hunter2");
    });
  }
});

test("a worker that dies fails the query", async () => {
  const failed = assert.rejects(
    (await endless("doomed")).collect(),
    /collect: a worker of the Trino cluster failed.*\nRun the query again/s,
  );
  await untilRunning("doomed");
  cluster.workers[0].kill("SIGKILL");
  await failed;
});
