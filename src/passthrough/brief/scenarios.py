"""The tariff scenarios and shocks that a brief shows, with their timing."""

import difflib
from dataclasses import dataclass
from datetime import date
from pathlib import PurePosixPath
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.results.findings import Row, rows_of

US = "USA"
_USUAL = (
    "oil_10", "dollar_down_10", "currency_down_10", "all_goods_10", "imported_goods_10", "wages_1",
)  # fmt: skip
_FEWEST = 3
# A path that passes its long run by more than this is described by its peak.
_OVERSHOOT = 1.1
_TARIFFS = """
    select effects.*, named.scenario_name, named.standing, named.caveat
    from marts.tariff_totals as effects left join answers.tariff_totals as named using (scenario)
    where markup = 'constant_dollar' order by scenario
"""
_SHOCKS = "from marts.shock_totals where markup = 'constant_dollar' order by scenario, economy"
_PATH = """
    from marts.shock_paths
    where (scenario, economy, source, year, markup) = (?, ?, ?, ?, 'constant_dollar') order by month
"""
_OWN = "select effective_date from marts.tariff_by_rule where scenario = ? and source_row > 0"
_UNCHECKED = "It has not been checked in this build."


class Economy(NamedTuple):
    code: str
    name: str


@dataclass(frozen=True)
class Scenario:
    """Effects on consumer prices, with markups constant in dollars.

    Attributes:
        change: From the scenario `base`, if it is based on one. Its path is then of the change.
        path: Its effect in each month, from the first in which it has one.
        table: Its row of `marts.shock_totals`, which names the table that priced it.
    """

    name: str
    title: str
    is_tariff: bool
    total: float
    core: float | None
    base: str | None
    change: float | None
    standing: str
    caveat: str | None
    path: list[float]
    timing: str
    timing_caveat: str | None
    table: Row | None


