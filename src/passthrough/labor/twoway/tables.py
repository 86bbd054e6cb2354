"""The estimators on long tables.

A row of `matches` is one match of a mover, or a firm's stayers pooled as one worker. It has
worker_number, firm_number, n_years, mean_pay and within_squares; and n_workers, between_squares and
stayer_variances, which make up `Pooled`.

A weighted panel pools no one. Its rows also have the sums squared_weights and one of
frequency_weight, analytic_weight and sampling_weight, and their means and squares are weighted.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway import akm, blm, panel_rows
from passthrough.labor.twoway.matches import Matches, Pooled
from passthrough.labor.twoway.network import Network, Shelf
from passthrough.labor.twoway.result import Decomposition
from passthrough.labor.twoway.samples import SAMPLES, connected_set
from passthrough.labor.twoway.summaries import less_noise, like_movers, summarize, with_classes
from passthrough.numerics.jit import in_threads

VARIANTS = {"kss": ("kss_movers", like_movers), "blm": ("blm_corrected", less_noise)}


class Corrections(NamedTuple):
    exact_firms: int
    draws: int
    seed: int

    @classmethod
    def of(cls, settings: Mapping[str, str]) -> "Corrections":
        return cls(**{name: int(value) for name, value in settings.items()})

    def for_fit(self, fit: akm.Fit) -> tuple[int | None, int]:
        """The draws, of which an exact correction has none, and the seed."""
        return None if len(fit.firm_effects) <= self.exact_firms else self.draws, self.seed


def members(matches: pd.DataFrame) -> pd.DataFrame:
    """The pools that are in the set named in their column `sample`. They need only n_rows."""
    ids, rows = (matches["worker_number"], matches["firm_number"]), matches["n_rows"]
    whole = Matches.from_rows(*ids, rows, rows)
    kept = whole.keep(SAMPLES[matches["sample"].iloc[0]](whole))
    return pd.DataFrame(
        {"worker_number": kept.worker_ids[kept.worker], "firm_number": kept.firm_ids[kept.firm]}
    )


def variance_components(
    matches: pd.DataFrame, corrections: Corrections, shelf: Shelf
) -> pd.DataFrame:
    """AKM and its corrections from one fit; KSS only if column `sample` is leave_out."""
    fit, names = shared_fit(matches, shelf), estimators(matches["sample"].iloc[0])
    draws = corrections.for_fit(fit)
    return pd.concat(each_estimator(names, lambda x: estimator_rows(summarize(fit, x, *draws))))


def each_estimator(
    names: Iterable[str], rows: Callable[[str], pd.DataFrame]
) -> Iterator[pd.DataFrame]:
    """An estimator that fails is one row with the reason in `failure`, and leaves the others."""
    for name in names:
        try:
            yield rows(name)
        except (EstimationError, ConvergenceError) as error:
            yield pd.DataFrame({"estimator": [name], "failure": str(error)})


def estimators(sample: str) -> list[str]:
    """Those that suit it. KSS goes before Andrews, which can then use its draws."""
    return ["akm", *["kss"] * (sample == "leave_out"), "andrews"]


def shared_fit(table: pd.DataFrame, shelf: Shelf) -> akm.Fit:
    matches = to_matches(table)
    return akm.fit(matches, Network(matches, shelf))


def effects(matches: pd.DataFrame, shelf: Shelf) -> pd.DataFrame:
    """firm_number and effect. A worker's effect is the mean of what these leave of their pay."""
    return summarize(shared_fit(matches, shelf)).firm_effects.reset_index(name="effect")


def firm_classes(firms: pd.DataFrame, counts: list[int], seed: int) -> pd.DataFrame:
    """firm_id, n_classes and firm_class, from firm_id, weight and the list `shares`.

    A number of classes below two, or above the number of different firms, is left out.
    """
    firms = firms.sort_values("firm_id")
    shares, sizes = np.stack(firms["shares"]), firms["weight"].to_numpy(dtype=float)
    distinct = blm.count_distinct(shares, max(counts, default=0))
    possible = sorted({count for count in counts if 2 <= count <= distinct})
    # The most classes take longest, so they start first.
    found = in_threads(lambda count: blm.classify(shares, sizes, count, seed), possible[::-1])
    parts = [
        firms[["firm_id"]].assign(n_classes=count, firm_class=classes)
        for count, classes in zip(possible, found[::-1], strict=True)
    ]
    return pd.concat(parts) if parts else pd.DataFrame()


