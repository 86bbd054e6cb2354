"""The part of AKM's sums of squares that is estimation error: the limited mobility bias.

Each sum is a quadratic form in the estimates, so its bias is the sum over matches of the match's
error variance times a weight. In the terms of `leverages`, with P the leverage:

    firm:    spread
    product: pull - spread + P - n_m / N_i
    worker:  spread - 2 pull - P + 2 n_m / N_i - n_m / n
"""

from typing import NamedTuple

import numpy as np

from passthrough.errors import EstimationError
from passthrough.labor.twoway import leverages
from passthrough.labor.twoway.akm import Fit
from passthrough.labor.twoway.matches import Matches

# What the spread and the pull add to the firm, product and worker sums.
_LOADINGS = np.array([[1.0, -1.0, 1.0], [0.0, 1.0, -2.0]])
# The same for the leverage that comes through the firm effects.
_THROUGH_FIRMS = np.array([0.0, 1.0, -1.0])
_WORKER = np.array([0.0, 0.0, 1.0])
MIN_DRAWS = 10


class Bias(NamedTuple):
    """In the order of `Fit.squares`. `error` is the standard error that the draws add."""

    value: np.ndarray
    error: np.ndarray


class _Noise(NamedTuple):
    """What KSS finds for each match of a mover.

    Attributes:
        variances: Unbiased estimates of the variance of sqrt(rows) times its mean error.
        slack: One minus its leverage.
        influence: Its spread and pull.
        stayers: The stayers' part of the bias in the worker sum.
    """

    movers: leverages.Movers
    variances: np.ndarray
    slack: np.ndarray
    influence: np.ndarray
    stayers: float


def andrews(fit: Fit, draws: int | None, seed: int, n_controls: int = 0) -> Bias:
    """With one variance for every row (Andrews, Gill, Schank and Upward 2008). No draws: exact."""
    matches = fit.matches
    n_workers, free_firms = matches.n_workers, len(matches.firm_ids) - 1
    if (freedom := matches.n_obs - n_workers - free_firms - n_controls) <= 0:
        raise EstimationError("The effects fit every row exactly, so their error is unknown.")
    if draws is None:
        spread, error = fit.laplacian.inverse().diagonal() @ matches.firm_rows, 0.0
    else:
        movers = leverages.Movers.of(matches)
        _, by_draw = leverages._influence_to(
            leverages._PRECISION,
            movers,
            fit.laplacian,
            matches.firm_rows,
            np.ones(len(movers.firm)),
            draws,
            _generator(draws, seed),
        )
        spread, error = by_draw[:, 0].mean(), by_draw[:, 0].std(ddof=1) / np.sqrt(len(by_draw))
    weights = spread * _LOADINGS[0] + free_firms * _THROUGH_FIRMS + (n_workers - 1) * _WORKER
    variance = fit.residual / freedom
    return Bias(variance * weights, np.full(3, variance * error))


def leave_match_out(fit: Fit, draws: int | None, seed: int) -> Bias:
    """With a variance for each match (Kline, Saggio and Sølvsten 2020), on a leave-out set.

    A mover's errors may be correlated within a match: its variance is its centered mean times its
    residual with the match left out. A stayer's match cannot be left out, so its variance comes
    from its own rows, as if they were independent; that touches only the worker sum.
    """
    return _leave_match_out(fit, draws, seed)[0]


def _leave_match_out(fit: Fit, draws: int | None, seed: int) -> tuple[Bias, _Noise]:
    matches, movers = fit.matches, leverages.Movers.of(fit.matches)
    count, mean = matches.count[movers.is_match], matches.mean[movers.is_match]
    fitted = fit.worker_effects[matches.worker[movers.is_match]] + fit.firm_effects[movers.firm]
    products = count * (mean - fit.mean) * (mean - fitted)
    own_weight = movers.share - count / matches.n_obs

    if draws is None:
        slack, spread, pull = leverages.exact(movers, fit.laplacian, matches.firm_rows)
        variances, error = products / slack, np.zeros(3)
        by_match = np.column_stack((spread, pull))
        influence = variances @ by_match @ _LOADINGS
    else:
        random = _generator(draws, seed)
        ratios, slack = leverages.projected_ratios(movers, fit.laplacian, draws, random)
        variances = products * (1 + ratios) / (1 - movers.share)
        by_match, by_draw = leverages._influence_to(
            leverages._PRECISION, movers, fit.laplacian, matches.firm_rows, variances, draws, random
        )
        influence = by_draw.mean(axis=0) @ _LOADINGS
        slopes = (
            by_match @ _LOADINGS
            + np.outer(1 - movers.share, _THROUGH_FIRMS)
            + np.outer(own_weight, _WORKER)
        )
        weights = slopes * (products / (1 - movers.share))[:, None]
        noise = leverages.ratio_noise(movers, fit.laplacian, ratios, slack, weights, random)
        error = np.sqrt((by_draw @ _LOADINGS).var(axis=0, ddof=1) / len(by_draw) + noise / draws)
        slack = (1 - movers.share) / (1 + np.maximum(ratios, 0))

    # Variance times leverage is variance less `products`, which needs no second estimate of it.
    through_firms = variances @ (1 - movers.share) - products.sum()
    rows, within = _records(matches)[~movers.is_match], matches.within[~movers.is_match]
    own = matches.pooled.variances if matches.pooled else (within / (rows - 1)).sum()
    stayers = own - (own + within.sum()) / matches.n_obs
    value = (
        influence + through_firms * _THROUGH_FIRMS + (variances @ own_weight + stayers) * _WORKER
    )
    return Bias(value, error), _Noise(movers, variances, slack, by_match, stayers)


def _stayers_like_movers(fit: Fit, noise: _Noise) -> float:
    """The stayers' part of the bias, if their noise is that of movers with as many rows.

    The variance is fitted as a + b * rows, where b takes in match effects and persistence.
    """
    matches, is_mover = fit.matches, noise.movers.is_match
    rows, n_stayers = _records(matches), matches.n_workers - int(matches.is_mover.sum())
    if not n_stayers:
        return 0.0
    gaps, length = rows[is_mover] - rows[is_mover].mean(), rows[~is_mover].sum() / n_stayers
    slope = gaps @ noise.variances / (gaps @ gaps) if gaps.any() else 0.0
    variance = noise.variances.mean() + slope * (length - rows[is_mover].mean())
    return float(n_stayers * variance * (1 - length / matches.n_obs))


def _records(matches: Matches) -> np.ndarray:
    return matches.count if matches.records is None else matches.records


def _generator(draws: int, seed: int) -> np.random.Generator:
    if draws < MIN_DRAWS:
        raise EstimationError(f"Random projection needs at least {MIN_DRAWS} draws, not {draws}.")
    return np.random.default_rng(seed)
