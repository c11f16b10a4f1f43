import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf, toDataFrame } from "typeframe";
import { toBundle } from "../../dist/extension/display/bundle.js";
import { host } from "../../dist/frame/messages/host.js";
import { configureDisplay, DEFAULT_SETTINGS } from "../../dist/frame/presentation/table/settings.js";
import { setRenderer } from "../../dist/frame/schemas/renderers.js";
import { modelOf, staticHtml, textOfRows } from "../support/tables.mjs";

const range = (n, make = (i) => i) => Array.from({ length: n }, (_, i) => make(i));
const wide = (n, cell) => Object.fromEntries(range(n, (i) => [`column ${i}`, cell(i)]));
const people = toDataFrame([
  { name: "Alice", info: { age: 23, height: 175.5 }, pets: [{ kind: "cat" }, { kind: "dog" }] },
  { name: null, info: { age: 5, height: 80 }, pets: [] },
]);

test("without scripts and style tags it is the whole nested table", () => {
  const html = staticHtml(toBundle(people));
  assert.match(html, /<th [^>]*colspan="2"[^>]*><div[^>]*>info</);
  assert.match(html, /name<br><small[^>]*>string\?</);
  assert.match(html, /<td align="right" style="text-align:right">80\.0</);
  assert.match(html, /<i [^>]*>null<\/i>/);
  assert.match(html, /<details><summary>2 rows<\/summary>.*cat.*dog.*<\/details>/);
  assert.match(html, /2 rows × 3 columns/);
  assert.doesNotMatch(html, /<button|<input/);
});

test("settings come from the options, else from the configuration", (t) => {
  t.after(() => configureDisplay(DEFAULT_SETTINGS));
  const df = dataFrameOf({ x: range(30, (i) => i + 1 / 3) });
  configureDisplay({ rows: 2, digits: 1 });
  assert.throws(() => configureDisplay({ rows: 9, digits: -1 }), /%config: digits must be/);
  assert.deepEqual(textOfRows(toBundle(df)).slice(1), ["0 0.3", "1 1.3"]);
  const bundle = toBundle(df, { rows: 1, digits: 3 });
  assert.deepEqual(textOfRows(bundle).slice(1), ["0 0.333"]);
  assert.match(staticHtml(bundle), /30 rows × 1 column · .*showing the first 1 row/);
  assert.match(staticHtml(toBundle(people, { unfold: true })), /<details open>/);
  assert.doesNotMatch(staticHtml(toBundle(people, { nesting: 0 })), /<details|colspan="2"/);
});