class Catalogue:
    """A tariff's totals are those that `passthrough tariff` prints, and its path is a shock's."""

    def __init__(self, warehouse: DuckDBPyConnection, home: Economy) -> None:
        self.warehouse, self.home = warehouse, home
        self.tariffs = {row["scenario"]: row for row in rows_of(warehouse, _TARIFFS)}
        self.tables = {
            (x["economy"], x["source"], x["year"]): x
            for x in rows_of(warehouse, "from marts.economy_tables")
        }
        # The home economy's row, or else that of the economy that is hit hardest.
        ranked = sorted(rows_of(warehouse, _SHOCKS), key=self._rank)
        self.shocks = {row["scenario"]: row for row in reversed(ranked)}

    def usual(self) -> list[str]:
        """The study's own files, and then ours until there are a few."""
        files = rows_of(self.warehouse, "select path from meta.inputs where feed = 'shock_files'")
        stems = [PurePosixPath(row["path"]).name.lower() for row in files]
        own = [x for x, row in self.tariffs.items() if row.get("path", "built in") != "built in"]
        own += [x for x in sorted(self.shocks) if any(y.startswith(f"{x.lower()}.") for y in stems)]
        own = [x for x in dict.fromkeys(own) if x != "us_policy" and not self._is_only_us(x)]
        at_home = {x for x, row in self.shocks.items() if row["economy"] == self.home.code}
        ours = [x for x in _USUAL if x in at_home | self.tariffs.keys() and x not in own]
        return own + ours[: max(_FEWEST - len(own), 0)]

    def get(self, name: str) -> Scenario:
        tariff, shock = self.tariffs.get(name), self.shocks.get(name)
        if not (row := tariff or shock):
            raise PassthroughError(self._unknown(name))
        base = row.get("based_on") if row.get("change_pp") is not None else None
        title = row.get("scenario_name") or row.get("title") or name
        if not tariff and row["economy"] != self.home.code:
            title += f" (prices in {self._table(row).get('name') or row['economy']})"
        months, target = self._path(shock, base)
        return Scenario(
            name=name,
            title=title,
            is_tariff=bool(tariff),
            total=row["total_pp"],
            core=row.get("core_pp"),
            base=base,
            change=row["change_pp"] if base else None,
            standing=row["standing"] or "doubtful",
            caveat=row["caveat"] if row["standing"] else _UNCHECKED,
            path=[month["total_pp"] for month in months],
            timing=_timing(months, target) if months else "",
            timing_caveat=months[0]["caveat"] if months else None,
            table=shock,
        )

    def _path(self, shock: Row | None, base: str | None) -> tuple[list[Row], float]:
        """Its months, and the long run that they lead to."""
        if shock is None or (base and base not in self.shocks):
            return [], 0
        months, target = self._months(shock), shock["total_pp"]
        if not (months and months[0]["date"]):
            return ([], 0) if base else (months, target)
        if base:
            if not (known := self._months(self.shocks[base])):
                return [], 0
            # The base's path ends with its known rates. Beyond them it is held at its last level,
            # which the scenario's own path gives for as long as the two are the same.
            first = self._first_month(shock["scenario"])
            shared = (month for month in months if month["date"] < first)
            levels = {month["date"]: month["total_pp"] for month in (*shared, *known)}
            held, is_longer = levels[max(levels)], months[-1]["date"] > max(levels)
            target -= held if is_longer else self.shocks[base]["total_pp"]
            months = [x | {"total_pp": x["total_pp"] - levels.get(x["date"], held)} for x in months]
            months = [month for month in months if month["date"] >= first]
        begun = (at for at, month in enumerate(months) if abs(month["total_pp"]) > 1e-9)
        return months[next(begun, len(months)) :], target

    def _first_month(self, name: str) -> date:
        """In which a row of its own takes effect."""
        days = (row["effective_date"] or date.min for row in rows_of(self.warehouse, _OWN, name))
        return min(days, default=date.min).replace(day=1)

    def _months(self, shock: Row) -> list[Row]:
        key = (shock[name] for name in ("scenario", "economy", "source", "year"))
        return rows_of(self.warehouse, _PATH, *key)

    def _table(self, row: Row) -> Row:
        return self.tables.get((row["economy"], row["source"], row["year"]), {})

    def _rank(self, row: Row) -> tuple[object, ...]:
        is_home = row["economy"] == self.home.code
        preference = self._table(row).get("preference") or 0
        is_aside = row["economy"] in (US, "ROW")
        return not is_home, is_aside, 0 if is_home else -abs(row["total_pp"]), preference

    def _is_only_us(self, name: str) -> bool:
        return self.home.code != US and name in self.shocks and self.shocks[name]["economy"] == US

    def _unknown(self, name: str) -> str:
        known = sorted(self.tariffs.keys() | self.shocks.keys())
        close = difflib.get_close_matches(name, known, 1)
        hint = f"Did you mean {close[0]}?" if close else f"There are: {', '.join(known) or 'none'}."
        mend = "For a file of your own, put it in the data folder's shocks/ or tariffs/, and build."
        return f"No scenario named {name} has been published. {hint} {mend}"


def _timing(months: list[Row], target: float) -> str:
    def when(month: Row) -> str:
        return f"{month['date']:%b %Y}" if month["date"] else f"month {month['month']}"

    def by(month: Row) -> str:
        return f"by {when(month)}" if month["date"] or month["month"] else "at once"

    peak = max(months, key=lambda month: abs(month["total_pp"]))
    if abs(peak["total_pp"]) > _OVERSHOOT * abs(target):
        return f"Peaks at {peak['total_pp']:+.2f} in {when(peak)}"
    if not target:
        return ""
    half, most = (
        next((month for month in months if month["total_pp"] / target >= share), None)
        for share in (0.5, 0.9)
    )
    if not (half and most):
        return f"{months[-1]['total_pp'] / target:.0%} by {when(months[-1])}"
    if half is most:
        return f"Over 90% {by(most)}"
    return f"Half {by(half)}, 90% {by(most)}"
