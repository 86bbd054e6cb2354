"""The process and the rents on long tables of sums by market, with bootstrap errors."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.monopsony import process, rents
from passthrough.labor.monopsony.bootstrap import Bootstrap, summarize
from passthrough.labor.monopsony.slopes import SUMS, slopes

GROWTHS = [f"{series}_{year}" for series in ("y", "w") for year in range(3, 8)]
ACCOUNTS = ["weight", "log_labor_share", "earnings_usd", "wage_bill_usd", "value_added_usd"]


def process_table(products: pd.DataFrame, bootstrap: Bootstrap) -> pd.DataFrame:
    """Parameters by ma_order, from one `level` of `covariances`' table."""
    is_restricted = products["level"].iloc[0] != "market"
    n_markets = products["market"][products["weight"] > 0].nunique()
    if not n_markets:
        raise EstimationError(
            "A firm's shocks can be told from a market's only with several firms in a market, "
            "and a market's from the year's only with several such markets."
        )
    matrices, parts = covariances(products, bootstrap), []
    for order in (1, 2):
        values, check = process.fit(matrices, order, bootstrap.seed, is_restricted)
        parts.append(summarize(values, n_markets).assign(ma_order=order, **asdict(check)))
    return pd.concat(parts)


def covariances(products: pd.DataFrame, bootstrap: Bootstrap) -> np.ndarray:
    """Covariances of the `GROWTHS`, by weighting. Undefined in a draw that has no weight.

    Args:
        products: market, first, second, total and weight. The covariance of two growths is the
            sum of their totals over the sum of the markets' weights. Each pair is given once.
    """
    market, names = pd.factorize(products["market"], sort=True)
    variables = pd.Index(GROWTHS)
    first, second = (variables.get_indexer(products[side]) for side in ("first", "second"))
    sums = np.zeros((len(names), len(variables), len(variables)))
    sums[market, first, second] = sums[market, second, first] = products["total"]
    draws = bootstrap.weights(len(names))
    weights = draws @ products["weight"].groupby(market).first().to_numpy()
    totals = np.tensordot(draws, sums, 1)
    return np.asarray(totals / np.where(weights > 0, weights, np.nan)[:, None, None])


def rent_table(
    moments: pd.DataFrame, markets: pd.DataFrame, tax: pd.DataFrame, bootstrap: Bootstrap
) -> pd.DataFrame:
    """Structure and rents by broad_market, for the `pooled` economy, and their mean, `all`.

    Args:
        moments: market, level (firm or market) and the `SUMS` of its pass-through rate.
        markets: market, broad_market, the sums `ACCOUNTS`, and the limit min_labor_share. Without
            wage bills, the labor share and all that follows from it are undefined.
        tax: One row, with progressivity. It is taken as known.
    """
    markets = markets.set_index("market").sort_index()
    weights = bootstrap.weights(len(markets))
    accounts = markets[ACCOUNTS].astype(float).fillna(0).to_numpy()
    firm_sums, market_sums = (
        moments[moments["level"] == level]
        .set_index("market")[SUMS]
        .reindex(markets.index, fill_value=0)
        .to_numpy(dtype=float)
        for level in ("firm", "market")
    )
    market_rate, has_stayers = slopes(weights @ market_sums), firm_sums[:, 0] > 0
    if np.isnan(market_rate[0]):
        raise EstimationError("Rents need market pass-through, and so stayers in several markets.")

    def measure(is_in: np.ndarray) -> dict[str, np.ndarray]:
        size, log_share, earnings, wage_bill, value_added = (weights[:, is_in] @ accounts[is_in]).T
        firm_rate = slopes(weights[:, is_in] @ firm_sums[is_in])
        share = np.where(wage_bill > 0, np.exp(log_share / size), np.nan)
        values = rents.structure(firm_rate, market_rate, share, tax["progressivity"].item())
        values["earnings_usd"] = earnings / size
        values["profits_usd"] = values["earnings_usd"] * (value_added / wage_bill - 1)
        arguments = ("firm_supply_elasticity", "market_supply_elasticity", "returns_to_scale")
        amounts = (values[name] for name in (*arguments, "earnings_usd", "profits_usd"))
        return values | rents.rent_levels(*amounts)

    def report(
        name: str, values: dict[str, np.ndarray], is_in: np.ndarray, problems: list[str]
    ) -> pd.DataFrame:
        table = summarize(values | rents.rent_shares(values), int((is_in & has_stayers).sum()))
        return table.assign(broad_market=name, out_of_range="; ".join(problems) or None)

    members = {
        name: (markets["broad_market"] == name).to_numpy()
        for name in sorted(markets["broad_market"][has_stayers].unique())
    }
    groups = members | {"pooled": np.ones(len(markets), bool)}
    with np.errstate(all="ignore"):
        measured = {name: measure(is_in) for name, is_in in groups.items()}
        least = markets["min_labor_share"].iloc[0]
        problems = {
            name: rents.range_problems({key: each[0] for key, each in values.items()}, least)
            for name, values in measured.items()
        }
        sizes = [(weights @ (accounts[:, 0] * is_in)) for is_in in members.values()]
        is_drawn = [weights @ (is_in & has_stayers) > 0 for is_in in members.values()]
        means = mean_rents([measured[name] for name in members], np.array(sizes) * is_drawn)
        outside = [f"{name} is out of range" for name in members if problems[name]]
        return pd.concat(
            [
                *(report(name, measured[name], groups[name], problems[name]) for name in groups),
                report("all", means, groups["pooled"], outside),
            ]
        )


def mean_rents(parts: list[dict[str, np.ndarray]], sizes: np.ndarray) -> dict[str, np.ndarray]:
    """Dollar amounts averaged over broad markets. `sizes` is broad markets by weightings."""
    return {
        name: np.where(sizes > 0, sizes * [part[name] for part in parts], 0).sum(0) / sizes.sum(0)
        for name in ("earnings_usd", "profits_usd", *rents.RENTS)
    }
