"""Which cells of one table of statistics may be published.

Each statistic is a function of sums over a cell's rows. The rules apply to each sum, and to what a
reader could make of several: the difference of two, such as profits from sales and costs, and the
combination that comes nearest to one firm. A table's totals may be published elsewhere, so along
any of its margins, what is withheld must pass the rules as one cell.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.numerics.disclosure import DOMINANT_LEVERAGE, ZERO, Rules, concentrated, gap


class Parts(NamedTuple):
    """Each firm's part of each cell, in the order of the cells. The first term counts rows.

    Attributes:
        cell, firm: Of each part.
        sums, is_used: By part and term, its sum, and whether any row adds to that.
        workers: By cell and term, how many add to it.
    """

    cell: np.ndarray
    firm: np.ndarray
    sums: np.ndarray
    is_used: np.ndarray
    workers: np.ndarray


def review_table(
    keys: pd.DataFrame, is_shown: np.ndarray, parts: Parts, rules: Rules
) -> pd.DataFrame:
    """For each cell that `is_shown`, the `reason` to withhold it, if any, and what it rests on."""
    starts = np.searchsorted(parts.cell, np.arange(len(keys) + 1))
    places = [np.arange(*ends) for ends in pairwise(starts)]

    def fault(cells: np.ndarray) -> str | None:
        at = np.concatenate([places[cell] for cell in cells])
        firms, sums = (
            pd.factorize(parts.firm[at])[0],
            np.hstack([parts.sums[at], parts.is_used[at]]),
        )
        by_firm = np.column_stack([np.bincount(firms, column) for column in sums.T])
        sums, is_used = np.hsplit(by_firm, 2)
        # A worker can be in several cells, so together they have at least the most that one has.
        return _fault(sums, is_used > 0, parts.workers[cells].max(axis=0), rules)

    reasons = np.array([fault(np.array([cell])) for cell in range(len(keys))], object)
    is_open = is_shown & pd.isna(reasons)
    rows = np.bincount(parts.cell, parts.sums[:, 0], len(keys))
    margins, passed = list(_margins(keys)), set[bytes]()
    while True:
        before = is_open.sum()
        for margin in margins:
            while 0 < is_open[margin].sum() < len(margin):
                hidden, shown = margin[~is_open[margin]], margin[is_open[margin]]
                if hidden.tobytes() in passed or not (reason := fault(hidden)):
                    passed.add(hidden.tobytes())
                    break
                smallest = shown[np.argmin(rows[shown])]
                is_open[smallest] = False
                reasons[smallest] = f"with a total it gives a remainder with {reason}"
        if is_open.sum() == before:
            break
    sizes = [np.abs(parts.sums[at]) for at in places]
    return pd.DataFrame(
        {
            "reason": reasons,
            "n_firms": np.diff(starts),
            "n_workers": parts.workers[:, 0],
            "largest_share": [
                (x.max(axis=0) / np.maximum(x.sum(axis=0), ZERO)).max() for x in sizes
            ],
        }
    )[is_shown]


def _margins(keys: pd.DataFrame) -> Iterator[np.ndarray]:
    """The cells that add up to each total, from the finest totals to the grand one."""
    varying = [name for name in keys if keys[name].nunique() > 1]
    for size in range(len(varying) - 1, 0, -1):
        for names in combinations(varying, size):
            yield from keys.groupby(list(names)).indices.values()
    yield np.arange(len(keys))


def _fault(sums: np.ndarray, is_used: np.ndarray, workers: np.ndarray, rules: Rules) -> str | None:
    """Of one cell, whose arrays are by firm and term."""
    for term in np.flatnonzero(is_used.any(axis=0)):
        sizes = np.abs(sums[:, term])
        reason = rules.too_few(is_used[:, term].sum(), workers[term])
        if reason := reason or rules.dominated(sizes, sizes.sum()):
            return reason
    if sums[:, 0].sum() < rules.min_freedom:
        return "too few degrees of freedom"
    for sizes in _derived(sums, rules):
        few = rules.too_few(int(np.count_nonzero(sizes)), np.inf) if sizes.any() else None
        if reason := few or rules.dominated(sizes, sizes.sum()):
            return f"{reason}, in what its columns give together"
    return None


def _derived(sums: np.ndarray, rules: Rules) -> Iterator[np.ndarray]:
    """The size of each firm's part in combinations of the columns."""
    yield from (np.abs(gap(*pair)) for pair in combinations(sums.T, 2))
    basis, sizes, _ = np.linalg.svd(sums / np.maximum(np.linalg.norm(sums, axis=0), ZERO), False)
    basis = basis[:, sizes > ZERO * sizes[0]]
    for firm in basis[(basis**2).sum(axis=1) >= DOMINANT_LEVERAGE]:
        for _, nearest in concentrated(basis, np.eye(len(firm)), firm, rules):
            yield np.where(nearest > 1e-6 * nearest.max(), nearest, 0)
