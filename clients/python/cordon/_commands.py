"""The commands, one function each."""

import datetime as dt
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Literal, TypedDict, Unpack

import pandas as pd

from cordon import _frames, _job, _process, _settings
from cordon._job import Tables
from cordon._result import Result
from cordon._settings import StrPath


class RunOptions(TypedDict, total=False):
    """The keywords of every function that returns a result."""

    set: Mapping[str, object] | None
    out: StrPath | None
    seed: int | None
    threads: int | None
    quiet: bool


class StudyOptions(RunOptions, total=False):
    """The keywords of every function that takes a study."""

    population: Tables | None
    observed: Tables | None
    data: StrPath | None


def simulate(
    study: StrPath,
    *,
    policy: str | None = None,
    model: Literal["agents", "compartments"] | None = None,
    **options: Unpack[StudyOptions],
) -> Result:
    """Simulates one policy.

    Args:
        study: The study file.
        policy: One of the study's policies; by default "none".
        model: By default the study's first.

    Keyword Args:
        set: Overrides of the study, as {"disease.r0": 2.5}. A data frame may stand for any file.
        population: Tables in place of the study's, as {"persons": frame, "visits": frame}.
        observed: Counts in place of the study's, as {"cases": frame}. The series keeps its other settings.
        out: The results folder. By default a new one, which is deleted when Python ends.
        data: Where the study's `data:` paths point.
        seed: Takes the place of the study's seed.
        threads: By default all cores. Results do not depend on it.
        quiet: Hides the progress, but not the warnings.

    Raises:
        InputError: Cordon refused an input.
        CordonError: Cordon was not found, or failed.
    """
    return _job.perform(_on("simulate", study), {"policy": policy, "model": model}, **options)


def optimize(study: StrPath, *, restart: bool = False, **options: Unpack[StudyOptions]) -> Result:
    """Searches for the best policies: the tables "front" and "shortlist". Takes the keywords of `simulate`.

    With the same `out`, an interrupted search resumes, unless `restart` is set.
    """
    return _job.perform(_on("optimize", study), {"restart": bool(restart)}, **options)


def calibrate(study: StrPath, **options: Unpack[StudyOptions]) -> Result:
    """Fits the study to counts. Takes the keywords of `simulate`. The fitted study is `result.folder / "calibrated.toml"`."""
    return _job.perform(_on("calibrate", study), {}, **options)


def forecast(
    study: StrPath,
    *,
    as_of: dt.date | str | None = None,
    weeks: int | None = None,
    policy: str | None = None,
    location: str | None = None,
    **options: Unpack[StudyOptions],
) -> Result:
    """Forecasts the next weeks: the table "forecast". Takes the keywords of `simulate`.

    Args:
        study: The study file.
        as_of: No row that ends later is seen; by default all are.
        weeks: How many weeks ahead; by default 4.
        policy: One of the study's policies for those weeks; by default all goes on as now.
        location: The place as a forecast hub names it.
    """
    return _job.perform(_on("forecast", study), {"as-of": as_of, "weeks": weeks, "policy": policy, "location": location}, **options)


def run(study: StrPath, *, restart: bool = False, **options: Unpack[StudyOptions]) -> Result:
    """Runs every stage that the study describes, and writes `result.folder / "report.html"`. Takes the keywords of `optimize`."""
    return _job.perform(_on("run", study), {"restart": bool(restart)}, **options)


def demo(**options: Unpack[RunOptions]) -> Result:
    """Does `run` on a built-in, invented region, whose study is then `result.folder / "demo.toml"`.

    Takes `set`, `out`, `seed`, `threads` and `quiet`, as `simulate` does.
    """
    return _job.perform(["demo"], {}, **options)


def init(
    folder: StrPath,
    *,
    population: StrPath | Iterable[StrPath] | Mapping[str, pd.DataFrame | StrPath] | None = None,
    disease: str | None = None,
    set: Mapping[str, object] | None = None,
    quiet: bool = False,
) -> Path:
    """Writes a study that runs as it is, and returns its path.

    Args:
        folder: Where to write study.toml. One that is there already is an error.
        population: Folders or files of schedules, or {"persons": frame, "visits": frame}; by default a built-in town.
        disease: A preset; by default "covid-2020".
        set: How to read the population, as {"population.sample_rate": 0.1}.
        quiet: Hides the progress, but not the warnings.
    """
    place = _settings.absolute(folder)
    arguments = ["init", str(place), *_job.flags({"disease": disease}), *_settings.arguments(_settings.by_key(set), place)]
    for path in _population_paths(population, place):
        arguments += ["--population", str(path)]
    _process.call(arguments, quiet=quiet)
    return place / "study.toml"


def _on(command: str, study: StrPath) -> list[str]:
    return [command, str(_settings.absolute(study))]


def _population_paths(population: object, folder: Path) -> list[Path]:
    match population:
        case None:
            return []
        case str() | os.PathLike():
            return [_settings.absolute(population)]
        case Mapping():
            return [
                _frames.store(table, role, folder) if isinstance(table, pd.DataFrame) else _settings.absolute(table)
                for role, table in population.items()
            ]
        case Iterable() if not isinstance(population, pd.DataFrame):
            return [_settings.absolute(path) for path in population]
    raise TypeError('population should be a path, a list of paths, or a dict such as {"persons": frame, "visits": frame}.')
