import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { dataFrameOf, desc, toDataFrame } from "typeframe";
import { z } from "zod";
import { temporaryFolder } from "../../support/command.mjs";

const named = (schema, columnName) => schema.meta({ columnName });
const zSale = z.object({
  firstName: named(z.string(), "first name"),
  unitPrice: named(z.number(), "Unit Price").nullable(),
  shipTo: named(z.object({ zipCode: named(z.string(), "ZIP code") }), "ship to"),
});
const sales = toDataFrame([
  { "first name": "Bo Li", "Unit Price": 2, "ship to": { "ZIP code": "007" } },
  { "first name": "Al Wu", "Unit Price": null, "ship to": { "ZIP code": "100" } },
  { "first name": "Bo Li", "Unit Price": 4, "ship to": { "ZIP code": "100" } },
]).cast(zSale);
const REAL = ["first name", "Unit Price", "ship to"];

test("accessors and rows read the real column", () => {
  assert.deepEqual(sales.columnNames(), REAL);
  assert.deepEqual(sales.shipTo.zipCode.toArray(), ["007", "100", "100"]);
  assert.equal(sales.row(1).shipTo.zipCode, "100");
  assert.deepEqual(
    [...sales].map(({ unitPrice }) => unitPrice),
    [2, null, 4],
  );
  assert.equal(dataFrameOf({ other: [1] }).firstName, undefined);
});

test("verbs take the property, and keep the real name", () => {
  assert.deepEqual(sales.select("firstName", (c) => c.shipTo.zipCode).columnNames(), [
    "first name",
    "ZIP code",
  ]);
  assert.deepEqual(sales.remove("shipTo").columnNames(), REAL.slice(0, 2));
  assert.deepEqual(sales.rename("firstName").into("who").columnNames(), ["who", ...REAL.slice(1)]);
  assert.deepEqual(sales.sortBy("firstName", desc("unitPrice")).unitPrice.toArray(), [null, 4, 2]);
  assert.deepEqual(sales.fillNulls("unitPrice").with(0).unitPrice.toArray(), [2, 0, 4]);
  assert.deepEqual(
    sales
      .update("firstName")
      .with((name) => name[0])
      .firstName.toArray(),
    ["B", "A", "B"],
  );
  assert.deepEqual(sales.convert("unitPrice").to("string").columnNames(), REAL);
  assert.deepEqual(sales.split("firstName").by(" ").into("a", "b").b.toArray(), ["Li", "Wu", "Li"]);
  assert.equal(sales.distinct("firstName").rowCount, 2);
  assert.equal(sales.mean("unitPrice"), 3);
  assert.throws(() => sales.add("firstName", () => 1), /there is already a column/);
  const totals = sales
    .groupBy("firstName")
    .aggregate((g) => ({ total: g.unitPrice.sum(), initial: g.row(0).firstName[0] }));
  assert.deepEqual(totals.toObjects(), [
    { "first name": "Bo Li", total: 6, initial: "B" },
    { "first name": "Al Wu", total: 0, initial: "A" },
  ]);
  assert.deepEqual(sales.join(totals, "firstName").total.toArray(), [6, 0, 6]);
});

test("callbacks see the property on frames of any size", () => {
  const big = dataFrameOf({ "Unit Price": Array.from({ length: 5000 }, (_, i) => i) }).cast(
    zSale.pick({ unitPrice: true }),
  );
  const get = (row) => row.unitPrice;
  assert.equal(big.filter((r) => r.unitPrice >= 4000).rowCount, 1000);
  assert.equal(big.filter((r) => get(r) >= 4000).rowCount, 1000);
});

test("files are written with the real names", async () => {
  const file = join(temporaryFolder(), "sales.csv");
  await sales.select("firstName", "unitPrice").head(1).write(file);
  assert.equal(readFileSync(file, "utf8").replaceAll("\r", ""), "first name,Unit Price\nBo Li,2\n");
});

test("two schemas may give one property to different columns", () => {
  const zOrder = z.object({
    id: named(z.number(), "Order ID"),
    customerId: named(z.number(), "Customer ID"),
  });
  const orders = dataFrameOf({ "Order ID": [1], "Customer ID": [9] }).cast(zOrder);
  const customers = dataFrameOf({ "Customer ID": [9] }).cast(
    z.object({ id: named(z.number(), "Customer ID") }),
  );
  assert.deepEqual(
    [orders.id.get(0), orders.row(0).id, orders.head(1).id.get(0), customers.id.get(0)],
    [1, 1, 1, 9],
  );
  const recast = orders.cast(z.object({ id: named(z.number(), "Customer ID") }));
  assert.deepEqual([recast.id.get(0), orders.id.get(0)], [9, 1]);
});

test("a property that is another column's name is refused", () => {
  const df = dataFrameOf({ Name: ["a"], name: ["b"] });
  assert.throws(() => df.cast(z.object({ name: named(z.string(), "Name") })), /another column has that name/);
});
