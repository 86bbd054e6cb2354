"""The variance of pay, split among workers, firms, their sorting and a residual."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm, blm, corrections
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.samples import connected_set, leave_out_set

ESTIMATORS = ("akm", "andrews", "kss", "blm")
SAMPLES = {"connected": connected_set, "leave_out": leave_out_set}
EXACT_FIRMS = 3000
DRAWS = 200


@dataclass(frozen=True)
class Decomposition:
    """Moments are over rows, with divisor n - 1, and always add up:

        var_earnings = var_worker + var_firm + 2 cov_worker_firm + var_residual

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


def decompose(
    frame: pd.DataFrame,
    worker: str = "worker_id",
    firm: str = "firm_id",
    outcome: str = "log_earnings",
    estimator: str = "akm",
    draws: int | None = None,
    seed: int = 0,
    sample: str | None = None,
    classes: int = 10,
) -> Decomposition:
    """Decompose the variance of `outcome` = worker effect + firm effect + error.

    Args:
        frame: One row per worker and period, in any order. Ids may be of any type. Take any
            controls out of the outcome first.
        estimator: `akm`, the plug-in; `andrews` or `kss`, corrected for limited mobility under
            equal or unequal noise; or `blm`, with firms grouped into `classes`.
        draws: Random projections for a correction. By default it is exact up to 3,000 firms, and
            takes 200 draws above that.
        sample: The largest `connected` set, or the `leave_out` set, which `kss` needs and takes.

    Raises:
        EstimationError: A value is missing, or there is no such set.
        ConvergenceError: A solver ran out of iterations.
    """
    sample = sample or ("leave_out" if estimator == "kss" else "connected")
    if (
        estimator not in ESTIMATORS
        or sample not in SAMPLES
        or (estimator, sample) == ("kss", "connected")
    ):
        raise EstimationError(
            f"There is no estimator {estimator!r} on sample {sample!r}. Estimators are akm, "
            "andrews, kss and blm; samples are connected and leave_out; kss needs leave_out."
        )
    if absent := [name for name in (worker, firm, outcome) if name not in frame]:
        raise EstimationError(f"The panel has no column {absent[0]!r}.")
    matches = SAMPLES[sample](Matches.from_rows(frame[worker], frame[firm], frame[outcome]))
    if estimator == "blm":
        positions = matches.firm_ids.get_indexer(frame[firm])
        is_kept = (positions >= 0) & frame[worker].isin(matches.worker_ids).to_numpy()
        shares = blm.distributions(
            positions[is_kept], frame[outcome].to_numpy(dtype=float)[is_kept]
        )
        result = with_classes(matches, blm.classify(shares, matches.firm_rows, classes, seed))
    else:
        if draws is None and len(matches.firm_ids) > EXACT_FIRMS:
            draws = DRAWS
        result = summarize(akm.fit(matches), estimator, draws, seed)
    return replace(result, n_dropped=len(frame) - result.n_obs)


def summarize(
    fit: akm.Fit, estimator: str = "akm", draws: int | None = None, seed: int = 0
) -> Decomposition:
    """The moments of a fit, with the correction that `estimator` names; exact with no `draws`."""
    correct = {"andrews": corrections.andrews, "kss": corrections.leave_match_out}.get(estimator)
    bias = correct(fit, draws, seed) if correct else corrections.Bias(np.zeros(3), np.zeros(3))
    matches = fit.matches
    divisor = matches.n_obs - 1
    var_firm, covariance, var_worker = map(float, (fit.squares - bias.value) / divisor)
    var_earnings = float(fit.total / divisor)
    components = {
        "var_earnings": var_earnings,
        "var_worker": var_worker,
        "var_firm": var_firm,
        "cov_worker_firm": covariance,
        "var_residual": var_earnings - var_worker - var_firm - 2 * covariance,
    }
    errors = dict(
        zip(
            ("var_firm", "cov_worker_firm", "var_worker"),
            map(float, bias.error / divisor),
            strict=True,
        )
    )
    return Decomposition(
        components,
        errors,
        pd.Series(fit.worker_effects, matches.worker_ids, name="worker_effect"),
        pd.Series(fit.firm_effects, matches.firm_ids, name="firm_effect"),
        matches.n_obs,
        matches.n_workers,
        int(matches.is_mover.sum()),
    )


def with_classes(matches: Matches, classes: np.ndarray) -> Decomposition:
    """Additive BLM: AKM with each firm's class, given in the order of its id, in its place."""
    if len(np.unique(classes)) < 2:
        raise EstimationError("All of the sample's firms are in one class.")
    columns = matches.worker, classes[matches.firm], matches.mean, matches.count, matches.within
    by_class = replace(Matches.from_rows(*map(pd.Series, columns)), pooled=matches.pooled)
    result = summarize(akm.fit(by_class))
    firm_classes = pd.Series(classes, matches.firm_ids, name="firm_class")
    return replace(
        result,
        worker_effects=result.worker_effects.set_axis(matches.worker_ids),
        firm_effects=firm_classes.map(result.firm_effects).rename("firm_effect"),
        n_movers=int(matches.is_mover.sum()),
        firm_classes=firm_classes,
    )
