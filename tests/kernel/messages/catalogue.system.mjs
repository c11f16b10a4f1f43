// catalogue.txt holds ordinary mistakes, each after "> ", and the message for each.
// To add one, write its line there, run this file with UPDATE_SNAPSHOTS=1, and read the new message as a newcomer would.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { openNotebook } from "../cells/notebook.mjs";
import { cells, files } from "./setup.mjs";

const path = new URL("catalogue.txt", import.meta.url);
const saved = readFileSync(path, "utf8");
const internals = /HasRows|HasCells|NoInfer|Accessor|Selection|Symbol\.iterator|[Oo]verload/;

const k = await openNotebook();
k.write(files);
for (const code of cells) await k.run(code);

test("each ordinary mistake has its message", async () => {
  const entries = [];
  for (const [, code] of saved.matchAll(/^> (.*)$/gm)) {
    const { error } = await k.execute(code);
    assert.ok(error, `This should fail: ${code}`);
    assert.doesNotMatch(error.message, internals, code);
    const message = error.message.replace(/^Cell \[\d+\]:1:\d+ - |\nCode on line .*/gm, "");
    entries.push(`> ${code}\n${message}\n`);
  }
  assert.ok(entries.length >= 100);
  if (process.env.UPDATE_SNAPSHOTS) writeFileSync(path, entries.join("\n"));
  else assert.equal(entries.join("\n"), saved);
});

test("no method shows the library's inner types, whatever it is given", async () => {
  for (const owner of ["df", "df.price", 'df.groupBy("city")']) {
    const { items } = await k.complete(`${owner}.`);
    const methods = items.filter(({ type }) => type === "method").map(({ text }) => text.replace(".", ""));
    assert.ok(methods.length > 20, owner);
    const uses = methods.flatMap((name) => [
      `${owner}.${name}(Symbol(), { nonsense: 1 })`,
      `${owner}.${name} satisfies number`,
    ]);
    // The kernel shows ten errors at a time.
    for (let i = 0; i < uses.length; i += 10) {
      const { error } = await k.execute(`() => {\n${uses.slice(i, i + 10).join(";\n")} }`);
      assert.equal(error.name, "TypeError");
      assert.doesNotMatch(error.message, internals);
    }
  }
});

test("the count of nulls follows the frame's value", async () => {
  await k.run("let some = df");
  await k.fails("some.map(r => r.age + 1)", /2 nulls in the 3 rows of some/);
  await k.run("some = df.head(2)");
  await k.fails("some.map(r => r.age + 1)", /1 null in the 2 rows of some/);
  await k.fails(
    "(some: DataFrame<{ age: number | null }>) => some.map(r => r.age + 1)",
    /age may hold nulls/,
  );
});

test("= in a test gets a warning, and an assignment to another variable does not", async () => {
  for (const code of ['df.filter(r => r.city = "Rome")', 'df.count(r => r.id > 0 && (r.city = "Rome"))'])
    assert.match((await k.run(code)).stderr, /Write r\.city === "Rome"\./);
  assert.equal((await k.run("let seen = 0; df.count(r => seen = r.id)")).stderr, "");
});
