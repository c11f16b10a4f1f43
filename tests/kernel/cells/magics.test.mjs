import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();

test("%help lists the magics, and an unknown one is an error", async () => {
  const listed = (await k.run("%help")).stdout.match(/^%\w+/gm);
  assert.deepEqual(listed, ["%config", "%help", "%install", "%schemas", "%time", "%trackExecution"]);
  assert.equal(
    (await k.fails('%tme\nconsole.log("ran")', /%tme: unknown magic\. Did you mean %time\?/)).stdout,
    "",
  );
  await k.fails("%trackExecution -some", /unknown option -some/);
});

test("only the first lines are magics, and code keeps its line numbers", async () => {
  assert.equal((await k.run("const time = 4;\n7\n%time")).text, "3");
  await k.fails("// note\n%time\n\n  nothing", /:4:3 - TypeError/);
});

test("%time tells how long the cell took", async () => {
  const { stdout, text } = await k.run("%time await new Promise(r => setTimeout(r, 60, 1))");
  const [, amount, unit] = /^Wall time: ([\d.]+) (m?s), CPU time: [\d.]+ m?s\n$/.exec(stdout);
  assert.ok(Number(amount) * (unit === "s" ? 1000 : 1) >= 55);
  assert.equal(text, "1");
});

test("%trackExecution shows types, or the script too, or nothing", async () => {
  const shown = async (option) => {
    await k.run(`%trackExecution ${option}`);
    return (await k.run('const t = dataFrameOf("```")(1)')).displays;
  };
  const [{ "text/markdown": markdown }] = await shown("");
  assert.equal(
    markdown,
    '````typescript\ninterface TSchema {\n  "```": number;\n}\ndeclare const t: DataFrame<TSchema>;\n````',
  );
  assert.deepEqual(
    (await shown("-all")).map((each) => /^`+(\w+)/.exec(each["text/markdown"])[1]),
    ["javascript", "typescript"],
  );
  assert.deepEqual(await shown("-off"), []);
});

test("%config sets, lists and resets how tables are shown", async () => {
  assert.match((await k.run('%config digits = 2 rows=5\ndataFrameOf("x")(1 / 3)')).text, /0\.33\n/);
  assert.match((await k.run("%config")).stdout, /^rows=5$/m);
  assert.match((await k.run('%config -reset\ndataFrameOf("x")(1 / 3)')).text, /0\.3333/);
  await k.fails("%config rowz=1", /rowz/);
  await k.fails("%config rows", /expected NAME=VALUE/);
});

test("%install adds a package in the notebook's folder, with its types", async () => {
  k.write({
    "my pkg/package.json": { name: "tripler", version: "1.0.0" },
    "my pkg/index.js": "exports.triple = (x) => 3 * x;",
    "my pkg/index.d.ts": "export function triple(x: number): number;",
  });
  await k.fails('import { triple } from "tripler"', /Cannot find module/);
  await k.run('%install "./my pkg"');
  assert.ok(existsSync(join(k.cwd, "node_modules/tripler")));
  assert.equal(await k.value('import { triple } from "tripler"\ntriple(2)'), 6);
  await k.fails('triple("2")', /TS2345/);
  await k.fails("%install ./nowhere.tgz", /npm could not install/);
  await k.fails("%install --global tripler", /--global is not a package/);
});
