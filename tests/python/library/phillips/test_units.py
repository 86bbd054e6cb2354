"""Levels or logs: a column is read as it was written, or refused."""

import numpy as np
import pandas as pd
import pytest
from simulations import price_panel

from passthrough.phillips.units import PRICES, Stated, read_units
from passthrough.sample import calvo

ALL = [*PRICES, "sales"]


def prices(base=1, spread=0, logs=()):
    """Each firm's prices are about `base`, give or take `spread` in logs."""
    random = np.random.default_rng(0)
    panel = price_panel(random, calvo.Calvo(n_industries=20, n_firms=8, n_quarters=30))
    rows = panel[ALL].assign(series=panel.firm_id, t=panel.groupby("firm_id").cumcount())
    scales, sizes = np.exp(random.normal(size=(2, 160)) * [[spread], [1.3]])[:, rows.series]
    rows[list(PRICES)] *= (base * scales)[:, None] * [1, 0.75, 1]
    rows["sales"] *= 10_000 * sizes
    return rows.assign(path="panel.csv", **{name: np.log(rows[name]) for name in logs})


def read(rows, **stated):
    """The columns that are read as logs, and the problem of each one that is refused."""
    table = read_units(rows, Stated(**stated)).set_index("name")
    return set(table.index[table.is_log]), table.problem.dropna().to_dict()


@pytest.mark.parametrize(
    ("base", "spread"),
    [(1, 0), (100, 0), (1, 0.3), (0.05, 1), (5, 0.3), (5, 1), (30, 0), (3000, 1)],
)
@pytest.mark.parametrize("sales_unit", [1, 1e-4, 1e-7])
def test_indexes_and_unit_values_in_levels_need_no_setting(base, spread, sales_unit):
    rows = prices(base, spread)
    assert read(rows.assign(sales=rows.sales * sales_unit)) == (set(), {})


@pytest.mark.parametrize("logs", [ALL, PRICES, ["marginal_cost"], ["sales"]])
@pytest.mark.parametrize("base", [0.05, 1, 8, 30, 100, 3000])
@pytest.mark.parametrize("spread", [0, 0.3, 1])
def test_logs_are_never_logged_again(base, spread, logs):
    found, problems = read(rows := prices(base, spread, logs))
    assert found | set(problems) >= set(logs) and found <= set(logs)
    assert all("panel.csv" in x and "phillips_logs" in x for x in problems.values())
    assert read(rows, logs=logs, levels=[x for x in problems if x not in logs]) == (set(logs), {})


def test_logs_of_an_index_show_themselves_by_its_base():
    rows = prices(logs=PRICES)
    rows[list(PRICES)] -= rows.groupby("series")[list(PRICES)].transform("first") - np.log(100)
    assert read(rows) == (set(PRICES), {})


def test_stating_the_unit_of_the_price_settles_the_cost_and_the_competitors():
    rows = prices(100, logs=PRICES)
    assert set(read(rows)[1]) == set(PRICES)
    assert read(rows, logs=["price_index"]) == (set(PRICES), {})


def test_a_hundred_times_a_log_and_files_in_two_units_are_refused():
    rows = prices(spread=1, logs=PRICES)
    assert (
        "100 times a log" in read(rows.assign(price_index=100 * rows.price_index))[1]["price_index"]
    )
    levels, logs = prices(100), prices(100, logs=PRICES).assign(path="later.csv")
    problem = read(pd.concat([levels[levels.t < 15], logs[logs.t >= 15]]))[1]["price_index"]
    assert "like levels in panel.csv and like their logs in later.csv" in problem


@pytest.mark.parametrize("has_share", [True, False])
def test_the_colombian_plants_in_any_mix_of_units(shared, has_share):
    logs = pd.read_csv(shared / "panels/colombia_food_plants.csv")
    logs.columns = [
        "materials_share",
        "series",
        "t",
        *(names := ["output", "labor", "capital", "materials"]),
    ]
    levels = logs.assign(path="plants.csv", **np.exp(logs[["materials_share", *names]]))
    levels = levels if has_share else levels.drop(columns="materials_share")
    assert read(levels) == (set(), {})
    assert read(levels.assign(**levels[names] / levels.output.median())) == (set(), {})
    for in_logs in [names, *([name] for name in names)]:
        found, problems = read(levels.assign(**logs[in_logs]))
        assert found | set(problems) >= set(in_logs) and found <= set(in_logs)
    if has_share:
        assert read(levels.assign(**logs[names])) == (set(names), {})
