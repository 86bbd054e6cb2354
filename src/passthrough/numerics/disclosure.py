"""Which cells drawn from confidential records may be published.

A cell is a set of firms' contributions. It must pass the rules itself: that is primary suppression.
Cells of one statistic form a universe, in which they can be added and subtracted. So the rules are
also applied to the combinations that come nearest to isolating a firm, and while one of them fails,
its least important cell gives way: that is secondary suppression.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from passthrough.numerics.products import dense, weighted_products
from passthrough.numerics.quantiles import leading

# A coarsened value hides a remainder this many times its expected size. If that takes more than
# the second figure, as a share of the value, the cell is withheld instead.
COARSENING, COARSEST = 2, 0.02
# A firm that dominates a combination holds at least this much of its squares.
DOMINANT_LEVERAGE = 0.2
# Each cell is differenced with this many of those most like it.
NEIGHBORS = 4
REWEIGHTINGS = 12
ZERO = 1e-9
AMOUNTS = "amounts", "amounts_2", "amounts_3"


class Rules(NamedTuple):
    """The `top_firms` largest may not hold `top_share` of a total, and the rest after the largest
    two must add up to `min_rest` of the largest.
    """

    min_firms: int
    min_workers: int
    top_firms: int
    top_share: float
    min_rest: float
    min_freedom: int

    def too_few(self, firms: float, workers: float) -> str | None:
        if firms < self.min_firms:
            return "too few firms"
        return "too few workers" if workers < self.min_workers - ZERO else None

    def dominated(self, amounts: np.ndarray, total: float) -> str | None:
        """`amounts` need only hold the largest firms."""
        largest = amounts[leading(amounts, self.top_firms + 2)]
        if not total > 0:
            return None
        if self.top_share < 1 and largest[: self.top_firms].sum() >= self.top_share * total:
            return "dominated by its largest firms"
        if self.min_rest and total - largest[:2].sum() < self.min_rest * largest[0]:
            return "its second firm could estimate its largest"
        return None


def review(cells: pd.DataFrame) -> pd.DataFrame:
    """A verdict for each cell: `released`, `coarsened` to a `precision`, or `withheld`.

    Args:
        cells: kind, cell, universe, priority, may_coarsen, n_parameters, is_public and the `Rules`.
            The lists firms, n_firms, n_rows, n_workers and any of the `AMOUNTS` have an item for
            each firm, or for n_firms equal ones. The differences of amounts are judged too.
    """
    given = zip(*(cells[name] for name in AMOUNTS if name in cells), strict=True)
    cells = cells.assign(measures=pd.Series([_measures(x) for x in given], cells.index, object))
    rules = Rules(**cells[list(Rules._fields)].iloc[0].to_dict())
    rules = rules._replace(min_firms=int(rules.min_firms), top_firms=int(rules.top_firms))
    table = cells[["kind", "cell"]].join(
        pd.DataFrame([_primary(x, rules) for x in cells.itertuples()], cells.index)
    )
    table["verdict"] = np.where(table["reason"].isna(), "released", "withheld")
    table["precision"], table["reason"] = 0.0, table["reason"].astype(object)
    is_open = table["reason"].isna() & ~cells["is_public"]
    ordered = (
        cells[is_open]
        .assign(size=-table["n_rows"])
        .sort_values(["priority", "size", "kind", "cell"])
    )
    for _, members in ordered.groupby("universe"):
        for at, reason, rows in _secondary(members, rules):
            precision = COARSENING * max(rows, rules.min_workers) / table.loc[at, "n_rows"]
            is_coarsened = cells.loc[at, "may_coarsen"] and precision <= COARSEST
            table.loc[at, "reason"] = f"with other cells it gives a remainder with {reason}"
            table.loc[at, "verdict"] = "coarsened" if is_coarsened else "withheld"
            table.loc[at, "precision"] = precision * is_coarsened
    return table.assign(is_public=cells["is_public"])


def gap(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    """Each firm's difference between two amounts. A rounding error is none."""
    return np.where(np.abs(one - other) > ZERO * np.abs(one), one - other, 0)


