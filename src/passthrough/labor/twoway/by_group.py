"""Decompositions by group, and over rolling periods."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway.decomposition import decompose
from passthrough.numerics import frames


def decompose_by(
    frame: Any,
    by: Sequence[str] | str = (),
    window: int | None = None,
    time: str = "year",
    **options: Any,
) -> pd.DataFrame:
    """`decompose(...).tidy()` for each group of `by`, and each run of `window` periods of `time`.

    Each is fitted on its own rows, so moves between groups are lost. A group with no estimate is
    one row, with the reason in `failure`. `options` are those of `decompose`.
    """
    keys = [by] if isinstance(by, str) else list(by)
    controls = options.get("controls") or []
    names = [
        options.get("outcome", "log_earnings"),
        options.get("weights"),
        time if window else None,
        *([controls] if isinstance(controls, str) else controls),
    ]
    ids = [options.get("worker", "worker_id"), options.get("firm", "firm_id"), *keys]
    frame = frames.to_pandas(frame, names, ids)
    groups = frame.groupby(keys, dropna=False, observed=True) if keys else [((), frame)]
    parts = [(dict(zip(keys, key, strict=True)), rows) for key, rows in groups]
    if window:
        times = frame[time].astype(int)
        if not (starts := range(times.min(), times.max() - window + 2)):
            raise EstimationError(f"The panel has fewer than {window} periods of {time}.")
        parts = [
            (
                key | {"first": first, "last": last},
                rows[rows[time].astype(int).between(first, last)],
            )
            for key, rows in parts
            for first in starts
            for last in [first + window - 1]
        ]
    tables = []
    for key, rows in parts:
        try:
            result = decompose(rows, **options)
            table = result.tidy().assign(n_obs=result.n_obs, n_firms=len(result.firm_effects))
        except (EstimationError, ConvergenceError) as error:
            table = pd.DataFrame({"failure": [str(error)]})
        tables.append(table.assign(**key))
    table = pd.concat(tables, ignore_index=True)
    if "term" not in table:
        raise EstimationError(table["failure"].iloc[0])
    return table[list(dict.fromkeys([*parts[0][0], *table]))]
