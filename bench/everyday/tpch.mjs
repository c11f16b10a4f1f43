// TPC-H's 22 queries with the verbs, each a function of its tables. They are spelled as a user would first write
// them: do not respell one to make it faster. The kernel gets each function's text, so they share no helper.
import { dataFrameOf, desc, dt } from "typeframe";

export function q1({ lineitem }) {
  const cutoff = dt.add(new Date("1998-12-01"), "-90 days");
  return lineitem
    .filter((r) => r.l_shipdate <= cutoff)
    .add("disc_price", (r) => r.l_extendedprice * (1 - r.l_discount))
    .add("charge", (r) => r.disc_price * (1 + r.l_tax))
    .groupBy("l_returnflag", "l_linestatus")
    .aggregate((g) => ({
      sum_qty: g.l_quantity.sum(),
      sum_base_price: g.l_extendedprice.sum(),
      sum_disc_price: g.disc_price.sum(),
      sum_charge: g.charge.sum(),
      avg_qty: g.l_quantity.mean(),
      avg_price: g.l_extendedprice.mean(),
      avg_disc: g.l_discount.mean(),
      count_order: g.rowCount,
    }))
    .sortBy("l_returnflag", "l_linestatus");
}

export function q2({ part, partsupp, supplier, nation, region }) {
  const size = 15;
  const offers = part
    .filter((r) => r.p_size === size && r.p_type.endsWith("BRASS"))
    .join(partsupp, { left: "p_partkey", right: "ps_partkey" })
    .join(supplier, { left: "ps_suppkey", right: "s_suppkey" })
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .join(region, { left: "n_regionkey", right: "r_regionkey" })
    .filter((r) => r.r_name === "EUROPE");
  const cheapest = offers.groupBy("p_partkey").aggregate((g) => ({ least: g.ps_supplycost.min() }));
  return offers
    .join(cheapest, "p_partkey")
    .filter((r) => r.ps_supplycost === r.least)
    .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
    .sortBy(desc("s_acctbal"), "n_name", "s_name", "p_partkey")
    .head(100);
}

export function q3({ customer, orders, lineitem }) {
  const segment = "BUILDING";
  const day = new Date("1995-03-15");
  return lineitem
    .filter((r) => r.l_shipdate > day)
    .join(
      orders.filter((r) => r.o_orderdate < day),
      { left: "l_orderkey", right: "o_orderkey" },
    )
    .join(
      customer.filter((r) => r.c_mktsegment === segment),
      { left: "o_custkey", right: "c_custkey" },
    )
    .groupBy("l_orderkey", "o_orderdate", "o_shippriority")
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount), { into: "revenue" })
    .sortBy(desc("revenue"), "o_orderdate")
    .head(10);
}

export function q4({ orders, lineitem }) {
  const start = new Date("1993-07-01");
  const end = dt.add(start, "3 months");
  const late = lineitem.filter((r) => r.l_commitdate < r.l_receiptdate);
  return orders
    .filter((r) => r.o_orderdate >= start && r.o_orderdate < end)
    .filterJoin(late, { left: "o_orderkey", right: "l_orderkey" })
    .groupBy("o_orderpriority")
    .aggregate((g) => ({ order_count: g.rowCount }))
    .sortBy("o_orderpriority");
}

export function q5({ region, nation, customer, orders, lineitem, supplier }) {
  const year = 1994;
  return region
    .filter((r) => r.r_name === "ASIA")
    .join(nation, { left: "r_regionkey", right: "n_regionkey" })
    .join(customer, { left: "n_nationkey", right: "c_nationkey" })
    .join(orders, { left: "c_custkey", right: "o_custkey" })
    .filter((r) => dt.year(r.o_orderdate) === year)
    .join(lineitem, { left: "o_orderkey", right: "l_orderkey" })
    .join(supplier, { left: ["l_suppkey", "n_nationkey"], right: ["s_suppkey", "s_nationkey"] })
    .groupBy("n_name")
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount), { into: "revenue" })
    .sortBy(desc("revenue"));
}

