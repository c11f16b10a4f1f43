import assert from "node:assert/strict";
import { test } from "node:test";
import { toDataFrame } from "typeframe";
import { z } from "zod";
import { refuses } from "../../support/people.mjs";

const Order = z.object({
  id: z.number().meta({ columnName: "Order No" }),
  to: z.object({ town: z.string().meta({ columnName: "Post Town" }) }).meta({ columnName: "Ship To" }),
});
const orders = toDataFrame([{ "Order No": 1, "Ship To": { "Post Town": "Bath, UK" } }]).cast(Order);

test("verbs take a schema's property names, and keep the real ones", () => {
  const changed = orders
    .update("id")
    .with((id, row) => id + row.id)
    .split((c) => c.to.town)
    .into("a", "b")
    .move("id")
    .under("to");
  assert.deepEqual(changed.toObjects(), [{ "Ship To": { a: "Bath", b: "UK", "Order No": 2 } }]);
  refuses(() => orders.add(["to", "town"], () => 1), /already a column/);
});

test("property names still answer after renameToCamelCase", () => {
  const renamed = orders.renameToCamelCase();
  assert.deepEqual(renamed.columnNames(), ["orderNo", "shipTo"]);
  assert.deepEqual([renamed.row(0).id, renamed.to.town.get(0)], [1, "Bath, UK"]);
});
