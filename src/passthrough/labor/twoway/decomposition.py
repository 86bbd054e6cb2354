"""The variance of pay, split among workers, firms, their sorting and a residual."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import akm, blm, collinear, corrections, joint, panel_rows
from passthrough.labor.twoway.design import Design
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.result import MOMENTS
from passthrough.labor.twoway.result import Decomposition as Decomposition
from passthrough.labor.twoway.samples import connected_set, leave_out_set
from passthrough.labor.twoway.work import Spec, Work
from passthrough.numerics import frames

ESTIMATORS = ("akm", "andrews", "kss", "blm", "kss_movers", "blm_corrected")
SAMPLES = {"connected": connected_set, "leave_out": leave_out_set}
EXACT_FIRMS = 3000
DRAWS = 200


def decompose(
    frame: Any,
    worker: str = "worker_id",
    firm: str = "firm_id",
    outcome: str = "log_earnings",
    estimator: str = "kss",
    draws: int | None = None,
    seed: int = 0,
    sample: str | None = None,
    classes: int = 10,
    controls: Sequence[str] | None = None,
    weights: str | None = None,
    weight_type: str | None = None,
    flat_at: Mapping[str, float] | None = None,
) -> Decomposition:
    """Decompose the variance of `outcome` = controls + worker effect + firm effect + error.

    Args:
        frame: One row per worker and period, in any order, from pandas, polars or Arrow. Ids may be
            of any type.
        estimator: `kss` or `andrews`, corrected for limited mobility under unequal or equal noise;
            `blm`, with firms grouped into `classes`; or `akm`, the biased plug-in. `kss_movers`
            takes stayers' noise from movers, and so leaves match effects out of the worker
            variance. `blm_corrected` takes noise out of the worker variance.
        draws: Random projections for a correction. By default it is exact up to 3,000 firms, and
            takes 200 draws above that.
        sample: The largest `connected` set, or the `leave_out` set, which `kss` needs and takes.
        controls: Columns that are fitted jointly with the effects. A text or categorical one is a
            set of dummies, so make a numeric year categorical to get year effects.
        weights: A column of weights, which needs a `weight_type`. A `sampling` weight says how much
            of the population a row stands for, a `frequency` weight is that many identical rows,
            and an `analytic` one is a row's precision.
        flat_at: Where a control's profile is flat, if only that tells it from the other controls
            and the effects, as with age and year. By default `{"age": 40}`.

    Raises:
        EstimationError: A value is missing, an id has lost digits, there is no such set, or the
            controls need a normalization.
        ConvergenceError: A solver ran out of iterations.
    """
    is_kss = estimator.startswith("kss")
    sample = sample or ("leave_out" if is_kss else "connected")
    if estimator not in ESTIMATORS or sample not in SAMPLES or (is_kss and sample == "connected"):
        raise EstimationError(
            f"There is no estimator {estimator!r} on sample {sample!r}. Estimators are "
            f"{', '.join(ESTIMATORS)}; samples are connected and leave_out; kss needs leave_out."
        )
    spec = Spec(worker, firm, outcome, as_names(controls), weights, weight_type, flat_at)
    return Panel(*specify(frame, spec), sample).estimate(estimator, draws, seed, classes)


def as_names(names: Sequence[str] | None) -> tuple[str, ...]:
    """One name, several or none, without repeats."""
    return (names,) if isinstance(names, str) else tuple(dict.fromkeys(names or ()))


def specify(frame: Any, spec: Spec, *keys: str) -> tuple[pd.DataFrame, Spec]:
    """A user's frame in pandas, with any other `keys`, and its checked and completed columns."""
    names = spec.controls
    ids = [spec.worker, spec.firm, *keys]
    frame = frames.to_pandas(frame, [spec.outcome, spec.weights, *names], ids)
    if absent := [name for name in spec.flat_at or () if name not in names]:
        raise EstimationError(f"flat_at names {absent[0]!r}, which is not one of the controls.")
    if spec.weight_type and not spec.weights:
        raise EstimationError("weight_type needs `weights`, the name of their column.")
    flat_at = spec.flat_at or {x: collinear.FLAT_AGE for x in names if str(x).lower() == "age"}
    return frame, spec._replace(flat_at=flat_at)


