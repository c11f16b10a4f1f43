import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { colsAtAnyDepth, dataFrameOf, toDataFrame } from "typeframe";
import { host } from "../../../dist/frame/messages/host.js";
import { cells, outline, people as df, refuses } from "../../support/people.mjs";

const of = (...values) => dataFrameOf({ x: values });
const x = (frame) => cells(frame).x;

test("update changes all cells, or those singled out", () => {
  const frame = dataFrameOf({ x: [1, null, 3, 4], y: [10, 20, 30, 40] });
  const update = frame.update("x");
  assert.deepEqual(x(update.with((value, row, i) => (value ?? 0) + row.y + i)), [11, 21, 35, 47]);
  assert.deepEqual(x(update.with((...args) => args[1].y)), [10, 20, 30, 40]);
  assert.deepEqual(x(update.notNull((value) => value / 2)), [0.5, null, 1.5, 2]);
  assert.deepEqual(
    x(
      update
        .where((value, row) => row.y > 10)
        .where((value) => value !== 4)
        .with(0),
    ),
    [1, 0, 0, 4],
  );
  assert.deepEqual(x(update.at(0, -1).with(null)), [null, null, 3, null]);
  assert.deepEqual(x(update.at(0, 1).notNull((value) => -value)), [-1, null, 3, 4]);
  assert.deepEqual(x(update.at(1).perCol((column) => column.max())), [1, 4, 3, 4]);
  assert.deepEqual(
    cells(
      frame
        .head(1)
        .update("x", "y")
        .perRowCol((row, column) => row[column.name === "x" ? "y" : "x"]),
    ),
    { x: [10], y: [1] },
  );
  refuses(() => update.at(2).with(() => null.length), /^update: the callback threw at row 2/);
  refuses(() => update.with(async () => 1), /the callback is async/);
  refuses(() => update.at(4), /there is no row 4/);
});

