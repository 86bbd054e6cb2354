"""Regressions of the effects on covariates, and Gelbach's (2016) split of a gap in pay.

A slope errs from that of the sample's own firms through the noise in the effects. It errs from that
of their population through the draw of firms as well. Clustering the estimated effects measures the
draw, but holds only the part of the noise that stays within clusters. So that part is simulated and
taken out, and the whole noise is put in its place.
"""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
import pandas as pd
from scipy import linalg, special

from passthrough.errors import EstimationError
from passthrough.labor.twoway import clusters
from passthrough.labor.twoway.design import Design
from passthrough.labor.twoway.regressed_rows import Batch
from passthrough.labor.twoway.sampling import Sampling, Stayers
from passthrough.labor.twoway.work import Work

NORMAL_95 = 1.959964
THESE_FIRMS, POPULATION = "these firms", "population of firms"
Batches = Callable[[], Iterable[Batch]]
_TERMS_AT_ONCE = 4


def split(
    work: Work, sampling: Sampling, batches: Batches, columns: list[str], is_clustered: bool
) -> pd.DataFrame:
    """By `part` and `term`: the slopes of pay and of each of its parts, over the batches' rows.

    The parts `worker`, `firm`, `controls` and `residual` add up to `total`. The first two have
    errors, and with clusters so does the total. Rows that are whole firms give the `firm` part.
    """
    fit = _Regression(work, sampling, batches, columns, is_clustered)
    slopes = {part: fit.slopes[:, at.start] for part, at in fit.places.items()}
    if "total" in slopes:
        total = slopes.pop("total")
        slopes |= {"residual": total - sum(slopes.values()), "total": total}
    table = pd.concat(
        {part: pd.DataFrame({"estimate": each}, fit.design.terms) for part, each in slopes.items()},
        names=["part", "term"],
    )

    def stacked(by_part: dict[str, np.ndarray]) -> np.ndarray:
        return np.concatenate([by_part.get(x, np.full(len(fit.slopes), np.nan)) for x in slopes])

    noise = fit.noise_errors()
    errors = stacked({part: each[0] for part, each in noise.items()})
    if not is_clustered:
        table = with_intervals(table.assign(std_error=errors))
        return table.assign(n_obs=fit.n_obs, error_for=THESE_FIRMS)

    variances, count = clusters.variances(
        fit.residuals, len(work.firm_rows), fit.to_slopes, fit.slopes.shape[1]
    )
    wider = {}
    for part, (error, smoothed) in noise.items():
        # The noise goes back in under the smoothed variances that it was drawn from. Where few
        # movers identify a slope, their unbiased variances are too erratic to stand alone.
        found = variances[:, fit.places[part]]
        of_draw = (found[:, 0] - found[:, 1:].mean(axis=1)).clip(0)
        wider[part] = np.maximum(np.sqrt(smoothed**2 + of_draw), error)
    if "total" in slopes:
        found = variances[:, fit.places["total"].start]
        wider["total"] = np.sqrt(np.where(found > 0, found, np.nan))
    table = with_intervals(table.assign(std_error=stacked(wider)), freedom=count - 1)
    return table.assign(
        n_obs=fit.n_obs, error_for=POPULATION, n_clusters=count, these_firms_std_error=errors
    )


