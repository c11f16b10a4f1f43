import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { dataFrameOf } from "typeframe";
import { cells, outline, people as df, refuses } from "../../support/people.mjs";

const of = (...values) => dataFrameOf({ x: values });

test("split into columns trims, pads and takes the old column's place", () => {
  const split = df.split("name").by(",").into("last", "first");
  assert.deepEqual(split.columnNames(), ["last", "first", "age", "info", "home"]);
  assert.deepEqual(cells(split.select("last", "first")), {
    last: ["Merton", "Marley", "Cher"],
    first: ["Alice", "Bob", null],
  });
  assert.deepEqual(cells(of("a b c", null).split("x").by(" ").into("p", "q")), {
    p: ["a", null],
    q: ["b c", null],
  });
  assert.deepEqual(cells(of("a", null).split("x").by(" ").default("-").into("p", "q")), {
    p: ["a", null],
    q: ["-", null],
  });
  assert.deepEqual(cells(of("a,b", null).split("x").inward("p", "q")).x, [{ p: "a", q: "b" }, null]);
  assert.deepEqual(cells(of("a;b,c", "d").split("x").by(",", ";").intoColumns()), {
    x1: ["a", "d"],
    x2: ["b", null],
    x3: ["c", null],
  });
  assert.deepEqual(
    cells(
      df
        .split((c) => c.home.street)
        .by("i")
        .into("p", "q"),
    ).home,
    [{ zip: 1, p: "H", q: "gh" }, null, { zip: 3, p: "Low", q: null }],
  );
});

test("split into rows and lists", () => {
  const frame = of("a, b", null, "c").addId();
  assert.deepEqual(cells(frame.split("x").intoRows()), { id: [0, 0, 1, 2], x: ["a", "b", null, "c"] });
  assert.deepEqual(cells(frame.split("x").by(",", { trim: false }).intoList()).x, [["a", " b"], null, ["c"]]);
  assert.deepEqual(cells(of("a b c").split("x").by(" ", { limit: 2 }).inplace()).x, [["a", "b c"]]);
  assert.deepEqual(cells(of("a😀b").split("x").by("").intoList()).x, [["a", "😀", "b"]]);
});

test("split cuts as String.split does", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "B", ",", " ", "é") });
  const delimiter = fc.constantFrom(",", ", ", "aa", /\s+/, /[,a]/g, /(?=B)/, /,*/);
  const property = fc.property(fc.array(fc.option(text.filter(Boolean))), delimiter, (x, by) => {
    const expected = x.map((each) => each && each.split(by));
    assert.deepEqual(
      cells(
        of(...x)
          .split("x")
          .by(by, { trim: false })
          .intoList(),
      ).x,
      expected,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("split by a pattern's groups, by a function, or a list as it is", () => {
  assert.deepEqual(
    cells(
      of("Up (2009)", "Her", "?")
        .split("x")
        .match(/(\w+)(?: \((\d+)\))?/g)
        .into("t", "y"),
    ),
    { t: ["Up", "Her", null], y: ["2009", null, null] },
  );
  assert.deepEqual(
    cells(
      of(12, null)
        .split("x")
        .by((n) => [n % 10, n > 5])
        .into("p", "q"),
    ),
    { p: [2, null], q: [true, null] },
  );
  assert.deepEqual(cells(of([1, 2], [3]).split("x").into("p", "q")), { p: [1, 3], q: [2, null] });
  refuses(
    () => of([1], [1, 2, 3]).split("x").into("p", "q"),
    /row 1 of x has 3 pieces, but there are names for 2/,
  );
  refuses(() => of(1).split("x").by(",").into("p"), /expected x to be string, but it is int/);
  refuses(() => of("a").split("x").by(1), /a delimiter must be a text or a regular expression/);
  refuses(() => df.split("name").into("age"), /two columns named "age"/);
});

test("split of no rows, or only nulls, gives text columns", () => {
  assert.equal(outline(of("a").head(0).split("x").by(",").into("p", "q")), "p: string, q: string");
  assert.equal(outline(of(null).split("x").by(",").into("p", "q")), "p: string?, q: string?");
  assert.equal(outline(of(null).split("x").by(",").intoList()), "x: list<string>?");
});

test("merge makes text, lists or anything else", () => {
  const frame = dataFrameOf("id", "a", "z", "b")(0, "x", 0, 1, 1, null, 0, 2, 2, null, 0, null);
  const merge = frame.merge("a", "b");
  assert.deepEqual(merge.by("-").into("a").columnNames(), ["id", "a", "z"]);
  assert.deepEqual(cells(merge.by("-").into("m")).m, ["x-1", "2", null]);
  assert.deepEqual(cells(merge.into("m")).m, [
    ["x", 1],
    [null, 2],
    [null, null],
  ]);
  assert.deepEqual(cells(merge.notNull().into("m")).m, [["x", 1], [2], []]);
  assert.deepEqual(cells(merge.by(([a, b], i) => `${a}${b}${i}`).into(["g", "m"]).g).m, [
    "x10",
    "null21",
    "nullnull2",
  ]);
  assert.equal(outline(frame.head(0).merge("a", "b").by("").into("m")), "id: int, m: string, z: int");
  refuses(() => merge.into("z"), /already a column z/);
  refuses(() => merge.by(([a]) => a.length).into("m"), /^merge: the callback threw at row 1/);
});

test("intoColumns passes over the names that are in use", () => {
  const df = dataFrameOf({ s: ["a b c"], s2: [0] });
  assert.deepEqual(df.split("s").by(" ").intoColumns().toObjects(), [{ s1: "a", s3: "b", s4: "c", s2: 0 }]);
  const nested = df
    .group("s", "s2")
    .into("g")
    .add("s1", () => 1);
  assert.deepEqual(
    nested
      .split((c) => c.g.s)
      .by(" ")
      .intoColumns()
      .g.columnNames(),
    ["s1", "s3", "s4", "s2"],
  );
});
