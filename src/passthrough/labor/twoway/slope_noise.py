"""How error in the controls' slopes reaches the effects.

Let y hold each match's mean error times the root of its rows, X the controls' means on that scale,
and Z what the effects leave of X, which is zero for stayers. With G the inverse of the controls'
net products, the slopes err by d = G Z'y plus a part from noise within matches. The effects are
then those of y - X d.
"""

from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy import sparse

from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.joint import CELLS_AT_ONCE, Controls
from passthrough.labor.twoway.laplacian import FirmLaplacian
from passthrough.labor.twoway.leverages import Movers
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import in_threads


def added_influence(
    controls: Controls, movers: Movers, laplacian: FirmLaplacian, tolerance: float
) -> tuple[np.ndarray, np.ndarray]:
    """What the controls add to each mover's match: to its leverage, and to its three bias weights.

    A unit error in match m moves the slopes by g = G z_m, and the effects by t_m less the controls'
    own effects times g. So a weight gains g' forms g, less twice g' times the product of those
    effects with t_m. One solve for each term and kind of effect gives that product for every m.
    """
    matches, own_firms, k = controls.matches, controls.by_firm, len(controls.slopes)
    if not k:
        return np.zeros(len(movers.firm)), np.zeros((len(movers.firm), 3))
    rows, places = matches.firm_rows[:, None], np.arange(len(matches.firm) + 1, dtype=np.int32)
    summing = sparse.csc_array((np.sqrt(matches.count), matches.firm, places))
    sums = (summing.tocsr() @ controls.means).toarray() - rows * controls.center
    targets = np.hstack([rows * own_firms, rows * own_firms - sums])
    by_firm = np.hstack([own_firms, laplacian.solve_all(targets, tolerance)])
    positions = np.flatnonzero(movers.is_match)
    leverage, weights = np.empty(len(positions)), np.empty((len(positions), 3))

    def fill(span: tuple[int, int]) -> None:
        starts = movers.starts[span[0] : span[1] + 1]
        here, jobs = slice(starts[0], starts[-1]), np.diff(starts)
        averaging = sparse.csr_array(
            (movers.share[here], np.arange(jobs.sum()), starts - starts[0])
        )
        root, firms = movers.root[here], by_firm[movers.firm[here]]
        net = controls.means[positions[here]].toarray() / root[:, None] - firms[:, :k]
        own_workers = (averaging @ net).repeat(jobs, axis=0)
        net -= own_workers
        own_workers -= controls.center
        gaps = firms[:, k:] - (averaging @ firms)[:, k:].repeat(jobs, axis=0)
        moves = net @ controls.inverse

        def along(table: np.ndarray) -> np.ndarray:
            return np.asarray(root**2 * np.einsum("mk,mk->m", moves, table))

        of_firms, of_workers = along(gaps[:, :k]), along(gaps[:, k:])
        mixed = along(firms[:, :k]) - of_firms - of_workers
        crossed = 2 * of_firms, mixed, 2 * (of_workers + along(own_workers))
        leverage[here] = along(net)
        for at, form in enumerate(controls.forms):
            weights[here, at] = along(moves @ form) - crossed[at]

    n_movers = len(movers.starts) - 1
    step = max(CELLS_AT_ONCE // (8 * k), 1)
    in_threads(fill, pairwise([*range(0, n_movers, step), n_movers]))
    return leverage, weights


class SlopeNoise:
    """For the sampling errors of a fit on `matches`.

    Under BLM those have a class, at `places`, for each firm. The slopes were fitted with an effect
    for every firm, so their error is then taken as independent of the classes'.
    """

    def __init__(self, controls: Controls, matches: Matches, places: np.ndarray | None) -> None:
        self.controls, self.matches, self.is_merged = controls, matches, places is not None
        self.root, self.means = np.sqrt(matches.count)[:, None], controls.means
        self.apart = controls.within_variance
        if places is not None:
            at = panel_rows.among_merged(controls.matches, matches, places)
            shares = np.sqrt(controls.matches.count / matches.count[at])
            self.means = sparse.csr_array((shares, (at, np.arange(len(at))))) @ self.means
            self.apart = controls.variance

    def net(self, y: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """Draws of noise, less the controls times the error that each gives their slopes."""
        values, vectors = np.linalg.eigh(self.apart)
        roots = (vectors * np.sqrt(values.clip(0))) @ vectors.T
        errors = roots @ (2 * random.integers(2, size=(len(values), y.shape[1])) - 1)
        if not self.is_merged:
            left = self._less_workers(y)
            sums = self.means.T @ left - self.controls.by_firm.T @ (self._by_firm @ left)
            errors += self.controls.inverse @ sums
        return np.asarray(y - self.means @ errors + self.root * (self.controls.center @ errors))

    def follow(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For sums of net y under `weights`: their weights on y, and their other variance."""
        gradient = self.means.T @ weights - self.controls.center[:, None] * (self.root.T @ weights)
        if not self.is_merged:
            moves = self.controls.inverse @ gradient
            net = self.means @ moves - self._by_firm.T @ (self.controls.by_firm @ moves)
            weights = weights - self._less_workers(net)
        return weights, (gradient * (self.apart @ gradient)).sum(axis=0)

    @cached_property
    def _by_firm(self) -> sparse.csc_array:
        places = np.arange(len(self.root) + 1, dtype=np.int32)
        return sparse.csc_array((self.root[:, 0], self.matches.firm, places))

    @cached_property
    def _by_worker(self) -> sparse.csr_array:
        matches = self.matches
        roots = np.sqrt(matches.count / matches.worker_rows[matches.worker])
        return sparse.csr_array((roots, np.arange(len(roots)), matches.starts))

    def _less_workers(self, y: np.ndarray) -> np.ndarray:
        return np.asarray(y - self._by_worker.T @ (self._by_worker @ y))