class _Regression:
    """Of every part at once. With clusters, an effect's column is followed by draws of its noise.

    Attributes:
        places: The columns of each part, among those of `slopes`.
        to_slopes: Turns coefficients on an orthonormal basis of the constant and terms into slopes.
    """

    def __init__(
        self,
        work: Work,
        sampling: Sampling,
        batches: Batches,
        columns: list[str],
        is_clustered: bool,
    ) -> None:
        self.work, self.sampling, self.batches, fit = work, sampling, batches, work.fit
        self.effects = [fit.worker_effects[:, None], fit.firm_effects[:, None]]
        if is_clustered:
            noise = sampling.noise_in_effects(work.seed)
            self.effects = [*map(np.hstack, zip(self.effects, noise, strict=True))]
        self.design = Design.of(((x.covariates, x.rows) for x in batches()), columns)
        if not self.design.blocks:
            raise EstimationError(f"No row of the sample has a value of {' and '.join(columns)}.")
        sums, ends, n_rows = [], [], 0
        for batch, cells, outcomes in self._rows():
            sums.append((batch.weights[:, None] * cells).T @ np.hstack([cells, outcomes]))
            ends += [[each.min() for each in cells.T], [each.max() for each in cells.T]]
            n_rows += len(batch.rows) or len(cells)
        products, with_outcomes = np.hsplit(sum(sums[1:], sums[0]), [cells.shape[1]])
        is_counted = batch.worker is None or work.spec.weight_type == "frequency"
        self.n_obs = round(products[0, 0]) if is_counted else n_rows
        centered = (products - np.outer(products[0], products[0]) / products[0, 0])[1:, 1:]
        scale = np.sqrt(centered.diagonal().clip(0))
        is_varied = all(map(len, self.design.blocks.values())) and np.ptp(ends, axis=0)[1:].all()
        if not is_varied or np.linalg.matrix_rank(centered / np.outer(scale, scale), 1e-10) < len(
            scale
        ):
            raise EstimationError(
                f"Among {', '.join(columns)}, one is constant or the others explain it."
            )
        self.to_basis = linalg.solve_triangular(linalg.cholesky(products), np.eye(len(products)))
        self.coefficients = self.to_basis @ (self.to_basis.T @ with_outcomes)
        self.slopes, self.to_slopes = self.coefficients[1:], self.to_basis[1:]

    def noise_errors(self) -> dict[str, np.ndarray]:
        """`Sampling.linear_errors`, for the parts `firm` and `worker`."""
        found = [
            self._noise_errors(self.to_basis @ self.to_slopes[at : at + _TERMS_AT_ONCE].T)
            for at in range(0, len(self.slopes), _TERMS_AT_ONCE)
        ]
        return {part: np.hstack([each[part] for each in found]) for part in found[0]}

    def _noise_errors(self, to_shares: np.ndarray) -> dict[str, np.ndarray]:
        sampling, size, squares, controls = self.sampling, to_shares.shape[1], [], []
        by_worker, by_firm = (np.zeros((len(each), size), order="F") for each in self.effects)
        for batch in self.batches():
            shares = to_shares.T @ self._cells(batch).T * batch.weights
            for at, each in enumerate(shares):
                np.add.at(by_firm[:, at], self.work.firm_places[batch.firm], each)
                if batch.worker is not None:
                    np.add.at(by_worker[:, at], batch.worker, each)
            if pooled := batch.pooled:
                own = np.array([np.bincount(batch.person, x, len(pooled.gap)) for x in shares]).T
                squares.append(pooled.per_row @ own**2)
                controls.append(pooled.control_sums(own))
        found = {"firm": sampling.linear_errors(0 * by_worker, by_firm)}
        if "worker" in self.places:
            among = Stayers(np.sum(squares, 0), np.sum(controls, 0)) if squares else None
            found["worker"] = sampling.linear_errors(by_worker, 0 * by_firm, among)
        return found

    def residuals(self) -> Iterator[clusters.Rows]:
        for batch, cells, outcomes in self._rows():
            outcomes -= cells @ self.coefficients
            basis = cells @ self.to_basis
            yield clusters.Rows(batch.person, batch.cluster, batch.weights, basis, outcomes)

    def _cells(self, batch: Batch) -> np.ndarray:
        """A constant, and the terms."""
        terms = self.design.cells(batch.covariates).dense()
        return np.column_stack([np.ones(len(terms)), terms])

    def _rows(self) -> Iterator[tuple[Batch, np.ndarray, np.ndarray]]:
        """Each batch, with its cells and its outcomes."""
        random = np.random.default_rng([self.work.seed, 1])
        for batch in self.batches():
            parts = {"firm": self.effects[1].take(self.work.firm_places[batch.firm], axis=0)}
            if batch.worker is not None:
                parts["worker"] = self.effects[0].take(batch.worker, axis=0)
            if pooled := batch.pooled:
                shape = len(pooled.gap), self.effects[0].shape[1]
                own = 2.0 * random.integers(2, size=shape, dtype=np.int8) - 1
                own *= np.sqrt(self.sampling.levels.stayer_variance * pooled.per_row)[:, None]
                own[:, 0] = pooled.gap
                parts["worker"] += own.take(batch.person, axis=0)
            if batch.pay:
                parts |= {"controls": batch.pay[1][:, None], "total": batch.pay[0][:, None]}
            edges = np.cumsum([0, *(each.shape[1] for each in parts.values())])
            self.places = dict(zip(parts, map(slice, edges, edges[1:]), strict=False))
            yield batch, self._cells(batch), np.hstack(list(parts.values()))


def with_intervals(
    table: pd.DataFrame, column: str = "estimate", freedom: pd.Series | int | None = None
) -> pd.DataFrame:
    """At 95%: normal, or from Student's t with those degrees of `freedom`."""
    critical = NORMAL_95 if freedom is None else special.stdtrit(freedom, 0.975)
    margin = critical * table["std_error"]
    return table.assign(ci_low=table[column] - margin, ci_high=table[column] + margin)
