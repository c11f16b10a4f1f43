import assert from "node:assert/strict";
import { test } from "node:test";
import { assertTypes, compile } from "../../support/types.mjs";

const SETUP = `
  interface Person { name: string; age: number; city: string | null; info: { height: number }; tags: readonly string[] }
  const people = null! as DataFrame<Person & { id: bigint }>;
  const cities = null! as DataFrame<{ city: string; size: number }>;`;

/** Each body of a generic function of `d`, what its caller does with the result, and the type of that. */
const BODIES = [
  ["d.age.mean()", "", "number | null"],
  ["d.age.sum() + 1", "", "number"],
  ["d.info.height.max()", "", "number | null"],
  ['d.sortBy("age")', ".row(0).id", "bigint"],
  ["d.sortBy(c => c.age)", ".row(0).id", "bigint"],
  ['d.sortBy(desc("age"), c => c.info.height).head(3)', ".row(0).id", "bigint"],
  ['d.sortByDesc("age").first().name', "", "string"],
  [
    'd.add("a", r => r.age + 1).add("b", r => r.a * r.age)',
    '.select("b", "id")',
    "DataFrame<{ b: number; id: bigint }>",
  ],
  ['d.add({ a: r => r.age }).filter(r => r.a > 1).sortBy("a").a.sum()', "", "number"],
  ['d.add("a", r => r.age).add("b", r => r.name).add("c", r => r.a + r.b.length).c.sum()', "", "number"],
  ['d.addId("row").filter(r => r.row > r.age)', ".row(0).id", "bigint"],
  ["d.filter(r => r.age > 18).count()", "", "number"],
  ['d.select("name", "age")', "", "DataFrame<{ name: string; age: number }>"],
  ['d.select("name", "age").age.sum() * 2', "", "number"],
  ["d.select(c => [c.name, c.info.height]).map(r => r.height + r.name.length)", "", "number[]"],
  ['d.remove("name").filter(r => r.age > 1)', ".row(0).id", "bigint"],
  [
    'd.rename("age").into("years").sortBy("years")',
    '.select("years", "id")',
    "DataFrame<{ years: number; id: bigint }>",
  ],
  ['d.rename({ age: "years" }).years.sum()', "", "number"],
  ['d.dropNulls("city").map(r => r.city.length)', "", "number[]"],
  ['d.fillNulls("city").with("?").map(r => r.city.length)', "", "number[]"],
  ['d.update("age").with(age => age + 1).age.sum()', "", "number"],
  ['d.convert("age").to("string").map(r => r.age.length)', "", "number[]"],
  ['d.convert("age").with(age => age > 1).filter(r => r.age)', ".row(0).age", "boolean"],
  ['d.mean("age")', "", "number | null"],
  ['d.sum("age") / 2', "", "number"],
  ['d.maxBy("age")', "?.id", "bigint | undefined"],
  ['d.distinctBy("name")', ".row(0).id", "bigint"],
  ['d.groupBy("city").count()', "", "DataFrame<{ city: string | null; count: number }>"],
  ['d.groupBy("city").mean("age").sortBy("age").map(r => r.age * 2)', "", "number[]"],
  ['d.groupBy("city").aggregate(g => ({ total: g.age.sum() })).sortBy("total").total.sum()', "", "number"],
  ['d.valueCounts("city").filter(r => r.count > 1)', "", "DataFrame<{ city: string | null; count: number }>"],
  [
    'd.join(cities, "city").filter(r => r.size > r.age)',
    '.select("size", "id")',
    "DataFrame<{ size: number; id: bigint }>",
  ],
  ['d.leftJoin(cities, "city").map(r => r.size)', "", "(number | null)[]"],
  ['cities.join(d, "city").map(r => r.age + r.size)', "", "number[]"],
  ['d.concat(d).sortBy("age")', ".row(0).id", "bigint"],
  ['d.explode("tags").map(r => r.tags?.length ?? 0)', "", "number[]"],
  ['d.ungroup("info").height.sum()', "", "number"],
  ["d.flatten().height.sum()", "", "number"],
  ['d.group("name", "age").into("who").map(r => r.who.age)', "", "number[]"],
  ['d.split("name").by(" ").into("first", "last").map(r => r.first.length)', "", "number[]"],
  ['d.merge("name", "city").by(" ").into("both").map(r => r.both.length)', "", "number[]"],
  ['d.gather("age").into("key", "value").map(r => r.value + 1)', "", "number[]"],
  ['d.insert("a", r => r.age).after("name").a.sum()', "", "number"],
  ['d.move("age").toStart().age.sum()', "", "number"],
  ['d.cumSum("age").age.sum() + 1', "", "number"],
  ['d.col("age").sum() + getValue(d.row(0), "age")', "", "number"],
  ["d.toObjects().map(r => r.age + 1)", "", "number[]"],
];

test("a generic function uses the columns of its constraint, and its caller keeps the others", () => {
  const functions = BODIES.map(
    ([body], i) => `function f${i}<T extends Person>(d: DataFrame<T>) { return ${body}; }`,
  );
  assertTypes(
    [SETUP, ...functions].join("\n"),
    Object.fromEntries(BODIES.map(([, use, type], i) => [`f${i}(people)${use}`, type])),
  );
});

test("a generic function may declare its result, take a column's name, and call another", () => {
  assertTypes(
    `${SETUP}
    function flag<T extends Person>(d: DataFrame<T>): DataFrame<T & { adult: boolean }> { return d.add("adult", r => r.age > 17); }
    function two<T extends Person>(d: DataFrame<T>): DataFrame<T & { a: number; b: number }> { return d.add("a", 1).add("b", r => r.a); }
    function same<T extends Person>(d: DataFrame<T>): DataFrame<T> { return flag(d).filter(r => r.adult); }
    function narrow<T extends Person>(d: DataFrame<T>): DataFrame<{ age: number }> { return d; }
    function top<T>(d: DataFrame<T>, key: keyof T & string) { return d.sortByDesc(key).head(3); }
    function pick<T, K extends keyof T & string>(d: DataFrame<T>, key: K) { return d.select(key); }
    function total<K extends string>(d: DataFrame<Record<K, number>>, key: K) { return d.map(r => r[key]); }`,
    {
      "two(flag(people)).row(0).b": "number",
      'top(same(people), "id").row(0).id': "bigint",
      'pick(people, "id")': "DataFrame<{ id: bigint }>",
      'total(cities, "size")': "number[]",
    },
  );
});

test("a generic function is refused what its constraint does not promise", () => {
  const bodies = [
    "d.id",
    'd.sortBy("id")',
    "d.name.mean()",
    'd.mean("name")',
    'd.remove("age").age',
    'd.add("a", 1).map(r => r.b)',
    "d.map(r => r.city.length)",
  ];
  const lines = bodies.map(
    (body, i) => `function f${i}<T extends Person>(d: DataFrame<T>) { return ${body}; }`,
  );
  const { errors } = compile([SETUP, ...lines].join("\n"));
  assert.deepEqual(
    errors.map((error) => error.split("  in: ")[1]),
    lines,
  );
});
