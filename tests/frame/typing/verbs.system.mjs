import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf } from "typeframe";
import { PEOPLE } from "../../support/people.mjs";
import { assertTypes, compile, errorOf, typeOf } from "../../support/types.mjs";

const frames = (cases) =>
  Object.fromEntries(Object.entries(cases).map(([code, row]) => [code, `DataFrame<${row}>`]));
const SETUP = `${PEOPLE}
  const two = df.select("name", "age"), homes = df.select("home");
  const lists = toDataFrame([{ tags: ["a"], pets: [{ kind: "cat" }] }]);`;

test("column verbs have exact types", () => {
  assertTypes(
    SETUP,
    frames({
      'df.select(c => [c.info.city, c.home.zip], "age")':
        "{ city: string | null; zip: number | null; age: number | null }",
      'df.select(nameEndsWith("me").except("home"), colGroup("info").allCols().except("city"))':
        "{ name: string; height: number }",
      'df.remove("name", "age", c => [c.info.city, c.info.height, c.home.zip])':
        "{ home: { street: string } | null }",
      'df.select("info").rename("info").into("i").rename(c => c.i.city).into("town")':
        "{ i: { height: number; town: string | null } }",
      'two.rename({ name: "First name" }).renameToCamelCase().addId()':
        "{ id: number; firstName: string; age: number | null }",
      'homes.add({ zip: r => r.home?.zip, rows: () => [{ a: 1 }] }).remove("home")':
        "{ zip: number | null; rows: DataFrame<{ a: number }> }",
      'homes.add(["home", "n"], () => 1)':
        "{ home: { zip: number | null; street: string | null; n: number } }",
      'two.move("age").under(["a", "b"])': "{ name: string; a: { b: { age: number | null } } }",
      'two.fillNulls("age").with(0)': "{ name: string; age: number }",
      'two.fillNA("age").with(r => r.name.length)': "{ name: string; age: number }",
      'two.fillNaNs("age").with(0)': "{ name: string; age: number | null }",
      'two.update("name").where(name => name === "").with(null)':
        "{ name: string | null; age: number | null }",
      'two.update("age").with(age => age ?? 0)': "{ name: string; age: number }",
      'two.convert("name").to("date").convert("age").to("string")': "{ name: Date; age: string | null }",
      'two.convert("name").to("int?").convert("age").notNull(age => age > 1)':
        "{ name: number | null; age: boolean | null }",
      'homes.convert(c => c.home.zip).to("string")': "{ home: { zip: string; street: string } | null }",
      'two.replace("age", "name").with(["a"], [1])': "{ name: number; age: string }",
    }),
  );
});

test("nesting verbs have exact types", () => {
  assertTypes(
    SETUP,
    frames({
      'two.group("name", "age").into("g")': "{ g: { name: string; age: number | null } }",
      'homes.ungroup("home")': "{ zip: number | null; street: string | null }",
      'df.select("info").add("city", () => 1).flatten()':
        "{ height: number; info_city: string | null; city: number }",
      'lists.explode("pets")': "{ tags: readonly string[]; pets: { kind: string } }",
      "lists.explode(c => c.tags, c => c.pets)": "{ tags: string | null; pets: { kind: string } | null }",
      'two.implode("age", { dropNulls: true })': "{ name: string; age: readonly number[] }",
      'two.split("name").by(",").into("last", "first")':
        "{ last: string; first: string | null; age: number | null }",
      'two.split("name").by(",").default("").inward("a", "b")':
        "{ name: { a: string; b: string }; age: number | null }",
      'two.merge("name", "age").by(([name, age]) => name.length + (age ?? 0)).into("n")': "{ n: number }",
      'two.merge("name", "age").by(" ").into("n")': "{ n: string }",
      'two.gather("age").notNull().into("key", "value")': "{ name: string; key: string; value: number }",
      'dataFrameOf({ b: [new (class { x = 1; f() {} })()] }).unfold("b")': "{ b: { x: number } }",
    }),
  );
});

