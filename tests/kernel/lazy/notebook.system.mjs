import assert from "node:assert/strict";
import { before, test } from "node:test";
import { openNotebook } from "../cells/notebook.mjs";

const notebook = await openNotebook();
const { run, fails, hasType, value } = notebook;
const completions = async (code) => (await notebook.complete(code)).matches;

before(async () => {
  notebook.write({ "people.csv": "name,age\nAda,36\nBob,\n", "next.csv": "name,city\nAda,Rome\n" });
  await run(`const people = await scan("people.csv");
const db = await connect(":memory:");
await (await db.upload(dataFrameOf({ id: [1, 2], kind: ["a", "b"] }))).saveAs("orders");
await (await db.upload(dataFrameOf({ id: [1] }))).saveAs("order lines");`);
});

test("a lazy frame is typed from its schema, and so is what it collects", async () => {
  await hasType("people", "LazyFrame<PeopleSchema>");
  await hasType("null! as PeopleSchema['age']", "number | null");
  await hasType("(await people.collect()).row(0).age", "number | null");
  await run('const all = await (await db.table("orders")).collect()');
  await hasType("all.row(0).kind", "string");
  assert.match(
    await notebook.generated('const next = await scan("next.csv")'),
    /city: string;[^]*next: LazyFrame<NextSchema>/,
  );
});

test("typing reads no rows", async () => {
  await run("const broken = await db.query`select error('read a row')::int as n, {'a': [1]} as info`");
  await hasType("null! as BrokenSchema['n']", "number | null");
  await hasType("null! as NonNullable<BrokenSchema['info']>['a']", "readonly (number | null)[] | null");
});

test("a cell runs in stages, and steps get names", async () => {
  assert.equal(
    await value('const staged = await scan("next.csv");\n(await staged.collect()).row(0).city?.length'),
    4,
  );
  assert.equal(await value('(await (await scan("people.csv")).collect()).age.sum()'), 36);
});

test("verbs keep the types, in one cell with the scan and with the cell's variables", async () => {
  const code = `const least = 30;
const adults = (await scan("people.csv")).dropNulls("age").filter((r) => r.age > least).add("next", (r) => r.age + 1);
const byName = adults.groupBy("name");
(await byName.aggregate((g) => ({ oldest: g.next.max() })).collect()).toObjects()`;
  assert.deepEqual(await value(code), [{ name: "Ada", oldest: 37 }]);
  await hasType("adults", "LazyFrame<AdultsSchema>");
  await hasType("null! as AdultsSchema['next']", "number");
  await hasType("byName", "LazyGroupBy<ByNameKeysSchema, AdultsSchema>");
  assert.match((await run("byName")).text, /Lazy frame on DuckDB, grouped by name/);
  assert.match((await run("people.age")).text, /age[^]*36[^]*null/);
});

test("resampled groups in a variable may still be empty, lazy or not", async () => {
  await run(
    'const visits = dataFrameOf({ at: [new Date("2024-01-05"), new Date("2024-03-05")], n: [1, 2] })',
  );
  await run(
    'const months = visits.resample("at", "month"), lazyMonths = visits.lazy().resample("at", "month")',
  );
  await hasType('months.max("n").row(0).n', "number | null");
  await hasType('(await lazyMonths.max("n").collect()).row(0).n', "number | null");
});

test("a changed schema is reported, and a let follows its value", async () => {
  await run('let current = await scan("people.csv")');
  const { stdout } = await run('let current = await scan("next.csv")');
  assert.match(stdout, /The schema of current changed: removed age.*added city/);
  await run("current = people");
  await hasType("current", "LazyFrame<PeopleSchema>");
});

test("an enum is not assumed of rows that were never read", async () => {
  await run('/** @dataSchema */ interface Kinded { kind: "x" | "y" | null }');
  await run('const orders = await db.table("orders")');
  await hasType("null! as OrdersSchema['kind']", "string | null");
  await fails("orders.cast<Kinded>()", /checks the values of kind[^]*collect\(\)/);
  await fails("people.cast<{ age: number }>()", /age: [^]*dropNulls/);
  await run("const aged = people.cast<{ age: number | null }>()");
});

