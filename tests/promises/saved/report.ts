// An ES module, exported from report.ipynb. Run it from that notebook's folder.
import { read, type DataFrame, addFrameMethods, type RowOf } from "typeframe";
import { z } from "zod";

const zOrdersShipTo = z.object({
  "City Name": z.string(),
  zip: z.number().nullable(),
});

const zOrdersLineItems = z.object({
  "Item Name": z.string(),
  qty: z.number(),
});

const zOrders = z.object({
  "Order ID": z.number(),
  "Unit Price": z.number().nullable(),
  status: z.string(),
  day: z.date(),
  "Ship To": zOrdersShipTo,
  "Line Items": z.array(zOrdersLineItems),
  tags: z.array(z.string()),
});

const zOrders1ShipTo = z.object({
  "City Name": z.string(),
  zip: z.number().nullable(),
});

const zOrders1LineItems = z.object({
  "Item Name": z.string(),
  qty: z.number(),
});

const zOrders1 = z.object({
  "Order ID": z.number(),
  orderId: z.number().meta({ columnName: "Order ID" }),
  "Unit Price": z.number().nullable(),
  unitPrice: z.number().nullable().meta({ columnName: "Unit Price" }),
  status: z.enum(["paid", "open"]),
  day: z.date(),
  "Ship To": zOrders1ShipTo,
  "Line Items": z.array(zOrders1LineItems),
  tags: z.array(z.string()),
});

const zWide = z.object({
  "City Name": z.string(),
  paid: z.number(),
  open: z.number(),
});

const zWide1 = z.object({
  status: z.string(),
  n: z.number(),
  last: z.date(),
});

const zShipmentShipTo = z.object({
  cityName: z.string().meta({ columnName: "City Name" }),
});

const zShipment = z.object({
  shipTo: zShipmentShipTo.meta({ columnName: "Ship To" }),
  orderId: z.number().meta({ columnName: "Order ID" }),
  unitPrice: z.number().nullable().meta({ columnName: "Unit Price" }),
  status: z.enum(["paid", "open"]),
});

type Both<Known, Found> = {
  [K in keyof Found | Extract<keyof Known, string>]: K extends keyof Known
    ? K extends keyof Found ? ([Known[K]] extends [Found[K]] ? Known[K] : Known[K] & Found[K]) : Known[K]
    : Found[K & keyof Found];
};

/** A cast that keeps what the compiler knew and a schema cannot say, such as the class of a column's cells. */
function checked<V, Z extends z.ZodObject>(
  value: V,
  schema: Z,
): DataFrame<Both<0 extends 1 & V ? object : NonNullable<V> extends Iterable<infer Row> ? Row : object, RowOf<Z>>> {
  return (value as DataFrame).cast(schema) as never;
}

declare module "typeframe" {
  interface FrameExtensions {
    paid: typeof paid;
  }
}

// # Orders

// %config rows=5 digits=2
const orders_1 = (await read("orders.json")).cast(zOrders);
console.log(orders_1["Unit Price"].sum(), orders_1["Ship To"].zip.max());

addFrameMethods({ paid });
/** @dataSchema */
interface Order {
  /** @columnName "Order ID" */
  orderId: number;
  /** @columnName "Unit Price" */
  unitPrice: number | null;
  status: "paid" | "open";
}
const orders = orders_1.cast(zOrders1);
interface Shipment extends Order {
  /** @columnName "Ship To" */
  shipTo: {
    /** @columnName "City Name" */
    cityName: string;
  };
}
function paid(this: DataFrame<Order>) {
  return this.filter((r) => r.status === "paid");
}

// Not cast: it matches the registered schema.
console.log(orders.paid().orderId.toArray(), orders.sortByDesc("orderId").status.toArray());

const typed = (await read("orders.json")).cast(zShipment).cast<Shipment>();
console.log(typed.dropNulls("unitPrice").add("double", (r) => r.unitPrice * 2).double.toArray());
console.log(typed.select("orderId", "status").columnNames(), typed.shipTo.cityName.toArray());

const zItem = z.object({ itemName: z.enum(["tea", "jam", "pen"]).meta({ columnName: "Item Name" }), qty: z.int().positive() });
const items = orders.explode("Line Items").select((c) => c["Line Items"]).ungroup("Line Items").cast(zItem);
console.log(items.sortBy("itemName").map((r) => `${r.itemName}:${r.qty}`).join());

const wide_1 = orders.groupBy((c) => c["Ship To"]["City Name"]).pivot("status").count().cast(zWide);
console.log(wide_1.paid.toArray(), wide_1.open.toArray());

const wide = checked(orders.groupBy("status").aggregate((g) => ({ n: g.rowCount, last: g.day.max() })), zWide1);
console.log(wide.map((r) => `${r.status} ${r.n} ${r.last?.toISOString()}`).join());

// This cell fails on purpose:
// orders.agee;

console.log(wide.select("status", "n"));

export { type Order, type Shipment, paid, orders, typed, zItem, items, wide };
