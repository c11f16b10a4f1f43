"""TPC-H on Polars' lazy frames. The optimiser pushes filters down and drops unused columns."""

from datetime import date

import polars as pl
from polars import col

NET = col("l_extendedprice") * (1 - col("l_discount"))


def join(left, right, left_on, right_on, how="inner"):
    return left.join(right, left_on=left_on, right_on=right_on, how=how)


def within(name, start, end):
    return col(name).is_between(date(*start, 1), date(*end, 1), "left")


def suppliers_in(name, supplier, nation):
    return join(supplier, nation.filter(col("n_name") == name), "s_nationkey", "n_nationkey")


def nations_in(name, nation, region):
    return join(nation, region.filter(col("r_name") == name), "n_regionkey", "r_regionkey")


def q1(lineitem):
    keys = ["l_returnflag", "l_linestatus"]
    groups = lineitem.filter(col("l_shipdate") <= date(1998, 9, 2)).group_by(keys)
    return groups.agg(
        sum_qty=pl.sum("l_quantity"),
        sum_base_price=pl.sum("l_extendedprice"),
        sum_disc_price=NET.sum(),
        sum_charge=(NET * (1 + col("l_tax"))).sum(),
        avg_qty=pl.mean("l_quantity"),
        avg_price=pl.mean("l_extendedprice"),
        avg_disc=pl.mean("l_discount"),
        count_order=pl.len(),
    ).sort(keys)


def q2(part, partsupp, supplier, nation, region):
    return (
        part.filter(col("p_size") == 15, col("p_type").str.ends_with("BRASS"))
        .pipe(join, partsupp, "p_partkey", "ps_partkey")
        .pipe(join, supplier, "ps_suppkey", "s_suppkey")
        .pipe(join, nations_in("EUROPE", nation, region), "s_nationkey", "n_nationkey")
        .filter(col("ps_supplycost") == pl.min("ps_supplycost").over("p_partkey"))
        .select("s_acctbal", "s_name", "n_name", "p_partkey", "p_mfgr", "s_address", "s_phone", "s_comment")
        .sort("s_acctbal", "n_name", "s_name", "p_partkey", descending=[True, False, False, False])
        .head(100)
    )


def q3(customer, orders, lineitem):
    day = date(1995, 3, 15)
    placed = join(orders, customer, "o_custkey", "c_custkey")
    return (
        join(lineitem, placed, "l_orderkey", "o_orderkey")
        .filter(col("c_mktsegment") == "BUILDING", col("o_orderdate") < day, col("l_shipdate") > day)
        .group_by("l_orderkey", "o_orderdate", "o_shippriority")
        .agg(revenue=NET.sum())
        .sort("revenue", "o_orderdate", descending=[True, False])
        .head(10)
    )


def q4(orders, lineitem):
    late = lineitem.filter(col("l_commitdate") < col("l_receiptdate"))
    placed = orders.filter(within("o_orderdate", (1993, 7), (1993, 10)))
    delayed = join(placed, late, "o_orderkey", "l_orderkey", "semi")
    return delayed.group_by("o_orderpriority").agg(order_count=pl.len()).sort("o_orderpriority")


def q5(region, nation, customer, orders, lineitem, supplier):
    return (
        join(nations_in("ASIA", nation, region), customer, "n_nationkey", "c_nationkey")
        .pipe(join, orders.filter(within("o_orderdate", (1994, 1), (1995, 1))), "c_custkey", "o_custkey")
        .pipe(join, lineitem, "o_orderkey", "l_orderkey")
        .pipe(join, supplier, ["l_suppkey", "n_nationkey"], ["s_suppkey", "s_nationkey"])
        .group_by("n_name")
        .agg(revenue=NET.sum())
        .sort("revenue", descending=True)
    )


def q6(lineitem):
    return lineitem.filter(
        within("l_shipdate", (1994, 1), (1995, 1)), col("l_discount").is_between(0.05, 0.07), col("l_quantity") < 24
    ).select(revenue=(col("l_extendedprice") * col("l_discount")).sum())


def q7(nation, supplier, customer, orders, lineitem):
    nations = nation.filter(col("n_name").is_in(["FRANCE", "GERMANY"]))
    sellers = join(supplier, nations, "s_nationkey", "n_nationkey").select("s_suppkey", supp_nation="n_name")
    buyers = join(customer, nations, "c_nationkey", "n_nationkey").select("c_custkey", cust_nation="n_name")
    return (
        lineitem.filter(within("l_shipdate", (1995, 1), (1997, 1)))
        .pipe(join, sellers, "l_suppkey", "s_suppkey")
        .pipe(join, join(orders, buyers, "o_custkey", "c_custkey"), "l_orderkey", "o_orderkey")
        .filter(col("supp_nation") != col("cust_nation"))
        .group_by("supp_nation", "cust_nation", l_year=col("l_shipdate").dt.year())
        .agg(revenue=NET.sum())
        .sort("supp_nation", "cust_nation", "l_year")
    )


