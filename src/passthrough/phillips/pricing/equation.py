"""The pricing equation, our derivation from (OA.5) and Calvo's rule:

p_t = (1 - theta) [(1 - Omega) PV(mc) + Omega PV(competitors)] + theta p_t-1 + effects + error
PV(x) = (1 - beta theta) sum_k<T (beta theta)^k x_t+k + (beta theta)^T x_t+T
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from passthrough.errors import EstimationError
from passthrough.numerics.regression import absorb, independent
from passthrough.phillips.pricing import gmm, intervals

METHODS = ("gmm", "within", "ar1", "least_squares")
# These two are biased, and so is any method whose instrument is the last price itself.
BIASED = ("within", "least_squares")
PRICE_LAG = 2
# Montiel Olea and Pflueger (2013): the rule of 10 is for independent errors, and ours cluster.
WEAK_F = 23.1
# A search cannot cross theta = 1, where Omega drops out, so one starts beyond it.
THETA_STARTS = (0.2, 0.4, 0.6, 0.8, 0.9, 1.1)


@dataclass(frozen=True)
class Panel:
    """Rows sorted by series (a firm in an industry) and then by time. Codes count from 0.

    Attributes:
        data: Logs of the price, its lag, cost at leads 0 to T, and competitors' price at the same.
        cell: The time effect.
        weight: Constant within a series.
    """

    data: np.ndarray
    series: np.ndarray
    cell: np.ndarray
    cluster: np.ndarray
    weight: np.ndarray

    @cached_property
    def root(self) -> np.ndarray:
        return np.asarray(np.sqrt(self.weight / self.weight.mean()))

    @cached_property
    def within(self) -> np.ndarray:
        return self.net(self.root[:, None] * self.data)

    def net(self, scaled: np.ndarray) -> np.ndarray:
        return absorb(scaled, [self.series, self.cell], self.root)

    def varying(self, columns: np.ndarray) -> np.ndarray:
        """Columns scaled and net of the effects, less those that then add nothing."""
        scaled = self.root[:, None] * columns
        within = self.net(scaled)
        return within[:, independent(within, np.linalg.norm(scaled, axis=0))]


def nkpc_slope(theta: np.ndarray, omega: np.ndarray, discount: float) -> np.ndarray:
    return np.asarray((1 - theta) * (1 - discount * theta) * (1 - omega) / theta)


def present_value(patience: complex, horizon: int) -> np.ndarray:
    """The weights of PV at beta theta, which sum to one."""
    return np.append((1 - patience) * patience ** np.arange(horizon), patience**horizon)


def estimate(
    panel: Panel, instruments: np.ndarray, method: str, discount: float, per_year: int = 4
) -> pd.DataFrame:
    """parameter, estimate, std_error, ci_low, ci_high and is_weak.

    If a first stage is weak, the interval is one that allows for it, and there is no std_error.
    `discount` is for one period, of which there are `per_year`.

    Args:
        instruments: The first is an earlier price. Noise in p_t-1 is part of the error, so that
            price must be older than the noise lasts (Griliches and Hausman 1986).
        method: `gmm` takes instruments in `past_deviations`, and `within` as they are. `ar1` is
            `gmm` with cost an AR(1), whose persistence is estimated with the same instruments.
            `least_squares` takes the regressors as their own instruments.
    """
    if method not in METHODS:
        raise EstimationError(f"There is no method {method!r}. Use one of {', '.join(METHODS)}.")
    horizon = panel.data.shape[1] // 2 - 2
    cost, competitors = slice(2, horizon + 3), slice(horizon + 3, None)

    def coefficients(parameters: np.ndarray) -> np.ndarray:
        theta, omega = parameters[:2]
        weights = (1 - theta) * present_value(discount * theta, horizon)
        pricing = np.concatenate([[1, -theta], (omega - 1) * weights, -omega * weights])
        if method != "ar1":
            return pricing[:, None]
        persistence, dynamics = parameters[2], np.zeros_like(pricing)
        pricing[cost] = 0
        pricing[2] = (
            (1 - theta)
            * (omega - 1)
            * (1 - discount * theta)
            / (1 - discount * theta * persistence)
        )
        dynamics[2:4] = -persistence, 1
        return np.column_stack([pricing, dynamics])

    if method == "least_squares":
        regressors = panel.within[:, 1:]
        used = regressors[:, independent(regressors, np.linalg.norm(panel.data[:, 1:], axis=0))]
    else:
        used = panel.varying(instruments)
    if method in ("gmm", "ar1"):
        deviations = panel.net(past_deviations(used, panel.series))
        used = deviations[:, independent(deviations, np.linalg.norm(used, axis=0))]
    if used.shape[1] < 2:
        raise EstimationError("Too few instruments vary once the fixed effects are out.")
    starts = [(theta, 0.5, *[0.8] * (method == "ar1")) for theta in THETA_STARTS]
    fit = gmm.fit(panel.within, used, panel.cluster, coefficients, starts)

    def reported(parameters: np.ndarray) -> np.ndarray:
        theta, omega, power = parameters[0], parameters[1], per_year / 4
        # A chance below zero has no root, and so no quarterly slope.
        quarterly = np.where((per_year == 4) | (theta.real >= 0), theta, np.nan) ** power
        slopes = nkpc_slope(theta, omega, discount), nkpc_slope(quarterly, omega, discount**power)
        return np.array([theta, omega, *slopes, quarterly, *parameters[2:]])

    shares = np.bincount(panel.cluster, panel.weight) / panel.weight.sum()
    checks, bounds = {"effective_clusters": 1 / (shares @ shares)}, None
    if method != "least_squares":
        weights = present_value(discount * fit.parameters[0], horizon)
        price, others = used[:, :1], used[:, 1:]
        checks |= {"hansen_j": fit.hansen_j, "hansen_p": fit.hansen_p} | {
            f"first_stage_f_{name}": gmm.first_stage_f(*stage, panel.cluster)
            for name, stage in {
                "price": (panel.within[:, 1], others, price),
                "cost": (panel.within[:, cost] @ weights, price, others),
                "competitors": (panel.within[:, competitors] @ weights, price, others),
            }.items()
        }
        # The weights of cost and competitors sum to one, so cost alone identifies Omega.
        if not all(checks[f"first_stage_f_{name}"] >= WEAK_F for name in ("price", "cost")):
            bounds = intervals.stock_wright(fit, coefficients, reported)
    names = ["calvo_theta", "complementarity_omega", "nkpc_slope", "nkpc_slope_per_quarter"]
    table = with_intervals(
        [*names, "calvo_theta_per_quarter", "cost_persistence"], fit, reported, bounds
    )
    rows = pd.Series(checks, name="estimate").rename_axis("parameter").reset_index()
    return pd.concat([table, rows]).dropna(subset="estimate").assign(is_weak=bounds is not None)


def with_intervals(
    names: list[str],
    fit: gmm.Fit,
    function: gmm.Coefficients,
    bounds: tuple[ArrayLike, ArrayLike] | None = None,
) -> pd.DataFrame:
    """A function of the parameters, with delta-method errors and 95% wild bootstrap intervals.

    Neither holds with weak instruments, so then the `bounds` that do are given in their place.
    """
    values = function(fit.parameters)
    table = pd.DataFrame({"parameter": names[: len(values)], "estimate": values})
    if bounds is not None:
        return table.assign(std_error=np.nan, ci_low=bounds[0], ci_high=bounds[1])
    slopes = gmm.derivative(function, fit.parameters)
    errors = np.sqrt(np.diag(slopes @ fit.covariance @ slopes.T))
    low, high = np.transpose(
        [
            intervals.wild(fit, *x) if np.isfinite(x[1]) else (np.nan, np.nan)
            for x in zip(slopes, errors, strict=True)
        ]
    )
    return table.assign(std_error=errors, ci_low=values + low, ci_high=values + high)


def past_deviations(columns: np.ndarray, series: np.ndarray) -> np.ndarray:
    """Instruments that sum to zero in each series, but in which no row depends on later ones.

    Taking out a series' mean puts its later errors into a lagged instrument: Nickell's bias. These
    columns instead pair each row's gap from its past mean with the equation's gap from its future
    mean (Arellano and Bover 1995; Hayakawa 2009), written as an instrument for the whole equation.
    """
    first = np.flatnonzero(np.diff(series, prepend=-1))[series]
    before = (np.arange(len(series)) - first)[:, None]
    after = np.bincount(series)[series][:, None] - before - 1

    def sum_before(values: np.ndarray) -> np.ndarray:
        totals = values.cumsum(axis=0) - values
        return np.asarray(totals - totals[first])

    gaps = columns - sum_before(columns) / np.maximum(before, 1)
    gaps *= np.sqrt(before / (before + 1) * after / (after + 1))
    return np.asarray(gaps - sum_before(gaps / np.maximum(after, 1)))