test("any text stays text, as a name and as a cell", () => {
  const pieces = ["<", ">", '"', "&", "</script>", "<!--", "<img src=x>", "__proto__", "\n", "\ud800", "$&"];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((each) => each.join(""));
  const tags = ({ "text/html": html }) =>
    html.replace(/\(\(\)=>\{"use strict"[^]*?\}\)\(\)\.main/, "").match(/<\/?[a-z!]+/g);
  const displays = (name, cell) => {
    const row = (value) => Object.fromEntries([[name, value]]);
    const df = toDataFrame([{ top: cell, group: row(cell), frame: [row(cell)], list: [cell] }]);
    return [df, df.row(0), df.schema(), df.groupBy((c) => c.group[name])].map((x) => toBundle(x));
  };
  const plain = displays("a", "b").map(tags);
  const property = fc.property(text, text, (name, cell) => {
    const bundles = displays(name, cell);
    assert.deepEqual(bundles.map(tags), plain);
    assert.equal(modelOf(bundles[0]).rows[0][0], cell);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

const tree = (depth, width) =>
  depth === 0 ? { leaf: "x" } : { name: "n", kids: range(width, () => tree(depth - 1, width)) };
const chain = (depth) => (depth === 0 ? 1 : { down: chain(depth - 1), side: depth });
const LARGE = {
  long: () => dataFrameOf(wide(8, (c) => range(50_000, (i) => Math.sin(i + c)))),
  wide: () => dataFrameOf(wide(2000, (c) => range(25, (i) => `${c} and ${i % 7}`))),
  "long text": () => dataFrameOf(wide(60, () => range(25, (i) => `${i}${'"<😀\u0001'.repeat(500)}`))),
  "long names": () => dataFrameOf(Object.fromEntries(range(60, (i) => [`${i}${"&".repeat(9000)}`, [i]]))),
  "long lists": () => toDataFrame(range(25, () => ({ list: range(20_000) }))),
  "deep frames": () => toDataFrame(range(25, () => tree(6, 3))),
  "wide frame cells": () => toDataFrame(range(25, () => wide(8, () => range(12, () => wide(30, (c) => c))))),
  "deep groups": () => toDataFrame(range(25, () => chain(60))),
};
for (const [name, make] of Object.entries(LARGE)) {
  test(`an output stays under 200 kB and keeps its first page: ${name}`, () => {
    const df = make();
    const formatted = df.format().with({ background: "gold", bold: true });
    for (const value of [df, df.row(0), df.schema(), formatted]) {
      const size = Buffer.byteLength(JSON.stringify(toBundle(value)));
      assert.ok(size < 200_000, `${size} bytes`);
    }
    assert.ok(modelOf(toBundle(df)).rows.length >= Math.min(20, df.rowCount));
  });
}

test("asking for more rows than fit gives those that do, and says so", () => {
  const bundle = toBundle(dataFrameOf({ x: range(100_000) }), { rows: 100_000 });
  assert.ok(JSON.stringify(bundle).length < 200_000);
  assert.match(staticHtml(bundle), /showing the first [\d,]{3,} rows/);
});

test("summaries count nulls exactly, and read a bounded sample for the rest", () => {
  const few = modelOf(toBundle(dataFrameOf({ n: [1, 1, 3, null], s: ["a", "b", "a", "a"] })));
  assert.deepEqual(
    few.header.columns.map((column) => column.summary),
    [
      { nulls: 1, histogram: { counts: [2, 0, 1], min: "1", max: "3" } },
      {
        nulls: 0,
        top: [
          ["a", 0.75],
          ["b", 0.25],
        ],
      },
    ],
  );
  const many = modelOf(toBundle(dataFrameOf({ s: range(100_000, (i) => (i === 77 ? null : "ab"[i % 2])) })));
  const { nulls, top } = many.header.columns[0].summary;
  assert.deepEqual([many.summarized, nulls], [2000, 1]);
  assert.ok(Math.abs(top[0][1] - 0.5) < 0.05, "a sample at a fixed stride would see only one of the two");
});

test("rows, schemas, columns and grouped frames have tables of their own", () => {
  const row = people.row(0);
  row.name = "Alicia";
  assert.deepEqual(textOfRows(toBundle(row)).slice(0, 4), ["name Alicia", "info", "age 23", "height 175.5"]);
  assert.deepEqual(textOfRows(toBundle(people.schema())).slice(-2), ["pets frame", "kind string"]);
  assert.deepEqual(textOfRows(toBundle(people.info.age)), ["age int", "0 23", "1 5"]);
  const grouped = dataFrameOf({ k: ["a", "b", "a"], v: [1, 2, 3] }).groupBy("k");
  assert.deepEqual(modelOf(toBundle(grouped)).rows[0], [
    "a",
    {
      rows: [
        ["a", 1],
        ["a", 3],
      ],
      total: 2,
    },
  ]);
});

test("other values show by their Jupyter.display method, or as Node prints them", async () => {
  const shown = (method) => toBundle({ [Symbol.for("Jupyter.display")]: method });
  assert.equal(shown(() => ({ "text/html": "<b>1</b>" }))["text/html"], "<b>1</b>");
  assert.deepEqual(await shown(async () => ({ "text/plain": "two" })), { "text/plain": "two" });
  assert.throws(() => shown(() => "<b>"), /Jupyter.display method gave "<b>"/);
  assert.deepEqual(toBundle([1, null]), { "text/plain": "[ 1, null ]" });
  assert.deepEqual(toBundle(null), { "text/plain": "null" });
});

test("a library's renderer wins, and if it fails the table shows with a notice", (t) => {
  const notify = t.mock.method(host, "notify", () => {});
  t.after(() => setRenderer("test", () => undefined));
  setRenderer("test", () => ({ "text/html": "mine" }));
  assert.deepEqual(toBundle(people), { "text/html": "mine", "text/plain": `${people}` });
  setRenderer("test", () => assert.fail("broken"));
  assert.match(staticHtml(toBundle(people)), /Alice/);
  assert.match(notify.mock.calls[0].arguments[0], /renderer failed.*broken/);
});

test("in plain Node a frame has a Jupyter.display method, whose code loads on first use", () => {
  const script = `
    const loaded = () => Object.keys(require.cache).some(file => /extension[^a-z]|vega|d3-color/.test(file.slice(process.cwd().length)));
    const df = require("typeframe").dataFrameOf({ a: [1] });
    console.log(loaded(), Object.keys(df[Symbol.for("Jupyter.display")]()).join(), loaded());`;
  const output = execFileSync(process.execPath, ["-e", script], { encoding: "utf8", env: {} });
  assert.equal(output, "false text/html,text/plain true\n");
});
