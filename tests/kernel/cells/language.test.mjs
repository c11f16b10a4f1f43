import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();

test("classes, enums, generics, namespaces and types carry over", async () => {
  await k.run(`
    abstract class Shape { abstract area(): number }
    class Square extends Shape { static unit = new Square(1); constructor(readonly side: number) { super() } area() { return this.side ** 2 } }
    enum Color { Red, Green = Red + 5 }
    const enum Flag { On = 2 }
    namespace Maths { export const twice = (x: number) => 2 * x }
    function firstOf<T>(items: T[]): T { return items[0] }
    type Pair<T> = [T, T]`);
  const code = `const pair: Pair<Shape> = [new Square(3), Square.unit]
    [firstOf(pair).area(), pair[1] instanceof Shape, Color.Green, Color[0], Flag.On, Maths.twice(4)]`;
  assert.deepEqual(await k.value(code), [9, true, 5, "Red", 2, 8]);
  await k.fails("const bad: Pair<string> = [1, 2]", /Type 'number' is not assignable to type 'string'/);
});

test("checks are strict, and a cell with an error does not run at all", async () => {
  const { stdout, error } = await k.fails(
    'console.log("ran");\nconst s: string = null',
    /Cell \[\d+\]:2:7 - TypeError TS2322/,
  );
  assert.equal(stdout, "");
  assert.equal(error.name, "TypeError");
  await k.fails("s", /Cannot find name 's'/);
  assert.equal((await k.fails("const x = (1 +", /:1:15 - SyntaxError/)).error.name, "SyntaxError");
});

test("a let is one variable for all cells, and a const stays constant", async () => {
  await k.run("let count = 0; const bump = () => ++count; const fixed = 1");
  assert.deepEqual(
    await k.value(
      "count += 10; bump(); [count] = [count + 1]; ({ count } = { count: count * 2 })\n({ count })",
    ),
    { count: 24 },
  );
  await k.fails("fixed = 2", /because it is a constant/);
});

test("a function sees the latest declaration of a name, but keeps the built-in that it was written with", async () => {
  await k.run("const rate = 2; const scaled = (x: number) => x * rate; const one = () => columnOf(1).length");
  await k.run("const rate = 3; const columnOf = 'mine'");
  assert.deepEqual(await k.value("[scaled(2), one(), columnOf]"), [6, 1, "mine"]);
});

test("locals, properties and labels are not mistaken for variables", async () => {
  await k.run("const n = 1");
  const code = `function f(n: number) { return n }
    const o = { n: 5, m() { const n = 6; return { n } } }
    n: for (const n of [7]) { o.n += n; continue n }
    [f(2), o.n, o.m().n, n]`;
  assert.deepEqual(await k.value(code), [2, 12, 6, 1]);
});

test("patterns, var in blocks and export all declare variables", async () => {
  await k.run(`const { a, b = a, c: [d, ...rest] } = { a: 1, b: undefined, c: [2, 3] }, e = a + d;
    for (var i = 0; i < 3; i++) { var last = i } for (var key in { z: 1 });
    export const shared = 4; export function exported() { return 5 }`);
  assert.deepEqual(await k.value("[a, b, d, rest, e, i, last!, key!, shared, exported()]"), [
    1,
    1,
    2,
    [3],
    3,
    3,
    2,
    "z",
    4,
    5,
  ]);
});

test("a variable may shadow a global without harm to the process", async () => {
  await k.run("const URL = 1; const window = 2");
  assert.deepEqual(await k.value("[URL, typeof globalThis.URL, 'window' in globalThis]"), [
    1,
    "function",
    false,
  ]);
});

test("a value and a type of one name may come from different cells", async () => {
  await k.run("const Point = { x: 1 }");
  await k.run("type Point = typeof Point");
  await k.run("const Point = { x: 2 }");
  assert.equal(await k.value("const p: Point = Point\np.x"), 2);
});

test("a value keeps the type of a class that has been declared again", async () => {
  await k.run("class Box { old = 1 }; const box = new Box()");
  await k.run("class Box { fresh = 2 }");
  assert.deepEqual(await k.value("[box.old, new Box().fresh]"), [1, 2]);
});

test("a type that no declaration can name still carries over", async () => {
  await k.run("const counter = new (class { private n = 0; next() { return ++this.n } })()");
  await k.hasType("counter.next()", "number");
});

