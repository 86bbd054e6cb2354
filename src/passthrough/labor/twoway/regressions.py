"""Regressions of the effects on covariates, and Gelbach's (2016) split of a gap in pay.

A slope errs from that of the sample's own firms through the noise in the effects. It errs from that
of their population through the draw of firms as well. Clustering the estimated effects measures the
draw, but holds only the part of the noise that stays within clusters. So that part is simulated and
taken out, and the whole noise is put in its place.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from passthrough.errors import EstimationError
from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.clusters import Clusters
from passthrough.labor.twoway.design import Design, contribution
from passthrough.labor.twoway.matches import encode
from passthrough.labor.twoway.work import Work
from passthrough.numerics import frames

NORMAL_95 = 1.959964
THESE_FIRMS, POPULATION = "these firms", "population of firms"


def split(
    work: Work,
    worker_effects: pd.Series,
    firm_effects: pd.Series,
    coefficients: pd.Series,
    frame: Any,
    columns: Sequence[str] | str,
    cluster: str | None,
) -> pd.DataFrame:
    """By `part` and `term`: the slopes of pay and of each of its parts, over the sample's rows.

    The parts `worker`, `firm`, `controls` and `residual` add up to `total`. The first two have
    errors, and with `cluster` so does the total. A frame with no worker column has one row for each
    firm, and gives the `firm` part.

    Rows in which one of `columns` is blank are left out, and `n_obs` counts the rest.
    """
    columns = [columns] if isinstance(columns, str) else list(columns)
    spec, firm_ids, worker_ids = work.spec, firm_effects.index, worker_effects.index
    names = frame.column_names if hasattr(frame, "column_names") else frame.columns
    is_by_row, has_pay = spec.worker in names, {spec.outcome, *spec.controls} <= {*names}
    wanted = [spec.weights, *[spec.outcome, *spec.controls] * has_pay] * is_by_row
    frame = frames.to_pandas(
        frame, [*columns, *wanted], ids=[spec.firm, spec.worker if is_by_row else None, cluster]
    )
    firm = panel_rows.positions(firm_ids, frame[spec.firm])
    worker = panel_rows.positions(worker_ids, frame[spec.worker]) if is_by_row else firm
    is_kept = (firm >= 0) & (worker >= 0)
    frame, firm, worker = frame[is_kept], firm[is_kept], worker[is_kept]
    if frame.empty or (not is_by_row and frame[spec.firm].duplicated().any()):
        raise EstimationError("The frame needs rows of the sample, or one row for each firm.")
    if not (is_filled := frame[columns].notna().all(axis=1).to_numpy()).all():
        frame, firm, worker = frame[is_filled], firm[is_filled], worker[is_filled]
        if frame.empty:
            raise EstimationError(f"No row of the sample has a value of {' and '.join(columns)}.")
    if is_by_row:
        weights = frames.numbers(frame[spec.weights]) if spec.weights else np.ones(len(frame))
    else:
        weights = work.firm_rows[firm]

    design = Design.of(frame, columns, np.ones(len(frame), bool))
    cells = design.dense()
    cells -= weights @ cells / weights.sum()
    products = cells.T @ (weights[:, None] * cells)
    scale = np.sqrt(products.diagonal())
    is_varied = all(frame[name].nunique() > 1 for name in columns)
    if not is_varied or np.linalg.matrix_rank(products / np.outer(scale, scale), 1e-10) < len(
        scale
    ):
        raise EstimationError(
            f"Among {', '.join(columns)}, one is constant or the others explain it."
        )
    shares = np.linalg.solve(products, (weights[:, None] * cells).T)

    sampling, matches = work.sampling, work.sampling.matches
    none = np.zeros((len(worker_ids), len(scale))), np.zeros((len(matches.firm_ids), len(scale)))
    by_firm = _sums(work.firm_places[firm], shares, len(matches.firm_ids))
    slopes = {"firm": shares @ firm_effects.to_numpy()[firm]}
    errors, smoothed = {}, {}
    errors["firm"], smoothed["firm"] = sampling.linear_errors(none[0], by_firm)
    if is_by_row:
        slopes["worker"] = shares @ worker_effects.to_numpy()[worker]
        by_worker = _sums(worker, shares, len(worker_ids))
        errors["worker"], smoothed["worker"] = sampling.linear_errors(by_worker, none[1])
    if is_by_row and has_pay:
        slopes["controls"] = shares @ contribution(frame, spec.controls, coefficients)
        total = shares @ frames.numbers(frame[spec.outcome])
        slopes |= {"residual": total - sum(slopes.values()), "total": total}
    n_obs = len(frame) if is_by_row and spec.weight_type != "frequency" else round(weights.sum())
    table = pd.concat(
        {part: pd.DataFrame({"estimate": each}, design.terms) for part, each in slopes.items()},
        names=["part", "term"],
    )

    def stacked(by_part: dict[str, np.ndarray]) -> np.ndarray:
        return np.concatenate([by_part.get(x, np.full(len(scale), np.nan)) for x in slopes])

    if cluster is None:
        table = with_intervals(table.assign(std_error=stacked(errors)))
        return table.assign(n_obs=n_obs, error_for=THESE_FIRMS)

    codes = _clusters_of(frame[cluster], firm)
    clusters, wider = Clusters(cells, weights, codes, worker if is_by_row else None), {}
    of_workers, of_firms = sampling.noise_in_effects(work.seed)
    effects = {
        "firm": (firm_effects, of_firms[work.firm_places], firm),
        "worker": (worker_effects, of_workers, worker),
    }
    for part, error in errors.items():
        estimated, noise, at = effects[part]
        found = clusters.variances(np.column_stack([estimated, noise]), at)
        # The noise goes back in under the smoothed variances that it was drawn from. Where few
        # movers identify a slope, their unbiased variances are too erratic to stand alone.
        of_draw = (found[:, 0] - found[:, 1:].mean(axis=1)).clip(0)
        wider[part] = np.maximum(np.sqrt(smoothed[part] ** 2 + of_draw), error)
    if "total" in slopes:
        pay = frames.numbers(frame[spec.outcome])[:, None]
        found = clusters.variances(pay, np.arange(len(pay)))[:, 0]
        wider["total"] = np.sqrt(np.where(found > 0, found, np.nan))
    table = with_intervals(table.assign(std_error=stacked(wider)), freedom=clusters.count - 1)
    return table.assign(
        n_obs=n_obs,
        error_for=POPULATION,
        n_clusters=clusters.count,
        these_firms_std_error=stacked(errors),
    )


def with_intervals(
    table: pd.DataFrame, column: str = "estimate", freedom: pd.Series | int | None = None
) -> pd.DataFrame:
    """At 95%: normal, or from Student's t with those degrees of `freedom`."""
    critical = NORMAL_95 if freedom is None else special.stdtrit(freedom, 0.975)
    margin = critical * table["std_error"]
    return table.assign(ci_low=table[column] - margin, ci_high=table[column] + margin)


def _clusters_of(column: pd.Series, firm: np.ndarray) -> np.ndarray:
    """A firm's rows share its effect, so a cluster that parted them would understate the error."""
    codes, by_firm = encode(column)[0], np.zeros(firm.max() + 1, np.int32)
    by_firm[firm] = codes
    if (by_firm[firm] != codes).any():
        raise EstimationError(
            f"{column.name} varies within a firm. Cluster by the firm, or by a column that has one "
            "value for each firm, such as its market."
        )
    return codes


def _sums(codes: np.ndarray, shares: np.ndarray, size: int) -> np.ndarray:
    return np.column_stack([np.bincount(codes, each, size) for each in shares])
