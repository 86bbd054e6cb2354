"""A fit's moments, under each estimator."""

from dataclasses import replace

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm, corrections, joint, panel_rows
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.result import MOMENTS, Decomposition
from passthrough.labor.twoway.work import Work


def summarize(
    fit: akm.Fit,
    estimator: str = "akm",
    draws: int | None = None,
    seed: int = 0,
    controls: joint.Controls | None = None,
    with_errors: bool = True,
) -> Decomposition:
    """With the correction that `estimator` names; exact with no `draws`.

    Without `with_errors`, KSS takes no draws that its network has already had.
    """
    bias, noise, matches = corrections.Bias(np.zeros(3), np.zeros(3)), None, fit.matches
    if estimator == "andrews":
        bias = corrections.andrews(fit, draws, seed, controls)
    elif estimator.startswith("kss"):
        bias, noise = corrections.leave_match_out(fit, draws, seed, controls, with_errors)
    squares = fit.squares - bias.value
    divisor = matches.n_obs - 1
    var_firm, covariance, var_worker = map(float, squares / divisor)
    var_earnings = float(fit.total / divisor)
    components = {
        "var_earnings": var_earnings,
        "var_worker": var_worker,
        "var_firm": var_firm,
        "cov_worker_firm": covariance,
        "var_residual": var_earnings - var_worker - var_firm - 2 * covariance,
    }
    places = np.arange(len(matches.firm_ids))
    result = Decomposition(
        components,
        dict(zip(MOMENTS, map(float, bias.error / divisor), strict=True)),
        pd.Series(fit.worker_effects, matches.worker_ids, name="worker_effect"),
        pd.Series(fit.firm_effects, matches.firm_ids, name="firm_effect"),
        matches.n_obs,
        matches.n_workers,
        int(matches.is_mover.sum()),
        _work=Work(fit, estimator, seed, matches.firm_rows, places, noise),
    )
    return like_movers(result) if estimator == "kss_movers" else result


def with_classes(matches: Matches, classes: np.ndarray) -> Decomposition:
    """Additive BLM: AKM with each firm's class, given in the order of its id, in its place."""
    if len(np.unique(classes)) < 2:
        raise EstimationError("All of the sample's firms are in one class.")
    by_class, places = panel_rows.merged(matches, classes)
    result = summarize(akm.fit(by_class))
    firm_classes = pd.Series(classes, matches.firm_ids, name="firm_class")
    return replace(
        result,
        worker_effects=result.worker_effects.set_axis(matches.worker_ids),
        firm_effects=firm_classes.map(result.firm_effects).rename("firm_effect"),
        n_movers=int(matches.is_mover.sum()),
        firm_classes=firm_classes,
        _work=replace(
            result._needed(), estimator="blm", firm_rows=matches.firm_rows, firm_places=places
        ),
    )


def like_movers(kss: Decomposition) -> Decomposition:
    """KSS, with stayers' noise fitted on movers."""
    work = kss._needed()
    assert work.noise
    excess, noise = corrections.like_movers(work.fit.matches, work.noise)
    errors = kss.simulation_errors | {"var_worker": noise.error_like_movers / (kss.n_obs - 1)}
    result = replace(kss, simulation_errors=errors, _work=replace(work, noise=noise))
    return _moved_to_residual(result, excess, "kss_movers")


def less_noise(result: Decomposition) -> Decomposition:
    """BLM, less the noise in workers' means. That noise is taken to be independent."""
    squares = corrections.in_workers_means(result._needed().fit)
    return _moved_to_residual(result, squares, "blm_corrected")


def _moved_to_residual(result: Decomposition, squares: float, estimator: str) -> Decomposition:
    components, part = dict(result.components), float(squares / (result.n_obs - 1))
    components["var_worker"] -= part
    components["var_residual"] += part
    return replace(
        result, components=components, _work=replace(result._needed(), estimator=estimator)
    )