def q8(part, lineitem, orders, customer, supplier, nation, region):
    return (
        part.filter(col("p_type") == "ECONOMY ANODIZED STEEL")
        .pipe(join, lineitem, "p_partkey", "l_partkey")
        .pipe(join, orders.filter(within("o_orderdate", (1995, 1), (1997, 1))), "l_orderkey", "o_orderkey")
        .pipe(join, customer, "o_custkey", "c_custkey")
        .pipe(join, nations_in("AMERICA", nation, region), "c_nationkey", "n_nationkey", "semi")
        .pipe(join, supplier, "l_suppkey", "s_suppkey")
        .pipe(join, nation, "s_nationkey", "n_nationkey")
        .group_by(o_year=col("o_orderdate").dt.year())
        .agg(mkt_share=NET.filter(col("n_name") == "BRAZIL").sum() / NET.sum())
        .sort("o_year")
    )


def q9(part, lineitem, partsupp, supplier, nation, orders):
    return (
        part.filter(col("p_name").str.contains("green", literal=True))
        .pipe(join, partsupp, "p_partkey", "ps_partkey")
        .pipe(join, join(supplier, nation, "s_nationkey", "n_nationkey"), "ps_suppkey", "s_suppkey")
        .pipe(join, lineitem, ["p_partkey", "ps_suppkey"], ["l_partkey", "l_suppkey"])
        .pipe(join, orders, "l_orderkey", "o_orderkey")
        .group_by(nation="n_name", o_year=col("o_orderdate").dt.year())
        .agg(sum_profit=(NET - col("ps_supplycost") * col("l_quantity")).sum())
        .sort("nation", "o_year", descending=[False, True])
    )


def q10(customer, orders, lineitem, nation):
    return (
        join(customer, orders.filter(within("o_orderdate", (1993, 10), (1994, 1))), "c_custkey", "o_custkey")
        .pipe(join, lineitem.filter(col("l_returnflag") == "R"), "o_orderkey", "l_orderkey")
        .pipe(join, nation, "c_nationkey", "n_nationkey")
        .group_by("c_custkey", "c_name", "c_acctbal", "c_phone", "n_name", "c_address", "c_comment")
        .agg(revenue=NET.sum())
        .sort("revenue", descending=True)
        .head(20)
    )


def q11(partsupp, supplier, nation):
    return (
        join(partsupp, suppliers_in("GERMANY", supplier, nation), "ps_suppkey", "s_suppkey")
        .group_by("ps_partkey")
        .agg(value=(col("ps_supplycost") * col("ps_availqty")).sum())
        .filter(col("value") > pl.sum("value") * 0.0001)
        .sort("value", descending=True)
    )


def q12(orders, lineitem):
    urgent = col("o_orderpriority").is_in(["1-URGENT", "2-HIGH"])
    return (
        lineitem.filter(col("l_shipmode").is_in(["MAIL", "SHIP"]), within("l_receiptdate", (1994, 1), (1995, 1)))
        .filter(col("l_shipdate") < col("l_commitdate"), col("l_commitdate") < col("l_receiptdate"))
        .pipe(join, orders, "l_orderkey", "o_orderkey")
        .group_by("l_shipmode")
        .agg(high_line_count=urgent.sum(), low_line_count=(~urgent).sum())
        .sort("l_shipmode")
    )


def q13(customer, orders):
    ordinary = orders.filter(~col("o_comment").str.contains("special.*requests"))
    return (
        join(customer, ordinary, "c_custkey", "o_custkey", "left")
        .group_by("c_custkey")
        .agg(c_count=col("o_orderkey").count())
        .group_by("c_count")
        .agg(custdist=pl.len())
        .sort("custdist", "c_count", descending=True)
    )


def q14(lineitem, part):
    sales = join(lineitem.filter(within("l_shipdate", (1995, 9), (1995, 10))), part, "l_partkey", "p_partkey")
    return sales.select(promo_revenue=100 * NET.filter(col("p_type").str.starts_with("PROMO")).sum() / NET.sum())


def q15(lineitem, supplier):
    shipped = lineitem.filter(within("l_shipdate", (1996, 1), (1996, 4)))
    revenues = shipped.group_by("l_suppkey").agg(total_revenue=NET.sum())
    best = join(supplier, revenues.filter(col("total_revenue") == pl.max("total_revenue")), "s_suppkey", "l_suppkey")
    return best.select("s_suppkey", "s_name", "s_address", "s_phone", "total_revenue").sort("s_suppkey")


