"""The sample's industry statistics: QCEW, output and prices, KLEMS and the QFR."""

from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample import ces, economy
from passthrough.sample.bea_layouts import AGENCY
from passthrough.sample.classification import PRODUCTS
from passthrough.sample.files import Grid, write_bls, write_text, write_workbook
from passthrough.sample.seeding import generator
from passthrough.sample.truth import Truth

PAY = 60_000
NAICS = {p.code: p.naics.split(",")[0][:6].ljust(6, "1") for p in PRODUCTS if p.naics != "n.a."}
# In 2022 one code is renumbered, and nonstore retailers are split between two codes.
REVISED = [
    ("517312", "517112", 1),
    ("445111", "445131", 1),
    ("454111", "445131", 0.2),
    ("454111", "459999", 0.8),
]
END_USES = ("0", "1", "10", "1EXFUEL", "2", "3", "4")


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    accounts = dict(economy.simulate(generator("input_output")))[2017]
    paths = ces.simulate(random, accounts)
    _write_qcew(folder, paths, accounts.use.loc["V001"])
    _write_output(folder / "bea/Sample_GrossOutput.xlsx", paths, accounts.make.sum(axis="columns"))
    _write_prices(folder, paths, random)
    _write_klems(folder / "bea/Sample_KLEMS.xlsx", random)
    _write_qfr(folder / "census/QFR-sample.csv")
    write_text(folder / "wall/tiers.csv", "industry_code,unit\n517210,4h\n")
    write_text(
        folder / "wall/experiments.csv", "experiment,parameter,value\nsample_no_wall,peak,0\n"
    )
    inflation = 100 * paths.consumer_price.diff()
    # The accounts are only first order.
    return [
        Truth("inflation", "baseline", "labor_materials_elasticity", ces.RHO, 0.05),
        *(
            Truth(
                "inflation",
                f"by_cause_{year}",
                f"{part}_pp",
                (part == kind) * inflation[year],
                0.05,
            )
            for year, kind in ces.PLANTED.items()
            for part in ces.PLANTED.values()
        ),
    ]


def _write_qcew(folder: Path, paths: ces.Paths, pay_musd: pd.Series) -> None:
    jobs = (np.exp(paths.employment) * pay_musd * 0.8e6 / PAY)[list(NAICS)].rename(columns=NAICS)
    jobs["999999"] = 1000
    links = pd.DataFrame(REVISED, columns=["2017 NAICS Code", "2022 NAICS Code", "share"])
    write_text(folder / "census/2017_to_2022_NAICS.csv", links.iloc[:, :2].to_csv(index=False))
    write_text(
        folder / "census/2012_to_2017_NAICS.csv", "2012 NAICS Code,2017 NAICS Code\n622111,622111\n"
    )
    old, new, share = (links[name] for name in links)
    for year, staff in jobs.iterrows():
        if year >= 2022:
            moved = (staff[old].to_numpy() * share).groupby(new).sum()
            staff = pd.concat([staff.drop(old), moved])
        is_withheld = (staff.index == NAICS["112120"]) & (year == 2021)
        shown = staff.round().where(~is_withheld, 0)
        rows = pd.DataFrame(
            {
                "area_fips": "US000",
                "own_code": 5,
                "agglvl_code": 18,
                "size_code": 0,
                "year": year,
                "disclosure_code": np.where(is_withheld, "N", ""),
                "annual_avg_estabs": (staff / 15).round(),
                "annual_avg_emplvl": shown,
                "total_annual_wages": (shown * PAY * np.exp(paths.wage[year])).round(),
            }
        )
        write_text(folder / f"qcew/{year}/US000.csv", rows.to_csv(index_label="industry_code"))


def _write_output(path: Path, paths: ces.Paths, output_musd: pd.Series) -> None:
    names = {product.code: product.name for product in PRODUCTS}

    def sheet(name: str, unit: str, table: pd.DataFrame) -> Grid:
        lines = ([at, names[code], "", *table[code]] for at, code in enumerate(table, 1))
        return [[name], [unit], ["Annual data"], [AGENCY], ["Line", "", "", *ces.YEARS], *lines]

    prices = (100 * np.exp(paths.price)).round(3)
    values = (np.exp(paths.price + paths.output) * output_musd).round()
    sheets = {
        "UGO304-A": sheet(
            "Chain-Type Price Indexes for Gross Output by Industry", "[2017=100]", prices
        ),
        "UGO305-A": sheet("Gross Output by Industry", "[Millions of dollars]", values),
    }
    write_workbook(path, sheets)


