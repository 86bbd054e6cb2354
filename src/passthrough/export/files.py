"""Published tables as an Excel workbook, Stata files or CSV. Every row names its origin."""

import csv
import io
import math
import tempfile
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
import xlsxwriter
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.export.spreadsheets import csv_rows
from passthrough.results.published import is_sample
from passthrough.sql import identifier, literal, scalar

_WORKBOOK = "passthrough.xlsx"
_USUAL_MARTS = ("estimates", "replication")
_EXCEL_ROWS, _SHEET_NAME, _STATA_LABEL = 1_048_575, 31, 80
_NUMBERS = ("TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT", "FLOAT", "DOUBLE", "DECIMAL")
_ORIGIN = "`sample` for the simulated economy, `user` for your own files."


@dataclass(frozen=True)
class Table:
    """`columns` gives each one's type and description. It leaves out `origin`."""

    schema: str
    name: str
    description: str
    columns: dict[str, tuple[str, str]]
    n_rows: int

    @property
    def stem(self) -> str:
        """Some answers have the name of a mart."""
        return self.name if self.schema == "answers" else f"{self.schema}_{self.name}"

    @property
    def query(self) -> str:
        """With every column a number, a truth value, a date or text."""
        values = (f"{_plain(x, kind)} as {identifier(x)}" for x, (kind, _) in self.columns.items())
        return f"select {', '.join(values)} from {identifier(self.schema, self.name)}"


def choose(warehouse: DuckDBPyConnection, names: list[str], everything: bool) -> list[Table]:
    """The named tables, or else the usual ones that have rows."""
    listed = warehouse.execute("""
        select schema_name, table_name, any_value(tables.comment),
            list((column_name, data_type, coalesce(columns.comment, '')) order by column_index)
        from duckdb_tables() as tables join duckdb_columns() as columns
            using (database_name, schema_name, table_name)
        where database_name = 'published' and (schema_name = 'marts' or column_name != 'origin')
        group by all order by all
    """).fetchall()
    tables = [
        Table(
            schema,
            name,
            text or "",
            {column: (kind, meaning) for column, kind, meaning in columns},
            scalar(warehouse, f"select count(*) from {identifier(schema, name)}"),
        )
        for schema, name, text, columns in listed
    ]
    if names:
        return list({x.stem: x for x in (_named(tables, name) for name in names)}.values())
    marts = [x for x in tables if x.schema == "marts" and (everything or x.name in _USUAL_MARTS)]
    return [x for x in (*(x for x in tables if x.schema == "answers"), *marts) if x.n_rows]


def write(warehouse: DuckDBPyConnection, tables: list[Table], kind: str, folder: Path) -> list[str]:
    """Returns notes on what the format could not hold."""
    if not tables:
        raise PassthroughError("No table has rows. `passthrough status` says what is missing.")
    folder.mkdir(parents=True, exist_ok=True)
    if kind == "xlsx":
        return _write_workbook(warehouse, tables, folder / _WORKBOOK)
    if kind == "stata":
        return [note for x in tables for note in _write_stata(warehouse, x, folder)]
    for table in tables:
        with (
            _replacing(folder / f"{table.stem}.csv") as path,
            path.open("w", encoding="utf-8", newline="") as file,
        ):
            rows = csv_rows([*table.columns], _rows(warehouse, table), is_sample(warehouse))
            csv.writer(file).writerows(rows)
    return []


def _named(tables: list[Table], name: str) -> Table:
    for table in tables:
        if name in (table.name, f"{table.schema}.{table.name}"):
            return table
    answers = ", ".join(x.name for x in tables if x.schema == "answers") or "none yet"
    raise PassthroughError(f"No table is named {name}. The answers are: {answers}.")


def _plain(column: str, kind: str) -> str:
    value = identifier(column)
    if kind in ("BOOLEAN", "DATE", "TIMESTAMP", "INTEGER", "BIGINT", "DOUBLE"):
        return value
    if kind.endswith("[]"):
        return f"array_to_string({value}, '; ')"
    return f"{value}::{'double' if kind.lstrip('U').startswith(_NUMBERS) else 'varchar'}"


def _rows(warehouse: DuckDBPyConnection, table: Table) -> Iterator[tuple[Any, ...]]:
    result = warehouse.execute(table.query)
    while rows := result.fetchmany(10_000):
        yield from rows


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A draft that takes the file's place once it is whole."""
    draft = path.with_name(f".{path.name}")
    try:
        yield draft
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def _new_workbook(path: Path) -> Iterator[Any]:
    """A write that fails raises OSError, and leaves no scratch files on the full disk."""
    # A user's text stays text: never a formula, a link or a number.
    options = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with tempfile.TemporaryDirectory() as scratch:
        others = {"default_date_format": "yyyy-mm-dd", "tmpdir": scratch}
        yield (book := xlsxwriter.Workbook(archive := io.BytesIO(), options | others))
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            # Its unfinished archive is let go now, or it would complain when Python exits.
            traceback.clear_frames(error.args[0].__traceback__)
            raise error.args[0] from None
    with _replacing(path) as draft:
        draft.write_bytes(archive.getvalue())