test("await, using, decorators and declare global work at the top level", async () => {
  await k.run(`const log: string[] = [];
    using resource = { [Symbol.dispose]: () => void log.push("disposed") };
    for await (const x of [Promise.resolve("awaited")]) log.push(x);
    function noted(_: unknown, { name }: ClassDecoratorContext) { log.push(name!) }
    @noted class Decorated {}
    declare global { interface Array<T> { second(): T } }
    Array.prototype.second = function () { return this[1] }`);
  assert.deepEqual(await k.value("[log, log.second(), Decorated.name]"), [
    ["awaited", "Decorated", "disposed"],
    "Decorated",
    "Decorated",
  ]);
  await k.run('Reflect.deleteProperty(Array.prototype, "second")');
});

test("the last expression is the result", async () => {
  assert.equal((await k.run("1; null")).text, "null");
  assert.equal((await k.run("undefined")).text, undefined);
  assert.equal((await k.run("{ a: 1, b: [2] }")).text, "{ a: 1, b: [ 2 ] }");
  assert.equal(
    (await k.run("function self(this: unknown) { return this }\nself() === undefined")).text,
    "true",
  );
});

test("a traceback names the user's lines, in earlier cells too", async () => {
  const { reply } = await k.run(
    "type Unused = 1\n\nfunction boom(x: number): void {\n  throw new RangeError(`bad ${x}`)\n}",
  );
  const { error } = await k.fails(
    "const kept = 1;\nawait null;\n  boom(kept);\nconst lost = 2",
    /RangeError: bad 1/,
  );
  const cell = reply.execution_count;
  assert.deepEqual([error.name, error.message], ["RangeError", "bad 1"]);
  assert.deepEqual(error.traceback.match(/ at .*/g), [
    ` at boom (Cell [${cell}]:4:9)`,
    ` at Cell [${cell + 1}]:3:3`,
  ]);
  assert.equal(await k.value("kept"), 1);
  await k.fails("lost", /Cannot find name 'lost'/);
});

test("an error without the user's frames points at the statement", async () => {
  await k.fails('1;\nthrow "text"', /Uncaught: text\n +at Cell \[\d+\]:2:1/);
  await k.fails("const thing: any = {};\nthing.missing()", /TypeError: thing\.missing is not a function/);
  await k.fails(
    "early(); const unborn = 1; function early() { return unborn }",
    /Cannot access 'unborn' before initialization/,
  );
});

test("an interrupt ends the async calls of its own cell, and no others", async () => {
  await k.run(`const turns = { background: 0, foreground: 0 }, wakers: (() => void)[] = [];
    const spin = async (name: keyof typeof turns) => {
      for (;;) { turns[name]++; await new Promise<void>(r => { wakers.push(r); console.log(name) }) }
    };
    void spin("background")`);
  const waiting = k.printed("foreground");
  const cell = k.execute('const made = 1; await spin("foreground")');
  await waiting;
  await k.interrupt();
  assert.equal((await cell).error.name, "Interrupted");
  const wake = "wakers.splice(0).forEach(wake => wake()); await new Promise(r => setImmediate(r))";
  assert.deepEqual(await k.value(`${wake}\n[turns, made]`), [{ background: 2, foreground: 1 }, 1]);
});

test("await works in every kind of function", async () => {
  const code = `const arrow = async (x = 1) => (await x) + (await x);
    class Waits { async method() { for await (const x of this.items()) return x } async *items() { yield await arrow() } }
    await new Waits().method()`;
  assert.equal(await k.value(code), 2);
});

test("display shows values in order, by their own method if they have one", async () => {
  const { outputs } = await k.run(`
    display({ [Symbol.for("Jupyter.display")]: () => ({ "text/html": "<b>1</b>" }) });
    console.log("2");
    display({ [Symbol.for("Jupyter.display")]: async () => ({ "text/html": "<b>3</b>" }) });
    display(4); 5`);
  assert.deepEqual(
    outputs.map(({ data, text }) => text ?? data["text/html"] ?? data["text/plain"]),
    ["<b>1</b>", "2\n", "<b>3</b>", "4", "5"],
  );
});

test("an earlier constant narrows in callbacks, and a literal one still widens", async () => {
  await k.run('const maybe = ["ab"].at(0); const start = 1; const key2 = Symbol()');
  assert.deepEqual(
    await k.value(
      "let total = start; total = 5; const keyed = { [key2]: 1 }\nmaybe ? [1].map(x => x + maybe.length + total + keyed[key2]) : []",
    ),
    [9],
  );
});
