"""The firms behind a term or a sample, for disclosure control."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from passthrough.labor.twoway.parts import Sample
from passthrough.numerics.jit import compiled
from passthrough.numerics.quantiles import leading, quantiles

# A term's largest firms are listed singly, for the dominance rule, and the rest as one row.
LISTED_FIRMS = 10
# Where the terms' sums by firm have more cells, the rows are read once for each range of terms.
CELLS_AT_ONCE = 2**26


def of_sample(sample: Sample) -> pd.DataFrame:
    """Each firm's number, its rows as n_obs whatever their weights, and the sum of any weights."""
    firms = pd.DataFrame({"number": sample.matches.firm_ids})
    if not sample.spec.weights:
        return firms.assign(n_obs=sample.matches.firm_rows)
    sums = np.zeros((2, len(firms)))
    for part in sample.parts():
        np.add.at(sums[0], firm := part.by_row(part.firm), 1.0)
        np.add.at(sums[1], firm, part.weights / sample.scale)
    return firms.assign(n_obs=sums[0], weight=sums[1])


def of_terms(sample: Sample, names: Sequence[str]) -> pd.DataFrame:
    """The firms with each term's category, or with other than its median. Blanks do not count."""
    found = []
    for term, (counts, *weights) in _by_firm(sample, names):
        has_term = np.flatnonzero(counts)
        counts, totals = counts[has_term], (weights or [counts])[0][has_term]
        is_listed = np.zeros(len(counts), bool)
        for sizes in (counts, totals)[: 1 + len(weights)]:
            is_listed[leading(sizes, LISTED_FIRMS)] = True
        groups = [*np.flatnonzero(is_listed)[:, None], np.flatnonzero(~is_listed)]
        found += [
            (term, at, counts[x].sum(), totals[x].sum(), len(x))
            for at, x in enumerate(groups)
            if len(x)
        ]
    return pd.DataFrame(found, columns=["term", "number", "n_obs", "weight", "n_firms"])


def _by_firm(sample: Sample, names: Sequence[str]) -> Iterator[tuple[str, np.ndarray]]:
    """Each term, with its rows by firm, and then any weights."""
    first = next(iter(sample.parts())).frame
    numeric = [name for name in names if first[name].dtype.kind in "fiu"]
    medians = dict(zip(numeric, _medians(sample, numeric), strict=True))
    shape = 1 + bool(sample.spec.weights), len(sample.matches.firm_ids)
    numbers: dict[str, int] = {}
    step, low = max(CELLS_AT_ONCE // int(np.prod(shape)), 1), 0
    while not low or low < len(numbers):
        sums = np.zeros((step, *shape))  # What is never written takes no memory.
        for part in sample.parts():
            rows = part.firsts, part.order, part.firm, part.weights / sample.scale
            for name in names:
                codes, terms = _coded(part.frame[name], medians.get(name))
                places = np.array([numbers.setdefault(x, len(numbers)) - low for x in terms], int)
                _tally(*rows, codes, np.append(places, -1), sums)
        yield from zip([*numbers][low:], sums, strict=False)
        low += step


def _medians(sample: Sample, names: list[str]) -> np.ndarray:
    def filled() -> Iterator[tuple[list[np.ndarray], None]]:
        for part in sample.parts():
            columns = (part.ordered(part.column(name)) for name in names)
            yield [x[~np.isnan(x)] if np.isnan(x.sum()) else x for x in columns], None

    return quantiles(filled, np.array([0.5]))[:, 0] if names else np.empty(0)


def _coded(column: pd.Series, median: float | None) -> tuple[np.ndarray, list[str]]:
    """Each row's place among the column's terms, or -1."""
    if median is not None:
        values = column.to_numpy(float, na_value=np.nan)
        return ((values < median) | (values > median)).astype(np.int32) - 1, [str(column.name)]
    coded = pd.Categorical(column)
    return coded.codes.astype(np.int32), [f"{column.name}={x}" for x in coded.categories]


@compiled
def _tally(
    firsts: np.ndarray,
    order: np.ndarray,
    firm: np.ndarray,
    weights: np.ndarray,
    codes: np.ndarray,
    places: np.ndarray,
    sums: np.ndarray,
) -> None:
    for match, own in enumerate(firm):
        for row in range(np.uint64(firsts[match]), np.uint64(firsts[match + 1])):
            place = places[codes[order[row]]]
            if 0 <= place < len(sums):
                sums[place, 0, own] += 1
                if len(weights):
                    sums[place, 1, own] += weights[row]
