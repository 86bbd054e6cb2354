"""Pricing a scenario on every table that has its economies and its codes."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.prices.shock import Change
from passthrough.shocks import LAST_MONTH, splits, world_splits
from passthrough.shocks.partners import Note, Partners
from passthrough.shocks.places import Place, Places
from passthrough.shocks.rows import Row, assumptions, changes
from passthrough.shocks.tables import KEY, Table
from passthrough.shocks.world_rows import moves
from passthrough.shocks.world_table import WorldTable

_MOST_LISTED = 8
AnyTable = Table | WorldTable


@dataclass
class _Reading:
    """What a scenario's rows come to on one table. A problem has the number of its row."""

    table: AnyTable
    changes: list[tuple[Row, Any]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    problems: list[tuple[int, str]] = field(default_factory=list)


@dataclass(frozen=True)
class Pricer:
    """`named` has the codes such as `oil`, for each `classification`: BEA or NACE."""

    tables: list[AnyTable]
    places: Places
    named: pd.DataFrame
    partners: Partners
    wanted: Container[str]

    def price(self, rows: list[Row]) -> Iterator[pd.DataFrame]:
        """Nothing but its problems, if no table can price it."""
        first = rows[0]
        try:
            tables, unsuited = self._tables_for(rows)
        except LabelError as error:
            if not first["is_built_in"]:
                yield _as_problems([f"{first['path']}, {_sentence(error)}"])
            return
        readings = [self._read(rows, table) for table in tables]
        sound = [each for each in readings if not each.problems]
        failed = [each for each in readings if each.problems]
        if first["is_built_in"]:  # They are written for BEA's codes, and serve where they can.
            failed, unsuited = [each for each in failed if isinstance(each.table, Table)], []
        if failed and not sound:
            yield _as_problems(_problems(first["path"], failed, is_named=len(readings) > 1))
            return
        passed = [
            ("passed_over", f"{first['scenario']} is not priced on {title}, for row {row}: {text}")
            for title, (row, text) in ((x.table.title, x.problems[0]) for x in failed)
        ]
        passed += self._unsuited(rows, unsuited)
        yield pd.DataFrame(passed, columns=["key", "label"], dtype=str).assign(part="passed_over")
        for reading in sound:
            about = reading.table.about
            notes = pd.DataFrame(dict.fromkeys(reading.notes).keys(), columns=["key", "label"])
            owner = None if about["is_world"] else about["economy"]
            for frame in (notes.assign(part="note", economy=owner), *self._effects(reading, rows)):
                yield frame.assign(source=about["source"], year=about["year"])

    def _tables_for(self, rows: list[Row]) -> tuple[list[AnyTable], list[AnyTable]]:
        """Of each source that has the economies, the table of the year; and the others."""
        first, year = rows[0], rows[0]["base_year"]
        known = [x for x in self.tables if not (first["is_built_in"] and x.about["is_world"])]
        for row in rows:
            place = self._place(row)
            if not (known := [each for each in known if _has(each, place)]):
                raise LabelError(f"row {row['source_row']}: {self._no_table(row, place)}")
        chosen = [x for x in known if (x.about["year"] == year if year else x.about["is_latest"])]
        if not chosen:
            raise LabelError(f"row {first['source_row']}: {_no_year(year, known)}")
        priced = {_series(each) for each in chosen}
        return chosen, [x for x in self.tables if x.about["is_latest"] and _series(x) not in priced]

    def _unsuited(self, rows: list[Row], tables: list[AnyTable]) -> Iterator[Note]:
        """Tables of other economies altogether are told apart, since nobody expects them."""
        lacked = "its economies" + " or its base_year" * bool(rows[0]["base_year"])
        places = [self._place(row) for row in rows]
        for key, is_near in (("passed_over", True), ("other_economies", False)):
            own = [
                x.title for x in tables if is_near == any(y.has(x.covered).any() for y in places)
            ]
            text = f"{rows[0]['scenario']} is not priced on tables that lack {lacked}"
            yield from [(key, f"{text}: {_listed(own)}.")] * bool(own)

    def _place(self, row: Row) -> Place:
        try:
            return self.places.lands_in(row["economy"])
        except LabelError as error:
            raise LabelError(f"row {row['source_row']}: {error}") from None

    def _no_table(self, row: Row, place: Place) -> str:
        name = row["economy"] or self.places.home
        economies = sorted({economy for each in self.tables for economy in each.covered})
        if place.named <= {*economies} and place.has(economies).any():
            return (
                f'no one table has "{name}" and the economies of any rows above. '
                "Add a world table to io/, or give each economy a file"
            )
        name = next(iter(sorted(place.named - {*economies})), name)
        mend = "Run `passthrough fetch --economy` with its name, and build again"
        return f'there is no table of the economy "{name}", only of {_listed(economies)}. {mend}'

    def _read(self, rows: list[Row], table: AnyTable) -> _Reading:
        reading, seen = _Reading(table), dict[bytes, int]()
        if pd.notna(problem := table.about["problem"]):
            reading.problems.append((rows[0]["source_row"], f"the table is refused. {problem}"))
            return reading
        for row in rows:
            number = row["source_row"]
            try:
                own = self._changes(row, table, reading.notes)
                if (twin := seen.setdefault(_identity(own), number)) != number:
                    raise LabelError(
                        f"it repeats row {twin}. Rows add up, so remove one, or double the change"
                    )
                reading.changes += [(row, each) for each in own]
            except LabelError as error:
                reading.problems.append((number, _sentence(error)))
        reading.notes += [*_endings(rows), *_overlaps(reading.changes)]
        return reading

    def _changes(self, row: Row, table: AnyTable, notes: list[Note]) -> Sequence[Change]:
        classification = "BEA" if isinstance(table, Table) else "NACE"
        named = self.named[self.named["classification"] == classification]
        if isinstance(table, WorldTable):
            return list(moves(row, table, named, self.partners, notes))
        notes += [("assumed", text) for text in assumptions(row, table.codes.values(), named)]
        return list(changes(row, table, named))

    def _effects(self, reading: _Reading, rows: list[Row]) -> Iterator[pd.DataFrame]:
        if isinstance(table := reading.table, WorldTable):
            yield from world_splits.splits(table, reading.changes, self.wanted)
            return
        shock = [change for _, change in reading.changes]
        origins = [row["source_row"] for row, _ in reading.changes]
        for markup, economy in table.economies.items():
            results = [*splits.splits(table, economy, shock, origins, rows)]
            results += splits.paths(table, markup, shock, LAST_MONTH, rows[0]["is_backtested"])
            yield from (each.assign(markup=markup, **table.about[KEY]) for each in results)


def _has(table: AnyTable, place: Place) -> bool:
    """`EU` and `*` are whichever of their economies a table has."""
    return place.named <= {*table.covered} and bool(place.has(table.covered).any())


def _series(table: AnyTable) -> tuple[str, str]:
    """What its tables of other years have in common with it."""
    return table.about["source"], "" if table.about["is_world"] else table.about["economy"]


def _no_year(year: int, known: list[AnyTable]) -> str:
    if not isinstance(known[0], Table):
        years = sorted({str(each.about["year"]) for each in known})
        return f"no tables of {year} are at hand, only of {', '.join(years)}"
    first, last = [x for x in known if isinstance(x, Table)][-1].about[["first_year", "year"]]
    return (
        f"no tables of {year} are at hand. The data run from {first} to {last}, and a "
        "build prepares those of the years that the files in shocks/ name"
    )


def _problems(path: str, readings: list[_Reading], is_named: bool) -> list[str]:
    """Each once, with the first table that has it if there are several."""
    found = {problem: x.table.title for x in reversed(readings) for problem in x.problems}
    return [
        f"{path}, row {number}: {f'on {title}, ' * is_named}{text}"
        for (number, text), title in sorted(found.items())
    ]


def _as_problems(texts: list[str]) -> pd.DataFrame:
    return pd.DataFrame({"part": "problem", "label": pd.Series(texts, dtype=str)})


def _sentence(error: LabelError) -> str:
    return str(error) + "." * (not str(error).endswith(("?", ".")))


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_LISTED
    return ", ".join(names[:_MOST_LISTED]) + f" and {more} more" * (more > 0)


def _endings(rows: list[Row]) -> Iterator[Note]:
    for row in rows:
        if row["end_month"] is not None:
            ends = f"row {row['source_row']} ends in month {row['end_month']}"
            yield "ends", f"{ends}, so it is in the path and not in the long run."


def _identity(own: Sequence[Change]) -> bytes:
    """What a row does, however it is spelt."""
    values = (value for each in own for value in vars(each).values())
    return b"|".join(x.tobytes() if isinstance(x, np.ndarray) else str(x).encode() for x in values)


def _overlaps(own: list[tuple[Row, Any]]) -> Iterator[Note]:
    fixing = [
        (row["source_row"], np.outer(np.any(getattr(x, "pairs", [[True]]), axis=1), x.fixes))
        for row, x in own
        if x.kind == "price" and x.buyers is None
    ]
    is_twice = np.sum([reaches for _, reaches in fixing], axis=0) > 1
    if rows := sorted({row for row, reaches in fixing if (reaches & is_twice).any()}):
        numbers = " and ".join(map(str, rows))
        yield "overlap", f"rows {numbers} fix the same price, and their changes add up."
