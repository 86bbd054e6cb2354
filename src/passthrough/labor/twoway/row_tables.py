"""What needs the panel's own rows: joint controls, weights, groups and regressions of effects.

`rows` is one period, with worker_number, firm_number, year, age, log_pay and first_step_pay, which
is net of controls fitted without the effects. It has any columns of the user's: control_*,
category_*, covariate_*, group_*, and one of frequency_weight, analytic_weight and sampling_weight.
`plan` is one row, with controls, is_joint and is_thinned. What cannot be estimated is a row with
the reason in `failure`.
"""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError, PassthroughError
from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.collinear import FLAT_AGE
from passthrough.labor.twoway.decomposition import Panel
from passthrough.labor.twoway.design import contribution
from passthrough.labor.twoway.matches import Matches
from passthrough.labor.twoway.result import Decomposition
from passthrough.labor.twoway.samples import NoSampleError
from passthrough.labor.twoway.tables import component_rows, estimator_rows
from passthrough.labor.twoway.work import Spec

OWN = "control_", "category_"
FAILURES = EstimationError, ConvergenceError
COMPONENTS = """
    estimator varchar, component varchar, value double, std_error double, simulation_error double,
    n_obs bigint, n_workers bigint, n_firms bigint, n_movers bigint
"""
# A term's largest firms are listed singly, for the dominance rule, and the rest as one row.
LISTED_FIRMS = 10
# Sorted rows give sums that agree to the last digit. A larger panel is not copied for that.
SORTED_ROWS = 1_000_000
# The regressions' slopes need no draws, and their errors need few digits.
DRAWS_FOR_ERRORS = 32


def joint(
    rows: pd.DataFrame, plan: pd.DataFrame, min_movers: int, exact_firms: int, draws: int, seed: int
) -> pd.DataFrame:
    """By `kind`: component, coefficient, support, offset, firm, worker and check.

    Under the paper's order it has the slopes and a check: AKM both ways.
    A thinned panel gives only slopes.
    """
    rows, spec = _prepare(rows, plan, is_joint=True)
    if not (spec.controls or spec.weights):
        return pd.DataFrame()
    is_joint, is_thinned = plan[["is_joint", "is_thinned"]].iloc[0]
    needed = [*spec[:3], *spec.controls, spec.weights, "first_step_pay", "year"]
    rows = rows[[name for name in dict.fromkeys(needed) if name]]
    samples = {"connected": _with_movers(rows, min_movers), "leave_out": rows}
    parts: list[pd.DataFrame] = []
    for sample in samples if is_joint and not is_thinned else ["connected"]:
        try:
            panel = Panel(samples[sample], spec, sample)
        except FAILURES as error:
            # Only this fit uses the panel's own controls and weights, so nothing can stand in.
            has_sample = len(samples[sample]) and not isinstance(error, NoSampleError)
            if has_sample and (spec.weights or any(x.startswith(OWN) for x in spec.controls)):
                raise PassthroughError(str(error)) from None
            parts.append(pd.DataFrame({"sample": [sample], "failure": str(error)}))
            continue
        if not is_joint:
            first = Panel(panel.frame, Spec(spec.worker, spec.firm, "first_step_pay"), sample)
            found = [
                component_rows(each.result("akm", None, seed)).assign(kind="check", estimator=name)
                for name, each in (("joint", panel), ("before", first))
            ]
            found += _slopes(panel, None)
        else:
            found = list(_slopes(panel, rows))
            if not is_thinned:
                found += _decompositions(panel, sample, exact_firms, draws, seed)
        parts += [each.assign(sample=sample) for each in found]
    return _stack(parts, f"{COMPONENTS}, kind, term, number, year, weight")


def by_group(
    rows: pd.DataFrame,
    plan: pd.DataFrame,
    groups: Sequence[str],
    classes: int,
    exact_firms: int,
    draws: int,
    seed: int,
) -> pd.DataFrame:
    """Every estimator's components on each group's own leave-out set, and its firms' rows."""
    rows, spec = _prepare(rows, plan)
    parts, needed = [], [x for x in (*spec[:3], *spec.controls, spec.weights) if x]
    for name in _present(rows, groups, "group_"):
        for subgroup, members in rows[needed].groupby(rows[name].fillna("unknown")):
            try:
                panel = Panel(members, spec, "leave_out")
            except FAILURES as error:
                found = [pd.DataFrame({"failure": [str(error)]})]
            else:
                names = ["akm", "andrews", "kss", "blm"]
                found = [*_components(panel, names, exact_firms, draws, seed, classes)]
                found.append(_firms_of(panel))
            dimension = name.removeprefix("group_")
            parts += [each.assign(dimension=dimension, subgroup=subgroup) for each in found]
    return _stack(parts, f"{COMPONENTS}, number, weight")


