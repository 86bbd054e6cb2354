"""The sample's product lists, duties and households, and prices that follow duties in known part.

Its scenario `us_policy` has the real rates, on made-up lists and trade. This part continues the
files of `trade`, so it is written after them.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from passthrough.inputs.readers.bea.pce_prices import read_prices
from passthrough.inputs.readers.files import DataFile
from passthrough.sample.classification import OUTLINE
from passthrough.sample.cost_push import price_effects
from passthrough.sample.economy import YEARS, simulate
from passthrough.sample.files import write_text
from passthrough.sample.input_output import TOLERANCES
from passthrough.sample.seeding import generator
from passthrough.sample.trade import HEADINGS
from passthrough.sample.truth import Truth

PASSTHROUGH = 0.6
PRICE_NOISE = 0.0001
DUTY_MONTHS = pd.period_range("2024-01", "2025-12", freq="M")
PRICE_MONTHS = pd.period_range("2021-01", "2026-02", freq="M")

# Each list's codes. One with a date joins the list on that day.
LISTS = {
    "aluminum": "8708900010@2025-08-18",
    "annex_2": "2709 2710 3004 8471@2025-04-05 8517@2025-04-05 0702@2025-11-13",
    "brazil_2025": "2709",
    "brazil_2026": "2709",
    "canada_338": "0405",
    "car_parts": "8708",
    "cars": "8703",
    "copper": "8517900010",
    "deal_eu": "300410",
    "deal_japan": "847190",
    "deal_korea": "847190",
    "deal_swiss": "300410",
    "energy": "2709 2710",
    "metals_1a": "7208",
    "metals_1b": "8450",
    "metals_2": "8450900010",
    "metals_3": "851790",
    "potash": "3104",
    "s122_exempt": "2709 2710 3004 8471 8517",
    "steel": "7208 8450@2025-08-18",
    "truck_parts": "870890",
    "wood_furniture": "940310",
}
CONTENT = "content,hts,share\nsteel,8450,0.3\naluminum,8708,0.1\ncopper,8517,0.05\n"


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    entries = (
        f"{name},{code.replace('@', ',') if '@' in code else code + ','}"
        for name, codes in LISTS.items()
        for code in codes.split()
    )
    write_text(folder / "policy/product_lists.csv", "\n".join(["list,hts,first_day", *entries, ""]))
    write_text(folder / "policy/content_shares.csv", CONTENT)
    write_text(folder / "policy/hts_changes.csv", "old_hts,new_hts\n7208101500,7208101600\n")
    _write_households(folder / "households", random)

    rises = pd.Series(random.uniform(0, 0.25, len(HEADINGS)), list(HEADINGS))
    accounts = dict(simulate(generator("input_output")))[YEARS[-1]]
    duties = _duties(-1e6 * accounts.imports["F050"], rises, random)
    write_text(folder / "census/duties.csv", duties.to_csv(index=False))
    shock = rises.reindex(accounts.make.columns, fill_value=0.0)
    effects = price_effects(accounts, shock, "constant_dollar")
    rise = effects["direct"] + effects["indirect"]
    prices = pd.concat(_prices(folder / "bea/Sample_Section2.xlsx", rise, random))
    write_text(folder / "bea/pce_prices.csv", prices.to_csv(index=False))
    total = 100 * float(effects["weight"] @ rise)
    # These tables are interpolated. Their tolerance is for a doubling of every import price.
    tolerance = TOLERANCES["detail"] * float(rises.max())
    return [Truth("tariffs", "collected_constant_dollar", "tariff_total_pp", total, tolerance)]


def _duties(imports_usd: pd.Series, rises: pd.Series, random: np.random.Generator) -> pd.DataFrame:
    """Each good's rate is 2% in 2024, and climbs by its `rises` from February to July 2025."""
    phase = np.clip(np.arange(len(DUTY_MONTHS)) - 12, 0, 6) / 6
    rows = []
    for commodity, (_, naics) in HEADINGS.items():
        value = (imports_usd[commodity] / 12 * random.uniform(0.9, 1.2, len(DUTY_MONTHS))).round()
        duty = (value * (0.02 + phase * rises[commodity])).round()
        columns = {"month": DUTY_MONTHS, "naics": naics, "value_usd": value, "duty_usd": duty}
        rows.append(pd.DataFrame(columns))
    return pd.concat(rows)


def _prices(earlier: Path, rises: pd.Series, random: np.random.Generator) -> Iterator[pd.DataFrame]:
    """Each category keeps its mean change of 2015-19, and in July 2025 takes part of its rise."""
    table = pa.concat_tables(read_prices(DataFile(earlier, earlier.name))).to_pandas()
    for line, rise in rises.items():
        series = table[table["series_code"] == f"SAMPLE{line}"]
        logs = np.log(series["price_index"].to_numpy())
        trend = (logs[59] - logs[0]) / 59
        later = logs[-1] + trend * np.arange(1, len(PRICE_MONTHS) + 1)
        later += PASSTHROUGH * rise * (PRICE_MONTHS >= "2025-07")
        later += random.normal(0, PRICE_NOISE, len(later))
        yield pd.DataFrame(
            {
                "series_code": f"SAMPLE{line}",
                "category": series["category"].iloc[0],
                "line": series["line"].iloc[0],
                "month": ["2014-12", *PRICE_MONTHS.astype(str)],
                "price_index": np.exp([logs[0] - trend, *later]).round(3),
            }
        )


def _write_households(folder: Path, random: np.random.Generator) -> None:
    names = [line.name for line in OUTLINE if line.depth == 2]
    deciles = np.arange(1, 11)
    weights = deciles ** random.uniform(0.3, 1.3, (len(names), 1))
    shares = (100 * weights / weights.sum(axis=1, keepdims=True)).round(2)
    spending = pd.DataFrame(shares, columns=[f"d{decile}" for decile in deciles]).assign(
        pce_mp=range(len(names)),
        pce_title=names,
        total_billions=random.integers(200, 2000, len(names)),
    )
    write_text(folder / "spending.csv", spending.to_csv(index=False))
    incomes = {
        "decile": deciles,
        "income": (25_000 * 1.3**deciles).round(),
        "scaling_factor": (1.6 * deciles**-0.4).round(3),
    }
    write_text(folder / "incomes.csv", pd.DataFrame(incomes).to_csv(index=False))
