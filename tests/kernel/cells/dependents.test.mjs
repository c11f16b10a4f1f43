import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
k.write({
  "wind.csv": "wind,city\n4,Rome\n6,Oslo\n8,Oslo\n",
  "speed.csv": "speed,city\n4,Rome\n6,Oslo\n8,Oslo\n",
  "gaps.csv": "wind,city\n,Rome\n6,Oslo\n",
  "text.csv": "wind,city\ncalm,Rome\ngale,Oslo\n",
});
const load = (name, file) => k.run(`const ${name} = await read("${file}.csv")`);

test("a function that a changed schema breaks is named, and refused until it compiles", async () => {
  await load("df", "wind");
  const { reply } = await k.run("const windy = () => df.filter(r => r.wind > 5)");
  await k.run("function twice() { return windy().rowCount * 2 }\nconst cities = () => df.city.toArray()");
  for (const file of ["speed", "gaps", "text"]) {
    const { stdout, stderr } = await load("df", file);
    assert.equal(stderr, "");
    assert.match(stdout, /^The schema of df changed: .*\n$/);
    assert.ok(stdout.includes(`windy (Cell [${reply.execution_count}]), twice`), stdout);
    assert.doesNotMatch(stdout, /cities/);
    assert.equal((await k.fails("console.log(1); windy().rowCount", /windy is out of date/)).stdout, "");
    await k.fails("twice()", /twice is out of date/);
    assert.equal(await k.value("cities()[0]"), "Rome");
    await load("df", "wind");
    assert.equal(await k.value("twice()"), 4);
  }
  await load("df", "speed");
  await k.run("const windy = () => df.filter(r => r.speed > 7)");
  assert.equal(await k.value("twice()"), 2);
});

test("what still compiles gets its new types, and computed values keep theirs", async () => {
  await load("a", "wind");
  await k.run(`const first = () => a.wind.get(0); const outer = () => first(); const alias = first;
    const lazy = { get top() { return a.wind.get(0) } }; const kept = first(); const strong = a.filter(r => r.wind > 5);
    const both = { then_: a, now: () => a }; class Report { top() { return a.wind.get(1) } }; const report = new Report()`);
  assert.doesNotMatch((await load("a", "text")).stdout, /Out of date/);
  for (const code of ["first()", "outer()", "alias()", "both.now().wind.get(0)", "report.top()", "lazy.top"])
    await k.hasType(code, "string");
  for (const code of ["kept", "strong.wind.get(0)", "both.then_.wind.get(0)"])
    await k.hasType(code, "number");
  assert.deepEqual(await k.value("[outer(), kept, strong.rowCount]"), ["calm", 4, 2]);
});

test("a function without a name of its own is checked when it is called", async () => {
  await load("b", "wind");
  await k.run(`const jobs: (() => number)[] = [];
    jobs.push(() => b.count(r => r.wind > 5));
    jobs.push(() => b.rowCount);
    const tools = { windy() { return b.count(r => r.wind > 5) } }`);
  await k.run("const old = () => b.wind.get(0)");
  await k.run("const held = [old]");
  await k.run("const old = 1");
  await load("b", "text");
  await k.fails("jobs[0]()", /out of date/);
  await k.fails("tools.windy()", /tools is out of date/);
  await k.fails("held[0]()", /old is out of date/);
  assert.equal(await k.value("jobs[1]()"), 2);
});

test("the change counts in the rest of the cell that makes it, for any kind of variable", async () => {
  await k.run(
    'const c = dataFrameOf("n")(1); const rate = 2; const get = () => c.n.get(0); const scaled = () => rate * 2',
  );
  await k.fails('const c = dataFrameOf("m")(1); get()', /get is out of date/);
  assert.equal(await k.value('const c = dataFrameOf("n")("x")\nget().toUpperCase()'), "X");
  assert.match((await k.run('const rate = "3"')).stdout, /Out of date.*scaled/);
  await k.fails("scaled()", /scaled is out of date/);
  const { stdout } = await k.run("const rate = [1]; const scaled = () => rate[0] * 2");
  assert.equal(stdout, "");
});

test("a function that is declared again counts from the start of its cell", async () => {
  await k.run("function helper(n: number) { return n }");
  await k.run("const doubled = () => helper(1) * 2; const passed = () => helper(1)");
  assert.equal(
    (await k.run('console.log(passed().length); function helper(n: number) { return "x" + n }')).stdout
      .split("\n")
      .at(-2),
    "2",
  );
  await k.run("function helper(n: number) { return n }");
  await k.fails('doubled(); function helper(n: number) { return "x" + n }', /doubled is out of date/);
});

test("a frame method, and a cast to a type that is declared again, follow", async () => {
  await k.run("interface Reading { wind: number }");
  await k.run(`const open = async (path: string) => (await read(path)).cast<Reading>();
    function top(this: DataFrame<Reading>) { return this.wind.get(0) }`);
  await k.run("interface Reading { wind: string }");
  await k.hasType('(await open("text.csv")).top()', "string");
  assert.equal(await k.value('(await open("text.csv")).top()'), "calm");
  await k.fails('await open("wind.csv")', /wind: expected string/);
});

test("a function that was defined before its cell failed is not left unchecked", async () => {
  await k.fails(
    'function early() { return d.agee }\nconst d = await read("wind.csv"); if (false) early()',
    /agee/,
  );
  await k.fails("early()", /early/);
});

test("a variable's schema name means its present schema", async () => {
  k.write({ "own.csv": "own\n1\n", "next.csv": "next\nx\n" });
  await load("sales", "own");
  await k.run("const firstOf = (d: DataFrame<SalesSchema>) => d.row(0); type Sale = SalesSchema");
  for (const [file, keys] of [
    ["next", '"next"'],
    ["own", '"own"'],
    ["text", '"wind" | "city"'],
  ]) {
    await load("sales", file);
    await k.hasType("null! as keyof SalesSchema", keys);
    await k.hasType("null! as keyof Sale", keys);
    await k.run("firstOf(sales)");
  }
  const code =
    'const sales = await read("next.csv"); function f(d: DataFrame<SalesSchema>) { return d.next.get(0) }\nf(sales)';
  assert.equal(await k.value(code), "x");
  assert.equal(
    await k.value('const typed = dataFrameOf("z")(1); const row: TypedSchema = typed.row(0)\nrow.z'),
    1,
  );
  await k.run("const sales = 1");
  await k.fails("null! as SalesSchema", /Cannot find name 'SalesSchema'/);
});
