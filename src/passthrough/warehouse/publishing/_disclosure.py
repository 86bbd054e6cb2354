"""The last check before marts drawn from confidential records are published.

It refuses a mart that bypasses the rules, rounds the counts of the others, and writes the private
page for an output checker.
"""

import re
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection
from jinja2 import Environment

from passthrough.errors import PassthroughError
from passthrough.inputs.feeds import FEEDS
from passthrough.sql import columns_of, identifier, insert_rows, scalar
from passthrough.warehouse.publishing.lineage import UNIT_IDS
from passthrough.warehouse.publishing.project import Mart, _feeds, _upstream

PAGE = "disclosure.html"
COUNTS = (
    "n_obs",
    "n_rows",
    "n_workers",
    "n_firms",
    "n_movers",
    "n_moves",
    "rows_dropped",
    "rows_left",
)
_CELLS = re.compile(r"/\* cells: (\w+) (.+?) \*/")
_LEDGER = """
    create table if not exists cache.disclosure (
        mart varchar, basis varchar, verdicts varchar, kind varchar
    )
"""


class Control:
    """`rules` has the vars of disclosure control, and `models` is dbt's graph."""

    def __init__(
        self, cursor: DuckDBPyConnection, models: dict[str, dict[str, Any]], rules: dict[str, Any]
    ) -> None:
        self.cursor, self.models, self.rules = cursor, models, rules
        self.unchecked: list[str] = []
        self._ids = {x["name"]: node for node, x in models.items() if x["schema"] == "marts"}

    def check(self, marts: list[Mart], steps: list[dict[str, Any]]) -> None:
        code = {step["name"]: step["sql"] or "" for step in steps}
        rows: list[tuple[str | None, ...]] = []
        for mart in (x for x in marts if self.is_private(x.feeds)):
            node = self._ids[mart.name]
            parents = [
                self.models[x] | {"id": x} for x in self.models[node]["parents"] if x in self.models
            ]
            schemas = {x["name"]: x["schema"] for x in parents}
            cells = {x for x in _CELLS.findall(code[f"marts.{mart.name}"]) if x[0] in schemas}
            direct = [x for x in parents if x["schema"] != "marts" and self._reads_records(x["id"])]
            basis = self.models[node].get("disclosure") or (
                "Its cells are judged."
                if cells
                else None
                if direct
                else "It is drawn from other marts alone."
            )
            if fault := self._fault(mart.name) if basis else f"reads {direct[0]['name']} unchecked":
                if node.startswith("model.passthrough.") or self.rules["is_strict"]:
                    raise PassthroughError(
                        f"Nothing was published: {mart.name} is drawn from confidential records, "
                        f"and {fault}. docs/disclosure.md shows how to pass it through the rules."
                    )
                self.unchecked.append(mart.name)
                basis, cells = f"NOT CHECKED: it {fault}.", set()
            judged: list[tuple[str | None, ...]] = [
                (mart.name, basis, identifier(schemas[x], x), kind) for x, kind in sorted(cells)
            ]
            rows += judged or [(mart.name, basis, None, None)]
        self.cursor.execute(_LEDGER)
        self.cursor.execute(
            "delete from cache.disclosure where mart in ?", [[x.name for x in marts]]
        )
        insert_rows(self.cursor, "cache.disclosure", rows)

    def selection(self, mart: Mart) -> str:
        """What to publish of a mart: its columns, with the counts rounded."""
        if not self.is_private(mart.feeds) or mart.name in self.unchecked:
            return "*"
        columns = columns_of(self.cursor, identifier("marts", mart.name))
        rounded = [
            f"{self._rounded(x)}::{kind} as {x}" for x, kind in columns.items() if x in COUNTS
        ]
        return f"* replace ({', '.join(rounded)})" if rounded else "*"

    def round_inputs(self, table: str) -> None:
        private = [name for name in FEEDS if self.is_private(frozenset([name]))]
        self.cursor.execute(
            f"update {table} set row_count = {self._rounded('row_count')} where feed in ?",
            [private],
        )

    def write_page(self, folder: Path, published: list[str], origin: str) -> None:
        self.cursor.execute(_LEDGER)
        listed = self.cursor.execute(
            "from cache.disclosure where mart in ? order by all", [published]
        ).fetchall()
        marts, held = [], {}
        for mart, basis, verdicts, kind in listed:
            shown = None
            if verdicts:
                where = f"from {verdicts} where kind = ? and verdict"
                shown = self.cursor.execute(
                    "select count(*), min(n_firms), min(n_workers), max(largest_share) "
                    f"{where} != 'withheld'",
                    [kind],
                ).fetchone()
                held[verdicts, kind] = self.cursor.execute(
                    "select kind, cell, verdict, reason, n_firms "
                    f"{where} != 'released' order by all",
                    [kind],
                ).fetchall()
            marts.append((mart, basis, kind, shown))
        text = (Path(__file__).parent / PAGE).read_text("utf-8")
        page = Environment(autoescape=True).from_string(text)
        cells = [row for rows in held.values() for row in rows]
        (folder / PAGE).write_text(
            page.render(marts=marts, cells=cells, rules=self.rules, origin=origin), "utf-8"
        )

    def is_private(self, feeds: frozenset[str]) -> bool:
        subjects = {
            "labor" if x.startswith(("tax", "labor")) else "phillips"
            for x in feeds
            if FEEDS[x].is_confidential
        }
        return bool(subjects - set(self.rules["public"]))

    def _reads_records(self, node: str) -> bool:
        upstream = _upstream(node, self.models)
        return self.is_private(_feeds(self.models[x] for x in upstream if x in self.models))

    def _fault(self, mart: str) -> str | None:
        table = identifier("marts", mart)
        columns = columns_of(self.cursor, table)
        if ids := sorted(UNIT_IDS & columns.keys()):
            return f"has the column {ids[0]}"
        least = self.rules["min_firms"]
        is_few = "n_firms" in columns and scalar(
            self.cursor, f"select bool_or(n_firms < {least}) from {table}"
        )
        # Public records, which are read only where there are no others, may rest on few.
        if is_few and self._has_private_rows(self._ids[mart]):
            return f"has a row that rests on fewer than {least} firms"
        return None

    def _has_private_rows(self, node: str) -> bool:
        feeds = _feeds(self.models[x] for x in _upstream(node, self.models) if x in self.models)
        private = [name for name in feeds if FEEDS[name].is_confidential]
        return bool(
            scalar(self.cursor, "select count(*) from meta.inputs where feed in ?", private)
        )

    def _rounded(self, count: str) -> str:
        """To the nearest multiple of the base. Only a true zero becomes zero."""
        base = int(self.rules["base"])
        return f"(sign({count}) * greatest(round({count} / {base}), 1) * {base})"
