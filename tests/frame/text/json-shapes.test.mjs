import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";
import { z } from "zod";
import { json, notices } from "./support.mjs";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const lines = (records) => records.map((record) => JSON.stringify(record)).join("\n");

test("the empty last page of an API has no rows, and a notice names records", async () => {
  for (const [text, option] of [
    ['{"page":4,"next":null,"data":[]}', '"data"'],
    ['{"items":[]}', '"items"'],
    ['{"errors":[],"results":[],"meta":{"total":0}}', '"results"'],
    ['{"response":{"found":0,"docs":[]}}', '["response","docs"]'],
  ]) {
    assert.equal((await json(text)).rowCount, 0);
    assert.ok(notices.pop().includes(`{ records: ${option} }`));
    assert.equal((await json(text, { records: JSON.parse(option) })).rowCount, 0);
    assert.deepEqual((await json(text, { records: false })).toObjects(), [JSON.parse(text)]);
    assert.deepEqual(notices, []);
  }
});

test("an object that may be one record or an empty page is one row, with a notice", async () => {
  for (const [text, key] of [
    ['{"name":"Ann","pets":[]}', "pets"],
    ['{"page":4,"data":null}', "data"],
    ['{"page":4,"data":{}}', "data"],
  ]) {
    assert.deepEqual((await json(text)).toObjects(), [JSON.parse(text)]);
    assert.ok(notices.pop().includes(`{ records: "${key}" }`));
    assert.equal((await json(text, { records: key })).rowCount, 0);
  }
  await json('{"name":"Ann","age":null,"tags":["a"]}');
  await json('[{"data":[]}]');
  assert.deepEqual(notices, []);
});

test("an empty page has the columns of the schema", async () => {
  const schema = z.object({ id: z.number(), name: z.string() });
  for (const text of ['{"page":4,"data":[]}', "[]"]) {
    const frame = await json(text, { schema });
    assert.deepEqual([frame.rowCount, frame.columnNames()], [0, ["id", "name"]]);
  }
});

test("records that each bring a new key are refused, and keyed reads them", async () => {
  const text = lines(range(100_000, (i) => ({ id: i, [`k${i}`]: i })));
  await assert.rejects(json(text), /different keys of the records .*\n.*\{ keyed: true \}/);
  const entries = (await json(text, { keyed: true })).row(7).value.toObjects();
  assert.deepEqual(entries, [
    { key: "id", value: 7 },
    { key: "k7", value: 7 },
  ]);
});

test("two levels of few keys become keys and values, unless the option keyed names others", async () => {
  const [outer, inner] = [(i) => `a${i % 90}`, (i) => `b${Math.floor(i / 90) % 90}`];
  const text = lines(range(60_000, (i) => ({ id: i, m: { [outer(i)]: { [inner(i)]: i } } })));
  const frame = await json(text);
  assert.equal(frame.rowCount, 60_000);
  for (const i of [0, 4321, 59_999]) {
    const [{ key, value }, ...more] = frame.row(i).m.toObjects();
    assert.deepEqual([key, value[inner(i)], more], [outer(i), i, []]);
  }
  await assert.rejects(json(text, { keyed: ["other"] }), /different keys of "m" .*\n.*option keyed/);
});

test("cells of JSON with ever new keys become keys and values", () => {
  const cells = range(50_000, (i) => JSON.stringify({ id: i, [`k${i}`]: 1 }));
  const entries = dataFrameOf({ c: cells }).parse().row(49_999).c.toObjects();
  assert.deepEqual(entries, [
    { key: "id", value: 49_999 },
    { key: "k49999", value: 1 },
  ]);
});

test("a wide group that is mostly null stays a group", async () => {
  const wide = Object.fromEntries(range(600, (i) => [`c${i}`, i]));
  const frame = await json(lines(range(80_000, (i) => ({ g: i === 5 || i === 99 ? wide : null }))));
  assert.deepEqual([frame.row(99), frame.row(100)], [{ g: wide }, { g: null }]);
});
