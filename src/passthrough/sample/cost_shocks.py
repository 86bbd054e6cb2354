"""The sample's shock files, frequencies and oil price, and those shocks' true effects.

The warehouse solves a linear system in shares. Here every producer reprices from its own dollar
costs, and every seller from its own margins, month after month until prices stop moving.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample.classification import PRODUCTS
from passthrough.sample.economy import BENCHMARKS, MARGINS, Accounts, simulate
from passthrough.sample.files import write_text
from passthrough.sample.input_output import TOLERANCES
from passthrough.sample.seeding import generator
from passthrough.sample.truth import Truth

YEAR = BENCHMARKS[-1]
FILES = {
    "sample_costs": f"""\
kind,code,change_pct,base_year
price,331110,25,{YEAR}
import_price,3* -324110,10,
wage,722 445,8,
margin,484000,5,
""",
    "sample_passing": """\
kind,code,change_pct,country,buyers,passthrough,start_month,end_month
price,oil,40,,,,0,5
currency,,-10,,,0.5,3,
tariff,334,25,China,,,6,
import_price,331110,20,,336*,,,
""",
}
_MONTHS = 200


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    for name, text in FILES.items():
        write_text(folder / f"shocks/{name}.csv", text)
    codes = pd.Index([product.code for product in PRODUCTS], name="code")
    columns = ["producer_frequency", "consumer_frequency"]
    frequencies = pd.DataFrame(random.uniform(0.1, 0.6, (len(codes), 2)).round(2), codes, columns)
    write_text(folder / "stickiness/price_frequencies.csv", frequencies.to_csv())
    months = pd.date_range("2010-01", "2026-02", freq="MS")
    oil = pd.DataFrame(
        {"Date": months, "Price": 70 * np.exp(random.normal(0, 0.05, len(months)).cumsum())}
    )
    write_text(folder / "macro/wti-monthly.csv", oil.to_csv(index=False, float_format="%.2f"))

    path = list(_reprice(dict(simulate(generator("input_output")))[YEAR], frequencies))
    figures = {"total_pp": path[-1], "month_3_pp": path[3], "month_12_pp": path[12]}
    return [
        Truth("shocks", "sample_costs_constant_dollar", *each, TOLERANCES["summary"])
        for each in figures.items()
    ]


def _reprice(accounts: Accounts, frequencies: pd.DataFrame) -> Iterator[float]:
    """Consumer prices in each month of `sample_costs`, with markups constant in dollars."""
    industries, commodities = accounts.make.index, accounts.make.columns
    make, imported = accounts.make.to_numpy(), accounts.imports[industries].to_numpy()
    at_home = accounts.use.loc[commodities, industries].to_numpy() - imported
    is_steel = np.asarray(commodities == "331110")
    border = np.where(
        is_steel, 25, 10 * (commodities.str.startswith("3") & (commodities != "324110"))
    )
    raises = (
        8 * industries.isin(["722110", "445000"]) * accounts.use.loc["V001", industries].to_numpy()
    )
    sales, made = make.sum(axis=1), np.where(abs(make.sum(axis=0)) > 1e-6, make.sum(axis=0), np.inf)
    foreign = (
        (accounts.imports["F010"] / accounts.use.loc[commodities, "F010"]).fillna(0).to_numpy()
    )
    goods = (
        accounts.bridge["producers"]
        .groupby(level=1)
        .sum()
        .reindex(commodities, fill_value=0)
        .to_numpy()
    )
    sellers = sum(
        accounts.bridge[margin].sum()
        * pd.Series(earners).reindex(commodities, fill_value=0).to_numpy()
        for margin, (earners, _) in MARGINS.items()
    )
    f = frequencies.loc[industries, "producer_frequency"].to_numpy()
    g = frequencies.loc[commodities, "consumer_frequency"].to_numpy()

    asked, shelf = np.zeros(len(industries)), np.zeros(len(commodities))
    for _ in range(_MONTHS):
        before = asked
        for _ in range(40):  # Those who reset see each other's new prices.
            prices = np.where(is_steel, 25, asked @ make / made)
            wanted = (border @ imported + prices @ at_home + raises) / sales + 5 * (
                industries == "484000"
            )
            asked = (1 - f) * before + f * wanted
        shelf = (1 - g) * shelf + g * (foreign * border + (1 - foreign) * prices)
        yield float((goods @ shelf + sellers @ prices) / accounts.bridge.to_numpy().sum())
