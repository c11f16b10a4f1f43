import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { all, dataFrameOf, toDataFrame } from "typeframe";
import { cells, outline, people as df, refuses } from "../../support/people.mjs";

const names = (frame) => frame.columnNames().join(" ");

test("group makes a group where the first column was, and ungroup undoes it", () => {
  const flat = dataFrameOf("a", "b", "c", "d")(1, 2, 3, "x");
  assert.equal(outline(flat.group("b", "d").into("g")), "a: int, g: { b: int, d: string }, c: int");
  assert.equal(outline(flat.group("a", "b").into("a")), "a: { a: int, b: int }, c: int, d: string");
  assert.equal(names(flat.group("b", "c").into("g").ungroup("g")), "a b c d");
  assert.equal(
    outline(flat.group(all()).into((column) => column.type)),
    "int: { a: int, b: int, c: int }, string: { d: string }",
  );
  assert.equal(names(df.group("age").into("info").info), "height city age");
  assert.deepEqual(cells(df.select("home").ungroup("home")), {
    zip: [1, null, 3],
    street: ["High", null, "Low"],
  });
  refuses(() => df.ungroup("age"), /expected age to be group/);
  refuses(() => df.add("zip", () => 1).ungroup("home"), /two columns named "zip"/);
});

test("flatten puts parents' names in front where it must, or is told to", () => {
  const deep = toDataFrame([{ id: 1, a: { id: 2, b: { x: 3, y: 4 } }, c: { x: 5 } }]);
  assert.deepEqual(deep.flatten().row(0), { id: 1, a_id: 2, a_b_x: 3, y: 4, c_x: 5 });
  assert.equal(names(deep.flatten({ keepParentNames: true, separator: "." })), "id a.id a.b.x a.b.y c.x");
  assert.equal(names(deep.flatten("c")), "id a x");
  assert.deepEqual(deep.flatten((c) => c.a.b).row(0).a, { id: 2, x: 3, y: 4 });
});

const lists = dataFrameOf({ id: [1, 2, 3], a: [["x", "y"], [], null], b: [[{ n: 1 }], [{ n: 2 }], []] });

test("explode makes a row of each item", () => {
  assert.deepEqual(cells(lists.remove("b").explode("a")), { id: [1, 1, 3], a: ["x", "y", null] });
  assert.deepEqual(cells(lists.explode("a", { dropEmpty: false })).id, [1, 1, 2, 3]);
  assert.deepEqual(cells(lists.remove("a").explode("b")), { id: [1, 2], b: [{ n: 1 }, { n: 2 }] });
  assert.deepEqual(cells(lists.explode()), {
    id: [1, 1, 2, 3],
    a: ["x", "y", null, null],
    b: [{ n: 1 }, null, { n: 2 }, null],
  });
  assert.deepEqual(cells(toDataFrame([{ g: { l: [1, 2] } }, { g: null }]).explode((c) => c.g.l)).g, [
    { l: 1 },
    { l: 2 },
    null,
  ]);
  assert.equal(outline(lists.head(0).explode()), "id: int, a: string, b: { n: int }");
  refuses(
    () => df.explode("name"),
    /expected name to be a list or a frame column, but it is string\nFor text use split/,
  );
});

test("explode does not repeat a long list for each of its items", () => {
  const long = Array.from({ length: 100_000 }, (_, i) => i);
  assert.deepEqual(
    dataFrameOf({ x: [long] })
      .explode("x")
      .x.toArray(),
    long,
  );
});

test("implode collects the rows that agree elsewhere", () => {
  const frame = dataFrameOf({ k: ["a", null, "a", null], v: [1, 2, null, 4] });
  assert.deepEqual(cells(frame.implode("v")), {
    k: ["a", null],
    v: [
      [1, null],
      [2, 4],
    ],
  });
  assert.deepEqual(cells(frame.implode("v", { dropNulls: true })).v, [[1], [2, 4]]);
  assert.deepEqual(cells(frame.implode()), { k: [["a", null, "a", null]], v: [[1, 2, null, 4]] });
  assert.equal(outline(frame.group("v").into("g").implode("g")), "k: string?, g: frame{ v: int? }");
  assert.equal(outline(frame.head(0).implode("v")), "k: string, v: list<int>");
});

