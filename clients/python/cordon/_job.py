"""One call of a command that writes results: its folder, its options and its tables."""

import atexit
import multiprocessing
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from cordon import _process, _settings
from cordon._errors import InputError
from cordon._result import Result
from cordon._settings import StrPath

Tables = Mapping[str, "pd.DataFrame | pd.Series[Any] | StrPath"]

# What a study says about the form of its own file does not hold for a data frame's.
FRAME_FORM = {"separator": ",", "decimal": ".", "encoding": "utf-8", "header_row": 1}
NO_FIGURES = ("results", "report", "study", "seconds")


def perform(
    command: list[str],
    options: Mapping[str, object],
    *,
    set: Mapping[str, object] | None = None,
    population: Tables | None = None,
    observed: Tables | None = None,
    out: StrPath | None = None,
    data: StrPath | None = None,
    seed: int | None = None,
    threads: int | None = None,
    quiet: bool = False,
) -> Result:
    """Runs a command with its own options, and those that all share."""
    folder = _fresh_folder() if out is None else _settings.absolute(out)
    shared = {"out": folder, "data": None if data is None else _settings.absolute(data), "seed": seed, "threads": threads}
    start = [*command, *flags({**options, **shared})]
    settings = _settings.by_key(set)
    tables = _by_key("population", population, "population") | _by_key("calibration.observed", observed, "observed")
    printed = _call_with_tables(start, tables, settings, folder, quiet=quiet)
    figures = printed["figures"] if command[0] == "simulate" else {key: printed[key] for key in printed if key not in NO_FIGURES}
    return Result(figures, folder)


def flags(options: Mapping[str, object]) -> list[str]:
    """The options that are given, as arguments."""
    arguments = []
    for name, value in options.items():
        if value is True:
            arguments.append(f"--{name}")
        elif value is not None and value is not False:
            arguments += [f"--{name}", str(value) if isinstance(value, str | Path) else _settings.scalar(value, name)]
    return arguments


def _call_with_tables(
    start: list[str], tables: dict[str, dict[str, object]], settings: dict[str, object], folder: Path, *, quiet: bool
) -> dict[str, Any]:
    """Each table takes the place of a file, and the settings beside that file stay.

    Only Cordon reads the study. Where that has a bare path in place of settings, Cordon says so before any work, and the path is replaced.
    """
    bare: list[str] = []
    while True:
        files: dict[str, object] = {key: {} for key in bare}
        files |= {f"{key}.{name}": value for key, table in tables.items() for name, value in table.items()}
        try:
            return _process.call([*start, *_settings.arguments(files, folder), *_settings.arguments(settings, folder)], quiet=quiet)
        except InputError as error:
            refused = [key for key in tables if key not in bare and f": {key} is one value, not a table" in str(error)]
            if not refused:
                raise
            bare += refused


def _by_key(section: str, tables: Tables | None, argument: str) -> dict[str, dict[str, object]]:
    if not isinstance(tables, Mapping | None):
        example = "persons" if argument == "population" else "cases"
        raise TypeError(f'{argument} should be a dict of tables by name, as {{"{example}": frame}}.')
    return {f"{section}.{name}": _table_settings(table) for name, table in (tables or {}).items()}


def _table_settings(table: "pd.DataFrame | pd.Series[Any] | StrPath") -> dict[str, object]:
    if isinstance(table, pd.Series):
        table = table.to_frame("count")
    return {"file": table, **FRAME_FORM} if isinstance(table, pd.DataFrame) else {"file": _settings.absolute(table)}


def _fresh_folder() -> Path:
    folder = tempfile.mkdtemp(prefix="cordon-")
    # A worker's results are read by its parent, after the worker has ended.
    if multiprocessing.parent_process() is None:
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)