test("what a lazy frame lacks is a type error that says collect()", async () => {
  for (const [code, advice] of [
    ["people.toObjects()", /on this lazy frame[^]*\(await people\.collect\(\)\)\.toObjects\(…\)/],
    ["people.age.toArray()", /lazy column[^]*\(await people\.collect\(\)\)\.age\.toArray/],
    ['people.groupBy("name").map((g) => 1)', /grouped lazy frame[^]*collect\(\)/],
    ["people.agee", /Did you mean 'age'/],
    ["people.filter((r) => r.agee)", /Did you mean 'age'/],
    ["people.filter((r) => r.age > 1)", /the column age may hold nulls[^]*dropNulls/],
    ["people.rowCount", /await people\.count\(\), or collect\(\)/],
    ["people.colect()", /Did you mean 'collect'/],
    ["for (const row of people) {}", /collect\(\)\. Or take them in batches/],
    ["const eager: DataFrame<{ name: string | null }> = people", /await people\.collect\(\)/],
    ['people.plot.bar({ x: "nam" })', /"name"/],
  ]) {
    const { stdout } = await fails(`console.log("ran");\n${code}`, advice);
    assert.equal(stdout, "");
  }
});

test("tables and columns complete", async () => {
  assert.deepEqual(await completions('await db.table("ord'), ["order lines", "orders"]);
  assert.deepEqual(await completions('people.plot.bar({ x: "'), ["name", "age"]);
  const members = await completions("people.");
  assert.deepEqual(members.slice(0, 2), ["name", "age"]);
  assert.ok(members.includes("collect") && !members.includes("toObjects"));
  assert.deepEqual(await completions('people.select("a'), ["age"]);
  assert.deepEqual(await completions("people.filter((r) => r."), ["name", "age"]);
  assert.deepEqual(await completions('const fresh = await scan("next.csv");\nfresh.plot.bar({ x: "c'), [
    "city",
  ]);
});

test("a lazy frame shows its types and first rows, by a limited query", async () => {
  const { text } = await run("people");
  assert.deepEqual(
    text.split("\n").map((line) => line.trim().split(/  +/)),
    [
      ["name", "age"],
      ["string", "int?"],
      ["0", "Ada", "36"],
      ["1", "Bob", "null"],
      ["Lazy frame on DuckDB: 2 rows × 2 columns"],
    ],
  );
  const { displays } = await run(
    "display(await db.query`select * from range(10_000_000_000_000)`, { rows: 3 })",
  );
  assert.match(displays.at(-1)["text/html"], /the first 3 rows × 1 column/);
  assert.match(
    (await run("console.log(people)")).stdout,
    /^Lazy frame on DuckDB.*\nname: string\nage: int\?/,
  );
});

test("a display that fails is the cell's error, and one that is slow can be interrupted", async () => {
  await fails("await db.query`select error('no such luck')::int as n`", /display: no such luck/);
  await run(
    "const slow = await db.query`select sum(hash(i) % 2)::double as n from range(10_000_000_000_000) t(i)`",
  );
  const started = notebook.printed("started");
  const running = notebook.execute('display(slow); console.log("started")');
  await started;
  await notebook.interrupt();
  assert.match((await running).error.name, /Interrupt/);
  assert.equal(await value("await people.count()"), 2);
});

test("a chart is drawn with or without await", async () => {
  for (const code of [
    'people.plot.bar({ x: "name", y: "age" })',
    'await people.plot.bar({ x: "name", y: "age" })',
  ]) {
    const { data, stderr } = await run(code);
    assert.deepEqual(data["application/vnd.vegalite.v5+json"].data.values, [{ x: "Ada", y: 36 }]);
    assert.equal(stderr, "");
  }
});

test("no error, warning or tracked script shows a password", async () => {
  await run("%trackExecution -all");
  for (const code of [
    'await connect("nosuch://me:hunter2@127.0.0.1/db")',
    'await connect("nosuch://me:a@hunter2@127.0.0.1/db?password=hunter2")',
    "await connect('nosuch://127.0.0.1', { password: 'hunter2', token: `hunter2` })",
    'await connect("nosuch://me:hunter2@127.0.0.1/db", 5)',
    'const port: 1 = "postgres://me:hunter2@127.0.0.1/db"',
    'const password = "hunter2"; throw new Error("failed")',
  ]) {
    const { outputs, reply } = await fails(code, /\*{7}/);
    assert.doesNotMatch(JSON.stringify([outputs, reply]), /hunter2/, code);
  }
  await run("%trackExecution -off");
});
