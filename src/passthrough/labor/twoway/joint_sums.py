"""The passes over the rows that a joint fit makes.

Each takes some thousands of rows at a time into one block, which stays in the processor's cache,
and sums them by match. A table by term has the block's columns first, and the dummies after them.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy import sparse

from passthrough.labor.twoway.akm import Fit
from passthrough.labor.twoway.design import ROWS_AT_ONCE, Cells
from passthrough.labor.twoway.grouping import fixed
from passthrough.labor.twoway.parts import Part
from passthrough.numerics.jit import compiled, in_threads, spans
from passthrough.numerics.vectors import FOUR, blank, empty, expect, get, padded, put, zeros

CELLS_AT_ONCE = 2**17
# With more terms than this, most of a match's means are zero, and they are kept sparse.
_FEW_TERMS = 16
# How many matches ahead a firm's row is asked for.
_AHEAD = 8
Means: TypeAlias = np.ndarray | sparse.csr_array
# Each part, with its terms and its outcome, both by row of its frame.
Parts = Iterable[tuple[Part, Cells, np.ndarray]]


class Sums(NamedTuple):
    """Of [X y], over rows, with y about `level`.

    Attributes:
        totals, raw: Its sums and its products.
        between, of_pooled: The products of its workers' means, and the pooled workers' part.
        gaps: By firm, the sums of its deviations from those means.
    """

    totals: np.ndarray
    raw: np.ndarray
    between: np.ndarray
    of_pooled: np.ndarray
    gaps: np.ndarray
    level: float


class Products(NamedTuple):
    """What is kept of `Sums`, and the products `net` of both effects."""

    raw: np.ndarray
    net: np.ndarray
    of_pooled: np.ndarray
    level: float


class Scores(NamedTuple):
    """The products of workers' scores and of their part within matches; `Controls.means`; and the
    terms' sums by firm.
    """

    whole: np.ndarray
    within: np.ndarray
    means: Means
    by_firm: np.ndarray


class _Table(NamedTuple):
    """The columns of a block, of a table by term, and of each term and the outcome in that."""

    width: int
    size: int
    places: np.ndarray

    @classmethod
    def of(cls, cells: Cells) -> "_Table":
        p, k = len(cells.numbers), cells.n_terms
        width = padded(p + 2)
        size = width + padded(k - p)
        return cls(width, size, np.array([*range(p), *range(width, width + k - p), p]))


class _Block:
    """The rows of the workers in `span`."""

    def __init__(
        self, part: Part, cells: Cells, outcome: tuple[np.ndarray, float], span: tuple[int, int]
    ) -> None:
        self.table, starts = _Table.of(cells), part.starts[span[0] : span[1] + 1]
        self.workers, self.matches = slice(*span), slice(starts[0], starts[-1])
        firsts = part.firsts[starts[0] : starts[-1] + 1]
        rows = slice(firsts[0], firsts[-1])
        self.starts, self.firsts = starts - starts[0], firsts - firsts[0]
        self.firm, self.weights = part.firm[self.matches], part.weights[rows]
        places = np.append(self.table.places[:-1], self.table.width - 1)
        self.numbers, self.columns = cells.block(
            part.order[rows], self.table.width, outcome, places
        )

    def by_match(self, weights: np.ndarray, raw: np.ndarray | None = None) -> np.ndarray:
        """The terms' sums under `weights`, with the sum of those in the block's last column.

        `raw` gains the products of the dummies with all terms.
        """
        found = zeros(len(self.firm), self.table.size, np.float64)
        raw = found[:0] if raw is None else raw
        _sum_matches(self.firsts, weights, self.numbers, self.columns, found, raw)
        return found


# A span's number and its blocks. Each span has its own tallies, which are added in order.
_Share: TypeAlias = tuple[int, Iterator[_Block]]


def _blocks(
    part: Part, cells: Cells, outcome: tuple[np.ndarray, float], span: tuple[int, int]
) -> Iterator[_Block]:
    rows = np.ptp(part.firsts[part.starts[list(span)]])
    most = min(ROWS_AT_ONCE, max(8 * CELLS_AT_ONCE // _Table.of(cells).size, 1024))
    step = max(int(most * (span[1] - span[0]) / rows), 1)
    for each in pairwise([*range(*span, step), span[1]]):
        yield _Block(part, cells, outcome, each)


def sums(parts: Parts, n_firms: int) -> Sums:
    tallies: dict[int, tuple[np.ndarray, np.ndarray]] = {}
    level = None

    def add(share: _Share) -> None:
        number, blocks = share
        for block in blocks:
            width, size, _ = block.table
            if number not in tallies:
                tallies[number] = np.zeros((4, size, size)), zeros(n_firms, size, np.float64)
            (raw, between, of_pooled, totals), gaps = tallies[number]
            by_match, numbers = block.by_match(block.weights, raw), block.numbers
            weighted = block.weights[:, None] * numbers if len(block.weights) else numbers
            raw[:width, :width] += numbers.T @ weighted
            means = empty(len(block.starts) - 1, size, np.float64)
            _sum_workers(block.starts, block.firm, width - 1, by_match, means, gaps, totals)
            between += means.T @ means
            if len(means := means[part.is_pooled[block.workers]]):
                of_pooled += means.T @ means

    for part, cells, outcome in parts:
        level = float(outcome[part.order[:ROWS_AT_ONCE]].mean()) if level is None else level
        blocks = partial(_blocks, part, cells, (outcome, level))
        in_threads(add, enumerate(map(blocks, spans(len(part.is_pooled)))))
    assert level is not None
    (width, _, places), kept = _Table.of(cells), [tallies[x] for x in sorted(tallies)]
    raw, between, of_pooled, totals = np.sum([each[0] for each in kept], axis=0)
    raw[:width, width:] = raw[width:, :width].T
    raw, between, of_pooled = (each[np.ix_(places, places)] for each in (raw, between, of_pooled))
    return Sums(totals[0, places], raw, between, of_pooled, _total(kept)[:, places], level)


def scores(parts: Parts, fit: Fit, by_firm: np.ndarray) -> Scores:
    """The outcome is net of the controls, whose own effects are `by_firm`."""
    matches, (n_firms, k) = fit.matches, by_firm.shape
    tallies: dict[int, tuple[np.ndarray, np.ndarray]] = {}
    means, listed = np.zeros((len(matches.firm) if k <= _FEW_TERMS else 0, k)), []
    pools, firms, n_pools = np.zeros((matches.n_pools, k)), np.empty((0, 0)), matches.n_pools

    def add(share: _Share) -> list[tuple[np.ndarray, Means]]:
        """Gives the means that cannot yet be put in their place, with their slots."""
        number, blocks = share
        waiting: list[tuple[np.ndarray, Means]] = []
        for block in blocks:
            width, size, places = block.table
            if number not in tallies:
                tallies[number] = np.zeros((2, size, size)), zeros(n_firms, size, np.float64)
            products, firm_sums = tallies[number]
            net = block.numbers[:, places[-1]] * (block.weights if len(block.weights) else 1)
            by_match = block.by_match(block.weights), block.by_match(fixed(net))
            tables = [empty(len(block.starts) - 1, size, np.float64) for _ in products]
            known = fit.firm_effects, firms, firm_sums
            _score_workers(block.starts, block.firm, width - 1, *by_match, *known, *tables)
            products += [each.T @ each for each in tables]
            slots = part.slot[block.matches]
            own = np.empty((len(slots), k))
            _scale(by_match[0], places[:-1], slots, matches.count, own)
            if n_pools:
                pooled, others = np.flatnonzero(slots < n_pools), np.flatnonzero(slots >= n_pools)
                waiting.append((slots[pooled], own.take(pooled, axis=0)))
                slots, own = slots[others], own.take(others, axis=0)
            if not len(means):
                waiting.append((slots, sparse.csr_array(own)))
            elif len(slots):
                means[slots[0] : slots[-1] + 1] = own
        return waiting

    for part, cells, net in parts:
        _, size, places = _Table.of(cells)
        if not len(firms):
            firms = zeros(n_firms, size, np.float64)
            firms[:, places[:-1]] = by_firm
        blocks = partial(_blocks, part, cells, (net, fit.mean))
        for waiting in in_threads(add, enumerate(map(blocks, spans(len(part.is_pooled))))):
            for slots, own in waiting:
                if sparse.issparse(own):
                    listed.append(own)
                else:
                    _add_rows(slots, own, pools)
    kept, places = [tallies[x] for x in sorted(tallies)], places[:-1]
    whole, within = np.sum([each[0] for each in kept], axis=0)[:, places[:, None], places]
    firm_sums = _total(kept)[:, places]
    if not len(means):
        return Scores(whole, within, sparse.vstack([sparse.csr_array(pools), *listed]), firm_sums)
    means[:n_pools] = pools
    return Scores(whole, within, means, firm_sums)


def _total(tallies: list[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """Of their tables by firm, in the first."""
    for _, other in tallies[1:]:
        np.add(tallies[0][1], other, out=tallies[0][1])
    return tallies[0][1]


@compiled
def _sum_matches(
    firsts: np.ndarray,
    weights: np.ndarray,
    numbers: np.ndarray,
    columns: np.ndarray,
    found: np.ndarray,
    raw: np.ndarray,
) -> None:
    """`columns` has each row's dummies. A base is put where the count then writes over it.

    Here and below, no loop takes a slice, which is slow.
    """
    across, groups, n_controls = found.shape[1] // 4, numbers.shape[1] // 4, len(columns)
    for group in range(groups):
        for match in range(len(found)):
            total, count = blank(found, FOUR), 0.0
            for row in range(np.uint64(firsts[match]), np.uint64(firsts[match + 1])):
                weight = weights[row] if len(weights) else 1.0
                value = get(numbers, np.int64(row) * groups + group, FOUR) * weight
                total, count = total + value, count + weight
                for control in range(n_controls):
                    column = np.uint64(columns[control, row])
                    if not group:
                        found[match, column] += weight
                    if len(raw):
                        cell = np.int64(column) * across + group
                        put(raw, cell, get(raw, cell, FOUR) + value)
                        for other in range(0 if group else n_controls):
                            raw[column, np.uint64(columns[other, row])] += weight
            put(found, match * across + group, total)
            found[match, numbers.shape[1] - 1] = count


@compiled
def _sum_workers(
    starts: np.ndarray,
    firm: np.ndarray,
    counts: int,
    by_match: np.ndarray,
    means: np.ndarray,
    gaps: np.ndarray,
    totals: np.ndarray,
) -> None:
    """Fill in workers' `means`, times the roots of their rows, and add to the last two."""
    groups = by_match.shape[1] // 4
    for worker in range(len(means)):
        jobs, rows = range(starts[worker], starts[worker + 1]), 0.0
        for match in jobs:
            rows += by_match[np.uint64(match), counts]
            for group in range(0, groups, 2):
                expect(gaps, firm[min(match + _AHEAD, len(firm) - 1)] * groups + group, FOUR)
        per_row = 1 / rows
        scale = np.sqrt(per_row)
        for group in range(groups):
            total = blank(means, FOUR)
            for match in jobs:
                total += get(by_match, match * groups + group, FOUR)
            put(means, worker * groups + group, total * scale)
            put(totals, group, get(totals, group, FOUR) + total)
            if starts[worker + 1] - starts[worker] > 1:
                for match in jobs:
                    cell, share = firm[match] * groups + group, by_match[match, counts] * per_row
                    gap = get(by_match, match * groups + group, FOUR) - total * share
                    put(gaps, cell, get(gaps, cell, FOUR) + gap)


