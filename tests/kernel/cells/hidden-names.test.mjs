// Names that a type and its value disagree on: columns that a parameter's type hides, and the names of `@columnName`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const nb = await openNotebook();
const hides = (verb, frame, name) =>
  new RegExp(`${verb}: ${frame} has a column ${name} that its type does not list`);

test("a column that the other frame's type hides cannot take a name in a join", async () => {
  await nb.run(`const left = dataFrameOf({ id: [1], v: [1], x: [5] }), right = dataFrameOf({ id: [1], v: [2] });
    type Right = DataFrame<{ id: number; v: number }>;
    const numbered = (d: Right) => left.join(d, "id").map(r => r.v1 + r.x);
    const suffixed = (d: Right) => left.leftJoin(d, "id", { suffixes: ["L", "R"] }).map(r => r.vL + r.x);`);
  assert.deepEqual(await nb.value('[numbered(right.add("x", "a")), suffixed(right.add("y", "a"))]'), [
    [7],
    [6],
  ]);
  await nb.fails('numbered(right.add("v1", "a"))', hides("join", "the other frame", "v1"));
  await nb.fails('suffixed(right.add("x", "a"))', hides("leftJoin", "the other frame", "x"));
});

test("nor in flatten, valueCounts and renameToCamelCase, at any depth", async () => {
  await nb.run(`const flat = (d: DataFrame<{ b: { z: number } }>) => d.flatten().map(r => r.z + 1);
    const counted = (d: DataFrame<{ id: number }>) => d.valueCounts().map(r => r.count + 1);
    const camel = (d: DataFrame<{ a_b: number }>) => d.renameToCamelCase().map(r => r.aB + 1);`);
  assert.deepEqual(
    await nb.value(
      "[flat(toDataFrame([{ a: { y: 0 }, b: { z: 1 } }])), counted(left), camel(dataFrameOf({ a_b: [1], c_d: [0] }))]",
    ),
    [[2], [2], [2]],
  );
  await nb.fails('flat(toDataFrame([{ z: "a", b: { z: 1 } }]))', hides("flatten", "the frame", "z"));
  await nb.fails('flat(toDataFrame([{ a: { z: "a" }, b: { z: 1 } }]))', hides("flatten", "the frame", "z"));
  await nb.fails('counted(left.add("count", "a"))', hides("valueCounts", "the frame", "count"));
  await nb.fails(
    'camel(dataFrameOf({ aB: ["a"], a_b: [1] }))',
    hides("renameToCamelCase", "the frame", "aB"),
  );
});

test("the rest of a row keeps its property names, wherever it is destructured", async () => {
  await nb.run(`interface Guest {
    /** @columnName "first name" */
    firstName: string; age: number }
    const guests = dataFrameOf("first name", "age")("Cleo", 3).cast<Guest>()`);
  for (const code of [
    "guests.map(({ age, ...rest }) => rest.firstName)[0]",
    "guests.map(function ({ age, ...rest }) { return { ...rest }.firstName })[0]",
    "guests.add('n', r => { const { age, ...rest } = r, name = rest.firstName; return name }).n.get(0)",
    "const { age, ...others } = guests.row(0), copy = others.firstName\ncopy",
    "others.firstName",
    "let seen = ''; for (const { age, ...rest } of guests) seen = rest.firstName\nseen",
    "[{ all: [guests.row(0)] }].map(({ all: [{ age, ...rest }] }) => rest.firstName)[0]",
    "[{ firstName: 'Cleo', age: 3 }].map(({ age, ...rest }: Guest) => rest.firstName)[0]",
  ])
    assert.equal(await nb.value(code), "Cleo", code);
  assert.deepEqual(await nb.value("guests.map(({ firstName, ...rest }) => rest)"), [{ age: 3 }]);
  assert.deepEqual(await nb.value("guests.map(({ age, ...rest }) => rest)"), [{ "first name": "Cleo" }]);
  assert.deepEqual(
    await nb.value('guests.convert("firstName").with(v => v.length).map(r => r.firstName + 1)'),
    [5],
  );
});

test("a copy that loses a property name gets a warning", async () => {
  for (const copy of ["Object.assign({}, r)", "structuredClone(r)"]) {
    assert.match(
      (await nb.run(`guests.map(r => ${copy})`)).stderr,
      /has no firstName\.\nWrite \{ \.\.\.r \}/,
    );
    assert.equal((await nb.run(`left.map(r => ${copy})`)).stderr, "");
  }
});

test("calling a method that a column hides is an error before anything runs", async () => {
  await nb.run('const trips = dataFrameOf({ mode: ["bus"], complete: [true], n: [1] })');
  const { stdout } = await nb.fails(
    'console.log("ran"); trips.complete("n", 1)',
    /hides the method complete/,
  );
  assert.equal(stdout, "");
  assert.deepEqual(
    await nb.value(
      '[trips.mode.mode(), trips.rename("complete").into("complete_").complete("n", 1).rowCount, trips.groupBy("mode").mode("n").rowCount]',
    ),
    ["bus", 1, 1],
  );
});

test("takeWhile and filterRows narrow, and a group's share of booleans is a number", async () => {
  await nb.run('const gaps = dataFrameOf({ k: ["a", "a", "b"], v: [1, null, 3], ok: [true, false, true] })');
  assert.deepEqual(await nb.value("gaps.takeWhile(r => r.v !== null).map(r => r.v + 1)"), [2]);
  assert.deepEqual(
    await nb.value(
      'gaps.groupBy("k").filterRows((r, g) => r.v !== null && g.rowCount > 0).map(r => r.v + 1)',
    ),
    [2, 4],
  );
  assert.deepEqual(
    await nb.value('gaps.groupBy("k").aggregate(g => ({ p: g.ok.mean() * 100 })).p.toArray()'),
    [50, 100],
  );
});

test("a column of bins is a key, with its type and its order", async () => {
  await nb.run('const size = gaps.v.cut([0, 2, 9], { labels: ["small", "big"] })');
  assert.deepEqual(
    await nb.value(
      'gaps.groupBy({ size, upper: r => r.k.toUpperCase() }).count().sortBy("size").map(r => r.upper + r.size?.length)',
    ),
    ["A5", "B3", "Aundefined"],
  );
  assert.equal(await nb.value("gaps.valueCounts({ size }).rowCount"), 3);
  await nb.fails("gaps.head(2).groupBy({ size })", /the key "size" has 3 values, but the frame has 2 rows/);
});

test("all().except(...) has the other columns' types", async () => {
  await nb.hasType('gaps.select(all().except("k", "ok")).row(0)', "{ v: number | null }");
});
