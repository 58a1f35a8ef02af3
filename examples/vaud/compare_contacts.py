#!/usr/bin/env python3
"""Sets a synthesised population's contact matrices beside Prem et al. (2021) and POLYMOD. Needs only Python's standard library.

    compare_contacts.py POPULATION_FOLDER VALIDATION_FOLDER [PICTURE.svg]

Prints the table of docs/synthesis.md. Cordon counts hours of company and the other two count people met, so only shapes are compared.
"""

import csv
import gzip
import statistics
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

Row = dict[str, str]
Contact = tuple[str, int, int, float]
Matrix = list[list[float]]
Sources = dict[str, dict[str, Matrix]]  # by source, then by setting

BANDS = 16
AGES = range(BANDS)
SETTINGS = ["home", "work", "school", "other", "all"]
# A POLYMOD contact may name several settings, and counts in the first of these.
FLAGS = [("cnt_home", "home"), ("cnt_work", "work"), ("cnt_school", "school")]


def rows(path: Path) -> Iterator[Row]:
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8", newline="") as file:
        yield from csv.DictReader(file)


def band(age: str | float) -> int:
    return min(int(float(age)) // 5, BANDS - 1)


def band_of_label(label: str) -> int:
    return band(label.replace("+", "-").split("-")[0])


def matrices(cells: Iterable[Contact]) -> dict[str, Matrix]:
    """Sums (setting, own band, other's band, amount) into one matrix for each setting."""
    result = {setting: [[0.0] * BANDS for _ in AGES] for setting in SETTINGS}
    for setting, own, other, amount in cells:
        for name in (setting if setting in SETTINGS else "other", "all"):
            result[name][own][other] += amount
    return result


def cordon(folder: Path) -> Iterator[Contact]:
    for row in rows(folder / "synthesis_contacts.csv"):
        setting = row["setting"].replace("education", "school")
        yield setting, band_of_label(row["age"]), band_of_label(row["contact_age"]), float(row["hours"])


def prem(folder: Path) -> Iterator[Contact]:
    for row in rows(folder / "prem2021_contacts_CHE.csv"):
        if row["setting"] != "all":
            own, other = band_of_label(row["age_participant"]), band_of_label(row["age_contact"])
            yield row["setting"], own, other, float(row["mean_contacts_per_day"])


def polymod(folder: Path) -> Iterator[Contact]:
    """All eight countries, unweighted. An age given as a range counts at its middle."""
    bands = {row["part_id"]: band(row["part_age_exact"]) for row in rows(folder / "polymod_participants.csv.gz") if row["part_age_exact"]}
    sizes = [list(bands.values()).count(own) for own in AGES]
    for row in rows(folder / "polymod_contacts.csv.gz"):
        ages = [row["cnt_age_exact"]] if row["cnt_age_exact"] else [age for age in (row["cnt_age_est_min"], row["cnt_age_est_max"]) if age]
        if ages and (own := bands.get(row["part_id"])) is not None:
            setting = next((name for flag, name in FLAGS if row[flag] == "1"), "other")
            yield setting, own, band(statistics.mean(map(float, ages))), 1 / sizes[own]


def residents(folder: Path) -> list[float]:
    people = [0.0] * BANDS
    for row in rows(folder / "synthesis_fit.csv"):
        if row["measure"] == "age":
            people[band_of_label(row["item"])] += float(row["result"])
    return people


def print_table(sources: Sources, people: list[float]) -> None:
    def total(matrix: Matrix, reach: int = BANDS) -> float:
        return sum(people[own] * matrix[own][other] for own in AGES for other in AGES if abs(own - other) <= reach)

    print("| Setting | Share of contacts, % | With like ages, % | r: Cordon, Prem | r: Cordon, POLYMOD | r: Prem, POLYMOD |")
    print("|---|---|---|---|---|---|")
    for setting in SETTINGS:
        shares = " / ".join(f"{100 * total(source[setting]) / total(source['all']):.0f}" for source in sources.values())
        alike = " / ".join(f"{100 * total(source[setting], 1) / total(source[setting]):.0f}" for source in sources.values())
        cells = [[cell for row in source[setting] for cell in row] for source in sources.values()]
        correlations = " | ".join(f"{statistics.correlation(cells[a], cells[b]):.2f}" for a, b in [(0, 1), (0, 2), (1, 2)])
        print(f"| {setting} | {shares} | {alike} | {correlations} |")


def picture(sources: Sources) -> str:
    """Each matrix is shaded by the square root of a cell's share of its largest cell."""
    cell, step, left, top, shades = 8, 150, 100, 26, 12
    width, height = left + step * len(SETTINGS), top + step * len(sources) + 22
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="#fff"/>',
    ]
    parts += [f'<text x="{left + step * i + 64}" y="17" text-anchor="middle">{name}</text>' for i, name in enumerate(SETTINGS)]
    for line, (name, source) in enumerate(sources.items()):
        parts.append(f'<text x="4" y="{top + step * line + 68}">{name}</text>')
        for column, setting in enumerate(SETTINGS):
            matrix, most = source[setting], max(map(max, source[setting]))
            parts.append(f'<g transform="translate({left + step * column} {top + step * line}) scale({cell})" fill="#08306b">')
            for shade in range(1, shades + 1):
                path = "".join(
                    f"M{own} {BANDS - 1 - other}h1v1h-1z"
                    for own in AGES
                    for other in AGES
                    if round(shades * (matrix[own][other] / most) ** 0.5) == shade
                )
                parts += [f'<path opacity="{shade / shades:.2f}" d="{path}"/>'] if path else []
            parts.append(f'<rect width="{BANDS}" height="{BANDS}" fill="none" stroke="#999" stroke-width=".1"/></g>')
    caption = "Across: own age, 0 to 75+. Up: age of the contact. Each matrix has its own scale."
    parts.append(f'<text x="{left}" y="{height - 14}">{caption}</text>')
    return "\n".join(parts) + "\n</svg>\n"


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    population, validation = Path(sys.argv[1]), Path(sys.argv[2])
    found = {"Cordon": matrices(cordon(population)), "Prem et al.": matrices(prem(validation)), "POLYMOD": matrices(polymod(validation))}
    print_table(found, residents(population))
    if len(sys.argv) == 4:
        Path(sys.argv[3]).write_text(picture(found), encoding="utf-8")
