"""Pages of figures, each a query on the marts that `pages/*.toml` describes."""

import csv
import io
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.report.exports import csv_rows
from passthrough.sql import scalar
from passthrough.warehouse.reading import headlines
from passthrough.warehouse.reading.published import is_sample

SUBJECTS = ("tariffs", "inflation", "labor", "phillips", "constraints", "wall")
# The tariffs subject has two pages. These findings go on that of today's policy.
_POLICY_FINDINGS = ("us_policy", "collected", "households", "revenue", "price_test")


@dataclass(frozen=True)
class Table:
    """A query's result. It has no rows if a mart that it reads has not been published."""

    columns: list[str]
    rows: list[tuple[Any, ...]]
    is_sample: bool

    @property
    def csv(self) -> str:
        stream = io.StringIO()
        csv.writer(stream).writerows(csv_rows(self.columns, self.rows, self.is_sample))
        return stream.getvalue()

    @property
    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]


@dataclass(frozen=True)
class Figure:
    """The table has columns `x`, `series` and `y`, and may have `low`, `high` and `basis`.

    Attributes:
        kind: `lines`, `columns` (stacked), `bars` (stacked, sideways), `dots` (sideways), `steps`
            (stacked areas) or `scatter` (points, named by a column `label`).
        overlay: Series that are drawn as a dark line over the others: data, or a total.
    """

    title: str
    paper: str
    unit: str
    reading: str
    kind: str
    table: Table
    overlay: tuple[str, ...] = ()
    across: str = ""

    @property
    def basis(self) -> str:
        """What the query chose among periods or scenarios."""
        return str(self.table.records[0].get("basis") or "")


@dataclass(frozen=True)
class Page:
    subject: str
    title: str
    question: str
    source: str
    figures: list[Figure]
    undrawn: list[str]
    missing: list[str]
    notices: list[str]
    is_built: bool
    findings: tuple[dict[str, Any], ...] = ()


def query(warehouse: DuckDBPyConnection, sql: str) -> Table:
    try:
        result = warehouse.execute(sql)
    except duckdb.CatalogException:
        return Table([], [], False)
    columns, rows = [column[0] for column in result.description], result.fetchall()
    return Table(columns, rows, is_sample(warehouse))


def read_page(warehouse: DuckDBPyConnection, subject: str) -> Page:
    spec = tomllib.loads((Path(__file__).parent / f"pages/{subject}.toml").read_text("utf-8"))
    figures = [Figure(table=query(warehouse, each.pop("sql")), **each) for each in spec["figures"]]
    notices = query(warehouse, spec["notices"])
    if not notices.columns:
        notices = query(warehouse, spec.get("notices_of_release_1", spec["notices"]))
    tag = spec.get("subject", subject)
    findings = [
        row
        for row in headlines._read(warehouse)
        if row["subject"] == tag and (row["name"] in _POLICY_FINDINGS) == (subject == "policy")
    ]
    coverage = "from meta.coverage where subject = ?"
    missing = f"select distinct unnest(string_split(missing_inputs, '; ')) as input {coverage}"
    return Page(
        subject,
        spec["title"],
        spec["question"],
        spec["source"],
        figures=[figure for figure in figures if figure.table.rows],
        undrawn=[figure.title for figure in figures if not figure.table.rows],
        missing=sorted(text for (text,) in warehouse.execute(missing, [tag]).fetchall()),
        notices=[text for (text,) in notices.rows],
        is_built=bool(scalar(warehouse, f"select count(*) {coverage}", tag)),
        findings=tuple(findings),
    )
