"""Sampling errors, for the sample's own workers and firms (Kline, Saggio and Sølvsten 2020).

Let y hold each match's mean times the root of its rows. A component is y'Cy, where C = B for the
plug-in, and C = B - (Lambda M + M Lambda) / 2 under KSS, with M the maker of residuals. Its
variance is 4 sum(s^2 (C mu)^2) + 2 trace(C S C S), for the noise variances s^2 on the diagonal of
S. The trace is simulated. With controls, C applies to y net of them, and `slope_noise` adds the
error of their slopes.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from passthrough.labor.twoway import akm, corrections, forms
from passthrough.labor.twoway.laplacian import BLOCK
from passthrough.labor.twoway.noise_levels import NoiseLevels
from passthrough.labor.twoway.slabs import Slab, summed
from passthrough.labor.twoway.slope_noise import SlopeNoise

# Draws of noise need few digits.
TOLERANCE, ROUGH = 1e-6, 1e-3
# A larger network has more directions of noise, so fewer draws measure their sum. These are the
# blocks and their width, up to each number of movers' matches.
DRAWS = {50_000: (4, BLOCK), 200_000: (1, BLOCK), 2_000_000: (1, 4), np.inf: (1, 2)}
Table = Callable[[Slab], np.ndarray]


class Stayers(NamedTuple):
    """What a pool's total leaves out, when each of its stayers' effects has its own weight a.

    Attributes:
        squares: The sum of a^2 / rows.
        controls: By term, the sum of a times the stayer's mean.
    """

    squares: np.ndarray
    controls: np.ndarray


class _Draws(NamedTuple):
    """Noise net of the controls, its firm effects, and the errors that it gives the slopes."""

    y: Table
    firm_effects: np.ndarray
    errors: np.ndarray


class Sampling:
    def __init__(
        self, fit: akm.Fit, noise: corrections.Noise | None, slopes: SlopeNoise | None
    ) -> None:
        self.fit, self.noise, self.slopes, self.matches = fit, noise, slopes, fit.matches
        joint = slopes.controls if slopes and not slopes.is_merged else None
        self.levels = NoiseLevels(fit, noise, joint.n_free - joint.n_within if joint else 0)
        self._solve, self._k = fit.network.laplacian.solve, slopes.size if slopes else 0

    def component_errors(self, seed: int) -> np.ndarray:
        """In the order of `Fit.squares`, on the scale of the components."""
        matches, levels, random = self.matches, self.levels, np.random.default_rng(seed)
        blocks, width = self._sizes
        table = np.hstack([self._form_variances(random, width, not x) for x in range(blocks)])
        trace = table[:, 1:].mean(axis=1)
        # The observed y holds noise too, which adds four times the trace.
        total = np.maximum(4 * table[:, 0] - 2 * trace, 2 * trace)
        if count := levels.n_stayers:
            own, is_stay = levels.stayer_variance, ~levels.is_move
            if pooled := matches.pooled:
                total[2] += max(4 * own * pooled.squares - 2 * own**2 * pooled.workers, 0)
            if self.noise:
                units = (matches.mean_noise[is_stay] ** 2).sum() + count - is_stay.sum()
                spare = matches.rows[is_stay].sum() / count - 1
                total[2] += 2 * (self.noise.own_weight * levels.row_variance) ** 2 * units / spare
        return np.asarray(np.sqrt(total) / (matches.n_obs - 1))

    def noise_in_effects(self, seed: int) -> tuple[np.ndarray, np.ndarray]:
        """Draws of the errors of the worker effects and of the firm effects, a column each.

        They lack the noise in a pooled stayer's own mean.
        """
        draws = self._draw(np.random.default_rng(seed), self._sizes[1], self.matches.n_pools)
        workers = np.empty((len(self.matches.worker_ids), self._sizes[1]))

        def fill(slab: Slab) -> None:
            left = draws.y(slab) - slab.of_firms(draws.firm_effects)
            workers[slab.workers] = slab.take_out_workers(left)

        summed(self.matches, fill)
        return workers, draws.firm_effects

    def linear_errors(
        self, by_worker: np.ndarray, by_firm: np.ndarray, stayers: Stayers | None = None
    ) -> np.ndarray:
        """Of the sums of the effects under each column of weights, which add up to zero.

        The first row is from each match's unbiased variance, and the second from the smoothed one.
        """
        matches, means = self.matches, by_worker / self.matches.worker_rows[:, None]

        def add(slab: Slab, sums: np.ndarray) -> None:
            slab.add_by_firm(slab.of_workers(means[slab.workers]), sums)

        solved = self._solve(by_firm - summed(matches, add, by_firm.shape)[0], TOLERANCE)

        def weights(slab: Slab) -> np.ndarray:
            moves = slab.less_workers(slab.of_firms(solved))
            return np.asarray(moves + slab.of_workers(means[slab.workers]))

        among, gradient = 0.0, np.zeros((self._k, by_firm.shape[1]))
        if stayers:
            of_pools = (by_worker / np.sqrt(matches.worker_rows)[:, None])[: matches.n_pools]
            spread = (stayers.squares - (of_pools**2).sum(axis=0)).clip(0)
            among = self.levels.stayer_variance * spread
            if self.slopes:
                gradient = stayers.controls - self.slopes.means[: matches.n_pools].T @ of_pools
        variances = np.array([self.levels.variances] * 2)
        if self.noise:
            variances[0, self.levels.is_move] = self.noise.variances
        found, apart = self._variances(weights, variances, gradient)
        found += among
        # The unbiased variance can be negative in a small sample.
        return np.asarray(np.sqrt(np.where(found > 0, found, found[1]) + apart))

    @property
    def _sizes(self) -> tuple[int, int]:
        return next(DRAWS[most] for most in DRAWS if self.levels.is_move.sum() < most)

    def _draw(self, random: np.random.Generator, width: int, first: int = 0) -> _Draws:
        """Matches before the `first` have no noise."""
        slopes, variances = self.slopes, self.levels.variances
        bits = random.integers(256, size=(len(variances), (width + 7) // 8), dtype=np.uint8)

        def noise(slab: Slab) -> np.ndarray:
            found = np.empty((len(slab.root), width))
            forms.noise(bits[slab.rows], variances[slab.rows], found)
            found[: max(first - slab.rows.start, 0)] = 0
            return found

        def add(slab: Slab, gaps: np.ndarray, sums: np.ndarray) -> None:
            slab.add_by_firm(left := slab.less_workers(noise(slab)), gaps)
            if slopes and not slopes.is_merged:
                sums += slopes.means[slab.rows].T @ left

        shapes = (len(self.matches.firm_ids), width), (self._k, width)
        gaps, errors = summed(self.matches, add, *shapes)
        if not slopes:
            return _Draws(noise, self._solve(gaps, ROUGH), errors)
        if not slopes.is_merged:
            errors -= slopes.controls.by_firm.T @ gaps
        errors = slopes.errors(errors, random)

        def take(slab: Slab, sums: np.ndarray) -> None:
            slab.add_by_firm(slab.less_workers(slopes.times(slab, errors)), sums)

        if slopes.is_merged:
            effects = self._solve(gaps - summed(self.matches, take, gaps.shape)[0], ROUGH)
        else:
            effects = self._solve(gaps, ROUGH) - slopes.controls.by_firm @ errors
        return _Draws(lambda slab: noise(slab) - slopes.times(slab, errors), effects, errors)

    def _form_variances(
        self, random: np.random.Generator, width: int, is_observed: bool
    ) -> np.ndarray:
        """Of y'C noise, by component and draw of y. The first y may be the one that is observed.

        Each C y is a part that needs no solve, plus what the firms fit of some sums.
        """
        fit, matches, draws = self.fit, self.matches, self._draw(random, width)
        firms, within_pools = draws.firm_effects, np.zeros((self._k, 3, width))
        if self.slopes and matches.pooled:
            products = self.slopes.controls.within_pools
            within_pools[:, 2] = -products[:, :-1] @ draws.errors
            if is_observed:
                within_pools[:, 2, 0] = products[:, -1]
        if is_observed:
            firms[:, 0] = fit.firm_effects

        scales = self._half_scales

        def known(slab: Slab) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
            y = draws.y(slab)
            if is_observed:
                y[:, 0] = slab.root[:, 0] * (matches.mean[slab.rows] - fit.mean)
            return y, firms, scales[slab.rows]

        def add(slab: Slab, sums: np.ndarray) -> None:
            forms.add_targets(*slab.arrays, *known(slab), sums)

        (targets,) = summed(matches, add, (len(firms), 3 * width))
        level, rows = -targets[:, -width:].sum(axis=0) / matches.n_obs, matches.firm_rows[:, None]
        targets[:, :width] += rows * firms
        targets[:, width:-width] -= rows * (firms + level) / 2
        targets[:, -width:] += rows * level
        solved = self._solve(targets, ROUGH)
        del targets

        def applied(slab: Slab) -> np.ndarray:
            table = np.empty((len(slab.root), 3 * width))
            forms.applied(*slab.arrays, *known(slab), solved, level, table)
            return table

        gradient = within_pools.reshape(self._k, 3 * width)
        found, apart = self._variances(applied, self.levels.variances[None], gradient)
        return np.asarray((found[0] + apart).reshape(3, width))

    def _variances(
        self, weights: Table, variances: np.ndarray, within_pools: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Of sums of net y under each column of `weights`.

        First is what comes from the matches' means, for each row of `variances`, and then the rest.
        `within_pools` is the sums' gradient in the slopes through differences among pooled stayers.
        """
        slopes, (k, width), count = self.slopes, within_pools.shape, len(variances)

        def add(slab: Slab, *sums: np.ndarray) -> None:
            table, own = weights(slab), variances[:, slab.rows]
            sums[0][:] += own @ (table * table)
            if slopes:
                left = slopes.left(slab)
                scaled = left.T * own[:, None]
                sums[1][:] += slopes.transposed(slab, table)
                sums[2][:] += scaled @ table
                sums[3][:] += scaled @ left

        shapes = (count, width), (k, width), (count, k, width), (count, k, k)
        found, gradient, crossed, squares = summed(self.matches, add, *shapes)
        if not slopes:
            return found, np.zeros(width)
        gradient += within_pools
        moves = slopes.controls.inverse @ gradient
        found += (moves * (squares @ moves - 2 * crossed)).sum(axis=1)
        return found, (gradient * (slopes.apart @ gradient)).sum(axis=0)

    @cached_property
    def _half_scales(self) -> np.ndarray:
        """Half of Lambda. A match whose variance is fitted passes its weight to others."""
        if not self.noise:
            return np.empty((0, 3), np.float32)
        line, found = self.noise.line, np.zeros((len(self.matches.firm), 3), np.float32)
        slack = np.where(line.is_used, 2 * self.noise.slack, np.inf)
        for at, weights in enumerate(self.noise.weights.T):
            if not line.is_used.all():
                weights = weights + line.weights(weights[~line.is_used] @ line.terms[~line.is_used])
            found[self.levels.is_move, at] = weights / slack
        return found
