"""The sample's true price effects, found by another road than the warehouse takes.

The warehouse solves a linear system in shares. Here every producer reprices from its own dollar
costs, round after round, until prices stop moving.
"""

import numpy as np
import pandas as pd

from passthrough.errors import SingularSystemError
from passthrough.sample.classification import PRODUCTS
from passthrough.sample.economy import MARGINS, Accounts

MAX_ROUNDS = 2000


def price_effects(accounts: Accounts, import_prices: pd.Series, markup: str) -> pd.DataFrame:
    """By PCE line: its weight, and the direct and indirect rise in its price.

    `import_prices` is the proportional rise in the border price of each commodity.
    """
    make, industries, commodities = accounts.make, accounts.make.index, accounts.make.columns
    bought = accounts.use.loc[commodities, industries]
    imported = accounts.imports[industries]
    pay = accounts.use.loc["V001", industries]
    # A cost rise is spread over sales if profit is fixed in dollars, and over cost if in percent.
    in_dollars = markup == "constant_dollar"
    base = make.sum(axis="columns") if in_dollars else bought.sum() + pay

    at_border, at_home = import_prices @ imported, (bought - imported)
    made = make.sum().where(make.sum().abs() > 1e-6, np.inf)
    prices = pd.Series(0.0, commodities)
    for _ in range(MAX_ROUNDS):
        previous, prices = prices, ((at_border + prices @ at_home) / base) @ make / made
        if (prices - previous).abs().max() < 1e-15:
            break
    else:
        raise SingularSystemError("The sample's prices did not settle.")

    spending = accounts.bridge.groupby(level=0).sum()
    sales = spending.sum(axis="columns")
    cost = spending["producers"].copy()
    for margin, (earners, _) in MARGINS.items():
        codes = [code for p in PRODUCTS if p.code in earners for code in (p.code, p.summary)]
        sellers = industries.isin(codes)
        cost += spending[margin] * pay[sellers].sum() / bought.sum()[sellers].sum()
    goods = (
        accounts.bridge["producers"].unstack(fill_value=0.0).reindex(columns=commodities).fillna(0)
    )
    foreign = (accounts.imports["F010"] / accounts.use.loc[commodities, "F010"]).fillna(0)
    return pd.DataFrame(
        {
            "weight": sales / sales.sum(),
            "direct": goods @ (foreign * import_prices) / (sales if in_dollars else cost),
            "indirect": goods @ ((1 - foreign) * prices) / (sales if in_dollars else cost),
        }
    )
