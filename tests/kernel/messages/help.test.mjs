import assert from "node:assert/strict";
import { test } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { openNotebook } from "../cells/notebook.mjs";

const k = await openNotebook();
k.write({ "films.csv": "Title,Major Genre,count,day\nUp,,3,2024-01-01\nIt,Horror,4,2024-02-01\n" });
await k.run('const films = await read("films.csv"); const day = new Date("2024-01-01"); const days = [day]');
const choices = async (code) =>
  (await k.complete(code)).items.map(({ text, signature }) => [text, signature]);
const matches = async (code) => (await k.complete(code)).matches;
const warned = async (code) => stripVTControlCharacters((await k.run(code)).stderr);

test("Tab after a dot lists every column with its type, each spelt so that it compiles", async () => {
  assert.deepEqual((await choices("films.")).slice(0, 4), [
    [".Title", "DataColumn<string>"],
    ['["Major Genre"]', "DataColumn<string | null>"],
    ['.col("count")', "DataColumn<number>"],
    [".day", "DataColumn<Date>"],
  ]);
  assert.equal((await k.complete("films.")).cursor_start, 5);
  const cells = [
    [".Title", "string"],
    ['["Major Genre"]', "string | null"],
    [".count", "number"],
    [".day", "Date"],
  ];
  assert.deepEqual(await choices("films.filter(r => r."), cells);
  assert.deepEqual(await choices("films.select(c => c."), cells);
  assert.deepEqual(await matches("films.firstOrNull()?."), ["Title", '["Major Genre"]', "count", "day"]);
});

test("a string that names a column offers columns, and case is ignored", async () => {
  for (const start of ["rename(", "sortBy(desc(", "dropNulls(", 'groupBy("day").pivot(', "explode(", "col("])
    assert.deepEqual(await matches(`films.${start}"`), ["Title", "Major Genre", "count", "day"], start);
  assert.deepEqual(await matches('films.mean("'), ["count"]);
  assert.deepEqual(await choices('films.rename("maj'), [["Major Genre", "string | null"]]);
  assert.deepEqual((await matches("films.t")).slice(-2), ["transpose", "Title"]);
  assert.deepEqual(await matches('films.write("FI'), ["films.csv"]);
});

test("Shift-Tab starts with the description and the example, and shows no inner type", async () => {
  for (const code of ["films.sortBy(", 'films.rename({ Title: "name" }', 'films.mean("count"', "dt.year("]) {
    const { text } = await k.inspect(code);
    assert.match(text, /^[A-Z][^]*\n\nExample:\n/, code);
    assert.doesNotMatch(text, /HasRows|NoInfer|Accessor|Selection|overload/, code);
  }
  assert.match((await k.inspect("films.sortBy(")).text, /\n\nsortBy\(\.\.\.\w+\)$/);
  assert.equal((await k.inspect("films.select(c => c.day")).text, "day: Date");
});

test("code that compares dates as objects or reads them in local time runs, with the right spelling", async () => {
  const cases = {
    "films.filter(r => r.day === day)": "dt.same(r.day, day)",
    "films.filter(r => r.day != films.day.max())": "!dt.same(r.day, films.day.max())",
    "films.filter(r => days.includes(r.day))": "days.some(each => dt.same(each, r.day))",
    "days.indexOf(day)": "days.findIndex(each => dt.same(each, day))",
    "Object.is(day, days[0])": "dt.same(day, days[0])",
    "switch (day) { case days[0]: }": "dt.same(a, b)",
    "new Set(films.day)": "getTime()",
    "new Map(films.map(r => [r.day, r.Title]))": "getTime()",
    "new Map<Date, number>().get(day)": "day.getTime()",
    "films.map(r => r.day.getFullYear())": "dt.year(r.day)",
    "films.day.max()?.getMonth()": "dt.month(films.day.max()), which counts from 1",
    "(d: Date) => d.getDay()": "dt.weekday(d)",
    "new Date(day).setDate(1)": "dt.add(new Date(day)",
    "day.toLocaleDateString()": 'timeZone: "UTC"',
    "new Date(2024, 0, 1)": "new Date(Date.UTC(2024, 0, 1))",
    'new Date("2024-01-01T09:00")': "T09:00Z",
    'Date.parse("1/2/2024")': "dt.parse",
    "films.count.length": 'col("count")',
  };
  for (const [code, spelling] of Object.entries(cases)) {
    const text = await warned(code);
    assert.equal(text.match(/Warning/g)?.length, 1, code);
    assert.ok(text.split("\n").slice(0, 2).join().includes(spelling), text);
  }
});

test("code that is right gets no warning", async () => {
  for (const code of [
    "films.filter(r => r.day >= day && r.day !== null && dt.same(r.day, day))",
    "films.filter(r => r.day.getTime() === day.getTime() && r.day.getUTCFullYear() > 0)",
    "const now = new Date(); now.getHours(); new Date().toLocaleString()",
    'day.toLocaleDateString("en", { timeZone: "UTC" })',
    'new Date("2024-01-01T09:00:00+01:00"); new Date("2024-01-01T09:00Z"); new Date("2024-03")',
    'new Set([1]).has(1); new Map([["a", day]]).get("a"); ["a"].includes("a")',
    'films.count(); films.col("count")',
  ])
    assert.equal(await warned(code), "", code);
});
