"""Columns from a user's frame."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from passthrough.errors import EstimationError


def to_pandas(frame: Any, columns: Sequence[str | None]) -> pd.DataFrame:
    """From pandas, polars or Arrow. Of the last two, only `columns` are converted."""
    frame = (
        frame.collect()
        if hasattr(frame, "collect_schema") and not hasattr(frame, "height")
        else frame
    )
    if not isinstance(frame, pd.DataFrame):
        frame = pa.table(frame)
    wanted = list(dict.fromkeys(name for name in columns if name is not None))
    present = frame.columns if isinstance(frame, pd.DataFrame) else frame.column_names
    if absent := [name for name in wanted if name not in present]:
        raise EstimationError(f"The panel has no column {absent[0]!r}.")
    return frame if isinstance(frame, pd.DataFrame) else frame.select(wanted).to_pandas()


def numbers(column: pd.Series) -> np.ndarray:
    try:
        values = column.to_numpy(dtype=float)
    except (TypeError, ValueError):
        raise EstimationError(
            f"{column.name} is missing in some row, or is not a number."
        ) from None
    if not np.isfinite(values.sum()):
        row = column.index[np.isfinite(values).argmin()]
        raise EstimationError(f"{column.name} is missing or infinite in row {row}.")
    return np.asarray(values)
