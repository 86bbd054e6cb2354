"""The sample's trade, a dated tariff, and consumer prices that pass a known part of it on."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample.bea_layouts import AGENCY
from passthrough.sample.classification import OUTLINE
from passthrough.sample.cost_push import price_effects
from passthrough.sample.economy import DETAIL_LINES, YEARS, Accounts, simulate
from passthrough.sample.files import Grid, write_bls, write_text, write_workbook
from passthrough.sample.seeding import generator
from passthrough.sample.truth import Truth

PASSTHROUGH = 0.9
PRICE_NOISE = 0.0002
SCENARIO = "sample_2018"
TARIFF_MONTH = "2018-07"
MONTHS = pd.period_range("2015-01", "2020-12", freq="M")

COUNTRIES = {
    "1220": ("Canada", "CA"),
    "2010": ("Mexico", "MX"),
    "4280": ("Germany (Federal Republic of Germany)", "DE"),
    "5700": ("China", "CN"),
    "5880": ("Japan", "JP"),
}
# As in Census data, the European Union comes as one partner.
PARTNERS = ("0003", "1220", "2010", "5700", "5880")
# Each imported good has two tariff lines under its heading.
HEADINGS = {
    "111200": ("0702", "111219"),
    "112120": ("0102", "112120"),
    "211000": ("2709", "211120"),
    "31151A": ("0405", "311512"),
    "311810": ("1905", "31181X"),
    "315000": ("6109", "315240"),
    "316000": ("6403", "316210"),
    "324110": ("2710", "324110"),
    "325412": ("3004", "325412"),
    "325610": ("3401", "325611"),
    "331110": ("7208", "331110"),
    "334111": ("8471", "334111"),
    "334220": ("8517", "334220"),
    "335220": ("8450", "335220"),
    "336111": ("8703", "336111"),
    "336390": ("8708", "336390"),
    "337122": ("9403", "337122"),
}
SUFFIXES = ("100000", "900010")
RULES = """country,hts,rate_pct,effective_date,exempt_content
China,*,25,2018-07-06,false
CN,8471.10,0,2018-07-06,false
*,72,25,2018-07-06,false
Mexico,87,20,2018-09-24,true
"""


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    accounts = dict(simulate(generator("input_output")))
    trade = pd.concat(_trade(year, accounts[year], random) for year in (2017, YEARS[-1]))
    # Each chapter has an old duty of its own, from 0 to 16%.
    trade["duty_usd"] = (trade["value_usd"] * (trade["hts"].str[:2].astype(int) % 5) / 25).round()
    lines = trade.drop_duplicates(["country_code", "hts"])
    exempt = lines[lines["country_code"].isin(["1220", "2010"])][["country_code", "hts"]]
    exempt["exempt_share"] = random.uniform(0, 0.9, len(exempt)).round(3)

    census = folder / "census"
    write_text(census / "country.txt", _schedule_c())
    write_text(
        census / "imports.csv",
        trade[["year", "country_code", "hts", "value_usd", "duty_usd"]].to_csv(index=False),
    )
    write_text(
        census / "hts_naics.csv", lines[["hts", "naics"]].drop_duplicates().to_csv(index=False)
    )
    write_text(census / "exempt_shares.csv", exempt.to_csv(index=False))
    write_text(folder / "tariffs" / f"{SCENARIO}.csv", RULES)

    shock = _border_prices(trade[trade["year"] == 2017].merge(exempt, how="left"), accounts[2017])
    effects = price_effects(accounts[2017], shock, "constant_percent")
    write_workbook(folder / "bea" / "Sample_Section2.xlsx", {"U20404-M": _prices(effects, random)})
    write_bls(folder / "bls" / "ce.data.sample", _earnings(random))
    return [
        *_total_truths(shock, accounts[2017]),
        # Price noise gives the estimate a standard error under 0.01.
        Truth("tariffs", f"{SCENARIO}_constant_percent", "passthrough_goods", PASSTHROUGH, 0.03),
    ]


def _trade(year: int, accounts: Accounts, random: np.random.Generator) -> pd.DataFrame:
    rows: list[tuple[object, ...]] = []
    for commodity, (heading, naics) in HEADINGS.items():
        cells = [(partner, heading + suffix) for partner in PARTNERS for suffix in SUFFIXES]
        dollars = (
            -1e6 * accounts.imports.loc[commodity, "F050"] * random.dirichlet(np.ones(len(cells)))
        )
        rows += [
            (year, *cell, round(value), naics, commodity)
            for cell, value in zip(cells, dollars, strict=True)
        ]
    # American goods returned belong to no commodity.
    rows.append((year, "1220", "9801001000", 5_000_000_000, "980000", None))
    return pd.DataFrame(
        rows, columns=["year", "country_code", "hts", "value_usd", "naics", "commodity"]
    )


def _border_prices(trade: pd.DataFrame, accounts: Accounts) -> pd.Series:
    """What `RULES` come to, worked out here without the warehouse's matching."""
    is_china, hts = trade["country_code"] == "5700", trade["hts"].str
    rate = 0.25 * ((is_china & ~hts.startswith("847110")) | hts.startswith("72"))
    rate += (
        0.20
        * ((trade["country_code"] == "2010") & hts.startswith("87"))
        * (1 - trade["exempt_share"].fillna(0))
    )
    sums = (
        trade.assign(duty=rate * trade["value_usd"])
        .groupby("commodity")[["duty", "value_usd"]]
        .sum()
    )
    return (sums["duty"] / sums["value_usd"]).reindex(accounts.make.columns, fill_value=0.0)


