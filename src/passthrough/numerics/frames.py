"""Columns from a user's frame."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pandas.api.types import infer_dtype

from passthrough.errors import EstimationError

# What pandas calls a column of Python objects that are all numbers.
_NUMBER_OBJECTS = ("decimal", "integer", "floating", "mixed-integer-float")


def to_pandas(
    frame: Any, columns: Sequence[str | None], ids: Sequence[str | None] = ()
) -> pd.DataFrame:
    """From pandas, polars or Arrow, with the decimals among `columns` and `ids` made numbers.

    Of polars and Arrow, only those columns are converted. The user's frame is not changed.
    """
    frame = (
        frame.collect()
        if hasattr(frame, "collect_schema") and not hasattr(frame, "height")
        else frame
    )
    if not isinstance(frame, pd.DataFrame):
        frame = pa.table(frame)
    wanted = list(dict.fromkeys(name for name in (*ids, *columns) if name is not None))
    present = frame.columns if isinstance(frame, pd.DataFrame) else frame.column_names
    if absent := [name for name in wanted if name not in present]:
        raise EstimationError(f"The panel has no column {absent[0]!r}.")
    is_pandas = isinstance(frame, pd.DataFrame)
    converted = frame.copy(deep=False) if is_pandas else frame.select(wanted).to_pandas()
    for name in wanted:
        if converted[name].dtype.kind == "O":
            converted[name] = as_numeric(converted[name], is_id=name in ids)
    return converted


def as_numeric(column: pd.Series, is_id: bool = False) -> pd.Series:
    """Decimals, and other numbers that pandas holds as objects, as integers or else floats.

    Any other column is returned as it is. So are ids that integers cannot hold, since floats
    could merge them.
    """
    if isinstance(column.dtype, pd.ArrowDtype):
        is_numeric = pa.types.is_decimal(column.dtype.pyarrow_dtype)
    else:
        is_numeric = column.dtype == object and infer_dtype(column.dropna()) in _NUMBER_OBJECTS
    if not is_numeric:
        return column
    if column.notna().all():
        with suppress(pa.ArrowException, OverflowError):
            whole = pa.array(column).cast(pa.int64())
            return pd.Series(whole.to_numpy(), column.index, name=column.name)
    column = column.astype(object)
    return column if is_id else column.where(column.notna(), np.nan).astype(float)


def numbers(column: pd.Series) -> np.ndarray:
    return _checked(column)[0]


def total(column: pd.Series) -> float:
    return _checked(column)[1]


def _checked(column: pd.Series) -> tuple[np.ndarray, float]:
    try:
        values = column.to_numpy(dtype=float)
    except (TypeError, ValueError):
        raise EstimationError(
            f"{column.name} is missing in some row, or is not a number."
        ) from None
    if not np.isfinite(summed := float(values.sum())):
        row = column.index[np.isfinite(values).argmin()]
        raise EstimationError(f"{column.name} is missing or infinite in row {row}.")
    return values, summed
