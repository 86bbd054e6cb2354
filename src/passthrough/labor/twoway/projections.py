"""The passes over movers' matches for one block of random draws, in the terms of `leverages`.

Each starts with `Movers.arrays`, and has a lane for each draw. Nothing is kept by match and draw.
"""

import numpy as np

from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import FOUR, blank, expect, get, put, signs, total, totals, wide

# How many matches ahead a firm's row is asked for.
AHEAD = 12


@compiled
def project(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    bits: np.ndarray,
    targets: np.ndarray,
    lanes: tuple[int, ...],
) -> None:
    """Add r_m times its sign to `targets`, by firm and draw."""
    zero, last = blank(targets, lanes), len(firm) - 1
    for mover in range(len(starts) - 1):
        mean = zero
        for at in range(starts[mover], starts[mover + 1]):
            expect(targets, firm[min(at + AHEAD, last)], lanes)
            mean += signs(bits[at], zero) * (share[at] / root[at])
        for at in range(starts[mover], starts[mover + 1]):
            net = signs(bits[at], zero) - mean * root[at]
            put(targets, firm[at], get(targets, firm[at], lanes) + net * root[at])


@compiled
def split(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    bits: np.ndarray,
    effects: np.ndarray,
    is_drawn: np.ndarray,
    moments: np.ndarray,
    ratios: np.ndarray,
    weights: np.ndarray,
    lanes: tuple[int, ...],
) -> np.ndarray:
    """Split the signs into `a`, which the firms' `effects` fit, and the residual `e`.

    Unless it is empty, `moments` gains each match's sums over draws of a^2, e^2, e^4 and a^2 e^2.
    The result has the sum over matches of a^2 - ratio * e^2, by column of `weights` and draw.
    """
    zero, mask, last = blank(effects, lanes), get(is_drawn, 0, lanes), len(firm) - 1
    sums = np.zeros((weights.shape[1], len(lanes)))
    for mover in range(len(starts) - 1):
        mean_sign = mean_effect = zero
        for at in range(starts[mover], starts[mover + 1]):
            expect(effects, firm[min(at + AHEAD, last)], lanes)
            mean_sign += signs(bits[at], zero) * (share[at] / root[at])
            mean_effect += get(effects, firm[at], lanes) * share[at]
        for at in range(starts[mover], starts[mover + 1]):
            fitted = (get(effects, firm[at], lanes) - mean_effect) * root[at]
            left = signs(bits[at], zero) - mean_sign * root[at] - fitted
            fitted, left = fitted * fitted * mask, left * left * mask
            if len(moments):
                found = totals(fitted, left, left * left, fitted * left)
                put(moments, at, get(moments, at, FOUR) + found)
            for column in range(len(sums)):
                gap = wide(fitted - left * ratios[at]) * weights[at, column]
                put(sums, column, get(sums, column, lanes) + gap)
    return sums


@compiled
def probe(
    rows: np.ndarray,
    bits: np.ndarray,
    is_drawn: np.ndarray,
    probes: np.ndarray,
    targets: np.ndarray,
    lanes: tuple[int, ...],
) -> None:
    """Fill `probes` with signs over the roots of firms' rows, centered, and `targets` with their
    sums over rows.
    """
    mask = get(is_drawn, 0, lanes)
    mean = wide(blank(probes, lanes))
    for firm, count in enumerate(rows):
        value = signs(bits[firm], mask) * mask * (1 / np.sqrt(count))
        put(probes, firm, value)
        mean += wide(value) * count
    mean = mean * (1 / rows.sum())
    for firm, count in enumerate(rows):
        put(probes, firm, get(probes, firm, lanes) - mean)
        put(targets, firm, get(probes, firm, lanes) * count)


@compiled
def influence(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    weights: np.ndarray,
    probes: np.ndarray,
    effects: np.ndarray,
    by_match: np.ndarray,
    lanes: tuple[int, ...],
) -> np.ndarray:
    """Sum the spread and the pull over draws into `by_match`, and over matches into the result.

    That has them as they are, and then under `weights`.
    """
    by_draw, last = np.zeros((4, len(lanes))), len(firm) - 1
    spreads = pulls = weighted_spreads = weighted_pulls = zero = blank(effects, lanes)
    for mover in range(len(starts) - 1):
        mean_effect, mean_probe = blank(effects, lanes), blank(probes, lanes)
        for at in range(starts[mover], starts[mover + 1]):
            expect(effects, firm[min(at + AHEAD, last)], lanes)
            expect(probes, firm[min(at + AHEAD, last)], lanes)
            mean_effect += get(effects, firm[at], lanes) * share[at]
            mean_probe += get(probes, firm[at], lanes) * share[at]
        for at in range(starts[mover], starts[mover + 1]):
            gap = get(effects, firm[at], lanes) - mean_effect
            scaled = gap * (root[at] * root[at])
            spread, pull = scaled * gap, scaled * mean_probe
            by_match[at, 0], by_match[at, 1] = total(spread), total(pull)
            spreads, pulls = spreads + spread, pulls + pull
            weighted_spreads += spread * weights[at]
            weighted_pulls += pull * weights[at]
        # Single precision serves for a short sum.
        if mover % 64 == 0 or mover == len(starts) - 2:
            for at, each in enumerate((spreads, pulls, weighted_spreads, weighted_pulls)):
                put(by_draw, at, get(by_draw, at, lanes) + each)
            spreads = pulls = weighted_spreads = weighted_pulls = zero
    return by_draw
