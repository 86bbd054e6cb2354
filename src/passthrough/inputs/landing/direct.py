"""Parquet files that need no mending, read by SQL alone.

Anything that the plain reader would mend, merge or refuse is a doubt here, and a feed with a doubt
is left to that reader. So there is one set of rules and of messages, and this is only a short cut.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.readers.files import DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout
from passthrough.inputs.readers.plain.own_headings import with_own_headings
from passthrough.inputs.readers.plain.typist import NEVER_NA
from passthrough.numerics import id_checks
from passthrough.sql import identifier, literal

# Runs a query in DuckDB's dialect, and gives its rows.
Engine = Callable[[str], list[tuple[object, ...]]]
# DuckDB or Spark would take these for a pattern.
PATTERN = re.compile(r"[*?\[\]{}\\:]")
# Without can_have_nan, a check is settled from the file's statistics, which leave NaN out.
_OPTIONS = "file_row_number = true, hive_partitioning = false, can_have_nan = true"
_PLAIN_TEXT = r"'^([\w-]+( [\w-]+)*)?\z'"


@dataclass(frozen=True)
class Direct:
    """A query for a feed's rows, and how many each of its files has."""

    sql: str
    row_counts: list[int]


def read_directly(feed: Feed, files: list[DataFile], run: Engine) -> Direct | None:
    if not feed.layout or not files or not all(map(_is_addressable, files)):
        return None
    try:
        parts = [_queries(feed.layout, file) for file in files]
        if not (usable := [part for part in parts if part]) or len(usable) < len(parts):
            return None
        sql = " union all ".join(rows for rows, _ in usable)
        doubts = [doubt for _, doubt in usable]
        if (key := ", ".join(map(identifier, feed.key))) and _may_repeat(key, sql, run):
            doubts.append(f"select 1 from ({sql}) as t group by {key} having count(*) > 1")
        if run(f"select count(*) from ({' union all '.join(doubts)}) as t") != [(0,)]:
            return None
        return Direct(sql, [pq.read_metadata(file.path).num_rows for file in files])
    except duckdb.OutOfMemoryException:
        raise  # The reader would need more still.
    except (pa.ArrowException, OSError, duckdb.Error, InputError):
        return None  # The reader knows other headings too, and names the file and the damage.


def _may_repeat(key: str, sql: str, run: Engine) -> bool:
    """Keys differ if their hashes do, which take far less memory. Spark has no such hash.

    They are sorted, since a count of distinct values runs out of memory where a sort spills.
    """
    hashes = f"select hash({key}) as code from ({sql}) as t"
    repeats = f"select code = lag(code) over (order by code) as is_repeat from ({hashes}) as t"
    try:
        return run(f"select count(*) from ({repeats}) as t where is_repeat") != [(0,)]
    except PassthroughError:
        return True


def _is_addressable(file: DataFile) -> bool:
    return file.format() is Format.PARQUET and not PATTERN.search(str(file.path.resolve()))


def _queries(layout: Layout, file: DataFile) -> tuple[str, str] | None:
    """For the file's rows, and for the doubtful ones."""
    schema, layout = pq.read_schema(file.path), with_own_headings(layout, file)
    fields = {name: schema.field(at) for name, at in layout.locate(file, schema.names).items()}
    family = sorted(fields.keys() - {column.name for column in layout.columns})
    values, checks = {}, []
    for column in (*layout.columns, *(Column(name, "number", optional=True) for name in family)):
        if (found := _value(column, fields.get(column.name))) is None:
            return None
        values[column.name], check = found
        checks.append(f"coalesce({check}, true)")
        if not (column.optional or column.nullable):
            checks.append(f"coalesce(t.{identifier(fields[column.name].name)}::varchar, '') != ''")
    if layout.family and not family:
        return None
    if layout.family:
        # Casting a struct is several times quicker than map(), which checks the keys of each row.
        entries = (f"{literal(x.split('_', 1)[1])}: {values.pop(x)}" for x in family)
        values[layout.family] = f"{{{', '.join(entries)}}}::map(varchar, double)"
    values |= {"source_row": "t.file_row_number + 1", "path": literal(file.name)}
    path = literal(file.path.resolve())
    source = f"read_parquet({path}, {_OPTIONS}) as t"
    selected = ", ".join(f"{value} as {identifier(name)}" for name, value in values.items())
    return (
        f"select {selected} from {source}",
        f"select 1 from {source} where not ({' and '.join(checks)})",
    )


def _value(column: Column, field: pa.Field | None) -> tuple[str, str] | None:
    """A column in its type, and what must hold of it. None if only the reader can convert it."""
    types = {"text": "varchar", "integer": "bigint", "number": "double"}
    if column.type not in types:
        return None
    if field is None:
        return f"null::{types[column.type]}", "true"
    stored = field.type.value_type if pa.types.is_dictionary(field.type) else field.type
    cell = f"t.{identifier(field.name)}"
    value = f"{cell}::{types[column.type]}"
    is_string = stored in (pa.string(), pa.large_string())
    if column.type == "text" and (is_string or pa.types.is_signed_integer(stored)):
        check = f"regexp_matches({value}, {_PLAIN_TEXT})" if is_string else "true"
        if is_string and column.name in NEVER_NA:
            words = ", ".join(literal(word) for word in id_checks.MISSING if word)
            check += f" and lower({value}) not in ({words})"
        if column.width:
            check += f" and length(nullif({value}, '')) >= {column.width}"
        return f"nullif({value}, '')", check
    if column.type != "text" and (pa.types.is_signed_integer(stored) or stored == pa.float64()):
        check = f"not isnan({cell}::double * 0)"
        if column.type == "integer":
            check += f" and abs({cell}) < 1e15 and {cell} = floor({cell})"
        return value, check
    return None
