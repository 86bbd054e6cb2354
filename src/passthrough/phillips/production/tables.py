"""Production functions on long tables."""

from collections.abc import Callable
from functools import partial

import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.phillips.production import gnr, market_power
from passthrough.phillips.production.plants import INPUTS, Plants, Technology


def production_functions(years: pd.DataFrame, seed: int) -> pd.DataFrame:
    """One row per form and term of its polynomial; a form that fails is one row with the reason.

    Args:
        years: One sector, in any order: series, year and industry, and the logs of output, the
            `INPUTS`, share, price and market_share. Without prices, the form is `gnr`.
    """
    years = years.sort_values(["series", "year"])
    plants, market = Plants.from_frame(years), years[["price", "market_share"]].to_numpy(float)
    forms: dict[str, Callable[[], Technology]] = {"gnr": partial(gnr.estimate, plants, seed)}
    if years["price"].notna().all():
        cells = years.groupby(["industry", "year"]).ngroup().to_numpy()
        forms = market_power.estimate(plants, market, cells, seed)
    parts = []
    for form, estimate in forms.items():
        try:
            part = _terms(estimate())
        except (EstimationError, ConvergenceError) as error:
            part = pd.DataFrame({"failure": [str(error)]})
        parts.append(part.assign(form=form))
    return pd.concat(parts)


def _terms(found: Technology) -> pd.DataFrame:
    return pd.DataFrame(found.powers, columns=[f"{name}_power" for name in INPUTS]).assign(
        **{f"{name}_center": value for name, value in zip(INPUTS, found.center, strict=True)},
        coefficient=found.coefficients,
        first_stage_squares=found.first_stage_squares,
        starts_at_optimum=found.starts_at_optimum,
    )
