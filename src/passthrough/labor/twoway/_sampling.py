"""Sampling errors, for the sample's own workers and firms (Kline, Saggio and Sølvsten 2020).

Let y hold each match's mean times the root of its rows. A component is y'Cy, where C = B for the
plug-in, and C = B - (Lambda M + M Lambda) / 2 under KSS, with M the maker of residuals. Its
variance is 4 sum(s^2 (C mu)^2) + 2 trace(C S C S), for the noise variances s^2 on the diagonal of
S. The trace is simulated.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from passthrough.labor.twoway import akm, corrections
from passthrough.labor.twoway.laplacian import BLOCK

# Errors need few digits, but y's residual is a small difference.
TOLERANCE, ROUGH = 1e-6, 1e-3
# A larger network has more directions of noise, so fewer draws measure their sum. These are the
# blocks and their width, up to each number of movers' matches.
DRAWS = {50_000: (4, BLOCK), 200_000: (1, BLOCK), 2_000_000: (1, 4), np.inf: (1, 2)}
MATCHES_IN_A_BIN = 100


class Sampling:
    """`noise` is that of KSS. Without it, movers' matches are taken to have one variance."""

    def __init__(self, fit: akm.Fit, noise: corrections._Noise | None) -> None:
        self.fit, self.noise, self.matches = fit, noise, fit.matches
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
        blocks = (targets[:, at : at + BLOCK] for at in range(0, targets.shape[1], BLOCK))
        firm = np.hstack([self.fit.laplacian.solve(each, tolerance) for each in blocks])
        return (by_worker - self._links.T @ firm) / rows, firm

    def fitted(self, worker: np.ndarray, firm: np.ndarray) -> np.ndarray:
        return np.asarray(self._by_worker.T @ worker + self._by_firm.T @ firm)

    def _regress(self, y: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
        return self.effects(self._by_worker @ y, self._by_firm @ y, tolerance)

    @cached_property
    def variances(self) -> np.ndarray:
        """By match, smoothed so that none is negative. Stayers' come from their own rows."""
        matches, fit, is_move = self.matches, self.fit, self.is_move
        fitted = fit.worker_effects[matches.worker] + fit.firm_effects[matches.firm]
        squares = (matches.count * (matches.mean - fitted) ** 2)[is_move]
        free_firms = len(matches.firm_ids) - 1
        overall = fit.residual / max(matches.n_obs - matches.n_workers - free_firms, 1)
        spare = corrections._records(matches)[~is_move].sum() - self.n_stayers
        found = np.full(len(is_move), matches.within[~is_move].sum() / spare if spare else overall)
        if self.noise:
            # Matches are pooled with those of like leverage and like influence on firm effects.
            size = int(np.clip(np.sqrt(len(squares) / MATCHES_IN_A_BIN), 1, 20))
            keys = self.noise.slack, self.noise.influence[:, 0]
            cuts = np.arange(1, size) / size
            first, second = (np.searchsorted(np.quantile(x, cuts), x) for x in keys)
            bins = first * size + second
            found[is_move] = np.bincount(bins, squares)[bins] / np.bincount(bins, keys[0])[bins]
        else:
            freedom = len(squares) - matches.is_mover.sum() - free_firms
            found[is_move] = squares.sum() / freedom if freedom > 0 else overall
        return found

    def component_errors(self, seed: int) -> np.ndarray:
        """In the order of `Fit.squares`, on the scale of the components."""
        matches, variances, random = self.matches, self.variances, np.random.default_rng(seed)
        sums = []
        blocks, width = next(DRAWS[most] for most in DRAWS if self.is_move.sum() < most)
        for block in range(blocks):
            signs = 2 * random.integers(2, size=(len(variances), width)) - 1
            y = np.sqrt(variances)[:, None] * signs
            if not block:
                y[:, 0] = self.root[:, 0] * (matches.mean - self.fit.mean)
            sums.append([variances @ each**2 for each in self._forms(y)])
        table = np.hstack(sums)
        trace = table[:, 1:].mean(axis=1)
        # The observed y holds noise too, which adds four times the trace.
        total = np.maximum(4 * table[:, 0] - 2 * trace, 2 * trace)
        if self.n_stayers:
            own, rows = variances[~self.is_move][0], corrections._records(matches)[~self.is_move]
            if pooled := matches.pooled:
                total[2] += max(4 * own * pooled.squares - 2 * own**2 * pooled.workers, 0)
            if self.noise:
                total[2] += 2 * own**2 * self.n_stayers / (rows.sum() / self.n_stayers - 1)
        return np.asarray(np.sqrt(total) / (matches.n_obs - 1))

    def _forms(self, y: np.ndarray) -> list[np.ndarray]:
        """C y, for the firm variance, the covariance and the worker variance."""
        matches, (worker, firm) = self.matches, self._regress(y, TOLERANCE)
        residuals = y - self.fitted(worker, firm)
        worker -= matches.worker_rows @ worker / matches.n_obs
        of_firms = self.fitted(*self.effects(0 * worker, matches.firm_rows[:, None] * firm, ROUGH))
        by_worker = matches.worker_rows[:, None] * worker
        of_workers = self.fitted(*self.effects(by_worker, 0 * firm, ROUGH))
        forms = [of_firms, (self.fitted(worker, firm) - of_firms - of_workers) / 2, of_workers]
        if noise := self.noise:
            share, scale = noise.movers.share, np.zeros((len(y), 1))
            weights = (
                noise.influence @ corrections._LOADINGS
                + np.outer(1 - share - noise.slack, corrections._THROUGH_FIRMS)
                + np.outer(share, corrections._WORKER)
            )
            for form, weight in zip(forms, weights.T, strict=True):
                scale[self.is_move, 0] = weight / noise.slack
                fitted = self.fitted(*self._regress(scale * y, ROUGH))
                form -= (scale * (residuals + y) - fitted) / 2
        return forms

    def linear_errors(self, by_worker: np.ndarray, by_firm: np.ndarray) -> np.ndarray:
        """Of the sums of the effects under each column of weights, which add up to zero."""
        squares = self.fitted(*self.effects(by_worker, by_firm)) ** 2
        smooth, unbiased = self.variances @ squares, self.variances.copy()
        if self.noise:
            unbiased[self.is_move] = self.noise.variances
        # The unbiased variance can be negative in a small sample.
        return np.asarray(np.sqrt(np.where(unbiased @ squares > 0, unbiased @ squares, smooth)))
