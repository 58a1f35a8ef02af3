import json
import subprocess
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cordon
from cordon import _program


def test_figures_are_those_of_the_command_line(study, tmp_path):
    options = ["--policy", "closure", "--model", "agents", "--seed", "7", "--set", "days=35", "--out", tmp_path, "--json"]
    printed = subprocess.run([_program.find(), "simulate", study, *options], capture_output=True, check=True).stdout
    result = cordon.simulate(study, policy="closure", model="agents", seed=np.int64(7), threads=1, set={"days": 35})
    assert result.figures == json.loads(printed)["figures"]
    assert result.table("figures").set_index("figure")["mean"].to_dict() == {name: own["mean"] for name, own in result.figures.items()}


def test_a_later_call_leaves_an_earlier_result_alone(study):
    first, second = (cordon.simulate(study, set={"days": days}) for days in (31, 38))
    assert second.table("daily").day.max() - first.table("daily").day.max() == 7
    assert not (study.parent / "results").exists()


def test_a_search_resumes_in_its_folder_unless_it_restarts(study, tmp_path):
    first = cordon.optimize(study, out=tmp_path)
    assert len(first.table("front")) == first.figures["policies"] > 1
    assert cordon.optimize(study, out=tmp_path).figures["resumed"] > 0
    assert cordon.optimize(study, out=tmp_path, restart=True).figures["resumed"] == 0


def test_run_simulates_searches_and_reports(study):
    result = cordon.run(study)
    assert {own["policy"] for own in result.figures["simulations"]} == {"none", "closure"}
    assert {"daily", "front"} <= set(result.tables)
    assert (result.folder / "report.html").stat().st_size > 0


def test_a_fit_to_a_data_frame_finds_the_transmission_behind_it(study):
    daily = cordon.simulate(study, set={"compartments.transmission": 0.11}).table("daily")
    cases = daily[daily.series == "infections"].set_index("date")["mean"].round().head(40)
    free = {"calibration": {"free.compartments.transmission": (0.01, 0.5), "starts": 1, "errors": "linear"}}
    fit = cordon.calibrate(study, observed={"cases": cases}, set=free)
    assert fit.figures["parameters"]["compartments.transmission"]["estimate"] == pytest.approx(0.11, rel=0.02)
    refitted = cordon.simulate(fit.folder / "calibrated.toml")
    assert refitted.figures["infections"]["mean"] == pytest.approx(cases.sum(), rel=0.03)


@pytest.mark.filterwarnings("ignore::cordon.CordonWarning")
def test_a_forecast_keeps_the_settings_of_a_series_whose_table_is_replaced(study):
    counts = pd.DataFrame({"cases": 1000 * 1.05 ** np.arange(14) // 1}, index=pd.date_range("2021-01-04", periods=14, freq="7D"))
    counts.iloc[3, 0] = np.nan
    result = cordon.forecast(study.with_name("counts.toml"), observed={"cases": counts}, as_of=date(2021, 3, 28), weeks=2, location="007")
    medians = result.table("forecast").query("quantile == 0.5 and series == 'cases'")
    assert list(medians.date) == [pd.Timestamp("2021-03-29"), pd.Timestamp("2021-04-05")]
    assert list(medians.value) == pytest.approx(list(counts.cases[-2:]), rel=0.2)
    assert set(result.table("hub_submission").location) == {"007"}


@pytest.mark.parametrize("name", ['-r é\'s "x"; $HOME', "@a b"])
def test_odd_paths_work_and_outlast_a_change_of_folder(name, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = cordon.init(name, population=root / "tests/cases/town")
    result = cordon.simulate(Path(name, "study.toml"), out=f"{name} out", set={"aftermath_days": 0, "agents": False})
    monkeypatch.chdir(root)
    assert study == tmp_path / name / "study.toml"
    assert result.folder == tmp_path / f"{name} out"
    assert len(result.table("daily")) > 0


def test_data_paths_point_to_the_data_folder(study, root):
    moved = cordon.simulate(study, data=root / "tests/cases", set={"population.persons": "data:town/persons.csv"})
    assert moved.figures == cordon.simulate(study).figures


def test_init_takes_data_frames_and_a_disease(town, tmp_path):
    study = cordon.init(tmp_path, population=town, disease="measles", set={"population.sample_rate": 0.5})
    assert 'preset = "measles"' in study.read_text(encoding="utf-8")
    assert "sample_rate = 0.5" in study.read_text(encoding="utf-8")
    with pytest.raises(cordon.InputError, match="there is a study here already"):
        cordon.init(tmp_path)


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"set": ["days=3"]}, TypeError, "set should be a dict"),
        ({"observed": pd.DataFrame()}, TypeError, "observed should be a dict"),
        ({"out": ""}, ValueError, "path is empty"),
        ({"polcy": "none"}, TypeError, "polcy"),
    ],
)
def test_a_wrong_argument_is_named(study, keywords, error, words):
    with pytest.raises(error, match=words):
        cordon.simulate(study, **keywords)