def _measures(amounts: tuple[np.ndarray, ...]) -> dict[tuple[int, ...], np.ndarray]:
    """The totals that a cell gives, and their differences, by the amounts that they come from."""
    given = {at: np.asarray(each, float) for at, each in enumerate(amounts) if np.any(each)}
    found: dict[tuple[int, ...], np.ndarray] = {(at,): each for at, each in given.items()}
    found |= {(one, other): gap(given[one], given[other]) for one, other in combinations(given, 2)}
    return {key: each for key, each in found.items() if each.any()}


def _primary(cell: NamedTuple, rules: Rules) -> dict[str, object]:
    given = cell._asdict()
    firms, rows, workers = (np.asarray(given[x], float) for x in ("n_firms", "n_rows", "n_workers"))
    sizes = [np.abs(each) for each in (rows, *given["measures"].values())]
    # A row for several equal firms stands in the ranking as a few of them.
    repeats = np.minimum(firms, rules.top_firms + 2).astype(int)
    reasons = [
        rules.too_few(firms.sum(), workers.sum()),
        *(rules.dominated((each / firms).repeat(repeats), each.sum()) for each in sizes),
        "too few degrees of freedom"
        if rows.sum() - given["n_parameters"] < rules.min_freedom
        else None,
    ]
    return {
        "reason": None if given["is_public"] else next(filter(None, reasons), None),
        "n_firms": firms.sum(),
        "n_workers": np.ceil(workers.sum() - ZERO),
        "n_rows": rows.sum(),
        "largest_share": max((each / firms).max() / each.sum() for each in sizes),
    }


def _secondary(cells: pd.DataFrame, rules: Rules) -> Iterator[tuple[int, str, float]]:
    """The cells that must give way, each with the rule at stake and the rows of the remainder."""
    firms = pd.factorize(np.concatenate(cells["firms"].to_list()))[0].astype(np.int32)
    starts = np.append(0, cells["firms"].map(len).cumsum()).astype(np.int32)

    def by_firm(lists: Iterable[np.ndarray]) -> sparse.csr_array:
        """By firm and cell."""
        return sparse.csc_array((np.concatenate([*lists], dtype=float), firms, starts)).tocsr()

    def leak_in(chosen: np.ndarray) -> tuple[np.ndarray, str] | None:
        tables = [
            x if len(chosen) == len(cells) else x[:, chosen] for x in (rows, workers, *amounts)
        ]
        return _leak(tables[0], tables[1], tables[2:], rules)

    rows, workers = by_firm(cells["n_rows"]), by_firm(cells["n_workers"])
    amounts = [
        by_firm(x.measures.get(key, np.zeros(len(x.firms))) for x in cells.itertuples())
        for key in sorted({key for each in cells["measures"] for key in each})
    ]
    kept, given_way = np.arange(len(cells)), {}
    while len(kept) > 1 and (leak := leak_in(kept)):
        weights, reason = leak
        last = np.flatnonzero(np.abs(weights) > 1e-3 * np.abs(weights).max())[-1]
        given_way[kept[last]] = reason, np.abs(rows[:, kept] @ weights / weights[last]).sum()
        kept = np.delete(kept, last)
    # A cell that gave way early may be harmless now that others have too.
    for at in sorted([*given_way][:-1]):
        tried = np.sort(np.append(kept, at))
        if not leak_in(tried):
            kept = tried
            del given_way[at]
    yield from ((cells.index[at], *why) for at, why in given_way.items())


