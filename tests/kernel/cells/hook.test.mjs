import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
await k.run("const parse = (json: string): DataFrame => toDataFrame(JSON.parse(json) as unknown[])");
k.write({
  "people.json": [
    { name: "Alice", info: { age: 23, height: 175.5 }, pets: [{ kind: "cat", vet: { city: "Oslo" } }] },
    { name: "Bob", info: { age: 27, height: null }, pets: [] },
  ],
});

test("a frame's columns are typed, and a wrong use does not run", async () => {
  await k.run('const df = dataFrameOf("name", "age")("Alice", 15, "Bob", null)');
  await k.hasType("df.age", "DataColumn<number | null>");
  await k.hasType("df.row(0).name", "string");
  await k.fails("df.agee", /Did you mean 'age'/);
  await k.fails('df.select("agee")', /no column "agee". Did you mean "age"\?\nColumns: name, age/);
  await k.fails('df.groupBy("name").mean("zip")', /There is no column "zip".\nColumns: name, age/);
  assert.equal(
    (await k.fails('console.log("ran"); df.filter(r => r.age > 18)', /'r.age' is possibly 'null'/)).stdout,
    "",
  );
});

test("groups and frame columns have their own interfaces, to any depth", async () => {
  assert.equal(
    await k.generated('const people = await read("people.json")'),
    `interface PeopleInfoSchema {
  age: number;
  height: number | null;
}
interface PeoplePetsVetSchema {
  city: string;
}
interface PeoplePetsSchema {
  kind: string;
  vet: PeoplePetsVetSchema;
}
interface PeopleSchema {
  name: string;
  info: PeopleInfoSchema;
  pets: DataFrame<PeoplePetsSchema>;
}
declare const people: DataFrame<PeopleSchema>;`,
  );
  assert.equal(await k.value("people.row(0).pets.vet.city.get(0)"), "Oslo");
  assert.equal(
    await k.generated('const again = await read("people.json")'),
    "declare const again: DataFrame<PeopleSchema>;",
  );
});

test("rows, columns, groups and grouped frames are typed too, and stay the same objects", async () => {
  await k.run(`const blind = people as DataFrame; const row = blind.row(0), column = blind.getColumn("name");
    const group = blind.getColumnGroup("info"), grouped = blind.groupBy("name"); const held = [row, column, group, grouped]`);
  await k.hasType("row.info.height", "number | null");
  await k.hasType("column", "DataColumn<string>");
  await k.hasType("group.age", "DataColumn<number>");
  assert.deepEqual(
    await k.value("grouped.aggregate(g => ({ age: g.info.age.max() })).age.toArray()"),
    [23, 27],
  );
  assert.equal(await k.value("[row, column, group, grouped].every((each, i) => each === held[i])"), true);
});

test("the hook also runs after a cell that threw", async () => {
  await k.fails(`const half = parse('[{"x":1}]'); throw new Error("stop")`, /stop/);
  await k.hasType("half.x", "DataColumn<number>");
});

test("declaring a name again replaces its columns, and one line tells the drift", async () => {
  k.write({ "drift.csv": "age,city\n1,A\n" });
  const cell = 'const drifting = await read("drift.csv")';
  assert.equal((await k.run(cell)).stdout + (await k.run(cell)).stdout, "");
  k.write({ "drift.csv": "age,zip\n1,x\n,y\n" });
  assert.equal(
    (await k.run(cell)).stdout,
    "The schema of drifting changed: age: number → number | null; removed city: string; added zip: string\n",
  );
  await k.fails("drifting.city", /'city' does not exist/);
});

test("a let follows the frames that it is given", async () => {
  await k.run('let current = dataFrameOf("a")(1)');
  assert.equal(
    await k.value('const old = current.a.get(0); current = dataFrameOf("b")("x")\nold + current.b.get(0)'),
    "1x",
  );
  await k.fails("current.a", /'a' does not exist/);
  await k.run(`if (current.rowCount > 0) current = parse('[{"c":true}]')`);
  await k.hasType("current.c", "DataColumn<boolean>");
  await k.fails("current = 5", /not assignable/);
  await k.run("let later; later = parse('[{\"d\":1}]'); later.d");
  await k.hasType("later.d", "DataColumn<number>");
  await k.run("later = 5");
  await k.hasType("later", "number");
});

test("a type that the user wrote stays", async () => {
  await k.run(`const written: DataFrame<{ name: string }> = people; const asserted = people as DataFrame<{ name: string }>;
    let fixed: DataFrame<{ name: string }> = people; const narrowed = people.cast<{ name: string | null }>()`);
  for (const name of ["written", "asserted", "fixed", "narrowed"])
    await k.fails(`${name}.info`, /'info' does not exist/);
  await k.fails('fixed = dataFrameOf("b")(1)', /not assignable/);
});

test("retyping only sharpens: classes, literals and the types of an empty frame are kept", async () => {
  await k.run(`const rich = people.add("seen", () => new Set([1])).add("size", r => (r.info.age > 25 ? "old" : "young") as "old" | "young");
    const none = dataFrameOf({ n: [] as number[] }); const full = df.filter(r => r.age !== null)`);
  await k.hasType("rich.row(0).seen", "Set<number>");
  assert.equal(
    await k.generated("const richer = rich.reverse()"),
    "declare const richer: DataFrame<RichSchema>;",
  );
  await k.run(
    'class Mine { #own = 1; get() { return this.#own } }; const mine = df.add("mine", () => [new Mine()].map(m => new Set([m]))[0])',
  );
  await k.hasType("mine.row(0).mine", "Set<Mine>");
  await k.hasType("rich.row(0).size", '"old" | "young"');
  await k.hasType("none.n", "DataColumn<number>");
  await k.hasType("full.age", "DataColumn<number>");
});

test("the user's names cannot break generated code", async () => {
  await k.run(`interface Date { mine: 1 } type DataFrame = 1; type DataColumn = 2; interface WhenSchema { other: 1 }
    const when = toDataFrame([{ at: new globalThis.Date(0), sub: [{ z: 1 }] }] as unknown[]); const DataFrame = when, Omit = when.getColumn("at")`);
  assert.deepEqual(
    await k.value("[when.row(0).at.getTime(), DataFrame.row(0).sub.z.get(0), Omit.get(0).getTime()]"),
    [0, 1, 0],
  );
});
