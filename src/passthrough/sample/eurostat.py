"""The sample's product codes, and their changes in Eurostat's layouts.

Every industry has two products. All codes change in 2008, when the second product is split in
two; the first is renumbered in the Combined Nomenclature in 2010, and in PRODCOM in 2012.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample.files import write_text, write_workbook

DIVISIONS = (10, 13, 20, 22, 25, 28)
REVISION, NEW_CN, NEW_PC = 2008, 2010, 2012


def industry_codes(count: int) -> np.ndarray:
    """NACE Rev. 2 classes, as numbers. The last industry makes drugs, which are excluded."""
    at = np.arange(count)
    return np.append(100 * np.take(DIVISIONS, at[:-1], mode="wrap") + 11 + at[:-1] // 6, 2111)


def pc8(industry: np.ndarray, product: np.ndarray, year: np.ndarray) -> np.ndarray:
    """Products 1 and 2 are the halves of what was one before the revision."""
    new = np.where(product == 0, np.where(year < NEW_PC, 1010, 1015), 2000 + 10 * product)
    old = np.where(product == 0, 1100, 1200)
    return np.where(year < REVISION, 10_000 * (industry + 500) + old, 10_000 * industry + new)


def cn8(industry: np.ndarray, product: np.ndarray, year: np.ndarray) -> np.ndarray:
    line = np.where(year < REVISION, np.minimum(product, 1), product)
    return np.asarray(10_000 * (industry + 4000) + 100 * line + (year >= NEW_CN) * (product == 0))


def write(folder: Path, industries: np.ndarray, years: range) -> None:
    industry, product = (each.ravel() for each in np.meshgrid(industries, range(3)))

    def codes(system: str, year: int) -> pd.Series:
        return pd.Series(
            {"pc": pc8, "cn": cn8}[system](industry, product, np.array(year)), dtype=str
        )

    def changes(system: str, label: str, year: int) -> pd.DataFrame:
        new, old = codes(system, year), codes(system, year - 1)
        return pd.DataFrame({f"{label} {year}": new, f"{label} {year - 1}": old})[new != old]

    dotted = r"(..)(..)(..)(..)", r"\1.\2.\3.\4"
    write_workbook(
        folder / "code_changes.xlsx",
        {
            "2008 - 2007": changes("pc", "Code", REVISION).replace(*dotted, regex=True),
            "2012 - 2011": changes("pc", "PRC", NEW_PC).iloc[:, ::-1],
            "CN": changes("cn", "CN", NEW_CN),
        },
    )
    links = pd.concat(
        pd.DataFrame(
            {"YEAR": year, "PRODCOM": codes("pc", year), "Combined Nomenclature": codes("cn", year)}
        )
        for year in years
    ).drop_duplicates()
    write_workbook(folder / "cn_pc.xlsx", {"PRC2CN": links[links["YEAR"] != REVISION]})
    pairs = pd.DataFrame({"Source": codes("cn", REVISION), "Target": codes("pc", REVISION)})
    title = f'"CN {REVISION} - PRODCOM {REVISION}",,\r'
    write_text(folder / "CN_PC_2008.csv", title + pairs.to_csv(index=False, lineterminator="\r"))
    structure = {"PrcCode": codes("pc", REVISION), "Unit": "kg", "ProdType": "S", "Year": REVISION}
    write_workbook(folder / "PC_2008.xlsx", {"PRODCOM_Structure_File": pd.DataFrame(structure)})
    nace = pd.DataFrame({"nace_rev1_1": industries + 500, "nace_rev2": industries}) / 100
    write_text(folder / "nace.csv", nace.to_csv(index=False, float_format="%05.2f"))
