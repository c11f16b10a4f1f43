// The tasks beside TPC-H, written by the same rules as tpch.mjs. `input` and `output` are paths of files.
import { desc, dt, read } from "typeframe";

export function dateRange({ lineitem }) {
  const start = new Date("1995-01-01");
  const end = new Date("1996-01-01");
  return lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end && r.l_receiptdate > r.l_commitdate)
    .select("l_orderkey", "l_linenumber", "l_shipdate", "l_extendedprice");
}

export function byMonth({ lineitem }) {
  return lineitem
    .groupBy({ month: (r) => dt.floor(r.l_shipdate, "month") })
    .aggregate((g) => ({ revenue: g.l_extendedprice.sum() }))
    .sortBy("month");
}

export function daysBetween({ lineitem }) {
  return lineitem
    .groupBy({ weekday: (r) => dt.weekday(r.l_shipdate) })
    .meanOf((r) => dt.diff(r.l_receiptdate, r.l_shipdate, "day"), { into: "days" })
    .sortBy("weekday");
}

export function cleanText({ orders }) {
  return orders
    .add("clerk", (r) => r.o_clerk.replace("Clerk#", " ").trim().toLowerCase())
    .add("priority", (r) => r.o_orderpriority.split("-")[1].toLowerCase())
    .select("o_orderkey", "clerk", "priority");
}

export function joinedKey({ lineitem }) {
  return lineitem
    .groupBy({ route: (r) => `${r.l_shipmode}/${r.l_returnflag}` })
    .count()
    .sortBy("route");
}

export function searchText({ orders }) {
  const word = "express";
  return orders
    .filter((r) => r.o_comment.toLowerCase().includes(word))
    .add("length", (r) => r.o_comment.length)
    .select("o_orderkey", "length");
}

export function countInGroups({ orders }) {
  const since = new Date("1997-01-01");
  return orders.groupBy("o_custkey").aggregate((g) => ({
    finished: g.count((r) => r.o_orderstatus === "F"),
    recent: g.filter((r) => r.o_orderdate >= since).o_totalprice.sum(),
  }));
}

export function addInGroups({ lineitem }) {
  return lineitem
    .groupBy("l_partkey")
    .aggregate((g) => ({ revenue: g.add("net", (r) => r.l_extendedprice * (1 - r.l_discount)).net.sum() }));
}

export function shareOfGroup({ orders }) {
  return orders
    .groupBy("o_custkey")
    .add("share", (r, g) => r.o_totalprice / g.o_totalprice.sum())
    .select("o_orderkey", "share");
}

export function windows({ orders }) {
  return orders
    .sortBy("o_orderdate", "o_orderkey")
    .groupBy("o_custkey")
    .cumSum("o_totalprice", { into: "spent" })
    .groupBy("o_custkey")
    .lag("o_totalprice", { into: "previous" })
    .groupBy("o_custkey")
    .rolling(3, { minValues: 1 })
    .mean("o_totalprice", { into: "typical" })
    .select("o_orderkey", "spent", "previous", "typical");
}

export function topRows({ lineitem }) {
  return lineitem.sortBy(desc("l_extendedprice"), "l_orderkey", "l_linenumber").head(10);
}

export function topInGroups({ orders }) {
  return orders
    .groupBy("o_custkey")
    .sortBy(desc("o_totalprice"), "o_orderkey")
    .head(3)
    .select("o_custkey", "o_orderkey", "o_totalprice");
}

export async function nestedJson({ input }) {
  const baskets = await read(input);
  return baskets
    .explode("items")
    .add("amount", (r) => r.items.quantity * r.items.price)
    .groupBy((c) => [c.buyer.segment, c.items.mode])
    .aggregate((g) => ({ total: g.amount.sum() }))
    .sortBy("segment", "mode");
}

export const loadParquet = ({ input }) => read(input);
export const loadCsv = ({ input }) => read(input);
export const saveParquet = ({ orders, output }) => orders.write(output);
// Some comments start with a hyphen. The peers write those as they are, so the guard for spreadsheets is off.
export const saveCsv = ({ orders, output }) => orders.write(output, { escapeFormulas: false });
