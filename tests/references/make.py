#!/usr/bin/env python3
"""Writes the reference values beside this file, with statsmodels and SciPy: make.py."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import scipy
import statsmodels
import statsmodels.api as sm
from scipy.integrate import solve_ivp
from statsmodels.stats.outliers_influence import variance_inflation_factor

HERE = Path(__file__).parent


def write(name, content):
    (HERE / name).write_text(json.dumps(content, indent=1) + "\n")


def regression():
    """Invented counts with a term that matters on a log scale, one that is noise, and one that nearly repeats age."""
    rng = np.random.default_rng(2022)
    rows = pd.DataFrame({"age": rng.integers(0, 95, 60), "employed": rng.integers(0, 2, 60), "density": rng.lognormal(5, 1.2, 60).round()})
    rows["noise"] = rng.normal(0, 1, 60).round(2)
    rows["birth_year"] = 2020 - rows.age + rng.integers(-12, 13, 60)
    rows["people"] = rng.integers(20, 400, 60)
    rows["cases"] = rng.binomial(rows.people, 1 / (1 + np.exp(4 - 0.015 * rows.age - 0.4 * rows.employed - 0.2 * np.log(rows.density))))
    rows.to_csv(HERE / "risk.csv", index=False)
    rows["log(density)"] = np.log(rows.density)

    def fit(terms):
        design = sm.add_constant(rows[terms].astype(float))
        result = sm.GLM(np.c_[rows.cases, rows.people - rows.cases], design, family=sm.families.Binomial()).fit(tol=1e-13)
        individuals = design.loc[design.index.repeat(rows.people)].to_numpy()
        return {
            "intercept" if term == "const" else term: {
                "coefficient": result.params[term],
                "se": result.bse[term],
                "p": result.pvalues[term],
                **({} if term == "const" else {"vif": variance_inflation_factor(individuals, k)}),
            }
            for k, term in enumerate(design.columns)
        }

    terms = ["age", "employed", "log(density)", "noise", "birth_year"]
    everything = current = fit(terms)
    while True:
        worst = max(terms, key=lambda term: current[term]["vif"])
        if current[worst]["vif"] <= 5 and current[worst := max(terms, key=lambda term: current[term]["p"])]["p"] <= 0.05:
            break
        terms.remove(worst)
        current = fit(terms)
    write("risk.json", {"statsmodels": statsmodels.__version__, "all": everything, "selected": current})


def stiff():
    """Three groups of 30 in one hall. Rates span seven orders of magnitude, and days 5 to 14 have attendance 0.3."""
    size, rho, days, fatality = 30, np.array([400, 2e-3, 2e-4]), np.array([0.002, 6, 40]), 0.1
    contacts = np.full((3, 3), size) - np.eye(3)

    def slopes(_, state, theta):
        s, i, _ = state.reshape(3, 3)
        infections = rho * (theta**2 * contacts @ (i / size)) * s
        return np.r_[-infections, infections - i / days, fatality * i / days]

    state, states = np.r_[np.full(3, size - 0.01), np.full(3, 0.01), np.zeros(3)], []
    for day in range(40):
        states.append(state)
        state = solve_ivp(slopes, (0, 1), state, "LSODA", args=(0.3 if 5 <= day <= 14 else 1,), rtol=1e-12, atol=1e-18).y[:, -1]
    write(
        "stiff.json",
        {
            "scipy": scipy.__version__,
            "transmission": list(rho),
            "infectious_days": list(days),
            "days": {
                day: dict(zip(["susceptible", "infectious", "dead"], states[day].reshape(3, 3).tolist(), strict=True))
                for day in (1, 5, 15, 39)
            },
        },
    )


regression()
stiff()
