"""A decomposition, and what can be asked of it afterward."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import regressed_rows, regressions
from passthrough.labor.twoway.work import Work
from passthrough.numerics.jit import own_threads

# In the order of `Fit.squares`.
MOMENTS = ("var_firm", "cov_worker_firm", "var_worker")
_WORDS = {
    "var_earnings": "Variance of the outcome",
    "var_worker": "Worker effects",
    "var_firm": "Firm effects",
    "cov_worker_firm": "Their covariance, counted twice in the share",
    "var_residual": "Residual",
}


@dataclass(frozen=True)
class Decomposition:
    """Moments are over rows, with divisor n - 1, and always add up:

        var_earnings = var_worker + var_firm + 2 cov_worker_firm + var_residual

    With controls, var_earnings is that of the outcome net of them. Print it for a summary.

    Attributes:
        simulation_errors: The standard errors that random projection adds; zero where exact.
        worker_effects, firm_effects: Least-squares effects under their original ids. Firm
            effects have mean zero over rows. The corrections change the moments, not these.
        n_dropped: Rows outside the sample.
        firm_classes: Under `blm`, each firm's class.
    """

    components: dict[str, float]
    simulation_errors: dict[str, float]
    worker_effects: pd.Series
    firm_effects: pd.Series
    n_obs: int
    n_workers: int
    n_movers: int
    n_dropped: int = 0
    firm_classes: pd.Series | None = None
    _work: Work | None = field(default=None, repr=False, compare=False)

    @property
    def coefficients(self) -> pd.Series:
        """By control, or as in `year=2001`, against the commonest value. NaN if it is collinear."""
        controls = self._work and self._work.controls
        return controls.slopes if controls else pd.Series(name="coefficient", dtype=float)

    @cached_property
    def standard_errors(self) -> dict[str, float]:
        """Sampling errors of the three moments and, clustered by worker, of the controls."""
        work = self._needed()
        with own_threads(self.n_workers):
            errors = work.sampling().component_errors(work.seed).tolist()
            of_controls = work.controls.errors.to_dict() if work.controls else {}
        return dict(zip(MOMENTS, errors, strict=True)) | of_controls

    def regress(
        self, frame: Any, columns: Sequence[str], effect: str = "firm", cluster: str | None = None
    ) -> pd.DataFrame:
        """The `firm` or `worker` effects on `columns` and a constant, over the sample's rows.

        The result has estimate, std_error, ci_low, ci_high, n_obs and error_for by term. Rows in
        which one of `columns` is blank are left out.

        Args:
            frame: The panel, or a table with one row for each firm.
            cluster: The firm's column, or one that groups firms. Errors are then for the slope in
                the population of firms. Without it they are for the slope among these firms, and
                hold only the noise in the effects.
        """
        table = self.gelbach(frame, columns, cluster)
        if effect not in ("firm", "worker") or effect not in table.index:
            raise EstimationError(
                "Regress `firm` effects, or `worker` effects on the panel's rows."
            )
        return table.loc[effect]

    def gelbach(
        self, frame: Any, columns: Sequence[str], cluster: str | None = None
    ) -> pd.DataFrame:
        """The slope of the outcome on `columns`, as `total`, and the parts that add up to it."""
        work, names = self._needed(), [columns] if isinstance(columns, str) else list(columns)
        ids = self.worker_effects.index, self.firm_effects.index
        batches = regressed_rows.of_frame(work, ids, frame, names, cluster)
        return regressions.split(work, work.sampling(), lambda: batches, names, cluster is not None)

    def tidy(self) -> pd.DataFrame:
        """One row per component and control: term, estimate, std_error, ci_low, ci_high, share."""
        estimates = pd.Series(self.components | self.coefficients.to_dict())
        shares = pd.Series(self.components) / self.components["var_earnings"]
        shares["cov_worker_firm"] *= 2
        table = pd.DataFrame({"estimate": estimates}).assign(
            std_error=pd.Series(self.standard_errors)
        )
        return regressions.with_intervals(table).assign(share=shares).reset_index(names="term")

    def summary(self) -> str:
        work, table = self._needed(), self.tidy()
        spec, words = work.spec, table["term"].replace(_WORDS)
        lines = [
            f"{work.estimator.upper()} decomposition of {spec.outcome}"
            + ", net of controls" * bool(spec.controls)
            + f", with {spec.weight_type} weights" * bool(spec.weights),
            f"{self.n_obs:,} rows, {self.n_workers:,} workers ({self.n_movers:,} movers) and "
            f"{len(self.firm_effects):,} firms. {self.n_dropped:,} rows are outside the sample.",
            "",
            table[["estimate", "std_error", "share"]]
            .set_axis(words.to_list())
            .to_string(
                na_rep="", float_format="{:.5f}".format, formatters={"share": "{:.1%}".format}
            ),
        ]
        if len(absorbed := self.coefficients.index[self.coefficients.isna()]):
            lines.append(f"The effects and other controls absorb {', '.join(absorbed)}.")
        for name, point in work.controls.flattened.items() if work.controls else ():
            lines.append(f"The profile of {name} is taken to be flat at {point:g}.")
        if work.estimator == "akm":
            lines.append("Plain AKM is biased where few workers move. `kss` corrects for that.")
        if min(self.components["var_firm"], self.components["var_worker"]) < 0:
            lines.append("A variance is negative: it is small beside the noise in its estimate.")
        return "\n".join(lines)

    def __str__(self) -> str:
        return self.summary() if self._work else repr(self)

    def _needed(self) -> Work:
        if self._work is None:
            raise EstimationError("This result was not made by `decompose`.")
        return self._work