export function q6({ lineitem }) {
  const start = new Date("1994-01-01");
  const end = new Date("1995-01-01");
  const discounted = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .filter((r) => r.l_discount >= 0.05 && r.l_discount <= 0.07 && r.l_quantity < 24);
  return dataFrameOf({ revenue: [discounted.sumOf((r) => r.l_extendedprice * r.l_discount)] });
}

export function q7({ nation, supplier, customer, orders, lineitem }) {
  const names = ["FRANCE", "GERMANY"];
  const nations = nation.filter((r) => names.includes(r.n_name));
  const sellers = supplier
    .join(nations, { left: "s_nationkey", right: "n_nationkey" })
    .rename({ n_name: "supp_nation" });
  const buyers = customer
    .join(nations, { left: "c_nationkey", right: "n_nationkey" })
    .rename({ n_name: "cust_nation" });
  return lineitem
    .filter((r) => r.l_shipdate >= new Date("1995-01-01") && r.l_shipdate <= new Date("1996-12-31"))
    .join(sellers, { left: "l_suppkey", right: "s_suppkey" })
    .join(orders, { left: "l_orderkey", right: "o_orderkey" })
    .join(buyers, { left: "o_custkey", right: "c_custkey" })
    .filter((r) => r.supp_nation !== r.cust_nation)
    .groupBy("supp_nation", "cust_nation", { l_year: (r) => dt.year(r.l_shipdate) })
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount), { into: "revenue" })
    .sortBy("supp_nation", "cust_nation", "l_year");
}

export function q8({ part, lineitem, orders, customer, supplier, nation, region }) {
  const start = new Date("1995-01-01");
  const end = new Date("1996-12-31");
  const american = nation
    .join(region, { left: "n_regionkey", right: "r_regionkey" })
    .filter((r) => r.r_name === "AMERICA");
  return part
    .filter((r) => r.p_type === "ECONOMY ANODIZED STEEL")
    .join(lineitem, { left: "p_partkey", right: "l_partkey" })
    .join(orders, { left: "l_orderkey", right: "o_orderkey" })
    .filter((r) => r.o_orderdate >= start && r.o_orderdate <= end)
    .join(customer, { left: "o_custkey", right: "c_custkey" })
    .filterJoin(american, { left: "c_nationkey", right: "n_nationkey" })
    .join(supplier, { left: "l_suppkey", right: "s_suppkey" })
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .add({ o_year: (r) => dt.year(r.o_orderdate), volume: (r) => r.l_extendedprice * (1 - r.l_discount) })
    .groupBy("o_year")
    .aggregate((g) => ({ mkt_share: g.filter((r) => r.n_name === "BRAZIL").volume.sum() / g.volume.sum() }))
    .sortBy("o_year");
}

export function q9({ part, lineitem, partsupp, supplier, nation, orders }) {
  const colour = "green";
  return part
    .filter((r) => r.p_name.includes(colour))
    .join(lineitem, { left: "p_partkey", right: "l_partkey" })
    .join(partsupp, { left: ["p_partkey", "l_suppkey"], right: ["ps_partkey", "ps_suppkey"] })
    .join(supplier, { left: "l_suppkey", right: "s_suppkey" })
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .join(orders, { left: "l_orderkey", right: "o_orderkey" })
    .rename({ n_name: "nation" })
    .groupBy("nation", { o_year: (r) => dt.year(r.o_orderdate) })
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount) - r.ps_supplycost * r.l_quantity, {
      into: "sum_profit",
    })
    .sortBy("nation", desc("o_year"));
}

export function q10({ customer, orders, lineitem, nation }) {
  const start = new Date("1993-10-01");
  const end = dt.add(start, "3 months");
  const placed = orders.filter((r) => r.o_orderdate >= start && r.o_orderdate < end);
  const returned = lineitem.filter((r) => r.l_returnflag === "R");
  return customer
    .join(placed, { left: "c_custkey", right: "o_custkey" })
    .join(returned, { left: "o_orderkey", right: "l_orderkey" })
    .join(nation, { left: "c_nationkey", right: "n_nationkey" })
    .add("revenue", (r) => r.l_extendedprice * (1 - r.l_discount))
    .groupBy("c_custkey", "c_name", "c_acctbal", "c_phone", "n_name", "c_address", "c_comment")
    .aggregate((g) => ({ revenue: g.revenue.sum() }))
    .sortBy(desc("revenue"))
    .head(20);
}

