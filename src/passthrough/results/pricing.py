"""Pricing a scenario with no build, by running the build's own SQL on its rows."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import duckdb
import pyarrow as pa
from duckdb import DuckDBPyConnection

from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.readers import scenarios
from passthrough.results.published import NO_DECILES
from passthrough.results.replay import Replay
from passthrough.sql import scalar

Row = dict[str, Any]
_EFFECTS = "direct_pp indirect_pp total_pp"
_LARGEST_FIRST = "markup, abs(total_pp) desc"
_REBUILD = "Run `passthrough build`"


@dataclass(frozen=True)
class View:
    """A way to break a scenario down.

    Attributes:
        names: The columns that say what a row is, with spaces between them.
        values: The columns of amounts. A warehouse of an earlier release may lack some of either.
        changes: The amounts that are compared, each with the name of its change.
        unmatched: The names that may differ between the same part of two scenarios.
    """

    mart: str
    names: str
    values: str
    order: str = "markup"
    changes: dict[str, str] = field(default_factory=lambda: {"total_pp": "change_pp"})
    unmatched: str = ""
    is_over_time: bool = False


VIEWS = {
    "total": View(
        "tariff_totals",
        "markup year trade_year as_of",
        f"{_EFFECTS} core_pp added_rate_pct household_usd static_musd with_response_musd",
        changes={
            "total_pp": "change_pp",
            "core_pp": "core_change_pp",
            "added_rate_pct": "rate_change_pct",
            "household_usd": "change_usd",
            "with_response_musd": "change_musd",
        },
        unmatched="year trade_year as_of",
    ),
    "category": View(
        "tariff_by_category", "markup pce_line pce_category", _EFFECTS, _LARGEST_FIRST
    ),
    "country": View("tariff_by_country", "markup country_code country", _EFFECTS, _LARGEST_FIRST),
    "commodity": View(
        "tariff_by_commodity", "markup commodity_code commodity_name", _EFFECTS, _LARGEST_FIRST
    ),
    "rule": View(
        "tariff_by_rule",
        "markup source_row country hts rate_pct status program list mode effective_date end_date",
        _EFFECTS,
        unmatched="source_row status",
    ),
    "month": View("tariff_paths", "markup month", _EFFECTS, is_over_time=True),
    "program": View(
        "tariff_by_program",
        "markup program authority",
        "added_rate_pct static_musd total_pp",
        _LARGEST_FIRST,
        unmatched="authority",
    ),
    "decile": View(
        "tariff_by_decile",
        "markup decile",
        "price_pct income_pct household_usd",
        changes={"price_pct": "change_pp", "household_usd": "change_usd"},
    ),
    "day": View(
        "tariff_timeline", "markup first_day", "added_rate_pct total_pp", is_over_time=True
    ),
    "year": View(
        "tariff_revenue",
        "year program authority",
        "static_musd with_response_musd",
        "year",
        changes={"with_response_musd": "change_musd"},
        unmatched="authority",
        is_over_time=True,
    ),
    "code": View(
        "tariff_codes", "list hts trade_year status read_as nearest_code", "", "list", changes={}
    ),
}


@dataclass(frozen=True)
class Priced:
    """A view of a scenario. `stops_on` is the last day on which its rates are known, if any is."""

    source: str
    headings: list[str]
    rows: list[Row]
    notices: list[str]
    is_dated: bool
    is_on_policy: bool
    day: date | None
    last_change: date | None
    stops_on: date | None


def one_row(**cells: object) -> pa.Table:
    return pa.Table.from_pylist([{**cells, "source_row": 1}], schema=scenarios.SCHEMA)


def built_rules(warehouse: DuckDBPyConnection, name: str) -> pa.Table:
    """The rows of a scenario that the warehouse has, built in or the user's."""
    if name == scenarios.POLICY:
        return one_row(scenario=name, based_on=name)
    with suppress(duckdb.CatalogException):
        if rows := _fetch(warehouse, "from marts.tariff_rules where scenario = ?", name)[1]:
            return pa.Table.from_pylist(rows, schema=scenarios.SCHEMA)
    names: list[str] = []
    with suppress(duckdb.CatalogException):
        query = "select list(distinct scenario order by scenario) from marts.tariff_totals"
        names = scalar(warehouse, query) or []
    if name in names:
        cause = "the warehouse was built before it kept the rows of its scenarios"
        raise InputError(name, cause, f"{_REBUILD}, or give the scenario's file")
    mend = f"Give a file, or one of {', '.join(names)}" if names else "Give a file"
    raise InputError(name, "no file or scenario has this name", mend)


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
        self.warehouse, self.source, self.view = warehouse, source, view
        self.replay = Replay(warehouse)
        # The SQL that release 0.1 published knows one program, and would ignore the later columns.
        self.knows_programs = "marts.tariff_timeline" in self.replay.steps
        if self.replay.steps:
            self._refuse_what_it_predates(rules, day)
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
        self.dates = self._check()

    def price(self, with_notices: bool = True) -> Priced:
        day = self.dates.get("as_of")
        return Priced(
            self.source,
            *self._table(),
            self._notices() if with_notices else [],
            is_dated=self.dates["first_date"] is not None,
            is_on_policy=self.dates.get("policy_current_to") is not None
            and self.dates["scenario"] != scenarios.POLICY,
            day=day,
            last_change=max(filter(None, (day, self.dates.get("own_day"))), default=None),
            stops_on=self.dates.get("stops_on"),
        )

    def _refuse_what_it_predates(self, rules: pa.Table, day: date | None) -> None:
        later = {*rules.schema.names} - {*scenarios.LAYOUT.schema.names, "scenario"}
        uses_later = any(rules[x].null_count < len(rules) for x in later - {"unused_columns"})
        is_known = f"marts.{self.view.mart}" in self.replay.steps
        is_update = rules["scenario"][0].as_py() == scenarios.POLICY != self.source
        if not self.knows_programs and (day or uses_later or not is_known):
            lacks = "scenarios had programs, or only in part"
        elif is_update and "intermediate.int_tariff_updates_checked" not in self.replay.steps:
            lacks = "us_policy took updates"
        else:
            return
        raise PassthroughError(f"The warehouse was built before {lacks}. {_REBUILD}.")

    def _notices(self) -> list[str]:
        """Its own, and those that lower the standing of every result on tariffs."""
        query = f"select notice from {self.replay.make('marts.tariff_notices')} order by all"
        rows = self.warehouse.execute(query).fetchall()
        with suppress(duckdb.CatalogException, duckdb.BinderException):  # Before release 0.3.
            rows += self.warehouse.execute("""
                select notice from published.marts.tariffs_notices
                where specification is null and standing != 'sound' order by all
            """).fetchall()
        return [notice for (notice,) in rows]

    def _table(self) -> tuple[list[str], list[Row]]:
        source = self.replay.make(f"marts.{self.view.mart}")
        if self.view.mart == "tariff_totals" and self.knows_programs:
            source += f""" left join (
                select markup, avg(household_usd) as household_usd
                from {self.replay.make("marts.tariff_by_decile")}
                semi join rules using (scenario) group by markup
            ) using (markup)"""
        known, _ = _fetch(self.warehouse, f"from {source} limit 0")
        wanted = f"{self.view.names} {self.view.values}".split()
        columns = ", ".join(name for name in wanted if name in known)
        headings, rows = _fetch(
            self.warehouse,
            f"""select {columns} from {source} semi join rules using (scenario)
            order by {self.view.order}, {columns}""",
        )
        if not rows and self.view.mart == "tariff_by_decile":
            raise PassthroughError(NO_DECILES)
        return headings, rows

    def _check(self) -> Row:
        """The scenario's dates, if it can be priced."""
        dated = self.replay.make("intermediate.int_tariff_scenarios_dated")
        if not (dates := _fetch(self.warehouse, f"from {dated}")[1]):
            raise PassthroughError(
                "The warehouse has no trade mapped to input-output tables, so it cannot price a "
                "tariff. `passthrough status` lists the missing inputs."
            )
        checked = self.replay.make("intermediate.int_tariff_rules_checked")
        query = f"select problem from {checked} order by source_row, problem"
        if found := self.warehouse.execute(query).fetchall():
            raise PassthroughError("\n".join(problem for (problem,) in found[:20]))
        return dates[0]


def _fetch(warehouse: DuckDBPyConnection, query: str, *values: str) -> tuple[list[str], list[Row]]:
    result = warehouse.execute(query, values)
    headings = [column[0] for column in result.description]
    return headings, [dict(zip(headings, row, strict=True)) for row in result.fetchall()]
