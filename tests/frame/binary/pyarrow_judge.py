"""PyArrow as an independent writer and reader.

make FOLDER   writes one table of every type, in every format, compression and encoding
dump FILE...  prints each file's rows as JSON, with a tag on every value that JSON lacks
"""
import datetime as dt, json, random, sys, uuid
from decimal import Decimal
import pyarrow as pa, pyarrow.parquet as pq

T = pa.types
NANOS = {"s": 10**9, "ms": 10**6, "us": 10**3, "ns": 1}
ROWS = 150
rng = random.Random(7)


def some(make, type):
    return pa.array([None if rng.random() < 0.2 else make() for _ in range(ROWS)], type)


def maybe(make):
    return None if rng.random() < 0.2 else make()


def several(make):
    return [maybe(make) for _ in range(rng.randrange(4))]


def table():
    small = lambda: rng.randrange(-99, 99)
    word = lambda: rng.choice(["", "a", "né", "日本語", "🙂 is longer than twelve bytes", "\0"]) + str(rng.randrange(40))
    point = pa.struct([("x", pa.int32()), ("tags", pa.list_(pa.string()))])
    a_point = lambda: {"x": maybe(small), "tags": maybe(lambda: several(word))}
    columns = {}
    for bits in (8, 16, 32, 64):
        columns[f"int{bits}"] = some(lambda: rng.randrange(-(2 ** (bits - 1)), 2 ** (bits - 1)), f"int{bits}")
        columns[f"uint{bits}"] = some(lambda: rng.randrange(2**bits), f"uint{bits}")
    columns["small64"] = some(small, pa.int64())
    columns["late64"] = pa.array([1] * (ROWS - 1) + [2**40], pa.int64())
    for name in ("float16", "float32", "float64"):
        columns[name] = some(lambda: rng.choice([rng.uniform(-9, 9), float("nan"), float("-inf"), -0.0]), name)
    for digits, scale in ((5, 2), (15, 4), (18, 3), (38, 10), (30, 0)):
        make = lambda: Decimal(f"{rng.randrange(1 - 10**digits, 10**digits)}e-{scale}")
        columns[f"decimal{digits}"] = some(make, pa.decimal128(digits, scale))
    columns["decimal76"] = some(lambda: Decimal(f"{rng.randrange(-10**70, 10**70)}e-30"), pa.decimal256(76, 30))
    columns["roomy"] = some(lambda: Decimal(small()) / 4, pa.decimal128(38, 18))
    for unit, nanos in NANOS.items():
        columns[f"at_{unit}"] = some(lambda: rng.randrange(-(10**18), 2 * 10**18) // nanos, pa.timestamp(unit))
        columns[f"span_{unit}"] = some(lambda: rng.randrange(-(10**13), 10**13) // nanos, pa.duration(unit))
        clock = pa.time32(unit) if nanos >= 10**6 else pa.time64(unit)
        columns[f"clock_{unit}"] = some(lambda: rng.randrange(86400 * 10**9) // nanos, clock)
    columns["zoned"] = some(lambda: rng.randrange(10**15), pa.timestamp("us", "Asia/Tokyo"))
    for name in ("date32", "date64"):
        columns[name] = some(lambda: dt.date(1970, 1, 1) + dt.timedelta(rng.randrange(-99999, 99999)), name)
    for name in ("string", "large_string", "string_view"):
        columns[name] = some(word, name)
    for name in ("binary", "large_binary", "binary_view"):
        columns[name] = some(lambda: rng.randbytes(rng.randrange(20)), name)
    return pa.table(columns | {
        "bool": some(lambda: rng.random() < 0.5, pa.bool_()),
        "null": pa.nulls(ROWS),
        "fixed": some(lambda: rng.randbytes(3), pa.binary(3)),
        "uuid": some(lambda: rng.randbytes(16), pa.binary(16)).cast(pa.uuid()),
        "category": some(word, pa.string()).dictionary_encode(),
        "coded": some(small, pa.int32()).dictionary_encode(),
        "struct": some(lambda: {"inner": maybe(a_point)}, pa.struct([("inner", point)])),
        "points": some(lambda: [a_point() for _ in range(rng.randrange(3))], pa.list_(point)),
        "gaps": some(lambda: several(a_point), pa.large_list(point)),
        "matrix": some(lambda: several(lambda: several(small)), pa.list_(pa.list_(pa.int64()))),
        "pair": pa.array([[maybe(small), 2] for _ in range(ROWS)], pa.list_(pa.int16(), 2)),
        "map": some(lambda: [(str(k), maybe(a_point)) for k in range(rng.randrange(3))], pa.map_(pa.string(), point)),
    })


def make(folder):
    whole = table()
    parquet = lambda name, data=whole, **how: pq.write_table(data, f"{folder}/{name}.parquet", **how)
    for codec in ("none", "snappy", "gzip", "brotli", "zstd", "lz4"):
        parquet(codec, compression=codec, row_group_size=83, data_page_size=100, write_batch_size=37)
    parquet("v2", data_page_version="2.0", use_dictionary=False, write_page_checksum=True)
    parquet("overflow", dictionary_pagesize_limit=50, write_batch_size=20, store_decimal_as_integer=True)
    parquet("int96", whole.select(["at_ns", "at_ms"]), use_deprecated_int96_timestamps=True)
    parquet("empty", whole.slice(0, 0))
    required = pa.schema([pa.field("late64", pa.int64(), nullable=False)])
    parquet("required", whole.select(["late64"]).cast(required), row_group_size=99)
    for encoding, names in {
        "DELTA_BINARY_PACKED": ["int32", "int64", "small64", "at_ns"],
        "DELTA_BYTE_ARRAY": ["string", "fixed", "decimal38"],
        "DELTA_LENGTH_BYTE_ARRAY": ["string", "binary"],
        "BYTE_STREAM_SPLIT": ["float16", "float32", "float64", "int64", "decimal18"],
    }.items():
        parquet(encoding, whole.select(names), use_dictionary=False, column_encoding=encoding)

    kinds = pa.array([rng.randrange(2) for _ in range(ROWS)], pa.int8())
    members = [whole["int16"].chunk(0), whole["string"].chunk(0)]
    extended = (whole
        .append_column("sparse", pa.UnionArray.from_sparse(kinds, members))
        .append_column("dense", pa.UnionArray.from_dense(kinds, pa.array(range(ROWS), pa.int32()), members))
        .append_column("interval", some(lambda: (1, -2, 3500000), pa.month_day_nano_interval()))
        .append_column("decimal32", some(lambda: Decimal("-1.25"), pa.decimal32(5, 2))))
    for codec in (None, "lz4", "zstd"):
        for ending, new in (("arrow", pa.ipc.new_file), ("arrows", pa.ipc.new_stream)):
            with new(f"{folder}/{codec}.{ending}", extended.schema, options=pa.ipc.IpcWriteOptions(compression=codec)) as out:
                out.write_table(extended, max_chunksize=61 if ending == "arrows" else None)
    with pa.ipc.new_file(f"{folder}/empty.arrow", extended.schema):
        pass
    batches = [pa.record_batch({"c": pa.array(words).dictionary_encode()}) for words in (["a", "b"], ["b", None, "c"])]
    with pa.ipc.new_stream(f"{folder}/replaced.arrows", batches[0].schema) as out:
        for batch in batches:
            out.write_batch(batch)


def plain(value):
    type = value.type
    if not value.is_valid: return None
    if T.is_dictionary(type) or T.is_union(type): return plain(value.value)
    if T.is_map(type): return [{"$row": [["key", plain(e[0])], ["value", plain(e[1])]]} for e in value.values]
    if T.is_struct(type): return {"$row": [[field.name, plain(value[k])] for k, field in enumerate(type)]}
    if T.is_nested(type): return [plain(item) for item in value.values]
    if T.is_timestamp(type): return {"$ms": value.value * NANOS[type.unit] // 10**6}
    if T.is_duration(type): return {"$float": repr(value.value * NANOS[type.unit] / 10**6)}
    if T.is_time(type):
        seconds, nanos = divmod(value.value * NANOS[type.unit], 10**9)
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}" + f".{nanos:09}".rstrip("0").rstrip(".")
    value = value.as_py()
    if T.is_date(type): return {"$ms": (value - dt.date(1970, 1, 1)).days * 86400000}
    if T.is_interval(type): return {"$row": [["months", value[0]], ["days", value[1]], ["milliseconds", value[2] / 1e6]]}
    if T.is_floating(type): return {"$float": repr(float(value))}
    if T.is_integer(type) or T.is_decimal(type): return {"$exact": format(Decimal(value), "f")}
    if isinstance(value, bytes): return {"$bytes": value.hex()}
    return str(value) if isinstance(value, uuid.UUID) else value


def dump(path):
    with open(path, "rb") as file:
        head = file.read(4)
    data = pq.ParquetFile(path).read() if head == b"PAR1" else (pa.ipc.open_file if head == b"ARRO" else pa.ipc.open_stream)(path).read_all()
    data.validate(full=True)
    rows = range(0, data.num_rows, data.num_rows // 2000 + 1)
    columns = [{"name": name, "type": str(c.type), "cells": [plain(c[i]) for i in rows]} for name, c in zip(data.column_names, data.columns)]
    return {"rowCount": data.num_rows, "step": rows.step, "columns": columns}


if sys.argv[1] == "make":
    make(sys.argv[2])
else:
    json.dump([dump(path) for path in sys.argv[2:]], sys.stdout)
