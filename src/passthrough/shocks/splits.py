"""A scenario's effects on BEA's tables, as rows of the long table."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from passthrough.prices.chains import chains
from passthrough.prices.economy import Economy
from passthrough.prices.effects import Effects, long_run, path
from passthrough.prices.shock import Shock
from passthrough.shocks import CHAINS
from passthrough.shocks.rows import Row, in_words
from passthrough.shocks.tables import Table


def summed(table: Table, effects: Effects) -> pd.DataFrame:
    """Over categories: a row for each column of the effects."""
    weights = table.categories["weight"].to_numpy()
    names = "direct", "indirect", "distribution", "total"
    columns = {f"{name}_pp": weights @ getattr(effects, name) for name in names}
    return pd.DataFrame(columns).assign(core_pp=table.core_weights @ effects.total)


def splits(
    table: Table, economy: Economy, shock: Shock, origins: list[int], rows: list[Row]
) -> Iterator[pd.DataFrame]:
    by_change = long_run(economy, shock)
    effects = Effects(*(each.sum(axis=1, keepdims=True) for each in by_change))
    yield (total := summed(table, effects)).assign(part="total")

    by_row = summed(table, by_change).groupby(origins).sum().reset_index(names="place")
    yield by_row.assign(
        part="row",
        key=[x["kind"] for x in rows],
        label=[in_words(x) for x in rows],
        lands_in=table.about["economy"],
    )

    weights, rise = table.categories["weight"].to_numpy(), effects.total[:, 0]
    yield pd.DataFrame(
        {
            "part": "category",
            "key": economy.categories.astype(str),
            "label": table.categories["name"].to_numpy(),
            **{
                f"{x}_pp": weights * getattr(effects, x)[:, 0]
                for x in ("direct", "indirect", "distribution")
            },
            "total_pp": weights * rise,
            "core_pp": table.core_weights * rise,
            "price_pct": rise,
        }
    )
    made = table.codes["commodity"]
    yield pd.DataFrame(
        {
            "part": "commodity",
            "key": made.codes,
            "label": made.names,
            "price_pct": effects.prices[:, 0],
        }
    )

    names = {x: dict(zip(y.codes, y.names, strict=True)) for x, y in table.codes.items()}
    listed: list[tuple[Any, ...]] = []
    for chain in chains(economy, shock, CHAINS):
        words = map(names["commodity" if chain.is_direct else "industry"].__getitem__, chain.codes)
        label = " > ".join(words) + " (bought directly)" * chain.is_direct
        listed.append((" ".join(chain.codes), label, chain.effect))
    listed.append((None, "All other chains", total["total_pp"].item() - sum(x[2] for x in listed)))
    found = pd.DataFrame(listed, columns=["key", "label", "total_pp"])
    yield found.assign(part="chain", place=found.index + 1)


def paths(
    table: Table, markup: str, shock: Shock, last_month: int, is_backtested: bool
) -> Iterator[pd.DataFrame]:
    economy = table.economies[markup]
    effects = path(economy, shock, last_month)
    yield summed(table, effects).assign(part="month", place=range(last_month + 1))
    if is_backtested and markup == "constant_dollar":
        timings = {"path": effects, "at_once": path(economy.at_once(), shock, last_month)}
        for timing, each in timings.items():
            cells = pd.DataFrame(each.total, economy.categories.astype(str)).stack()
            cells = cells.rename_axis(["key", "place"]).reset_index(name="price_pct")
            yield cells.assign(part="category_month", label=timing)