def regressions(
    rows: pd.DataFrame,
    plan: pd.DataFrame,
    covariates: Sequence[str],
    exact_firms: int,
    draws: int,
    seed: int,
) -> pd.DataFrame:
    """Gelbach's split on the leave-out set, a covariate at a time, and each term's support.

    A row in which a covariate is blank is left out of that regression alone. Errors are for the
    population of firms.
    """
    rows, spec = _prepare(rows, plan)
    parts = []
    if names := _present(rows, covariates, "covariate_"):
        panel = Panel(rows, spec, "leave_out")
        result = _result(panel, "kss_movers", exact_firms, min(draws, DRAWS_FOR_ERRORS), seed)
    for name in names:
        try:
            table = result.gelbach(rows, [name], cluster=spec.firm).reset_index()
            table = table.rename(columns={"n_clusters": "n_firms"})
        except FAILURES as error:
            parts.append(pd.DataFrame({"term": [name], "failure": str(error)}))
        else:
            is_used = _is_kept(panel) & rows[name].notna().to_numpy()
            parts += [table, _support(rows, is_used, [name], spec.weights)]
    columns = "part, term, estimate, std_error, ci_low, ci_high, n_obs, n_firms, number, weight"
    return _stack(parts, f"{columns}, error_for, these_firms_std_error")


def _prepare(
    rows: pd.DataFrame, plan: pd.DataFrame, is_joint: bool = False
) -> tuple[pd.DataFrame, Spec]:
    if len(rows) <= SORTED_ROWS:
        rows = rows.sort_values(["worker_number", "year"])
    rows = rows.reset_index(drop=True)
    spec, controls = Spec("worker_number", "firm_number", "first_step_pay"), plan["controls"].item()
    if not (is_joint or plan["is_joint"].item()):
        return rows, spec
    terms = {} if controls == "none" else {"year": rows["year"].astype("category")}
    if controls == "year_age":
        terms |= {"age_squared": (rows["age"] - 40) ** 2, "age_cubed": (rows["age"] - 40) ** 3}
    own = [x for x in rows if x.startswith(OWN)]
    kind = panel_rows.weight_type_of(rows)
    return rows.assign(**terms), spec._replace(
        outcome="log_pay",
        controls=(*terms, *own),
        weights=kind and f"{kind}_weight",
        weight_type=kind,
        flat_at={x: FLAT_AGE for x in ("category_age", "control_age") if x in own},
    )


def _present(rows: pd.DataFrame, named: Sequence[str], prefix: str) -> list[str]:
    """Every panel has the columns that can be `named`; those that it did not bring are blank."""
    return [x for x in rows if x.startswith(prefix) or (x in named and rows[x].notna().any())]


def _with_movers(rows: pd.DataFrame, least: int) -> pd.DataFrame:
    """The rows of firms with enough movers, in one pass, as `has_enough_movers` has the rule."""
    matches = Matches.from_rows(rows["worker_number"], rows["firm_number"], rows["log_pay"])
    movers = np.bincount(matches.firm, matches.is_mover[matches.worker])
    return rows[(movers >= least)[panel_rows.positions(matches.firm_ids, rows["firm_number"])]]


def _result(panel: Panel, name: str, exact_firms: int, draws: int, seed: int) -> Decomposition:
    return panel.result(name, None if len(panel.matches.firm_ids) <= exact_firms else draws, seed)


def _is_kept(panel: Panel) -> np.ndarray:
    ids = panel.frame["worker_number"], panel.frame["firm_number"]
    return panel_rows.locate(panel.matches, *ids) >= 0


