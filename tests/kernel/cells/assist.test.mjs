import assert from "node:assert/strict";
import { createServer } from "node:http";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
k.write({
  "sales.csv": "region,amount\nNorth,1.5\n",
  "semi.txt": "a;b\n1;2\n",
  "deep.json": [{ info: { age: 1 } }],
});
await k.run(
  'const people = toDataFrame([{ name: "A", "unit price": 2, info: { height: 1.5, age: 23 } }] as unknown[])',
);

/** Completes at the bar, or at the end. */
const complete = (code) =>
  k.complete(code.replace("|", ""), code.includes("|") ? code.indexOf("|") : code.length);
const matches = async (code) => (await complete(code)).matches;

test("columns come before methods, in their own order and with their types", async () => {
  const { items } = await complete("people.info.");
  assert.deepEqual(
    items.slice(0, 2).map(({ text, signature }) => [text, signature]),
    [
      ["height", "DataColumn<number>"],
      ["age", "DataColumn<number>"],
    ],
  );
  assert.equal(items.find(({ text }) => text === "filter").type, "method");
});

test("rows, selectors and strings complete too", async () => {
  assert.deepEqual(await matches("people.filter(r => r.info.|)"), ["height", "age"]);
  assert.deepEqual(await matches("people.select(c => c.info.a"), ["age"]);
  assert.deepEqual(await matches('people.select("un|")'), ["unit price"]);
  assert.deepEqual(await matches('people["'), ["name", "unit price", "info"]);
  assert.deepEqual(await matches('await read("sal'), ["sales.csv"]);
});

test("a name that needs brackets replaces the dot", async () => {
  const { matches, cursor_start } = await complete("people.uni");
  assert.deepEqual([matches, cursor_start], [['["unit price"]'], 6]);
});

test("variables, built-ins, globals and magics complete", async () => {
  assert.deepEqual(await matches("peop"), ["people"]);
  assert.deepEqual(await matches("dataFrameO"), ["dataFrameOf"]);
  assert.deepEqual(await matches("%time\nMath.hyp"), ["hypot"]);
  assert.deepEqual(await matches("%tr"), ["%trackExecution"]);
});

test("a file's columns complete before the cell has run, and nothing runs", async () => {
  assert.deepEqual((await matches('process.exit(); const df = await read("sales.csv"); df.')).slice(0, 2), [
    "region",
    "amount",
  ]);
  assert.deepEqual(
    await matches('const d = await readJson("deep.json")\nconst e = d.head(1)\ne.filter(r => r.info.'),
    ["age"],
  );
  assert.equal((await matches('const s = await readCsv("semi.txt", { delimiter: "," }); s["'))[0], "a;b");
  assert.ok((await matches('const m = await read("missing.csv"); m.')).includes("filter"));
  await k.fails("df", /Cannot find name/);
});

test("completion does not fetch a URL", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`a\n${++requests}\n`));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    assert.ok(
      !(
        await matches(`const u = await read("http://127.0.0.1:${server.address().port}/a.csv"); u.`)
      ).includes("a"),
    );
    assert.equal(requests, 0);
  } finally {
    server.close();
  }
});

test("Shift-Tab shows a frame's schema, and the documentation of a call", async () => {
  assert.match(
    (await k.inspect("people")).text,
    /^const people: DataFrame<PeopleSchema>\n\nname: string\n"unit price": number\ninfo: \w+\n {2}height: number\n {2}age: number$/,
  );
  assert.match(
    (await k.inspect("people.filter(")).text,
    /^The rows that[^]*Example:\ndf\.filter[^]*\nfilter\(test, \.\.\.notNull\)$/,
  );
  assert.match((await k.inspect("Math.max")).text, /Returns the larger/);
  assert.equal((await k.inspect("1 + ")).found, false);
});

test("is_complete tells unfinished code from wrong code", async () => {
  const cases = {
    complete: ["", "1 + 1", "%help", "await f()", "unknownName"],
    incomplete: ["if (x) {", "f(1,", "`a", "1 +", "/* a", "df."],
    invalid: ["1 +* 2", "const = 1", '"a', ")"],
  };
  for (const [status, codes] of Object.entries(cases)) {
    for (const code of codes) assert.equal((await k.isComplete(code)).status, status, code);
  }
  assert.equal((await k.isComplete("function f() {\n  if (x) {")).indent, "    ");
});
