"""Controls fitted jointly with the effects: b = inverse(X'MX) X'My, where M removes both effects.

Worker effects come out as sums by worker, and firm effects by one solve for each column. So the
rows are needed only for sums, which `joint_sums` takes a part at a time.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm, collinear, joint_sums, profiles
from passthrough.labor.twoway.design import Cells, Design
from passthrough.labor.twoway.network import Network
from passthrough.labor.twoway.parts import Part, Sample
from passthrough.numerics.jit import side_by_side
from passthrough.numerics.products import dense

TOLERANCE = 1e-8


@dataclass(frozen=True)
class Controls:
    """The slopes, and what follows their error into the effects. That waits until it is needed.

    Attributes:
        slopes: By term. NaN where the effects or other terms absorb it.
        inverse: The inverse of X'MX, under the normalization.
        n_free: The slopes that are estimated.
        by_firm: The controls' own firm effects.
        center: The terms' means.
        flattened: The controls whose profiles were made flat, and where.
    """

    sample: Sample
    design: Design
    fit: akm.Fit
    products: joint_sums.Products
    slopes: pd.Series
    inverse: np.ndarray
    n_free: int
    by_firm: np.ndarray
    center: np.ndarray
    flattened: dict[str, float]

    def net(self, part: Part) -> np.ndarray:
        """The outcome less the controls, by row of the part's frame."""
        return _net(self.sample, self.design, self.slopes.to_numpy(), part)

    @property
    def errors(self) -> pd.Series:
        errors = np.sqrt(self.variance.diagonal().clip(0))
        return pd.Series(errors, self.slopes.index).where(self.slopes.notna())

    @property
    def variance(self) -> np.ndarray:
        """Of the slopes, clustered by worker."""
        matches = self.fit.matches
        freedom = matches.n_obs - self.n_free - len(matches.firm_ids)
        scale = matches.n_workers / (matches.n_workers - 1) * (matches.n_obs - 1) / freedom
        return np.asarray(scale * self.inverse @ self.scores.whole @ self.inverse)

    @property
    def within_variance(self) -> np.ndarray:
        """The part of that which comes from noise within matches."""
        matches = self.fit.matches
        n_matches = len(matches.firm) + matches.n_workers - len(matches.worker_ids)
        spare = max(matches.n_obs - n_matches, 1)
        scale = spare / max(spare - self.n_within, spare / 2)
        return np.asarray(scale * self.inverse @ self.scores.within @ self.inverse)

    @property
    def n_within(self) -> int:
        """How many of the estimated slopes vary within matches."""
        scores = self.scores
        is_varied = scores.within.diagonal() > collinear.COLLINEAR * scores.whole.diagonal()
        return min(int((is_varied & self.slopes.notna()).sum()), self.n_free)

    @property
    def means(self) -> joint_sums.Means:
        """By match and term: the term's mean, times the root of the match's rows."""
        return self.scores.means

    @property
    def needs_rows(self) -> bool:
        """Whether the errors would read them again."""
        return "scores" not in vars(self)

    @cached_property
    def scores(self) -> joint_sums.Scores:
        parts = ((x, self.design.cells(x.frame), self.net(x)) for x in self.sample.parts())
        return joint_sums.scores(parts, self.fit, self.by_firm)

    @property
    def firm_sums(self) -> np.ndarray:
        """Of the terms about their means."""
        matches = self.fit.matches
        return self.scores.by_firm - np.outer(matches.firm_rows, self.center)

    @cached_property
    def forms(self) -> np.ndarray:
        """With d the slopes' error, d' forms d is what it adds to `Fit.squares`."""
        own, matches = self.by_firm, self.fit.matches
        of_firms, crossed = own.T @ (matches.firm_rows[:, None] * own), self.firm_sums.T @ own
        # What the two sets of effects fit of the terms, as products about the means.
        fitted = (self.products.raw - self.products.net)[:-1, :-1]
        fitted = fitted - matches.n_obs * np.outer(self.center, self.center)
        return np.array([of_firms, crossed - of_firms, fitted - crossed - crossed.T + of_firms])

    @cached_property
    def within_pools(self) -> np.ndarray:
        """The products of stayers' means about their pool's: of X with X, and last with net y."""
        matches, k = self.fit.matches, len(self.slopes)
        pools = dense(self.means[: matches.n_pools])
        pay = np.sqrt(matches.count[: len(pools)]) * (
            matches.mean[: len(pools)] - self.products.level
        )
        products = self.products.of_pooled[:k]
        with_pay = products @ np.append(-self.slopes.fillna(0), 1) - pay @ pools
        return np.column_stack([products[:, :k] - pools.T @ pools, with_pay])


def fit(network: Network, sample: Sample) -> Controls:
    """The slopes, with the fit of the outcome net of them."""
    matches, spec = sample.matches, sample.spec

    def rows(design: Design) -> Iterator[tuple[Part, Cells]]:
        return ((part, design.cells(part.frame)) for part in sample.parts())

    def take_sums() -> tuple[Design, joint_sums.Sums]:
        design = Design.of(((x.frame, x.order) for x in sample.parts()), spec.controls)
        parts = ((*each, each[0].frame[spec.outcome].to_numpy(float)) for each in rows(design))
        return design, joint_sums.sums(parts, len(matches.firm_ids))

    laplacian, (design, sums) = side_by_side(lambda: network.laplacian, take_sums)
    k, n = len(design.terms), matches.n_obs
    effects = laplacian.solve(sums.gaps, TOLERANCE)
    net = sums.raw - sums.between - sums.gaps.T @ effects
    center = sums.totals[:k] / n
    moments = collinear.Moments(net[:k, :k], sums.raw[:k, :k], n * np.outer(center, center))
    inverse, n_free, flattened = collinear.invert(
        moments,
        design,
        partial(profiles.reach, partial(rows, design)),
        partial(profiles.profiles, design, partial(rows, design), spec.flat_at or {}),
    )
    slopes, by_firm = inverse @ net[:k, k], np.ascontiguousarray(effects[:, :k])
    netted = sample.summed(partial(_net, sample, design, slopes))
    if n - n_free - len(matches.firm_ids) <= 0 or netted.n_workers < 2:
        raise EstimationError("The controls and the effects fit every row exactly.")
    return Controls(
        sample,
        design,
        akm.fit_workers(netted, network, effects[:, k] - by_firm @ slopes),
        joint_sums.Products(sums.raw, net, sums.of_pooled, sums.level),
        pd.Series(slopes, design.terms, name="coefficient").where(inverse.diagonal() > 0),
        inverse,
        n_free,
        by_firm,
        center,
        flattened,
    )


def _net(sample: Sample, design: Design, slopes: np.ndarray, part: Part) -> np.ndarray:
    """By row of the part's frame."""
    outcome = part.frame[sample.spec.outcome].to_numpy(float)
    return design.cells(part.frame).times(-slopes, outcome)
