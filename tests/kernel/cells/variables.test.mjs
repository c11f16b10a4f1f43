import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
k.write({
  "jan.csv": "item,price\na,10\nb,20\n",
  "feb.csv": "item,price\na,$10\nb,$20\n",
  "mar.csv": "item,price,tax\na,1,0\nb,2,0\n",
  "gap.csv": "item,price\na,\nb,2\n",
});
const start = 'let cur = await read("jan.csv")';
const misfit = /cur: the assigned value[^]*price: expected number, found string/;

test("a frame that is assigned in a block or function must fit the code that goes on to use it", async () => {
  for (const code of [
    'for (const p of ["jan.csv", "feb.csv"]) { cur = await read(p); cur.map(r => r.price + 1) }',
    '{ [cur] = [await read("feb.csv")] as never[]; const copy = cur }',
    'async function load(p: string) { cur = await read(p) }\nawait load("feb.csv"); cur.price.get(0) + 1',
    'const total = () => cur.price.sum()\nif (true) { cur = await read("feb.csv"); total() }',
  ]) {
    await k.run(start);
    await k.fails(code, misfit);
    assert.equal(await k.value("cur.price.sum()"), 30);
  }
  await k.fails(
    '{\n  cur = await read("gap.csv");\n  cur.price.sum() }',
    /found number \| null[^]*at Cell \[\d+\]:2:/,
  );
  await k.fails(
    'let cur = dataFrameOf("price")(1); { cur = await read("feb.csv"); cur.price.sum() }',
    misfit,
  );
});

test("a frame that fits passes, and so does one whose changed columns are not used", async () => {
  await k.run(start);
  const sums =
    'const sums: number[] = []; for (const p of ["jan.csv", "mar.csv"]) { cur = await read(p); sums.push(cur.price.sum()) }';
  assert.deepEqual(await k.value(`${sums}\nsums`), [30, 3]);
  await k.run(start);
  const { stdout } = await k.run(
    'for (const p of ["feb.csv"]) { cur = await read(p); console.log(cur.rowCount, cur.item.get(0)) }',
  );
  assert.match(stdout, /^2 a\n/);
  await k.hasType("cur.price", "DataColumn<string>");
  await k.run('await load("mar.csv")');
  await k.run('for (const _ of [1]) cur = cur.remove("tax")');
  await k.hasType("cur.row(0).price", "number");
  await k.fails("cur.tax", /'tax'/);
});

test("a cell is judged the same whole as cut in two", async () => {
  await k.run(
    'const df = await read("jan.csv"); const gaps = await read("gap.csv"); const rates: Record<string, number> = { a: 2 }',
  );
  await k.run("const narrow = (d: DataFrame<{ item: string }>) => d");
  for (const [first, second, outcome] of [
    [
      'const p1 = df.add("rate", r => rates[r.item])',
      "p1.map(r => r.price * r.rate)",
      /'r.rate' is possibly 'null'/,
    ],
    [
      "const p2 = df.map(r => rates[r.item]), f2 = dataFrameOf({ p2 })",
      "f2.map(r => r.p2 * 2)",
      /possibly 'null'/,
    ],
    [
      'let p3 = df; p3 = p3.update("price").with((_, r) => rates[r.item])',
      "p3.map(r => r.price * 2)",
      /possibly 'null'/,
    ],
    ['const p4 = df.add("n", r => r.item as unknown as number)', "p4.map(r => r.n * 2)", /TS2362/],
    ['const p5 = gaps.filter(r => r.item === "b")', "p5.map(r => r.price * 2)", [4]],
    ['const row = df.add("rate", r => rates[r.item]).row(1)', "row.rate * 2", /possibly 'null'/],
    ["const p6 = narrow(df)", "p6.price.sum()", 30],
    ['const p7 = df.add("rate", r => rates[r.item])', "p7.map(r => r.price * (r.rate ?? 1))", [20, 20]],
    ['const p8 = (await read("jan.csv")).toObjects()', "p8[1].price", 20],
  ]) {
    const judge = async (code) =>
      outcome instanceof RegExp ? k.fails(code, outcome) : assert.deepEqual(await k.value(code), outcome);
    await judge(`${first};\n${second}`);
    await k.run(first);
    await judge(second);
  }
});

test("a stage that ends early runs each statement once", async () => {
  const { stdout } =
    await k.run(`console.log(half(2)); const q = df.add("rate", r => rates[r.item]); console.log(count());
    function half(n: number) { return n / 2 } function count() { return q.count(r => r.rate === null) }`);
  assert.equal(stdout, "1\n1\n");
});

test("a variable without a type has in later cells what was put into it", async () => {
  await k.run("const frames = []; for (const n of [1, 2]) frames.push(df.head(n)); let x; x = 5; let never");
  await k.fails("frames[0].prcie", /'prcie' does not exist/);
  await k.hasType("frames[1].price", "DataColumn<number>");
  await k.hasType("x", "number");
  await k.fails("never.prcie", /undefined/);
  await k.run('x = "five"');
  await k.hasType("x", "string");

  await k.run("const names = []; let best = null");
  await k.run(
    "for (const r of df) { names.push(r.item); if (best === null || r.price > best.price) best = r }",
  );
  assert.deepEqual(await k.value("[df.count(r => names.includes(r.item)), best?.item]"), [2, "b"]);
  await k.fails("best?.prcie", /'prcie' does not exist/);
  await k.run("names.push(1)");
  await k.hasType("names", "(string | number)[]");

  await k.run("let set; const setter = (n: number) => { set = n }");
  await k.hasType("set", "unknown");
  await k.fails('let half; JSON.parse("{"); half = 1', /SyntaxError/);
  await k.hasType("half", "unknown");
});

test("a let that starts as null takes frames and null in turn", async () => {
  await k.run("let latest = null");
  await k.run('latest = await read("jan.csv")');
  assert.equal(await k.value("latest.price.sum()"), 30);
  await k.run("if (true) latest = null");
  await k.fails("latest.price", /null/);
  assert.equal(await k.value('latest = await read("feb.csv")\nlatest.price.get(0)'), "$10");
});

test("a constant's union of literals is kept, and still widens in a let", async () => {
  await k.run(
    'const column = df.rowCount > 1 ? "price" : "item"; const level = df.rowCount > 5 ? 1 : df.rowCount > 1 ? 2 : null',
  );
  await k.run(
    'const same: "price" | "item" = column; const some: 1 | 2 | null = level; let copy = column; copy = "other"',
  );
  await k.fails('column === "prise"', /no overlap/);
  await k.fails("level + 1", /possibly 'null'/);
});
