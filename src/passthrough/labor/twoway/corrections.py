"""The part of AKM's sums of squares that is estimation error: the limited mobility bias.

Each sum is a quadratic form in the estimates, so its bias is the sum over matches of the match's
error variance times a weight. In the terms of `leverages`, with P the leverage:

    firm:    spread
    product: pull - spread + P - n_m / N_i
    worker:  spread - 2 pull - P + 2 n_m / N_i - n_m / n

Controls add to the leverages and the weights, as `slope_influence` sets out.
"""

from typing import NamedTuple

import numpy as np

from passthrough.errors import EstimationError
from passthrough.labor.twoway import leverages
from passthrough.labor.twoway.akm import Fit
from passthrough.labor.twoway.joint import TOLERANCE, Controls
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.slope_influence import added_influence
from passthrough.numerics.jit import compiled

# What the spread and the pull add to the firm, product and worker sums.
_LOADINGS = np.array([[1.0, -1.0, 1.0], [0.0, 1.0, -2.0]])
# The same for the leverage that comes through the firm effects.
_THROUGH_FIRMS = np.array([0.0, 1.0, -1.0])
_WORKER = np.array([0.0, 0.0, 1.0])
# Where the controls leave less than this share of one minus a match's leverage, its residual says
# little of its variance, which is then taken from the other matches.
LEAST_SLACK = 0.2


class Bias(NamedTuple):
    """In the order of `Fit.squares`. `error` is the standard error that the draws add."""

    value: np.ndarray
    error: np.ndarray


class Line(NamedTuple):
    """A match's variance as a * mean_noise + b * count, fitted on those of movers that `is_used`.

    b takes in match effects and persistence. `terms` has the two columns.
    """

    terms: np.ndarray
    is_used: np.ndarray

    @property
    def products(self) -> np.ndarray:
        return np.asarray((self.terms.T * self._precisions) @ self.terms)

    @property
    def _precisions(self) -> np.ndarray:
        return np.asarray(self.is_used / self.terms[:, 0])

    def fit(self, variances: np.ndarray) -> np.ndarray:
        sums = (variances * self._precisions) @ self.terms
        return np.asarray(np.linalg.pinv(self.products, 1e-10) @ sums)

    def weights(self, totals: np.ndarray) -> np.ndarray:
        """On the matches' variances, to give the line's value at `totals` of the two terms."""
        values = self.terms @ (np.linalg.pinv(self.products, 1e-10) @ totals)
        return np.asarray(values * self._precisions)


class Noise(NamedTuple):
    """What KSS finds for each match of a mover.

    Attributes:
        variances: Unbiased estimates of the variance of sqrt(rows) times its mean error.
        slack: One minus its leverage.
        weights: Of its variance in each of the three biases.
        stayers: The stayers' part of the bias in the worker sum.
        own_weight: The weight in that part of the variance of stayers' own rows.
        error_like_movers: What the draws add to the error of the worker sum under `like_movers`.
    """

    movers: leverages.Movers
    variances: np.ndarray
    slack: np.ndarray
    weights: np.ndarray
    line: Line
    stayers: float
    own_weight: float
    error_like_movers: float


def andrews(fit: Fit, draws: int | None, seed: int, controls: Controls | None = None) -> Bias:
    """With one variance for every row (Andrews, Gill, Schank and Upward 2008). No draws: exact."""
    matches = fit.matches
    n_workers, free_firms = matches.n_workers, len(matches.firm_ids) - 1
    freedom = matches.n_obs - n_workers - free_firms - (controls.n_free if controls else 0)
    if freedom <= 0:
        raise EstimationError("The effects fit every row exactly, so their error is unknown.")
    if matches.squared_weights is not None:
        return _andrews_sampled(fit, draws, seed, controls)
    if draws is None:
        spread, error = fit.network.exact()[1].sum(), 0.0
    else:
        _, by_draw = fit.network.influence(draws, seed)
        spread, error = by_draw[:, 0].mean(), by_draw[:, 0].std(ddof=1) / np.sqrt(len(by_draw))
    weights = spread * _LOADINGS[0] + free_firms * _THROUGH_FIRMS + (n_workers - 1) * _WORKER
    if controls:
        weights += (controls.forms * controls.inverse).sum(axis=(1, 2))
    variance = fit.residual / freedom
    return Bias(variance * weights, np.full(3, variance * error))