def _write_workbook(warehouse: DuckDBPyConnection, tables: list[Table], path: Path) -> list[str]:
    origin = "sample" if is_sample(warehouse) else "user"
    too_long = [table for table in tables if table.n_rows > _EXCEL_ROWS]
    notes = [
        f"{x.stem} has more rows than a sheet, and is left out. Use --format csv." for x in too_long
    ]
    with _new_workbook(path) as book:
        bold, prose = book.add_format({"bold": True}), book.add_format({"text_wrap": True})
        contents, meanings = (book.add_worksheet(name) for name in ("Contents", "Columns"))
        for sheet, widths in ((contents, (32, 10, 110)), (meanings, (32, 28, 110))):
            for at, width in enumerate(widths):
                sheet.set_column(at, at, width, prose if at == 2 else None)
        build = warehouse.sql("from meta.build").df().iloc[0]
        when = f", built on {build.built_at:%Y-%m-%d}" if "built_at" in build else ""
        label = "SAMPLE DATA. " if origin == "sample" else ""
        contents.write(0, 0, f"{label}Passthrough {build.passthrough_version}{when}", bold)
        contents.write_row(2, 0, ["Table", "Rows", "What it holds"], bold)
        meanings.write_row(0, 0, ["Table", "Column", "Meaning"], bold)
        described = 0
        for number, table in enumerate(tables, 1):
            if table in too_long:
                contents.write_row(
                    2 + number, 0, [table.stem, table.n_rows, "Too long for a sheet."]
                )
                continue
            is_short = len(table.stem) <= _SHEET_NAME
            name = table.stem if is_short else f"{table.stem[: _SHEET_NAME - 4]}_{number}"
            contents.write_url(2 + number, 0, f"internal:{literal(name)}!A1", string=table.stem)
            contents.write_row(2 + number, 1, [table.n_rows, table.description])
            for column, (_, meaning) in table.columns.items():
                meanings.write_row(described := described + 1, 0, [table.stem, column, meaning])
            _fill(book.add_worksheet(name), table, _rows(warehouse, table), origin, bold)
    return notes


def _fill(
    sheet: Any, table: Table, rows: Iterator[tuple[Any, ...]], origin: str, bold: Any
) -> None:
    for at, (name, (kind, _)) in enumerate(table.columns.items()):
        sheet.set_column(at, at, max(len(name) + 4, 28 if kind == "VARCHAR" else 12))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, table.n_rows, len(table.columns))
    sheet.write_row(0, 0, [*table.columns, "origin"], bold)
    for number, row in enumerate(rows, 1):
        for at, cell in enumerate((*row, origin)):
            # Excel has no infinity. And `write` would take text in braces for a formula.
            if isinstance(cell, str) or (isinstance(cell, float) and not math.isfinite(cell)):
                sheet.write_string(number, at, str(cell))
            else:
                sheet.write(number, at, cell)


def _write_stata(warehouse: DuckDBPyConnection, table: Table, folder: Path) -> Iterator[str]:
    frame, dates = warehouse.sql(table.query).df(), {}
    for name in table.columns:
        values, kind = frame[name], table.columns[name][0]
        if kind in ("DATE", "TIMESTAMP"):
            dates[name] = "td" if kind == "DATE" else "tc"
        elif not pd.api.types.is_numeric_dtype(values) and kind != "BOOLEAN":
            frame[name] = values.fillna("").astype(object)
        elif values.isna().any() or kind not in ("BOOLEAN", "INTEGER"):
            frame[name] = values.astype("Float64").to_numpy(float, na_value=math.nan)
            if (is_infinite := frame[name].abs() == math.inf).any():
                frame[name] = frame[name].mask(is_infinite)
                lost = is_infinite.sum()
                yield f"{table.stem}.{name}: Stata has no infinity, so {lost} values are missing."
    frame["origin"] = "sample" if is_sample(warehouse) else "user"
    labels = {name: text for name, (_, text) in table.columns.items()} | {"origin": _ORIGIN}
    with (
        _replacing(folder / f"{table.stem}.dta") as path,
        warnings.catch_warnings(record=True) as said,
    ):
        warnings.simplefilter("always", pd.errors.InvalidColumnName)
        frame.to_stata(
            path,
            convert_dates=dates,
            write_index=False,
            version=118,
            data_label=_label(table.description),
            variable_labels={name: _label(text) for name, text in labels.items()},
        )
    renamed = (x for each in said for x in str(each.message).splitlines() if "->" in x)
    yield from (f"{table.stem}: renamed for Stata, {' '.join(line.split())}" for line in renamed)


def _label(text: str) -> str:
    text = " ".join(text.replace("`", "").split())
    return text if len(text) <= _STATA_LABEL else text[: _STATA_LABEL - 3].rsplit(" ", 1)[0] + "..."
