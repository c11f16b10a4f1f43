import assert from "node:assert/strict";
import { test } from "node:test";
import { col, colsOf, dataFrameOf, desc, expr, toDataFrame } from "typeframe";
import { assertTypes, errorOf } from "../../support/types.mjs";

const df = dataFrameOf({
  list: [10, 20, 30],
  sale: [8, null, null],
  name: ["Bo", "Alice", "bo"],
  info: [{ age: 3 }, { age: 1 }, { age: 2 }],
});
const coalesce = (a, b) => a ?? b;
const firstValue = (...values) => values.find((value) => value !== null);
const price = (r) => r.sale ?? r.list;
const tools = { coalesce };
const cheap = new Set([10]);
function firstByLoop(values) {
  for (const value of values) if (value !== null) return value;
}

const COMPUTING = [
  (r) => r.sale ?? r.list,
  (r) => r.sale || r.list,
  (r) => r.sale && r.list,
  (r) => r.sale ?? 0,
  (r) => r.name ?? "list",
  (r) => (r.sale ? r.sale : r.list),
  (r) => (r.sale === null ? r.list : r.sale),
  (r) => (r.name === "Bo" ? "list" : "sale"),
  (r) => (typeof r.sale === "number" ? r.sale : r.list),
  (r) => (cheap.has(r.list) ? r.sale : r.list),
  (r) => r.list * 2,
  (r) => !r.sale,
  (r) => `${r.name}!`,
  (r) => Math.max(r.sale, r.list),
  (r) => Number.isNaN(r.sale),
  (r) => r.info?.age ?? r.list,
  (r) => [r.name, r.sale ?? r.list],
  (r) => [r.sale, r.list].find(Boolean),
  (r) => ["sale", "list"].map((name) => r[name] ?? r.list),
  ({ sale, list }) => sale ?? list,
  (r) => coalesce(r.sale, r.list),
  (r) => tools.coalesce(r.sale, r.list),
  (r) => firstValue(r.sale, r.list),
  (r) => firstByLoop([r.sale, r.list]),
  (r) => price(r),
  price,
  (r) => {
    if (r.sale !== null) return r.sale;
    return r.list;
  },
  (r) => {
    let value = r.sale;
    value ??= r.list;
    return value;
  },
  (r) => {
    switch (r.name) {
      case "Bo":
        return r.sale;
      default:
        return r.list;
    }
  },
];

