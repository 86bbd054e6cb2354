"""The OECD's national tables: domestic and imported use, or total use alone."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from passthrough.errors import InputError, LabelError
from passthrough.inputs.readers import wide
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.io import flows
from passthrough.inputs.readers.io.flows import Flows, Found, check_sums
from passthrough.inputs.readers.io.world import USES
from passthrough.shocks import nace

# Visitors' spending is outside households', as exports are.
_USES = USES | {"EXPO": "exports", "CONS_NONRES": "exports"}
# IMP_OTHER is no industry, and is outside total imports. Earlier editions call it a tax.
_TAXES = ["TXS_INT_FNL", "TXS_IMP_FNL", "IMP_OTHER"]
_LINES = {"OUTPUT": "output", "VALU": "value_added", "LABR": "pay"}
# In Belgium's published table, the costs of some services miss their output by 0.6%.
_COLUMN_SLACK = 0.01


def _is_header(cells: list[str]) -> bool:
    return {"HFCE", "GFCF"} <= {*cells}


def _is_known(heading: str) -> bool:
    return heading in (*_USES, "IMPO") or bool(nace.parse(heading, False))


def holds_oecd(file: DataFile) -> bool:
    return bool(wide.header_of(file, _is_header))


def find_oecd(file: DataFile) -> Iterator[Found]:
    """Only its name says whose it is, and of which year."""
    year, name = flows.year_in_name(file)[0], file.path.name.upper()
    named = re.findall(rf"^([A-Z]{{3}})[ _-]?{year}|(?<![A-Z])([A-Z]{{3}}){year}(?:DOM|TTL)", name)
    if len(countries := {"".join(each) for each in named}) != 1:
        mend = "Name it as the OECD does, as in DEU2022ttl.csv"
        raise InputError(file, "its name does not say which country's table it is", mend)
    matrix = wide.read_matrix(file, _is_header, _is_known)
    is_split, country = matrix.index.str.startswith("DOM_").any(), countries.pop()
    yield Found(
        (file.name,),
        "OECD dom" if is_split else "OECD ttl",
        year,
        country,
        "millions of dollars",
        lambda: _read(matrix, country, is_split),
    )


def _read(matrix: pd.DataFrame, country: str, is_split: bool) -> Flows:
    if lacking := [x for x in ("TXS_INT_FNL", "TTL_INT_FNL", "OUTPUT") if x not in matrix.index]:
        raise LabelError(f"it has no row {lacking[0]}")
    if not (sectors := [heading for heading in matrix if nace.parse(heading, False)]):
        raise LabelError("no column is headed by a sector's code, such as A01")
    blocks = {x: _block(matrix, x, sectors) for x in (("DOM", "IMP") if is_split else ("TTL",))}
    step, taxes = flows.rounding(matrix.to_numpy()), matrix[matrix.index.isin(_TAXES)]
    uses = [*sectors, *(heading for heading in matrix if heading in _USES)]
    stacked = pd.concat([*(x.add_prefix(f"{y}_", axis=0) for y, x in blocks.items()), taxes])
    check_sums(stacked[uses], matrix.loc["TTL_INT_FNL"], step, "column {}")

    def by_use(table: pd.DataFrame) -> pd.DataFrame:
        return table[uses].T.groupby(lambda heading: _USES.get(heading, heading)).sum().T

    lines = by_use(taxes).sum().to_frame("taxes").T
    lines = pd.concat([lines, matrix.loc[matrix.index.isin(_LINES), sectors].rename(_LINES)])
    if is_split:
        at_home, imported = by_use(blocks["DOM"]), by_use(blocks["IMP"])
    elif "IMPO" in matrix:
        imported = flows.in_proportion(by_use(blocks["TTL"]), -blocks["TTL"]["IMPO"])
        at_home = by_use(blocks["TTL"]) - imported
    else:
        raise LabelError("it has neither rows of imports nor the column IMPO")
    found = flows.national(country, at_home, imported, lines, step)
    return replace(
        found, imports="published" if is_split else "proportion", column_slack=_COLUMN_SLACK
    )


def _block(matrix: pd.DataFrame, prefix: str, sectors: list[str]) -> pd.DataFrame:
    """The row of column D01 is TTL_01."""
    labels = [f"{prefix}_{x if f'{prefix}_{x}' in matrix.index else x[1:]}" for x in sectors]
    for sector, label in zip(sectors, labels, strict=True):
        if label not in matrix.index:
            raise LabelError(f"it has no row {prefix}_{sector}")
    return matrix.loc[labels].set_axis(sectors)
