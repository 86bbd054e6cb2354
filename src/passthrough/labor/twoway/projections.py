"""The passes over movers' matches for one block of random draws, in the terms of `leverages`.

Each starts with `Movers.arrays`, and has a lane for each draw. Nothing is kept by match and draw.
"""

import numpy as np

from passthrough.numerics.jit import compiled
from passthrough.numerics.vectors import blank, expect, get, put, signs, total, wide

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

    Unless it is empty, `moments` gets each match's sums over draws of a^2, e^2, e^4 and a^2 e^2.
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
                moments[at, 0], moments[at, 1] = total(fitted), total(left)
                moments[at, 2], moments[at, 3] = total(left * left), total(fitted * left)
            for column in range(len(sums)):
                gap = wide(fitted - left * ratios[at]) * weights[at, column]
                put(sums, column, get(sums, column, lanes) + gap)
    return sums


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
    """Sum the spread and the pull over draws into `by_match`, and over matches into the result."""
    by_draw, last = np.zeros((2, len(lanes))), len(firm) - 1
    spreads = pulls = blank(by_draw, lanes)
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
            spreads += wide(spread) * weights[at]
            pulls += wide(pull) * weights[at]
    put(by_draw, 0, spreads)
    put(by_draw, 1, pulls)
    return by_draw
