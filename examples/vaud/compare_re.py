#!/usr/bin/env python3
"""Sets the R of the preset covid-2020, at each month's real mobility, beside ETH Zürich's Re. Needs only Python's standard library.

    compare_re.py CORDON DATA_FOLDER RESULTS_FOLDER [PICTURE.svg]

CORDON is the program to run. Prints the tables of docs/validation.md. Nothing is fitted here.
"""

import json
import subprocess
import sys
from calendar import month_name, monthrange
from collections import defaultdict
from datetime import date
from pathlib import Path
from statistics import correlation, mean

from compare_contacts import rows
from validate import FITTED, OBSERVED, PREDICTED, draw, panel

Cell = tuple[str, int]  # a canton and a month of 2020

CANTONS = ["AG", "BE", "FR", "GE", "LU", "NE", "SG", "TI", "VS", "ZH"]  # none was looked at when the preset was set
ON_AGENTS = ["FR", "NE"]
MONTHS = range(3, 13)
SCORED = range(5, 13)  # the preset's R0 comes from March, and its mixing was set on April's mobility
# As in spring-2020.toml.
PLACES = {
    "work": "workplaces",
    "leisure": "retail_and_recreation",
    "services": "retail_and_recreation",
    "shop": "grocery_and_pharmacy",
    "transit": "transit_stations",
}
# The federal closure, and a guess at the summer holidays, which differ by canton.
SCHOOLS_CLOSED = [(date(2020, 3, 16), date(2020, 5, 10)), (date(2020, 7, 6), date(2020, 8, 16))]

STUDY = """format = 2
seed = 1
days = 20
aftermath_days = 0
population = {{ recipe = {recipe}, ages.where.canton = "{canton}" }}
groups.age = [0, 18, 35, 65]
disease = {{ preset = "covid-2020", initial_infected = 200 }}
agents.runs = 2
"""
POLICY = """
[[policies]]
name = "{month}"
phases = [{{ first_day = 0, last_day = 19, attendance = {{ {attendance} }} }}]
"""


def in_school(month: int) -> float:
    """The share of the month's weekdays on which schools are open."""
    days = (date(2020, month, day + 1) for day in range(monthrange(2020, month)[1]))
    return mean(not any(first <= day <= last for first, last in SCHOOLS_CLOSED) for day in days if day.weekday() < 5)


