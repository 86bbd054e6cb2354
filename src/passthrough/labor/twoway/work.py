"""What a decomposition was made from, kept for its errors and regressions."""

from dataclasses import dataclass, field

import numpy as np

from passthrough.labor.twoway import akm, corrections
from passthrough.labor.twoway.joint import Controls
from passthrough.labor.twoway.parts import Spec
from passthrough.labor.twoway.sampling import Sampling
from passthrough.labor.twoway.slope_noise import SlopeNoise


@dataclass(frozen=True)
class Work:
    """Kept so that errors and regressions cost nothing until they are asked for.

    Attributes:
        firm_rows, firm_places: Each firm's rows, and its effect's position in the fit. Under BLM,
            the firms of a class share one.
    """

    fit: akm.Fit
    estimator: str
    seed: int
    firm_rows: np.ndarray
    firm_places: np.ndarray
    noise: corrections.Noise | None = None
    controls: Controls | None = None
    spec: Spec = field(default_factory=Spec)

    def sampling(self) -> Sampling:
        """It has large tables of its own, so it is not kept."""
        places = self.firm_places if self.estimator.startswith("blm") else None
        slopes = SlopeNoise(self.controls, self.fit.matches, places) if self.controls else None
        return Sampling(self.fit, self.noise, slopes)
