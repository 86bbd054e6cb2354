"""A panel's rows: taking them from any frame, weighting them, and finding each one's match."""

from collections.abc import Container
from dataclasses import replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics import id_checks
from passthrough.numerics.frames import numbers
from passthrough.numerics.jit import compiled, in_threads

WEIGHT_TYPES = ("frequency", "analytic", "sampling")


def weight_type_of(columns: Container[str]) -> str | None:
    """The kind of a warehouse table's weights, which their column is named after."""
    return next((kind for kind in WEIGHT_TYPES if f"{kind}_weight" in columns), None)


def weights_of(column: pd.Series, kind: str | None) -> np.ndarray:
    """The values do not show the kind, since a survey's weights are often whole numbers too."""
    if kind not in WEIGHT_TYPES:
        raise EstimationError(
            f"Say what kind of weight {column.name} is, with weight_type: 'sampling' for a "
            "survey's, 'frequency' for a count of identical rows, or 'analytic' for a precision."
        )
    values = numbers(column)
    if not (values > 0).all():
        row = column.index[(values > 0).argmin()]
        raise EstimationError(f"{column.name} is not positive in row {row}. Drop such rows.")
    if kind == "frequency" and (values != np.floor(values)).any():
        raise EstimationError(f"{column.name} is not in whole numbers, so it is no frequency.")
    return values


def check_ids(*columns: pd.Index) -> None:
    for ids in columns:
        if problem := id_checks.problem(ids.to_numpy()):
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


def merged(matches: Matches, classes: np.ndarray) -> tuple[Matches, np.ndarray]:
    """The matches with each firm's class in its place, and each firm's position among those."""
    columns = matches.worker, classes[matches.firm], matches.mean, matches.count, matches.within
    joined = replace(Matches.from_rows(*map(pd.Series, columns)), pooled=matches.pooled)
    places = joined.firm_ids.get_indexer(classes)
    if matches.records is not None:
        at, squares = among_merged(matches, joined, places), matches.squared_weights
        squares = None if squares is None else np.bincount(at, squares)
        joined = replace(joined, records=np.bincount(at, matches.records), squared_weights=squares)
    return joined, places


def among_merged(matches: Matches, joined: Matches, places: np.ndarray) -> np.ndarray:
    """The match that each one has become part of."""
    firms = places[matches.firm].astype(np.int32)
    return _find(joined.starts, joined.firm, matches.worker, firms)
