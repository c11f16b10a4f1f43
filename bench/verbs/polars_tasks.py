"""Times Polars on the tasks of run.mjs, and prints the best milliseconds of each as JSON."""
import json
import sys
import time

import polars as pl

folder, runs, *names = sys.argv[1:]
frames = {name: pl.read_parquet(f"{folder}/{name}.parquet") for name in ["sorted", "shuffled", "quotes"]}
df, shuffled, quotes = frames.values()
at, n, many = pl.col("at"), pl.col("n"), pl.col("many")
berlin = at.dt.replace_time_zone("UTC").dt.convert_time_zone("Europe/Berlin")


def resampled(frame, every, key=None):
    return frame.group_by_dynamic("at", every=every, group_by=key).agg(n.sum())


def rolled(name, span):
    return getattr(n, f"rolling_{name}_by")("at", span)


tasks = {
    "resample by day": lambda: resampled(df, "1d"),
    "resample by day in a zone": lambda: resampled(df.with_columns(berlin), "1d"),
    "resample, unsorted": lambda: resampled(shuffled.sort("at"), "1d"),
    "resample, 100 groups": lambda: resampled(df, "1mo", "few"),
    "resample, 100,000 groups": lambda: resampled(df, "1y", "many"),
    "rolling mean, 1 hour": lambda: df.with_columns(rolled("mean", "1h")),
    "rolling mean, 30 days": lambda: df.with_columns(rolled("mean", "30d")),
    "rolling mean, unsorted": lambda: shuffled.with_columns(rolled("mean", "30d")),
    "rolling mean, 100 groups": lambda: df.with_columns(rolled("mean", "30d").over("few")),
    "rolling mean, 100,000 groups": lambda: df.with_columns(rolled("mean", "30d").over("many")),
    "rolling max, 30 days": lambda: df.with_columns(rolled("max", "30d")),
    "rolling median, 1 hour": lambda: df.with_columns(rolled("median", "1h")),
    "rolling median, 30 days": lambda: df.with_columns(rolled("median", "30d")),
    "complete": lambda: df.upsample("at", every="1m"),
    "interpolate": lambda: df.with_columns(pl.col("gaps").interpolate_by("at")),
    "interpolate, unsorted": lambda: shuffled.with_columns(pl.col("gaps").interpolate_by("at")),
    "interpolate, 100,000 groups": lambda: df.with_columns(pl.col("gaps").interpolate_by("at").over("many")),
    "asofJoin": lambda: df.join_asof(quotes.drop("few", "many"), on="at"),
    "asofJoin, unsorted": lambda: shuffled.sort("at").join_asof(quotes.drop("few", "many"), on="at"),
    "asofJoin, 100 keys": lambda: df.join_asof(quotes.drop("many"), on="at", by="few", check_sortedness=False),
    "asofJoin, 100,000 keys": lambda: df.join_asof(quotes.drop("few"), on="at", by="many", check_sortedness=False),
    "dt.year": lambda: df.with_columns(x=at.dt.year()),
    "dt.hour in a zone": lambda: df.with_columns(x=berlin.dt.hour()),
    "dt.floor": lambda: df.with_columns(x=at.dt.truncate("1mo")),
    "dt.add": lambda: df.with_columns(x=at.dt.offset_by("1mo")),
    "dt.format": lambda: df.with_columns(x=at.dt.strftime("%Y-%m")),
    "sumOf": lambda: df.select((n * many).sum()),
    "cumMax": lambda: df.with_columns(n.cum_max()),
    "cumMax, 100,000 groups": lambda: df.with_columns(n.cum_max().over(many)),
    "pctChange": lambda: df.with_columns(n.pct_change()),
    "ewmMean": lambda: df.with_columns(n.ewm_mean(span=10)),
    "weightedMean": lambda: df.select((n * many).sum() / many.cast(pl.Int64).sum()),
    "cov": lambda: df.select(pl.cov(n, many)),
    "mode": lambda: df.select(n.mode()),
    "cut": lambda: df.with_columns(bin=n.cut([10, 100, 1000], left_closed=True)),
    "add within 100,000 groups": lambda: df.with_columns(share=n / n.sum().over(many)),
    "fill within 100,000 groups": lambda: df.with_columns(pl.col("gaps").forward_fill().over(many)),
    "distinctBy, keeping the last": lambda: df.unique("many", keep="last", maintain_order=True),
}


def once(work):
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1000


print(json.dumps({name: min(once(tasks[name]) for _ in range(int(runs))) for name in names}))
