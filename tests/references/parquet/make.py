"""Writes one invented table as pyarrow, DuckDB and Polars do, and expected.csv with the text of each cell.

Run it in this folder, with those three packages.
"""

import csv
import datetime as dt
import uuid
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 150
WORDS = ["café du matin", "café du soir", "cafè", "Zürich", "Zürichsee", "東京都", "東京", "😀a", "😁b"]
START = dt.datetime(2021, 3, 20)
ZURICH, DELHI = ZoneInfo("Europe/Zurich"), dt.timezone(dt.timedelta(hours=5, minutes=30))

COLUMNS: dict[str, tuple[pa.DataType, Callable[[int], Any]]] = {
    "row": (pa.int32(), lambda i: i),
    "small": (pa.int8(), lambda i: i - 100),
    "wide": (pa.int32(), lambda i: (2**31 - 1 - i) * (-1) ** i),
    "long": (pa.int64(), lambda i: (2**63 - 1 - i) * (-1) ** i if i < 9 else i * i),
    "unsigned": (pa.uint32(), lambda i: 2**32 - 1 - i),
    "single": (pa.float32(), lambda i: i / 10),
    "double": (pa.float64(), lambda i: (i - 70) / 8),
    "half": (pa.float16(), lambda i: i / 2),
    "money": (pa.decimal128(9, 2), lambda i: Decimal(37 * i - 500) / 100),
    "huge": (pa.decimal128(30, 3), lambda i: Decimal(-(10**22) - i) / 1000),
    "flag": (pa.bool_(), lambda i: i % 3 == 0),
    "text": (pa.string(), lambda i: WORDS[i % len(WORDS)]),
    "label": (pa.string(), lambda i: f"café é{i}"),
    "code": (pa.binary(3), lambda i: f"c{i % 100:02}".encode()),
    "id": (pa.uuid(), lambda i: uuid.UUID(int=(i % 4 + 1) * 2**100 + 255)),
    "date": (pa.date32(), lambda i: (START + dt.timedelta(days=200 * i - 20_000)).date()),
    "time": (pa.time64("us"), lambda i: dt.time(i % 24, i % 60)),
    "moment": (pa.timestamp("ns"), lambda i: START + dt.timedelta(hours=7 * i)),
    "zurich": (pa.timestamp("us", "Europe/Zurich"), lambda i: (START + dt.timedelta(days=i)).replace(tzinfo=ZURICH)),
    "delhi": (pa.timestamp("ms", "+05:30"), lambda i: (START + dt.timedelta(days=i)).replace(tzinfo=DELHI)),
    "nothing": (pa.null(), lambda i: None),
}


def shown(value: Any) -> str:
    if isinstance(value, dt.datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}".removesuffix(" 00:00:00")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float | Decimal):
        return f"{Decimal(str(value)).normalize():f}"
    return "" if value is None else value.decode() if isinstance(value, bytes) else str(value)


values = {name: [None if name != "row" and i % 11 == 5 else make(i) for i in range(ROWS)] for name, (_, make) in COLUMNS.items()}
with Path("expected.csv").open("w", encoding="utf-8", newline="") as file:
    csv.writer(file, lineterminator="\n").writerows([list(values), *zip(*[map(shown, column) for column in values.values()], strict=True)])

arrays = {name: pa.array(values[name], kind) for name, (kind, _) in COLUMNS.items()}
nested = pa.array([{"a": [i], "b": "x"} for i in range(ROWS)])
table = pa.table(arrays).add_column(1, "nested", nested)
table = table.cast(table.schema.set(0, table.schema.field(0).with_nullable(False)))

wholes = ["row", "small", "wide", "long", "unsigned", "date", "time", "moment", "zurich", "delhi"]
deltas = dict.fromkeys(wholes, "DELTA_BINARY_PACKED") | dict.fromkeys(["text", "label", "code", "huge"], "DELTA_BYTE_ARRAY")
splits = dict.fromkeys([*wholes, "single", "double", "half", "money", "code"], "BYTE_STREAM_SPLIT")
splits |= {"text": "DELTA_LENGTH_BYTE_ARRAY", "label": "DELTA_LENGTH_BYTE_ARRAY", "flag": "RLE"}
WAYS: dict[str, dict[str, Any]] = {
    "dictionary-v1-snappy": {"compression": "snappy", "row_group_size": 100},
    "dictionary-v2-gzip": {"compression": "gzip", "data_page_version": "2.0", "dictionary_pagesize_limit": 200, "write_batch_size": 50},
    "plain-v1-brotli": {"compression": "brotli", "use_dictionary": False, "use_deprecated_int96_timestamps": True},
    "plain-v2-none": {"compression": "none", "use_dictionary": False, "data_page_version": "2.0", "store_decimal_as_integer": True},
    "delta-v1-lz4": {"compression": "lz4", "use_dictionary": False, "column_encoding": deltas},
    "delta-v2-zstd": {"compression": "zstd", "use_dictionary": False, "column_encoding": deltas, "data_page_version": "2.0"},
    "split-v1-zstd": {
        "compression": "zstd",
        "use_dictionary": False,
        "column_encoding": splits,
        "data_page_size": 1,
        "write_batch_size": 80,
    },
    "split-v2-snappy": {"compression": "snappy", "use_dictionary": False, "column_encoding": splits, "data_page_version": "2.0"},
}
for way, options in WAYS.items():
    pq.write_table(table, f"pyarrow-{way}.parquet", write_statistics=False, **options)

# DuckDB keeps no zone and has no half floats; Polars has no fixed offsets and no UUIDs.
for version, codec in [("V1", "snappy"), ("V2", "zstd"), ("V2", "lz4_raw")]:
    source = duckdb.from_arrow(table.drop_columns(["zurich", "delhi", "half"]))
    source.query("t", f"COPY t TO 'duckdb-{version.lower()}-{codec}.parquet' (COMPRESSION {codec}, PARQUET_VERSION {version})")
for codec in ["zstd", "lz4", "gzip"]:
    polars.DataFrame(table.drop_columns(["delhi", "half", "id"])).write_parquet(f"polars-{codec}.parquet", compression=codec)