def _andrews_sampled(fit: Fit, draws: int | None, seed: int, controls: Controls | None) -> Bias:
    """Under sampling weights W, a row's noise is unrelated to its weight.

    With S = X'WX, the bias of a form A is s^2 trace(A inverse(S) X'WWX inverse(S)), and s^2 is the
    weighted squares of the residuals over the sum of w (1 - P).
    """
    matches, movers = fit.matches, fit.network.movers
    noise, error = matches.mean_noise[movers.is_match], np.zeros(3)
    if draws is None:
        slack, spread, pull = fit.network.exact()
        through_firms, sums = 1 - movers.share - slack, np.array([noise @ spread, noise @ pull])
    else:
        through_firms = fit.network.ratios(draws, seed).through_firms
        _, by_draw = fit.network.influence(draws, seed, noise)
        sums = by_draw.mean(axis=0)
        error = (by_draw @ _LOADINGS).std(axis=0, ddof=1) / np.sqrt(len(by_draw))
    of_workers, of_mean = _noise_of_means(matches)
    weights = sums @ _LOADINGS + noise @ through_firms * _THROUGH_FIRMS
    weights += (of_workers - of_mean) * _WORKER
    freedom, within = matches.n_obs - of_workers - noise @ through_firms, np.zeros(3)
    if controls:
        leverage, added, within = _of_controls(controls, draws)
        weights += noise @ added
        freedom -= noise @ leverage + of_mean * (controls.n_free - leverage.sum())
    variance = fit.residual / freedom
    return Bias(variance * weights + within, variance * error)


def in_workers_means(fit: Fit) -> float:
    """What independent noise adds to the worker sum, where firm effects are few."""
    matches = fit.matches
    of_workers, of_mean = _noise_of_means(matches)
    if matches.n_obs - matches.n_workers - len(fit.firm_effects) + 1 <= 0:
        raise EstimationError("The effects fit every row exactly, so their error is unknown.")
    freedom = matches.n_obs - of_workers - of_mean * (len(fit.firm_effects) - 1)
    return float(fit.residual / freedom * (of_workers - of_mean))


def leave_match_out(
    fit: Fit, draws: int | None, seed: int, controls: Controls | None, with_errors: bool
) -> tuple[Bias, Noise]:
    """With a variance for each match (Kline, Saggio and Sølvsten 2020), on a leave-out set.

    A mover's errors may be correlated within a match: its variance is its centered mean times its
    residual with the match left out. A stayer's match cannot be left out, so its variance comes
    from its own rows, as if they were independent; that touches only the worker sum.
    """
    matches, network, movers = fit.matches, fit.network, fit.network.movers
    slack = plain = (
        network.exact()[0]
        if draws is None
        else (1 - movers.share) / (1 + network.ratios(draws, seed).value)
    )
    weights, within = np.zeros((len(plain), 3)), np.zeros(3)
    if controls:
        leverage, weights, within = _of_controls(controls, draws)
        slack = (plain - leverage).clip(0)
    is_used = slack > LEAST_SLACK * plain
    if not is_used.any():
        raise EstimationError("The controls fit nearly every move, so its noise is unknown.")
    line = Line(np.array(_picked(movers.is_match, matches.mean_noise, matches.count)).T, is_used)
    variances = _variances(fit, slack, line)

    if draws is None:
        by_match = np.column_stack(network.exact()[1:])
    else:
        by_match, by_draw = network.influence(draws, seed, variances if with_errors else None)
    _add_weights(by_match, plain, movers.share, movers.root, matches.n_obs, weights)
    stayers = _stayers_own(matches, ~movers.is_match)
    value = np.einsum("m,mc->c", variances, weights) + stayers * _WORKER + within

    error = np.zeros(4) if draws is None else np.full(4, np.nan)
    if draws is not None and with_errors:
        known = weights, plain, slack, movers.share, variances, is_used
        slopes = _ratio_slopes(*known, _stayers_line(matches, line)[0])
        of_influence = (by_draw @ _LOADINGS).var(axis=0, ddof=1)[[0, 1, 2, 2]] / len(by_draw)
        error = np.sqrt(of_influence + network.ratio_noise(draws, seed, slopes))
    noise = Noise(movers, variances, slack, weights, line, stayers, 1.0, float(error[3]))
    return Bias(value, error[:3]), noise


def _variances(fit: Fit, slack: np.ndarray, line: Line) -> np.ndarray:
    movers = fit.network.movers
    mean = fit.matches.mean.compress(movers.is_match)
    found = residuals(*movers.arrays, mean, fit.firm_effects) * movers.root * (mean - fit.mean)
    np.divide(found, slack, out=found, where=line.is_used)
    if not line.is_used.all():
        found[~line.is_used] = line.terms[~line.is_used] @ line.fit(found)
    return np.asarray(found)


