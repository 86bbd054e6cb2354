"""What needs the panel's own rows: joint controls, weights, groups and regressions of effects.

`rows` is one period, with worker_number, firm_number, year, age and log_pay. Where controls are
fitted without the effects, first_step_pay is net of them. It has any columns of the user's:
control_*, category_*, covariate_*, group_*, and one of frequency_weight, analytic_weight and
sampling_weight. `plan` is one row, with controls and is_joint.

Results come as tables, each with its own columns. What cannot be estimated is a row with the reason
in `failure`.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Protocol, Self

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError, PassthroughError
from passthrough.labor.twoway import akm, regressed_rows, support
from passthrough.labor.twoway.collinear import FLAT_AGE
from passthrough.labor.twoway.design import contribution, with_categories
from passthrough.labor.twoway.network import Shelf
from passthrough.labor.twoway.panel import Panel
from passthrough.labor.twoway.panel_rows import weight_type_of
from passthrough.labor.twoway.parts import Sample, Spec
from passthrough.labor.twoway.pooling import Census, PooledSample
from passthrough.labor.twoway.regressions import split
from passthrough.labor.twoway.result import Decomposition
from passthrough.labor.twoway.samples import NoSampleError
from passthrough.labor.twoway.summaries import like_movers, summarize
from passthrough.labor.twoway.tables import (
    Corrections,
    component_rows,
    each_estimator,
    estimator_rows,
    estimators,
)

OWN = "control_", "category_"
FAILURES = EstimationError, ConvergenceError
COMPONENTS = """
    estimator varchar, component varchar, value double, std_error double, simulation_error double,
    n_obs bigint, n_workers bigint, n_firms bigint, n_movers bigint
"""
# The peak of a fit with its corrections and their errors, as measured on simulated records.
BYTES_PER_MATCH = 360
Tables = Iterator[pd.DataFrame]
Estimator = Callable[[str], Decomposition]


class Rows(Protocol):
    """A table that is too large to hold."""

    @property
    def columns(self) -> list[str]: ...

    def frames(self, columns: Sequence[str]) -> Tables:
        """Each has all rows of a range of workers."""

    def groups(self, column: str) -> Iterator[tuple[str, Self]]: ...

    def is_blank(self, column: str) -> bool: ...

    def reserve(self, size: int) -> None:
        """Refuse to go on unless there are that many bytes of memory."""


def joint(
    rows: Rows,
    plan: pd.DataFrame,
    min_movers: int,
    covariates: Sequence[str],
    corrections: Corrections,
    shelf: Shelf,
) -> Tables:
    """By `kind`: component, coefficient, support, offset, firm, check, regression and covariate.

    Under the paper's order it has the slopes and a check: AKM both ways. The regressions are here
    so that they can use the leave-out set's fit.
    """
    spec, is_joint = _spec(rows, plan, is_joint=True), plan["is_joint"].item()
    names, is_plain = _present(rows, covariates, "covariate_"), not (spec.controls or spec.weights)
    census = cache(partial(_census, rows, spec, *names, *["first_step_pay"] * (not is_joint)))

    def fitted(name: str) -> Tables:
        try:
            sample = census().sample(name, min_movers * (name == "connected"))
            if name == "leave_out":
                census.cache_clear()  # Its fit is the last, and needs most memory.
            panel = Panel(sample, shelf)
        except FAILURES as error:
            # Only this fit uses the panel's own controls and weights, so nothing can stand in.
            if not isinstance(error, NoSampleError) and (spec.weights or _own(spec)):
                raise PassthroughError(str(error)) from None
            kinds = [None, *["regression"] * (name == "leave_out" and bool(names))]
            yield pd.DataFrame({"kind": kinds, "failure": str(error)})
            return
        if not is_joint:
            yield from _check(panel)
            return
        estimate = cache(_estimator(panel, corrections))
        yield from _decomposition(panel, estimators(name), estimate)
        if panel.controls and _own(spec):
            yield from _offsets(sample, panel.controls.slopes)
        if name == "leave_out" and names:
            yield from _regressions(lambda: (sample, estimate("kss")), names)

    def apart() -> tuple[Sample, Decomposition]:
        census.cache_clear()
        panel = Panel(_census(rows, _spec(rows, plan), *names).sample("leave_out"), shelf)
        return panel.sample, panel.estimate("kss", *corrections.for_fit(panel.fit), 0, False)

    for name in [] if is_plain else ["connected", "leave_out"] if is_joint else ["connected"]:
        yield from (each.assign(sample=name) for each in fitted(name))
    if names and (is_plain or not is_joint):
        yield from (each.assign(sample="leave_out") for each in _regressions(apart, names))


def by_group(
    rows: Rows, plan: pd.DataFrame, groups: Sequence[str], classes: int, corrections: Corrections
) -> Tables:
    """Every estimator's components on each group's own leave-out set, and its firms' rows."""

    def estimate(members: Rows) -> Tables:
        try:
            panel = Panel(_census(members, _spec(rows, plan)).sample("leave_out"))
        except FAILURES as error:
            yield pd.DataFrame({"failure": [str(error)]})
        else:
            names, fit = [*estimators("leave_out"), "blm"], _estimator(panel, corrections, classes)
            yield from each_estimator(names, lambda name: estimator_rows(fit(name)))
            yield support.of_sample(panel.sample)

    for name in _present(rows, groups, "group_"):
        for subgroup, members in rows.groups(name):
            keys = {"dimension": name.removeprefix("group_"), "subgroup": subgroup}
            yield from (each.assign(**keys) for each in estimate(members))