export function q11({ partsupp, supplier, nation }) {
  const stock = partsupp
    .join(supplier, { left: "ps_suppkey", right: "s_suppkey" })
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .filter((r) => r.n_name === "GERMANY")
    .add("value", (r) => r.ps_supplycost * r.ps_availqty);
  const threshold = stock.value.sum() * 0.0001;
  return stock
    .groupBy("ps_partkey")
    .aggregate((g) => ({ value: g.value.sum() }))
    .filter((r) => r.value > threshold)
    .sortBy(desc("value"));
}

export function q12({ orders, lineitem }) {
  const modes = ["MAIL", "SHIP"];
  const urgent = ["1-URGENT", "2-HIGH"];
  const start = new Date("1994-01-01");
  const end = dt.add(start, "1 year");
  return lineitem
    .filter((r) => modes.includes(r.l_shipmode) && r.l_receiptdate >= start && r.l_receiptdate < end)
    .filter((r) => r.l_shipdate < r.l_commitdate && r.l_commitdate < r.l_receiptdate)
    .join(orders, { left: "l_orderkey", right: "o_orderkey" })
    .groupBy("l_shipmode")
    .aggregate((g) => ({
      high_line_count: g.count((r) => urgent.includes(r.o_orderpriority)),
      low_line_count: g.count((r) => !urgent.includes(r.o_orderpriority)),
    }))
    .sortBy("l_shipmode");
}

export function q13({ customer, orders }) {
  const ordinary = orders.filter((r) => !/special.*requests/.test(r.o_comment));
  return customer
    .leftJoin(ordinary, { left: "c_custkey", right: "o_custkey" })
    .groupBy("c_custkey")
    .aggregate((g) => ({ c_count: g.count((r) => r.o_orderkey !== null) }))
    .groupBy("c_count")
    .aggregate((g) => ({ custdist: g.rowCount }))
    .sortBy(desc("custdist"), desc("c_count"));
}

export function q14({ lineitem, part }) {
  const start = new Date("1995-09-01");
  const end = dt.add(start, "1 month");
  const sales = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .join(part, { left: "l_partkey", right: "p_partkey" })
    .add("revenue", (r) => r.l_extendedprice * (1 - r.l_discount));
  const promoted = sales.filter((r) => r.p_type.startsWith("PROMO"));
  return dataFrameOf({ promo_revenue: [(100 * promoted.revenue.sum()) / sales.revenue.sum()] });
}

export function q15({ lineitem, supplier }) {
  const start = new Date("1996-01-01");
  const end = dt.add(start, "3 months");
  const revenues = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .groupBy("l_suppkey")
    .sumOf((r) => r.l_extendedprice * (1 - r.l_discount), { into: "total_revenue" });
  const most = revenues.total_revenue.max();
  return supplier
    .join(revenues, { left: "s_suppkey", right: "l_suppkey" })
    .filter((r) => r.total_revenue === most)
    .select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue")
    .sortBy("s_suppkey");
}

export function q16({ part, partsupp, supplier }) {
  const sizes = new Set([49, 14, 23, 45, 19, 3, 36, 9]);
  const criticised = supplier.filter((r) => /Customer.*Complaints/.test(r.s_comment));
  return part
    .filter((r) => r.p_brand !== "Brand#45" && !r.p_type.startsWith("MEDIUM POLISHED") && sizes.has(r.p_size))
    .join(partsupp, { left: "p_partkey", right: "ps_partkey" })
    .excludeJoin(criticised, { left: "ps_suppkey", right: "s_suppkey" })
    .groupBy("p_brand", "p_type", "p_size")
    .aggregate((g) => ({ supplier_cnt: g.ps_suppkey.countDistinct() }))
    .sortBy(desc("supplier_cnt"), "p_brand", "p_type", "p_size");
}

