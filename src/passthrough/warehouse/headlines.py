"""When two headlines differ, and what stands in for the headlines that format 1 lacks."""

import math
import re
from collections.abc import Iterable
from typing import Any

Row = dict[str, Any]

# The subject and today's name of each, the estimate that gives it, and its words.
_OF_FORMAT_1 = {
    "tariffs import_content baseline import_content_total_pct":
        "percent of consumer spending is imports",
    "tariffs all_goods_10 all_goods_10_constant_dollar tariff_total_pp":
        "points on prices from 10% on all goods",
    "inflation margins_2021 propagated_2021 margins_pp":
        "points of inflation in 2021 were margins",
    "inflation labor_materials_elasticity baseline labor_materials_elasticity":
        "elasticity between labor and materials",
    "labor firm_passthrough baseline firm_passthrough":
        "pass-through of a firm's shock to wages",
    "labor market_passthrough baseline market_passthrough":
        "pass-through of a market's shock",
    "phillips nkpc_slope baseline nkpc_slope":
        "slope of the cost-based Phillips curve",
    "phillips calvo_theta baseline calvo_theta":
        "chance that a price stays for a quarter",
    "constraints baseline baseline constraint_inflation_2021_22_pp":
        "points of inflation a year in 2021-22",
    "wall wall saturated_2022 wall_contribution_pp":
        "points on prices by 2022, in our reconstruction",
}  # fmt: skip
_UNCHECKED = "An earlier release built this, and made no checks. Build again."
# Sums over several threads can differ in their last digits, which is no change.
_NOISE = 1e-9
_PLACE = re.compile(r"([^\d:]+): ")
_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)*")


def of_format_1(estimates: Iterable[Row]) -> list[Row]:
    """From the rows of its `marts.estimates`."""
    values = {(x["subject"], x["specification"], x["parameter"]): x["estimate"] for x in estimates}
    found = []
    for key, words in _OF_FORMAT_1.items():
        subject, name, specification, parameter = key.split()
        if (value := values.get((subject, specification, parameter))) is not None:
            row: Row = {"subject": subject, "name": name, "finding": f"{value:.3g} {words}."}
            row |= {"value": value, "low": None, "high": None, "unit": "", "period": ""}
            found.append(row | {"standing": "doubtful", "caveat": _UNCHECKED})
    return found


def place(row: Row) -> str | None:
    """The economy that a finding opens with, as in "Belgium: imports are ..."."""
    return found[1] if (found := _PLACE.match(row.get("finding") or "")) else None


def differs(old: Row, new: Row, columns: Iterable[str]) -> bool:
    return not all(_is_same(old.get(name), new.get(name)) for name in columns)


def has_moved(old: Row | None, new: Row) -> bool:
    """Whether it is news. Other words for the same figures are not."""
    if old is None or differs(old, new, ("value", "period", "standing")):
        return True
    figures = [sorted(_NUMBER.findall(row.get("finding") or "")) for row in (old, new)]
    return place(old) != place(new) or figures[0] != figures[1]


def change(old: Row, new: Row) -> float | None:
    """None unless both are numbers in the same unit, about the same economy."""
    if not all(row["value"] is not None and math.isfinite(row["value"]) for row in (old, new)):
        return None
    if place(old) != place(new) or (old["unit"] and old["unit"] != new["unit"]):
        return None
    return 0.0 if _is_same(old["value"], new["value"]) else float(new["value"] - old["value"])


def _is_same(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        is_unknown = math.isnan(old) and math.isnan(new)
        return is_unknown or math.isclose(old, new, rel_tol=_NOISE, abs_tol=_NOISE**2)
    return old == new
