"""TPC-H on pandas. It has no optimiser, so each query filters first and keeps only the columns that it needs."""

import pandas as pd

PRICE = "l_extendedprice l_discount"


def pick(table, names, keep=slice(None)):
    return table.loc[keep, names.split()]


def join(left, right, left_on, right_on):
    return left.merge(right, left_on=left_on, right_on=right_on)


def net(rows):
    return rows.l_extendedprice * (1 - rows.l_discount)


def sum_by(rows, keys, **value):
    return rows.assign(**value).groupby(keys.split(), as_index=False)[list(value)].sum()


def within(dates, start, end):
    return dates.between(start, end, "left")


def suppliers_in(name, supplier, nation):
    return supplier[supplier.s_nationkey.isin(nation.n_nationkey[nation.n_name == name])]


def nations_in(name, nation, region):
    return pick(nation, "n_nationkey n_name", nation.n_regionkey.isin(region.r_regionkey[region.r_name == name]))


def q1(lineitem):
    rows = pick(lineitem, f"l_returnflag l_linestatus l_quantity l_tax {PRICE}", lineitem.l_shipdate <= "1998-09-02")
    rows = rows.assign(net=net, charge=lambda r: r.net * (1 + r.l_tax))
    return rows.groupby(["l_returnflag", "l_linestatus"], as_index=False).agg(
        sum_qty=("l_quantity", "sum"),
        sum_base_price=("l_extendedprice", "sum"),
        sum_disc_price=("net", "sum"),
        sum_charge=("charge", "sum"),
        avg_qty=("l_quantity", "mean"),
        avg_price=("l_extendedprice", "mean"),
        avg_disc=("l_discount", "mean"),
        count_order=("net", "size"),
    )


def q2(part, partsupp, supplier, nation, region):
    rows = pick(part, "p_partkey p_mfgr", (part.p_size == 15) & part.p_type.str.endswith("BRASS"))
    rows = join(rows, pick(partsupp, "ps_partkey ps_suppkey ps_supplycost"), "p_partkey", "ps_partkey")
    sellers = join(supplier, nations_in("EUROPE", nation, region), "s_nationkey", "n_nationkey")
    rows = join(rows, sellers, "ps_suppkey", "s_suppkey")
    cheapest = rows.ps_supplycost == rows.groupby("p_partkey").ps_supplycost.transform("min")
    rows = pick(rows, "s_acctbal s_name n_name p_partkey p_mfgr s_address s_phone s_comment", cheapest)
    return rows.sort_values(["s_acctbal", "n_name", "s_name", "p_partkey"], ascending=[False, True, True, True]).head(100)


def q3(customer, orders, lineitem):
    buyers = customer.c_custkey[customer.c_mktsegment == "BUILDING"]
    keep = (orders.o_orderdate < "1995-03-15") & orders.o_custkey.isin(buyers)
    rows = pick(lineitem, f"l_orderkey {PRICE}", lineitem.l_shipdate > "1995-03-15")
    rows = join(rows, pick(orders, "o_orderkey o_orderdate o_shippriority", keep), "l_orderkey", "o_orderkey")
    sums = sum_by(rows, "l_orderkey o_orderdate o_shippriority", revenue=net)
    return sums.sort_values(["revenue", "o_orderdate"], ascending=[False, True]).head(10)


def q4(orders, lineitem):
    rows = pick(orders, "o_orderkey o_orderpriority", within(orders.o_orderdate, "1993-07-01", "1993-10-01"))
    late = lineitem.l_orderkey[lineitem.l_commitdate < lineitem.l_receiptdate]
    return rows[rows.o_orderkey.isin(late)].groupby("o_orderpriority").size().reset_index(name="order_count")


def q5(region, nation, customer, orders, lineitem, supplier):
    rows = join(pick(customer, "c_custkey c_nationkey"), nations_in("ASIA", nation, region), "c_nationkey", "n_nationkey")
    placed = pick(orders, "o_orderkey o_custkey", within(orders.o_orderdate, "1994-01-01", "1995-01-01"))
    rows = join(placed, rows, "o_custkey", "c_custkey")
    rows = join(pick(lineitem, f"l_orderkey l_suppkey {PRICE}"), rows, "l_orderkey", "o_orderkey")
    rows = join(rows, pick(supplier, "s_suppkey s_nationkey"), ["l_suppkey", "n_nationkey"], ["s_suppkey", "s_nationkey"])
    return sum_by(rows, "n_name", revenue=net).sort_values("revenue", ascending=False)


