import json
import tomllib
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cordon
from cordon import _settings

AWKWARD = "a \"b\" \\n \\ é 東京 🦠 'c' # = [d]\n\t\x7f"


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (True, True),
        (np.False_, False),
        (100_000, 100_000),
        (np.uint8(7), 7),
        (2.0, 2.0),
        (1e-20, 1e-20),
        (0.1 + 0.2, 0.1 + 0.2),
        (np.float32(0.1), 0.1),
        (np.float64(1e22), 1e22),
        (Decimal("0.25"), 0.25),
        (-np.inf, -np.inf),
        (np.array(3), 3),
        ("007", "007"),
        ("true", "true"),
        (AWKWARD, AWKWARD),
        (Path("a b"), str(Path.cwd() / "a b")),
        (date(2020, 3, 1), date(2020, 3, 1)),
        (datetime(2020, 3, 1), date(2020, 3, 1)),
        (pd.Timestamp("2020-03-01", tz="Asia/Tokyo"), date(2020, 3, 1)),
        (np.datetime64("2020-03-01"), date(2020, 3, 1)),
        ([], []),
        (("work",), ["work"]),
        (range(2), [0, 1]),
        (np.array([[1, 2], [3, 4]]), [[1, 2], [3, 4]]),
        (pd.Series([18, 65]), [18, 65]),
        (pd.Series({"0-17": 0.5}), {"0-17": 0.5}),
        ({0: 0.1, "65+": {'a."b"': [{}]}}, {"0": 0.1, "65+": {'a."b"': [{}]}}),
    ],
)
def test_a_value_reads_back_as_toml(value, expected, tmp_path):
    read = tomllib.loads(f"key = {_settings.toml(value, 'key', tmp_path)}")["key"]
    assert repr(read) == repr(expected)


@pytest.mark.parametrize("value", [None, np.nan, pd.NA, pd.NaT, [1, None], b"a", object()])
def test_a_value_that_toml_lacks_is_refused_by_its_key(value, tmp_path):
    with pytest.raises((TypeError, ValueError), match=r"disease\.r0"):
        _settings.toml(value, "disease.r0", tmp_path)


def test_values_reach_the_study_and_a_section_keeps_its_other_keys(study):
    settings = {
        "title": AWKWARD,
        "days": np.int32(33),
        "start_date": pd.Timestamp("2021-05-03"),
        "groups.age": np.array([0, 50]),
        "compartments.displaced_at_home": np.False_,
        "disease": {"fatality": {0: 1e-7, 50: np.float32(0.1)}},
    }
    result = cordon.simulate(study, set=settings)
    seen = json.loads((result.folder / "manifest.json").read_text(encoding="utf-8"))["study"]
    assert (seen["title"], seen["days"], seen["start_date"], seen["groups"]["age"]) == (AWKWARD, 33, "2021-05-03", [0, 50])
    assert seen["compartments"]["displaced_at_home"] is False
    assert seen["disease"]["fatality"] == {"0": 1e-7, "50": 0.1}
    assert seen["disease"]["initial_infected"] == 20
