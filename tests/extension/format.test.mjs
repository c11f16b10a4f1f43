import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, toDataFrame } from "typeframe";
import { toBundle } from "../../dist/extension/display/bundle.js";
import { staticHtml } from "../support/tables.mjs";

/** The CSS of each body cell beyond its alignment, row by row. */
function styles(formatted, options) {
  const body = staticHtml(toBundle(formatted, options)).split("<tbody>")[1];
  return [...body.matchAll(/<td [^>]*style="text-align:\w+;?([^"]*)"/g)].map((match) => match[1]);
}

const df = dataFrameOf({ name: ["Al", "Bo", "Cy"], age: [10, 30, null] });
const GOLD = "background-color:#ffd700;color:#000";

test("where picks cells by their value or by their row", () => {
  const byCell = df.format("age").where((age) => age > 18);
  assert.deepEqual(styles(byCell.with({ background: "gold" })), ["", "", "", GOLD, "", ""]);
  const byRow = df.format().where((_, row) => row.name === "Al");
  const italic = "font-style:italic";
  assert.deepEqual(styles(byRow.with({ italic: true })), [italic, italic, "", "", "", ""]);
});

test("rules add up, and the later one wins", () => {
  const formatted = df
    .format("name")
    .with({ bold: true, color: "red" })
    .format("name")
    .with((name) => name === "Al" && { color: "rgb(0, 0, 255)" });
  const [first, , second] = styles(formatted);
  assert.deepEqual([first, second], ["color:#0000ff;font-weight:bold", "color:#ff0000;font-weight:bold"]);
  assert.equal(formatted.frame, df);
  assert.equal(`${formatted}`, `${df}`);
});

test("a scale spans the whole column, also the rows that are not shown, and its text stays readable", () => {
  const x = dataFrameOf({ x: [0, 20, null, NaN, 80, 100] });
  assert.deepEqual(styles(x.format("x").scale({ colors: ["black", "white"] }), { rows: 5, heldRows: 5 }), [
    "background-color:#000000;color:#fff",
    "background-color:#333333;color:#fff",
    "",
    "",
    "background-color:#cccccc;color:#000",
  ]);
});

test("a scale on a group is one for each column, unless shared or given its ends", () => {
  const grid = toDataFrame([{ g: { a: 0, b: 0 } }, { g: { a: 2, b: 10 } }]);
  const second = (options) =>
    styles(grid.format("g").scale({ colors: ["black", "red"], ...options }))
      .slice(2)
      .map((css) => css.slice(17, 24));
  assert.deepEqual(second({}), ["#ff0000", "#ff0000"]);
  assert.deepEqual(second({ shared: true }), ["#330000", "#ff0000"]);
  assert.deepEqual(second({ min: 0, max: 5 }), ["#660000", "#ff0000"]);
});

test("callbacks run only for the rows that the output holds", () => {
  let calls = 0;
  const long = dataFrameOf({ x: new Array(50_000).fill(1) });
  toBundle(long.format("x").with(() => void calls++));
  assert.equal(calls, 1000);
});

test("mistakes are errors that name them", () => {
  assert.throws(() => df.format("agee"), /format: no column "agee". Did you mean "age"/);
  assert.throws(
    () => df.format("name").scale(),
    /a scale needs numbers or dates, but name is of the type string/,
  );
  assert.throws(() => df.format("age").scale({ colors: ["red"] }), /two colours or more/);
  assert.throws(() => df.format("age").scale({ min: 2, max: 1 }), /min the smaller/);
  assert.throws(() => df.format("age").with({ colour: "red" }), /an option cannot be "colour"/);
  assert.throws(() => df.format("age").with({ color: 'red;background:url("x")' }), /is not a colour/);
  assert.throws(
    () => toBundle(df.format("age").with((age) => age.toFixed() && null)),
    /the callback threw at row 2/,
  );
});
