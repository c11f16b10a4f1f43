import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFrameOf, getValue, toDataFrame } from "typeframe";
import { assertTypes, compile } from "../../support/types.mjs";

const SETUP = `
  const df = null! as DataFrame<{ kind: "a" | "b"; n: number; info: { age: number } | null }>;
  const untyped = null! as DataFrame;
  const name = "n" as string; const names = [name];`;

test("a string variable may name a column", () => {
  assertTypes(SETUP, {
    "df.select(name)": "DataFrame<Untyped>",
    "df.select(...names)": "DataFrame<Untyped>",
    "df.select(names)": "DataFrame<Untyped>",
    'df.select("n", ...names)': "DataFrame<{ n: number } & Untyped>",
    "df.remove(name)": "DataFrame<Untyped>",
    'df.rename(name).into("x")': "DataFrame<Untyped>",
    "df.groupBy(name).count().rowCount": "number",
    "df.sortBy(name).n": "DataColumn<number>",
    "df.sortBy(desc(name), ...names).n": "DataColumn<number>",
    "df.sortByDesc(name).distinctBy(name).dropNulls(name).n": "DataColumn<number>",
    "df.mean(name)": "number | null",
    'df.groupBy("kind").mean(name)': 'DataFrame<{ kind: "a" | "b" } & Untyped>',
  });
});

test("a misspelt literal is still refused", () => {
  const lines = [
    'df.select("m");',
    'df.select(["m"]);',
    'df.sortBy("m");',
    'df.sortBy(desc("m"));',
    'df.mean("m");',
    'df.groupBy("m");',
    'df.append({ n: "x" });',
    'getValue(df.row(0), ["info", "age"]).toFixed();',
  ];
  const { errors } = compile([SETUP, ...lines].join("\n"));
  assert.deepEqual(
    errors.map((error) => error.split("  in: ")[1]),
    lines,
  );
});

test("constants, new literals, paths and recursive interfaces have their types", () => {
  assertTypes(
    `${SETUP}
    interface Tree { id: number; children: Tree[] }
    interface Chain { id: number; next?: Chain }
    interface Staff { id: number; boss: Staff | null; team: DataFrame<Staff> }
    const trees = toDataFrame([] as Tree[]); const chains = toDataFrame([] as Chain[]); const staff = untyped.cast<Staff>();`,
    {
      'df.add("page", 3).page': "DataColumn<number>",
      'df.add({ file: "a.csv", at: new Date(), ok: true }).select("file", "at", "ok")':
        "DataFrame<{ file: string; at: Date; ok: boolean }>",
      'df.append({ kind: "Total", n: 3 }).kind': "DataColumn<string>",
      'df.append({ kind: "a", n: 3 }).n': "DataColumn<number>",
      'getValue(df.row(0), ["info", "age"])': "number | null",
      'getValue(untyped.row(0), ["info", "age"], "int")': "number",
      'getValue(untyped.row(0), ["info", "age"])': "unknown",
      "trees.row(0).children.row(0).children.row(0).id": "number",
      'trees.add("n", r => r.children.rowCount).explode("children").row(0).n': "number",
      "trees.toObjects()[0].children[0].id": "number",
      "chains.row(0).next?.next?.id": "number | undefined",
      "chains.next.next.id": "DataColumn<number | null>",
      'staff.add("b", r => r.boss).sortBy(c => c.boss.boss.id).row(0).b?.id': "number | undefined",
      "staff.concat(staff).dropNulls().row(0).id": "number",
      "staff.renameToCamelCase().row(0).id": "number",
      "toDataFrame([] as Staff[]).row(0).id": "number",
    },
  );
});

test("no value from a frame is `any`", () => {
  assertTypes(`${SETUP} const loose = JSON.parse("1");`, {
    "toDataFrame(loose)": "DataFrame<Untyped>",
    "toDataFrame([loose])": "DataFrame<Untyped>",
    "toDataFrame([{ a: loose }]).row(0).a": "unknown",
    "dataFrameOf({ a: loose }).row(0).a": "unknown",
    "dataFrameOf({ a: [loose] }).row(0).a": "unknown",
    "dataFrameOf(loose)": "DataFrame<Untyped>",
    'dataFrameOf("a")(loose).row(0).a': "unknown",
    'df.add("a", () => loose).row(0).a': "unknown",
    'df.add("a", loose).row(0).a': "unknown",
    'df.add("a", () => [loose]).row(0).a': "readonly unknown[]",
    'df.add("a", () => ({ b: loose })).row(0).a.b': "unknown",
    'df.convert("n").with(() => loose).row(0).n': "unknown",
    'df.update("n").with(() => loose).row(0).n': "unknown",
    'df.groupBy("kind").aggregate(() => ({ a: loose })).row(0).a': "unknown",
    "df.n.map(() => loose).get(0)": "unknown",
    "columnOf(loose).get(0)": "unknown",
    "df.select(loose)": "DataFrame<Untyped>",
    "df.concat(loose).rowCount": "number",
    "df.col(loose).get(0)": "unknown",
    "getValue(loose, name)": "unknown",
    'getValue(loose, "a")': "unknown",
  });
});

test("add takes one value for all rows", () => {
  const df = dataFrameOf("n")(1, 2)
    .add("page", 3)
    .add({ file: "a", none: null, day: new Date(0) });
  assert.deepEqual(df.row(1), { n: 2, page: 3, file: "a", none: null, day: new Date(0) });
  assert.equal(df.head(0).add("s", "x").s.type, "string");
  assert.throws(() => df.add("x"), /no values were given for x/);
});

test("getValue follows a path, through null groups too", () => {
  const df = toDataFrame([{ info: { age: 5 } }, { info: null }]);
  assert.deepEqual(
    df.map((r) => getValue(r, ["info", "age"], "int?")),
    [5, null],
  );
  assert.throws(() => getValue(df.row(0), ["info", "aeg"]), /no column "aeg" in info/);
  assert.throws(() => getValue(df.row(1), ["info", "age"], "int"), /expected info.age to be int/);
});

test("the other frame of a join may be made in place", () => {
  assertTypes(SETUP, { 'df.join(dataFrameOf({ n: [1], k: ["x"] }), "n").k': "DataColumn<string>" });
});
