"""The variance of pay, split among workers, firms, their sorting and a residual."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import collinear
from passthrough.labor.twoway.panel import Panel
from passthrough.labor.twoway.parts import FrameSample, Spec
from passthrough.labor.twoway.result import Decomposition as Decomposition
from passthrough.labor.twoway.samples import SAMPLES
from passthrough.numerics import frames
from passthrough.numerics.jit import own_threads

ESTIMATORS = ("akm", "andrews", "kss", "blm", "kss_movers", "blm_corrected")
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
    frame, spec = specify(frame, spec)
    with own_threads(len(frame)):
        panel = Panel(rows := FrameSample(frame, spec, sample))
        result = estimate(panel, estimator, draws, seed, classes)
    if panel.controls and panel.controls.needs_rows:
        rows.copy_rows()
    return result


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


def estimate(
    panel: Panel, estimator: str, draws: int | None, seed: int, classes: int
) -> Decomposition:
    """With the default draws of `decompose`."""
    if draws is None and len(panel.fit.firm_effects) > EXACT_FIRMS:
        draws = DRAWS
    return panel.estimate(estimator, draws, seed, classes)
