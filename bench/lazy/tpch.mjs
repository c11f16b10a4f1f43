// TPC-H's 22 queries on lazy frames. Fifteen are the very functions that run in memory. The seven here take a single
// number from a frame, which a lazy frame gives with `await` or within its query.
import { dataFrameOf, desc, dt } from "typeframe";

export * from "../everyday/tpch.mjs";

export async function q6({ lineitem }) {
  const start = new Date("1994-01-01");
  const end = new Date("1995-01-01");
  const discounted = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .filter((r) => r.l_discount >= 0.05 && r.l_discount <= 0.07 && r.l_quantity < 24);
  return dataFrameOf({ revenue: [await discounted.sumOf((r) => r.l_extendedprice * r.l_discount)] });
}

export async function q11({ partsupp, supplier, nation }) {
  const stock = partsupp
    .join(supplier, { left: "ps_suppkey", right: "s_suppkey" })
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .filter((r) => r.n_name === "GERMANY")
    .add("value", (r) => r.ps_supplycost * r.ps_availqty);
  const threshold = (await stock.value.sum()) * 0.0001;
  return stock
    .groupBy("ps_partkey")
    .aggregate((g) => ({ value: g.value.sum() }))
    .filter((r) => r.value > threshold)
    .sortBy(desc("value"));
}

export function q14({ lineitem, part }) {
  const start = new Date("1995-09-01");
  const end = dt.add(start, "1 month");
  const sales = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .join(part, { left: "l_partkey", right: "p_partkey" })
    .add("revenue", (r) => r.l_extendedprice * (1 - r.l_discount));
  return sales.groupBy().aggregate((g) => ({
    promo_revenue: (100 * g.filter((r) => r.p_type.startsWith("PROMO")).revenue.sum()) / g.revenue.sum(),
  }));
}

export function q15({ lineitem, supplier }) {
  const start = new Date("1996-01-01");
  const end = dt.add(start, "3 months");
  const revenues = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .groupBy("l_suppkey")
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount), { into: "total_revenue" });
  // An engine may add floats in another order each time, so a maximum from a second query need not equal any sum.
  const best = revenues.groupBy().add("most", (r, g) => g.total_revenue.max());
  return supplier
    .join(best, { left: "s_suppkey", right: "l_suppkey" })
    .filter((r) => r.total_revenue === r.most)
    .select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue")
    .sortBy("s_suppkey");
}

export async function q17({ part, lineitem }) {
  const lines = part
    .filter((r) => r.p_brand === "Brand#23" && r.p_container === "MED BOX")
    .join(lineitem, { left: "p_partkey", right: "l_partkey" });
  const usual = lines.groupBy("p_partkey").aggregate((g) => ({ usual: g.l_quantity.mean() }));
  const small = lines
    .join(usual, "p_partkey")
    .filter((r) => r.usual !== null && r.l_quantity < 0.2 * r.usual);
  return dataFrameOf({ avg_yearly: [(await small.l_extendedprice.sum()) / 7] });
}

export async function q19({ lineitem, part }) {
  const small = ["SM CASE", "SM BOX", "SM PACK", "SM PKG"];
  const medium = ["MED BAG", "MED BOX", "MED PKG", "MED PACK"];
  const large = ["LG CASE", "LG BOX", "LG PACK", "LG PKG"];
  const sales = lineitem
    .filter((r) => ["AIR", "AIR REG"].includes(r.l_shipmode) && r.l_shipinstruct === "DELIVER IN PERSON")
    .join(part, { left: "l_partkey", right: "p_partkey" })
    .filter(
      (r) =>
        r.p_size >= 1 &&
        ((r.p_brand === "Brand#12" &&
          small.includes(r.p_container) &&
          r.l_quantity >= 1 &&
          r.l_quantity <= 11 &&
          r.p_size <= 5) ||
          (r.p_brand === "Brand#23" &&
            medium.includes(r.p_container) &&
            r.l_quantity >= 10 &&
            r.l_quantity <= 20 &&
            r.p_size <= 10) ||
          (r.p_brand === "Brand#34" &&
            large.includes(r.p_container) &&
            r.l_quantity >= 20 &&
            r.l_quantity <= 30 &&
            r.p_size <= 15)),
    );
  return dataFrameOf({ revenue: [await sales.sumOf((r) => r.l_extendedprice * (1 - r.l_discount))] });
}

export async function q22({ customer, orders }) {
  const codes = ["13", "31", "23", "29", "30", "18", "17"];
  const chosen = customer
    .add("cntrycode", (r) => r.c_phone.slice(0, 2))
    .filter((r) => codes.includes(r.cntrycode));
  const average = (await chosen.filter((r) => r.c_acctbal > 0).c_acctbal.mean()) ?? 0;
  return chosen
    .filter((r) => r.c_acctbal > average)
    .excludeJoin(orders, { left: "c_custkey", right: "o_custkey" })
    .groupBy("cntrycode")
    .aggregate((g) => ({ numcust: g.rowCount, totacctbal: g.c_acctbal.sum() }))
    .sortBy("cntrycode");
}
