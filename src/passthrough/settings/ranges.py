"""The values that each var of `dbt_project.yml` may take. Its default is in that file alone."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import yaml


@dataclass(frozen=True)
class Range:
    """`wanted` completes the sentence "Set it to ..."."""

    wanted: str
    holds: Callable[[Any], bool]


def as_number(value: object) -> float:
    """NaN if it is none. A var that comes from an environment variable is text."""
    try:
        number = float(str(value))
    except ValueError:
        return math.nan
    return number if math.isfinite(number) else math.nan


def _number(wanted: str, holds: Callable[[float], bool]) -> Range:
    return Range(f"a number {wanted}", lambda x: holds(as_number(x)))


def _whole(least: int, most: float = math.inf) -> Range:
    bounds = f"from {least} to {most}" if most < math.inf else f"of at least {least}"
    return Range(
        f"a whole number {bounds}",
        lambda x: as_number(x).is_integer() and least <= as_number(x) <= most,
    )


def _word(*words: str) -> Range:
    return Range(f"one of: {', '.join(words)}", lambda x: x in words)


def _text(wanted: str, pattern: str) -> Range:
    return Range(wanted, lambda x: isinstance(x, str | int) and bool(re.fullmatch(pattern, str(x))))


def _either(first: Range, second: Range) -> Range:
    return Range(f"{first.wanted}, or {second.wanted}", lambda x: first.holds(x) or second.holds(x))


def _list(item: Range, may_be_text: bool = True) -> Range:
    """A list that goes into SQL as it is may also be given as text, such as "[1, 2]"."""

    def holds(value: object) -> bool:
        try:
            items = yaml.safe_load(value) if may_be_text and isinstance(value, str) else value
        except yaml.YAMLError:
            return False
        return isinstance(items, list) and all(map(item.holds, items))

    return Range(f"a list in square brackets, each item {item.wanted}", holds)


_FRACTION = _number("from 0 to 1", lambda x: 0 <= x <= 1)
_NOT_NEGATIVE = _number("of at least 0", lambda x: x >= 0)
_POSITIVE = _number("above 0", lambda x: x > 0)
_YEAR = _whole(1900, 9999)
_SEED = _whole(0)
_LATEST = Range("latest", lambda x: x == "latest")
_NAME = _text("a name with no quotation mark in it", r"[^']*")
_QUARTER = _text("a quarter such as 2020Q2", r"\d{4}[- ]?[Qq][1-4]")
_PERIOD = Range(
    "a first and a last year, as in [[2001, 2008]]",
    lambda x: (
        isinstance(x, list)
        and len(x) == 2
        and all(map(_whole(0).holds, x))
        and as_number(x[0]) <= as_number(x[1])
    ),
)
_PANEL_COLUMN = _word(
    *("output", "value_added", "labor", "capital", "materials", "investment", "materials_share"),
    *("market_share", "price_index", "marginal_cost", "competitor_price_index", "sales"),
)

RANGES = {
    "retail_wage_basis": _word("materials", "output"),
    "min_world_coverage": _NOT_NEGATIVE,
    "large_partners": _whole(0),
    "tariff_import_elasticity": _NOT_NEGATIVE,
    "tariff_base_year": _YEAR,
    "tariff_placebo_years": _list(_YEAR),
    "passthrough_months_before": _whole(0),
    "passthrough_months_after": _whole(0),
    "tariffs_2018_scenario": _NAME,
    "forecast_min_training": _whole(1),
    "forecast_min_forecasts": _whole(1),
    "inflation_rho": _either(_NOT_NEGATIVE, Range("estimate", lambda x: x == "estimate")),
    "inflation_fallback_rho": _NOT_NEGATIVE,
    "inflation_rho_grid": _list(_NOT_NEGATIVE),
    "inflation_weight": _word("printed", "labor_share"),
    "inflation_io_year": _YEAR,
    "inflation_base_year": _YEAR,
    "inflation_trend_years": _whole(1),
    "inflation_min_pay_coverage": _FRACTION,
    "inflation_collapse": _NOT_NEGATIVE,
    "labor_periods": _list(_PERIOD),
    "labor_tax_periods": _list(_either(_PERIOD, _LATEST)),
    "labor_controls": _word("year_age", "year", "none"),
    "labor_rolling_years": _whole(0),
    # Stored studies may say `auto`, which is joint.
    "labor_control_fit": _word("joint", "before", "auto"),
    "labor_groups": _list(_word("sex", "broad_market", "industry"), may_be_text=False),
    "labor_covariates": _list(
        _word("log_firm_size", "sex", "broad_market", "industry"), may_be_text=False
    ),
    "labor_row_limit": _whole(1000),
    "labor_base_year": _YEAR,
    "labor_earnings_floor": _NOT_NEGATIVE,
    "labor_min_age": _whole(0),
    "labor_max_age": _whole(0),
    "labor_excluded_industries": _list(_text("a two-digit NAICS code", r"\d\d")),
    "labor_min_movers": _whole(0),
    "labor_stayer_years": _whole(1),
    "labor_min_stayers": _whole(0),
    "labor_min_market_firms": _whole(0),
    "labor_exact_firms": _whole(0),
    "labor_draws": _whole(10),
    "labor_seed": _SEED,
    "labor_classes": _whole(1),
    "labor_class_counts": _list(_whole(1), may_be_text=False),
    "labor_earnings_floors": _list(_NOT_NEGATIVE, may_be_text=False),
    "labor_bootstrap_draws": _whole(0),
    "labor_tax_progressivity": _POSITIVE,
    "labor_tax_scale": _POSITIVE,
    "labor_quality_bins": _whole(1),
    "labor_market_types": _whole(1),
    "phillips_nace2_year": _either(_YEAR, Range("0", lambda x: as_number(x) == 0)),
    "phillips_max_price_ratio": _number("above 1", lambda x: x > 1),
    "phillips_min_manufacturing_share": _FRACTION,
    "phillips_min_quarters": _whole(0),
    "phillips_depreciation": _FRACTION,
    "phillips_discount": _number("above 0 and at most 1", lambda x: 0 < x <= 1),
    "phillips_horizon": _whole(1),
    "phillips_instrument_lag": _whole(0),
    "phillips_oil_shock": _NAME,
    "phillips_money_shock": _NAME,
    "phillips_frequency": _word("auto", "monthly", "quarterly", "yearly"),
    "phillips_logs": _list(_PANEL_COLUMN),
    "phillips_levels": _list(_PANEL_COLUMN),
    "phillips_percents": _list(_word("materials_share", "market_share")),
    "phillips_draws": _whole(0),
    "phillips_seed": _SEED,
    "constraints_effort": _word("auto", "quick", "adaptive", "full"),
    "constraints_variants": _list(_NAME),
    "constraints_first_quarter": _QUARTER,
    "constraints_first_binding": _QUARTER,
    "constraints_last_quarter": _either(_QUARTER, _LATEST),
    "constraints_import_baskets": _word("broad", "narrow"),
    "constraints_seed": _SEED,
    "wall_last_year": _either(_YEAR, _LATEST),
    "wall_eci_series": _NAME,
    "min_cell_firms": _whole(0),
    "min_cell_workers": _whole(0),
    "disclosure_top_firms": _whole(1, 8),
    "disclosure_top_pct": _number("above 0 and at most 100", lambda x: 0 < x <= 100),
    "disclosure_p_pct": _number("from 0 to 100", lambda x: 0 <= x <= 100),
    "disclosure_min_freedom": _whole(0),
    "disclosure_rounding": _whole(1),
    "disclosure_public": _list(_word("labor", "phillips")),
}

# In each pair, the first may not be greater or later than the second.
ORDERED = (
    ("labor_min_age", "labor_max_age"),
    ("constraints_first_quarter", "constraints_first_binding"),
    ("constraints_first_quarter", "constraints_last_quarter"),
)
