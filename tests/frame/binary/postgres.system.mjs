import assert from "node:assert/strict";
import { after, test } from "node:test";
import pg from "pg";
import { columnOf, dataFrameOf, readSql } from "typeframe";
import { startPostgres } from "../../support/postgres.mjs";
import { noticed, types } from "./support.mjs";

process.env.TZ = "Asia/Tokyo";
const server = await startPostgres();
const address = { connectionString: server.url };
const client = new pg.Client(address);
await client.connect();
await client.query("set time zone 'America/St_Johns'");

after(async () => {
  await client.end();
  await server.close();
});

test("PostgreSQL's types arrive exactly, whatever the zones of the server and the machine", async () => {
  const [df, told] = await noticed(() =>
    readSql(
      client,
      String.raw`select
    1::int2 as small, count(*) as n, 9007199254740993 as id, 0.1::float8 as x, 'NaN'::float4 as nan, 19.90::numeric(5, 2) as price,
    1::numeric / 3 as third, true as ok, 'NA' as country, '\x00ff'::bytea as bytes, date '2024-02-29' as day, date '0044-03-15 BC' as ides,
    timestamp '2024-03-01 12:00:00.123456' as naive, timestamptz '1900-01-01 00:00:00+00' as zoned, 'infinity'::timestamp as never,
    time '13:05:00.25' as clock, interval '-1 year -2 mons 3 days -00:00:01.5' as span, array[[1, null], [3, 4]] as matrix,
    array['a,b', 'q"\', 'NULL', null, ''] as words, '[0:0]={2024-01-01}'::date[] as days,
    '{"big": 12345678901234567890, "code": "007", "list": [{"a": 1}]}'::jsonb as doc, '"007"'::json as scalar,
    '00112233-4455-6677-8899-aabbccddeeff'::uuid as key`,
    ),
  );
  assert.deepEqual(df.toObjects(), [
    {
      small: 1,
      n: 1,
      id: 9007199254740993n,
      x: 0.1,
      nan: NaN,
      price: 19.9,
      third: "0.33333333333333333333",
      ok: true,
      country: "NA",
      bytes: Uint8Array.of(0, 255),
      day: new Date("2024-02-29"),
      ides: new Date("-000043-03-15T00:00Z"),
      naive: new Date("2024-03-01T12:00:00.123Z"),
      zoned: new Date("1900-01-01"),
      never: Infinity,
      clock: "13:05:00.25",
      span: { months: -14, days: 3, milliseconds: -1500 },
      matrix: [
        [1, null],
        [3, 4],
      ],
      words: ["a,b", 'q"\\', "NULL", null, ""],
      days: [new Date("2024-01-01")],
      doc: { big: 12345678901234567890n, code: "007", list: [{ a: 1 }] },
      scalar: "007",
      key: "00112233-4455-6677-8899-aabbccddeeff",
    },
  ]);
  assert.deepEqual(
    [...told.matchAll(/column (\w+)/g)].map((match) => match[1]),
    ["third", "never"],
  );
});

test("options and bound values reach the query", async () => {
  const query =
    "select $1::text as name, $2::timestamp + interval '1 microsecond' as at, 1::numeric / 4 as x, 2 = any($3) as found";
  const df = await readSql(client, query, ["'; drop table t; --", new Date(1000), [1, 2]], {
    times: "bigint",
    decimals: "string",
  });
  assert.deepEqual(df.row(0), {
    name: "'; drop table t; --",
    at: 1_000_001_000n,
    x: "0.25000000000000000000",
    found: true,
  });
});

test("a Set, a column and an iterator are arrays, and what pg would empty is refused", async () => {
  const one = async (query, value) =>
    (await readSql(client, `select ${query} as x`, [value])).toObjects()[0].x;
  for (const list of [new Set([1, 2]), columnOf(1, 2), new Map([[2, "b"]]).keys(), [new Set([1, 2])]]) {
    assert.equal(await one("2 = any($1)", list), true);
  }
  assert.equal(await one("timestamp '1970-01-01' = any($1)", new Set([new Date(0)])), true);
  assert.equal(await one("$1::jsonb::text", { ids: new Set([1]) }), '{"ids": [1]}');
  assert.equal(await one("encode($1, 'hex')", Uint8Array.of(1, 255).buffer), "01ff");
  assert.equal(await one("$1::int", { toPostgres: () => 7 }), 7);
  for (const value of [
    new Map([[1, 2]]),
    Promise.resolve([2]),
    () => 2,
    dataFrameOf("a")(2),
    { a: NaN },
    { a: new Map() },
  ]) {
    await assert.rejects(one("$1::text", value), /readSql: value 1 .* cannot be bound/);
  }
  await assert.rejects(one("$1::date[]", [new Date(NaN)]), /an item of value 1 is/);
});

test("a client that asks for binary results is refused", async () => {
  const pool = new pg.Pool({ ...address, binary: true });
  try {
    await assert.rejects(
      readSql(pool, "select $1::int, 1.5::float8, true", [200]),
      /the client has binary: true/,
    );
  } finally {
    await pool.end();
  }
});

test("a pool works, and columns keep their types without rows or values", async () => {
  const pool = new pg.Pool(address);
  try {
    const query = "select null::int8 as a, null::text as b, null::date as c, null::int[] as d";
    assert.equal(types(await readSql(pool, query)), "a: int?\nb: string?\nc: date?\nd: list<int>?");
    assert.equal(
      types(await readSql(pool, `select 1; ${query} where false`)),
      "a: int\nb: string\nc: date\nd: list<int>",
    );
    assert.equal(
      (await readSql(pool, "select i from generate_series(1, 20000) i")).col("i").sum(),
      200_010_000,
    );
  } finally {
    await pool.end();
  }
});

test("an interrupt stops the waiting, and mistakes are named", async () => {
  const controller = new AbortController();
  client.once("notice", () => controller.abort());
  const slow = "do $$ begin raise notice 'started'; perform pg_sleep(0.2); end $$";
  await assert.rejects(readSql(client, slow, [], { signal: controller.signal }), /interrupted/);
  await assert.rejects(
    readSql(client, "select * from nowhere"),
    /^TypeframeError: readSql: relation "nowhere" does not exist/,
  );
  await client.query("set DateStyle = German");
  await assert.rejects(
    readSql(client, "select date '2024-03-04' as day"),
    /"04.03.2024", which is not in PostgreSQL's default format/,
  );
});
