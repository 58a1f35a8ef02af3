#!/usr/bin/env python3
"""Draws the pictures of docs/validation.md, and prints its checks on what no fit saw. Needs only Python's standard library.

    validate.py RESULTS_FOLDER VALIDATION_FOLDER PICTURES_FOLDER

RESULTS_FOLDER holds a folder for each study, as the commands of that page leave them.
"""

import collections
import math
import statistics
import sys
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

from compare_contacts import Row, rows

Points = Sequence[tuple[date, float]]
Line = tuple[str, str, Points]
Bar = tuple[date, float, float, str]
Weeks = dict[date, list[Row]]

WIDTH, HEIGHT, LEFT, TOP, BOTTOM = 290, 190, 46, 24, 24
OBSERVED, FITTED, PREDICTED, NAIVE = "#222", "#0072b2", "#d55e00", "#888"
COLOURS = {"fitted": FITTED, "predicted": PREDICTED, "forced": NAIVE}


def panel(title: str, dots: Points, lines: Sequence[Line], band: Sequence[Bar] = ()) -> Iterator[str]:
    """Dots are (date, value), lines (colour, dash, points), and the band (date, low, high, colour)."""
    points = [*dots, *(point for _, _, line in lines for point in line), *((day, high) for day, _, high, _ in band)]
    first, last, highest = min(day for day, _ in points), max(day for day, _ in points), max(value for _, value in points)
    step: float = next(size for factor in (1, 2, 5, 10) if (size := factor * 10 ** math.floor(math.log10(highest / 4))) * 4 >= highest)
    ticks = math.ceil(highest / step)

    def x(day: date) -> float:
        return round(LEFT + 6 + (day - first).days / (last - first).days * (WIDTH - LEFT - 20), 1)

    def y(value: float) -> float:
        return round(HEIGHT - BOTTOM - value / (ticks * step) * (HEIGHT - TOP - BOTTOM), 1)

    yield f'<text x="{LEFT}" y="14" font-weight="bold">{title}</text>'
    for value in (tick * step for tick in range(ticks + 1)):
        yield f'<path d="M{LEFT} {y(value)}H{WIDTH - 8}" stroke="#e4e4e4"/>'
        yield f'<text x="{LEFT - 4}" y="{y(value) + 4}" text-anchor="end">{value:,g}</text>'
    for day in (first + timedelta(days) for days in range((last - first).days + 1)):
        if day.day == 1:
            yield f'<text x="{x(day)}" y="{HEIGHT - 9}" text-anchor="middle">1 {day:%b}</text>'
    for day, low, high, colour in band:
        yield f'<path d="M{x(day)} {y(low)}V{y(high)}" stroke="{colour}" stroke-width="9" opacity=".22"/>'
    for colour, dash, line in lines:
        path = " ".join(f"{x(day)},{y(value)}" for day, value in line)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{dash}"/>'
    for day, value in dots:
        yield f'<circle cx="{x(day)}" cy="{y(value)}" r="2.5" fill="{OBSERVED}"/>'


def draw(path: Path, panels: Sequence[Iterable[str]], legend: list[tuple[str, str]], columns: int = 3) -> None:
    width, height = columns * WIDTH, math.ceil(len(panels) / columns) * HEIGHT + 22
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="11">',
        '<rect width="100%" height="100%" fill="#fff"/>',
    ]
    for i, one in enumerate(panels):
        parts += [f'<g transform="translate({i % columns * WIDTH} {i // columns * HEIGHT})">', *one, "</g>"]
    keys = "".join(f'<tspan dx="14" fill="{colour}">{text}</tspan>' for colour, text in legend)
    path.write_text("\n".join([*parts, f'<text x="{LEFT - 14}" y="{height - 7}">{keys}</text>', "</svg>\n"]), encoding="utf-8")


def weeks(fit: list[Row], region: str, series: str, group: str | None = None) -> Weeks:
    """Each week's rows, by its Thursday."""
    found = collections.defaultdict(list)
    for row in fit:
        if (row["region"], row["series"]) == (region, series) and group in (None, row["group"]):
            found[date.fromisoformat(row["date"]) + timedelta(3)].append(row)
    return found


def totals(by_week: Weeks, column: str) -> Points:
    return [(day, sum(float(row[column]) for row in week)) for day, week in by_week.items()]


def fit_panel(title: str, by_week: Weeks, naive: Points = ()) -> Iterator[str]:
    # Bands of age classes cannot be summed, so totals of them have none.
    simulated, uses = totals(by_week, "simulated"), [week[0]["use"] for week in by_week.values()]
    lines = [
        (COLOURS[use], "none", simulated[max(0, uses.index(use) - 1) : uses.index(use) + uses.count(use)]) for use in dict.fromkeys(uses)
    ]
    band = [
        (day, float(week[0]["low"]), float(week[0]["high"]), COLOURS[week[0]["use"]]) for day, week in by_week.items() if len(week) == 1
    ]
    return panel(title, totals(by_week, "observed"), [*lines, (NAIVE, "4 3", naive)], band)


