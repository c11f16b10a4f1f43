import assert from "node:assert/strict";
import { test } from "node:test";
import {
  all,
  col,
  colGroup,
  colRange,
  cols,
  colsAtAnyDepth,
  colsOf,
  dataFrameOf,
  frameCol,
  nameContains,
  nameEndsWith,
  nameStartsWith,
  toDataFrame,
  valueCol,
} from "typeframe";
import { outline, people as df, refuses } from "../../support/people.mjs";

const names = (...selection) =>
  df
    .select(...selection)
    .columnNames()
    .join(" ");
const info = colGroup("info");

test("names, accessors and selectors mix, in order, and pick each column once", () => {
  assert.equal(
    names("age", (c) => [c.info.city, "name", col("age")], [info.col("height")]),
    "age city name height",
  );
  assert.equal(
    names((c) => cols(c.home.zip, "name").and(colGroup(c.info).col("city"))),
    "zip name city",
  );
  assert.equal(names(col(1), col(-1), info.col(0)), "age home height");
});

test("selectors by type take columns with and without nulls", () => {
  assert.equal(names(colsOf("number")), "age");
  assert.equal(names(colsOf("string", "group")), "name info home");
  assert.equal(names(colsAtAnyDepth().colsOf("int")), "age zip");
  assert.equal(names(colsAtAnyDepth().colsOf("number")), "age height zip");
  assert.equal(names(info.colsOf("string")), "city");
  assert.equal(names(colsOf("date")), "");
  assert.equal(names(colsAtAnyDepth().valueCols()), "name age height city zip street");
});

test("selectors by name", () => {
  assert.equal(names(nameContains("m")), "name home");
  assert.equal(names(nameContains(/^[ai]/g)), "age info");
  assert.equal(names(nameStartsWith("h"), nameEndsWith("o")), "home info");
  assert.equal(names(colsAtAnyDepth().nameEndsWith("t")), "height street");
  assert.equal(names(info.nameStartsWith("h")), "height");
  assert.equal(names(all().filter((column) => column.nullCount > 0)), "age home");
});

test("a group selects among its own columns", () => {
  assert.equal(names(info.allCols()), "height city");
  assert.equal(names(info.select("city", colsOf("float"))), "city height");
  assert.equal(outline(df.remove(info.cols(nameContains("ei"))).select("info")), "info: { city: string? }");
  assert.equal(names(info.allCols().except("city")), "height");
  assert.equal(names(colsAtAnyDepth()), "name age info height city home zip street");
});

test("a range includes both ends", () => {
  assert.equal(names(colRange("age", "home")), "age info home");
  assert.equal(names(colRange("info")), "info home");
  assert.equal(
    names((c) => colRange(c.home.zip, c.home.street)),
    "zip street",
  );
  refuses(() => names(colRange("home", "age")), /home and age, stand the other way round/);
  refuses(() => names((c) => colRange(c.age, c.home.zip)), /two columns of one group/);
});

test("an excepted column is spared, even inside a selected group", () => {
  const rest = all().except(colGroup("home").col("zip"), "info");
  assert.equal(outline(df.select(rest)), "name: string, age: int?, home: { street: string }?");
  assert.equal(outline(df.remove(rest)), "info: { height: float, city: string? }, home: { zip: int }?");
  assert.equal(outline(df.select(info.except("city"))), "info: { height: float }");
  const numbers = colsAtAnyDepth().colsOf("number").except(info.col("height"));
  assert.equal(
    outline(df.remove(numbers)),
    "name: string, info: { height: float, city: string? }, home: { street: string }?",
  );
});

test("a name with a dot is a name, and any name works", () => {
  const odd = dataFrameOf("a.b", "__proto__", "then", "x\n'y\"")(1, 2, 3, 4).add("a", () => ({ b: 5 }));
  const picked = odd.select("a.b", (c) => [c.__proto__, c.then, c.a.b], col("x\n'y\""));
  assert.deepEqual(Object.values(picked.row(0)), [1, 2, 3, 5, 4]);
  refuses(() => df.select("info.city"), /A name with a dot is a name, not a path: write c => c\.info\.city/);
});

test("a missing column, a wrong kind and a wrong type are told apart", () => {
  refuses(
    () => df.remove(info.col("citty")),
    'remove: no column "citty" in info. Did you mean "city"?\nColumns of info: height, city',
  );
  refuses(
    () => df.select((c) => c.age.years),
    'select: age is of type int, not a group, so it has no column "years"',
  );
  refuses(() => df.select(colGroup("age")), /^select: expected age to be group, but it is int\?/);
  refuses(() => df.select(frameCol("info")), /expected info to be frame, but it is group/);
  refuses(() => df.select(valueCol("info")), /to be a value column, but it is group\nUse colGroup/);
  refuses(
    () => df.select(info.col("height", "int")),
    'select: expected info.height to be int, but it is float\nUse "number" to take either.',
  );
  refuses(() => df.select(colGroup("info", { city: "int" })), /info\.city to be int, but it is string\?/);
  refuses(() => df.select(col("age", "integer")), /a type cannot be "integer"/);
  refuses(() => df.select(col(4)), /no column at position 4/);
  refuses(() => df.select(all().except("nope")), /no column "nope"/);
  refuses(() => df.select(7), /expected columns, but got 7/);
});

test("the types of lists and frame columns are checked inside", () => {
  const nested = toDataFrame([{ tags: ["a"], pets: [{ kind: "cat" }] }]);
  assert.equal(
    nested.select(col("tags", "list<string>"), frameCol("pets", { kind: "string" })).columnNames().length,
    2,
  );
  refuses(() => nested.select(col("tags", "list<int>")), /to be list<int>, but it is list<string>/);
  refuses(() => nested.select(frameCol("pets", { kin: "string" })), /no column "kin" in pets/);
});
