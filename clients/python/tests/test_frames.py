from datetime import time

import numpy as np
import pandas as pd
import pytest

import cordon
from cordon import _frames

IDS = ["007", "7", "NA", "=1+1", "'-x", 'é, "b"', "1e3", "true"]


def test_a_population_of_any_column_types_gives_the_figures_of_its_files(study, town):
    persons = town["persons"].astype({"household": "category", "age": float, "employed": bool}).set_index("person")
    persons["income"] = pd.array([None, *range(len(persons) - 1)], dtype="Int64")
    visits = town["visits"].astype({"activity": "category"}).set_index(["person", "place"])
    visits["start"] = visits.start.map(time.fromisoformat)
    visits["end"] = pd.to_timedelta(visits.end + ":00")
    from_frames = cordon.simulate(study, model="agents", population={"persons": persons, "visits": visits})
    assert from_frames.figures == cordon.simulate(study, model="agents").figures


def test_a_data_frame_stands_for_any_file_of_the_settings(study, town):
    aged = cordon.simulate(study, set={"population.persons": town["persons"].assign(age=town["persons"].age + 30)})
    assert aged.figures["deaths"]["mean"] > 1.5 * cordon.simulate(study).figures["deaths"]["mean"]


def test_awkward_ids_come_back_as_they_went(study, town):
    renamed = {name: table.replace({"person": {f"p{i}": id for i, id in enumerate(IDS)}}) for name, table in town.items()}
    everyone = {"disease.initial_infected": 2000, "analysis.timelines": IDS}
    timelines = cordon.simulate(study, model="agents", population=renamed, set=everyone).table("timelines")
    assert set(timelines.person) == set(IDS)


@pytest.mark.parametrize("name", ["007", "NA", "-10 %", "--json"])
def test_a_label_stays_text_and_a_date_is_a_date(study, name):
    daily = cordon.simulate(study, policy=name, set={"policies.1.name": name}).table("daily")
    assert set(daily.policy) == {name}
    assert list(daily.date - pd.Timestamp("2020-03-02")) == list(pd.to_timedelta(daily.day, unit="D"))


def test_cells_have_one_meaning(tmp_path):
    frame = pd.DataFrame(
        {
            "id": [12.0, np.nan],
            "x": [1.234, 222.0],
            "kind": pd.Categorical([None, "a\rb"]),
            "seen": pd.to_datetime(["2020-03-01 23:30", None]).tz_localize("America/New_York"),
            "end": pd.to_timedelta(["26:15:00", None]),
            "flag": pd.array([None, True], dtype="boolean"),
        },
        index=pd.period_range("2020-03-02", periods=2, freq="W"),
    )
    assert _frames.store(frame, "calibration.observed.cases.file", tmp_path).read_bytes() == (
        b'date,id,x,kind,seen,end,flag\r\n2020-03-02,12,1.234,,2020-03-01 23:30:00,26:15:00,\r\n2020-03-09,,222.0,"a\rb",,,true\r\n'
    )


def test_empty_cells_keep_the_type_of_their_column(tmp_path):
    (tmp_path / "plans.csv").write_text("name,date,kept,deaths,note,'-x\na,,true,,,1\n,,,Infinity,,2\n")
    plans = cordon.Result({}, tmp_path).table("plans.csv")
    assert list(plans.columns) == ["name", "date", "kept", "deaths", "note", "-x"]
    assert [plans[name].dtype.kind for name in plans] == ["O", "M", "b", "f", "O", "i"]
    assert plans.isna().sum().tolist() == [1, 2, 1, 1, 2, 0]


def test_an_unknown_table_lists_the_known_ones(study):
    with pytest.raises(KeyError, match=r"no table 'front'.*daily, daily_by_group, figures"):
        cordon.simulate(study).table("front")
