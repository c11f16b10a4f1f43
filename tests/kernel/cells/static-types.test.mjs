import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const nb = await openNotebook();
await nb.run(`interface User { name: string; email?: string; home: { city: string; zip?: string } | null; pets: { kind: string }[] }
  const users: User[] = [{ name: "Al", home: null, pets: [] }];
  const df = toDataFrame([{ q: 1, s: "ab", info: { age: 2 } }, { q: null, s: null, info: { age: null } }, { q: 7, s: "", info: null }]);`);

test("a frame has the columns of its type, although no value shows them", async () => {
  assert.deepEqual(await nb.value("toDataFrame(users).select(c => [c.email, c.home.zip]).toObjects()"), [
    { email: null, zip: null },
  ]);
  assert.equal(await nb.value('toDataFrame([] as User[]).groupBy("name").count().rowCount'), 0);
  await nb.run("const u = toDataFrame(users)");
  assert.deepEqual(
    await nb.value("[u.email.toArray(), u.home.city.toArray(), u.pets.get(0).kind.toArray()]"),
    [[null], [null], []],
  );
  assert.deepEqual(
    await nb.value('df.add("g", r => r.q === 99 ? { z: 1 } : null).ungroup("g").z.toArray()'),
    [null, null, null],
  );
  await nb.run("const summary = (g: typeof df) => ({ top: g.first().s })");
  assert.deepEqual(await nb.value('df.head(0).groupBy("q").aggregate(summary).columnNames()'), ["q", "top"]);
});

test("cast and a registered schema make a frame column of empty arrays", async () => {
  await nb.run('const bare = dataFrameOf("id", "toys")(1, [])');
  assert.deepEqual(
    await nb.value("bare.cast<{ toys: DataFrame<{ toy: string }> }>().toys.get(0).columnNames()"),
    ["toy"],
  );
  await nb.run("/** @dataSchema */ interface Owner { id: number; toys: DataFrame<{ price: number }> }");
  assert.equal(await nb.value("bare.toys.get(0).price.sum()"), 0);
});

test("a column that a type hides is not taken for a new one", async () => {
  await nb.run(`const ranks = dataFrameOf("name", "city")("Al", 5);
    const [plain, wider] = [dataFrameOf("name")("Al"), dataFrameOf("name", "city")("Al", "Rome")];
    function joined(d: DataFrame<{ name: string }>) { return d.join(ranks, "name").map(r => r.city + 1); }
    function stacked(d: DataFrame<{ name: string }>) { return d.concat(ranks).city.sum(); }
    function generic<T extends { name: string }>(d: DataFrame<T>) { return d.join(ranks, "name"); }`);
  assert.deepEqual(await nb.value("[joined(plain), stacked(plain), generic(wider).city1.sum()]"), [
    [6],
    5,
    5,
  ]);
  await nb.fails("joined(wider)", /join: the frame has a column city that its type does not list/);
  await nb.fails("stacked(wider)", /concat: the frame has a column city that its type does not list/);
});

test("a property name survives a spread and a rename", async () => {
  await nb.run(`interface Guest {
    /** @columnName "first name" */
    firstName: string }
    const guests = dataFrameOf("first name")("Cleo").cast<Guest>()`);
  assert.equal(await nb.value("({ ...guests.row(0) }).firstName"), "Cleo");
  assert.deepEqual(await nb.value("guests.map(r => ({ ...{ ...r }, n: 1 })).map(r => r.firstName + r.n)"), [
    "Cleo1",
  ]);
  assert.equal(await nb.value('({ ...guests.row(0), firstName: "Al" }).firstName'), "Al");
  assert.deepEqual(await nb.value("({ ...guests.row(0) })"), { "first name": "Cleo" });
  await nb.run('useSchema<Guest>(); const matched = dataFrameOf("first name", "n")("Cleo", 1)');
  assert.equal(await nb.value('matched.rename("first name").into("who").row(0).firstName'), "Cleo");
  await nb.fails('matched.remove("first name").row(0).firstName', /no column "firstName"/);
});

test("a test for null narrows the column for the next verb", async () => {
  assert.deepEqual(await nb.value("df.filter(r => r.q !== null).map(r => r.q + 1)"), [2, 8]);
  assert.deepEqual(
    await nb.value("df.filter(r => r.q != null && r.q > 1 && r.s !== null).map(r => r.q + r.s.length)"),
    [7],
  );
  assert.deepEqual(await nb.value("df.filter(r => r.info?.age != null).map(r => r.info.age * 2)"), [4]);
  assert.deepEqual(
    await nb.value("df.drop(({ q, s }) => q === null || !s?.length).map(r => r.q + r.s.length)"),
    [3],
  );
  await nb.run(
    "function doubled(d: typeof df) { return d.filter(r => r.q !== null).add('x', r => r.q * 2); }",
  );
  assert.deepEqual(await nb.value("doubled(df).map(r => r.x + r.q)"), [3, 21]);
  await nb.fails("df.filter(r => r.q !== null || r.s !== null).map(r => r.q + 1)", /null/);
  await nb.fails("df.filter(r => r.info?.age !== null).map(r => r.info.age)", /null/);
});

test("brackets reach a column of an untyped frame, or one named by a variable", async () => {
  await nb.run(
    'const total = (d: DataFrame) => d["q"].toArray(); const missing = (d: DataFrame) => d["qq"].length',
  );
  assert.deepEqual(await nb.value("total(df)"), [1, null, 7]);
  assert.deepEqual(
    await nb.value('df.select("q", "s").columnNames().map(name => df[name].nullCount)'),
    [1, 1],
  );
  await nb.fails("missing(df)", /no column "qq"/);
  await nb.fails('df["qq"]', /qq/);
});

test("a very wide frame gets a looser type, with a notice", async () => {
  const made = await nb.run(
    "const wide = dataFrameOf(Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [`c${i}`, [i]])))",
  );
  assert.match(JSON.stringify(made), /20,000 columns.*only the first 2,500/);
  assert.equal(await nb.value('wide.add("x", r => r.c7 * 2).x.sum()'), 14);
  assert.deepEqual(await nb.value('wide["c19999"].toArray()'), [19999]);
  assert.equal(await nb.value('wide.select("c19999").c19999.sum() + 1'), 20000);
});

test("a variable of a recursive interface can be followed to any depth", async () => {
  await nb.run(
    "interface Tree { id: number; kids: Tree[]; up?: Tree }\nconst tree = toDataFrame([{ id: 1, kids: [] }] as Tree[])",
  );
  assert.deepEqual(await nb.value("tree.row(0).kids.map(r => r.kids.map(k => k.id))"), []);
  assert.deepEqual(await nb.value("tree.map(r => r.up?.up?.up?.id ?? 0)"), [0]);
});