test("update agrees with Array.map, also where loops are compiled", () => {
  const cell = fc.oneof(fc.integer(), fc.double(), fc.string(), fc.constant(null));
  const values = fc.oneof(
    ...[fc.integer(), fc.double(), fc.string(), cell].map((each) =>
      fc.array(fc.option(each), { minLength: 1 }),
    ),
  );
  const property = fc.property(values, values, fc.constantFrom(9, 2500), (olds, news, length) => {
    const [before, after] = [olds, news].map((some) =>
      Array.from({ length }, (_, i) => some[i % some.length]),
    );
    const frame = dataFrameOf({ x: before });
    const updated = frame
      .update("x")
      .where((_, row, i) => i % 3 === 0)
      .with((_, row, i) => after[i]);
    assert.deepEqual(
      x(updated),
      before.map((value, i) => (i % 3 === 0 ? after[i] : value)),
    );
    assert.deepEqual(
      x(frame.fillNulls("x").with(after[0])),
      before.map((value) => value ?? after[0]),
    );
    assert.deepEqual(x(frame), before);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("an empty frame keeps its schema", () => {
  const empty = df.head(0);
  assert.equal(
    outline(
      empty
        .update("name")
        .with((name) => name)
        .fillNulls("age")
        .with(0),
    ),
    outline(empty),
  );
  assert.equal(
    outline(empty.select("name", "age").convert("name").to("date").convert("age").to("string")),
    "name: date, age: string",
  );
});

test("fillNulls, fillNaNs and fillNA each fill their own gaps", () => {
  const frame = of(null, 1, NaN, null, 2);
  assert.deepEqual(x(frame.fillNulls("x").with(0)), [0, 1, NaN, 0, 2]);
  assert.deepEqual(x(frame.fillNaNs("x").with(0)), [null, 1, 0, null, 2]);
  assert.deepEqual(x(frame.fillNA("x").with((row, i) => i * 10)), [0, 1, 20, 30, 2]);
  assert.deepEqual(x(frame.fillNA("x").forward()), [null, 1, 1, 1, 2]);
  assert.deepEqual(x(frame.fillNulls("x").backward()), [1, 1, NaN, 2, 2]);
  assert.deepEqual(
    x(
      of(1, null, 2)
        .fillNulls("x")
        .perCol((column) => column.mean()),
    ),
    [1, 1.5, 2],
  );
});

test("filling reaches groups and lists", () => {
  assert.deepEqual(df.fillNulls(colsAtAnyDepth().colsOf("int")).with(0).row(1).home, {
    zip: 0,
    street: null,
  });
  assert.deepEqual(df.fillNulls("home").with({ zip: 0, street: "" }).row(1).home, { zip: 0, street: "" });
  assert.deepEqual(
    df
      .fillNulls((c) => c.home.zip)
      .forward()
      .row(1).home,
    { zip: 1, street: null },
  );
  assert.deepEqual(x(of(["a"], null).fillNulls("x").with([])), [["a"], []]);
  assert.deepEqual(
    x(
      of([{ a: 1 }], null)
        .fillNulls("x")
        .with([]),
    ),
    [[{ a: 1 }], []],
  );
});

test("convert goes between all plain types", () => {
  const day = new Date("2024-03-04");
  const noon = new Date("2024-03-04T12:00Z");
  const cases = [
    [["1", null, " 2 "], "int", [1, null, 2]],
    [["1.5", "NaN"], "float", [1.5, NaN]],
    [["9007199254740993"], "bigint", [9007199254740993n]],
    [["yes", "0"], "boolean", [true, false]],
    [["2024-03-04"], "date", [day]],
    [[1.5, null, -0, 0], "string", ["1.5", null, "0", "0"]],
    [[day], "string", ["2024-03-04"]],
    [[noon], "string", ["2024-03-04T12:00:00.000Z"]],
    [[{ a: [1n] }], "string", ['{"a":["1"]}']],
    [[noon, new Date(-1)], "date", [day, new Date("1969-12-31")]],
    [[86_400_000], "timestamp", [new Date("1970-01-02")]],
    [[new Date(5)], "bigint", [5n]],
    [[true, false], "int", [1, 0]],
    [[2n], "float", [2]],
    [[1, "2", true, null, 4n], "int", [1, 2, 1, null, 4]],
    [[["1", "2"], null], "list<int>", [[1, 2], null]],
    [[null], "date", [null]],
  ];
  for (const [values, type, expected] of cases) {
    const converted = of(...values)
      .convert("x")
      .to(type);
    assert.deepEqual(x(converted), expected);
    assert.equal(outline(converted).replace("?", ""), `x: ${type}`);
  }
  assert.deepEqual(
    x(
      of("1.234,5", "x")
        .convert("x")
        .to("number", { decimal: ",", nulls: ["x"] }),
    ),
    [1234.5, null],
  );
  assert.deepEqual(x(of(1.5, null).convert("x").notNull(Math.round)), [2, null]);
});

test("convert loses nothing in silence", (t) => {
  refuses(
    () => of(1, 2.5).convert("x").to("int"),
    "convert: 2.5 in row 1 of x cannot be converted to int\nRound it with .notNull(Math.round).",
  );
  refuses(
    () => of("1", "NA", "b").convert("x").to("int"),
    /"NA" in row 1 of x \(and 1 more\) cannot be converted to int\nUse \.to\("int\?"\)/,
  );
  refuses(
    () =>
      of(2 ** 31)
        .convert("x")
        .to("int"),
    /An int has 32 bits/,
  );
  refuses(
    () =>
      of(2n ** 53n + 1n)
        .convert("x")
        .to("float"),
    /9007199254740993n in row 0/,
  );
  refuses(() => of(["1"], ["2", "b"]).convert("x").to("list<int>"), /"b" in row 1/);
  refuses(() => of("03/04/2024").convert("x").to("date"), /dateOrder/);
  refuses(() => of(1).convert("x").to("integer"), /a type cannot be "integer"/);
  const notify = t.mock.method(host, "notify", () => {});
  assert.deepEqual(x(of("1", "NA", "b", "2.5", "b").convert("x").to("int?")), [1, null, null, null, null]);
  assert.deepEqual(
    notify.mock.calls.map((call) => call.arguments[0]),
    ['convert: "b" in row 2 of x (and 2 more) cannot be converted to int, and became null.'],
  );
});

test("parse finds the type of text at any depth", () => {
  const frame = toDataFrame([
    { a: "1", b: "x", g: { day: "03/04/2024" }, list: ["1.5"], rows: [{ ok: "true" }], json: '{"k":1}' },
  ]);
  const parsed = frame.parse({ dateOrder: "dmy" });
  assert.equal(
    outline(parsed),
    "a: int, b: string, g: { day: date }, list: list<float>, rows: frame{ ok: boolean }, json: { k: int }",
  );
  assert.deepEqual(parsed.row(0).g.day, new Date("2024-04-03"));
  assert.equal(outline(frame.parse("a").select("a", "list")), "a: int, list: list<string>");
  refuses(() => frame.parse({ decimals: "," }), /an option cannot be "decimals"/);
});

test("inferType narrows to what is left, and leaves text alone", () => {
  const frame = dataFrameOf({ mixed: ["a", 1], real: [0.5, 2], text: ["1", "2"] }).slice(1);
  assert.equal(outline(frame.inferType()), "mixed: int, real: int, text: string");
  assert.equal(outline(frame.inferType("mixed")), "mixed: int, real: float, text: string");
});
