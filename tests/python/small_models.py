"""Helpers for the tests of the piecewise-linear solver and its estimation."""

import pandas as pd

from passthrough.constraints.dsge.equations import Model, System
from passthrough.constraints.dsge.solution import Solution
from passthrough.resources import DBT_PROJECT
from passthrough.sample.macro import calibration

PRIORS = pd.read_csv(DBT_PROJECT / "seeds/constraint_priors.csv")
VALUES = dict(zip(PRIORS.parameter, PRIORS.start, strict=True)) | calibration()


def model_of(text, **more):
    return Model(dict(enumerate(text.strip().splitlines())), **more)


def solved(model, values):
    system = System(model, frozenset(values))
    solution = Solution(system, *system.variables)
    solution.solve(values)
    return solution