test("explode agrees with flatMap, and implode undoes it", () => {
  const property = fc.property(fc.array(fc.array(fc.option(fc.string())), { minLength: 1 }), (x) => {
    const exploded = dataFrameOf({ x }).addId().explode("x");
    assert.deepEqual(
      exploded.toObjects(),
      x.flatMap((list, id) => list.map((item) => ({ id, x: item }))),
    );
    assert.deepEqual(
      cells(exploded.implode("x")).x,
      x.filter((list) => list.length > 0),
    );
  });
  fc.assert(property, { seed: 1 });
});

test("unfold makes columns of the fields and getters of objects", () => {
  class Box {
    constructor(side) {
      this.side = side;
    }
    get area() {
      return this.side ** 2;
    }
    grow() {}
  }
  const frame = dataFrameOf({
    box: [new Box(2), null],
    boxes: [[new Box(3)], []],
    map: [new Map([["k", 1]]), null],
    n: [1, 2],
  });
  assert.deepEqual(frame.unfold(all()).toObjects(), [
    { box: { side: 2, area: 4 }, boxes: [{ side: 3, area: 9 }], map: { k: 1 }, n: 1 },
    { box: null, boxes: [], map: null, n: 2 },
  ]);
  refuses(() => dataFrameOf({ x: [new Box(1), 5] }).unfold("x"), /row 1 of x holds 5 among objects/);
});

const wide = dataFrameOf("city", "y1", "y2")("Oslo", 1, 2.5, "Rome", null, 4);

test("gather goes row by row", () => {
  const gather = wide.gather("y1", "y2");
  assert.deepEqual(cells(gather.into("year", "n")), {
    city: ["Oslo", "Oslo", "Rome", "Rome"],
    year: ["y1", "y2", "y1", "y2"],
    n: [1, 2.5, null, 4],
  });
  const refined = gather
    .notNull()
    .where((n) => n > 1)
    .mapKeys((key) => Number(key[1]))
    .mapValues((n) => n * 2);
  assert.deepEqual(cells(refined.into("year", "n")), { city: ["Oslo", "Rome"], year: [2, 2], n: [5, 8] });
  assert.equal(names(gather.keysInto("k")), "city k");
  assert.equal(names(gather.valuesInto("v")), "city v");
  assert.equal(outline(wide.head(0).gather("y1", "y2").into("k", "v")), "city: string, k: string, v: float");
  assert.deepEqual(
    cells(
      dataFrameOf({ a: [[1, 2]], b: [[3]] })
        .gather(all())
        .explodeLists()
        .into("k", "v"),
    ),
    { k: ["a", "a", "b"], v: [1, 2, 3] },
  );
  assert.deepEqual(
    cells(
      toDataFrame([{ a: { n: 1 }, b: { n: 2 } }])
        .gather((c) => [c.a.n, c.b.n])
        .keysInto("k"),
    ).k,
    ["a.n", "b.n"],
  );
  refuses(() => gather.mapValues((n) => n.toFixed()), /threw at row 1 of column y1/);
  refuses(() => gather.into("city", "n"), /already a column city/);
});

test("transpose", () => {
  assert.deepEqual(cells(wide.transpose("city", { namesInto: "year" })), {
    year: ["y1", "y2"],
    Oslo: [1, 2.5],
    Rome: [null, 4],
  });
  assert.deepEqual(cells(wide.head(1).transpose()), { name: ["city", "y1", "y2"], row0: ["Oslo", 1, 2.5] });
  assert.deepEqual(cells(wide.transpose("city").transpose("name", { namesInto: "city" })), cells(wide));
  refuses(() => wide.duplicate(2).transpose("city"), /would be a second column named "Oslo"/);
  refuses(() => wide.transpose("y1"), /row 1 of y1 is null/);
  refuses(() => dataFrameOf({ x: new Int32Array(100_001) }).transpose(), /100,001 columns/);
});
