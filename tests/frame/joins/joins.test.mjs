import assert from "node:assert/strict";
import { after, test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, toDataFrame } from "typeframe";
import { openDuckDB } from "../../support/duckdb.mjs";
import { frameOf, KEY_KINDS, randomRows, sqlTypes, withoutSignedZeros } from "../../support/random-rows.mjs";
import { assertTypes, errorOf } from "../../support/types.mjs";

const db = await openDuckDB();
after(() => db.close());

const KINDS = { join: "inner", leftJoin: "left", rightJoin: "right", fullJoin: "full" };
const FILTERS = { filterJoin: "exists", excludeJoin: "not exists" };

const pairsOfTables = fc
  .array(fc.constantFrom(...KEY_KINDS, "int", "string"), { minLength: 1, maxLength: 2 })
  .map((kinds) => Object.fromEntries(kinds.map((kind, k) => [`k${k}`, kind])))
  .chain((kinds) => fc.tuple(fc.constant(kinds), randomRows(kinds, 12), randomRows(kinds, 8)));

test("joins by keys agree with DuckDB", async () => {
  const property = fc.asyncProperty(pairsOfTables, fc.boolean(), async ([kinds, left, right], matchNulls) => {
    await db.load("l", sqlTypes(kinds), left);
    await db.load("r", sqlTypes(kinds), right);
    const keys = Object.keys(kinds);
    const on = keys.map((k) => `l.${k} ${matchNulls ? "is not distinct from" : "="} r.${k}`).join(" and ");
    const run = (verb) => frameOf(kinds, left)[verb](frameOf(kinds, right), ...keys, { matchNulls });
    for (const [verb, kind] of Object.entries(KINDS)) {
      const expected = await db.query(
        `select l.row, ${keys.map((k) => `coalesce(l.${k}, r.${k}) as ${k}`)}, r.row as row1
         from l ${kind} join r on ${on} order by l.row nulls last, r.row`,
      );
      const actual = run(verb);
      assert.deepEqual(withoutSignedZeros(actual.toObjects()), withoutSignedZeros(expected), verb);
      const types = actual.schema().columns.map(({ type }) => type);
      assert.deepEqual(types, [...Object.values(sqlTypes(kinds)), "int"]);
    }
    for (const [verb, exists] of Object.entries(FILTERS)) {
      const expected = await db.query(`select * from l where ${exists} (from r where ${on}) order by row`);
      assert.deepEqual(withoutSignedZeros(run(verb).toObjects()), withoutSignedZeros(expected), verb);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 120 });
});

test("joins by a predicate, and cross joins, agree with DuckDB", async () => {
  const kinds = { k: "int" };
  const property = fc.asyncProperty(randomRows(kinds, 8), randomRows(kinds, 8), async (left, right) => {
    await db.load("l", sqlTypes(kinds), left);
    await db.load("r", sqlTypes(kinds), right);
    const [l, r] = [frameOf(kinds, left), frameOf(kinds, right)];
    const less = (a, b) => a.k !== null && b.k !== null && a.k < b.k;
    const pairs = (join) =>
      db.query(`select l.*, r.row row1, r.k k1 from l ${join} order by l.row nulls last, r.row`);
    for (const [verb, kind] of Object.entries(KINDS)) {
      assert.deepEqual(l[`${verb}With`](r, less).toObjects(), await pairs(`${kind} join r on l.k < r.k`));
    }
    for (const [verb, exists] of Object.entries(FILTERS)) {
      const expected = await db.query(`from l where ${exists} (from r where l.k < r.k) order by row`);
      assert.deepEqual(l[`${verb}With`](r, less).toObjects(), expected);
    }
    assert.deepEqual(l.crossJoin(r).toObjects(), await pairs("cross join r"));
  });
  await fc.assert(property, { seed: 5, numRuns: 25 });
});

test("keys may be nested, named differently, or left to the common names", () => {
  const orders = toDataFrame([{ user: { id: 1, vip: true }, n: 5 }]);
  const users = toDataFrame([
    { key: 1.0, info: { n: 1 } },
    { key: 2.5, info: { n: 2 } },
  ]);
  assert.deepEqual(orders.fullJoin(users, { left: (c) => c.user.id, right: "key" }).toObjects(), [
    { user: { id: 1, vip: true }, n: 5, info: { n: 1 } },
    { user: { id: 2.5, vip: null }, n: null, info: { n: 2 } },
  ]);
  const other = dataFrameOf("n", "m")(5, "five");
  assert.deepEqual(orders.join(other).m.toArray(), ["five"]);
  assert.deepEqual(other.join(dataFrameOf("n", "m", "m1")(5, 1, 2), "n").columnNames(), [
    "n",
    "m",
    "m2",
    "m1",
  ]);
});

test("keys that cannot match are an error", () => {
  const ints = dataFrameOf("id")(1);
  assert.throws(
    () => ints.join(dataFrameOf("id")("1"), "id"),
    /id is int on the left, and id is string on the right/,
  );
  assert.throws(() => ints.excludeJoin(dataFrameOf("id")(1n)), /can never match/);
  assert.throws(() => ints.join(dataFrameOf("di")(1), "id"), /join \(right frame\): no column "id"/);
  assert.throws(() => ints.join(dataFrameOf("x")(1)), /no key in common/);
  assert.throws(() => ints.join([{ id: 1 }]), /must be a frame/);
  const many = ints.duplicate(50_000);
  assert.throws(() => many.join(many), /2,500,000,000 rows.*\nMany rows on both sides have the same key/);
});

test("joins have exact types", () => {
  const setup = `const l = dataFrameOf("id", "a")(1, "x"); const r = dataFrameOf("id", "a", "b")(1, 2, true);
    const u = null! as DataFrame;`;
  assertTypes(setup, {
    'l.join(r, "id")': "DataFrame<{ id: number; a: string; a1: number; b: boolean; }>",
    "l.leftJoin(r, c => c.id)": "DataFrame<{ id: number; a: string; a1: number | null; b: boolean | null; }>",
    'l.rightJoin(r, "id")': "DataFrame<{ id: number; a: string | null; a1: number; b: boolean; }>",
    'l.join(r, { left: "id", right: c => c.a })':
      "DataFrame<{ id: number; a: string; id1: number; b: boolean; }>",
    'l.join(r.remove("a"), { matchNulls: true })': "DataFrame<{ id: number; a: string; b: boolean; }>",
    'l.join(u, "id")': "DataFrame<{ id: number; a: string; } & Untyped>",
    "l.fullJoinWith(l, (x, y) => x.id < y.id)":
      "DataFrame<{ id: number | null; a: string | null; id1: number | null; a1: string | null; }>",
  });
  assert.match(errorOf('l.join(r, "b")', setup), /"b"/);
});
