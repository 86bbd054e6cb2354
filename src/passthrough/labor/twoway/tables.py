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
from passthrough.labor.twoway import akm, blm
from passthrough.labor.twoway.decomposition import (
    SAMPLES,
    Decomposition,
    _less_noise,
    _like_movers,
    summarize,
    with_classes,
)
from passthrough.labor.twoway.matches import Matches, Pooled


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
            parts.append(_estimator_rows(estimate()))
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
    firms = SAMPLES["connected"](to_matches(matches)).firm_ids
    return _components(summarize(akm.fit(to_matches(matches[matches["firm_number"].isin(firms)]))))


def effects(matches: pd.DataFrame) -> pd.DataFrame:
    """firm_number and effect. A worker's effect is the mean of what these leave of their pay."""
    return summarize(akm.fit(to_matches(matches))).firm_effects.reset_index(name="effect")


def firm_classes(firms: pd.DataFrame, counts: list[int], seed: int) -> pd.DataFrame:
    """firm_id, n_classes and firm_class, from firm_id, n_years and the list `shares`.

    A number of classes below two, or above the number of different firms, is left out.
    """
    firms = firms.sort_values("firm_id")
    shares, sizes = np.stack(firms["shares"]), firms["n_years"].to_numpy(dtype=float)
    distinct = blm._count_distinct(shares)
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
    count = min(count, blm._count_distinct(shares))
    types = blm.classify(shares, sizes, count, seed) if count > 1 else 1
    return markets[["market"]].assign(market_type=types)


def class_components(matches: pd.DataFrame) -> pd.DataFrame:
    return _components(class_fit(matches))


def class_fit(matches: pd.DataFrame) -> Decomposition:
    """Additive BLM, from matches with a column firm_class."""
    collapsed = to_matches(matches)
    classes = matches.groupby("firm_number")["firm_class"].first().reindex(collapsed.firm_ids)
    return with_classes(collapsed, classes.to_numpy())


def to_matches(table: pd.DataFrame) -> Matches:
    columns = "worker_number", "firm_number", "mean_pay", "n_years", "within_squares"
    pooled = Pooled(
        int(table["n_workers"].sum()) - len(table),
        table["between_squares"].sum(),
        table["stayer_variances"].sum(),
    )
    return replace(Matches.from_rows(*(table[name] for name in columns)), pooled=pooled)


def _components(result: Decomposition) -> pd.DataFrame:
    table = pd.DataFrame({"value": result.components, "simulation_error": result.simulation_errors})
    return table.reset_index(names="component").assign(
        n_obs=result.n_obs,
        n_workers=result.n_workers,
        n_firms=len(result.firm_effects),
        n_movers=result.n_movers,
    )


def _estimator_rows(result: Decomposition) -> pd.DataFrame:
    """With its variant, if it has one. The plug-ins are biased, so they get no sampling error."""
    name = result._needed().estimator
    variants = {"kss": _like_movers, "blm": _less_noise}
    results = [result, *([variants[name](result)] if name in variants else [])]
    table = pd.concat(_components(x).assign(estimator=x._needed().estimator) for x in results)
    errors = result.standard_errors if name in ("andrews", "kss") else {}
    return table.assign(std_error=table["component"].map(errors))


def _class_rows(matches: pd.DataFrame) -> pd.DataFrame:
    result = class_fit(matches)
    try:
        return _estimator_rows(result)
    except EstimationError:
        return _components(result).assign(estimator="blm")


def _connected_firms(matches: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame({"firm_number": SAMPLES["connected"](to_matches(matches)).firm_ids})
