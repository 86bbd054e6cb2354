"""Prices and employment in the sample's industries, from CES costs and planted shocks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from passthrough.sample.economy import INDUSTRIES, Accounts

RHO = 0.4
YEARS = pd.RangeIndex(2013, 2025, name="year")
# Each of these years has one kind of shock and no other.
PLANTED = {2014: "margins", 2015: "unit_labor_costs", 2016: "imports"}
# Of output about its trend, on average. Industries differ in how far they fall.
PANDEMIC = {2020: -0.08, 2021: -0.03, 2022: -0.01}


@dataclass(frozen=True)
class Paths:
    """Logs by year and industry, zero in 2017. Wages are the same in every industry."""

    price: pd.DataFrame
    output: pd.DataFrame
    employment: pd.DataFrame
    wage: pd.Series
    import_price: pd.Series
    consumer_price: pd.Series


def simulate(random: np.random.Generator, accounts: Accounts) -> Paths:
    shape, is_later = (len(YEARS), len(INDUSTRIES)), YEARS.to_numpy() > 2017
    planted = {kind: year == YEARS for year, kind in PLANTED.items()}
    surge = np.isin(YEARS, [2021, 2022])

    def level(growth: np.ndarray) -> np.ndarray:
        total = growth.cumsum(axis=0)
        return np.asarray(total - total[YEARS.get_loc(2017)])

    markup = level(
        planted["margins"][:, None] * random.uniform(0, 0.02, shape)
        + is_later[:, None] * random.normal(0, 0.005, shape)
    )
    wage = level(0.02 * planted["unit_labor_costs"] + 0.03 * is_later + 0.025 * surge)
    import_price = level(0.04 * planted["imports"] + 0.01 * is_later + 0.06 * surge)
    efficiency = level(is_later[:, None] * random.normal(0.005, 0.004, shape))

    purchases = accounts.use.loc[accounts.make.columns, INDUSTRIES]
    makers = (accounts.make / accounts.make.sum()).fillna(0)
    domestic = (makers @ (purchases - accounts.imports[INDUSTRIES]) / purchases.sum()).to_numpy()
    pay = accounts.use.loc["V001", INDUSTRIES]
    labor_share = (pay / (pay + purchases.sum())).to_numpy()
    price, wages = np.zeros(shape), wage[:, None]
    for _ in range(1000):  # Each round shrinks the error by the share of domestic materials.
        materials = price @ domestic + np.outer(import_price, 1 - domestic.sum(axis=0))
        mix = labor_share * np.exp((1 - RHO) * wages)
        cost = np.log(mix + (1 - labor_share) * np.exp((1 - RHO) * materials)) / (1 - RHO)
        price = markup + cost - efficiency

    slump = np.outer([PANDEMIC.get(year, 0) for year in YEARS], random.uniform(0, 2, shape[1]))
    output = level(random.normal(0.02, 0.004, shape)) + slump
    employment = output - efficiency - RHO * (wages - cost)
    spending = makers @ accounts.use.loc[accounts.make.columns, "F010"].clip(lower=0)
    return Paths(
        *(pd.DataFrame(each, YEARS, INDUSTRIES) for each in (price, output, employment)),
        *(pd.Series(x, YEARS) for x in (wage, import_price, price @ spending / spending.sum())),
    )
