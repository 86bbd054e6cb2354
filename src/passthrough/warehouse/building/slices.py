"""A model that would outgrow memory, as one query for each range of a key: see `in_slice`."""

import re
from itertools import pairwise
from math import ceil

from duckdb import DuckDBPyConnection

from passthrough.sql import columns_of, identifier, scalar, view_sql

_MARK = re.compile(r"true /\* slice: (\w+) (\d+) \*/")


def is_sliced(code: str) -> bool:
    return bool(_MARK.search(code))


def queries(cursor: DuckDBPyConnection, code: str, parents: list[str]) -> list[str]:
    """As few as fit in DuckDB's memory. `parents` are the relations that the model reads."""
    column, width = _MARK.findall(code)[0]
    tables = [x for x in parents if not view_sql(cursor, x) and column in columns_of(cursor, x)]
    measure = f"select count(*), min({identifier(column)}), max({identifier(column)}) from "
    sizes = (cursor.execute(measure + table).fetchall()[0] for table in set(tables))
    rows, low, high = max((size for size in sizes if size[0]), default=(0, 0, 0))
    memory = scalar(cursor, "select parse_formatted_bytes(current_setting('memory_limit'))")
    count = ceil(rows * int(width) / memory)
    return _cut(code, [low + (high - low) * at // count for at in range(1, count)])


def _cut(code: str, edges: list[int]) -> list[str]:
    """The first and last ranges are open, since other tables may have other keys."""
    ranges = (
        "true"
        + (f" and \\1 > {low}" if low is not None else "")
        + (f" and \\1 <= {high}" if high is not None else "")
        for low, high in pairwise([None, *edges, None])
    )
    return [_MARK.sub(each, code) for each in ranges]
