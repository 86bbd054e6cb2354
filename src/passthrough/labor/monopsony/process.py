"""The joint process of value added and earnings, by minimum distance (section B.5).

    y = random walk in u + MA(xi)
    w = gamma (random walk in u) + zeta MA(xi) + random walk in mu + MA(nu)

Both steps are linear in the permanent variance and the autocovariances of the moving average. So
weighted least squares bounds the distance from below, and is the global optimum whenever some
process has those moments. A search from several starts checks that, and serves where none has.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy import optimize

from passthrough.errors import ConvergenceError, EstimationError

N_GROWTHS = 5
STARTS = 8
# Starts that end within this fraction of the best distance have found the same optimum.
SAME_OPTIMUM = 1e-6


@dataclass(frozen=True)
class Check:
    """How a fit to the data was checked. Counts are of the step at which they were lowest."""

    distance: float
    lower_bound: float
    n_starts: int
    starts_at_optimum: int


def fit(
    covariances: np.ndarray, order: int, seed: int, is_restricted: bool = True
) -> tuple[dict[str, np.ndarray], Check]:
    """Parameters for each matrix, and the check of the first.

    Args:
        covariances: Draws by 10 by 10: five growths of value added, then those of earnings.
        order: Of the moving averages, 1 or 2.
        is_restricted: False suits markets. It leaves the transitory autocovariances, which nearly
            vanish, free and unreported. It also weights the covariances as if growth had unit
            variance, since variances from pairs of firms are noisy and can be negative.
    """
    y, w = slice(N_GROWTHS), slice(N_GROWTHS, None)
    spread = covariances if is_restricted else 0 * covariances + np.eye(2 * N_GROWTHS)
    variances = np.diagonal(spread, axis1=1, axis2=2)
    if not (variances[0] > 1e-14).all():
        raise EstimationError("The growth of value added or of earnings does not vary.")
    # A draw of copies of one market may have no variance, and then has no estimate.
    is_usable = (variances > 1e-14).all(axis=1)
    covariances, spread, variances = (x[is_usable] for x in (covariances, spread, variances))
    scales = (spread**2 + variances[:, :, None] * variances[:, None, :]) ** -0.5

    def block(rows: slice, columns: slice) -> tuple[np.ndarray, np.ndarray]:
        moments, scale = (each[:, rows, columns] for each in (covariances, scales))
        return moments.reshape(len(moments), -1), scale.reshape(len(scale), -1)

    firm, firm_check = _fit_process(*block(y, y), order, seed, is_restricted)
    if not firm[0, 0] > 1e-9 * variances[0, 0]:
        raise EstimationError("Value added has no permanent shocks to pass through.")
    # A draw whose search stalled has no estimate, and is not counted in the errors.
    has_stalled, firm = np.isnan(firm[:, 0]), np.nan_to_num(firm)
    # A variance at its boundary is zero. Pass-through of what rounding leaves would be boundless.
    has_shocks = firm[:, 0] > 1e-9 * variances[:, 0]
    firm[~has_shocks, 0] = 0
    basis = growth_basis(order)
    shocks = np.stack([firm[:, :1] * basis[:, 0], firm[:, 1:] @ basis[:, 1:].T], axis=-1)
    rates, rates_distance = _least_squares(shocks, *block(w, y))
    earnings, scale = block(w, w)
    passed = np.einsum("dmk,dk->dm", shocks, rates**2)
    worker, worker_check = _fit_process(earnings - passed, scale, order, seed, is_restricted)

    found = {
        "permanent_passthrough": np.where(has_shocks, rates[:, 0], np.nan),
        "value_added_permanent_sd": np.sqrt(firm[:, 0]),
    }
    if is_restricted:
        found |= {
            "transitory_passthrough": rates[:, 1],
            "value_added_growth_sd": np.sqrt(firm @ basis[0]),
            "earnings_growth_sd": np.sqrt(worker @ basis[0] + passed[:, 0]),
            "earnings_permanent_sd": np.sqrt(worker[:, 0]),
        }
        for name, moments in (("value_added", firm), ("earnings", worker)):
            terms = moving_average(moments[:, 1:], rounding=1e-12)
            found[f"{name}_transitory_sd"] = terms[:, 0]
            with np.errstate(all="ignore"):
                found |= {f"{name}_ma{k}": terms[:, k] / terms[:, 0] for k in range(1, order + 1)}
    positions = np.full(np.size(is_usable), -1)
    positions[is_usable] = np.where(has_stalled, -1, np.arange(len(firm)))
    check = Check(
        firm_check.distance + worker_check.distance + rates_distance[0],
        firm_check.lower_bound + worker_check.lower_bound + rates_distance[0],
        firm_check.n_starts,
        min(firm_check.starts_at_optimum, worker_check.starts_at_optimum),
    )
    return {name: np.append(each, np.nan)[positions] for name, each in found.items()}, check


@cache
def growth_basis(order: int) -> np.ndarray:
    """The 25 covariances of growth, per unit of permanent variance and of each autocovariance."""
    years = np.arange(N_GROWTHS + 1)
    lags, difference = np.abs(years[:, None] - years), np.diff(np.eye(N_GROWTHS + 1), axis=0)
    transitory = [difference @ (lags == k) @ difference.T for k in range(order + 1)]
    return np.column_stack([each.ravel() for each in (np.eye(N_GROWTHS), *transitory)])


def moving_average(autocovariances: np.ndarray, rounding: float = 0) -> np.ndarray:
    """Sigma times (1, delta_1, delta_2) of the invertible MA(1) or MA(2); NaN if there is none."""
    g0, g1, g2 = np.pad(autocovariances, [(0, 0), (0, 3 - autocovariances.shape[1])]).T

    def root(square: np.ndarray) -> np.ndarray:
        return np.asarray(np.sqrt(np.where(square >= -rounding, np.maximum(square, 0), np.nan)))

    at_one, at_minus_one = root(g0 + 2 * g1 + 2 * g2), root(g0 - 2 * g1 + 2 * g2)
    even = (at_one + at_minus_one) / 2
    first = (even + root(even**2 - 4 * g2)) / 2
    return np.column_stack([first, (at_one - at_minus_one) / 2, even - first])


def _least_squares(
    design: np.ndarray, targets: np.ndarray, scales: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Coefficients and distance for each draw."""
    design, targets = design * scales[..., None], (targets * scales)[..., None]
    coefficients = np.linalg.pinv(design) @ targets
    return coefficients[..., 0], ((design @ coefficients - targets) ** 2).sum(axis=(1, 2))