def attendances(data: Path) -> dict[Cell, dict[str, float]]:
    """Means over the days that have a value. Above the baseline counts as 1."""
    daily: dict[Cell, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in rows(data / "mobility/2020_CH_Region_Mobility_Report.csv"):
        day = date.fromisoformat(row["date"])
        for activity, place in PLACES.items():
            if day.year == 2020 and (change := row[f"{place}_percent_change_from_baseline"]):
                daily[row["iso_3166_2_code"].removeprefix("CH-"), day.month][activity].append(min(1, 1 + float(change) / 100))
    return {
        cell: {"education": in_school(cell[1]), **{activity: mean(days[activity]) for activity in PLACES}}
        for cell, days in daily.items()
        if cell[0] in CANTONS
    }


def estimates(data: Path) -> dict[Cell, float]:
    daily: dict[Cell, list[float]] = defaultdict(list)
    for row in rows(data / "validation/COVID19Re_geoRegion.csv.gz"):
        day = date.fromisoformat(row["date"])
        if day.year == 2020 and row["median_R_mean"] != "NA":
            daily[row["geoRegion"], day.month].append(float(row["median_R_mean"]))
    return {cell: mean(values) for cell, values in daily.items()}


def simulate(cordon: str, data: Path, results: Path, attendance: dict[Cell, dict[str, float]]) -> dict[str, dict[Cell, float]]:
    """By model, R if the month's attendance held for good."""
    recipe = json.dumps(str(Path(__file__).resolve().with_name("population.toml")), ensure_ascii=False)
    found: dict[str, dict[Cell, float]] = defaultdict(dict)
    for canton in CANTONS:
        folder = results / canton
        folder.mkdir(parents=True, exist_ok=True)
        text = STUDY.format(recipe=recipe, canton=canton)
        for month in MONTHS:
            text += POLICY.format(
                month=month, attendance=", ".join(f"{key} = {value:.4f}" for key, value in attendance[canton, month].items())
            )
        (folder / "study.toml").write_text(text, encoding="utf-8")
        models = [] if canton in ON_AGENTS else ["--model", "compartments"]
        subprocess.run(
            [cordon, "compare", folder / "study.toml", "--data", data, "--out", folder, *models], check=True, stdout=subprocess.DEVNULL
        )
        for row in rows(folder / "measures.csv"):
            found[row["model"]][canton, int(row["policy"])] = float(row["r"])
    return found


def line(*cells: str) -> None:
    print("|", " | ".join(cells), "|")


def head(*cells: str) -> None:
    print()
    line(*cells)
    print("|---" * len(cells) + "|")


def errors(own: dict[Cell, float], eth: dict[Cell, float], cells: list[Cell]) -> list[str]:
    ours, theirs = [own[cell] for cell in cells], [eth[cell] for cell in cells]
    pairs = list(zip(ours, theirs, strict=True))
    return [
        f"{mean(a - b for a, b in pairs):+.2f}",
        f"{mean(abs(a - b) for a, b in pairs):.2f}",
        f"{sum((a > 1) == (b > 1) for a, b in pairs)} of {len(pairs)}",
        f"{correlation(ours, theirs):.2f}" if len(set(ours)) > 1 else "",
    ]


def report(groups: dict[Cell, float], agents: dict[Cell, float], eth: dict[Cell, float]) -> None:
    scores = ["Mean error", "Mean absolute error", "Same side of 1", "Correlation"]
    head("Month", "R", "Lowest and highest", "ETH", *scores)
    for month in MONTHS:
        cells = [(canton, month) for canton in CANTONS]
        values = [groups[cell] for cell in cells]
        line(
            month_name[month],
            f"{mean(values):.2f}",
            f"{min(values):.2f} to {max(values):.2f}",
            f"{mean(eth[cell] for cell in cells):.2f}",
            *errors(groups, eth, cells),
        )

    scored = [(canton, month) for canton in CANTONS for month in SCORED]
    both = [cell for cell in scored if cell in agents]
    head("May to December", *scores)
    line("groups", *errors(groups, eth, scored))
    line("the guess that R is 1", *errors(dict.fromkeys(scored, 1.0), eth, scored)[:2], "", "")
    line(f"groups, {' and '.join(ON_AGENTS)}", *errors(groups, eth, both))
    line(f"agents, {' and '.join(ON_AGENTS)}", *errors(agents, eth, both))

    head("R", *(month_name[month][:3] for month in MONTHS))
    for own, cantons, model in ((groups, CANTONS, ""), (agents, ON_AGENTS, ", agents")):
        for canton in cantons:
            line(canton + model, *(f"{own[canton, month]:.2f}" for month in MONTHS))
    too_high, growing = sum(groups[cell] > eth[cell] for cell in scored), sum(eth[cell] > 1 for cell in scored)
    print(f"\nToo high in {too_high} of {len(scored)}; ETH is above 1 in {growing}.")
    for canton, month in sorted(scored, key=lambda cell: -abs(groups[cell] - eth[cell]))[:3]:
        print(f"{canton}, {month_name[month]}: {groups[canton, month]:.2f} against {eth[canton, month]:.2f}")


def picture(path: Path, groups: dict[Cell, float], eth: dict[Cell, float]) -> None:
    def points(values: dict[Cell, float], canton: str, months: range) -> list[tuple[date, float]]:
        return [(date(2020, month, 1), values[canton, month]) for month in months]

    def one(canton: str) -> list[str]:
        lines = [(FITTED, "none", points(groups, canton, range(3, 5))), (PREDICTED, "none", points(groups, canton, range(4, 13)))]
        return [part.replace(">1 ", ">") for part in panel(canton, points(eth, canton, MONTHS), lines)]  # "1 May" becomes "May"

    draw(
        path,
        [one(canton) for canton in CANTONS],
        [(OBSERVED, "● ETH's Re, a month's mean"), (FITTED, "— R in the months behind the preset"), (PREDICTED, "— R, predicted")],
    )


def main(cordon: str, data: Path, results: Path, svg: Path | None = None) -> None:
    own, eth = simulate(cordon, data, results, attendances(data)), estimates(data)
    report(own["compartments"], own["agents"], eth)
    if svg:
        picture(svg, own["compartments"], eth)


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    main(sys.argv[1], *map(Path, sys.argv[2:]))
