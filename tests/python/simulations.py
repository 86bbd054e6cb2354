"""Simulated inputs that several tests share."""

import numpy as np
import pandas as pd

from passthrough.sample import calvo
from passthrough.sample.panels import simulate_panel


def price_panel(random, model):
    """In the layout of `phillips/price_panel`, with errors in prices and in cost."""
    economy = calvo.simulate(random, model)
    price, shape = economy.price + economy.price_error, economy.price.shape
    rivals = (price.sum(axis=1, keepdims=True) - price) / (model.n_firms - 1)
    logs = {
        "price_index": price,
        "marginal_cost": economy.cost + random.normal(0, model.cost_error_sd, shape),
        "competitor_price_index": rivals + calvo.IMPORT_SHARE * (economy.import_price - rivals),
        "sales": economy.output + economy.price,
    }
    industry, firm, quarter = np.indices(shape).reshape(3, -1)
    return pd.DataFrame(
        {
            "firm_id": industry * model.n_firms + firm,
            "industry": industry,
            "quarter": pd.period_range("1999Q1", periods=shape[2], freq="Q").astype(str)[quarter],
            **{name: np.exp(each).ravel() for name, each in logs.items()},
            "z_productivity": economy.productivity.ravel(),
            "z_exchange_rate": np.broadcast_to(economy.exchange_rate, shape).ravel(),
        }
    )


def untidy_panel(random, n_years=10, has_ages=False, has_controls=False, weight=None):
    """`worker_years` and `firm_years`, with gaps, blanks, and firms that one mover holds on."""
    n_firms, n_workers = 10 * random.integers(3, 6), random.integers(1200, 1600)
    panel = simulate_panel(random, n_workers, n_firms, n_years, random.uniform(0.03, 0.06), 10, 0.5)
    # Each weak firm has its own stayers, and one worker who came from elsewhere.
    for firm in range(n_firms, n_firms + random.integers(2, 5)):
        mover, *stayers = random.choice(n_workers, 4, replace=False)
        has_moved = (panel.worker_id == mover) & (panel.year >= n_years // 2)
        panel.loc[has_moved | panel.worker_id.isin(stayers), "firm_id"] = firm
    # Careers with holes, and workers who are seen once.
    is_once = (panel.worker_id % 20 == 0) & (panel.year != panel.worker_id // 20 % n_years)
    panel = panel[~is_once & (random.random(len(panel)) > random.uniform(0.005, 0.02))]
    size, growth = len(panel), random.normal(0, 0.2, (n_firms + 4, n_years)).cumsum(axis=1)
    shock = growth[panel.firm_id, panel.year]
    pay = 10 + 0.02 * panel.year + 0.1 * shock + panel.iloc[:, 3:].sum(axis=1)
    rows = panel[["worker_id", "firm_id"]].assign(
        year=2005 + panel.year,
        sex=pd.Series(random.choice(["F", "M", None], n_workers)[panel.worker_id], panel.index),
        covariate_sales=(shock + 5 * panel.firm_effect).where(panel.firm_id % 7 > 0),
    )
    if has_ages:
        age = random.integers(22, 52, n_workers)[panel.worker_id] + panel.year
        pay, rows["age"] = pay - 0.0005 * (age - 40) ** 2, age.where(random.random(size) > 0.01)
    if has_controls:
        rows["control_hours"] = random.normal(size=size)
        rows["category_job"] = random.choice(list("abc"), size)
        pay += 0.1 * rows.control_hours + 0.05 * (rows.category_job == "a")
    if weight:
        is_whole = weight == "frequency_weight"
        rows[weight] = random.integers(1, 4, size) if is_whole else random.uniform(0.5, 2, size)
    firm, year = np.indices(growth.shape).reshape(2, -1)
    firms = {"firm_id": firm, "year": 2005 + year, "value_added": 2e6 * np.exp(growth.ravel())}
    return rows.assign(log_earnings=pay), pd.DataFrame(firms).assign(market=firm % 2)
