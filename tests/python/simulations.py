"""Simulated inputs that several tests share."""

import numpy as np
import pandas as pd

from passthrough.inputs.sample import calvo


def price_panel(random, model):
    """In the layout of `phillips/price_panel`, with error in cost."""
    economy = calvo.simulate(random, model)
    price, shape = economy.price, economy.price.shape
    rivals = (price.sum(axis=1, keepdims=True) - price) / (model.n_firms - 1)
    logs = {
        "price_index": price,
        "marginal_cost": economy.cost + random.normal(0, model.cost_error_sd, shape),
        "competitor_price_index": rivals + calvo.IMPORT_SHARE * (economy.import_price - rivals),
        "sales": economy.output + price,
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
