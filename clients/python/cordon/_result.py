"""What a command leaves: its figures, and its tables as data frames."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

# Columns that stay text even if they look like numbers, or are empty.
LABELS = re.compile(
    "activity|area|baseline|best|calendar|figure|from|front|group|infector|key|location|municipality|name|note"
    "|other_group|parameter|person|place|policy|region|series|source|term|variant|words"
)
DATES = re.compile("as_of|date|forecast_date|target_end_date")
FORMULA_GUARD = re.compile(r"^'(?='*[-=+@\t\r])")


@dataclass(frozen=True)
class Result:
    """The outcome of a command.

    Attributes:
        figures: For `simulate`, each figure's `mean`, `se`, `low` and `high`. For the others, what they print with `--json`.
        folder: Where its files are, such as `report.html` and `calibrated.toml`.
    """

    figures: dict[str, Any] = field(repr=False)
    folder: Path

    @property
    def tables(self) -> list[str]:
        """The names that `table` takes."""
        return sorted(path.stem for path in self.folder.glob("*.csv"))

    def table(self, name: str) -> pd.DataFrame:
        """A table such as "daily", "front" or "shortlist". Labels are text, dates are dates, and only an empty cell is missing.

        Raises:
            KeyError: There is no such table. The message lists those that there are.
        """
        stem = name.removesuffix(".csv")
        if stem not in self.tables:
            raise KeyError(f"There is no table '{name}' in {self.folder}. Use one of: {', '.join(self.tables)}.")
        return _read(self.folder / f"{stem}.csv")


def _read(path: Path) -> pd.DataFrame:
    header = pd.read_csv(path, nrows=0).columns
    texts: dict[Hashable, type[str]] = {name: str for name in header if LABELS.fullmatch(name) or DATES.fullmatch(name)}
    frame = pd.read_csv(path, dtype=texts, keep_default_na=False, na_values=[""], float_precision="round_trip", low_memory=False)
    for name in header:
        content = pd.api.types.infer_dtype(frame[name])
        if DATES.fullmatch(name):
            frame[name] = pd.to_datetime(frame[name], format="%Y-%m-%d")
        elif content == "string":
            frame[name] = frame[name].map(_unguarded, na_action="ignore").astype(frame[name].dtype)
        elif content == "boolean" and frame[name].hasnans:
            frame[name] = frame[name].astype("boolean")
    return frame.rename(columns=_unguarded)


def _unguarded(text: str) -> str:
    return FORMULA_GUARD.sub("", text)