def _firms_of(panel: Panel) -> pd.DataFrame:
    """Each firm's number, its rows as n_obs whatever their weights, and the sum of any weights."""
    firms = pd.DataFrame({"number": panel.matches.firm_ids})
    if not panel.spec.weights:
        return firms.assign(n_obs=panel.matches.firm_rows)
    rows = panel.frame[_is_kept(panel)]
    at = panel_rows.positions(panel.matches.firm_ids, rows["firm_number"])
    return firms.assign(n_obs=np.bincount(at), weight=np.bincount(at, rows[panel.spec.weights]))


def _slopes(panel: Panel, everyone: pd.DataFrame | None) -> Iterator[pd.DataFrame]:
    """With `everyone`, also what the user's own controls add to the pay of each of those rows."""
    if not (controls := panel.controls):
        return
    table = pd.DataFrame({"value": controls.slopes, "std_error": controls.errors})
    yield table.reset_index(names="term").assign(kind="coefficient", n_obs=panel.matches.n_obs)
    support = _support(panel.frame, _is_kept(panel), panel.spec.controls, panel.spec.weights)
    yield support.assign(kind="support")
    own = [x for x in panel.spec.controls if x.startswith(OWN)]
    if own and everyone is not None:
        offsets = contribution(everyone, own, controls.slopes)
        keys = {"number": everyone["worker_number"], "year": everyone["year"].astype(int)}
        weights = everyone[panel.spec.weights] if panel.spec.weights else None
        mean = np.average(offsets, weights=weights)
        yield pd.DataFrame(keys).assign(kind="offset", value=offsets - mean)


def _components(
    panel: Panel, names: Sequence[str], exact_firms: int, draws: int, seed: int, classes: int = 0
) -> Iterator[pd.DataFrame]:
    """An estimator that fails is one row with the reason, and leaves the others."""
    for name in names:
        try:
            if name == "blm":
                yield estimator_rows(panel.by_classes(name, classes, seed))
            else:
                yield estimator_rows(_result(panel, name, exact_firms, draws, seed))
        except FAILURES as error:
            yield pd.DataFrame({"estimator": [name], "failure": str(error)})


def _decompositions(
    panel: Panel, sample: str, exact_firms: int, draws: int, seed: int
) -> Iterator[pd.DataFrame]:
    names = ["akm", "andrews", *["kss"] * (sample == "leave_out")]
    for table in _components(panel, names, exact_firms, draws, seed):
        yield table.assign(kind="component") if "component" in table else table
    fit = panel.fit
    firms = {"number": fit.matches.firm_ids, "value": fit.firm_effects}
    yield pd.DataFrame(firms).assign(kind="firm")
    workers = {"number": fit.matches.worker_ids, "value": fit.worker_effects - fit.mean}
    yield pd.DataFrame(workers).assign(kind="worker")


def _support(
    rows: pd.DataFrame, is_used: np.ndarray, names: Sequence[str], weights: str | None
) -> pd.DataFrame:
    """The firms behind each term: those with its category, or with other than the median number."""
    rows = rows.loc[is_used, list({"firm_number", *names, weights} - {None})]
    found = []
    for name in names:
        members = rows[["firm_number", *filter(None, [weights])]]
        if rows[name].dtype.kind in "fiu":
            terms = [(name, members[rows[name] != rows[name].median()])]
        else:
            terms = [(f"{name}={x}", y) for x, y in members.groupby(rows[name], observed=True)]
        for term, each in terms:
            counts = np.bincount(each["firm_number"])
            totals = np.bincount(each["firm_number"], each[weights]) if weights else counts
            counts, totals = counts[counts > 0], totals[counts > 0]
            listed = np.union1d(
                *(np.argsort(-x, kind="stable")[:LISTED_FIRMS] for x in (counts, totals))
            )
            groups = [*listed[:, None], np.setdiff1d(np.arange(len(counts)), listed)]
            found += [
                (term, at, counts[x].sum(), totals[x].sum(), len(x))
                for at, x in enumerate(groups)
                if len(x)
            ]
    return pd.DataFrame(found, columns=["term", "number", "n_obs", "weight", "n_firms"])


def _stack(parts: list[pd.DataFrame], columns: str) -> pd.DataFrame:
    """With all of `columns`, even those that no part has."""
    table = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame()
    absent = [name for each in columns.split(",") if (name := each.split()[0]) not in table]
    return table.assign(**dict.fromkeys(absent))
