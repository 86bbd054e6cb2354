"""How the error of each mover's match feeds into the estimates: exactly, or by random projection.

Match m, of worker i at firm j, has n_m of the worker's N_i rows, and w_i holds i's shares of rows
by firm. A unit error in sqrt(n_m) times its mean moves the firm effects by

    u_m = inverse(L) r_m,  where  r_m = sqrt(n_m) (e_j - w_i).

All that the corrections need is the leverage, n_m / N_i + r_m' u_m, and two more numbers:
`spread`, the sum over rows of u_m squared, and `pull`, sqrt(n_m) w_i' u_m.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from passthrough.labor.twoway.laplacian import BLOCK, FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads, thread_count

# At 200 draws, solving more finely moves an estimate by under 1% of its simulation error.
TOLERANCE = 1e-3
# In a large network, a few draws measure the summed spread to this fraction, and then they stop.
_PRECISION, _MIN_BLOCKS = 0.005, 2

Result = TypeVar("Result")


class Movers(NamedTuple):
    """Movers' matches: `root` is sqrt(n_m) and `share` is n_m / N_i."""

    is_match: np.ndarray
    starts: np.ndarray
    firm: np.ndarray
    root: np.ndarray
    share: np.ndarray

    @classmethod
    def of(cls, matches: Matches) -> "Movers":
        is_match = matches.is_mover[matches.worker]
        starts = np.append(0, np.diff(matches.starts)[matches.is_mover].cumsum())
        count = matches.count[is_match]
        share = count / matches.worker_rows[matches.worker[is_match]]
        return cls(is_match, starts, matches.firm[is_match], np.sqrt(count), share)

    @property
    def arrays(self) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """The first arguments of each compiled loop below."""
        return self.starts, self.firm, self.root, self.share


