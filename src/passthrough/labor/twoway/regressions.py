"""Regressions of the effects on covariates, and Gelbach's (2016) split of a gap in pay."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.design import Design, contribution
from passthrough.labor.twoway.work import Work
from passthrough.numerics import frames

NORMAL_95 = 1.959964


def split(
    work: Work,
    worker_effects: pd.Series,
    firm_effects: pd.Series,
    coefficients: pd.Series,
    frame: Any,
    columns: Sequence[str] | str,
) -> pd.DataFrame:
    """By `part` and `term`: the slopes of pay and of each of its parts, over the sample's rows.

    The parts `worker`, `firm`, `controls` and `residual` add up to `total`. Only the first two have
    errors. A frame with no worker column has one row for each firm, and gives the `firm` part.
    Rows in which one of `columns` is blank are left out, and `n_obs` counts the rest.
    """
    columns = [columns] if isinstance(columns, str) else list(columns)
    spec, firm_ids, worker_ids = work.spec, firm_effects.index, worker_effects.index
    names = frame.column_names if hasattr(frame, "column_names") else frame.columns
    is_by_row, has_pay = spec.worker in names, {spec.outcome, *spec.controls} <= {*names}
    wanted = [spec.weights, *[spec.outcome, *spec.controls] * has_pay] * is_by_row
    frame = frames.to_pandas(
        frame, [*columns, *wanted], ids=[spec.firm, spec.worker if is_by_row else None]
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
    errors = {"firm": sampling.linear_errors(none[0], by_firm)}
    if is_by_row:
        slopes["worker"] = shares @ worker_effects.to_numpy()[worker]
        errors["worker"] = sampling.linear_errors(_sums(worker, shares, len(worker_ids)), none[1])
    if is_by_row and has_pay:
        slopes["controls"] = shares @ contribution(frame, spec.controls, coefficients)
        total = shares @ frames.numbers(frame[spec.outcome])
        slopes |= {"residual": total - sum(slopes.values()), "total": total}
    parts = {
        part: pd.DataFrame({"estimate": each, "std_error": errors.get(part, np.nan)}, design.terms)
        for part, each in slopes.items()
    }
    n_obs = len(frame) if is_by_row and spec.weight_type != "frequency" else round(weights.sum())
    return with_intervals(pd.concat(parts, names=["part", "term"])).assign(n_obs=n_obs)


def with_intervals(table: pd.DataFrame) -> pd.DataFrame:
    margin = NORMAL_95 * table["std_error"]
    return table.assign(ci_low=table["estimate"] - margin, ci_high=table["estimate"] + margin)


def _sums(codes: np.ndarray, shares: np.ndarray, size: int) -> np.ndarray:
    return np.column_stack([np.bincount(codes, each, size) for each in shares])
