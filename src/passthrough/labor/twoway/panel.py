"""A sample's fit, from which each estimator's result follows."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from passthrough.labor.twoway import akm, blm, joint
from passthrough.labor.twoway.network import Network, Shelf
from passthrough.labor.twoway.parts import Part, Sample
from passthrough.labor.twoway.result import Decomposition
from passthrough.labor.twoway.summaries import less_noise, summarize, with_classes


class Panel:
    def __init__(self, sample: Sample, shelf: Shelf | None = None) -> None:
        self.sample, self.spec, self.controls = sample, sample.spec, None
        network = Network(sample.matches, shelf)
        if self.spec.controls:
            self.controls = joint.fit(network, sample)
            self.fit = self.controls.fit
        else:
            self.fit = akm.fit(sample.summed(self.net), network)

    def net(self, part: Part) -> np.ndarray:
        """The outcome, less the controls, by row of the part's frame."""
        return self.controls.net(part) if self.controls else part.column(self.spec.outcome)

    def estimate(
        self,
        estimator: str,
        draws: int | None,
        seed: int,
        classes: int = 0,
        with_errors: bool = True,
    ) -> Decomposition:
        """With the arguments of `decompose`, but exact if there are no `draws`."""
        if estimator.startswith("blm"):
            result = with_classes(self.fit.matches, self._classes(classes, seed))
            result = less_noise(result) if estimator == "blm_corrected" else result
        else:
            result = summarize(self.fit, estimator, draws, seed, self.controls, with_errors)
        work = replace(result._needed(), spec=self.spec, controls=self.controls)
        return replace(result, n_dropped=self.sample.n_dropped, _work=work)

    def _classes(self, count: int, seed: int) -> np.ndarray:
        def rows() -> Iterator[blm.Rows]:
            for part in self.sample.parts():
                weights = part.weights if self.spec.weights else None
                yield blm.Rows(part.by_row(part.firm), part.ordered(self.net(part)), weights)

        sizes = self.fit.matches.firm_rows
        return blm.classify(blm.distributions(rows, len(sizes)), sizes, count, seed)
