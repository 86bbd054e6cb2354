"""The variance of pay with time-varying shocks and interactions (Lamadon et al., Lemma 5).

    pay = psi_j + theta_j x_i + shock_jt + error

`matches` is as in `tables`, with pay net of the shock. It also has firm_class and mean_shock;
shock_squares, the shock's about that mean; and the products of shock and pay, as shock_products
within matches and between_products between the matches of a pool.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import blm, panel_rows, tables
from passthrough.labor.twoway.network import Shelf
from passthrough.labor.twoway.summaries import summarize
from passthrough.labor.twoway.tables import Corrections, class_fit, shared_fit, sizes_of

EFFECTS = ("var_worker", "var_firm", "cov_worker_firm")


def effect_moments(
    quality: np.ndarray,
    psi: np.ndarray,
    theta: np.ndarray,
    weights: np.ndarray,
    ddof: int = 1,
    squares: np.ndarray | float = 0.0,
) -> dict[str, float]:
    """Moments of the three terms of psi + theta x, where bars are means:

        worker = theta_bar (x - x_bar)      firm = psi + theta x_bar
        interaction = (theta - theta_bar) (x - x_bar)

    cov_interaction is with the sum of the other two. Where a row is a pool of workers, `squares`
    are those of their x about its mean, `quality`.
    """
    mean_quality, mean_theta = (np.average(each, weights=weights) for each in (quality, theta))
    centered, extra = quality - mean_quality, theta - mean_theta
    terms = [mean_theta * centered, psi + theta * mean_quality, extra * centered]
    slopes = mean_theta, 0, extra
    within = [[np.sum(squares * one * other) for one in slopes] for other in slopes]
    moments = (_products(terms, weights) + within) / (weights.sum() - ddof)
    return {
        "var_worker": moments[0, 0],
        "var_firm": moments[1, 1],
        "cov_worker_firm": moments[0, 1],
        "var_interaction": moments[2, 2],
        "cov_interaction": moments[0, 2] + moments[1, 2],
    }


def additive_fits(
    matches: pd.DataFrame, corrections: Corrections, shelf: Shelf
) -> Iterator[pd.DataFrame]:
    """By estimator: AKM, its corrections, and BLM where firms have classes.

    Each has rows of component and value. AKM and BLM also have rows of firm_number and effect.
    """
    fit = shared_fit(matches, shelf)
    worker = panel_rows.positions(fit.matches.worker_ids, matches["worker_number"])
    firm = panel_rows.positions(fit.matches.firm_ids, matches["firm_number"])

    def rows(name: str) -> pd.DataFrame:
        if name == "blm":
            result = class_fit(fit.matches, matches)
        else:
            result = summarize(fit, name, *corrections.for_fit(fit), with_errors=False)
        fitted = result.worker_effects.to_numpy()[worker] + result.firm_effects.to_numpy()[firm]
        effects = {each: result.components[each] for each in EFFECTS}
        firms = [result.firm_effects.reset_index(name="effect")] * (name in ("akm", "blm"))
        del result  # What follows needs its memory.
        table = _completed(matches, fitted, effects | {"var_interaction": 0, "cov_interaction": 0})
        return pd.concat([table, *firms]).assign(estimator=name)

    names = tables.estimators(matches["sample"].iloc[0])
    return tables.each_estimator(
        [*names, *["blm"] * int(matches["firm_class"].notna().all())], rows
    )


def interacted_components(matches: pd.DataFrame) -> pd.DataFrame:
    """component and value, from matches that also have quality, psi and theta."""
    quality, psi, theta = (matches[x].to_numpy(dtype=float) for x in ("quality", "psi", "theta"))
    sizes = sizes_of(matches)[0].to_numpy(dtype=float)
    squares = matches["between_squares"].to_numpy().clip(0) / theta**2
    moments = effect_moments(quality, psi, theta, sizes, squares=squares)
    return _completed(matches, psi + theta * quality, moments)


def interacted_from_moves(matches: pd.DataFrame, moves: pd.DataFrame) -> pd.DataFrame:
    """The same, from matches that are not yet graded and the `moves` of `blm.interactions`."""
    prices = blm.interactions(moves).set_index("firm_class").reindex(matches["firm_class"])
    if prices["theta"].isna().any():
        raise EstimationError("A class has no movers, so its return to quality is unknown.")
    psi, theta = prices["psi"].to_numpy(), prices["theta"].to_numpy()
    worker, weights = pd.factorize(matches["worker_number"])[0], sizes_of(matches)[0] * theta
    sums = np.bincount(worker, weights * (matches["mean_pay"] - psi))
    quality = (sums / np.bincount(worker, weights * theta))[worker]
    return interacted_components(matches.assign(quality=quality, psi=psi, theta=theta))


def _completed(
    matches: pd.DataFrame, fitted: np.ndarray, effects: dict[str, float]
) -> pd.DataFrame:
    """Add the total, the shock's terms and the residual.

    The measured shock holds the transitory noise in value added, which pay does not. So its
    variance is taken as its covariance with what the effects leave of pay.
    """
    (sizes, scale), shock = sizes_of(matches), matches["mean_shock"].to_numpy()
    series = [matches["mean_pay"].to_numpy() + shock, shock, fitted]
    between = _products(series, sizes.to_numpy(float)) / (sizes.sum() - 1)
    spreads = ["within_squares", "between_squares", "shock_squares"]
    sums = matches[[*spreads, "shock_products", "between_products"]].sum()
    sums = scale * sums / (sizes.sum() - 1)
    products = sums["shock_products"] + sums["between_products"]
    # The effects fit each stayer's mean exactly, so within a pool the fit varies as pay does.
    with_effects = between[1, 2] + sums["between_products"]
    parts = effects | {
        "var_time_varying": between[0, 1] + products + sums["shock_squares"] - with_effects,
        "cov_time_varying": with_effects,
    }
    total = between[0, 0] + sums[spreads].sum() + 2 * products
    explained = sum(value * (1 + name.startswith("cov")) for name, value in parts.items())
    values = {"var_earnings": total, **parts, "var_residual": total - explained}
    return pd.DataFrame({"component": list(values), "value": list(values.values())})


def _products(series: list[np.ndarray], weights: np.ndarray) -> np.ndarray:
    """The weighted sums of their products about their means."""
    gaps = np.array(series)
    gaps -= (gaps @ weights / weights.sum())[:, None]
    return np.array([gaps @ (each * weights) for each in gaps])
