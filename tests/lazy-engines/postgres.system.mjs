import assert from "node:assert/strict";
import { after, test } from "node:test";
import { inspect } from "node:util";
import pg from "pg";
import { connect, dataFrameOf, readSql } from "typeframe";
import { root, runProgram } from "../support/command.mjs";
import { startPostgres } from "../support/postgres.mjs";
import { interruptAtProgress, rowsOf, testContract } from "./contract.mjs";

process.env.TZ = "Asia/Tokyo";
const server = await startPostgres({ tls: true });
const admin = new pg.Client(server.url);
await admin.connect();
const db = await connect(server.url);
after(async () => {
  await Promise.all([db.close(), admin.end()]);
  await server.close();
});

const series = (db, n) => db.query`select generate_series(1, ${n}) as i`;
const running = async (text) =>
  (
    await admin.query("select pid from pg_stat_activity where state = 'active' and strpos(query, $1) > 0", [
      text,
    ])
  ).rows;
const untilRunning = async (text) => {
  while ((await running(text)).length === 0);
};

testContract(() => connect(server.url), series);

test("a table is typed from the catalogue, and a view without running it", async () => {
  await admin.query(`create type mood as enum ('ok'); create schema sales;
    create table sales."Orders" (id serial primary key, n bigint, price numeric(9, 2) not null, r real, m mood, code char(3),
      at timestamptz, grid int[][], doc jsonb, span interval);
    insert into sales."Orders" values (1, 5, 19.90, 0.5, 'ok', 'a', '2024-03-01 12:00:00.123+02', '{{1},{2}}', '{"a": [1]}', '1 mon 2 s');
    create view failing as select 1 / (random() * 0)::int as x`);
  const orders = await db.table("sales.Orders");
  assert.deepEqual(String(orders.schema()).split("\n").slice(0, 10), [
    ...["id: int", "n: float?", "price: float", "r: float?", "m: string?", "code: string?", "at: timestamp?"],
    ...["grid: list<list<int?>?>?", "doc: object?", "span: group?"],
  ]);
  assert.deepEqual(await rowsOf(orders), [
    {
      id: 1,
      n: 5,
      price: 19.9,
      r: 0.5,
      m: "ok",
      code: "a  ",
      at: new Date("2024-03-01T10:00:00.123Z"),
      grid: [[1], [2]],
      doc: { a: [1] },
      span: { months: 1, days: 0, milliseconds: 2000 },
    },
  ]);
  assert.ok((await db.tables()).includes("sales.Orders"));
  assert.equal(String((await db.table("failing")).schema()), "x: int?");
});

test("an interrupt cancels the query on the server, and keeps the uploads", async () => {
  const uploaded = await db.upload(dataFrameOf("a")(1));
  for (const slow of [
    await db.query`select pg_sleep(600) is null`,
    await db.query`select pg_sleep(600) is null from ${uploaded} as u`,
  ]) {
    const label = await interruptAtProgress(
      (signal) => slow.collect({ signal }),
      () => untilRunning("pg_sleep(600)"),
    );
    assert.equal(label, "collect the query");
    assert.deepEqual(await running("pg_sleep(600)"), []);
  }
  assert.equal(await uploaded.count(), 1);
});

test("leaving a loop cancels the query", async () => {
  for await (const batch of await series(db, 9_876_543_210)) if (batch.rowCount > 0) break;
  assert.deepEqual(await running("9876543210"), []);
});

test("an interrupt cancels the query of readSql, on a client and on a pool", async () => {
  const [client, pool] = [new pg.Client(server.url), new pg.Pool({ connectionString: server.url, max: 1 })];
  await client.connect();
  for (const each of [client, pool]) {
    await interruptAtProgress(
      (signal) => readSql(each, "select pg_sleep(601)", [], { signal }),
      () => untilRunning("pg_sleep(601)"),
    );
    assert.deepEqual(await running("pg_sleep(601)"), []);
    assert.deepEqual((await readSql(each, "select 1 as a")).toObjects(), [{ a: 1 }]);
    await each.end();
  }
});

test("an interrupted readSql does not cancel another query of the same client", async () => {
  const client = new pg.Client(server.url);
  await client.connect();
  const other = client.query("select pg_sleep(1), 7 as a");
  await interruptAtProgress((signal) => readSql(client, "select pg_sleep(602)", [], { signal }));
  assert.equal((await other).rows[0].a, 7);
  await client.query("select 1").finally(() => client.end());
});

test("a lost connection is an error, and the next query connects again", async () => {
  const own = await connect(`${server.url}?application_name=doomed`);
  const uploaded = await own.upload(dataFrameOf("a")(1));
  const failed = assert.rejects(
    (await series(own, 9_876_543_211)).collect(),
    /collect: lost the connection to postgresql:\/\/tester@127/,
  );
  await untilRunning("9876543211");
  await admin.query(
    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where application_name = 'doomed'",
  );
  await failed;
  assert.equal(await (await series(own, 3)).count(), 3);
  await assert.rejects(uploaded.collect(), /uploaded frames with it\nUpload them again/);
  await own.close();
});

test("no password is shown, whether it is right, wrong or mistyped", async () => {
  const at = (password) => server.url.replace(server.password, password);
  const cases = [
    [at("hunter2"), {}, /refused the login: password authentication failed/],
    [server.url, { password: "hunter2" }, /refused the login/],
    [at("12/hunter2"), {}, /not a valid URL/],
    [at("hunter2#x"), {}, /not a valid URL/],
    [at("hunter2%"), {}, /not a valid URL/],
    [at("hunter2"), { tls: true }, /self-signed certificate\n.*tls: \{ ca/],
  ];
  for (const [url, options, message] of cases) {
    await assert.rejects(connect(url, options), (error) => {
      assert.match(error.message, message);
      return !inspect(error, { depth: 9, showHidden: true }).includes("hunter2");
    });
  }
  const shown = [db, await series(db, 1)].map((each) =>
    inspect(each, { depth: 9, showHidden: true, customInspect: false }),
  );
  assert.ok(![...shown, String(db), JSON.stringify(db)].join().includes(server.password));
});

test("TLS with a certificate of one's own", async () => {
  const secure = await connect(server.url, { tls: { ca: server.ca } });
  assert.deepEqual(await rowsOf(secure.query`select ssl from pg_stat_ssl where pid = pg_backend_pid()`), [
    { ssl: true },
  ]);
  await secure.close();
});

test("a program ends without close()", async () => {
  const code =
    "require('typeframe').connect(process.env.ADDRESS).then(db => db.query`select 1`).then(q => q.count()).then(console.log)";
  const { stdout } = await runProgram(process.execPath, ["-e", code], {
    cwd: root,
    env: { ADDRESS: server.url },
  });
  assert.equal(stdout, "1\n");
});