def q6(lineitem):
    keep = within(lineitem.l_shipdate, "1994-01-01", "1995-01-01") & lineitem.l_discount.between(0.05, 0.07)
    rows = pick(lineitem, PRICE, keep & (lineitem.l_quantity < 24))
    return pd.DataFrame({"revenue": [(rows.l_extendedprice * rows.l_discount).sum()]})


def q7(nation, supplier, customer, orders, lineitem):
    names = nation[nation.n_name.isin(["FRANCE", "GERMANY"])].set_index("n_nationkey").n_name
    sellers = pick(supplier, "s_suppkey").assign(supp_nation=supplier.s_nationkey.map(names)).dropna()
    buyers = pick(customer, "c_custkey").assign(cust_nation=customer.c_nationkey.map(names)).dropna()
    rows = pick(lineitem, f"l_orderkey l_suppkey l_shipdate {PRICE}", within(lineitem.l_shipdate, "1995-01-01", "1997-01-01"))
    placed = join(pick(orders, "o_orderkey o_custkey"), buyers, "o_custkey", "c_custkey")
    rows = join(join(rows, sellers, "l_suppkey", "s_suppkey"), placed, "l_orderkey", "o_orderkey")
    rows = rows[rows.supp_nation != rows.cust_nation]
    return sum_by(rows.assign(l_year=rows.l_shipdate.dt.year), "supp_nation cust_nation l_year", revenue=net)


def q8(part, lineitem, orders, customer, supplier, nation, region):
    parts = part.p_partkey[part.p_type == "ECONOMY ANODIZED STEEL"]
    buyers = customer.c_custkey[customer.c_nationkey.isin(nations_in("AMERICA", nation, region).n_nationkey)]
    keep = within(orders.o_orderdate, "1995-01-01", "1997-01-01") & orders.o_custkey.isin(buyers)
    rows = pick(lineitem, f"l_orderkey l_suppkey {PRICE}", lineitem.l_partkey.isin(parts))
    rows = join(rows, pick(orders, "o_orderkey o_orderdate", keep), "l_orderkey", "o_orderkey")
    brazilian = rows.l_suppkey.isin(suppliers_in("BRAZIL", supplier, nation).s_suppkey)
    sums = sum_by(rows.assign(o_year=rows.o_orderdate.dt.year), "o_year", total=net, brazil=net(rows) * brazilian)
    return sums[["o_year"]].assign(mkt_share=sums.brazil / sums.total)


def q9(part, lineitem, partsupp, supplier, nation, orders):
    parts = part.p_partkey[part.p_name.str.contains("green", regex=False)]
    offers = pick(partsupp, "ps_partkey ps_suppkey ps_supplycost", partsupp.ps_partkey.isin(parts))
    sellers = join(pick(supplier, "s_suppkey s_nationkey"), pick(nation, "n_nationkey n_name"), "s_nationkey", "n_nationkey")
    rows = pick(lineitem, f"l_orderkey l_partkey l_suppkey l_quantity {PRICE}", lineitem.l_partkey.isin(parts))
    offers = join(offers, sellers, "ps_suppkey", "s_suppkey")
    rows = join(rows, offers, ["l_partkey", "l_suppkey"], ["ps_partkey", "ps_suppkey"])
    rows = join(rows, pick(orders, "o_orderkey o_orderdate"), "l_orderkey", "o_orderkey")
    rows = rows.assign(nation=rows.n_name, o_year=rows.o_orderdate.dt.year)
    sums = sum_by(rows, "nation o_year", sum_profit=net(rows) - rows.ps_supplycost * rows.l_quantity)
    return sums.sort_values(["nation", "o_year"], ascending=[True, False])


