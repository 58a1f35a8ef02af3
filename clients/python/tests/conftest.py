"""The tests run the program that the variable CORDON names, or the one on the path."""

import sys
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture
def root() -> Path:
    return ROOT


@pytest.fixture
def study() -> Path:
    return ROOT / "clients/studies/town.toml"


@pytest.fixture
def town() -> dict[str, pd.DataFrame]:
    return {name: pd.read_csv(ROOT / f"tests/cases/town/{name}.csv") for name in ("persons", "visits")}


@pytest.fixture
def stand_in(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Callable[[str], None]:
    """Puts a Python script in the program's place, for what the real one does not do at will."""

    def install(code: str) -> None:
        script = tmp_path / "stand-in"
        script.write_text(f"#!{sys.executable}\nimport os, signal, sys, time\n{code}\n")
        script.chmod(0o755)
        monkeypatch.setenv("CORDON", str(script))

    return install