class Panel:
    """A frame's sample and its fit, from which each estimator's result follows."""

    def __init__(self, frame: pd.DataFrame, spec: Spec, sample: str) -> None:
        self.frame, self.weights = frame, np.empty(0)
        counts: tuple[pd.Series, ...] = ()
        if spec.weights:
            self.weights = panel_rows.weights_of(frame[spec.weights], spec.weight_type)
            if spec.weight_type == "frequency":
                counts = frame[spec.weights], pd.Series(np.zeros(len(frame)))
        ids = frame[spec.worker], frame[spec.firm]
        whole = Matches.from_rows(*ids, frame[spec.outcome], *counts)
        panel_rows.check_ids(whole.worker_ids, whole.firm_ids)
        self.spec, self.matches = spec, SAMPLES[sample](whole)
        self.n_dropped = whole.n_obs - self.matches.n_obs
        self.outcome, self.controls = frame[spec.outcome].to_numpy(dtype=float), None
        kind = spec.weight_type if spec.weight_type != "frequency" else None
        if spec.controls or kind:
            at = panel_rows.locate(self.matches, *ids)
        if kind:
            self.weights = self.weights / self.weights[at >= 0].mean()
            self.matches = panel_rows.weighted(self.matches, at, self.outcome, self.weights, kind)
        if spec.controls:
            self.design = Design.of(frame, spec.controls, at >= 0)
            rows = frame, self.design, at >= 0, self.weights
            profiles = partial(collinear.profiles, *rows, spec.flat_at or {})
            self.fit, self.controls = joint.fit(
                self.matches, at, self.outcome, self.weights, self.design, profiles
            )
        else:
            self.fit = akm.fit(self.matches)

    def estimate(self, estimator: str, draws: int | None, seed: int, classes: int) -> Decomposition:
        """With the arguments and the default draws of `decompose`."""
        if estimator.startswith("blm"):
            return self.by_classes(estimator, classes, seed)
        if draws is None and len(self.matches.firm_ids) > EXACT_FIRMS:
            draws = DRAWS
        return self.result(estimator, draws, seed)

    def result(self, estimator: str, draws: int | None, seed: int) -> Decomposition:
        return self._labelled(_summarize(self.fit, estimator, draws, seed, self.controls))

    def by_classes(self, estimator: str, classes: int, seed: int) -> Decomposition:
        matches, net = self.fit.matches, self.outcome
        at = panel_rows.locate(matches, self.frame[self.spec.worker], self.frame[self.spec.firm])
        if self.controls:
            net = net - self.design.times(self.controls.slopes.to_numpy())
        weights = self.weights[at >= 0] if self.spec.weights else None
        shares = blm.distributions(matches.firm[at[at >= 0]], net[at >= 0], weights)
        result = with_classes(matches, blm.classify(shares, matches.firm_rows, classes, seed))
        return self._labelled(_less_noise(result) if estimator == "blm_corrected" else result)

    def _labelled(self, result: Decomposition) -> Decomposition:
        work = replace(result._needed(), spec=self.spec, controls=self.controls)
        return replace(result, n_dropped=self.n_dropped, _work=work)


def summarize(
    fit: akm.Fit, estimator: str = "akm", draws: int | None = None, seed: int = 0
) -> Decomposition:
    """The moments of a fit, with the correction that `estimator` names; exact with no `draws`."""
    return _summarize(fit, estimator, draws, seed, None)


def _summarize(
    fit: akm.Fit, estimator: str, draws: int | None, seed: int, controls: joint.Controls | None
) -> Decomposition:
    bias, noise, matches = corrections.Bias(np.zeros(3), np.zeros(3)), None, fit.matches
    if estimator == "andrews":
        bias = corrections.andrews(fit, draws, seed, controls)
    elif estimator.startswith("kss"):
        bias, noise = corrections.leave_match_out(fit, draws, seed, controls)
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
    return _like_movers(result) if estimator == "kss_movers" else result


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


def _like_movers(kss: Decomposition) -> Decomposition:
    """KSS, with stayers' noise fitted on movers."""
    work = kss._needed()
    assert work.noise
    excess, noise = corrections.like_movers(work.fit.matches, work.noise)
    errors = kss.simulation_errors | {"var_worker": noise.error_like_movers / (kss.n_obs - 1)}
    result = replace(kss, simulation_errors=errors, _work=replace(work, noise=noise))
    return _moved_to_residual(result, excess, "kss_movers")


def _less_noise(result: Decomposition) -> Decomposition:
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
