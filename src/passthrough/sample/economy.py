"""The sample's input-output accounts. They balance exactly, because output is solved for."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from passthrough.sample.classification import OUTLINE, PRODUCTS, SUMMARY_DEPTH

YEARS = range(2010, 2024)
BENCHMARKS = (2012, 2017)
GROWTH = 1.04
FINAL_USES = {
    "F010": "Personal consumption expenditures",
    "F040": "Exports of goods and services",
    "F050": "Imports of goods and services",
}
VALUE_ADDED = {"V001": "Compensation of employees", "V003": "Gross operating surplus"}
# Who earns each margin, and its size for a dollar of goods at producers' prices.
MARGINS = {
    "transportation": ({"484000": 0.9, "481000": 0.1}, 0.04),
    "wholesale": ({"423A00": 0.4, "424A00": 0.6}, 0.20),
    "retail": ({"445000": 0.3, "454000": 0.7}, 0.50),
}

COMMODITIES = pd.Index([product.code for product in PRODUCTS if product.is_commodity])
INDUSTRIES = pd.Index([product.code for product in PRODUCTS if product.is_industry])
# Line 1 of a NIPA table is the total.
DETAIL_LINES = dict(enumerate(OUTLINE, start=2))
SUMMARY_LINES = dict(enumerate((line for line in OUTLINE if line.depth <= SUMMARY_DEPTH), start=2))


@dataclass(frozen=True)
class Accounts:
    """One year's tables at one level, in millions of dollars.

    `use` has commodities and value added down, industries and final uses across; `imports` has
    its commodity rows. `bridge` is indexed by line and commodity, with the producers' value and
    each margin across.
    """

    use: pd.DataFrame
    imports: pd.DataFrame
    make: pd.DataFrame
    bridge: pd.DataFrame

    def summary(self) -> "Accounts":
        parents = {product.code: product.summary for product in PRODUCTS}

        def aggregate(table: pd.DataFrame) -> pd.DataFrame:
            table = table.rename(index=parents, columns=parents)
            return table.groupby(level=0, sort=False).sum().T.groupby(level=0, sort=False).sum().T

        bridge = self.bridge.rename(index=_summary_line, level=0).rename(index=parents, level=1)
        use, imports, make = map(aggregate, (self.use, self.imports, self.make))
        return Accounts(use, imports, make, bridge.groupby(level=[0, 1]).sum())


def simulate(random: np.random.Generator) -> Iterator[tuple[int, Accounts]]:
    """Technology and tastes are fixed; spending grows, and each summary group's imports wander."""
    inputs = _technology(random)
    market_shares = _market_shares()
    pay_shares = pd.Series(random.uniform(0.4, 0.7, len(INDUSTRIES)), INDUSTRIES)
    bridge = _bridge(random)
    exports = pd.Series(random.uniform(5e3, 4e4, len(COMMODITIES)), COMMODITIES)
    groups = pd.Series({p.code: p.summary for p in PRODUCTS})[COMMODITIES]
    base_shares = pd.Series({p.code: p.import_share for p in PRODUCTS})[COMMODITIES]
    for year in YEARS:
        drift = {group: random.normal(1, 0.03) for group in groups.unique()}
        import_shares = (base_shares * groups.map(drift)).where(base_shares < 1, 1.0)
        scale = GROWTH ** (year - BENCHMARKS[-1])
        yield (
            year,
            _solve(
                inputs, market_shares, pay_shares, import_shares, bridge * scale, exports * scale
            ),
        )


def _solve(
    inputs: pd.DataFrame,
    market_shares: pd.DataFrame,
    pay_shares: pd.Series,
    import_shares: pd.Series,
    bridge: pd.DataFrame,
    exports: pd.Series,
) -> Accounts:
    consumption = bridge["producers"].groupby(level=1).sum().reindex(COMMODITIES, fill_value=0.0)
    for margin, (earners, _) in MARGINS.items():
        consumption = consumption.add(pd.Series(earners) * bridge[margin].sum(), fill_value=0)
    consumption = consumption[COMMODITIES]
    # What foreign visitors buy is taken out of consumption and counted as exports.
    exports = exports.where(exports.index.isin(INDUSTRIES), -consumption * (1 - import_shares))

    loop = inputs.mul(1 - import_shares, axis="index") @ market_shares
    demand = consumption * (1 - import_shares) + exports
    make = market_shares * np.linalg.solve(np.eye(len(loop)) - loop, demand)
    output = make.sum(axis="columns")

    purchases = (inputs * output).assign(F010=consumption)
    imports = purchases.mul(import_shares, axis="index")
    imports = imports.assign(F040=0.0, F050=-imports.sum(axis="columns"))
    added = output * (1 - inputs.sum())
    value_added = pd.DataFrame({"V001": added * pay_shares, "V003": added * (1 - pay_shares)}).T
    use = pd.concat([purchases.assign(F040=exports, F050=imports["F050"]), value_added])
    return Accounts(use.fillna(0.0), imports, make, bridge)


def _technology(random: np.random.Generator) -> pd.DataFrame:
    shape = len(COMMODITIES), len(INDUSTRIES)
    weights = random.lognormal(size=shape) * (random.random(shape) < 0.5)
    inputs = pd.DataFrame(weights, COMMODITIES, INDUSTRIES)
    inputs.loc[["531HSO", "621100", "622000", "S00900"]] = 0.0
    inputs.loc["S00300"] *= 0.1
    sellers = [code for earners, _ in MARGINS.values() for code in earners]
    buys_more = np.array([_is_good(code) or code in sellers for code in INDUSTRIES])
    return inputs / inputs.sum() * (random.uniform(0.2, 0.4, len(INDUSTRIES)) + 0.25 * buys_more)


def _market_shares() -> pd.DataFrame:
    shares = pd.DataFrame(
        np.equal.outer(list(INDUSTRIES), list(COMMODITIES)) * 1.0, INDUSTRIES, COMMODITIES
    )
    for industry, commodity, share in (
        ("S00101", "221100", 0.15),
        ("211000", "324110", 0.05),
        ("336111", "336390", 0.10),
        ("445000", "311810", 0.08),
    ):
        shares.loc[industry, commodity] = share
        shares.loc[commodity, commodity] = 1 - share
    return shares


def _bridge(random: np.random.Generator) -> pd.DataFrame:
    rows = {}
    for number, line in DETAIL_LINES.items():
        for code, billions in (line.basket or {}).items():
            rates = [
                rate * random.uniform(0.6, 1.4) * _is_good(code) for _, rate in MARGINS.values()
            ]
            rows[number, code] = 1000 * billions * np.array([1, *rates])
    return pd.DataFrame(rows, index=["producers", *MARGINS]).T


def _is_good(code: str) -> bool:
    return code.startswith(("11", "21", "3"))


def _summary_line(detail_line: int) -> int:
    return 1 + sum(line.depth <= SUMMARY_DEPTH for line in OUTLINE[: detail_line - 1])
