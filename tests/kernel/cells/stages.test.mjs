import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
k.write({ "x.csv": "name,age\nAlice,15\nBob,20\n", "y.csv": 'id,info\n1,"{""age"":23}"\n' });

test("the rest of a cell is checked against the file that it read", async () => {
  assert.equal(
    (await k.run('const df = await read("x.csv"); df.filter(r => r.age > 18).name.get(0)')).text,
    "'Bob'",
  );
});

test("an error in a later stage is at the user's line and column, and what ran is kept", async () => {
  const code =
    'console.log("once"); const a = await read("x.csv");\n/* 🙂 */ const b = await read("y.csv");\nconsole.log("never"); b.info.agee';
  const { stdout } = await k.fails(code, /Cell \[\d+\]:3:30 - TypeError TS2551/);
  assert.equal(stdout, "once\n");
  assert.deepEqual(await k.value("[a.age.sum(), b.info.age.get(0)]"), [35, 23]);
  await k.fails(
    'const c = await read("x.csv");\n\nc.filter(r => {\n  throw new Error(r.name) })',
    /at Cell \[\d+\]:4:9/,
  );
});

test("each statement runs once, and functions, imports and types are hoisted", async () => {
  const { stdout } = await k.run(`
    console.log(label(0));
    const total = () => first.age.sum() + second.id.sum();
    const first = await load(basename("a/x.csv"));
    console.log(label(oldest()));
    const [second] = await Promise.all([load("y.csv")]);
    console.log(label(total()));
    function load(path: Path) { return read(path) }
    function oldest() { return first.age.max() }
    function label(n: number | null) { return "at " + n }
    type Path = string;
    import { basename } from "node:path";`);
  assert.equal(stdout, "at 0\nat 20\nat 36\n");
  assert.deepEqual(await k.value("[total(), oldest()]"), [36, 20]);
});

test("a function that waits for a frame is checked once the frame is known", async () => {
  await k.fails(
    'function f() { return late.agee }\nconst late = await read("x.csv"); f()',
    /:1:28 - TypeError/,
  );
});

test("statements without semicolons stay apart across stages", async () => {
  assert.equal(
    (
      await k.run(
        'function one() { return 1 }\nconst g = await read("x.csv")\nconst n = one()\ntype T = 1\n;[n, g.age.sum()]',
      )
    ).text,
    "[ 1, 35 ]",
  );
});

test("a cell with only typed frames is checked whole", async () => {
  const code = 'console.log("ran"); let typed = dataFrameOf("a")(1); typed = typed.head(1); typed.b';
  assert.equal((await k.fails(code, /'b' does not exist/)).stdout, "");
});

test("the kernel names a step of a top-level statement itself", async () => {
  k.write({ "long.csv": "id,key,n\n1,a,5\n1,b,6\n2,a,7\n2,b,8\n" });
  assert.equal((await k.run('(await read("x.csv")).filter(r => r.age > 18).name.get(0)')).text, "'Bob'");
  const pivot =
    '(await read("long.csv"))\n.groupBy("id").pivot("key").sum("n")\n.filter(r => r.a > 5).b.get(0)';
  assert.equal((await k.run(pivot)).text, "8");
  assert.equal((await k.run('const { age } = await read("x.csv"); age.sum()')).text, "35");
  const list =
    'const h = await read("x.csv"), id = (await read("y.csv")).id.get(0), sum = h.age.sum(); [sum, id]';
  assert.equal((await k.run(list)).text, "[ 35, 1 ]");
  assert.equal((await k.run('{ n: (await read("x.csv")).age.max() }')).text, "{ n: 20 }");
  assert.equal(
    (await k.run('for (const r of await read("x.csv")) console.log(r.age + 1)')).stdout,
    "16\n21\n",
  );
  await k.fails('1;\n(await read("x.csv")).filter(r => r.agee > 18)', /:2:37 - TypeError TS2551/);
  assert.deepEqual((await k.complete("ǂ")).matches, []);
});

test("steps keep the order of evaluation, and each part runs once", async () => {
  await k.run("const say = <T,>(word: string, value: T) => (console.log(word), value)");
  const code =
    '[say("a", 1), (await read(say("b", "x.csv"))).age.sum(), say("c", 2), (await read(say("d", "y.csv"))).id.sum()]';
  const { stdout, text } = await k.run(code);
  assert.deepEqual([stdout, text], ["a\nb\nc\nd\n", "[ 1, 35, 2, 1 ]"]);
});

test("a frame in a function, a loop or a branch gets advice", async () => {
  for (const code of [
    'async function f() { return (await read("x.csv")).filter(r => r.age > 18) }',
    'for (const p of ["x.csv"]) (await read(p)).age',
    'Date.now() < 0 && (await read("x.csv")).age',
  ])
    await k.fails(code, /schema[^]*cast/);
  await k.fails('read("x.csv").filter(r => true)', /await/);
});

test("an error that does not depend on the data is found before anything runs", async () => {
  for (const mistake of [
    'const n: number = "a"',
    "early.filter(r => r.age > limt)",
    "for (const r of early) { r.age; Math.abs() }",
  ]) {
    const { stdout, error } = await k.fails(
      `console.log("ran"); const early = await read("x.csv");\n${mistake}`,
      /:2:/,
    );
    assert.equal(stdout, "");
    assert.doesNotMatch(error.traceback, /already run|'age'/);
  }
});

test("an error in a later stage says which lines have run", async () => {
  const code = 'console.log(1);\nconst p = await read("x.csv");\n\nconst q = await read("y.csv");\nq.nope';
  await k.fails(code, /lines 1 to 2 and 4 has already run/);
});

test("what was narrowed before a frame was read stays narrowed after", async () => {
  const { text } = await k.run(`const path = ["x.csv"].at(0);
    if (!path) throw new Error("no file");
    let note: string | null = "rows";
    const narrowed = await read(path);
    narrowed.map(r => path.length + r.age).join() + note.length`);
  assert.equal(text, "'20,254'");
});
