"""The sample's part in `bea/`: input-output workbooks, and the true import content of PCE."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample import bea_layouts
from passthrough.sample.cost_push import price_effects
from passthrough.sample.economy import BENCHMARKS, YEARS, Accounts, simulate
from passthrough.sample.truth import Truth

# In points of PCE. Summary tables lose only their rounding to millions of dollars; detail for the
# last year is interpolated from a benchmark six years old, and is allowed a hundred times that.
TOLERANCES = {"summary": 0.001, "detail": 0.1}


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    detail = dict(simulate(random))
    summary = {year: accounts.summary() for year, accounts in detail.items()}
    bea_layouts.write_level(folder / "bea", "summary", summary)
    bea_layouts.write_level(folder / "bea", "detail", {year: detail[year] for year in BENCHMARKS})
    bea_layouts.write_concordance(folder / "bea")
    return [*_truths("summary", summary[YEARS[-1]]), *_truths("detail", detail[YEARS[-1]])]


def _truths(level: str, accounts: Accounts) -> Iterator[Truth]:
    for markup in ("constant_dollar", "constant_percent"):
        lines = price_effects(accounts, pd.Series(1.0, accounts.make.columns), markup)
        lines["total"] = lines["direct"] + lines["indirect"]
        name = (
            "baseline" if (level, markup) == ("summary", "constant_dollar") else f"{level}_{markup}"
        )
        for part in ("direct", "indirect", "total"):
            value = 100 * float(lines["weight"] @ lines[part])
            yield Truth("tariffs", name, f"import_content_{part}_pct", value, TOLERANCES[level])