@compiled
def _score_workers(
    starts: np.ndarray,
    firm: np.ndarray,
    counts: int,
    plain: np.ndarray,
    with_net: np.ndarray,
    firm_effects: np.ndarray,
    by_firm: np.ndarray,
    firm_sums: np.ndarray,
    score: np.ndarray,
    inner: np.ndarray,
) -> None:
    """Fill in workers' `score` and its `inner` part, and add to `firm_sums`.

    `plain` has the matches' sums, and `with_net` those times the net outcome.
    """
    groups, last = plain.shape[1] // 4, len(firm) - 1
    for worker in range(len(score)):
        jobs, rows, level = range(starts[worker], starts[worker + 1]), 0.0, 0.0
        # A stayer's mean is fitted exactly.
        is_mover = starts[worker + 1] - starts[worker] > 1
        for match in jobs:
            for group in range(0, groups, 2):
                expect(firm_sums, firm[min(match + _AHEAD, last)] * groups + group, FOUR)
                expect(by_firm, firm[min(match + _AHEAD, last)] * groups + group, FOUR)
            if is_mover:
                at = np.uint64(match)
                rows += plain[at, counts]
                level += with_net[at, counts] - plain[at, counts] * firm_effects[firm[at]]
        level = level / rows if is_mover else 0.0
        for group in range(groups):
            whole = inside = blank(plain, FOUR)
            for match in jobs:
                at = np.uint64(match)
                count, theirs = plain[at, counts], firm[at] * groups + group
                mean, own = with_net[at, counts] / count, get(plain, match * groups + group, FOUR)
                inside += get(with_net, match * groups + group, FOUR) - own * mean
                put(firm_sums, theirs, get(firm_sums, theirs, FOUR) + own)
                if is_mover:
                    residual = mean - firm_effects[firm[at]] - level
                    whole += (own - get(by_firm, theirs, FOUR) * count) * residual
            put(inner, worker * groups + group, inside)
            put(score, worker * groups + group, whole + inside)


@compiled
def _scale(
    by_match: np.ndarray,
    places: np.ndarray,
    slots: np.ndarray,
    count: np.ndarray,
    found: np.ndarray,
) -> None:
    """The columns at `places`, over the roots of the counts."""
    for match, slot in enumerate(slots):
        scale = 1 / np.sqrt(count[np.uint32(slot)])
        for column, place in enumerate(places):
            found[match, column] = by_match[match, np.uint64(place)] * scale


@compiled
def _add_rows(places: np.ndarray, rows: np.ndarray, sums: np.ndarray) -> None:
    for row, place in enumerate(places):
        for column in range(rows.shape[1]):
            sums[place, column] += rows[row, column]
