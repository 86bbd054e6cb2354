"""Pricing a scenario that is not in the warehouse, by running the build's own SQL on it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from operator import itemgetter
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.inputs.readers import scenarios
from passthrough.results.published import NO_DECILES
from passthrough.results.replay import Replay
from passthrough.sql import scalar

Row = tuple[Any, ...]
_EFFECTS = "direct_pp, indirect_pp, total_pp"
_LARGEST_FIRST = "markup, abs(total_pp) desc"
_PRICES = "Rise in PCE prices, in percentage points"
_COSTS = "Added rate in percent; dollars a household and revenue, a year"
_COST_COLUMNS = ["as_of", "added_rate_pct", "household_usd", "static_musd", "with_response_musd"]


@dataclass(frozen=True)
class View:
    """A way to break a scenario down: its mart, the columns shown, and the order of the rows.

    `summed` names the rows, in the plural, where they add up to the scenario's total.
    """

    mart: str
    columns: str
    order: str
    title: str = _PRICES
    is_over_time: bool = False
    summed: str = ""

    def largest(self, headings: list[str], rows: list[Row], top: int) -> list[Row]:
        """For each markup: the first `top` rows, the rest as one, and the total."""

        def total(name: str, part: list[Row]) -> Row:
            sums = (sum(row[at] or 0.0 for row in part) for at in range(3, len(headings)))
            return (part[0][0], None, name, *sums)

        shown = []
        for _, group in groupby(rows, itemgetter(0)):
            part = list(group)
            rest = part[top:] if top and len(part) > top + 1 else []
            shown += part[: len(part) - len(rest)]
            shown += [total(f"{len(rest)} other {self.summed}", rest)] if rest else []
            shown.append(total("Total", part))
        return shown

    def parts(self, headings: list[str]) -> Iterator[tuple[str, list[str]]]:
        """The totals are too wide for a terminal, so their costs get a table of their own."""
        costs = [x for x in headings if x in _COST_COLUMNS and self.mart == "tariff_totals"]
        yield self.title, [name for name in headings if name not in costs]
        if costs:
            yield _COSTS, ["markup", *costs]


VIEWS = {
    "total": View("tariff_totals", f"markup, year, trade_year, {_EFFECTS}", "markup"),
    "category": View(
        "tariff_by_category",
        f"markup, pce_line, pce_category, {_EFFECTS}",
        _LARGEST_FIRST,
        summed="categories",
    ),
    "country": View(
        "tariff_by_country",
        f"markup, country_code, country, {_EFFECTS}",
        _LARGEST_FIRST,
        summed="countries",
    ),
    "commodity": View(
        "tariff_by_commodity",
        f"markup, commodity_code, commodity_name, {_EFFECTS}",
        _LARGEST_FIRST,
        summed="commodities",
    ),
    "rule": View(
        "tariff_by_rule",
        f"markup, source_row, country, hts, rate_pct, status, {_EFFECTS}",
        "markup, source_row",
    ),
    "month": View("tariff_paths", f"markup, month, {_EFFECTS}", "markup", is_over_time=True),
    "program": View(
        "tariff_by_program",
        "markup, program, authority, added_rate_pct, static_musd, total_pp",
        _LARGEST_FIRST,
        "Added rate in percent, static revenue a year, and rise in PCE prices in points",
        summed="programs",
    ),
    "decile": View(
        "tariff_by_decile",
        "markup, decile, price_pct, income_pct, household_usd",
        "markup",
        "Cost by decile of income: percent of spending and of income, and dollars a year",
    ),
    "day": View(
        "tariff_timeline",
        "markup, first_day, added_rate_pct, total_pp",
        "markup",
        "Added rate in percent, and rise in PCE prices in percentage points",
        is_over_time=True,
    ),
    "year": View(
        "tariff_revenue",
        "year, program, authority, static_musd, with_response_musd",
        "year",
        "Added revenue, in millions of dollars",
        is_over_time=True,
    ),
    "code": View(
        "tariff_codes",
        "list, hts, trade_year, status, read_as, nearest_code",
        "list",
        "Codes that have no mapped trade as they are written",
    ),
}


class Scenario:
    """`rules` has `scenarios.SCHEMA`, and `source` names them in messages. Errors in them raise."""

    def __init__(
        self,
        warehouse: DuckDBPyConnection,
        rules: pa.Table,
        source: str,
        view: View,
        day: date | None,
        projects: bool,
    ) -> None:
        self.warehouse, self.view, self.replay = warehouse, view, Replay(warehouse)
        # The SQL that release 0.1 published knows one program, and would ignore the later columns.
        self.knows_programs = "marts.tariff_timeline" in self.replay.steps
        later = {*rules.schema.names} - {*scenarios.LAYOUT.schema.names, "scenario"}
        uses_later = any(rules[x].null_count < len(rules) for x in later - {"unused_columns"})
        is_known = f"marts.{view.mart}" in self.replay.steps
        if self.replay.steps and not self.knows_programs and (day or uses_later or not is_known):
            raise PassthroughError(
                "The warehouse was built before scenarios had programs, or only in part. "
                "Run `passthrough build`."
            )
        settings = {
            "path": pa.scalar(source),
            "is_day_asked": pa.scalar(day is not None),
            "asks_to_project": pa.scalar(projects),
            "is_one_day": pa.scalar(not view.is_over_time),
        }
        if day:
            rules = rules.drop_columns("priced_on")
            settings["priced_on"] = pa.scalar(day)
        for name, value in settings.items():
            rules = rules.append_column(name, pa.repeat(value, len(rules)))
        warehouse.register("rules", rules)
        self.replay.supply("intermediate.int_tariff_rules_stacked", "from rules")
        self._check()

    def notices(self) -> list[str]:
        """Its own, and those that lower the standing of every result on tariffs."""
        query = f"select notice from {self.replay.make('marts.tariff_notices')} order by all"
        rows = self.warehouse.execute(query).fetchall()
        with suppress(duckdb.CatalogException, duckdb.BinderException):  # Before release 0.3.
            rows += self.warehouse.execute("""
                select notice from published.marts.tariffs_notices
                where specification is null and standing != 'sound' order by all
            """).fetchall()
        return [notice for (notice,) in rows]

    def table(self) -> tuple[list[str], list[Row]]:
        """The view's headings and rows."""
        columns, source = self.view.columns, self.replay.make(f"marts.{self.view.mart}")
        if self.view.mart == "tariff_totals" and self.knows_programs:
            columns += f", {', '.join(_COST_COLUMNS)}"
            source += f""" left join (
                select markup, avg(household_usd) as household_usd
                from {self.replay.make("marts.tariff_by_decile")}
                semi join rules using (scenario) group by markup
            ) using (markup)"""
        result = self.warehouse.execute(f"""
            select {columns} from {source} semi join rules using (scenario)
            order by {self.view.order}, {self.view.columns}
        """)
        headings, rows = [column[0] for column in result.description], result.fetchall()
        if not rows and self.view.mart == "tariff_by_decile":
            raise PassthroughError(NO_DECILES)
        return headings, rows

    def _check(self) -> None:
        dated = self.replay.make("intermediate.int_tariff_scenarios_dated")
        if not scalar(self.warehouse, f"select 1 from {dated}"):
            raise PassthroughError(
                "The warehouse has no trade mapped to input-output tables, so it cannot price a "
                "tariff. `passthrough status` lists the missing inputs."
            )
        checked = self.replay.make("intermediate.int_tariff_rules_checked")
        query = f"select problem from {checked} order by source_row, problem"
        if found := self.warehouse.execute(query).fetchall():
            raise PassthroughError("\n".join(problem for (problem,) in found[:20]))