def checks(folder: Path, eth: dict[date, float], cases: Points, surveyed: list[date]) -> Iterator[str]:
    """Prints the share ever infected and infections per case, and returns a panel of Re."""
    study = tomllib.loads((folder / "calibrated.toml").read_text(encoding="utf-8"))
    curves: dict[str, dict[date, float]] = collections.defaultdict(lambda: collections.defaultdict(float))
    for row in rows(folder / "simulated/daily.csv"):
        curves[row["series"]][date.fromisoformat(row["date"])] = float(row["mean"])
    days, infections = list(curves["infections"]), curves["infections"]
    people = sum(curves[state][days[0]] for state in ("susceptible", "infectious", "recovered"))
    total = sum(infections.values())
    print(f"{folder.name}: {total:,.0f} infections, {total / sum(count for _, count in cases):.1f} for each case")
    peak = max(sum(infections[day] for day in days[start : start + 7]) for start in range(0, len(days), 7))
    print(f"  peak week over peak week: {peak / max(count for _, count in cases):.1f}")
    for day in surveyed:
        print(f"  ever infected by {day}: {100 * (1 - curves['susceptible'][day] / people):.1f} %")

    # New infections for each infectious person and day, times the infectious time, over a week.
    duration = study["disease"]["infectious_days"]["mean"]
    own = [
        (week[3], duration * sum(infections[day] for day in week) / sum(curves["infectious"][day] for day in week))
        for week in (days[start : start + 7] for start in range(0, len(days), 7))
    ]
    theirs = [(day, statistics.mean(eth[day + timedelta(k)] for k in range(-3, 4))) for day, _ in own if day - timedelta(3) in eth]
    pairs = [(dict(own)[day], value) for day, value in theirs]
    print(
        f"  Re against ETH's: mean absolute difference {statistics.mean(abs(a - b) for a, b in pairs):.2f}, "
        f"same side of 1 in {sum((a > 1) == (b > 1) for a, b in pairs)} of {len(pairs)} weeks; "
        f"highest {max(a for a, _ in pairs):.2f} and {max(b for _, b in pairs):.2f}"
    )
    return panel(f"Re, {folder.name.removesuffix('-2020')}", theirs, [(PREDICTED, "none", own)])


def main(results: Path, validation: Path, pictures: Path) -> None:
    spring, autumn, forecast, *summers = (
        list(rows(results / study / "fit.csv"))
        for study in ("spring-2020", "autumn-2020", "autumn-2020-forecast", "summer-2020", "summer-2020-likelihood")
    )
    legend = [(OBSERVED, "● observed, a week"), (FITTED, "— fitted"), (PREDICTED, "— predicted")]
    bars = [(NAIVE, "bars: 95 % band")]
    draw(
        pictures / "validation-spring.svg",
        [
            *(fit_panel(f"{canton}, cases", weeks(spring, canton, "cases")) for canton in ("BE", "NE", "TI", "VS", "ZH", "VD")),
            *(fit_panel(f"VD, {series}", weeks(spring, "VD", series)) for series in ("admissions", "deaths")),
        ],
        legend + bars,
    )
    draw(
        pictures / "validation-autumn.svg",
        [
            *(fit_panel(f"All {series}", weeks(autumn, "VD", series)) for series in ("tests", "positives")),
            *(fit_panel(f"Positives, {group}", weeks(autumn, "VD", "positives", group)) for group in ("10-19", "20-29", "50-59", "80+")),
        ],
        legend + bars,
    )
    draw(
        pictures / "validation-summer.svg",
        [
            fit_panel(f"{method}: {season} {series}", weeks(summer, season, series))
            for method, summer in zip(("Algorithm 1", "Likelihood"), summers, strict=True)
            for season, series in (("summer", "positives"), ("autumn", "tests"), ("autumn", "positives"))
        ],
        legend,
    )
    panels = []
    for series in ("tests", "positives"):
        observed = totals(by_week := weeks(forecast, "VD", series), "observed")
        panels.append(fit_panel(series.title(), by_week, [(day, before) for (_, before), (day, _) in pairwise(observed[5:])]))
    draw(pictures / "validation-forecast.svg", panels, [*legend, (NAIVE, "- - the week before")], columns=2)

    eth = {
        date.fromisoformat(row["date"]): float(row["median_R_mean"])
        for row in rows(validation / "COVID19Re_geoRegion.csv.gz")
        if row["geoRegion"] == "VD" and row["median_R_mean"] != "NA"
    }
    draw(
        pictures / "validation-checks.svg",
        [
            *(fit_panel(f"Autumn, {series}", weeks(autumn, "VD", series)) for series in ("admissions", "deaths")),
            checks(results / "spring-2020", eth, totals(weeks(spring, "VD", "cases"), "observed"), [date(2020, 5, 15)]),
            checks(
                results / "autumn-2020",
                eth,
                totals(weeks(autumn, "VD", "positives"), "observed"),
                [date(2020, 10, 18), date(2020, 11, 1), date(2020, 11, 15), date(2020, 12, 13)],
            ),
        ],
        [(OBSERVED, "● observed; for Re, ETH's estimate"), (PREDICTED, "— simulated"), *bars],
        columns=2,
    )


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