def _regressions(fit: Callable[[], tuple[Sample, Decomposition]], names: Sequence[str]) -> Tables:
    """Gelbach's split under KSS, a covariate at a time, and the firms behind each term.

    A row in which a covariate is blank is left out of that regression alone. Errors are for the
    population of firms.
    """
    try:
        sample, kss = fit()
        work = like_movers(kss)._needed()
    except FAILURES as error:
        yield pd.DataFrame({"kind": ["regression"], "failure": str(error)})
        return
    sampling = work.sampling()
    for name in names:
        try:
            batches = regressed_rows.of_sample(work, sample, [name])
            table = split(work, sampling, batches, [name], is_clustered=True).reset_index()
        except FAILURES as error:
            yield pd.DataFrame({"kind": "regression", "term": [name], "failure": str(error)})
        else:
            table = table.rename(columns={"estimate": "value", "n_clusters": "n_firms"})
            yield table.assign(kind="regression")
            yield support.of_terms(sample, [name]).assign(kind="covariate")


def _spec(rows: Rows, plan: pd.DataFrame, is_joint: bool = False) -> Spec:
    spec = Spec("worker_number", "firm_number", "first_step_pay")
    if not (is_joint or plan["is_joint"].item()):
        return spec
    usual = {"none": [], "year": ["year"], "year_age": ["year", "age_squared", "age_cubed"]}
    own = [x for x in rows.columns if x.startswith(OWN)]
    kind = weight_type_of(rows.columns)
    return spec._replace(
        outcome="log_pay",
        controls=(*usual[plan["controls"].item()], *own),
        weights=kind and f"{kind}_weight",
        weight_type=kind,
        flat_at={x: FLAT_AGE for x in ("category_age", "control_age") if x in own},
    )


def _own(spec: Spec) -> list[str]:
    return [x for x in spec.controls if x.startswith(OWN)]


def _census(rows: Rows, spec: Spec, *others: str) -> Census:
    """Of the columns of `spec`, and any `others`."""
    has_ages = "age_squared" in spec.controls
    names = [*spec[:3], *spec.controls, spec.weights, *others, "year", has_ages and "age"]
    stored = [x for x in rows.columns if x in names]

    def frames() -> Tables:
        for frame in rows.frames(stored):
            if has_ages:
                gap = frame["age"].to_numpy(float) - FLAT_AGE
                powers = {"age_squared": (square := gap * gap), "age_cubed": square * gap}
                frame = pd.DataFrame({**frame, **powers}, copy=False)
            yield with_categories(frame, spec.controls, also=["year"])

    census = Census(frames, spec)
    rows.reserve(BYTES_PER_MATCH * len(census.whole.firm))
    return census


def _present(rows: Rows, named: Sequence[str], prefix: str) -> list[str]:
    """Every panel has the columns that can be `named`; those that it did not bring are blank."""
    return [
        x for x in rows.columns if x.startswith(prefix) or (x in named and not rows.is_blank(x))
    ]


def _decomposition(panel: Panel, names: Sequence[str], estimate: Estimator) -> Tables:
    yield from _slopes(panel)
    for table in each_estimator(names, lambda name: estimator_rows(estimate(name))):
        yield table.assign(kind="component") if "component" in table else table
    firms = {"number": panel.fit.matches.firm_ids, "value": panel.fit.firm_effects}
    yield pd.DataFrame(firms).assign(kind="firm")


def _check(panel: Panel) -> Tables:
    first = panel.sample.summed(lambda part: part.column("first_step_pay"))
    for name, fit in {"joint": panel.fit, "before": akm.fit(first, panel.fit.network)}.items():
        yield component_rows(summarize(fit)).assign(kind="check", estimator=name)
    yield from _slopes(panel)


def _slopes(panel: Panel) -> Tables:
    if controls := panel.controls:
        table = pd.DataFrame({"value": controls.slopes, "std_error": controls.errors})
        n_obs = panel.fit.matches.n_obs
        yield table.reset_index(names="term").assign(kind="coefficient", n_obs=n_obs)
        yield support.of_terms(panel.sample, panel.spec.controls).assign(kind="support")


def _offsets(sample: PooledSample, slopes: pd.Series) -> Tables:
    """What the user's own controls add to the pay of every row, in the sample or not."""
    spec, sums = sample.spec, np.zeros(2)
    for frame in sample.frames():
        weights = frame[spec.weights].to_numpy(float) if spec.weights else np.ones(len(frame))
        sums += weights @ contribution(frame, _own(spec), slopes), weights.sum()
    for frame in sample.frames():
        keys = {"number": frame[spec.worker], "year": frame["year"].astype(int)}
        value = contribution(frame, _own(spec), slopes) - sums[0] / sums[1]
        yield pd.DataFrame(keys).assign(kind="offset", value=value)


def _estimator(panel: Panel, corrections: Corrections, classes: int = 0) -> Estimator:
    draws = corrections.for_fit(panel.fit)
    return lambda name: panel.estimate(name, *draws, classes)
