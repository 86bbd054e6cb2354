"""What controls add to each mover's match: to its leverage, and to its three bias weights.

In the terms of `slope_noise`, a unit error in match m moves the slopes by g = G z_m, and the
effects by t_m less the controls' own effects times g. So a weight gains g' forms g, less twice g'
times the product of those effects with t_m. One solve for each term and kind of effect gives that
product for every m.
"""

import numpy as np

from passthrough.labor.twoway.joint import Controls
from passthrough.labor.twoway.joint_sums import CELLS_AT_ONCE
from passthrough.numerics.jit import compiled, in_threads, spans
from passthrough.numerics.products import dense
from passthrough.numerics.vectors import FOUR, blank, empty, expect, get, padded, put, totals, zeros

# How many matches ahead a firm's row is asked for.
_AHEAD = 6


def added_influence(controls: Controls, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    network, own, k = controls.fit.network, controls.by_firm, len(controls.slopes)
    movers, size = network.movers, padded(k)
    found = zeros(len(movers.firm), 4, np.float64)
    if not k:
        return found[:, 0], found[:, 1:]
    by_firm = zeros(len(own), 3 * size, np.float64)
    weighted = network.matches.firm_rows[:, None] * own
    by_firm[:, :k] = own
    by_firm[:, size : size + k], by_firm[:, 2 * size : 2 * size + k] = in_threads(
        lambda targets: network.laplacian.solve(targets, tolerance),
        (weighted, weighted - controls.firm_sums),
    )
    inverse, center = controls.inverse, np.pad(controls.center, (0, size - k))[None]
    matrices = [inverse, *(inverse @ form @ inverse for form in controls.forms)]
    stacked = np.hstack([np.pad(each, (0, size - k)) for each in matrices])
    means, places = controls.means, np.flatnonzero(movers.is_match)
    step = max(CELLS_AT_ONCE // (4 * size), 256)

    def fill(span: tuple[int, int]) -> None:
        for low in range(*span, step):
            arrays = movers.within((low, min(low + step, span[1])))
            net = zeros(arrays[0][-1] - arrays[0][0], size, np.float64)
            workers = empty(len(arrays[0]) - 1, 3 * size, np.float64)
            net[:, :k] = dense(means[places[arrays[0][0] : arrays[0][-1]]])
            _leave_effects_out(*arrays, by_firm, center, net, workers)
            _combine(*arrays[:3], by_firm, net, workers, net @ stacked, found)

    in_threads(fill, spans(len(movers.starts) - 1))
    return found[:, 0], found[:, 1:]


@compiled
def _leave_effects_out(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    share: np.ndarray,
    by_firm: np.ndarray,
    center: np.ndarray,
    net: np.ndarray,
    workers: np.ndarray,
) -> None:
    """Take `net` from `Controls.means` to what the effects leave, and fill three tables `workers`.

    Those are the controls' own worker effects, and the means of the two solutions in `by_firm`.
    """
    groups = net.shape[1] // 4
    for mover in range(len(starts) - 1):
        jobs = range(starts[mover], starts[mover + 1])
        for at in jobs:
            for group in range(0, 3 * groups, 2):
                expect(by_firm, firm[min(at + _AHEAD, len(firm) - 1)] * 3 * groups + group, FOUR)
        for group in range(groups):
            own = first = second = blank(net, FOUR)
            for at in jobs:
                cell, theirs = (at - starts[0]) * groups + group, firm[at] * 3 * groups + group
                left = get(net, cell, FOUR) * (1 / root[at]) - get(by_firm, theirs, FOUR)
                put(net, cell, left)
                own += left * share[at]
                first += get(by_firm, theirs + groups, FOUR) * share[at]
                second += get(by_firm, theirs + 2 * groups, FOUR) * share[at]
            for at in jobs:
                cell = (at - starts[0]) * groups + group
                put(net, cell, get(net, cell, FOUR) - own)
            put(workers, 3 * mover * groups + group, own - get(center, group, FOUR))
            put(workers, (3 * mover + 1) * groups + group, first)
            put(workers, (3 * mover + 2) * groups + group, second)


@compiled
def _combine(
    starts: np.ndarray,
    firm: np.ndarray,
    root: np.ndarray,
    by_firm: np.ndarray,
    net: np.ndarray,
    workers: np.ndarray,
    products: np.ndarray,
    found: np.ndarray,
) -> None:
    """`products` is `net` times G, and then times G form G for each form."""
    groups = net.shape[1] // 4
    for mover in range(len(starts) - 1):
        for at in range(starts[mover], starts[mover + 1]):
            leverage = of_firm = of_product = of_worker = blank(net, FOUR)
            for group in range(groups):
                row, theirs = at - starts[0], firm[at] * 3 * groups + group
                mine, ours = 4 * row * groups + group, 3 * mover * groups + group
                left, moves = get(net, row * groups + group, FOUR), get(products, mine, FOUR)
                first = get(by_firm, theirs + groups, FOUR) - get(workers, ours + groups, FOUR)
                second = get(by_firm, theirs + 2 * groups, FOUR)
                second -= get(workers, ours + 2 * groups, FOUR)
                leverage += moves * left
                of_firm += get(products, mine + groups, FOUR) * left - moves * first * 2.0
                of_product += get(products, mine + 2 * groups, FOUR) * left
                of_product -= moves * (get(by_firm, theirs, FOUR) - first - second)
                of_worker += get(products, mine + 3 * groups, FOUR) * left
                of_worker -= moves * (second + get(workers, ours, FOUR)) * 2.0
            put(found, at, totals(leverage, of_firm, of_product, of_worker) * root[at] ** 2)