def _fit_process(
    targets: np.ndarray, scales: np.ndarray, order: int, seed: int, is_restricted: bool
) -> tuple[np.ndarray, Check]:
    """The permanent variance and the autocovariances of one series, for each draw."""
    basis = growth_basis(order)
    moments, bounds = _least_squares(basis, targets, scales)
    if not is_restricted:
        return moments, Check(bounds[0], bounds[0], 0, 0)
    is_possible = (moments[:, 0] >= 0) & np.isfinite(moving_average(moments[:, 1:])).all(axis=1)

    starts = np.random.default_rng(seed).normal(size=(STARTS, order + 2)) / np.sqrt(scales[0, 0])
    searches = [_search(start, basis, targets[0], scales[0]) for start in starts]
    distances = np.array([distance for _, distance in searches])
    best, distance = searches[distances.argmin()]
    if is_possible[0]:
        distance = bounds[0]
    elif not np.isfinite(distance):
        raise ConvergenceError(f"The process did not converge from any of {STARTS} starts.")
    # Starting a little inside lets a draw leave a boundary on which the data's optimum lies.
    start = best + 0.05 / np.sqrt(scales[0, 0])
    for at in np.flatnonzero(~is_possible):
        terms, reached = _search(start, basis, targets[at], scales[at]) if at else (best, distance)
        moments[at] = _moments(terms) if np.isfinite(reached) else np.nan
    agreeing = int((distances <= distance * (1 + SAME_OPTIMUM) + 1e-12).sum())
    return moments, Check(distance, bounds[0], STARTS, agreeing)


def _moments(terms: np.ndarray) -> np.ndarray:
    """From the permanent standard deviation and the terms of the moving average."""
    return np.append(terms[0] ** 2, np.correlate(terms[1:], terms[1:], "full")[len(terms) - 2 :])


def _slopes(terms: np.ndarray) -> np.ndarray:
    """Of `_moments`, by term. The covariance at lag k moves with the terms k before and k after."""
    slopes, size = np.zeros((len(terms), len(terms))), len(terms) - 1
    slopes[0, 0] = 2 * terms[0]
    for lag in range(size):
        slopes[1 + lag, 1 : 1 + size - lag] += terms[1 + lag :]
        slopes[1 + lag, 1 + lag :] += terms[1 : 1 + size - lag]
    return slopes


def _search(
    start: np.ndarray, basis: np.ndarray, target: np.ndarray, scale: np.ndarray
) -> tuple[np.ndarray, float]:
    """A local optimum and its distance, which is infinite if the search did not converge."""
    result = optimize.least_squares(
        lambda terms: scale * (basis @ _moments(terms) - target),
        start,
        lambda terms: scale[:, None] * (basis @ _slopes(terms)),
        method="lm",
        ftol=1e-12,
        xtol=1e-12,
        max_nfev=5000,
    )
    return result.x, 2 * result.cost if result.success else np.inf
