"""pandas: loading, and the tasks beside TPC-H."""

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def load(path):
    """Decimals become floats, as in typeframe, and dates datetime64: by default both would be Python objects."""

    def plain(column):
        # The rounding restores the nearest float, which Arrow's cast can miss by one bit.
        return pa.array(column.cast(pa.float64()).to_numpy().round(2)) if pa.types.is_decimal(column.type) else column

    table = pq.read_table(path)
    return pa.table([plain(column) for column in table.columns], table.column_names).to_pandas(date_as_object=False)


def finish(result):
    return result


def dateRange(lineitem):
    keep = lineitem.l_shipdate.between("1995-01-01", "1996-01-01", "left") & (lineitem.l_receiptdate > lineitem.l_commitdate)
    return lineitem.loc[keep, ["l_orderkey", "l_linenumber", "l_shipdate", "l_extendedprice"]]


def byMonth(lineitem):
    sums = lineitem.l_extendedprice.groupby(lineitem.l_shipdate.dt.to_period("M").rename("month")).sum()
    return sums.to_timestamp().reset_index(name="revenue")


def daysBetween(lineitem):
    days = (lineitem.l_receiptdate - lineitem.l_shipdate).dt.days
    return days.groupby((lineitem.l_shipdate.dt.dayofweek + 1).rename("weekday")).mean().reset_index(name="days")


def cleanText(orders):
    return orders[["o_orderkey"]].assign(
        clerk=orders.o_clerk.str.replace("Clerk#", " ").str.strip().str.lower(),
        priority=orders.o_orderpriority.str.replace("^[^-]*-", "", regex=True).str.lower(),
    )


def joinedKey(lineitem):
    return (lineitem.l_shipmode + "/" + lineitem.l_returnflag).rename("route").value_counts().sort_index().reset_index()


def searchText(orders):
    found = orders.loc[orders.o_comment.str.lower().str.contains("express", regex=False), ["o_orderkey", "o_comment"]]
    return found[["o_orderkey"]].assign(length=found.o_comment.str.len())


def countInGroups(orders):
    recent = orders.o_totalprice.where(orders.o_orderdate >= "1997-01-01", 0)
    parts = orders[["o_custkey"]].assign(finished=orders.o_orderstatus == "F", recent=recent)
    return parts.groupby("o_custkey", as_index=False, sort=False).sum()


def addInGroups(lineitem):
    net = lineitem.l_extendedprice * (1 - lineitem.l_discount)
    return net.groupby(lineitem.l_partkey, sort=False).sum().reset_index(name="revenue")


def shareOfGroup(orders):
    totals = orders.groupby("o_custkey", sort=False).o_totalprice.transform("sum")
    return orders[["o_orderkey"]].assign(share=orders.o_totalprice / totals)


def windows(orders):
    rows = orders[["o_orderkey", "o_custkey", "o_orderdate", "o_totalprice"]].sort_values(["o_orderdate", "o_orderkey"])
    prices = rows.groupby("o_custkey", sort=False).o_totalprice
    typical = prices.rolling(3, min_periods=1).mean().droplevel(0)
    return rows[["o_orderkey"]].assign(spent=prices.cumsum(), previous=prices.shift(), typical=typical)


def topRows(lineitem):
    top = lineitem.nlargest(10, "l_extendedprice", keep="all")
    return top.sort_values(["l_extendedprice", "l_orderkey", "l_linenumber"], ascending=[False, True, True]).head(10)


def topInGroups(orders):
    rows = orders[["o_custkey", "o_orderkey", "o_totalprice"]]
    return rows.sort_values(["o_totalprice", "o_orderkey"], ascending=[False, True]).groupby("o_custkey", sort=False).head(3)


def nestedJson(path):
    baskets = pd.read_json(path, lines=True, engine="pyarrow", dtype_backend="pyarrow")
    rows = baskets[["items"]].assign(segment=baskets.buyer.struct.field("segment")).explode("items", ignore_index=True)
    items = rows["items"].struct.explode().assign(segment=rows.segment)
    return items.assign(total=items.quantity * items.price).groupby(["segment", "mode"], as_index=False).total.sum()


def loadParquet(path):
    return pd.read_parquet(path, dtype_backend="pyarrow")


def loadCsv(path):
    return pd.read_csv(path, engine="pyarrow", dtype_backend="pyarrow")


def saveParquet(orders, path):
    orders.to_parquet(path, index=False, compression="snappy")


def saveCsv(orders, path):
    orders.to_csv(path, index=False)