def market_types(markets: pd.DataFrame, count: int, seed: int) -> pd.DataFrame:
    """market and market_type, from market, weight and `shares`. Few markets make fewer types."""
    markets = markets.sort_values("market")
    shares, sizes = np.stack(markets["shares"]), markets["weight"].to_numpy(dtype=float)
    count = min(count, blm.count_distinct(shares, count))
    types = blm.classify(shares, sizes, count, seed) if count > 1 else 1
    return markets[["market"]].assign(market_type=types)


def class_fit(collapsed: Matches, matches: pd.DataFrame) -> Decomposition:
    """Additive BLM, from matches with a column firm_class and what `to_matches` makes of them."""
    given = matches["firm_class"].to_numpy()
    classes = np.empty(len(collapsed.firm_ids), given.dtype)
    classes[panel_rows.positions(collapsed.firm_ids, matches["firm_number"])] = given
    return with_classes(collapsed, classes)


def sizes_of(table: pd.DataFrame) -> tuple[pd.Series, float]:
    """What each row counts for, and the factor that puts its weighted squares in the same unit.

    Analytic and sampling weights are scaled to a mean of one over worker-years, as in `decompose`.
    """
    if not (kind := panel_rows.weight_type_of(table)):
        return table["n_years"], 1.0
    weights = table[f"{kind}_weight"]
    scale = 1.0 if kind == "frequency" else float(table["n_years"].sum() / weights.sum())
    return scale * weights, scale


def to_matches(table: pd.DataFrame) -> Matches:
    ids, (sizes, scale) = (table["worker_number"], table["firm_number"]), sizes_of(table)
    kind, within = panel_rows.weight_type_of(table), table["within_squares"]
    matches = Matches.from_rows(*ids, table["mean_pay"], sizes, scale * within if kind else within)
    if not kind:
        return replace(matches, pooled=_pooled(table))
    if kind == "frequency":
        return matches
    at = panel_rows.locate(matches, *ids)
    squares = scale**2 * np.bincount(at, table["squared_weights"]) if kind == "sampling" else None
    return replace(matches, records=np.bincount(at, table["n_years"]), squared_weights=squares)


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


def class_rows(classes: pd.DataFrame, matches: pd.DataFrame) -> pd.DataFrame:
    """BLM for each n_classes of `classes`, which also has firm_number and firm_class."""
    collapsed, parts = to_matches(matches), []
    for count, firms in classes.groupby("n_classes"):
        found = firms.set_index("firm_number")["firm_class"].reindex(collapsed.firm_ids)
        try:
            rows = estimator_rows(with_classes(collapsed, found.to_numpy()))
        except (EstimationError, ConvergenceError) as error:
            rows = pd.DataFrame({"failure": [str(error)]})
        parts.append(rows.assign(n_classes=count))
    return pd.concat(parts)


def connected_fit(matches: pd.DataFrame) -> pd.DataFrame:
    """AKM's components on the largest connected set, and then a row for each of its firms.

    That has firm_number, its worker-years as n_obs, and their `weight` if the panel has any.
    """
    kept = _connected(matches)
    firm = panel_rows.positions(kept.firm_ids, matches["firm_number"])
    if kind := panel_rows.weight_type_of(matches):
        matches, firm = matches[firm >= 0], firm[firm >= 0]
        kept = to_matches(matches)
        n_obs, weight = (np.bincount(firm, matches[x]) for x in ("n_years", f"{kind}_weight"))
    else:
        pools = matches.loc[firm >= 0, ["n_workers", "between_squares", "stayer_variances"]]
        kept = replace(kept, pooled=_pooled(pools))
        n_obs, weight = kept.firm_rows, np.full(len(kept.firm_ids), np.nan)
    firms = pd.DataFrame({"firm_number": kept.firm_ids, "n_obs": n_obs, "weight": weight})
    return pd.concat([component_rows(summarize(akm.fit(kept))), firms])


def _connected(table: pd.DataFrame) -> Matches:
    """As in `decompose`, a set is chosen by its rows, and only a frequency weight adds to them."""
    if (kind := panel_rows.weight_type_of(table)) in ("analytic", "sampling"):
        table = table.drop(columns=f"{kind}_weight")
    matches = to_matches(table)
    return matches.keep(connected_set(matches))


def _pooled(table: pd.DataFrame) -> Pooled:
    return Pooled(
        int(table["n_workers"].sum()) - len(table),
        table["between_squares"].sum(),
        table["stayer_variances"].sum(),
    )