def q10(customer, orders, lineitem, nation):
    placed = pick(orders, "o_orderkey o_custkey", within(orders.o_orderdate, "1993-10-01", "1994-01-01"))
    rows = join(pick(lineitem, f"l_orderkey {PRICE}", lineitem.l_returnflag == "R"), placed, "l_orderkey", "o_orderkey")
    top = join(sum_by(rows, "o_custkey", revenue=net).nlargest(20, "revenue"), customer, "o_custkey", "c_custkey")
    top = join(top, nation, "c_nationkey", "n_nationkey").sort_values("revenue", ascending=False)
    return pick(top, "c_custkey c_name revenue c_acctbal n_name c_address c_phone c_comment")


def q11(partsupp, supplier, nation):
    keep = partsupp.ps_suppkey.isin(suppliers_in("GERMANY", supplier, nation).s_suppkey)
    rows = pick(partsupp, "ps_partkey ps_supplycost ps_availqty", keep)
    sums = sum_by(rows, "ps_partkey", value=rows.ps_supplycost * rows.ps_availqty)
    return sums[sums.value > sums.value.sum() * 0.0001].sort_values("value", ascending=False)


def q12(orders, lineitem):
    keep = (lineitem.l_shipdate < lineitem.l_commitdate) & (lineitem.l_commitdate < lineitem.l_receiptdate)
    rows = pick(lineitem, "l_orderkey l_shipmode", keep & within(lineitem.l_receiptdate, "1994-01-01", "1995-01-01"))
    rows = rows[rows.l_shipmode.isin(["MAIL", "SHIP"])]
    rows = join(rows, pick(orders, "o_orderkey o_orderpriority"), "l_orderkey", "o_orderkey")
    urgent = rows.o_orderpriority.isin(["1-URGENT", "2-HIGH"])
    return sum_by(rows, "l_shipmode", high_line_count=urgent, low_line_count=~urgent)


def q13(customer, orders):
    counts = orders.o_custkey[~orders.o_comment.str.contains("special.*requests")].value_counts()
    counts = counts.reindex(customer.c_custkey, fill_value=0).rename("c_count")
    return counts.value_counts().reset_index(name="custdist").sort_values(["custdist", "c_count"], ascending=False)


def q14(lineitem, part):
    rows = pick(lineitem, f"l_partkey {PRICE}", within(lineitem.l_shipdate, "1995-09-01", "1995-10-01"))
    promoted = rows.l_partkey.isin(part.p_partkey[part.p_type.str.startswith("PROMO")])
    revenue = net(rows)
    return pd.DataFrame({"promo_revenue": [100 * revenue[promoted].sum() / revenue.sum()]})


def q15(lineitem, supplier):
    rows = pick(lineitem, f"l_suppkey {PRICE}", within(lineitem.l_shipdate, "1996-01-01", "1996-04-01"))
    best = sum_by(rows, "l_suppkey", total_revenue=net).nlargest(1, "total_revenue", keep="all")
    best = join(supplier, best, "s_suppkey", "l_suppkey")
    return pick(best, "s_suppkey s_name s_address s_phone total_revenue").sort_values("s_suppkey")


def q16(part, partsupp, supplier):
    criticised = supplier.s_suppkey[supplier.s_comment.str.contains("Customer.*Complaints")]
    keep = (part.p_brand != "Brand#45") & ~part.p_type.str.startswith("MEDIUM POLISHED")
    parts = pick(part, "p_partkey p_brand p_type p_size", keep & part.p_size.isin([49, 14, 23, 45, 19, 3, 36, 9]))
    rows = join(pick(partsupp, "ps_partkey ps_suppkey", ~partsupp.ps_suppkey.isin(criticised)), parts, "ps_partkey", "p_partkey")
    counts = rows.groupby(["p_brand", "p_type", "p_size"]).ps_suppkey.nunique().reset_index(name="supplier_cnt")
    return counts.sort_values("supplier_cnt", ascending=False, kind="stable")


def q17(part, lineitem):
    parts = part.p_partkey[(part.p_brand == "Brand#23") & (part.p_container == "MED BOX")]
    rows = pick(lineitem, "l_partkey l_quantity l_extendedprice", lineitem.l_partkey.isin(parts))
    small = rows.l_quantity < 0.2 * rows.groupby("l_partkey").l_quantity.transform("mean")
    return pd.DataFrame({"avg_yearly": [rows.l_extendedprice[small].sum() / 7]})


