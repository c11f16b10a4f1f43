import assert from "node:assert/strict";
import { test } from "node:test";
import { read } from "typeframe";
import { json, notices, types, utc } from "./support.mjs";

const rows = async (value, options) =>
  (await json(typeof value === "string" ? value : JSON.stringify(value), options)).toObjects();
const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

test("objects become groups, arrays of objects frames, and other arrays lists", async () => {
  const frame = await json(`[
    {"info": {"age": 23}, "kids": [{"n": "a"}, {"m": 1.5}], "tags": ["x", null], "none": [], "ok": true},
    {"info": null, "kids": [], "none": [], "extra": {}}
  ]`);
  assert.equal(
    types(frame),
    "info: group?; age: int; kids: frame; n: string?; m: float?; tags: list<string?>?; none: list<object>; ok: boolean?; extra: group?",
  );
  assert.deepEqual(frame.toObjects(), [
    {
      info: { age: 23 },
      kids: [
        { n: "a", m: null },
        { n: null, m: 1.5 },
      ],
      tags: ["x", null],
      none: [],
      ok: true,
      extra: null,
    },
    { info: null, kids: [], tags: null, none: [], ok: null, extra: {} },
  ]);
});

test("records may be in an array, on lines, or one after another, and are known by their content", async () => {
  const texts = [
    '[{"a":1},{"a":2}]',
    '{"a":1}\r\n\r\n{"a":2}\r\n',
    '{\n "a": 1\n}\n{\n "a": 2\n}',
    '\ufeff{"a":1}{"a":2}',
  ];
  for (const bytes of [
    ...texts.map((text) => Buffer.from(text)),
    Buffer.from(`\ufeff${texts[0]}`, "utf16le"),
  ]) {
    assert.deepEqual((await read(bytes)).toObjects(), [{ a: 1 }, { a: 2 }]);
  }
  assert.deepEqual(await rows("[1,2]\n[3]"), [{ value: [1, 2] }, { value: [3] }]);
  assert.deepEqual(await rows("[1, 2]"), [{ value: 1 }, { value: 2 }]);
  assert.deepEqual(await rows(" [ ] "), []);
});

test("mixed types and big integers lose nothing", async () => {
  const mixed = [{ v: 1 }, { v: "1" }, { v: { a: [true] } }, { v: [{}] }, { v: null }];
  assert.deepEqual(await rows(mixed), mixed);
  assert.deepEqual(await rows('[{"id":1},{"id":-9223372036854775807}]'), [
    { id: 1n },
    { id: -9223372036854775807n },
  ]);
  assert.deepEqual(await rows("[123456789012345678901234567890]"), [
    { value: 123456789012345678901234567890n },
  ]);
  assert.deepEqual(await rows('[0.5,{"a":[9007199254740993,"9007199254740993"]}]'), [
    { value: 0.5 },
    { value: { a: [9007199254740993n, "9007199254740993"] } },
  ]);
  assert.deepEqual((await json('[1,NaN,"-Infinity"]')).value.toArray(), [1, NaN, -Infinity]);
});

test("any key works, also twice", async () => {
  const frame = await json('[{"__proto__":1,"a\\"\\n":2,"":3,"\\u0061":4,"a":5},{"a":6}]');
  assert.deepEqual(frame.columnNames(), ["__proto__", 'a"\n', "", "a", "a1"]);
  assert.deepEqual(
    [frame.a.toArray(), frame.a1.toArray()],
    [
      [4, 6],
      [5, null],
    ],
  );
  assert.match(notices[0], /key "a" twice/);
});

test("ISO strings are dates, and every other string is text", async () => {
  const record = { d: "2024-03-04", t: "2024-03-04T05:06:07+01:00", n: "12", s: "03/25/2024", na: "NA" };
  assert.deepEqual(await rows([record]), [
    { ...record, d: utc("2024-03-04"), t: utc("2024-03-04T04:06:07") },
  ]);
  assert.deepEqual(await rows([record], { dates: false }), [record]);
});

test("a wrapper gives its records as rows, and keeps the rest", async () => {
  const data = [{ a: 1 }, { a: 2 }];
  assert.deepEqual(await rows({ response: { data } }), data);
  assert.deepEqual(notices, []);
  assert.deepEqual(
    await rows({ page: 7, data }),
    data.map((row) => ({ ...row, wrapper: { page: 7 } })),
  );
  assert.match(notices.pop(), /\{ records: "data" \}/);
  assert.deepEqual(await rows({ page: 7, data }, { records: "data" }), data);
  assert.deepEqual(await rows({ page: 7, data }, { records: false }), [{ page: 7, data }]);
  assert.deepEqual(await rows({ page: 7, data }, { lines: true }), [{ page: 7, data }]);
  assert.deepEqual(await rows({ nodes: data, links: data }), [{ nodes: data, links: data }]);
  assert.match(notices.pop(), /one row, with records in nodes, links/);
  assert.deepEqual(await rows({ a: [1, 2] }), data);
  await assert.rejects(rows({ data }, { records: "dta" }), /no column "dta"\. Did you mean "data"/);
});

test("objects keyed by ids become keys and values, not columns", async () => {
  for (const count of [150, 5000]) {
    const users = Object.fromEntries(range(count, (i) => [`u${i}`, { age: i }]));
    const table = range(count, (i) => ({ key: `u${i}`, age: i }));
    assert.deepEqual(await rows(users), table);
    assert.deepEqual(await rows({ users }), table);
    assert.deepEqual(await rows(range(count, (i) => ({ [`u${i}`]: { age: i } }))), table);
    const nested = await rows(range(count, (i) => ({ id: i, scores: { [`u${i}`]: i } })));
    assert.deepEqual(
      nested,
      range(count, (i) => ({ id: i, scores: [{ key: `u${i}`, value: i }] })),
    );
  }
  const wide = Object.fromEntries(range(2500, (i) => [`c${i}`, i]));
  assert.deepEqual(await rows([wide, wide, wide]), [wide, wide, wide]);
  assert.deepEqual(await rows(wide, { keyed: false }), [wide]);
  assert.deepEqual(await rows(`${JSON.stringify(wide)}\n`.repeat(2)), [wide, wide]);
  assert.equal((await json(`{${range(100_001, (i) => `"u${i}":1`)}}`)).rowCount, 100_001);
  assert.deepEqual(await rows([{ m: { x: 1 } }], { keyed: ["m"] }), [{ m: [{ key: "x", value: 1 }] }]);
});

test("what is not JSON is an error with its line and cause", async () => {
  const fails = (text, line, message) =>
    assert.rejects(json(text), { name: "TypeframeError", line, message });
  await fails('[{"a":1},\n{"a":2},\n]', 3, /no comma after the last item/);
  await fails('{"a":1}\n{"a":tru}\n{"a":1}', 2, /expected a value, but found `tru}`/);
  await fails("[{'a':1}]", 1, /only double quotes/);
  await fails('{"a":"x\n"}', 1, /the quote that closes a string/);
  await fails('[{"a":1},\n{"a":"x', 2, /is cut off/);
  await fails('[{"a":1}', 1, /is cut off/);
  await fails('{"a":1}\n{"a":nu', 2, /is cut off/);
  await fails("name,age\nAnn,1", 1, /is not JSON/);
  await fails("[".repeat(100_000), 1, /more than 100 levels deep/);
});
