"""Controls fitted jointly with the effects: b = inverse(X'MX) X'My, where M removes both effects.

Worker effects come out as sums by worker, and firm effects by one solve for each column.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from scipy import sparse

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm, collinear
from passthrough.labor.twoway.design import Design
from passthrough.labor.twoway.laplacian import FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled, in_threads

TOLERANCE = 1e-8
# Sums are taken in this many parts, whatever the threads, so that threads do not change results.
PARTS = 4
CELLS_AT_ONCE = 500_000


@dataclass(frozen=True)
class Controls:
    """The slopes, and what is needed to follow their error into the effects.

    Attributes:
        slopes: By term. NaN where the effects or other terms absorb it.
        inverse: The inverse of X'MX, under the normalization.
        variance: Of the slopes, clustered by worker.
        within_variance: The part of it that comes from noise within matches.
        n_free, n_within: The slopes that are estimated, and how many of them vary within matches.
        by_firm: The controls' own firm effects.
        forms: With d the slopes' error, d' forms d is what it adds to `Fit.squares`.
        center: The terms' means.
        flattened: The controls whose profiles were made flat, and where.
    """

    matches: Matches
    slopes: pd.Series
    inverse: np.ndarray
    variance: np.ndarray
    within_variance: np.ndarray
    n_free: int
    n_within: int
    by_firm: np.ndarray
    forms: np.ndarray
    center: np.ndarray
    flattened: dict[str, float]
    _rows: tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]

    @property
    def errors(self) -> pd.Series:
        errors = np.sqrt(self.variance.diagonal().clip(0))
        return pd.Series(errors, self.slopes.index).where(self.slopes.notna())

    @cached_property
    def means(self) -> sparse.csr_array:
        """By match and term: the term's mean, times the root of the match's rows."""
        _, _, _, numbers, codes = self._rows
        shape = len(self.matches.firm), len(self.slopes)
        room = min(shape[0] * numbers.shape[1] + codes.size, shape[0] * shape[1])
        values, columns = np.empty(room), np.empty(room, np.int32)
        starts = _means(*self._rows, self.matches.count, shape[1], values, columns)
        starts = starts.astype(np.int32) if starts[-1] < 2**31 else starts
        return sparse.csr_array((values[: starts[-1]], columns[: starts[-1]], starts), shape)


def fit(
    matches: Matches,
    at: np.ndarray,
    outcome: np.ndarray,
    weights: np.ndarray,
    design: Design,
    profiles: Callable[[], list[collinear.Profile]],
) -> tuple[akm.Fit, Controls]:
    """The fit of the outcome net of controls. `at` is each row's match; no `weights` means ones."""
    laplacian, k, n = FirmLaplacian(matches), len(design.terms), matches.n_obs
    center = float(matches.count @ matches.mean / n)
    places, cells = _sort(at, len(matches.firm)), (_own(weights), design.numbers, design.codes)
    data = (matches.starts, matches.firm, *places, _own(outcome), center, *cells)
    edges = np.linspace(0, len(matches.worker_ids), PARTS + 1).astype(int)
    sizes = k + 1, len(matches.firm_ids)
    parts = in_threads(lambda x: _products(*data, edges[x], edges[x + 1], *sizes), range(PARTS))
    totals, raw, between, gaps = (sum(each[1:], each[0]) for each in zip(*parts, strict=True))
    raw, between = (lower + np.tril(lower, -1).T for lower in (raw, between))
    effects = laplacian.solve_all(gaps, TOLERANCE)
    products = raw - between - gaps.T @ effects

    means = totals[:k] / n
    moments = collinear.Moments(products[:k, :k], raw[:k, :k], n * np.outer(means, means))
    inverse, n_free, flattened = collinear.invert(moments, design, at >= 0, profiles)
    slopes = inverse @ products[:k, k]
    by_firm = np.ascontiguousarray(effects[:, :k])
    firm_effects = effects[:, k] - by_firm @ slopes
    mean, within = np.empty(len(matches.firm)), np.empty(len(matches.firm))

    def sum_workers(part: int) -> np.ndarray:
        total, step = np.zeros((4, k + 1, k + 1)), max(CELLS_AT_ONCE // (k + 1), 1)
        for low in range(edges[part], edges[part + 1], step):
            span = low, min(low + step, edges[part + 1])
            score, inner, own, firms = _net(
                *data, *span, slopes, firm_effects, by_firm, mean, within
            )
            total += [score.T @ score, inner.T @ inner, own.T @ firms, own.T @ own]
        return total

    meat, inner, mixed, own = sum(in_threads(sum_workers, range(PARTS)), np.zeros(()))
    n_workers, spare = len(matches.worker_ids), max(n - len(matches.firm), 1)
    if (freedom := n - n_free - len(matches.firm_ids)) <= 0 or n_workers < 2:
        raise EstimationError("The controls and the effects fit every row exactly.")
    is_fitted = inverse.diagonal() > 0
    is_varied = inner.diagonal()[:k] > collinear.COLLINEAR * meat.diagonal()[:k]
    n_within = min(int((is_varied & is_fitted).sum()), n_free)
    forms = (
        by_firm.T @ (matches.firm_rows[:, None] * by_firm),
        mixed[:k, :k],
        own[:k, :k] - np.outer(own[k, :k], own[k, :k]) / n,
    )
    controls = Controls(
        matches,
        pd.Series(slopes, design.terms, name="coefficient").where(is_fitted),
        inverse,
        n_workers / (n_workers - 1) * (n - 1) / freedom * inverse @ meat[:k, :k] @ inverse,
        spare / max(spare - n_within, spare / 2) * inverse @ inner[:k, :k] @ inverse,
        n_free,
        n_within,
        by_firm,
        np.array(forms),
        means,
        flattened,
        (*places, *cells),
    )
    net = replace(matches, mean=mean, within=within)
    return akm.fit_workers(net, laplacian, firm_effects), controls


def _own(values: np.ndarray) -> np.ndarray:
    """Read-only and contiguous, so that every array has one type in compiled code."""
    view = np.ascontiguousarray(values).view()
    view.flags.writeable = False
    return view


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
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Of [X y]: its sums; its products and those of its worker means, as lower triangles; and its
    deviations from those means, by firm. The loops take no slices, whose reference counts are slow.
    """
    p = numbers.shape[1]
    raw, between, gaps = np.zeros((k, k)), np.zeros((k, k)), np.zeros((n_firms, k))
    columns, values = np.arange(k + codes.shape[1]).astype(np.uint32), np.empty(k + codes.shape[1])
    sums, touched, is_touched = np.zeros(k), np.empty(k, np.uint32), np.zeros(k, np.bool_)
    rows, totals = np.empty(np.max(starts[1:] - starts[:-1])), np.zeros(k)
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
            totals[column] += sums[column]
            for before in range(at + 1):
                other = touched[before]
                between[max(column, other), min(column, other)] += mean * sums[other]
            for job in range(n_jobs if n_jobs > 1 else 0):
                gaps[firm[first + job], column] -= rows[job] * mean
        for at in range(n_touched):
            sums[touched[at]], is_touched[touched[at]] = 0, False
    return totals, raw, between, gaps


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
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Fill each match's `mean` and `within` for y - X b, and return four tables by worker.

    They are the score; its part within matches; the controls' own worker effects; and the mean of
    their firm effects. The last two are times the root of the worker's rows, and the third ends in
    that root.
    """
    k, p = len(slopes), numbers.shape[1]
    score, own = np.zeros((high - low, k + 1)), np.zeros((high - low, k + 1))
    firms, inner = np.zeros((high - low, k + 1)), np.zeros((high - low, k + 1))
    before, through = np.zeros(k), np.zeros(k)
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
                # So far `own` sums this match and the earlier ones, whose part is in `before`.
                inner[here, at] -= sums / rows * (own[here, at] - before[at])
                before[at] = own[here, at]
                through[at] += sums * by_firm[firm[match], at]
                firms[here, at] += rows * by_firm[firm[match], at]
            total, level = total + rows, level + sums
        root = np.sqrt(total)
        for at in range(k):
            inner[here, at] += score[here, at]
            score[here, at] -= through[at] + level / total * (own[here, at] - firms[here, at])
            before[at] = through[at] = 0.0
            own[here, at] = (own[here, at] - firms[here, at]) / root
            firms[here, at] /= root
        own[here, k] = root
    return score, inner, own, firms


@compiled
def _means(
    firsts: np.ndarray,
    order: np.ndarray,
    weights: np.ndarray,
    numbers: np.ndarray,
    codes: np.ndarray,
    count: np.ndarray,
    k: int,
    values: np.ndarray,
    columns: np.ndarray,
) -> np.ndarray:
    """Fill the cells of `Controls.means`, and say where each match's cells start."""
    starts, cell_of, p = np.zeros(len(count) + 1, np.int64), np.full(k, -1), numbers.shape[1]
    for match in range(len(count)):
        start, scale = starts[match], 1 / np.sqrt(count[match])
        size = start + p
        for at in range(p):
            columns[start + at], values[start + at] = at, 0.0
        for place in range(firsts[match], firsts[match + 1]):
            row = order[place]
            weight = scale * weights[row] if len(weights) else scale
            for at in range(p):
                values[start + at] += weight * numbers[row, at]
            for at in range(codes.shape[1]):
                code = codes[row, at]
                if code >= 0:
                    if cell_of[code] < start:
                        cell_of[code], columns[size], values[size] = size, code, 0.0
                        size += 1
                    values[cell_of[code]] += weight
        starts[match + 1] = size
    return starts
