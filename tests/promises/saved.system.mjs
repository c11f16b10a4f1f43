// What users saved with version 0.1.0 still works. That version wrote the notebook and the modules in saved/, which
// must never be edited or generated again. The expected values are worked out by hand from orders.json and sales.csv.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { readJson, typeframe } from "../support/command.mjs";
import { newProject } from "../support/project.mjs";

/** What report.ipynb prints, and so report.ts, which `typeframe export` made of it. */
const REPORT = `6.5 151
[ 1, 3 ] [ 'paid', 'open', 'paid' ]
[ 5, 8 ]
[ 'Order ID', 'status' ] [ 'Oslo', 'Rome', 'Oslo' ]
jam:1,pen:5,tea:2
[ 2, 0 ] [ 0, 1 ]
paid 2 2024-03-04T00:00:00.000Z,open 1 2024-03-02T00:00:00.000Z
`;
const LAST_TABLE = /0 +paid +2\n1 +open +1\n/;

// `typeframe schema` wrote sale.ts, with --camel-case sale-camel.ts and order.ts, and with --zod too order-zod.ts.
const useOrders = (module) => `
  import type { DataFrame } from "typeframe";
  import { type Order, readOrder } from "./${module}.js";
  const orders: DataFrame<Order> = await readOrder();
  // @ts-expect-error A price may be null.
  orders.row(0).unitPrice.toFixed();
  console.log(JSON.stringify([
    orders.columnNames(),
    orders.sortByDesc("orderId").orderId.toArray(),
    orders.filter((r) => r.shipTo.cityName === "Oslo").unitPrice.sum(),
    orders.shipTo.zip.toArray(),
    orders.map((r) => r.lineItems.itemName.toArray()),
    orders.explode("lineItems").lineItems.qty.sum(),
    orders.groupBy((c) => c.shipTo.cityName).count().map((r) => r.cityName),
    orders.row(2).tags,
    orders.day.max(),
  ]));`;
const ORDERS = [
  ["Order ID", "Unit Price", "status", "day", "Ship To", "Line Items", "tags"],
  [3, 2, 1],
  6.5,
  [150, null, 151],
  [["tea", "jam"], [], ["pen"]],
  8,
  ["Oslo", "Rome"],
  ["rush", "gift"],
  "2024-03-04T00:00:00.000Z",
];

const useSales = (module, id, price, time) => `
  import { readSale } from "./${module}.js";
  const sales = await readSale();
  console.log(JSON.stringify(sales.map((r) => [r${id}, r${price}, r.zip, r${time}, String(r.big + 1n), r.count])));`;
const SALES = [
  [1, 2.5, "01067", "2024-03-01T12:30:00.000Z", "9007199254740994", 3],
  [2, null, "10115", "2024-03-02T08:00:00.000Z", "2", 4],
];

const USES = {
  "use-order": [useOrders("order"), ORDERS],
  "use-order-zod": [useOrders("order-zod"), ORDERS],
  "use-sale": [useSales("sale", '["Sale ID"]', '["Unit Price"]', '["Sold At"]'), SALES],
  "use-sale-camel": [useSales("sale-camel", ".saleId", ".unitPrice", ".soldAt"), SALES],
};

const project = newProject();
cpSync(new URL("saved", import.meta.url), project.folder, { recursive: true });

async function succeed(...args) {
  const { code, stdout, stderr } = await typeframe(args, { cwd: project.folder });
  assert.equal(code, 0, stdout + stderr);
}

test("a saved notebook runs again", async () => {
  await succeed("run", "report.ipynb", "--output", "again.ipynb");
  const outputs = readJson(join(project.folder, "again.ipynb")).cells.flatMap((cell) => cell.outputs ?? []);
  const printed = outputs.flatMap(({ name, text }) => (name === "stdout" ? text : [])).join("");
  assert.ok(printed.includes(REPORT), printed);
  assert.match(outputs.find((output) => output.output_type === "error").evalue, /agee/);
  assert.match([outputs.at(-1).data["text/plain"]].flat().join(""), LAST_TABLE);
});

test("generated and exported modules compile and run", async (t) => {
  const files = Object.entries(USES).map(([name, [code]]) => project.write(`${name}.ts`, code));
  await project.compile("report.ts", ...files);
  for (const [name, [, expected]] of Object.entries(USES))
    await t.test(name, async () =>
      assert.deepEqual(JSON.parse(await project.node([`${name}.js`])), expected),
    );
  await t.test("report", async () => {
    const printed = await project.node(["report.js"]);
    assert.equal(printed.slice(0, REPORT.length), REPORT);
    assert.match(printed, LAST_TABLE);
  });
});

test("schema --check finds no drift from a generated module", async () => {
  for (const module of ["order.ts", "order-zod.ts"])
    await succeed("schema", "orders.json", "--name", "Order", "--check", module);
});
