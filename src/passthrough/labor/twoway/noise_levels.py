"""The variances of the noise from which sampling errors are worked out."""

from functools import cached_property

import numpy as np

from passthrough.labor.twoway import akm, corrections
from passthrough.numerics.jit import in_threads

MATCHES_IN_A_BIN = 100


class NoiseLevels:
    """`noise` is that of KSS. Without it, movers' matches are taken to have one variance.

    `n_slopes` counts the controls that only moves identify.
    """

    def __init__(self, fit: akm.Fit, noise: corrections.Noise | None, n_slopes: int) -> None:
        self.fit, self.noise, self.n_slopes, self.matches = fit, noise, n_slopes, fit.matches
        self.is_move = fit.network.movers.is_match
        self.n_stayers = fit.matches.n_workers - int(fit.matches.is_mover.sum())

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
        movers = fit.network.movers
        squares = corrections.residuals(
            *movers.arrays, matches.mean.compress(is_move), fit.firm_effects
        )
        squares *= squares
        found, units = self.stayer_variance * matches.mean_noise, matches.mean_noise[is_move]
        if noise := self.noise:
            # Matches are pooled with those of like leverage and like influence on firm effects.
            size = int(np.clip(np.sqrt(len(squares) / MATCHES_IN_A_BIN), 1, 20))
            is_used = noise.line.is_used
            first, second = in_threads(
                lambda x: _bins(x, is_used, size), (noise.slack, noise.weights[:, 0])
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
            freedom -= self.n_slopes
            overall = squares.sum() / freedom / units.mean() if freedom > 0 else self.row_variance
            found[is_move] = units * overall
        return found


def _bins(values: np.ndarray, is_used: np.ndarray, size: int) -> np.ndarray:
    """Each value's bin, among `size` that have equal numbers of those that are used."""
    values, found = np.ascontiguousarray(values), np.zeros(len(values), np.int8)
    ordered = np.sort(values[is_used])
    for cut in ordered[np.arange(1, size) * (len(ordered) - 1) // size]:
        found += values > cut
    return found.astype(np.int16)
