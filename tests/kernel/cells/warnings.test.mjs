import assert from "node:assert/strict";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { openNotebook } from "./notebook.mjs";

const k = await openNotebook();
k.write({ "people.csv": "city,age\nRome,10\nOslo,20\n" });
await k.run(`const df = await read("people.csv"); const rates: Record<string, number> = { Rome: 2 };
  const list = [1, 2]; const fixed = { a: 1, b: 2 }`);
const warned = async (code) => stripVTControlCharacters((await k.run(code)).stderr);

test("a warning has a place, and the cell runs", async () => {
  const { stderr, text } = await k.run('1;\ndf.add("rate", r => rates[r.city]).rate.get(0)');
  assert.equal(text, "2");
  assert.match(
    stripVTControlCharacters(stderr),
    /^Cell \[\d+\]:2:21 - Warning: rates\[r.city\] is undefined.*\nWrite rates\[r.city\] \?\? null.*\n {2}2 \| df.add.*\n {26}\^{13}\n$/,
  );
});

test("an index that may miss is reported once wherever its column is used unchecked", async () => {
  for (const code of [
    "df.add({ rate: r => r.age > 5 ? list[r.age] : 0 }).map(r => r.rate * 2)",
    'df.update("age").with((_, r) => { const rate = rates[r.city]; return rate }).age.sum()',
    'function priced() { return df.add("rate", r => rates[r.city]) }',
    'df.add("rate", r => rates[r.city]).rate.sum(); const next = await read("people.csv"); next.age',
  ])
    assert.equal((await warned(code)).match(/Warning/g)?.length, 1, code);
});

test("a null that comes by any other way is reported when it appears", async () => {
  await k.run("const look = (city: string) => rates[city]");
  for (const code of [
    'df.add("rate", r => look(r.city)).map(r => r.rate * 2)',
    "df.add({ rate: () => rates.Paris }).rate.sum()",
    'for (const _ of list) df.update("age").with((_, r) => look(r.city)).age.sum()',
    'const rows = df.add("rate", r => { const [, , third] = list; return third }).toObjects()',
  ])
    assert.equal(
      (await warned(code)).match(/:1:\d+ - Warning: The column "\w+" holds nulls/g)?.length,
      1,
      code,
    );
  assert.equal(await warned('df.head(1).add("rate", r => look(r.city)).rate.sum()'), "");
});

test("an index that is handled, cannot miss or is checked by the kernel is not reported", async () => {
  for (const code of [
    'df.add("rate", r => rates[r.city] ?? 1).rate.sum()',
    'df.head(1).add("rate", r => rates[r.city]!).rate.sum()',
    'df.add("rate", r => fixed[r.age > 10 ? "a" : "b"]).rate.sum()',
    'df.add("word", r => r.city.split(" ")[0]).word.get(0)',
    'const named = df.add("rate", r => rates[r.city])',
    'df.add("rate", r => rates[r.city]).head()',
  ])
    assert.equal(await warned(code), "", code);
});

test("a type check can be interrupted, and the next cell is checked as usual", async () => {
  // Each line makes the compiler build 90,000 new types, so the whole would take many minutes.
  const lines = Array.from(
    { length: 5000 },
    (_, i) => `type T${i} = Uppercase<\`${i}x\${1|2|3|4|5|6|7|8|9}\${D}\${D}\${D}\${D}\`>;`,
  );
  // The magic prints just before the check starts.
  const started = k.printed("No schema is registered");
  const cell = k.execute(
    `%schemas\nconsole.log("never"); type D = 0|1|2|3|4|5|6|7|8|9;\n${lines.join("\n")}`,
  );
  await started;
  await k.interrupt();
  const { error, stdout } = await cell;
  // The front process has a shorter message for a cell that does not answer an interrupt.
  assert.match(error.message, /interrupted. The variables made so far are kept/);
  assert.doesNotMatch(stdout, /never/);
  await k.fails("df.agee", /Did you mean 'age'/);
  assert.equal(await k.value("df.age.sum()"), 30);
});
