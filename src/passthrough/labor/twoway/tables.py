"""The estimators on long tables.

A row of `matches` is one match of a mover, or a firm's stayers pooled as one worker. It has
worker_number, firm_number, n_years, mean_pay and within_squares; and n_workers, between_squares and
stayer_variances, which make up `Pooled`.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway import akm, blm, panel_rows
from passthrough.labor.twoway.decomposition import (
    SAMPLES,
    Decomposition,
    _less_noise,
    _like_movers,
    summarize,
    with_classes,
)
from passthrough.labor.twoway.matches import Matches, Pooled

VARIANTS = {"kss": ("kss_movers", _like_movers), "blm": ("blm_corrected", _less_noise)}


def members(matches: pd.DataFrame) -> pd.DataFrame:
    """The worker_number and firm_number of the rows in the set that their column `sample` names."""
    kept = SAMPLES[matches["sample"].iloc[0]](to_matches(matches))
    return pd.DataFrame(
        {"worker_number": kept.worker_ids[kept.worker], "firm_number": kept.firm_ids[kept.firm]}
    )


def variance_components(
    matches: pd.DataFrame, exact_firms: int, draws: int, seed: int
) -> pd.DataFrame:
    """AKM and its corrections from one fit; KSS only if column `sample` is leave_out.

    A correction that fails is one row with the reason in `failure`, and leaves the others.
    """
    fit, sample = akm.fit(to_matches(matches)), matches["sample"].iloc[0]
    parts = []
    for name, estimate in corrections_for(fit, sample, exact_firms, draws, seed).items():
        try:
            parts.append(estimator_rows(estimate()))
        except (EstimationError, ConvergenceError) as error:
            parts.append(pd.DataFrame({"estimator": [name], "failure": str(error)}))
    return pd.concat(parts)


def corrections_for(
    fit: akm.Fit, sample: str, exact_firms: int, draws: int, seed: int
) -> dict[str, Callable[[], Decomposition]]:
    """The estimators that suit a sample, not yet run."""
    names = ["akm", "andrews", *["kss"] * (sample == "leave_out")]
    projections = None if len(fit.firm_effects) <= exact_firms else draws
    return {name: partial(summarize, fit, name, projections, seed) for name in names}


def connected_components(matches: pd.DataFrame) -> pd.DataFrame:
    """AKM on the largest connected set."""
    return component_rows(summarize(akm.fit(_connected(matches))))


def effects(matches: pd.DataFrame) -> pd.DataFrame:
    """firm_number and effect. A worker's effect is the mean of what these leave of their pay."""
    return summarize(akm.fit(to_matches(matches))).firm_effects.reset_index(name="effect")


def firm_classes(firms: pd.DataFrame, counts: list[int], seed: int) -> pd.DataFrame:
    """firm_id, n_classes and firm_class, from firm_id, weight and the list `shares`.

    A number of classes below two, or above the number of different firms, is left out.
    """
    firms = firms.sort_values("firm_id")
    shares, sizes = np.stack(firms["shares"]), firms["weight"].to_numpy(dtype=float)
    distinct = blm.count_distinct(shares, max(counts, default=0))
    possible = sorted({count for count in counts if 2 <= count <= distinct})
    parts = [
        firms[["firm_id"]].assign(
            n_classes=count, firm_class=blm.classify(shares, sizes, count, seed)
        )
        for count in possible
    ]
    return pd.concat(parts) if parts else pd.DataFrame()


def market_types(markets: pd.DataFrame, count: int, seed: int) -> pd.DataFrame:
    """market and market_type, from market, n_years and `shares`. Few markets make fewer types."""
    markets = markets.sort_values("market")
    shares, sizes = np.stack(markets["shares"]), markets["n_years"].to_numpy(dtype=float)
    count = min(count, blm.count_distinct(shares, count))
    types = blm.classify(shares, sizes, count, seed) if count > 1 else 1
    return markets[["market"]].assign(market_type=types)


def class_fit(matches: pd.DataFrame) -> Decomposition:
    """Additive BLM, from matches with a column firm_class."""
    collapsed = to_matches(matches)
    given = matches["firm_class"].to_numpy()
    classes = np.empty(len(collapsed.firm_ids), given.dtype)
    classes[panel_rows.positions(collapsed.firm_ids, matches["firm_number"])] = given
    return with_classes(collapsed, classes)


def to_matches(table: pd.DataFrame) -> Matches:
    columns = "worker_number", "firm_number", "mean_pay", "n_years", "within_squares"
    return replace(Matches.from_rows(*(table[name] for name in columns)), pooled=_pooled(table))


def component_rows(result: Decomposition) -> pd.DataFrame:
    table = pd.DataFrame({"value": result.components, "simulation_error": result.simulation_errors})
    return table.reset_index(names="component").assign(
        n_obs=result.n_obs,
        n_workers=result.n_workers,
        n_firms=len(result.firm_effects),
        n_movers=result.n_movers,
    )


def estimator_rows(result: Decomposition) -> pd.DataFrame:
    """With its variant, if it has one. The plug-ins are biased, so they get no sampling error."""
    name, parts = result._needed().estimator, []
    results = [result]
    if variant := VARIANTS.get(name):
        try:
            results.append(variant[1](result))
        except EstimationError as error:
            parts.append(pd.DataFrame({"estimator": [variant[0]], "failure": str(error)}))
    for each in results:
        table = component_rows(each).assign(estimator=each._needed().estimator)
        errors = each.standard_errors if name in ("andrews", "kss") else {}
        parts.append(table.assign(std_error=table["component"].map(errors)))
    return pd.concat(parts)


def class_rows(classes: pd.DataFrame, collapsed: Matches) -> pd.DataFrame:
    """BLM for each n_classes of `classes`, which also has firm_number and firm_class."""
    parts = []
    for count, firms in classes.groupby("n_classes"):
        found = firms.set_index("firm_number")["firm_class"].reindex(collapsed.firm_ids)
        try:
            if found.isna().any():
                raise EstimationError("The weights choose other firms than those with classes.")
            rows = estimator_rows(with_classes(collapsed, found.to_numpy()))
        except (EstimationError, ConvergenceError) as error:
            rows = pd.DataFrame({"failure": [str(error)]})
        parts.append(rows.assign(n_classes=count))
    return pd.concat(parts)


def _connected(table: pd.DataFrame) -> Matches:
    kept = SAMPLES["connected"](to_matches(table))
    is_kept = panel_rows.positions(kept.firm_ids, table["firm_number"]) >= 0
    return replace(
        kept,
        pooled=_pooled(table.loc[is_kept, ["n_workers", "between_squares", "stayer_variances"]]),
    )


def connected_fit(matches: pd.DataFrame) -> pd.DataFrame:
    """The rows of `connected_components`, and then firm_number and n_obs for each of its firms."""
    kept = _connected(matches)
    firms = pd.DataFrame({"firm_number": kept.firm_ids, "n_obs": kept.firm_rows})
    return pd.concat([component_rows(summarize(akm.fit(kept))), firms])


def _pooled(table: pd.DataFrame) -> Pooled:
    return Pooled(
        int(table["n_workers"].sum()) - len(table),
        table["between_squares"].sum(),
        table["stayer_variances"].sum(),
    )
