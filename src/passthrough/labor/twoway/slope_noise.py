"""How error in the controls' slopes reaches the effects.

Let y hold each match's mean error times the root of its rows, X the controls' means on that scale,
and Z what the effects leave of X, which is zero for stayers. With G the inverse of the controls'
net products, the slopes err by d = G Z'y plus a part from noise within matches. The effects are
then those of y - X d.
"""

import numpy as np
from scipy import sparse

from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.joint import Controls
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.slabs import Slab
from passthrough.numerics.products import dense


class SlopeNoise:
    """For the sampling errors of a fit on `matches`.

    Under BLM those have a class, at `places`, for each firm. The slopes were fitted with an effect
    for every firm, so their error is then taken as independent of the classes'.

    Attributes:
        apart: The variance of the part of d that is independent of y.
    """

    def __init__(self, controls: Controls, matches: Matches, places: np.ndarray | None) -> None:
        self.controls, self.is_merged, self.size = (
            controls,
            places is not None,
            len(controls.slopes),
        )
        self.means, self.apart = controls.means, controls.within_variance
        if places is not None:
            at = panel_rows.among_merged(controls.fit.matches, matches, places)
            shares = np.sqrt(controls.fit.matches.count / matches.count[at])
            self.means = sparse.csr_array((shares, (at, np.arange(len(at))))) @ self.means
            self.apart = controls.variance

    def left(self, slab: Slab) -> np.ndarray:
        """Z."""
        if self.is_merged:
            return np.zeros((len(slab.root), self.size))
        own = slab.of_firms(self.controls.by_firm)
        return slab.less_workers(np.subtract(dense(self.means[slab.rows]), own, out=own))

    def errors(self, sums: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """A draw of d for each column of Z'y."""
        values, vectors = np.linalg.eigh(self.apart)
        roots = (vectors * np.sqrt(values.clip(0))) @ vectors.T
        signs = 2 * random.integers(2, size=sums.shape) - 1
        return np.asarray(self.controls.inverse @ sums + roots @ signs)

    def times(self, slab: Slab, errors: np.ndarray) -> np.ndarray:
        """X d, with X about its mean."""
        level = self.controls.center @ errors
        return np.asarray(self.means[slab.rows] @ errors - slab.root * level)

    def transposed(self, slab: Slab, table: np.ndarray) -> np.ndarray:
        level = np.outer(self.controls.center, slab.root.T @ table)
        return np.asarray(self.means[slab.rows].T @ table - level)
