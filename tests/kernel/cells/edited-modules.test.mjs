import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();

test("an edited file keeps its old types for as long as its old code is in use", async () => {
  k.write({
    "lib/base.ts":
      "export const base = () => 10; export class Box { private n = 1; get() { return base() } }",
    "lib/api.ts": 'import { base } from "./base"; export * from "./base"; export const price = () => base();',
  });
  await k.run('import { price, base, Box } from "./lib/api"; const box = new Box()');
  await k.run("const doubled = () => price() * 2; const relayed = () => price()");
  k.write({ "lib/base.ts": 'export const base = () => "ten"; export class Box { get() { return base() } }' });
  await k.hasType("price()", "number");
  assert.equal(await k.value("doubled()"), 20);
  await k.run("const later = new Box(); const boxes: Box[] = [box, later]");

  assert.match((await k.run('import { price } from "./lib/api"')).stdout, /Out of date.*doubled/);
  for (const code of ["price()", "relayed()"]) await k.hasType(code, "string");
  for (const code of ["base()", "box.get()", "later.get()"]) await k.hasType(code, "number");
  assert.deepEqual(await k.value("[price(), relayed(), base(), later.get()]"), ["ten", "ten", 10, 10]);

  rmSync(join(k.cwd, "lib"), { recursive: true });
  await k.hasType("price()", "string");
  await k.hasType("base()", "number");
});

test("importing again runs the new code of every kind of file that the import reaches", async () => {
  const kinds = {
    "a.cjs": [
      'exports.get = () => require("./a2.cjs").value;',
      "a2.cjs",
      (value) => `exports.value = ${value};`,
    ],
    "b.mjs": [
      'import { value } from "./b2.mjs"; export const get = () => value;',
      "b2.mjs",
      (value) => `export let value = ${value};`,
    ],
    "c.ts": [
      'import data from "./c2.json"; export const get = () => data.value;',
      "c2.json",
      (value) => `{ "value": ${value} }`,
    ],
  };
  for (const [name, [text, inner, write]] of Object.entries(kinds)) {
    const load = `import { get } from "./${name}"\nget()`;
    k.write({ [name]: text, [inner]: write(1) });
    assert.equal(await k.value(load), 1);
    k.write({ [inner]: write('"one"') });
    assert.equal(await k.value("get().toFixed()"), "1");
    assert.equal(await k.value(`${load}.toUpperCase()`), "ONE");
  }
});

test("a module cell that is run again is an edit too", async () => {
  await k.run("/** @module shared */\nexport const seven = () => 7");
  await k.run('import { seven } from "./shared"');
  await k.run('/** @module shared */\nexport const seven = () => "7"');
  await k.hasType("seven()", "number");
  assert.equal(await k.value('import { seven } from "./shared"\nseven().length'), 1);
});

test("a function's import() never gives an edited file's new code under its old types", async () => {
  const cell = 'const next = async () => (await import("./late")).get() + 1';
  k.write({ "late.ts": "export const get = () => 10" });
  await k.run(`${cell}; const load = (path: string) => import(path)`);
  assert.equal(await k.value("await next()"), 11);
  k.write({ "late.ts": 'export const get = () => "ten"' });
  await k.fails("await next()", /checked against \.\/late before that was edited/);
  assert.equal(await k.value('(await load("./late")).get()'), "ten");
  await k.run(cell);
  assert.equal(await k.value("(await next()).toUpperCase()"), "TEN1");
});
