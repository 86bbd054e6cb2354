"""The rows on which effects are regressed: those of a user's frame, or of a sample's parts."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.design import contribution, with_categories
from passthrough.labor.twoway.grouping import AS_THEY_ARE, Grouped, encode, sum_runs
from passthrough.labor.twoway.parts import Part, Sample
from passthrough.labor.twoway.work import Work
from passthrough.numerics import frames


class Pooled(NamedTuple):
    """By worker of a batch. Both arrays are zero for one who is not pooled.

    Attributes:
        gap: Their effect less their pool's.
        per_row: One over their rows.
        control_sums: For weights by worker, the sums of their means of the controls.
    """

    gap: np.ndarray
    per_row: np.ndarray
    control_sums: Callable[[np.ndarray], np.ndarray]


class Batch(NamedTuple):
    """All rows of some workers that have every covariate, in order of worker and cluster.

    Attributes:
        firm, worker: Places among the result's effects. Rows that are whole firms have no worker.
        person: Tells the batch's workers apart, even those who are pooled.
        pay: The outcome and the controls' part of it, if the rows have them.
        rows: Where rows that differ only in pay are taken as one, the place of each of those.
    """

    covariates: pd.DataFrame
    weights: np.ndarray
    firm: np.ndarray
    cluster: np.ndarray
    person: np.ndarray
    worker: np.ndarray | None = None
    pay: tuple[np.ndarray, np.ndarray] | None = None
    pooled: Pooled | None = None
    rows: np.ndarray = AS_THEY_ARE


def of_frame(
    work: Work,
    ids: tuple[pd.Index, pd.Index],
    frame: Any,
    columns: list[str],
    cluster: str | None,
) -> list[Batch]:
    """`ids` are those of the workers and the firms. A frame with no workers has a row per firm."""
    spec = work.spec
    names = frame.column_names if hasattr(frame, "column_names") else frame.columns
    is_by_row, has_pay = spec.worker in names, {spec.outcome, *spec.controls} <= {*names}
    wanted = [spec.weights, *[spec.outcome, *spec.controls] * has_pay] * is_by_row
    keys = [spec.firm, spec.worker if is_by_row else None, cluster]
    frame = frames.to_pandas(frame, [*columns, *wanted], keys)
    frame = frame[list(dict.fromkeys(x for x in [*columns, *wanted, *keys] if x is not None))]
    firm = panel_rows.positions(ids[1], frame[spec.firm])
    worker = panel_rows.positions(ids[0], frame[spec.worker]) if is_by_row else firm
    rows = np.flatnonzero((firm >= 0) & (worker >= 0))
    if not len(rows) or (not is_by_row and np.bincount(firm[rows]).max() > 1):
        raise EstimationError("The frame needs rows of the sample, or one row for each firm.")
    if not len(rows := rows[frame[columns].notna().all(axis=1).to_numpy()[rows]]):
        return []
    codes = firm[rows] if cluster is None else _clusters_of(frame[cluster].iloc[rows], firm[rows])
    order = Grouped.of(pd.Series(worker[rows]), pd.Series(codes)).order
    rows, codes = rows[order], codes[order]
    frame, firm, worker = frame.iloc[rows], firm[rows], worker[rows]
    covariates = with_categories(frame[columns], columns)
    if not is_by_row:
        return [Batch(covariates, work.firm_rows[firm], firm, codes, worker)]
    weights = frames.numbers(frame[spec.weights]).copy() if spec.weights else np.ones(len(frame))
    slopes, pay = work.controls.slopes if work.controls else pd.Series(dtype=float), None
    if has_pay:
        pay = frames.numbers(frame[spec.outcome]), contribution(frame, spec.controls, slopes)
    return [Batch(covariates, weights, firm, codes, worker, worker, pay)]


def of_sample(work: Work, sample: Sample, columns: list[str]) -> Callable[[], Iterable[Batch]]:
    """The rows that `work` was fitted on, with each firm as a cluster."""
    return sample.mapped(lambda part: _of_part(work, part, columns, sample.scale))


def _of_part(work: Work, part: Part, columns: list[str], scale: float) -> Batch | None:
    """Most covariates change seldom within a match, so each run of equal ones is one row."""
    frame = part.frame[columns]
    is_used = frame.notna().all(axis=1).to_numpy()[part.order]
    if not is_used.any():
        return None
    is_first, is_new = np.zeros((2, len(is_used) + 1), bool)
    is_first[part.firsts] = True
    for values in (is_used, *(_values(frame[name])[part.order] for name in columns)):
        is_new[1:-1] |= values[1:] != values[:-1]
    firsts = np.flatnonzero(is_first | is_new)
    match, lengths = is_first[firsts[:-1]].cumsum() - 1, np.diff(firsts)
    pay = part.column(work.spec.outcome)
    net = work.controls.net(part) if work.controls else pay
    (weights, total, _), (_, left, _) = (
        sum_runs(firsts, AS_THEY_ARE, part.ordered(x), part.weights) for x in (pay, net)
    )
    jobs, used = np.diff(part.starts), np.flatnonzero(is_used[firsts[:-1]])
    person, match = np.arange(len(jobs), dtype=np.int32).repeat(jobs), match[used]
    return Batch(
        with_categories(frame.take(part.order[firsts[used]]), columns),
        weights[used] / scale,
        part.firm[match],
        part.firm[match],
        person[match],
        work.fit.matches.worker[part.slot[match]],
        (total[used], (total - left)[used]),
        _pooled(work, part, net) if work.fit.matches.pooled else None,
        np.arange(len(used), dtype=np.uint32).repeat(lengths[used]),
    )


def _values(column: pd.Series) -> np.ndarray:
    """Numbers that are equal where the values are."""
    if column.dtype.kind in "fiu":
        return np.asarray(column.to_numpy(float, na_value=np.nan))
    return np.asarray(pd.factorize(column)[0])


def _pooled(work: Work, part: Part, net: np.ndarray) -> Pooled:
    (count, mean, _), first = part.sums(net), part.starts[:-1]
    gap = (mean[first] - work.fit.matches.mean[part.slot[first]]) * part.is_pooled
    per_row = part.is_pooled / count[first]

    def control_sums(weights: np.ndarray) -> np.ndarray:
        if not work.controls:
            return np.empty((0, weights.shape[1]))
        by_row, lengths = np.zeros((len(part.frame), weights.shape[1])), part.firsts[part.starts]
        by_row[part.order] = (weights * per_row[:, None]).repeat(np.diff(lengths), axis=0)
        return work.controls.design.cells(part.frame).transposed(by_row)

    return Pooled(gap, per_row, control_sums)


def _clusters_of(column: pd.Series, firm: np.ndarray) -> np.ndarray:
    """A firm's rows share its effect, so a cluster that parted them would understate the error."""
    codes, by_firm = encode(column)[0], np.zeros(firm.max() + 1, np.int32)
    by_firm[firm] = codes
    if (by_firm[firm] != codes).any():
        raise EstimationError(
            f"{column.name} varies within a firm. Cluster by the firm, or by a column that has one "
            "value for each firm, such as its market."
        )
    return codes
