"""Writes a data frame as a table that Cordon reads in one way only."""

import csv
import datetime as dt
import hashlib
import io
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

# Cordon takes one apostrophe off such text, as the guard that its own tables have against formulas.
GUARDED = re.compile(r"'+[-=+@\t\r]")


def store(frame: pd.DataFrame, key: str, folder: Path) -> Path:
    """Its place depends on its content: a search resumes on equal data, and other data never take its place."""
    content = _csv(frame).encode()
    name = re.sub(r"[^a-zA-Z0-9_-]", "_", key.removesuffix(".file").rpartition(".")[2])
    path = folder / "inputs" / hashlib.sha256(content).hexdigest()[:12] / f"{name}.csv"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def instant(value: pd.Timestamp) -> str:
    """The date, with any time as the clock there showed it."""
    return value.strftime("%Y-%m-%d" if value.time() == dt.time() else "%Y-%m-%d %H:%M:%S")


def _csv(frame: pd.DataFrame) -> str:
    columns = [*_index_columns(frame), *frame.items()]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_cell(name) for name, _ in columns)
    writer.writerows(zip(*(_cells(values) for _, values in columns), strict=True))
    return text.getvalue()


def _index_columns(frame: pd.DataFrame) -> list[tuple[object, Any]]:
    """An index counts if it has a name or holds dates; any other only numbers the rows."""
    levels = [frame.index.get_level_values(level) for level in range(frame.index.nlevels)]
    named = [(level.name or ("date" if _holds_dates(level) else None), level) for level in levels]
    return [(name, level) for name, level in named if name is not None and name not in frame.columns]


def _holds_dates(values: Any) -> bool:
    return pd.api.types.infer_dtype(values) in ("date", "datetime", "datetime64", "period")


def _cells(values: Any) -> list[str]:
    codes, distinct = pd.factorize(values)
    # A missing value turns pandas' whole numbers, ids among them, into floats.
    are_whole = all(isinstance(value, float | np.floating) and value.is_integer() for value in distinct)
    texts = [str(int(value)) if are_whole else _cell(value) for value in distinct]
    texts.append("")  # Missing values have the code -1.
    return [texts[code] for code in codes.tolist()]


def _cell(value: object) -> str:
    match value:
        case str():
            return f"'{value}" if GUARDED.match(value) else value
        case bool() | np.bool_():
            return "true" if value else "false"
        case pd.Period():
            return instant(value.start_time)
        case dt.date() | np.datetime64():
            return instant(pd.Timestamp(value))
        case dt.timedelta():
            minutes, seconds = divmod(abs(round(value.total_seconds())), 60)
            return f"{'-' if value.days < 0 else ''}{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value)
