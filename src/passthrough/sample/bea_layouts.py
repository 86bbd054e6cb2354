"""The sample's accounts as workbooks, with the quirks of BEA's own."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from passthrough.sample.classification import PRODUCTS, SECTORS, Line, Product
from passthrough.sample.economy import (
    DETAIL_LINES,
    FINAL_USES,
    SUMMARY_LINES,
    VALUE_ADDED,
    Accounts,
)
from passthrough.sample.files import Grid, write_workbook

AGENCY = "SAMPLE DATA in the layout of the Bureau of Economic Analysis"
_TOTALS = {
    "T001": "Total Intermediate",
    "T004": "Total Final Uses (GDP)",
    "T007": "Total Commodity Output",
    "T008": "Total Industry Output",
}
_SUMMARY_NAMES = {
    summary: "; ".join(product.name for product in PRODUCTS if product.summary == summary)
    for summary in (product.summary for product in PRODUCTS)
}
_NAMES = {p.code: p.name for p in PRODUCTS} | _SUMMARY_NAMES | FINAL_USES | VALUE_ADDED | _TOTALS
_TITLES = {
    ("Use", "summary"): "The Use of Commodities by Industries, After Redefinitions "
    "(Producers' Prices) - Summary",
    ("Make", "summary"): "The Make of Commodities by Industries, After Redefinitions - Summary",
    ("Imports", "summary"): "Import Matrix, After Redefinitions",
    ("Use", "detail"): "Use Table, After Redefinitions, Producers' Value,",
    ("Make", "detail"): "Make Table, After Redefinitions,",
    ("Imports", "detail"): "Import Matrix, After Redefinitions, Detailed",
}


def write_level(folder: Path, level: str, years: Mapping[int, Accounts]) -> None:
    layout = _summary_sheet if level == "summary" else _detail_sheet
    tables = {year: _with_totals(accounts) for year, accounts in years.items()}
    titles = {name: (name, _TITLES[name, level]) for name in ("Use", "Make", "Imports")}
    if level == "summary":  # The sample has nothing to redefine.
        titles["Before"] = "Use", _TITLES["Use", level].replace("After", "Before")
    for name, (table, title) in titles.items():
        sheets = {str(year): layout(title, year, tables[year][table]) for year in years}
        write_workbook(folder / f"Sample_{name}_{level}.xlsx", sheets)
    lines = SUMMARY_LINES if level == "summary" else DETAIL_LINES
    bridges = {str(year): _bridge_sheet(year, each.bridge, lines) for year, each in years.items()}
    write_workbook(
        folder / f"Sample_PCEBridge_{level}.xlsx",
        {"PCE Categories": _outline_sheet(lines), **bridges},
    )


def write_concordance(folder: Path) -> None:
    headings = ["Sector", "Description", "Summary", "Description", "Detail", "Description"]
    grid: Grid = [["BEA Industry and Commodity Codes and NAICS Concordance"], [AGENCY], [], []]
    grid.append([*headings, "Related 2017 NAICS Codes"])
    for product in PRODUCTS:
        sector = _sector(product)
        summary = [_code(product.summary), _NAMES[product.summary]]
        grid.append(
            [sector, SECTORS[sector], *summary, _code(product.code), product.name, product.naics]
        )
    write_workbook(folder / "Sample_Concordance.xlsx", {"NAICS Codes": grid})


def _with_totals(accounts: Accounts) -> dict[str, pd.DataFrame]:
    industries = accounts.make.index
    use = accounts.use.assign(T007=accounts.make.sum())
    use.loc["T008"] = accounts.make.sum(axis="columns")
    make = accounts.make.assign(T008=accounts.make.sum(axis="columns"))
    make.loc["T007"] = make.sum()
    intermediate, final = accounts.imports[industries], accounts.imports[list(FINAL_USES)[::-1]]
    imports = intermediate.assign(T001=intermediate.sum(axis="columns")).join(final)
    return {
        "Use": use.fillna(0),
        "Make": make,
        "Imports": imports.assign(T004=final.sum(axis="columns")),
    }


def _summary_sheet(title: str, year: int, table: pd.DataFrame) -> Grid:
    """Codes above names, dots for zero, totals without a code, and a note in the code column."""

    def code(label: str) -> str:
        return "" if label in _TOTALS else label

    return [
        *_title_block(title, "(Millions of dollars)", AGENCY, str(year), ""),
        ["", "Commodities/Industries", *map(code, table.columns)],
        ["IOCode", "Name", *map(_NAMES.get, table.columns)],
        *(
            [code(label), _NAMES[label], *(round(value) or "..." for value in values)]
            for label, values in zip(table.index, table.to_numpy(), strict=True)
        ),
        [],
        ["Note. Cells are rounded, and may miss their totals."],
    ]


def _detail_sheet(title: str, year: int, table: pd.DataFrame) -> Grid:
    """Names above codes, blanks for zero, and codes stored as numbers where they can be."""

    def code(label: str) -> object:
        return label + "00" if label in FINAL_USES | VALUE_ADDED else _code(label)

    return [
        *_title_block(f"{title} {year}", "[Millions of Dollars]", AGENCY, ""),
        ["Commodities/Industries", "", *map(_NAMES.get, table.columns)],
        ["Code", "Description", *map(code, table.columns)],
        *(
            [code(label), _NAMES[label], *(round(value) or "" for value in values)]
            for label, values in zip(table.index, table.to_numpy(), strict=True)
        ),
    ]


def _bridge_sheet(year: int, bridge: pd.DataFrame, lines: Mapping[int, Line]) -> Grid:
    above = ["Producers' Value", "Transportation Costs", "Trade Margins", "", "Purchasers' Value"]
    below = ["NIPA Line", "PCE Category", "Commodity Code", "Commodity Description"]
    return [
        *_title_block(f"PCE Bridge Table, {year}", "[Millions of dollars]", AGENCY),
        [*[""] * len(below), *above],
        [*below, "", "", "Wholesale", "Retail", "", "Year"],
        *(
            [
                line,
                lines[line].name,
                _code(code),
                _NAMES[code],
                *values.round(),
                round(values.sum()),
                year,
            ]
            for (line, code), values in zip(bridge.index, bridge.to_numpy(), strict=True)
        ),
    ]


def _outline_sheet(lines: Mapping[int, Line]) -> Grid:
    rows: Grid = [[str(number), "  " * line.depth + line.name] for number, line in lines.items()]
    return [
        *_title_block("From NIPA Table 2.4.5", AGENCY, ""),
        ["NIPA Line", "Description"],
        ["1", "      Personal consumption expenditures"],
        *rows,
    ]


def _title_block(*texts: str) -> Grid:
    return [[text] for text in texts]


def _code(code: str) -> object:
    return int(code) if code.isdecimal() else code


def _sector(product: Product) -> str:
    starts = {"3": "31G", "44": "44RT", "45": "44RT", "48": "48TW"} | {
        c: c for c in ("11", "21", "22", "42")
    }
    return next((sector for start, sector in starts.items() if product.code.startswith(start)), "S")
