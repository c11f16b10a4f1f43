"""Writes files with pandas, PyArrow and Polars into a folder, and prints the values that they hold."""

import json
import os
import sys
import warnings

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq

warnings.simplefilter("ignore")
os.chdir(sys.argv[1])


def write(name, table):
    pq.write_table(table, f"{name}.parquet")
    feather.write_feather(table, f"{name}.arrow")


years = pd.DataFrame({"v": [1, 2, 3]}, index=pd.RangeIndex(2020, 2023, name="year"))
for name, frame in {
    "years": years,
    "falling": years.set_axis(pd.RangeIndex(2**40, 2**40 - 13, -5, name="id")),
    "kept": years.assign(year=years.index),
    "clash": years.assign(year=[7, 8, 9]),
    "plain": years.reset_index(drop=True),
    "unnamed": years.rename_axis(None),
}.items():
    write(name, pa.Table.from_pandas(frame))
write("stale", pa.Table.from_pandas(years).slice(1))

FREQUENCIES = "Y Y-JUN Q Q-JAN M 2M W W-MON W-SAT B D h min s ms us".split()
moments = ["2024-02-29 10:20:30.123456", "1969-12-26 23:59:59", None, "1931-07-01"]
periods = pd.DataFrame({f: pd.PeriodIndex(moments, freq=f) for f in FREQUENCIES})
write("periods", pa.Table.from_pandas(periods))
write("period-index", pa.Table.from_pandas(periods[["D"]].set_index(periods["M"])))
starts = {f: [None if p is pd.NaT else p.start_time.value // 10**6 for p in periods[f]] for f in FREQUENCIES}

extensions = pa.Table.from_pandas(pd.DataFrame({"bin": pd.interval_range(0, 2)}))
write("extensions", extensions.append_column("flag", pa.array([0, 5], pa.int8()).cast(pa.bool8())))

wide = pl.DataFrame(
    {"signed": [-(2**100), None, 1], "unsigned": [2**128 - 1, 0, None], "small": [[1, 2], [], [-3]]},
    schema={"signed": pl.Int128, "unsigned": pl.UInt128, "small": pl.List(pl.Int128)},
)
wide.write_parquet("wide.parquet")
wide.write_ipc("wide.arrow")

old = pa.table({"n": [1, None], "s": pa.array(["a", "b"]).dictionary_encode()})
options = pa.ipc.IpcWriteOptions(use_legacy_format=True, metadata_version=pa.ipc.MetadataVersion.V4)
with pa.ipc.new_stream("old-stream", old.schema, options=options) as writer:
    writer.write(old)

unsigned = pa.table(
    {
        f"u{bits}": pa.array([2**bits - 1, 0, None, 2 ** (bits - 1), 1] * 60, getattr(pa, f"uint{bits}")())
        for bits in (8, 16, 32, 64)
    }
)
write("unsigned", unsigned)
pl.from_arrow(unsigned).write_parquet("unsigned-polars.parquet")
for encoding in ("PLAIN", "DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT"):
    for version in ("1.0", "2.0"):
        path = f"unsigned-{encoding}-{version}.parquet"
        pq.write_table(unsigned, path, use_dictionary=False, column_encoding=encoding, data_page_version=version)

print(json.dumps(starts))