test("what the compiler cannot follow is untyped, and the rest stays", () => {
  const names = 'const some: string = "", either = some ? "name" : "age", list: ("name" | "age")[] = [];';
  assertTypes(
    SETUP + names,
    frames({
      'two.remove(colsOf("number"))': "{ name: string } & Untyped",
      'two.convert(colsOf("int")).to("boolean")': "{ name: string; age: number | boolean | null } & Untyped",
      'two.select("name", colsOf("int"))': "{ name: string } & Untyped",
      "two.parse()": "{ age: number | null } & Untyped",
      "two.select(either)": "Untyped",
      "two.select(...list)": "Untyped",
      'two.rename("age").into(some)': "{ name: string } & Untyped",
      "two.add(some, () => 1)": "{ name: string; age: number | null } & Untyped",
      'raw.select(col("a", "int"), "b")': "{ a: number | null; b: unknown }",
      'raw.convert("a").to("date").fillNulls("a").with(new Date())': "{ a: Date } & Untyped",
      'raw.select(frameCol("f", { a: "string" }))': "{ f: DataFrame<{ a: string | null } & Untyped> | null }",
    }),
  );
});

test("the String API is typed by the frame, or by the type that it checks", () => {
  assertTypes(SETUP, {
    'dataFrameOf({ count: [1] }).col("count")': "DataColumn<number>",
    'df.getColumn(colGroup("info").col("height"))': "DataColumn<number>",
    'df.getColumnGroup("info")': "DataFrame<{ height: number; city: string | null }>",
    'raw.getColumn(colGroup("info").col("age", "int"))': "DataColumn<number | null>",
    'raw.col("a")': "DataColumn<unknown>",
    'getValue(df.row(0), "name")': "string",
    'getValue(getColumnGroup(df.row(0), "home"), "zip")': "number | null",
    'getValue(getColumnGroup(raw.row(0), "info"), "age", "int")': "number",
    'getValue(raw.row(0), "age", "int?")': "number | null",
    'getFrameColumn(lists.row(0), "pets")': "DataFrame<{ kind: string }>",
  });
});

test("mistakes do not compile", () => {
  assert.match(errorOf('df.rename("info").into("i").info', PEOPLE), /'info' does not exist/);
  assert.match(errorOf('df.select("agee")', PEOPLE), /"agee"/);
  assert.match(errorOf("df.select(c => c.info.citty)", PEOPLE), /Did you mean 'city'/);
  assert.match(errorOf('df.rename({ agee: "x" })', PEOPLE), /agee/);
  assert.match(errorOf('df.update("age").with(age => String(age))', PEOPLE), /'string' is not assignable/);
  assert.match(errorOf('df.update("age").with(age => age + 1)', PEOPLE), /possibly 'null'/);
});

test("a hover shows one flat row type", () => {
  const chain =
    'df.remove("info").split("name").by(",").into("last").move("age").under("home").rename("home").into("at")';
  assert.equal(
    typeOf(chain, PEOPLE),
    "DataFrame<{ last: string; at: { zip: number | null; street: string | null; age: number | null; } | null; }>",
  );
  assert.equal(
    typeOf('df.select("age", c => c.info.height, "name")', PEOPLE),
    "DataFrame<{ age: number | null; height: number; name: string; }>",
  );
});

test("the compiler and the library write the same camelCase", () => {
  const names = [
    "Body Mass (g)",
    "HTTPCode2XX",
    "__proto__",
    "a1b_C",
    "ÉTÉ long",
    "straße ß",
    "İl adı",
    "%",
    "😀 x",
    "2nd try",
    "a\nb",
  ];
  const make = `dataFrameOf(...${JSON.stringify(names)} as const)().renameToCamelCase()`;
  const { errors, typeOfVariable } = compile(`const row = ${make}.row(0);`);
  assert.deepEqual(errors, []);
  const typed = typeOfVariable("row")
    .getProperties()
    .map(({ name }) => name);
  assert.deepEqual(
    typed.sort(),
    dataFrameOf(...names)()
      .renameToCamelCase()
      .columnNames()
      .sort(),
  );
});
