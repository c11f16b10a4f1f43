import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import { all, colsOf, columnOf, dataFrameOf, nameContains, toDataFrame } from "typeframe";
import { cells, outline, people as df, refuses } from "../../support/people.mjs";

const names = (frame) => frame.columnNames().join(" ");

test("select and remove reach nested columns", () => {
  assert.deepEqual(cells(df.select((c) => [c.home.zip, c.age])), { zip: [1, null, 3], age: [15, null, 40] });
  assert.equal(
    outline(df.remove("name", (c) => [c.info.height, c.info.city, c.home.zip])),
    "age: int?, home: { street: string }?",
  );
  assert.equal(df.select().rowCount, 3);
  refuses(() => df.add("zip", () => 1).select("zip", (c) => c.home.zip), /two columns named "zip"/);
});

test("add takes functions, values, columns and frames", () => {
  const added = df
    .select("age")
    .add("next", (r, i) => r.age && r.age + i)
    .add({ flag: [true, false, true], twice: (r) => r.next * 2 })
    .add(columnOf("a", "b", "c").named("letter"))
    .add(dataFrameOf({ z: [7, 8, 9] }))
    .addId();
  assert.deepEqual(added.row(2), { id: 2, age: 40, next: 42, flag: true, twice: 84, letter: "c", z: 9 });
  assert.equal(names(added), "id age next flag twice letter z");
  refuses(() => df.add("age", () => 1), /^add: there is already a column age\n/);
  refuses(() => df.add("x", [1]), /x has 1 values, but the frame has 3 rows/);
  refuses(() => df.add("x"), /one value for all rows/);
  refuses(() => df.add("x", (r) => r.home.zip), /^add: the callback threw at row 1/);
});

test("a value added to a null group brings the group to life", () => {
  assert.deepEqual(df.add(["home", "n"], (r, i) => i).row(1).home, { zip: null, street: null, n: 1 });
  assert.equal(df.add(["home", "n"], (r) => r.age).row(1).home, null);
  refuses(() => df.add(["age", "n"], () => 1), /age is not a group/);
});

test("rename keeps places, and can swap", () => {
  const renamed = df.rename("name", "age", (c) => [c.home, c.home.zip]).into("age", "name", "at", "code");
  assert.equal(
    outline(renamed.remove("info")),
    "age: string, name: int?, at: { code: int, street: string }?",
  );
  assert.equal(names(df.rename({ age: "years" })), "name years info home");
  assert.equal(names(df.rename(all()).into((column) => column.name[0])), "n a i h");
  refuses(() => df.rename("name").into("age"), /two columns named "age"/);
  refuses(() => df.rename("name", "age").into("x"), /got 1 name for 2 columns/);
  assert.match(inspect(df.rename("name")), /not finished\. Go on with \.into/);
});

test("renameToCamelCase goes into groups and frames", () => {
  const frame = toDataFrame([
    { "Body Mass (g)": 1, HTTPCode: { FIRST_NAME: 1 }, pet_list: [{ "Größe cm": 1 }], "%": 1, userID: 1 },
  ]);
  assert.equal(
    outline(frame.renameToCamelCase()),
    "bodyMassG: int, httpCode: { firstName: int }, petList: frame{ größeCm: int }, %: int, userId: int",
  );
  assert.equal(names(frame.rename("pet_list").toCamelCase()), "Body Mass (g) HTTPCode petList % userID");
  refuses(
    () => dataFrameOf("a b", "a_b")(1, 2).renameToCamelCase(),
    /"a b" and a_b would both be named "aB"/,
  );
});

test("move", () => {
  assert.equal(names(df.move("home", "age").toStart()), "home age name info");
  assert.equal(names(df.move("name").toEnd()), "age info home name");
  assert.equal(names(df.move("name").to(2)), "age info name home");
  assert.equal(names(df.move("name").after("info")), "age info name home");
  assert.equal(names(df.move("home", "name").before("info")), "age home name info");
  assert.equal(names(df.move((c) => c.info.city).toTop()), "name age info city home");
  assert.equal(names(df.move((c) => [c.info.city, c.info.height]).toTop()), "name age city height home");
  assert.equal(names(df.move("age").after((c) => c.info.height).info), "height age city");
  assert.equal(names(df.move("age").under(["x", "y"]).x.y), "age");
  assert.equal(
    outline(
      df
        .move((c) => [c.home.street, c.home.zip])
        .under("home")
        .select("home"),
    ),
    "home: { street: string, zip: int }?",
  );
  const dotted = dataFrameOf("a.x", "a.y", "b")(1, 2, 3)
    .move(nameContains("."))
    .into((column) => column.name.split("."));
  assert.deepEqual(dotted.row(0), { b: 3, a: { x: 1, y: 2 } });
  refuses(() => df.move("info").after((c) => c.info.city), /info\.city is itself being moved/);
  refuses(() => df.move("name").to(4), /The positions are 0 to 3/);
  refuses(() => df.move(), /no columns were given/);
});

test("insert", () => {
  const insert = df.insert("i", (r, i) => i);
  assert.equal(names(insert.at(1)), "name i age info home");
  assert.equal(names(insert.before("name")), "i name age info home");
  assert.equal(names(insert.after((c) => c.info.height).info), "height i city");
  assert.deepEqual(insert.under("info").info.i.toArray(), [0, 1, 2]);
});

test("reorder sorts columns among their own places", () => {
  assert.equal(names(df.reorder().byName()), "age home info name");
  assert.equal(names(df.reorder("name", "home").byName()), "home age info name");
  assert.equal(names(df.reorder("info").byName().info), "city height");
  const numbers = dataFrameOf("a", "s", "b", "c")(null, "x", 1, 2, 0, "y", 0, 0);
  assert.equal(names(numbers.reorder(colsOf("int")).byDesc((column) => column.get(0))), "c s b a");
  assert.equal(names(numbers.reorder().byNameDesc()), "s c b a");
});

test("replace keeps names and places", () => {
  assert.deepEqual(cells(df.select("age", "name").replace("age").with(["a", "b", "c"])).age, ["a", "b", "c"]);
  assert.equal(
    outline(
      df
        .replace("home")
        .with((home) => home)
        .select("home"),
    ),
    "home: { zip: int?, street: string? }",
  );
  refuses(() => df.replace("age", "name").with([1, 2, 3]), /got 1 new columns for 2 old ones/);
  refuses(() => df.replace("age").with((age) => age.nope()), /threw at column age/);
});