def q16(part, partsupp, supplier):
    criticised = supplier.filter(col("s_comment").str.contains("Customer.*Complaints"))
    return (
        part.filter(col("p_brand") != "Brand#45", ~col("p_type").str.starts_with("MEDIUM POLISHED"))
        .filter(col("p_size").is_in([49, 14, 23, 45, 19, 3, 36, 9]))
        .pipe(join, partsupp, "p_partkey", "ps_partkey")
        .pipe(join, criticised, "ps_suppkey", "s_suppkey", "anti")
        .group_by("p_brand", "p_type", "p_size")
        .agg(supplier_cnt=col("ps_suppkey").n_unique())
        .sort("supplier_cnt", "p_brand", "p_type", "p_size", descending=[True, False, False, False])
    )


def q17(part, lineitem):
    return (
        part.filter(col("p_brand") == "Brand#23", col("p_container") == "MED BOX")
        .pipe(join, lineitem, "p_partkey", "l_partkey")
        .filter(col("l_quantity") < 0.2 * pl.mean("l_quantity").over("p_partkey"))
        .select(avg_yearly=pl.sum("l_extendedprice") / 7)
    )


def q18(customer, orders, lineitem):
    large = lineitem.group_by("l_orderkey").agg(sum_qty=pl.sum("l_quantity")).filter(col("sum_qty") > 300)
    return (
        join(customer, join(orders, large, "o_orderkey", "l_orderkey"), "c_custkey", "o_custkey")
        .select("c_name", "c_custkey", "o_orderkey", "o_orderdate", "o_totalprice", "sum_qty")
        .sort("o_totalprice", "o_orderdate", descending=[True, False])
        .head(100)
    )


def q19(lineitem, part):
    def kind(brand, containers, quantity, size):
        fits = col("l_quantity").is_between(quantity, quantity + 10) & col("p_size").is_between(1, size)
        return (col("p_brand") == brand) & col("p_container").is_in(containers) & fits

    return (
        lineitem.filter(col("l_shipmode").is_in(["AIR", "AIR REG"]), col("l_shipinstruct") == "DELIVER IN PERSON")
        .pipe(join, part, "l_partkey", "p_partkey")
        .filter(
            kind("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
            | kind("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10)
            | kind("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)
        )
        .select(revenue=NET.sum())
    )


def q20(lineitem, part, partsupp, supplier, nation):
    excess = (
        lineitem.filter(within("l_shipdate", (1994, 1), (1995, 1)))
        .pipe(join, part.filter(col("p_name").str.starts_with("forest")), "l_partkey", "p_partkey", "semi")
        .group_by("l_partkey", "l_suppkey")
        .agg(shipped=pl.sum("l_quantity"))
        .pipe(join, partsupp, ["l_partkey", "l_suppkey"], ["ps_partkey", "ps_suppkey"])
        .filter(col("ps_availqty") > 0.5 * col("shipped"))
    )
    found = join(suppliers_in("CANADA", supplier, nation), excess, "s_suppkey", "l_suppkey", "semi")
    return found.select("s_name", "s_address").sort("s_name")


def q21(lineitem, supplier, nation, orders):
    is_late = col("l_receiptdate") > col("l_commitdate")
    waiting = (
        join(lineitem.filter(is_late), suppliers_in("SAUDI ARABIA", supplier, nation), "l_suppkey", "s_suppkey")
        .pipe(join, orders.filter(col("o_orderstatus") == "F"), "l_orderkey", "o_orderkey")
        .select("l_orderkey", "s_name")
    )
    blamed = (
        lineitem.join(waiting, on="l_orderkey", how="semi")
        .group_by("l_orderkey")
        .agg(suppliers=col("l_suppkey").n_unique(), late=col("l_suppkey").filter(is_late).n_unique())
        .filter(col("suppliers") > 1, col("late") == 1)
    )
    counts = waiting.join(blamed, on="l_orderkey").group_by("s_name").agg(numwait=pl.len())
    return counts.sort("numwait", "s_name", descending=[True, False]).head(100)


def q22(customer, orders):
    balance = col("c_acctbal")
    return (
        customer.with_columns(cntrycode=col("c_phone").str.slice(0, 2))
        .filter(col("cntrycode").is_in(["13", "31", "23", "29", "30", "18", "17"]))
        .filter(balance > balance.filter(balance > 0).mean())
        .pipe(join, orders, "c_custkey", "o_custkey", "anti")
        .group_by("cntrycode")
        .agg(numcust=pl.len(), totacctbal=balance.sum())
        .sort("cntrycode")
    )