export function q17({ part, lineitem }) {
  const lines = part
    .filter((r) => r.p_brand === "Brand#23" && r.p_container === "MED BOX")
    .join(lineitem, { left: "p_partkey", right: "l_partkey" });
  const usual = lines.groupBy("p_partkey").aggregate((g) => ({ usual: g.l_quantity.mean() }));
  const small = lines
    .join(usual, "p_partkey")
    .filter((r) => r.usual !== null && r.l_quantity < 0.2 * r.usual);
  return dataFrameOf({ avg_yearly: [small.l_extendedprice.sum() / 7] });
}

export function q18({ customer, orders, lineitem }) {
  const least = 300;
  const large = lineitem
    .groupBy("l_orderkey")
    .aggregate((g) => ({ sum_qty: g.l_quantity.sum() }))
    .filter((r) => r.sum_qty > least);
  const placed = orders.join(large, { left: "o_orderkey", right: "l_orderkey" });
  return customer
    .join(placed, { left: "c_custkey", right: "o_custkey" })
    .select("c_name", "c_custkey", "o_orderkey", "o_orderdate", "o_totalprice", "sum_qty")
    .sortBy(desc("o_totalprice"), "o_orderdate")
    .head(100);
}

export function q19({ lineitem, part }) {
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
  return dataFrameOf({ revenue: [sales.sumOf((r) => r.l_extendedprice * (1 - r.l_discount))] });
}

export function q20({ lineitem, part, partsupp, supplier, nation }) {
  const start = new Date("1994-01-01");
  const end = dt.add(start, "1 year");
  const shipped = lineitem
    .filter((r) => r.l_shipdate >= start && r.l_shipdate < end)
    .groupBy("l_partkey", "l_suppkey")
    .aggregate((g) => ({ shipped: g.l_quantity.sum() }));
  const forest = part.filter((r) => r.p_name.startsWith("forest"));
  const excess = partsupp
    .filterJoin(forest, { left: "ps_partkey", right: "p_partkey" })
    .join(shipped, { left: ["ps_partkey", "ps_suppkey"], right: ["l_partkey", "l_suppkey"] })
    .filter((r) => r.ps_availqty > 0.5 * r.shipped);
  return supplier
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .filter((r) => r.n_name === "CANADA")
    .filterJoin(excess, { left: "s_suppkey", right: "ps_suppkey" })
    .select("s_name", "s_address")
    .sortBy("s_name");
}

export function q21({ lineitem, supplier, nation, orders }) {
  const late = lineitem.filter((r) => r.l_receiptdate > r.l_commitdate);
  const involved = lineitem
    .groupBy("l_orderkey")
    .aggregate((g) => ({ suppliers: g.l_suppkey.countDistinct() }));
  const delaying = late
    .groupBy("l_orderkey")
    .aggregate((g) => ({ late_suppliers: g.l_suppkey.countDistinct() }));
  const saudi = supplier
    .join(nation, { left: "s_nationkey", right: "n_nationkey" })
    .filter((r) => r.n_name === "SAUDI ARABIA");
  return late
    .join(saudi, { left: "l_suppkey", right: "s_suppkey" })
    .join(orders, { left: "l_orderkey", right: "o_orderkey" })
    .join(involved, "l_orderkey")
    .join(delaying, "l_orderkey")
    .filter((r) => r.o_orderstatus === "F" && r.suppliers > 1 && r.late_suppliers === 1)
    .groupBy("s_name")
    .aggregate((g) => ({ numwait: g.rowCount }))
    .sortBy(desc("numwait"), "s_name")
    .head(100);
}

export function q22({ customer, orders }) {
  const codes = ["13", "31", "23", "29", "30", "18", "17"];
  const chosen = customer
    .add("cntrycode", (r) => r.c_phone.slice(0, 2))
    .filter((r) => codes.includes(r.cntrycode));
  const average = chosen.filter((r) => r.c_acctbal > 0).c_acctbal.mean() ?? 0;
  return chosen
    .filter((r) => r.c_acctbal > average)
    .excludeJoin(orders, { left: "c_custkey", right: "o_custkey" })
    .groupBy("cntrycode")
    .aggregate((g) => ({ numcust: g.rowCount, totacctbal: g.c_acctbal.sum() }))
    .sortBy("cntrycode");
}
