import assert from "node:assert/strict";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();

test("the kernel lends its packages to a folder with no node_modules", async () => {
  await k.run(`import { z } from "zod"; import { Table } from "apache-arrow"; import path from "node:path";
    import * as tf from "typeframe"; import { readFileSync } from "fs"; import datasets from "vega-datasets"`);
  await k.hasType("z.object({ a: z.number() }).parse({ a: 1 })", "{ a: number }");
  const code =
    '[new Table().numRows, path.extname("a.b"), tf.dataFrameOf === dataFrameOf, typeof readFileSync, "cars.json" in datasets]';
  assert.deepEqual(await k.value(code), [0, ".b", true, "function", true]);
  assert.equal(await k.value('dataFrameOf("a")(1).toArrow() instanceof Table'), true);
});

test("CommonJS and ESM-only packages load with their types", async () => {
  await k.fails('import old from "old"', /Cannot find module 'old'[^]*%install old/);
  k.write({
    "node_modules/old/package.json": { name: "old" },
    "node_modules/old/index.js": "module.exports = (x) => x + 1; module.exports.two = 2;",
    "node_modules/old/index.d.ts": "declare const old: { (x: number): number; two: number }; export = old;",
    "node_modules/modern/package.json": { name: "modern", type: "module", exports: { import: "./main.js" } },
    "node_modules/modern/main.js": "export let n = await 1; export default () => ++n;",
    "node_modules/modern/main.d.ts":
      "export let n: number; export default function (): number; export interface Only {}",
    "node_modules/bare/index.js": "exports.answer = 42;",
  });
  await k.run(
    'import old from "old"; import bump, { n, Only } from "modern"; import { answer } from "bare"; import same = require("old")',
  );
  assert.deepEqual(
    await k.value('[old(old.two), n, bump(), n, answer, same === old, (await import("modern")).n]'),
    [3, 1, 2, 2, 42, true, 2],
  );
  await k.fails('old("1")', /TS2345/);
  await k.fails("n.length", /'length' does not exist on type 'number'/);
});

test("libraries get the kernel's typeframe, even where the folder has its own", async () => {
  k.write({
    "node_modules/typeframe/package.json": { name: "typeframe" },
    "node_modules/typeframe/index.js": 'throw new Error("the second copy was loaded");',
    "node_modules/by-require/index.js": 'exports.make = require("typeframe").dataFrameOf;',
    "node_modules/by-import/package.json": { name: "by-import", type: "module", exports: "./index.js" },
    "node_modules/by-import/index.js": 'import "zod"; export { dataFrameOf as make } from "typeframe";',
  });
  const code = `import { make as a } from "by-require"; import { make as b } from "by-import"; import { dataFrameOf as c } from "typeframe"
    [a, b, c].map(each => each === dataFrameOf)`;
  assert.deepEqual(await k.value(code), [true, true, true]);
});

test("local files load with their types, once, and again after a change", async () => {
  k.write({
    "lib/base.ts": 'console.log("loading"); export const base: number = await Promise.resolve(10);',
    "lib/sum.ts":
      'import { base } from "./base.js"; export enum Kind { A } export default (x: number) => x + base;',
    "data.json": { items: [1, 2] },
  });
  const load =
    'import sum, { Kind } from "./lib/sum"; import data from "./data.json"; sum(data.items[1]) + Kind.A';
  const [first, second] = [await k.run(load), await k.run(load)];
  assert.deepEqual([first.stdout, first.text, second.stdout], ["loading\n", "12", ""]);
  await k.fails('sum("1")', /TS2345/);
  k.write({ "lib/base.ts": "export const base = 100;", "data.json": { items: [1, 3] } });
  assert.equal((await k.run(load)).text, "103");
});

test("local files may import one another, and use import.meta", async () => {
  k.write({
    "even.ts":
      'import { odd } from "./odd.ts"; export function even(n: number): boolean { return n === 0 || odd(n - 1) }',
    "odd.ts":
      'import { even } from "./even.ts"; export const odd = (n: number): boolean => n > 0 && even(n - 1); export const url = import.meta.url',
  });
  const code =
    'import { even } from "./even.ts"; import { url } from "./odd.ts"\n[even(4), even(3), url.endsWith("/odd.ts")]';
  assert.deepEqual(await k.value(code), [true, false, true]);
});

test("errors in a local file name its own lines", async () => {
  k.write({
    "wrong.ts": "\nexport const x: string = 1;",
    "throws.ts": "interface A {}\n\nexport function f() { throw new Error('no') }",
  });
  await k.fails('import { x } from "./wrong"', /wrong\.ts:2:14 - TypeError TS2322/);
  await k.fails('import { f } from "./throws"; f()', /at f \(throws\.ts:3:29\)/);
});

test("tslab's display and module cells work", async () => {
  const { displays } = await k.run('import * as tslab from "tslab"; tslab.display.html("<i>x</i>")');
  assert.deepEqual(displays, [{ "text/html": "<i>x</i>" }]);
  await k.run("/** @module shared */\nexport const seven = 7");
  assert.equal(await k.value('import { seven } from "./shared"\nseven'), 7);
});

test("what a library adds to other types lasts beyond the cell that imports it", async () => {
  k.write({
    "node_modules/adds/index.js": "globalThis.added = 1;",
    "node_modules/adds/index.d.ts": "declare global { var added: number } export {};",
  });
  await k.run('import "adds"');
  assert.equal(await k.value("added + 1"), 2);
});
