import assert from "node:assert/strict";
import { test } from "node:test";
import {
  colGroup,
  dataFrameOf,
  getColumn,
  getColumnGroup,
  getFrameColumn,
  getValue,
  toDataFrame,
} from "typeframe";
import { people as df, refuses } from "../../support/people.mjs";

test("columns are reached by name, accessor or selector", () => {
  assert.deepEqual(df.getColumn(colGroup("info").col("height")).toArray(), [1.6, 1.8, 1.7]);
  assert.deepEqual(df.getColumn((c) => c.home.zip).toArray(), [1, null, 3]);
  assert.deepEqual(getColumn(df, "age", "int").toArray(), [15, null, 40]);
  assert.deepEqual(df.getColumnGroup("info").col("city").toArray(), ["Oslo", null, "Rome"]);
  assert.deepEqual(getColumnGroup(df, "home").columnNames(), ["zip", "street"]);
  assert.deepEqual([df.hasColumn("age"), df.hasColumn("city"), df.hasColumn("filter")], [true, false, false]);
  refuses(() => df.getColumnGroup("info").col("age"), /^col: no column "age" in info/);
  refuses(() => df.getColumn((c) => [c.name, c.age]), /expected one column, but 2 were selected/);
});

test("col reaches a column that is named like a method", () => {
  const odd = dataFrameOf("count", "col", "constructor")(1, 2, 3);
  assert.deepEqual(
    odd.columnNames().map((name) => odd.col(name).get(0)),
    [1, 2, 3],
  );
});

test("values are reached from rows", () => {
  const tall = df.filter((r) => getValue(getColumnGroup(r, "info"), "height", "float") > 1.65);
  assert.deepEqual(tall.name.toArray(), ["Marley, Bob", "Cher"]);
  assert.deepEqual(
    df.map((r) => getValue(getColumnGroup(r, "home"), "zip", "int?")),
    [1, null, 3],
  );
  const owners = toDataFrame([{ pets: [{ kind: "cat" }, { kind: "eel" }] }]);
  assert.equal(getFrameColumn(owners.row(0), "pets").rowCount, 2);
  assert.equal(owners.getFrameColumn("pets").get(0).rowCount, 2);
});

test("a wrong value names the verb, the row and the way out", () => {
  refuses(
    () => df.filter((r) => getValue(r, "age", "int") > 18),
    /^filter: .* row 1: getValue: expected age to be int, but it is null\nAsk for "int\?"/,
  );
  refuses(
    () => getValue(getColumnGroup(df.row(0), "info"), "height", "int"),
    "getValue: expected info.height to be int, but it is 1.6",
  );
  refuses(
    () => getValue(getColumnGroup(df.row(0), "info"), "citty"),
    /no column "citty" in info\. Did you mean "city"/,
  );
  refuses(() => getValue(df.row(0), "toString"), /no column "toString"/);
  refuses(() => getColumnGroup(df.row(0), "age"), /expected age to be group/);
  refuses(() => getValue(df, "age"), /expected a row, but got a frame/);
});