test("a picker that computes is refused by every verb, with the right spelling", () => {
  const verbs = {
    sum: /sumOf\(/,
    meanFor: /meanOf\(/,
    groupBy: /groupBy\(\{ key: /,
    sortBy: /sortBy\(expr\(/,
    distinctBy: /distinctBy\(expr\(/,
    dropNulls: /filter\(/,
    select: /add\("name"/,
    fillNulls: /add\("name"/,
  };
  for (const picker of COMPUTING) {
    for (const [verb, spelling] of Object.entries(verbs)) {
      assert.throws(() => df[verb](picker), /cannot compute with their values/, `${verb}(${picker})`);
      assert.throws(() => df[verb](picker), spelling);
    }
  }
  assert.throws(() => df.sortBy(desc(price)), /sortBy\(expr\(\(r\) => r.sale \?\? r.list\)\)/);
  assert.throws(() => df.sortBy((r) => r.name.length), /not a group.*\n.*sortBy\(expr\(/);
});

test("a picker may choose among columns by anything but their values", () => {
  const [yes, no, names] = [true, false, ["list", "name"]];
  const choose = (test, a, b) => (test ? a : b);
  const optional = (a, b) => (b ? [a, b] : [a]);
  const byNameOrColumn = (c, key) => (typeof key === "string" ? c[key] : key);
  const listed = (x) => (Array.isArray(x) ? x : [x]);
  const renamed = col;
  const honest = [
    [(c) => (no ? c.list : c.sale), "sale"],
    [({ list, sale }) => (yes ? list : sale), "list"],
    [(c) => (no && c.list) || c.sale, "sale"],
    [(c) => c[names[5] ?? "name"], "name"],
    [(c) => c.info?.age, "age"],
    [(c) => names.map((name) => c[name]), "list,name"],
    [(c) => [c.list, no && c.sale].filter(Boolean), "list"],
    [(c) => [c.list, ...(yes ? [c.sale] : [])], "list,sale"],
    [(c) => ({ a: c.list })[names[0]] ?? c.name, "name"],
    [(c) => choose(no, c.list, c.sale), "sale"],
    [(c) => optional(c.list, c.sale), "list,sale"],
    [(c) => byNameOrColumn(c, c.name), "name"],
    [(c) => listed(c.name), "name"],
    [(c) => renamed(c.name), "name"],
    [(c) => colsOf("int").except(c.sale), "list"],
    [
      (c) => {
        const picked = [c.list];
        let extra;
        if (no) extra = c.sale;
        if (picked.length > 0) picked.push(extra ?? c.name);
        return picked;
      },
      "list,name",
    ],
  ];
  for (const [picker, wanted] of honest)
    assert.equal(df.select(picker).columnNames().join(), wanted, `${picker}`);
});

test("closures of one text are judged by their own helpers", () => {
  const pickerWith = (helper) => (c) => helper(c.sale, c.list);
  assert.equal(df.sum(pickerWith((a) => a)), 8);
  assert.throws(() => df.sum(pickerWith(coalesce)), /sumOf/);
});

test("expr is a key of sortBy and distinctBy", () => {
  const names = (frame) => frame.name.toArray().join();
  assert.equal(names(df.sortBy(desc(expr((r) => r.name.length)), desc("list"))), "Alice,bo,Bo");
  assert.equal(
    names(
      df.sortBy(
        expr((r) => r.name.length),
        expr((r) => -r.list),
      ),
    ),
    "bo,Bo,Alice",
  );
  assert.equal(names(df.sortByDesc(expr(price))), "bo,Alice,Bo");
  assert.equal(
    names(
      df
        .groupBy()
        .sortBy(expr((r) => r.info.age))
        .head(1),
    ),
    "Alice",
  );
  const lower = expr((r) => r.name.toLowerCase());
  assert.equal(names(df.distinctBy(lower)), "Bo,Alice");
  assert.equal(names(df.distinctBy(lower, { keep: "last" })), "Alice,bo");
  assert.throws(() => df.groupBy(lower), /groupBy\(\{ key: /);
  assert.throws(() => df.distinctBy("name", { keep: "all" }), /keep cannot be "all"/);
});

test("a computed key is a key, and no column of the groups", () => {
  assert.deepEqual(
    df
      .groupBy({ name: (r) => r.name.toLowerCase() })
      .aggregate((g, key) => ({ all: g.name, n: key.name.length }))
      .toObjects(),
    [
      { name: "bo", all: ["Bo", "bo"], n: 2 },
      { name: "alice", all: ["Alice"], n: 5 },
    ],
  );
  assert.deepEqual(
    df
      .groupBy({ big: (r) => r.list > 10 }, "sale")
      .sum()
      .toObjects(),
    [
      { big: false, sale: 8, list: 10 },
      { big: true, sale: null, list: 50 },
    ],
  );
  assert.deepEqual(
    df
      .groupBy({ big: (r) => r.list > 10 })
      .concat()
      .toObjects(),
    df.toObjects(),
  );
  assert.deepEqual(
    df
      .pivot({ big: (r) => r.list > 10 })
      .sum("list")
      .toObjects(),
    [{ false: 10, true: 50 }],
  );
  assert.throws(() => df.groupBy("name", { sort: true }), /the key "sort" must be a function/);
  const days = toDataFrame([{ n: 1 }, { n: 5 }, { n: 2 }]).groupBy({ odd: (r) => r.n % 2 });
  assert.throws(() => days.complete("n", 2), /the key odd is computed/);
  assert.throws(() => days.asofJoin(dataFrameOf({ n: [1] }), "n"), /odd is computed/);
});

test("aggregate on no rows has the callback's fields, however it makes them", () => {
  const summary = (g) => ({ initial: g.first().name.toUpperCase(), top: g.list.max().toFixed(1) });
  const none = df
    .head(0)
    .groupBy("name")
    .aggregate((g, key) => ({ ...summary(g), n: key.name.length }));
  assert.deepEqual([none.columnNames(), none.rowCount], [["name", "initial", "top", "n"], 0]);
});

test("keys and groups are typed", () => {
  const setup = `const df = null! as DataFrame<{ city: string; age: number; n: number | null; at: Date; info: { h: number } }>;`;
  const [rows, key] = ["typeof df", "city: string"];
  assertTypes(setup, {
    [`df.groupBy("city", { adult: r => r.age >= 18, m: r => r.n }).keys()`]: `DataFrame<{ ${key}; adult: boolean; m: number | null }>`,
    [`df.groupBy(c => c.info.h, { a: r => r.city.length }).count()`]: `DataFrame<{ h: number; a: number; count: number }>`,
    [`df.sortBy("city", desc(expr(r => r.city.length)), expr(r => r.n ?? r.age))`]: rows,
    [`df.sortByDesc(expr(r => r.city.length)).distinctBy("age", expr(r => r.city[0]), { keep: "last" })`]:
      rows,
    [`df.groupBy("city").sortBy(desc(expr(r => r.city.length))).concat()`]: rows,
    [`df.valueCounts("city", { normalize: true })`]: `DataFrame<{ ${key}; count: number; share: number }>`,
    [`df.city.valueCounts({ normalize: true })`]: `DataFrame<{ value: string; count: number; share: number }>`,
    [`df.groupBy("city").aggregate(g => ({ a: g.at.max(), b: g.age.mean(), c: g.n.max(), d: g.info.h.min(), e: g.age.max({ skipNaN: true }), f: g.filter(r => r.age > 1).age.max(), g }))`]: `DataFrame<{ ${key}; a: Date; b: number; c: number | null; d: number; e: number | null; f: number | null; g: typeof df }>`,
    [`df.resample("at", "day").filter(g => g.age.max() === null).aggregate(g => ({ a: g.age.max() }))`]: `DataFrame<{ at: Date; a: number | null }>`,
    [`df.groupBy("city").aggregate(g => ({ a: g.max("at"), b: g.mean("age"), c: g.maxBy("age").city, d: g.age.percentile(90), e: g.city.last(), f: g.max("n"), h: g.minBy("n"), i: g.age.quantile([0.5])[0] })).remove("h")`]: `DataFrame<{ ${key}; a: Date; b: number; c: string; d: number; e: string; f: number | null; i: number | null }>`,
    [`df.resample("at", "day").map(g => g.age.max())`]: `(number | null)[]`,
  });
  assert.match(errorOf(`df.sortBy(desc(expr(r => r.agee)))`, setup), /agee/);
  assert.match(errorOf(`df.resample("at", "day").filter(g => g.age.max() > 1)`, setup), /possibly 'null'/);
});
