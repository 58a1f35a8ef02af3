"""Writes Python's values as the TOML of `--set`."""

import datetime as dt
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cordon import _frames

StrPath = str | os.PathLike[str]


def absolute(path: StrPath) -> Path:
    """A path that keeps its meaning in any working directory, and that never looks like an option."""
    if not os.fspath(path).strip():
        raise ValueError("The path is empty.")
    return Path(path).expanduser().absolute()


def arguments(settings: Mapping[str, object], folder: Path) -> Iterator[str]:
    """A `--set` for each setting. Data frames become files in the folder."""
    for key, value in settings.items():
        yield "--set"
        yield f"{key}={toml(value, key, folder)}"


def by_key(settings: Mapping[str, object] | None) -> dict[str, object]:
    """Opens each section into its keys, so that {"disease": {"r0": 2}} keeps the rest of [disease]."""
    if not isinstance(settings, Mapping | None):
        raise TypeError('set should be a dict, as {"disease.r0": 2.5}.')
    opened: dict[str, object] = {}
    for key, value in (settings or {}).items():
        if "." not in key and isinstance(value, Mapping) and value:
            opened |= {f"{key}.{name}": entry for name, entry in value.items()}
        else:
            opened[key] = value
    return opened


def toml(value: Any, key: str, folder: Path) -> str:
    """The value as TOML. The key names it in errors, and names a data frame's file."""
    match value:
        case pd.DataFrame():
            return _quoted(str(_frames.store(value, key, folder)))
        case np.ndarray() if value.ndim == 0:
            return toml(value[()], key, folder)
        case os.PathLike():
            return _quoted(str(absolute(value)))
        case str():
            return _quoted(value)
        case Mapping() | pd.Series() if not _is_unlabelled(value):
            entries = (f"{_quoted(str(name))} = {toml(entry, f'{key}.{name}', folder)}" for name, entry in value.items())
            return f"{{{', '.join(entries)}}}"
        case Iterable() if not isinstance(value, bytes):
            return f"[{', '.join(toml(item, key, folder) for item in value)}]"
    return scalar(value, key)


def scalar(value: Any, key: str) -> str:
    """A boolean, number or date, as both TOML and the options take it."""
    if pd.isna(value):
        raise ValueError(f"{key} has a missing value ({value}). Give a value, or leave it out.")
    match value:
        case bool() | np.bool_():
            return "true" if value else "false"
        case numbers.Integral() if not isinstance(value, np.timedelta64):
            return str(int(value))
        case float() | np.floating() | Decimal():
            # Through its own text, a float32's 0.1 stays 0.1.
            return repr(float(str(value)))
        case dt.date() | np.datetime64():
            return _frames.instant(pd.Timestamp(value))
    raise TypeError(f"{key} is a {type(value).__name__}, which a study cannot hold. Give a number, text, date, list, dict or data frame.")


def _is_unlabelled(value: object) -> bool:
    return isinstance(value, pd.Series) and isinstance(value.index, pd.RangeIndex)


def _quoted(text: str) -> str:
    escaped = (f"\\u{ord(letter):04X}" if letter < " " or letter == "\x7f" else letter for letter in text.replace("\\", "\\\\"))
    return '"' + "".join(escaped).replace('"', '\\"') + '"'
