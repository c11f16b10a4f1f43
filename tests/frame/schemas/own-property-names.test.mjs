import assert from "node:assert/strict";
import { test } from "node:test";
import { addFrameMethods, all, colGroup, dataFrameOf, toDataFrame, useSchema } from "typeframe";
import { z } from "zod";

const named = (schema, columnName) => schema.meta({ columnName });
const zCustomer = z.object({ id: named(z.number(), "Customer ID") });
const zOrder = z.object({
  id: named(z.number(), "Order No"),
  to: named(z.object({ town: named(z.string(), "Post Town") }), "Ship To"),
});
const raw = toDataFrame([
  { "Order No": 7, "Ship To": { "Post Town": "Bath" }, tags: ["a"], k: 1 },
  { "Order No": 8, "Ship To": { "Post Town": "York" }, tags: ["b"], k: 2 },
]);
const orders = raw.cast(zOrder);
const keys = dataFrameOf({ k: [1, 2] });

test("a cast gives property names to its result alone", () => {
  const customers = dataFrameOf({ "Customer ID": [1] });
  assert.equal(customers.cast(zCustomer).id.get(0), 1);
  for (const other of [customers, dataFrameOf({ "Customer ID": [2], n: [3] })]) {
    assert.throws(() => other.remove("id"), /no column "id"/);
    assert.equal(other.add("id", () => 5).id.get(0), 5);
    assert.deepEqual([other.id, other.row(0).id, other.hasColumn("id")], [undefined, undefined, false]);
  }
});

test("the schema lists a column's property names", () => {
  assert.deepEqual(orders.schema().columns[0], {
    name: "Order No",
    properties: ["id"],
    type: "int",
    nullable: false,
  });
});

const KEEP_ID = [
  (df) => df.select("id"),
  (df) => df.select(all().except((c) => c.to.town)),
  (df) => df.remove("k"),
  (df) => df.add("x", () => 1).addId("n"),
  (df) => df.insert("x", () => 1).at(0),
  (df) => df.move("id").toEnd(),
  (df) => df.move("id").under("to").to,
  (df) => df.move("id").into((column) => ["g", column.name]).g,
  (df) => df.group("id").into("g").ungroup("g"),
  (df) => df.group("id").into("g").select(colGroup("g").select(all())),
  (df) => df.reorder().byNameDesc(),
  (df) => df.rename("k").into("key"),
  (df) => df.rename("Order No").into("no"),
  (df) => df.rename("id").toCamelCase(),
  (df) => df.convert("id").to("float").parse(),
  (df) => df.flatten(),
  (df) => df.explode("tags"),
  (df) => df.implode("id").explode("id"),
  (df) => df.gather("k").into("key", "value"),
  (df) => df.merge("k").into("list"),
  (df) => df.sortBy("id").distinct("id"),
  (df) => df.valueCounts("id"),
  (df) => df.groupBy("id").count(),
  (df) => df.groupBy("k").max("id"),
  (df) => df.groupBy("k").sum(),
  (df) => df.groupBy("id").pivot("k").count(),
  (df) => df.groupBy("k").toDataFrame("rows").explode("rows").rows,
  (df) => df.groupBy("k").aggregate((g) => ({ top: g.first() })).top,
  (df) => df.fullJoin(keys, "k"),
  (df) => keys.leftJoin(df, "k"),
  (df) => raw.head(1).concat(df.tail(1)),
  (df) => df.head(1).append({ id: 8 }),
  (df) => df.lag("k").rolling(1).max("id"),
  (df) => df.convertTo(z.object({ k: z.string() }), { extra: "keep" }),
  (df) => toDataFrame(df.toObjects()),
];

test("property names travel with their column through every verb", () => {
  for (const verb of KEEP_ID) {
    const result = verb(orders);
    assert.deepEqual(
      [result.id?.toArray(), result.map((r) => r.id)],
      [
        [7, 8],
        [7, 8],
      ],
      String(verb),
    );
  }
});

test("nested property names follow flatten and a copied group", () => {
  assert.equal(orders.flatten().town.get(0), "Bath");
  assert.equal(orders.flatten({ keepParentNames: true }).to_town.get(0), "Bath");
  assert.equal(orders.add("copy", (r) => r.to).copy.town.get(1), "York");
});

test("renaming a property frees it", () => {
  assert.equal(orders.rename("id").into("no").addId().id.get(0), 0);
});

test("a join numbers a right name that the left has as a property, as its type does", () => {
  const customers = dataFrameOf({ k: [1], "Customer ID": [90] }).cast(zCustomer);
  for (const right of [customers, dataFrameOf({ k: [1], id: [90] })]) {
    const { id, id1 } = orders.join(right, "k").row(0);
    assert.deepEqual([id, id1], [7, 90]);
  }
});

test("a registered schema names the columns of the frames that match it, old or new", () => {
  const old = dataFrameOf({ "Part No": [4], weight: [1] });
  const grouped = old.groupBy("weight");
  assert.equal(old.part, undefined);
  useSchema("Part", z.object({ part: named(z.number(), "Part No"), weight: z.number() }));
  assert.equal(old.select("part").part.get(0), 4);
  assert.equal(grouped.sum("part").part.get(0), 4);
  assert.equal(toDataFrame([{ in: { "Part No": 5, weight: 1 } }]).row(0).in.part, 5);
  assert.equal(dataFrameOf({ "Part No": [4] }).part, undefined);

  useSchema("Part", z.object({ code: named(z.number(), "Part No"), weight: z.number() }));
  assert.deepEqual([old.part.get(0), old.code.get(0)], [4, 4]);
  assert.equal(dataFrameOf({ "Part No": [4], weight: [1] }).part, undefined);
});

test("a library's method sees its schema's property names, and lends them to no other frame", () => {
  addFrameMethods(zCustomer, {
    topCustomer() {
      return this.id.max();
    },
  });
  const customers = dataFrameOf({ "Customer ID": [1, 3] });
  assert.deepEqual([customers.topCustomer(), customers.id], [3, undefined]);
});