def _total_truths(shock: pd.Series, accounts: Accounts) -> Iterator[Truth]:
    for markup in ("constant_dollar", "constant_percent"):
        lines = price_effects(accounts, shock, markup)
        total = 100 * float(lines["weight"] @ (lines["direct"] + lines["indirect"]))
        yield Truth("tariffs", f"{SCENARIO}_{markup}", "tariff_total_pp", total, 0.001)


def _prices(effects: pd.DataFrame, random: np.random.Generator) -> Grid:
    """Each category has its own trend; a heading's index is the weighted mean of those below it."""
    jumps = PASSTHROUGH * np.outer(effects["direct"] + effects["indirect"], MONTHS >= TARIFF_MONTH)
    trends = np.outer(random.normal(0, 0.0005, len(effects)), np.arange(len(MONTHS)) - 36)
    noise = random.normal(0, PRICE_NOISE, jumps.shape)
    levels = pd.DataFrame(100 * (1 + jumps) * np.exp(trends + noise), effects.index)
    grid: Grid = [
        ["Table 2.4.4U. Price Indexes for Personal Consumption Expenditures by Type of Product"],
        [AGENCY],
        [],
        ["Line", "", "", *MONTHS.strftime("%YM%m")],
    ]
    for number, line in DETAIL_LINES.items():
        later = (
            at for at, other in DETAIL_LINES.items() if at > number and other.depth <= line.depth
        )
        weights = effects["weight"].loc[number : next(later, len(OUTLINE) + 2) - 1].abs()
        index = weights @ levels.loc[weights.index] / weights.sum()
        # Line numbers are off by one from the bridge's, as they are between BEA's releases.
        grid.append([number + 1, "  " * line.depth + line.name, f"SAMPLE{number}", *index.round(3)])
    return grid


def _earnings(random: np.random.Generator) -> pd.DataFrame:
    ids = [
        f"CES{industry}03"
        for industry in ("05000000", "31000000", "32000000", "31336100", "65000000")
    ]
    growth = random.normal(0.0025, 0.002, (len(MONTHS), len(ids)))
    return pd.DataFrame(25 * np.exp(growth.cumsum(axis=0)), MONTHS, ids).round(2)


def _schedule_c() -> str:
    rows = [f"{code}     |    {name:52}| {iso}" for code, (name, iso) in COUNTRIES.items()]
    return "\n".join(
        ["Schedule C - Country List (SAMPLE DATA)", "Code | Name | ISO Code", *rows, ""]
    )
