"""How the error of each mover's match feeds into the estimates: exactly, or by random projection.

Match m, of worker i at firm j, has n_m of the worker's N_i rows, and w_i holds i's shares of rows
by firm. A unit error in sqrt(n_m) times its mean moves the firm effects by

    u_m = inverse(L) r_m,  where  r_m = sqrt(n_m) (e_j - w_i).

All that the corrections need is the leverage, n_m / N_i + r_m' u_m, and two more numbers:
`spread`, the sum over rows of u_m squared, and `pull`, sqrt(n_m) w_i' u_m.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from passthrough.labor.twoway import projections
from passthrough.labor.twoway.laplacian import BLOCK, FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_turn
from passthrough.numerics.vectors import empty, zeros

# At 200 draws, solving more finely moves an estimate by under 1% of its simulation error.
TOLERANCE = 1e-3
# In a large network, a few draws measure the summed spread to this fraction, and then they stop.
PRECISION, _MIN_BLOCKS = 0.005, 2
_LANES, _NO_WEIGHTS = (0,) * BLOCK, (np.empty(0), np.empty((0, 0), np.float32))

Result = TypeVar("Result")
Arrays = tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]
Block = tuple[np.ndarray, np.ndarray, np.ndarray]


class Movers(NamedTuple):
    """Movers' matches: `root` is sqrt(n_m) and `share` is n_m / N_i."""

    is_match: np.ndarray
    starts: np.ndarray
    firm: np.ndarray
    root: np.ndarray
    share: np.ndarray

    @classmethod
    def of(cls, matches: Matches) -> "Movers":
        is_match = matches.is_mover.take(matches.worker)
        starts = np.append(0, np.diff(matches.starts).compress(matches.is_mover).cumsum())
        places = np.flatnonzero(is_match)
        count = matches.count.take(places)
        share = count / matches.worker_rows.take(matches.worker.take(places))
        return cls(is_match, starts, matches.firm.take(places), np.sqrt(count), share)

    @property
    def arrays(self) -> Arrays:
        """The first arguments of each compiled loop."""
        return self.starts, self.firm, self.root, self.share

    def ranked(self, laplacian: FirmLaplacian) -> "Movers":
        """With firms in the solver's order, so that no block of draws has to be rearranged."""
        return self._replace(firm=laplacian._rank[self.firm].view(np.uint32))

    def within(self, span: tuple[int, int]) -> Arrays:
        """`arrays`, for a loop over a range of movers."""
        return self.starts[span[0] : span[1] + 1], *self.arrays[1:]


class Draws(NamedTuple):
    """Each `use` of a seed, and each block of it, has its own stream."""

    number: int
    seed: int
    use: int

    def blocks(
        self, draw: Callable[[int, np.random.Generator], Result], span: slice = slice(None)
    ) -> Iterator[Result]:
        """Threads do not change results."""
        sizes = [min(BLOCK, self.number - start) for start in range(0, self.number, BLOCK)]
        sources = np.random.default_rng([self.seed, self.use]).spawn(len(sizes))
        return in_turn(lambda block: draw(*block), [*zip(sizes, sources, strict=True)][span])


class Ratios(NamedTuple):
    """By match, where `a` is the part of random signs that firms fit, and `e` the residual.

    Attributes:
        value: E[a^2] / E[e^2].
        left: E[e^2], which is one minus the leverage.
        through_firms: E[a^2], the leverage that comes through firms.
    """

    value: np.ndarray
    left: np.ndarray
    through_firms: np.ndarray


