"""Polars: loading, and the tasks beside TPC-H. Tables are lazy frames over data in memory."""

from datetime import date

import polars as pl
from polars import col


def load(path):
    """Decimals become floats, as in typeframe."""
    return pl.scan_parquet(path).with_columns(col(pl.Decimal).cast(pl.Float64)).collect().lazy()


def finish(result):
    return result.collect() if isinstance(result, pl.LazyFrame) else result


def dateRange(lineitem):
    return lineitem.filter(
        col("l_shipdate").is_between(date(1995, 1, 1), date(1996, 1, 1), "left"), col("l_receiptdate") > col("l_commitdate")
    ).select("l_orderkey", "l_linenumber", "l_shipdate", "l_extendedprice")


def byMonth(lineitem):
    return lineitem.group_by(month=col("l_shipdate").dt.truncate("1mo")).agg(revenue=col("l_extendedprice").sum()).sort("month")


def daysBetween(lineitem):
    days = (col("l_receiptdate") - col("l_shipdate")).dt.total_days()
    return lineitem.group_by(weekday=col("l_shipdate").dt.weekday()).agg(days=days.mean()).sort("weekday")


def cleanText(orders):
    return orders.select(
        "o_orderkey",
        clerk=col("o_clerk").str.replace("Clerk#", " ", literal=True).str.strip_chars().str.to_lowercase(),
        priority=col("o_orderpriority").str.split("-").list.get(1).str.to_lowercase(),
    )


def joinedKey(lineitem):
    route = pl.concat_str("l_shipmode", "l_returnflag", separator="/")
    return lineitem.group_by(route=route).agg(count=pl.len()).sort("route")


def searchText(orders):
    found = orders.filter(col("o_comment").str.to_lowercase().str.contains("express", literal=True))
    return found.select("o_orderkey", length=col("o_comment").str.len_chars())


def countInGroups(orders):
    return orders.group_by("o_custkey").agg(
        finished=(col("o_orderstatus") == "F").sum(),
        recent=col("o_totalprice").filter(col("o_orderdate") >= date(1997, 1, 1)).sum(),
    )


def addInGroups(lineitem):
    return lineitem.group_by("l_partkey").agg(revenue=(col("l_extendedprice") * (1 - col("l_discount"))).sum())


def shareOfGroup(orders):
    return orders.select("o_orderkey", share=col("o_totalprice") / col("o_totalprice").sum().over("o_custkey"))


def windows(orders):
    price = col("o_totalprice")
    return orders.sort("o_orderdate", "o_orderkey").select(
        "o_orderkey",
        spent=price.cum_sum().over("o_custkey"),
        previous=price.shift().over("o_custkey"),
        typical=price.rolling_mean(3, min_samples=1).over("o_custkey"),
    )


def topRows(lineitem):
    return lineitem.sort("l_extendedprice", "l_orderkey", "l_linenumber", descending=[True, False, False]).head(10)


def topInGroups(orders):
    ranked = orders.select("o_custkey", "o_orderkey", "o_totalprice").sort("o_totalprice", "o_orderkey", descending=[True, False])
    return ranked.group_by("o_custkey").head(3)


def nestedJson(path):
    items = pl.scan_ndjson(path).select(col("buyer").struct.field("segment"), "items").explode("items").unnest("items")
    return items.group_by("segment", "mode").agg(total=(col("quantity") * col("price")).sum()).sort("segment", "mode")


def loadParquet(path):
    return pl.read_parquet(path)


def loadCsv(path):
    return pl.read_csv(path, try_parse_dates=True)


def saveParquet(orders, path):
    orders.lazy().sink_parquet(path, compression="snappy")


def saveCsv(orders, path):
    orders.sink_csv(path)