def exact(
    movers: Movers, laplacian: FirmLaplacian, firm_rows: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """One minus the leverage, the spread and the pull of each match."""
    inverse = laplacian.inverse()
    scaled = np.sqrt(firm_rows)[:, None] * inverse
    distance, pull = _quadratic_forms(*movers.arrays, inverse)
    spread, _ = _quadratic_forms(*movers.arrays, scaled.T @ scaled)
    return 1 - movers.share - distance, spread, pull


def projected_ratios(
    movers: Movers, laplacian: FirmLaplacian, draws: int, random: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """For each match, E[a^2] / E[e^2] and E[e^2], which is one minus its leverage.

    Random signs are regressed on the effects: `a` is the part fitted by firms and `e` the residual.
    As E[a^2] + E[e^2] = 1 - n_m / N_i is known, the ratio gives the leverage and keeps it in range.
    The ratio's bias, of order 1 / draws, is removed by the delta method.
    """

    def draw(size: int, source: np.random.Generator) -> np.ndarray:
        return _moments(*_regress_signs(movers, laplacian, size, source))

    sums = np.zeros((len(movers.firm), 4))
    for part in _in_blocks(draw, draws, random):
        sums += part
    fitted, left, left_2, cross = sums.T / draws
    ratios = fitted / left
    return ratios - (ratios * left_2 - cross) / left**2 / (draws - 1), left


def ratio_noise(
    movers: Movers,
    laplacian: FirmLaplacian,
    ratios: np.ndarray,
    slack: np.ndarray,
    weights: np.ndarray,
    random: np.random.Generator,
) -> np.ndarray:
    """The variance, for one draw, of the sums of `projected_ratios` under each column of `weights`.

    Neighboring matches' errors are correlated, so it is measured on whole sums, in fresh draws.
    """
    on_fitted = (weights / slack[:, None]).astype(np.float32)
    on_left = ratios.astype(np.float32)[:, None] * on_fitted

    def draw(size: int, source: np.random.Generator) -> np.ndarray:
        fitted, left = _regress_signs(movers, laplacian, size, source)
        return np.asarray(fitted.T @ on_fitted - left.T @ on_left)

    return np.asarray(np.concatenate(list(_in_blocks(draw, 2 * BLOCK, random))).var(axis=0, ddof=1))


def _regress_signs(
    movers: Movers, laplacian: FirmLaplacian, size: int, source: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """a^2 and e^2, by match and draw."""
    signs = source.integers(1 << BLOCK, size=len(movers.firm))  # A bit for each draw.
    targets, left = _project(*movers.arrays, signs, size, len(laplacian.firm_shares))
    return _split(*movers.arrays, laplacian.solve(targets, TOLERANCE), left), left


def projected_influence(
    movers: Movers,
    laplacian: FirmLaplacian,
    firm_rows: np.ndarray,
    weights: np.ndarray,
    draws: int,
    random: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """The spread and pull by match (M by 2), and their weighted sums in each draw (draws by 2).

    With g a centered random vector of variance 1 / rows by firm, and x = inverse(L) (rows * g),
    the spread is E[(r_m' x)^2] and the pull is E[(r_m' x) sqrt(n_m) w_i' g].
    """
    return _influence_to(0, movers, laplacian, firm_rows, weights, draws, random)


def _influence_to(
    precision: float,
    movers: Movers,
    laplacian: FirmLaplacian,
    firm_rows: np.ndarray,
    weights: np.ndarray,
    draws: int,
    random: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """With fewer draws, if they already give the summed spread to this relative error."""

    def draw(size: int, source: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        probes = source.choice([-1.0, 1.0], (len(firm_rows), size)) / np.sqrt(firm_rows)[:, None]
        probes -= np.einsum("j,jk->k", laplacian.firm_shares, probes)
        effects = laplacian.solve(probes * firm_rows[:, None], TOLERANCE)
        return _influence(*movers.arrays, weights, probes, effects)

    by_match, by_draw = np.zeros((len(movers.firm), 2)), []
    for matches_part, draws_part in _in_blocks(draw, draws, random):
        by_match += matches_part
        by_draw.append(draws_part)
        spreads = np.concatenate(by_draw)[:, 0]
        error = spreads.std() / np.sqrt(len(spreads))
        if len(by_draw) >= _MIN_BLOCKS and error < precision * abs(spreads.mean()):
            break
    return by_match / len(spreads), np.concatenate(by_draw)


def _in_blocks(
    draw: Callable[[int, np.random.Generator], Result], draws: int, random: np.random.Generator
) -> Iterator[Result]:
    """A block for each thread. Each has its own stream, so threads do not change results."""
    sizes = [min(BLOCK, draws - start) for start in range(0, draws, BLOCK)]
    blocks = list(zip(sizes, random.spawn(len(sizes)), strict=True))
    for start in range(0, len(blocks), thread_count()):
        yield from in_threads(lambda block: draw(*block), blocks[start : start + thread_count()])


@compiled
def _quadratic_forms(
    starts: np.ndarray, firm: np.ndarray, root: np.ndarray, share: np.ndarray, matrix: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """r_m' A r_m and sqrt(n_m) w_i' A r_m."""
    own, mixed = np.empty(len(firm)), np.zeros(len(firm))
    for mover in range(len(starts) - 1):
        start, stop = starts[mover], starts[mover + 1]
        middle = 0.0
        for at in range(start, stop):
            for other in range(start, stop):
                mixed[at] += share[other] * matrix[firm[at], firm[other]]
            middle += share[at] * mixed[at]
        for at in range(start, stop):
            own[at] = root[at] ** 2 * (matrix[firm[at], firm[at]] - 2 * mixed[at] + middle)
            mixed[at] = root[at] ** 2 * (mixed[at] - middle)
    return own, mixed


@compiled
def _project(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    signs: np.ndarray,
    size: int,
    n_firms: int,
) -> tuple[np.ndarray, np.ndarray]:
    """The sum of r_m times its sign, by firm and draw; and the signs net of worker effects."""
    targets, left = np.zeros((n_firms, size)), np.empty((len(firm), size), np.float32)
    mean = np.empty(size)
    for mover in range(len(starts) - 1):
        mean[:] = 0
        for at in range(starts[mover], starts[mover + 1]):
            weight, bits = share[at] / root[at], signs[at]
            for draw in range(size):
                left[at, draw] = 2 * ((bits >> draw) & 1) - 1
                mean[draw] += weight * left[at, draw]
        for at in range(starts[mover], starts[mover + 1]):
            row, scale = np.uint32(firm[at]), root[at]
            for draw in range(size):
                net = left[at, draw] - scale * mean[draw]
                left[at, draw] = net
                targets[row, draw] += scale * net
    return targets, left


@compiled
def _split(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    effects: np.ndarray,
    left: np.ndarray,
) -> np.ndarray:
    """Return a^2, and turn `left` from the net signs into e^2."""
    fitted, mean = np.empty_like(left), np.empty(left.shape[1])
    for mover in range(len(starts) - 1):
        mean[:] = 0
        for at in range(starts[mover], starts[mover + 1]):
            row, weight = np.uint32(firm[at]), share[at]
            for draw in range(len(mean)):
                mean[draw] += weight * effects[row, draw]
        for at in range(starts[mover], starts[mover + 1]):
            row, scale = np.uint32(firm[at]), root[at]
            for draw in range(len(mean)):
                part = scale * (effects[row, draw] - mean[draw])
                fitted[at, draw], left[at, draw] = part**2, (left[at, draw] - part) ** 2
    return fitted


@compiled
def _moments(fitted: np.ndarray, left: np.ndarray) -> np.ndarray:
    """For each match, the sums over draws of a^2, e^2, e^4 and a^2 e^2."""
    sums = np.empty((len(left), 4))
    for at in range(len(left)):
        a2 = e2 = e4 = a2e2 = 0.0
        for draw in range(left.shape[1]):
            a2, e2 = a2 + fitted[at, draw], e2 + left[at, draw]
            e4, a2e2 = e4 + left[at, draw] ** 2, a2e2 + fitted[at, draw] * left[at, draw]
        sums[at, 0], sums[at, 1], sums[at, 2], sums[at, 3] = a2, e2, e4, a2e2
    return sums


@compiled
def _influence(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    weights: np.ndarray,
    probes: np.ndarray,
    effects: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    size = effects.shape[1]
    by_match, spreads, pulls = np.empty((len(firm), 2)), np.zeros(size), np.zeros(size)
    mean_effect, mean_probe = np.empty(size), np.empty(size)
    for mover in range(len(starts) - 1):
        mean_effect[:] = mean_probe[:] = 0
        for at in range(starts[mover], starts[mover + 1]):
            for draw in range(size):
                mean_effect[draw] += share[at] * effects[firm[at], draw]
                mean_probe[draw] += share[at] * probes[firm[at], draw]
        for at in range(starts[mover], starts[mover + 1]):
            spread = pull = 0.0
            own, scale, weight = effects[firm[at]], root[at] ** 2, weights[at]
            for draw in range(size):
                gap = own[draw] - mean_effect[draw]
                spread, pull = spread + scale * gap * gap, pull + scale * gap * mean_probe[draw]
                spreads[draw] += weight * scale * gap * gap
                pulls[draw] += weight * scale * gap * mean_probe[draw]
            by_match[at, 0], by_match[at, 1] = spread, pull
    return by_match, np.column_stack((spreads, pulls))