def exact(
    movers: Movers, laplacian: FirmLaplacian, firm_rows: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """One minus the leverage, the spread and the pull of each match."""
    inverse = laplacian.inverse()
    scaled = np.sqrt(firm_rows)[:, None] * inverse
    distance, pull = _quadratic_forms(*movers.arrays, inverse)
    spread, _ = _quadratic_forms(*movers.arrays, scaled.T @ scaled)
    return 1 - movers.share - distance, spread, pull


def projected_ratios(movers: Movers, laplacian: FirmLaplacian, draws: Draws) -> Ratios:
    """Random signs are regressed on the effects. Here and below, `movers` are `ranked`.

    As E[a^2] + E[e^2] = 1 - n_m / N_i is known, the ratio gives the leverage and keeps it in range.
    The ratio's bias, of order 1 / draws, is removed by the delta method.
    """

    sums = zeros(len(movers.firm), 4, np.float64)
    for block in draws.blocks(partial(_regress_signs, movers, laplacian)):
        projections.split(*movers.arrays, *block, sums, *_NO_WEIGHTS, _LANES)
    sums /= draws.number
    fitted, left, left_2, cross = sums.T
    ratios = fitted / left
    ratios -= (ratios * left_2 - cross) / left**2 / (draws.number - 1)
    # That through firms is known to sum to their freedom.
    through_firms = fitted * ((len(laplacian.firm_shares) - 1) / fitted.sum())
    return Ratios(ratios, left.astype(np.float32), through_firms.astype(np.float32))


def ratio_noise(
    movers: Movers, laplacian: FirmLaplacian, draws: Draws, ratios: Ratios, weights: np.ndarray
) -> np.ndarray:
    """The variance of the sums of the `ratios` under each column of `weights`, which is spent.

    Neighboring matches' errors are correlated, so it is measured on whole sums, in fresh draws.
    """
    weights /= ratios.left[:, None]

    def draw(size: int, source: np.random.Generator) -> np.ndarray:
        block, tallies = _regress_signs(movers, laplacian, size, source), (ratios.value, weights)
        return projections.split(*movers.arrays, *block, np.empty((0, 4)), *tallies, _LANES).T

    sums = list(draws._replace(number=2 * BLOCK).blocks(draw))
    return np.asarray(np.concatenate(sums).var(axis=0, ddof=1) / draws.number)


def _regress_signs(
    movers: Movers, laplacian: FirmLaplacian, size: int, source: np.random.Generator
) -> Block:
    """The signs, as a bit for each draw; their firm effects; and which lanes count."""
    bits = source.integers(1 << BLOCK, size=len(movers.firm), dtype=np.uint16)
    targets = zeros(len(laplacian.firm_shares), BLOCK, np.float32)
    projections.project(*movers.arrays, bits, targets, _LANES)
    effects = laplacian.solve_ranked(targets, TOLERANCE)
    return bits, effects, (np.arange(BLOCK)[None] < size).astype(effects.dtype)


def projected_influence(
    movers: Movers,
    laplacian: FirmLaplacian,
    draws: Draws,
    firm_rows: np.ndarray,
    weights: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The spread and pull by match (M by 2), and their plain and weighted sums by draw.

    With g a centered random vector of variance 1 / rows by firm, and x = inverse(L) (rows * g),
    the spread is E[(r_m' x)^2] and the pull is E[(r_m' x) sqrt(n_m) w_i' g]. It stops early if the
    draws so far give the summed spread to the relative error `PRECISION`.
    """
    rows = firm_rows[laplacian.elimination_order]

    def draw(size: int, source: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        probes, targets = (empty(len(rows), BLOCK, np.float32) for _ in range(2))
        bits = source.integers(1 << BLOCK, size=len(rows), dtype=np.uint16)
        is_drawn = (np.arange(BLOCK)[None] < size).astype(np.float32)
        projections.probe(rows, bits, is_drawn, probes, targets, _LANES)
        effects = laplacian.solve_ranked(targets, TOLERANCE)
        sums = np.empty((len(movers.firm), 2), np.float32)
        by_draw = projections.influence(*movers.arrays, weights, probes, effects, sums, _LANES)
        return sums, by_draw.T[:size]

    by_match, by_draw = np.zeros((len(movers.firm), 2), np.float32), np.empty((0, 4))
    # The first blocks often suffice, so no later one is started until they are judged.
    first, rest = (draws.blocks(draw, x) for x in (slice(_MIN_BLOCKS), slice(_MIN_BLOCKS, None)))
    for matches_part, draws_part in chain(first, rest):
        by_match += matches_part
        by_draw = np.concatenate([by_draw, draws_part])
        error = by_draw[:, 0].std() / np.sqrt(len(by_draw))
        if len(by_draw) >= _MIN_BLOCKS * BLOCK and error < PRECISION * by_draw[:, 0].mean():
            break
    by_match /= len(by_draw)
    return by_match, by_draw[:, :2], by_draw[:, 2:]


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