def _write_prices(folder: Path, paths: ces.Paths, random: np.random.Generator) -> None:
    months = pd.period_range(f"{ces.YEARS[0]}-01", f"{ces.YEARS[-1]}-12", freq="M")

    def monthly(logs: pd.DataFrame) -> pd.DataFrame:
        return (100 * np.exp(logs.loc[months.year])).round(3).set_axis(months)

    goods = {code: f"PCU{NAICS[code] * 2}" for code in NAICS if code < "445"}
    producers = paths.price[list(goods)].rename(columns=goods)
    write_bls(
        folder / "bls/pc.data.sample", monthly(producers + random.normal(0, 0.002, producers.shape))
    )
    write_bls(folder / "bls/ci.data.sample", monthly(paths.wage.to_frame("CIU2010000000000I")))
    consumers = monthly(paths.consumer_price.to_frame("PCEPI"))
    write_text(folder / "macro/PCEPI.csv", consumers.to_csv(index_label="observation_date"))
    averages = (
        f"EIUIR{use}\t{year}\tM13\t{100 * np.exp(value):.3f}\n"
        for use in END_USES
        for year, value in paths.import_price.items()
    )
    write_text(
        folder / "bls/ei.data.sample_annual", "series_id\tyear\tperiod\tvalue\n" + "".join(averages)
    )


def _write_klems(path: Path, random: np.random.Generator) -> None:
    """Sixty industries of their own, whose demand for inputs has the same elasticity."""
    wage, price, labor = random.normal(0.02, 0.04, (3, 60, len(ces.YEARS))).cumsum(axis=2)
    inputs = labor - ces.RHO * (price - wage) + random.normal(0, 0.01, labor.shape)
    logs = {
        "Quantity Index Labor Input (2017=100)": labor,
        "College Labor Compensation": labor + wage,
        "Non-College Labor Compensation": labor + wage,
        "Production Account Gross Output": labor + wage + 2,
    }
    for name in ("Energy", "Material", "Purchased-service"):
        logs |= {f"Quantity Index {name} Inputs": inputs, f"{name} Inputs": inputs + price}
    sheets: dict[str, Grid] = {
        f"Table {number}": [
            [name],
            ["Industry Description", *ces.YEARS],
            *([f"Sample industry {at}", *row] for at, row in enumerate(100 * np.exp(table))),
        ]
        for number, (name, table) in enumerate(logs.items(), 1)
    }
    write_workbook(path, sheets)


def _write_qfr(path: Path) -> None:
    """Retail's operating margin is 7% until 2020 and 10% from then on; the others' is 12%."""
    sales = {
        "All Manufacturing": 9e5,
        "Primary Metals": 5e4,
        "Petroleum and Coal Products": 1e5,
        "All Retail Trade": 6e5,
    }
    items = (
        "Net Sales",
        "Depreciation, Depletion, and Amortization",
        "All Other Operating Costs and Expenses",
    )
    quarters = pd.period_range("2015Q1", "2024Q4", freq="Q")
    lines = ["CATEGORIES", "cat_idx,cat_code,cat_desc,cat_indent"]
    lines += [f"{at},S{at},{name},0" for at, name in enumerate(sales, 1)]
    lines += ["", "DATA TYPES", "dt_idx,dt_code,dt_desc,dt_unit"]
    lines += [f'{at},10{at},"{name}",MLN$' for at, name in enumerate(items, 1)]
    lines += ["", "TIME PERIODS", "per_idx,per_name"]
    lines += [f"{at},{quarter.strftime('Q%q-%Y')}" for at, quarter in enumerate(quarters, 1)]
    lines += [
        "",
        "NOTES",
        "SAMPLE DATA",
        "",
        "DATA",
        "per_idx,cat_idx,dt_idx,et_idx,geo_idx,is_adj,val",
    ]
    for period, quarter in enumerate(quarters, 1):
        for category, (name, amount) in enumerate(sales.items(), 1):
            markup = 1.12 if "Retail" not in name else 1.07 if quarter.year < 2020 else 1.1
            for item, value in enumerate((amount, 0.02 * amount, amount / markup), 1):
                lines.append(f"{period},{category},{item},0,1,0,{value:.0f}")
    write_text(path, "\n".join([*lines, ""]))
