"""The firms behind a term or a sample, for disclosure control."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from passthrough.labor.twoway.design import levels_of
from passthrough.labor.twoway.grouping import renumber
from passthrough.labor.twoway.parts import Part, Sample
from passthrough.numerics.quantiles import quantiles

# A term's largest firms are listed singly, for the dominance rule, and the rest as one row.
LISTED_FIRMS = 10


def of_sample(sample: Sample) -> pd.DataFrame:
    """Each firm's number, its rows as n_obs whatever their weights, and the sum of any weights."""
    firms = pd.DataFrame({"number": sample.matches.firm_ids})
    if not sample.spec.weights:
        return firms.assign(n_obs=sample.matches.firm_rows)
    sums = np.zeros((2, len(firms)))
    for part in sample.parts():
        _add(sums, part.by_row(part.firm), part.weights / sample.scale)
    return firms.assign(n_obs=sums[0], weight=sums[1])


def of_terms(sample: Sample, names: Sequence[str]) -> pd.DataFrame:
    """The firms with each term's category, or with other than its median. Blanks do not count."""
    found, n_firms, weighted = [], len(sample.matches.firm_ids), bool(sample.spec.weights)
    first = next(iter(sample.parts())).frame
    numeric = [name for name in names if first[name].dtype.kind in "fiu"]
    medians = dict(zip(numeric, _medians(sample, numeric), strict=True))
    by_term: dict[str, list[np.ndarray]] = {}
    for part in sample.parts():
        codes, is_present = renumber(part.firm, 0, n_firms)
        firm, present = part.by_row(codes), np.flatnonzero(is_present)
        for term, rows in _terms(part, names, medians):
            sums = np.zeros((1 + weighted, len(present)))
            _add(sums, firm[rows], part.weights[rows] / sample.scale if weighted else None)
            # Only the firms that have the term are kept, since a rare one has few.
            at, listed = np.flatnonzero(sums[0]), by_term.setdefault(term, [])
            listed.append(np.vstack([present[at], sums[:, at]]))
            if sum(len(each.T) for each in listed) > 2 * len(listed[0].T):
                listed[:] = [_merged(listed)]
    for term, listed in by_term.items():
        counts, totals = _merged(listed)[[1, -1]]
        is_listed = np.zeros(len(counts), bool)
        for sizes in (counts, totals):
            is_listed[np.argsort(-sizes, kind="stable")[:LISTED_FIRMS]] = True
        groups = [*np.flatnonzero(is_listed)[:, None], np.flatnonzero(~is_listed)]
        found += [
            (term, at, counts[x].sum(), totals[x].sum(), len(x))
            for at, x in enumerate(groups)
            if len(x)
        ]
    return pd.DataFrame(found, columns=["term", "number", "n_obs", "weight", "n_firms"])


def _medians(sample: Sample, names: list[str]) -> np.ndarray:
    def filled() -> Iterator[tuple[list[np.ndarray], None]]:
        for part in sample.parts():
            yield [x[~np.isnan(x)] for x in (part.column(name) for name in names)], None

    return quantiles(filled, np.array([0.5]))[:, 0] if names else np.empty(0)


def _terms(
    part: Part, names: Sequence[str], medians: dict[str, float]
) -> Iterator[tuple[str, np.ndarray]]:
    """Each term, with its rows."""
    for name in names:
        if name in medians:
            yield name, np.flatnonzero(np.abs(part.column(name) - medians[name]) > 0)
            continue
        column = part.frame[name].iloc[part.order]
        if len(rows := np.flatnonzero(column.notna())):
            codes, levels = levels_of(column.iloc[rows])
            rows = rows[np.argsort(codes.astype(np.min_scalar_type(len(levels))), kind="stable")]
            pieces = np.split(rows, np.bincount(codes, minlength=len(levels)).cumsum()[:-1])
            yield from ((f"{name}={x}", each) for x, each in zip(levels, pieces, strict=True))


def _add(sums: np.ndarray, firm: np.ndarray, weights: np.ndarray | None) -> None:
    np.add.at(sums[0], firm, 1.0)
    if weights is not None:
        np.add.at(sums[1], firm, weights)


def _merged(tables: list[np.ndarray]) -> np.ndarray:
    """The first row of each has firms, and the others their sums."""
    firms, *sums = np.hstack(tables)
    totals = np.array([np.bincount(firms.astype(int), each) for each in sums])
    at = np.flatnonzero(totals[0])
    return np.vstack([at, totals[:, at]])
