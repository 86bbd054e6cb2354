"""Controls fitted jointly with the effects: b = inverse(X'MX) X'My, where M removes both effects.

No dummy is ever formed. A row has its numbers, and the column of each of its categories. Worker
effects come out as sums by worker, and firm effects by one solve for each column.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm
from passthrough.labor.twoway.laplacian import BLOCK, FirmLaplacian
from passthrough.labor.twoway.matches import Matches, encode
from passthrough.numerics import _frames
from passthrough.numerics.jit import compiled, in_threads

# A control is collinear if the effects and earlier controls leave this little of its squares.
COLLINEAR = 1e-9
TOLERANCE = 1e-8
# Sums are taken in this many parts, whatever the threads, so that threads do not change results.
PARTS = 4
CELLS_AT_ONCE = 500_000


@dataclass(frozen=True)
class Design:
    """`numbers` is rows by numeric controls, about their means. `codes` has each row's column
    among the `terms` for each categorical control, or -1 for its commonest value, the base.
    """

    terms: list[str]
    numbers: np.ndarray
    codes: np.ndarray

    @classmethod
    def of(cls, frame: pd.DataFrame, names: Sequence[str], is_kept: np.ndarray) -> "Design":
        """Text, categorical and boolean columns are categories."""
        numeric = [x for x in names if frame[x].dtype.kind in "fiu"]
        numbers = np.empty((len(frame), len(numeric)))
        _center([_frames.numbers(frame[x]) for x in numeric], numbers)
        terms, others = [*map(str, numeric)], [x for x in names if x not in numeric]
        codes = np.empty((len(frame), len(others)), np.int32)
        for at, name in enumerate(others):
            found, levels = _levels(frame[name])
            counts = np.bincount(found if is_kept.all() else found[is_kept], minlength=len(levels))
            has_term = (counts > 0) & (np.arange(len(levels)) != counts.argmax())
            codes[:, at] = np.where(has_term, len(terms) + has_term.cumsum() - 1, -1)[found]
            terms += [f"{name}={level}" for level in levels[has_term]]
        return cls(terms, numbers, codes)

    def times(self, slopes: np.ndarray) -> np.ndarray:
        """X b, by row. A collinear term counts as zero."""
        slopes = np.append(np.nan_to_num(slopes), 0)
        return np.asarray(
            self.numbers @ slopes[: self.numbers.shape[1]] + slopes[self.codes].sum(1)
        )

    def dense(self) -> np.ndarray:
        cells = np.zeros((len(self.numbers), len(self.terms) + 1))
        cells[:, : self.numbers.shape[1]] = self.numbers
        np.put_along_axis(cells, self.codes, 1, axis=1)
        return cells[:, :-1]


def contribution(frame: pd.DataFrame, names: Sequence[str], slopes: pd.Series) -> np.ndarray:
    """X b for any rows, up to a constant. A base value, or a term with no slope, counts as zero."""
    slopes, total = slopes.fillna(0), np.zeros(len(frame))
    for name in names:
        if frame[name].dtype.kind in "fiu":
            values = _frames.numbers(frame[name])
            total += slopes[str(name)] * (values - values.mean())
        else:
            codes, levels = _levels(frame[name])
            total += slopes.reindex([f"{name}={x}" for x in levels], fill_value=0).to_numpy()[codes]
    return total


@dataclass(frozen=True)
class Controls:
    """`slopes` and `errors` are by term, and NaN where the effects or earlier terms absorb it.

    Errors are clustered by worker. `bias` is what the slopes' error adds to `Fit.squares`.
    """

    slopes: pd.Series
    errors: pd.Series
    bias: np.ndarray


def fit(
    matches: Matches, at: np.ndarray, outcome: np.ndarray, weights: np.ndarray, design: Design
) -> tuple[akm.Fit, Controls]:
    """The fit of the outcome net of controls. `at` is each row's match; no `weights` means ones."""
    laplacian, k = FirmLaplacian(matches), len(design.terms)
    center = float(matches.count @ matches.mean / matches.n_obs)
    rows = (matches.starts, matches.firm, *_sort(at, len(matches.firm)), _own(outcome), center)
    data = (*rows, _own(weights), design.numbers, design.codes)
    edges = np.linspace(0, len(matches.worker_ids), PARTS + 1).astype(int)
    sizes = k + 1, len(matches.firm_ids)
    parts = in_threads(lambda x: _products(*data, edges[x], edges[x + 1], *sizes), range(PARTS))
    squares, lower, gaps = (sum(each[1:], each[0]) for each in zip(*parts, strict=True))
    blocks = [gaps[:, start : start + BLOCK] for start in range(0, k + 1, BLOCK)]
    effects = np.hstack(in_threads(lambda block: laplacian.solve(block, TOLERANCE), blocks))
    products = lower + np.tril(lower, -1).T - gaps.T @ effects

    kept = _independent(products[:k, :k], squares)
    bread = np.zeros((k, k))
    bread[np.ix_(kept, kept)] = np.linalg.inv(products[np.ix_(kept, kept)])
    slopes = bread @ products[:k, k]
    by_firm = np.ascontiguousarray(effects[:, :k])
    firm_effects = effects[:, k] - by_firm @ slopes
    mean, within = np.empty(len(matches.firm)), np.empty(len(matches.firm))

    def moments(part: int) -> np.ndarray:
        total, step = np.zeros((3, k + 1, k + 1)), max(CELLS_AT_ONCE // (k + 1), 1)
        for low in range(edges[part], edges[part + 1], step):
            span = low, min(low + step, edges[part + 1])
            score, own, firms = _net(*data, *span, slopes, firm_effects, by_firm, mean, within)
            total += [score.T @ score, own.T @ firms, own.T @ own]
        return total

    meat, mixed, own = sum(in_threads(moments, range(PARTS)), np.zeros(()))
    n, n_workers = matches.n_obs, len(matches.worker_ids)
    if (freedom := n - len(kept) - len(matches.firm_ids)) <= 0 or n_workers < 2:
        raise EstimationError("The controls and the effects fit every row exactly.")
    variance = n_workers / (n_workers - 1) * (n - 1) / freedom * bread @ meat[:k, :k] @ bread
    forms = (
        by_firm.T @ (matches.firm_rows[:, None] * by_firm),
        mixed[:k, :k],
        own[:k, :k] - np.outer(own[k, :k], own[k, :k]) / n,
    )
    is_kept = np.isin(np.arange(k), kept)
    return akm._fit_workers(
        replace(matches, mean=mean, within=within), laplacian, firm_effects
    ), Controls(
        pd.Series(slopes, design.terms, name="coefficient").where(is_kept),
        pd.Series(np.sqrt(variance.diagonal()), design.terms).where(is_kept),
        np.array([(variance * form).sum() for form in forms]),
    )


def _levels(column: pd.Series) -> tuple[np.ndarray, pd.Index]:
    if isinstance(column.dtype, pd.CategoricalDtype) and (codes := column.cat.codes).min() >= 0:
        return codes.to_numpy(), column.cat.categories
    return encode(column)


def _own(values: np.ndarray) -> np.ndarray:
    """Read-only and contiguous, so that every array has one type in compiled code."""
    view = np.ascontiguousarray(values).view()
    view.flags.writeable = False
    return view


def _center(columns: list[np.ndarray], cells: np.ndarray) -> None:
    def fill(rows: slice) -> None:
        for at, column in enumerate(columns):
            np.subtract(column[rows], means[at], out=cells[rows, at])

    # In slices that stay in the processor's cache.
    means = [column.mean() for column in columns]
    in_threads(fill, (slice(start, start + 2**14) for start in range(0, len(cells), 2**14)))


def _independent(products: np.ndarray, squares: np.ndarray) -> list[int]:
    """The columns that earlier ones do not explain, by elimination in their order."""
    left, kept = products.copy(), []
    for at in range(len(left)):
        if left[at, at] > COLLINEAR * squares[at]:
            kept.append(at)
            left[at:, at:] -= np.outer(left[at:, at], left[at, at:] / left[at, at])
    return kept


@compiled
def _sort(at: np.ndarray, n_matches: int) -> tuple[np.ndarray, np.ndarray]:
    """Match m has the rows `order[firsts[m]:firsts[m + 1]]`."""
    firsts = np.zeros(n_matches + 2, np.int64)
    for match in at:
        if match >= 0:
            firsts[match + 2] += 1
    firsts = np.cumsum(firsts)
    order = np.empty(firsts[-1], np.uint32)
    for row, match in enumerate(at):
        if match >= 0:
            order[firsts[match + 1]] = row
            firsts[match + 1] += 1
    return firsts[:-1], order


@compiled
def _products(
    starts: np.ndarray,
    firm: np.ndarray,
    firsts: np.ndarray,
    order: np.ndarray,
    outcome: np.ndarray,
    center: float,
    weights: np.ndarray,
    numbers: np.ndarray,
    codes: np.ndarray,
    low: int,
    high: int,
    k: int,
    n_firms: int,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of [X y]: its squares; its products net of worker means, as a lower triangle; and the sums
    of those deviations by firm. The loops take no slices, whose reference counts are slow.
    """
    p = numbers.shape[1]
    raw, between, gaps = np.zeros((k, k)), np.zeros((k, k)), np.zeros((n_firms, k))
    columns, values = np.arange(k + codes.shape[1]).astype(np.uint32), np.empty(k + codes.shape[1])
    sums, touched, is_touched = np.zeros(k), np.empty(k, np.uint32), np.zeros(k, np.bool_)
    rows = np.empty(np.max(starts[1:] - starts[:-1]))
    for worker in range(low, high):
        first, n_touched, total = starts[worker], 0, 0.0
        n_jobs = starts[worker + 1] - first
        for job in range(n_jobs):
            rows[job], own = 0, np.uint32(firm[first + job])
            for place in range(firsts[first + job], firsts[first + job + 1]):
                row = order[place]
                weight, size = weights[row] if len(weights) else 1.0, p
                for at in range(p):
                    values[at] = numbers[row, at]
                for at in range(codes.shape[1]):
                    if codes[row, at] >= 0:
                        columns[size], values[size] = codes[row, at], 1
                        size += 1
                columns[size], values[size] = k - 1, outcome[row] - center
                rows[job] += weight
                total += weight
                for at in range(size + 1):
                    column, value = columns[at], weight * values[at]
                    if not is_touched[column]:
                        is_touched[column], touched[n_touched] = True, column
                        n_touched += 1
                    sums[column] += value
                    if n_jobs > 1:
                        gaps[own, column] += value
                    for other in range(at + 1):
                        raw[column, columns[other]] += value * values[other]
        for at in range(n_touched):
            column = touched[at]
            mean = sums[column] / total
            for before in range(at + 1):
                other = touched[before]
                between[max(column, other), min(column, other)] += mean * sums[other]
            for job in range(n_jobs if n_jobs > 1 else 0):
                gaps[firm[first + job], column] -= rows[job] * mean
        for at in range(n_touched):
            sums[touched[at]], is_touched[touched[at]] = 0, False
    return np.diag(raw).copy(), raw - between, gaps


@compiled
def _net(
    starts: np.ndarray,
    firm: np.ndarray,
    firsts: np.ndarray,
    order: np.ndarray,
    outcome: np.ndarray,
    center: float,
    weights: np.ndarray,
    numbers: np.ndarray,
    codes: np.ndarray,
    low: int,
    high: int,
    slopes: np.ndarray,
    firm_effects: np.ndarray,
    by_firm: np.ndarray,
    mean: np.ndarray,
    within: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Fill each match's `mean` and `within` for y - X b, and return three tables by worker.

    They are the score; the controls' own worker effects; and the mean of their firm effects. The
    last two are times the root of the worker's rows, and the second ends in that root.
    """
    k, p = len(slopes), numbers.shape[1]
    score, own = np.zeros((high - low, k + 1)), np.zeros((high - low, k + 1))
    firms = np.zeros((high - low, k + 1))
    for worker in range(low, high):
        here, total, level = worker - low, 0.0, 0.0
        for match in range(starts[worker], starts[worker + 1]):
            rows = sums = squares = 0.0
            effect = firm_effects[firm[match]]
            for place in range(firsts[match], firsts[match + 1]):
                row = order[place]
                weight, net = weights[row] if len(weights) else 1.0, outcome[row] - center - effect
                for at in range(p):
                    net -= slopes[at] * numbers[row, at]
                for at in range(codes.shape[1]):
                    code = codes[row, at]
                    net -= slopes[code] if code >= 0 else 0.0
                for at in range(p):
                    score[here, at] += weight * net * numbers[row, at]
                    own[here, at] += weight * numbers[row, at]
                for at in range(codes.shape[1]):
                    code = codes[row, at]
                    if code >= 0:
                        score[here, code] += weight * net
                        own[here, code] += weight
                rows, sums, squares = rows + weight, sums + weight * net, squares + weight * net**2
            mean[match] = sums / rows + effect + center
            within[match] = max(squares - sums**2 / rows, 0.0)
            for at in range(k):
                score[here, at] -= sums * by_firm[firm[match], at]
                firms[here, at] += rows * by_firm[firm[match], at]
            total, level = total + rows, level + sums
        root = np.sqrt(total)
        for at in range(k):
            score[here, at] -= level / total * (own[here, at] - firms[here, at])
            own[here, at] = (own[here, at] - firms[here, at]) / root
            firms[here, at] /= root
        own[here, k] = root
    return score, own, firms