def like_movers(matches: Matches, noise: Noise) -> tuple[float, Noise]:
    """If stayers' noise is that of movers with as many rows: how much more bias there is."""
    added, own_weight = _stayers_line(matches, noise.line)
    stayers = float(added @ noise.variances + own_weight * noise.stayers)
    weights = noise.weights + np.outer(added, _WORKER)
    return stayers - noise.stayers, noise._replace(
        weights=weights, stayers=stayers, own_weight=own_weight
    )


def _stayers_line(matches: Matches, line: Line) -> tuple[np.ndarray, float]:
    """The stayers' part of the bias, as weights on movers' variances and on their own.

    If movers' matches are all of one length, as in two years, they give one point of the line. The
    variance within stayers' matches then gives its intercept.
    """
    if not (n_stayers := matches.n_workers - int(matches.is_mover.sum())):
        return np.zeros(len(line.terms)), 0.0
    totals = np.array([matches.mean_noise.sum(), matches.count.sum()]) - line.terms.sum(axis=0)
    totals[0] += n_stayers - (len(matches.count) - len(line.terms))
    totals *= 1 - totals[1] / n_stayers / matches.n_obs
    products = line.products
    if np.linalg.matrix_rank(products, rtol=1e-10) == 2:
        return line.weights(totals), 0.0
    alike = products[0] * totals[1] / products[0, 1]
    return line.weights(alike), float(1 - alike[0] / totals[0])


def _stayers_own(matches: Matches, is_stay: np.ndarray) -> float:
    """The stayers' part of the bias in the worker sum, from the variance of their own rows."""
    if pooled := matches.pooled:
        within = matches.within.compress(is_stay).sum()
        return float(pooled.variances - (pooled.variances + within) / matches.n_obs)
    columns = matches.within, matches.mean_noise, matches.within_noise, matches.count
    within, of_mean, of_rows, count = _picked(is_stay, *columns)
    return float((within * of_mean / of_rows) @ (1 - count / matches.n_obs))


def _picked(is_picked: np.ndarray, *columns: np.ndarray) -> list[np.ndarray]:
    """Several times quicker than a mask that has no long runs."""
    places = np.flatnonzero(is_picked)
    return [each[places] for each in columns]


def _noise_of_means(matches: Matches) -> tuple[float, float]:
    """What independent unit noise adds to the squares of workers' means, and of their mean."""
    if (squares := matches.squared_weights) is None:
        return matches.n_workers, 1
    of_workers = (squares / matches.worker_rows[matches.worker]).sum()
    return float(of_workers), float(squares.sum() / matches.n_obs)


def _of_controls(
    controls: Controls, draws: int | None
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """`added_influence`, and the bias that noise within matches adds through the slopes."""
    tolerance = TOLERANCE if draws is None else leverages.TOLERANCE
    within = (controls.forms * controls.within_variance).sum(axis=(1, 2))
    return *added_influence(controls, tolerance), within


@compiled
def residuals(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    mean: np.ndarray,
    firm_effects: np.ndarray,
) -> np.ndarray:
    """Of movers' matches, times the roots of their rows."""
    found = np.empty(len(firm))
    for mover in range(len(starts) - 1):
        effect = 0.0
        for at in range(starts[mover], starts[mover + 1]):
            effect += share[at] * (mean[at] - firm_effects[firm[at]])
        for at in range(starts[mover], starts[mover + 1]):
            found[at] = root[at] * (mean[at] - effect - firm_effects[firm[at]])
    return found


@compiled
def _add_weights(
    influence: np.ndarray,
    plain: np.ndarray,
    share: np.ndarray,
    root: np.ndarray,
    n_obs: int,
    weights: np.ndarray,
) -> None:
    """`plain` is one minus the leverage of the effects."""
    for at in range(len(weights)):
        for part in range(3):
            weights[at, part] += (
                influence[at, 0] * _LOADINGS[0, part]
                + influence[at, 1] * _LOADINGS[1, part]
                + (1 - share[at] - plain[at]) * _THROUGH_FIRMS[part]
                + (share[at] - root[at] ** 2 / n_obs) * _WORKER[part]
            )


@compiled
def _ratio_slopes(
    weights: np.ndarray,
    plain: np.ndarray,
    slack: np.ndarray,
    share: np.ndarray,
    variances: np.ndarray,
    is_used: np.ndarray,
    on_line: np.ndarray,
) -> np.ndarray:
    """How each sum moves with a match's ratio. The last is the worker sum under `like_movers`."""
    found = np.zeros((len(weights), 4), np.float32)
    for at in range(len(weights)):
        if is_used[at]:
            rise = variances[at] / slack[at] * plain[at] ** 2 / (1 - share[at])
            for part in range(3):
                found[at, part] = rise * (weights[at, part] + slack[at] * _THROUGH_FIRMS[part])
            found[at, 3] = found[at, 2] + rise * on_line[at]
    return found
