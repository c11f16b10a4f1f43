import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
await k.run(`const df = dataFrameOf("name", "age", "weight")("Alice", 15, 50, "Bob", 20, 70);
  const gaps = dataFrameOf("name", "age")("Carol", null, "Dan", 40)`);

test("a schema applies to the frames that exist, and their interfaces extend it", async () => {
  assert.equal(
    await k.generated("/** @dataSchema */ interface Person { name: string; age: number }"),
    "interface DfSchema extends Person {\n  weight: number;\n}\ndeclare const df: DataFrame<DfSchema>;",
  );
  await k.run("const asPeople: DataFrame<Person> = df");
  assert.equal(
    (await k.run("%schemas")).stdout,
    "Person { name: string; age: number }\n    matched by: df, asPeople\n",
  );
});

test("a function with a frame for this is a method of just the frames that match", async () => {
  const declare = (age) =>
    `function adults(this: DataFrame<Person>) { return this.filter(r => r.age > ${age}) }`;
  assert.deepEqual(await k.value(`${declare(18)}\ndf.adults().name.toArray()`), ["Bob"]);
  await k.fails("gaps.adults()", /only of frames that match/);
  assert.equal(await k.value("typeof (gaps as any).adults"), "undefined");
  assert.deepEqual(
    [(await k.complete("df.adu")).matches, (await k.complete("gaps.adu")).matches],
    [["adults"], []],
  );
  await k.run(declare(10));
  await k.run("const adults = df.adults()");
  assert.equal(
    await k.value('adults.adults().rowCount + dataFrameOf("name", "age")("E", 11).adults().rowCount'),
    3,
  );
  await k.fails(
    "type People = DataFrame<Person>; function f(this: People) {}",
    /Write this: DataFrame<Person>/,
  );
  await k.fails("function filter(this: DataFrame<Person>) {}", /already has a method 'filter'/);
});

test("declaring a schema again updates what matches", async () => {
  await k.run("/** @dataSchema */ interface Named { name: string; age: string }");
  assert.match((await k.run("%schemas")).stdout, /Named .*\n +matched by: no variable/);
  assert.match(
    await k.generated("/** @dataSchema */ interface Named { name: string }"),
    /extends Person, Named \{\n {2}weight/,
  );
  await k.run("interface Named {}");
  assert.doesNotMatch((await k.run("%schemas")).stdout, /Named/);
});

test("a closed schema needs an exact match", async () => {
  await k.run(`/** @dataSchema closed */ interface Point { x: number }
    function norm(this: DataFrame<Point>) { return this.x.sum() }
    const exact = dataFrameOf("x")(3), wider = dataFrameOf("x", "y")(3, 4)`);
  assert.match((await k.run("%schemas")).stdout, /\(closed\)\n +matched by: exact\n/);
  assert.equal(await k.value("exact.norm()"), 3);
  await k.fails("wider.norm()", /closed/);
});

test("optional, nested, literal and recursive fields are inherited truthfully", async () => {
  await k.run(`enum Level { Low = "low", High = "high" }
    /** @dataSchema */ interface Task { level: Level; note?: string; due: number | null; owner: { role: "dev" | "ops" }; tags: string[] }
    /** @dataSchema */ interface Tree { id: number; children: DataFrame<Tree> }
    const tasks = toDataFrame([{ level: "low", due: 1, owner: { role: "dev", id: 7 }, tags: ["a"] }] as unknown[]);
    const tree = toDataFrame([{ id: 1, children: [{ id: 2, children: [] }] }] as unknown[])`);
  await k.run("const asTasks: DataFrame<Task> = tasks, asTree: DataFrame<Tree> = tree");
  await k.hasType("tasks.due", "DataColumn<number>");
  await k.hasType("tasks.row(0).level", "Level");
  assert.equal(await k.value("tasks.owner.id.get(0)"), 7);
  await k.fails("tasks.note", /'note' does not exist/);
});

test("@columnName gives accessors for the real column, in the same cell too", async () => {
  await k.run('const raw = dataFrameOf("first name")("Ann", "Bo")');
  const code = `/** @dataSchema */ interface Contact { /** @columnName "first name" */ firstName: string }
    const short = raw.filter(r => r.firstName.length < 3)
    [short.firstName.get(0), short["first name"].get(0), short.columnNames()]`;
  assert.deepEqual(await k.value(code), ["Bo", "Bo", ["first name"]]);
  assert.equal(await k.value("raw.cast<Contact>().firstName.get(0)"), "Ann");
  await k.fails(
    "/** @dataSchema */ interface Bad { /** @columnName first */ a: string }",
    /needs a name in double quotes/,
  );
});

test("cast and convertTo are checked against their type argument", async () => {
  assert.equal(await k.value("(df.cast<Person>() as unknown) === df"), true);
  await k.fails("gaps.cast<Person>()", /age[^]*expected number, found number \| null/);
  const converted =
    'dataFrameOf("name", "age")("Eve", "31").convertTo<{ name: string; age: number; city: string | null }>().toObjects()';
  assert.deepEqual(await k.value(converted), [{ name: "Eve", age: 31, city: null }]);
  await k.fails(
    "df.cast<{ m: Map<string, 1> }>()",
    /cannot be checked against Map<string, 1>, the type of m/,
  );
  await k.fails("function as<T extends object>() { return df.cast<T>() }", /T is not a schema/);
});

test("useSchema registers an imported interface, and casts in local files are checked", async () => {
  k.write({
    "pets.ts": `import type { DataFrame } from "typeframe";
      export interface Pet { species: string }
      export const asPets = (df: DataFrame) => df.cast<Pet>();`,
  });
  await k.run('import { type Pet, asPets } from "./pets"; useSchema<Pet>()');
  assert.match(
    await k.generated('const pets = dataFrameOf("species", "legs")("cat", 4)'),
    /extends Pet \{\n {2}legs/,
  );
  await k.fails("asPets(df)", /species/);
});

test("a zod schema gives later cells a type, beside a value of that name", async () => {
  await k.run(
    'import { z } from "zod"; const City = z.object({ city: z.string() }); useSchema("City", City)',
  );
  assert.match(await k.generated('const towns = dataFrameOf("city")("Oslo")'), /extends City \{\}/);
  assert.equal(await k.value("const town: City = City.parse(towns.row(0))\ntown.city"), "Oslo");
});
