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

from passthrough.labor.twoway import projections
from passthrough.labor.twoway.laplacian import BLOCK, FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads, thread_count
from passthrough.numerics.vectors import zeros

# At 200 draws, solving more finely moves an estimate by under 1% of its simulation error.
TOLERANCE = 1e-3
# In a large network, a few draws measure the summed spread to this fraction, and then they stop.
PRECISION, _MIN_BLOCKS = 0.005, 2
_LANES = (0,) * BLOCK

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
        """The first arguments of each compiled loop."""
        return self.starts, self.firm, self.root, self.share

    def ranked(self, laplacian: FirmLaplacian) -> "Movers":
        """With firms in the solver's order, so that no block of draws has to be rearranged."""
        return self._replace(firm=laplacian._rank[self.firm].view(np.uint32))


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
    fitted, left, left_2, cross = _projected_moments(movers, laplacian, draws, random).T
    ratios = fitted / left
    return ratios - (ratios * left_2 - cross) / left**2 / (draws - 1), left.copy()


def projected_leverages(
    movers: Movers, laplacian: FirmLaplacian, draws: int, random: np.random.Generator
) -> np.ndarray:
    """E[a^2], the leverage that comes through firms, which is known to sum to their freedom."""
    fitted = _projected_moments(movers, laplacian, draws, random)[:, 0]
    return np.asarray(fitted * (len(laplacian.firm_shares) - 1) / fitted.sum())


def _projected_moments(
    movers: Movers, laplacian: FirmLaplacian, draws: int, random: np.random.Generator
) -> np.ndarray:
    movers = movers.ranked(laplacian)

    def draw(size: int, source: np.random.Generator) -> np.ndarray:
        moments = np.empty((len(movers.firm), 4), np.float32)
        _regress_signs(movers, laplacian, size, source, (moments, np.empty(0), np.empty((0, 0))))
        return moments

    sums = np.zeros((len(movers.firm), 4))
    for part in _in_blocks(draw, draws, random):
        sums += part
    sums /= draws
    return sums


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
    movers, scaled = movers.ranked(laplacian), np.ascontiguousarray(weights / slack[:, None])

    def draw(size: int, source: np.random.Generator) -> np.ndarray:
        none = np.empty((0, 4), np.float32)
        return _regress_signs(movers, laplacian, size, source, (none, ratios, scaled))

    return np.asarray(np.concatenate(list(_in_blocks(draw, 2 * BLOCK, random))).var(axis=0, ddof=1))


def _regress_signs(
    movers: Movers,
    laplacian: FirmLaplacian,
    size: int,
    source: np.random.Generator,
    tallies: tuple[np.ndarray, np.ndarray, np.ndarray],
) -> np.ndarray:
    """`tallies` and the result are those of `projections.split`."""
    bits = source.integers(1 << BLOCK, size=len(movers.firm), dtype=np.uint16)  # One for each draw.
    targets = zeros(len(laplacian.firm_shares), BLOCK, np.float32)
    projections.project(*movers.arrays, bits, targets, _LANES)
    effects = laplacian.solve_ranked(targets, TOLERANCE)
    is_drawn = (np.arange(BLOCK)[None] < size).astype(effects.dtype)
    return projections.split(*movers.arrays, bits, effects, is_drawn, *tallies, _LANES).T


def projected_influence(
    precision: float,
    movers: Movers,
    laplacian: FirmLaplacian,
    firm_rows: np.ndarray,
    weights: np.ndarray,
    draws: int,
    random: np.random.Generator,
) -> tuple[np.ndarray, np.ndarray]:
    """The spread and pull by match (M by 2), and their weighted sums in each draw (draws by 2).

    With g a centered random vector of variance 1 / rows by firm, and x = inverse(L) (rows * g),
    the spread is E[(r_m' x)^2] and the pull is E[(r_m' x) sqrt(n_m) w_i' g]. It stops early if the
    draws so far give the summed spread to the relative error `precision`.
    """
    movers, rows = movers.ranked(laplacian), firm_rows[laplacian.elimination_order, None]
    shares = laplacian.firm_shares[laplacian.elimination_order]

    def draw(size: int, source: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        probes, targets = (zeros(len(rows), BLOCK, np.float32) for _ in range(2))
        probes[:, :size] = 2 * source.integers(2, size=(len(rows), size), dtype=np.int8) - 1
        probes /= np.sqrt(rows).astype(np.float32)
        probes -= np.einsum("j,jk->k", shares, probes).astype(np.float32)
        np.multiply(probes, rows.astype(np.float32), out=targets)
        effects = laplacian.solve_ranked(targets, TOLERANCE)
        sums = np.empty((len(movers.firm), 2), np.float32)
        by_draw = projections.influence(*movers.arrays, weights, probes, effects, sums, _LANES)
        return sums, by_draw.T[:size]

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