def _leak(
    rows: sparse.csr_array, workers: sparse.csr_array, amounts: list[sparse.csr_array], rules: Rules
) -> tuple[np.ndarray, str] | None:
    """The weights on the cells of a combination that fails a rule, and that rule."""
    scale = np.maximum(rows.max(axis=1).toarray(), ZERO).repeat(np.diff(rows.indptr))
    evened = sparse.csr_array(
        (np.divide(rows.data, scale, out=scale), rows.indices, rows.indptr), rows.shape
    )
    measures = [each for each in (rows, *amounts) if each.count_nonzero()]
    for weights in _differences(evened):
        if firms := np.count_nonzero(np.abs(evened @ weights) > ZERO):
            sizes = [np.abs(each @ weights) for each in measures]
            reasons = (rules.dominated(each, each.sum()) for each in sizes)
            few = rules.too_few(int(firms), np.abs(workers @ weights).sum())
            if reason := few or next(filter(None, reasons), None):
                return weights, reason

    most, span = rules.min_firms - 1, _Span(evened)
    for weights in span.nearest(1 / most - ZERO) if most > 0 else ():
        values = np.abs(evened @ weights)
        if (exact := span.within(np.argpartition(-values, most)[:most])) is not None:
            return exact, "too few firms"
    for each in measures:
        span = _Span(each)
        for start in span.nearest(DOMINANT_LEVERAGE):
            for weights, parts in concentrated(each, span.mixes, start, rules):
                if reason := rules.dominated(parts, parts.sum()):
                    return weights, reason
    return None


def concentrated(
    by_firm: sparse.csr_array | np.ndarray, mixes: np.ndarray, weights: np.ndarray, rules: Rules
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """From `weights` on, combinations that leave ever less to all but their largest firms.

    Least squares would cancel a second large firm with a little of many small ones, which the rules
    add up. So squares are reweighted to minimize that sum. Each comes with its firms' sizes.
    """
    sizes, left = np.abs(by_firm @ weights), np.inf
    target = mixes @ dense(by_firm[[sizes.argmax()]])[0]
    top = max(rules.top_firms, 2)
    for _ in range(REWEIGHTINGS):
        yield weights, sizes
        sizes = sizes / sizes.max()
        largest = leading(sizes, top)
        before, left = left, sizes.sum() - sizes[largest].sum()
        if left > 0.98 * before:
            return
        costs = 1 / np.maximum(sizes, 1e-8)
        costs[largest] = 1e-6
        squares = mixes @ weighted_products(by_firm, costs) @ mixes.T
        weights = np.linalg.lstsq(squares, target, rcond=1e-15)[0] @ mixes
        sizes = np.abs(by_firm @ weights)


def _differences(by_firm: sparse.csr_array) -> Iterator[np.ndarray]:
    products = weighted_products(by_firm)
    cosines = products / np.sqrt(np.outer(products.diagonal(), products.diagonal()))
    unit = np.eye(len(products))
    for one, alike in enumerate(cosines):
        for other in np.argsort(-alike[:one], kind="stable")[:NEIGHBORS]:
            if alike[other] > 0.5:
                yield unit[one] - unit[other]


class _Span:
    """All combinations of the cells, through an orthonormal basis: `mixes` @ cells."""

    def __init__(self, by_firm: sparse.csr_array) -> None:
        products = weighted_products(by_firm)
        norms = np.sqrt(np.maximum(products.diagonal(), ZERO))
        sizes, vectors = np.linalg.eigh(products / np.outer(norms, norms))
        is_kept = sizes > 1e-11 * sizes.max()
        self.mixes = (vectors[:, is_kept] / np.sqrt(sizes[is_kept])).T / norms
        self.by_firm = by_firm

    def nearest(self, least: float) -> Iterator[np.ndarray]:
        """For each firm that holds `least` of some combination's squares, that combination."""
        for start in range(0, self.by_firm.shape[0], 100_000):
            basis = self.by_firm[start : start + 100_000] @ self.mixes.T
            yield from basis[(basis**2).sum(axis=1) >= least] @ self.mixes

    def within(self, firms: np.ndarray) -> np.ndarray | None:
        """A combination that is zero outside these firms, if there is one."""
        _, sizes, directions = np.linalg.svd(
            self.by_firm[firms] @ self.mixes.T, full_matrices=False
        )
        return np.asarray(directions[0] @ self.mixes) if sizes[0] > 1 - 1e-5 else None