def q18(customer, orders, lineitem):
    sums = lineitem.groupby("l_orderkey", sort=False).l_quantity.sum()
    large = sums[sums > 300].reset_index(name="sum_qty")
    rows = join(pick(orders, "o_orderkey o_custkey o_orderdate o_totalprice"), large, "o_orderkey", "l_orderkey")
    rows = join(rows, pick(customer, "c_custkey c_name"), "o_custkey", "c_custkey")
    rows = pick(rows, "c_name c_custkey o_orderkey o_orderdate o_totalprice sum_qty")
    return rows.sort_values(["o_totalprice", "o_orderdate"], ascending=[False, True]).head(100)


def q19(lineitem, part):
    keep = lineitem.l_shipmode.isin(["AIR", "AIR REG"]) & (lineitem.l_shipinstruct == "DELIVER IN PERSON")
    rows = pick(lineitem, f"l_partkey l_quantity {PRICE}", keep)
    rows = join(rows, pick(part, "p_partkey p_brand p_container p_size"), "l_partkey", "p_partkey")

    def kind(brand, containers, quantity, size):
        fits = rows.l_quantity.between(quantity, quantity + 10) & rows.p_size.between(1, size)
        return (rows.p_brand == brand) & rows.p_container.isin(containers) & fits

    keep = (
        kind("Brand#12", ["SM CASE", "SM BOX", "SM PACK", "SM PKG"], 1, 5)
        | kind("Brand#23", ["MED BAG", "MED BOX", "MED PKG", "MED PACK"], 10, 10)
        | kind("Brand#34", ["LG CASE", "LG BOX", "LG PACK", "LG PKG"], 20, 15)
    )
    return pd.DataFrame({"revenue": [net(rows[keep]).sum()]})


def q20(lineitem, part, partsupp, supplier, nation):
    rows = pick(lineitem, "l_partkey l_suppkey l_quantity", within(lineitem.l_shipdate, "1994-01-01", "1995-01-01"))
    rows = rows[rows.l_partkey.isin(part.p_partkey[part.p_name.str.startswith("forest")])]
    rows = sum_by(rows, "l_partkey l_suppkey", shipped=rows.l_quantity)
    rows = join(rows, pick(partsupp, "ps_partkey ps_suppkey ps_availqty"), ["l_partkey", "l_suppkey"], ["ps_partkey", "ps_suppkey"])
    sellers = suppliers_in("CANADA", supplier, nation)
    keep = sellers.s_suppkey.isin(rows.ps_suppkey[rows.ps_availqty > 0.5 * rows.shipped])
    return pick(sellers, "s_name s_address", keep).sort_values("s_name")


def q21(lineitem, supplier, nation, orders):
    lines = pick(lineitem, "l_orderkey l_suppkey").assign(late=lineitem.l_receiptdate > lineitem.l_commitdate)
    sellers = pick(suppliers_in("SAUDI ARABIA", supplier, nation), "s_suppkey s_name")
    rows = join(lines[lines.late], sellers, "l_suppkey", "s_suppkey")
    rows = rows[rows.l_orderkey.isin(orders.o_orderkey[orders.o_orderstatus == "F"])]
    lines = lines[lines.l_orderkey.isin(rows.l_orderkey)]
    involved = rows.l_orderkey.map(lines.groupby("l_orderkey").l_suppkey.nunique())
    delaying = rows.l_orderkey.map(lines[lines.late].groupby("l_orderkey").l_suppkey.nunique())
    counts = rows[(involved > 1) & (delaying == 1)].groupby("s_name").size().reset_index(name="numwait")
    return counts.sort_values(["numwait", "s_name"], ascending=[False, True]).head(100)


def q22(customer, orders):
    rows = pick(customer, "c_custkey c_acctbal").assign(cntrycode=customer.c_phone.str[:2])
    rows = rows[rows.cntrycode.isin(["13", "31", "23", "29", "30", "18", "17"])]
    rows = rows[(rows.c_acctbal > rows.c_acctbal[rows.c_acctbal > 0].mean()) & ~rows.c_custkey.isin(orders.o_custkey)]
    return rows.groupby("cntrycode", as_index=False).agg(numcust=("c_acctbal", "size"), totacctbal=("c_acctbal", "sum"))
