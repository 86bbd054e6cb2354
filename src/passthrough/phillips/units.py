"""Whether each column of a user's panel is in levels or in logs, or why that cannot be told.

What the user states comes first, then what a column shows by itself, and then what the other
columns show. No unit is taken by default: a log that is logged again gives a plausible estimate.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.phillips.shapes import LARGEST_LOG, Shape

KEYS = ("panel", "path", "series", "t")
PRICES = ("price_index", "marginal_cost", "competitor_price_index")
OUTPUTS = ("output", "value_added", "materials")
# Positive logs this small would be of amounts under 20, so they are levels unless in doubt.
SMALL = 3
MARKUP = 2
Units = Mapping[str, bool | None]


class Stated(NamedTuple):
    """The columns whose units the user gives."""

    logs: Sequence[str] = ()
    levels: Sequence[str] = ()
    percents: Sequence[str] = ()

    def is_log(self, name: str) -> bool | None:
        return name in self.logs if name in (*self.logs, *self.levels, *self.percents) else None


def read_units(rows: pd.DataFrame, stated: Stated) -> pd.DataFrame:
    """name, is_log, divisor and any problem, for each column of `rows` but its `KEYS`."""
    rows = rows.set_index(["series", "t"]).sort_index()
    names = [name for name in rows if name not in KEYS and rows[name].notna().any()]
    shapes = {name: shape_of(rows[name]) for name in names}
    units = {name: stated.is_log(name) for name in names}
    divisors = {name: 100 if name in stated.percents else 1 for name in names}
    for name, shape in shapes.items():
        if units[name] is None:
            units[name] = shape.negative_share > 0.1 if name.endswith("share") else shape.is_log
    if (implied := _implied_by_share(rows, units)) is not None:
        units |= {x: implied for x in ("output", "materials") if units[x] is None}
    for _ in range(2):  # A column that is settled in one pass can settle others in the next.
        units |= {
            name: (_price_beside if name in PRICES else _amount_beside)(name, shapes, units)
            for name in names
            if units[name] is None
        }
    found = []
    for name, is_log in units.items():
        if name.endswith("share"):
            problem = _share_problem(name, shapes[name].middle, bool(is_log), divisors[name])
        else:
            problem = _problem(rows, name, is_log) if stated.is_log(name) is None else None
        files = ", ".join(sorted(rows["path"][rows[name].notna()].unique())[:3])
        found.append((name, bool(is_log), divisors[name], problem and f"{files}: {problem}"))
    return pd.DataFrame(found, columns=["name", "is_log", "divisor", "problem"])


def shape_of(column: pd.Series) -> Shape:
    return Shape(
        column.dropna(), column.name in PRICES, column.name in ("investment", "value_added")
    )


def _implied_by_share(rows: pd.DataFrame, units: Units) -> bool | None:
    """Whether output and materials are logs, by which reading of them gives the share."""
    if not {"output", "materials", "materials_share"} <= units.keys():
        return None
    output, materials, share = (rows[x] for x in ("output", "materials", "materials_share"))
    share = share if units["materials_share"] else _log(share)
    as_logs = (share - materials + output).var()
    as_levels = (share - _log(materials / output)).var()
    if as_logs < as_levels / 4:
        return True
    # If only one of the two is in levels, neither reading comes near the share.
    return False if as_levels < min(as_logs, _log(materials).var()) / 4 else None


def _price_beside(name: str, shapes: Mapping[str, Shape], units: Units) -> bool | None:
    """The unit of a price or a cost that does not show its own."""
    shape, kin = shapes[name], [x for x in PRICES if x in shapes]
    logs, levels = ([shapes[x].middle for x in kin if units[x] is each] for each in (True, False))
    # A cost is within a markup of the price, if the two have one base.
    if any(abs(shape.middle - other) < np.log(MARKUP) for other in logs):
        return True
    is_like = any(other / MARKUP < shape.middle < MARKUP * other for other in levels)
    if is_like and not shape.has_negatives:
        return False
    if shape.doubts_levels:
        return True if logs and not levels else None
    if name == "marginal_cost":
        is_log_of_price = any(
            abs(shape.middle - np.log(x)) < np.log(MARKUP) for x in levels if x > 0
        )
        is_index = shape.is_near_one or 1 / MARKUP < shape.middle < 1
        return False if is_index and levels and not is_log_of_price else None
    # The unit of a production panel's deflator does not matter, since it is not used.
    is_deflator = "capital" in shapes and shape.values.groupby("t").nunique().max() == 1
    if shape.is_near_one or is_deflator:
        return False
    return True if "capital" in shapes and units["capital"] else None


def _amount_beside(name: str, shapes: Mapping[str, Shape], units: Units) -> bool | None:
    """The same for sales, an output or an input."""
    shape, known = shapes[name], {units[x] for x in shapes if not x.endswith("share")}
    has_logs = any(units[x] for x in shapes if x not in PRICES and not x.endswith("share"))
    if has_logs and not any(units.get(x) is False for x in OUTPUTS):
        return True
    if shape.doubts_levels:
        return True if True in known and False not in known else None
    is_small = 0 < shape.middle < SMALL and (
        name == "sales" or any(units.get(x) is False for x in OUTPUTS)
    )
    return False if is_small or shape.is_near_one or shape.values.nunique() == 1 else None


def _problem(rows: pd.DataFrame, name: str, is_log: bool | None) -> str | None:
    mend = "List it in phillips_logs or phillips_levels."
    if is_log is None:
        return f"{name} could be in logs or in levels, and the estimates depend on which. {mend}"
    if is_log and rows[name].abs().max() > LARGEST_LOG:
        return (
            f"{name} is like a log in most rows, but beyond {LARGEST_LOG} in some. Leave missing "
            "values blank, and give levels or natural logs, not changes or 100 times a log."
        )
    if rows["path"].nunique() > 1:
        # One file may be in levels and another in their logs.
        middles = rows[name].groupby(rows["path"].to_numpy()).median().dropna()
        low, high = middles.min(), middles.max()
        if high > 20 and abs(low - np.log(high)) < 1:
            return (
                f"{name} looks like levels in {middles.idxmax()} and like their logs in "
                f"{middles.idxmin()}. Give every file one unit. If they have one, {mend.lower()}"
            )
    return None


def _share_problem(name: str, middle: float, is_log: bool, divisor: int) -> str | None:
    share = np.exp(middle) if is_log else middle / divisor
    if share > 5 and not is_log:
        return f"{name} is far above one. If it is in percent, list it in phillips_percents."
    if name == "materials_share" and not 0.01 <= share <= 1:
        return (
            f"the median materials_share is {share:.2g}, which is no share of gross output. "
            "If output is value added, head it value_added and leave the share out."
        )
    return None


def _log(values: pd.Series) -> pd.Series:
    return np.log(values.where(values > 0))
