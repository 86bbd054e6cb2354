"""Sampling errors, for the sample's own workers and firms (Kline, Saggio and Sølvsten 2020).

Let y hold each match's mean times the root of its rows. A component is y'Cy, where C = B for the
plug-in, and C = B - (Lambda M + M Lambda) / 2 under KSS, with M the maker of residuals. Its
variance is 4 sum(s^2 (C mu)^2) + 2 trace(C S C S), for the noise variances s^2 on the diagonal of
S. The trace is simulated. With controls, C applies to y net of them, and `_slope_noise` adds the
error of their slopes.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from passthrough.labor.twoway import akm, corrections
from passthrough.labor.twoway.laplacian import BLOCK
from passthrough.labor.twoway.slope_noise import SlopeNoise

# Errors need few digits, but y's residual is a small difference.
TOLERANCE, ROUGH = 1e-6, 1e-3
# A larger network has more directions of noise, so fewer draws measure their sum. These are the
# blocks and their width, up to each number of movers' matches.
DRAWS = {50_000: (4, BLOCK), 200_000: (1, BLOCK), 2_000_000: (1, 4), np.inf: (1, 2)}
MATCHES_IN_A_BIN = 100


class Sampling:
    """`noise` is that of KSS. Without it, movers' matches are taken to have one variance."""

    def __init__(
        self, fit: akm.Fit, noise: corrections.Noise | None, slopes: SlopeNoise | None
    ) -> None:
        self.fit, self.noise, self.slopes, self.matches = fit, noise, slopes, fit.matches
        matches = fit.matches
        self.root = np.sqrt(matches.count)[:, None]
        self.is_move = matches.is_mover[matches.worker]
        self.n_stayers = matches.n_workers - int(matches.is_mover.sum())
        # Each is built in the order of the matches, so that nothing is sorted.
        places = np.arange(len(matches.firm) + 1, dtype=np.int32)
        self._by_worker, self._by_firm = (
            sparse.csc_array((self.root[:, 0], codes, places))
            for codes in (matches.worker, matches.firm)
        )
        self._links = sparse.csc_array((matches.count, matches.firm, matches.starts))

    def effects(
        self, by_worker: np.ndarray, by_firm: np.ndarray, tolerance: float = TOLERANCE
    ) -> tuple[np.ndarray, np.ndarray]:
        """Solve the normal equations for these sums. Firm effects are centered."""
        rows = self.matches.worker_rows[:, None]
        targets = by_firm - self._links @ (by_worker / rows)
        firm = self.fit.laplacian.solve_all(targets, tolerance)
        return (by_worker - self._links.T @ firm) / rows, firm

    def fitted(self, worker: np.ndarray, firm: np.ndarray) -> np.ndarray:
        return np.asarray(self._by_worker.T @ worker + self._by_firm.T @ firm)

    def _regress(self, y: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
        return self.effects(self._by_worker @ y, self._by_firm @ y, tolerance)

    @cached_property
    def row_variance(self) -> float:
        """Within stayers' matches, or else overall."""
        matches, is_stay = self.matches, ~self.is_move
        spare = matches.within_noise[is_stay].sum() - (self.n_stayers - is_stay.sum())
        if matches.rows[is_stay].sum() > self.n_stayers:
            return float(matches.within[is_stay].sum() / spare)
        freedom = matches.n_obs - matches.n_workers - len(matches.firm_ids) + 1
        return self.fit.residual / max(freedom, 1)

    @cached_property
    def stayer_variance(self) -> float:
        """For each unit of `mean_noise`. One fitted on movers is at least the rows' own."""
        if not (self.noise and self.n_stayers) or self.noise.own_weight == 1:
            return self.row_variance
        is_stay = ~self.is_move
        units = self.matches.mean_noise[is_stay].sum() + self.n_stayers - is_stay.sum()
        return float(max(self.noise.stayers / units, self.row_variance))

    @cached_property
    def variances(self) -> np.ndarray:
        """By match, smoothed so that none is negative."""
        matches, fit, is_move = self.matches, self.fit, self.is_move
        fitted = fit.worker_effects[matches.worker] + fit.firm_effects[matches.firm]
        squares = (matches.count * (matches.mean - fitted) ** 2)[is_move]
        found, units = self.stayer_variance * matches.mean_noise, matches.mean_noise[is_move]
        if noise := self.noise:
            # Matches are pooled with those of like leverage and like influence on firm effects.
            size = int(np.clip(np.sqrt(len(squares) / MATCHES_IN_A_BIN), 1, 20))
            cuts, is_used = np.arange(1, size) / size, noise.line.is_used
            first, second = (
                np.searchsorted(np.quantile(x[is_used], cuts), x)
                for x in (noise.slack, noise.weights[:, 0])
            )
            # A residual holds other matches' noise too, as far as the match has leverage.
            own = noise.slack / (1 - noise.movers.share)
            others = np.average(units, weights=(noise.slack * (1 - own)).clip(1e-12))
            expected = noise.slack * (own * units + (1 - own) * others)
            bins = first * size + second
            sums, freedom = (np.bincount(bins, x * is_used) for x in (squares, expected))
            smooth = np.full(len(sums), sums.sum() / freedom.sum())
            found[is_move] = units * np.divide(sums, freedom, out=smooth, where=freedom > 0)[bins]
        else:
            freedom = len(squares) - matches.is_mover.sum() - len(matches.firm_ids) + 1
            if self.slopes and not self.slopes.is_merged:
                freedom -= self.slopes.controls.n_free - self.slopes.controls.n_within
            overall = squares.sum() / freedom / units.mean() if freedom > 0 else self.row_variance
            found[is_move] = units * overall
        return found

    def component_errors(self, seed: int) -> np.ndarray:
        """In the order of `Fit.squares`, on the scale of the components."""
        matches, variances, random = self.matches, self.variances, np.random.default_rng(seed)
        sums, (blocks, width) = [], self._draws
        for block in range(blocks):
            y = self._draw(random, width)
            if not block:
                y[:, 0] = self.root[:, 0] * (matches.mean - self.fit.mean)
            followed = map(self._follow, self._forms(y))
            sums.append([variances @ each**2 + apart for each, apart in followed])
        table = np.hstack(sums)
        trace = table[:, 1:].mean(axis=1)
        # The observed y holds noise too, which adds four times the trace.
        total = np.maximum(4 * table[:, 0] - 2 * trace, 2 * trace)
        if self.n_stayers:
            own, is_stay = self.stayer_variance, ~self.is_move
            if pooled := matches.pooled:
                total[2] += max(4 * own * pooled.squares - 2 * own**2 * pooled.workers, 0)
            if self.noise:
                units = (matches.mean_noise[is_stay] ** 2).sum() + self.n_stayers - is_stay.sum()
                spare = matches.rows[is_stay].sum() / self.n_stayers - 1
                total[2] += 2 * (self.noise.own_weight * self.row_variance) ** 2 * units / spare
        return np.asarray(np.sqrt(total) / (matches.n_obs - 1))

    def noise_in_effects(self, seed: int) -> tuple[np.ndarray, np.ndarray]:
        """Draws of the errors of the worker effects and of the firm effects, a column each."""
        random, (_, width) = np.random.default_rng(seed), self._draws
        return self._regress(self._draw(random, width), ROUGH)

    @property
    def _draws(self) -> tuple[int, int]:
        return next(DRAWS[most] for most in DRAWS if self.is_move.sum() < most)

    def _draw(self, random: np.random.Generator, width: int) -> np.ndarray:
        signs = 2 * random.integers(2, size=(len(self.variances), width)) - 1
        y = np.sqrt(self.variances)[:, None] * signs
        return self.slopes.net(y, random) if self.slopes else np.asarray(y)

    def _follow(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray | float]:
        return self.slopes.follow(weights) if self.slopes else (weights, 0.0)

    @cached_property
    def _scales(self) -> np.ndarray:
        """Lambda, by mover's match. One whose variance is fitted passes its weight to others."""
        assert self.noise
        weights, line = self.noise.weights, self.noise.line
        if not line.is_used.all():
            weights = weights + line.weights(line.terms[~line.is_used].T @ weights[~line.is_used])
        return np.asarray(weights / np.where(line.is_used, self.noise.slack, np.inf)[:, None])

    def _forms(self, y: np.ndarray) -> list[np.ndarray]:
        """C y, for the firm variance, the covariance and the worker variance."""
        matches, (worker, firm) = self.matches, self._regress(y, TOLERANCE)
        residuals = y - self.fitted(worker, firm)
        worker -= matches.worker_rows @ worker / matches.n_obs
        of_firms = self.fitted(*self.effects(0 * worker, matches.firm_rows[:, None] * firm, ROUGH))
        by_worker = matches.worker_rows[:, None] * worker
        of_workers = self.fitted(*self.effects(by_worker, 0 * firm, ROUGH))
        forms = [of_firms, (self.fitted(worker, firm) - of_firms - of_workers) / 2, of_workers]
        if self.noise:
            scale = np.zeros((len(y), 1))
            for form, each in zip(forms, self._scales.T, strict=True):
                scale[self.is_move, 0] = each
                fitted = self.fitted(*self._regress(scale * y, ROUGH))
                form -= (scale * (residuals + y) - fitted) / 2
        return forms

    def linear_errors(self, by_worker: np.ndarray, by_firm: np.ndarray) -> np.ndarray:
        """Of the sums of the effects under each column of weights, which add up to zero.

        The first row is from each match's unbiased variance, and the second from the smoothed one.
        """
        weights, apart = self._follow(self.fitted(*self.effects(by_worker, by_firm)))
        squares, unbiased = weights**2, self.variances.copy()
        if self.noise:
            unbiased[self.is_move] = self.noise.variances
        # The unbiased variance can be negative in a small sample.
        smoothed = self.variances @ squares
        found = np.where(unbiased @ squares > 0, unbiased @ squares, smoothed)
        return np.asarray(np.sqrt(np.array([found, smoothed]) + apart))
