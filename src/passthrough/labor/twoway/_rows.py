"""A panel's rows: taking them from any frame, weighting them, and finding each one's match."""

from dataclasses import replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics import _ids
from passthrough.numerics._frames import numbers
from passthrough.numerics.jit import compiled, in_threads

WEIGHT_TYPES = ("frequency", "analytic")


def weights_of(column: pd.Series, kind: str | None) -> tuple[np.ndarray, str]:
    """Unless `kind` says otherwise, whole numbers are frequencies and others are analytic."""
    values = numbers(column)
    if not (values > 0).all():
        row = column.index[(values > 0).argmin()]
        raise EstimationError(f"{column.name} is not positive in row {row}. Drop such rows.")
    is_whole = bool((values == np.floor(values)).all())
    kind = kind or WEIGHT_TYPES[not is_whole]
    if kind not in WEIGHT_TYPES or (kind == "frequency" and not is_whole):
        raise EstimationError("Weights are `frequency`, in whole numbers, or `analytic`.")
    return values, kind


def check_ids(*columns: pd.Index) -> None:
    for ids in columns:
        if problem := _ids.problem(ids.to_numpy()):
            raise EstimationError(f"{ids.name} {problem}.")


def positions(ids: pd.Index, column: pd.Series) -> np.ndarray:
    """Of each value among the sorted `ids`, or -1. Integers that lie close need no hashing."""
    if all(isinstance(x.dtype, np.dtype) and x.dtype.kind == "i" for x in (ids, column)):
        values = column.to_numpy()
        low, high = min(int(values.min()), int(ids[0])), max(int(values.max()), int(ids[-1]))
        if high - low <= 16 * len(values):
            table = np.full(high - low + 1, -1, np.int32)
            table[ids.to_numpy() - low] = np.arange(len(ids))
            return np.asarray(table[values - low if low else values])
    return np.asarray(ids.get_indexer(column), np.int32)


def locate(matches: Matches, worker: pd.Series, firm: pd.Series) -> np.ndarray:
    """Each row's match, or -1 if it is outside the sample."""
    pairs = (matches.worker_ids, worker), (matches.firm_ids, firm)
    return _find(matches.starts, matches.firm, *in_threads(lambda x: positions(*x), pairs))


@compiled
def _find(
    starts: np.ndarray, firm: np.ndarray, workers: np.ndarray, firms: np.ndarray
) -> np.ndarray:
    found = np.full(len(workers), -1, np.int32)
    for row, worker in enumerate(workers):
        if worker >= 0:
            for at in range(starts[worker], starts[worker + 1]):
                if firm[at] == firms[row]:
                    found[row] = at
    return found


def weighted(matches: Matches, at: np.ndarray, outcome: np.ndarray, weights: np.ndarray) -> Matches:
    """The same matches under analytic weights. `at` is each row's match."""
    is_kept = at >= 0
    at, outcome, weights = at[is_kept], outcome[is_kept], weights[is_kept]
    count = np.bincount(at, weights)
    mean = np.bincount(at, weights * outcome) / count
    within = np.bincount(at, weights * (outcome - mean[at]) ** 2)
    return replace(matches, count=count, mean=mean, within=within, records=matches.count)
