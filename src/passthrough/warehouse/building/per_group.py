"""A `cached` model that is kept a group at a time, so that only the groups that changed are run.

The model names its column in `meta`, as in `cached_per: scenario`, and so promises that a group's
rows depend on no other group's. A parent with that column is compared group by group, and any
other as a whole. The longer form, `{key: scenario, also: based_on, through: [year]}`, has:

- `also`, a column in which a group names other groups that it reads;
- `through`, columns by which it picks its rows from the parents that have those but not the key.

SQL is run once for each group, on sorted copies of just its rows. So a group has the same bits
whichever others there are. Python is run once, on the sorted rows of all the groups that changed.
"""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Self

from duckdb import DuckDBPyConnection

from passthrough.digests import digest
from passthrough.errors import PassthroughError
from passthrough.sql import identifier, literal, scalar
from passthrough.warehouse.building.checksums import Checksums, Values
from passthrough.warehouse.tracing.catalog import Relation

LEDGER = """
    create table if not exists cache.groups (
        relation varchar, entry varchar, name varchar, key varchar
    );
"""
_FRESH = "temp.main.fresh_groups"


@dataclass(frozen=True)
class Grouping:
    key: str
    also: str | None = None
    through: tuple[str, ...] = ()

    @classmethod
    def of(cls, given: Any, model: Relation) -> Self:
        named = {"key": given} if isinstance(given, str) else given
        try:
            return cls(**named | {"through": tuple(named.get("through", ()))})
        except (TypeError, AttributeError):
            raise PassthroughError(
                f"{model}: cached_per is {given}. Write a column's name, or key, also and through."
            ) from None


class Groups:
    """A model's groups, and the rows of its parents that each reads."""

    def __init__(
        self,
        cursor: DuckDBPyConnection,
        model: Relation,
        given: Any,
        parents: Mapping[Relation, Checksums],
    ) -> None:
        self.cursor, self.model, self.by = cursor, model, Grouping.of(given, model)
        self.database = scalar(cursor, "select current_database()")
        self.parents, self.columns = parents, {x: {*parents[x].columns} for x in sorted(parents)}
        keyed = [x for x, names in self.columns.items() if self.by.key in names]
        if not keyed:
            raise PassthroughError(f"{model} is cached per {self.by.key}, which no parent has.")
        through = self.by.through
        # The columns by which a group picks its rows, for each parent that it reads only in part.
        self.split = {
            parent: (self.by.key,) if parent in keyed else through
            for parent, names in self.columns.items()
            if parent in keyed or (through and {*through} <= names)
        }
        self.others = self._named((self.by.also,) if self.by.also else ())
        self.picked = self._named(through)

    def keys(self, common: str) -> dict[str, str]:
        """What changes whenever a group's rows may have. `common` is what all of them share."""
        sums = {x: self.parents[x].of_groups(self.cursor, by) for x, by in self.split.items()}
        names = {name for x in sums if self.by.key in self.columns[x] for (name,) in sums[x]}
        if None in names:
            raise PassthroughError(f"{self.model} is cached per {self.by.key}, which has a null.")
        return {
            name: digest(
                [common, name, [[sums[x].get(y) for y in self._reads(x, [name])] for x in sums]]
            )
            for name in sorted(map(str, names))
        }

    def plan(
        self, code: str, language: str, draft: str, run: list[str], kept: list[str]
    ) -> dict[str, str]:
        """The `code` that makes the table `draft`, with the SQL to execute `before` and `after`."""
        spelled = {x: identifier(self.database, *x) for x in self.split}
        if kept and not run:
            return {
                "language": "sql",
                "before": "",
                "code": self._stacked(draft, run, kept),
                "after": "",
            }
        if language == "python":
            narrowed = {
                _in_python(y): _in_python(f"({self._part(x, run)})") for x, y in spelled.items()
            }
            in_order = f"(from {draft} order by {identifier(self.by.key)}::varchar, rowid)"
            stacked = self._stacked(in_order, run, kept)
            after = f"create or replace table {draft} as {stacked};"
            return {
                "language": language,
                "before": "",
                "code": _replaced(code, narrowed),
                "after": after,
            }
        # A copy keeps its table's name, by which the query may call it, unless two would share one.
        is_unique = len({x.name for x in self.split}) == len(self.split)
        copies = {
            x: identifier("temp", "main", x.name if is_unique else str(x)) for x in self.split
        }
        query = _replaced(code, {spelled[x]: copies[x] for x in copies})
        before = []
        # With no group, it is run on no rows, for its columns.
        for at, names in enumerate([[name] for name in run] or [[]]):
            before += [
                f"create or replace temp table {y} as {self._part(x, names)}"
                for x, y in copies.items()
            ]
            write = f"insert into {_FRESH}" if at else f"create or replace temp table {_FRESH} as"
            before.append(f"{write} from ({query}\n) where {self._is_in(names)}")
        return {
            "language": language,
            "before": ";\n".join(before),
            "code": self._stacked(_FRESH, run, kept),
            "after": "".join(f"drop table {x};" for x in [*copies.values(), _FRESH]),
        }

    def _named(self, columns: tuple[str, ...]) -> dict[str, set[Values]]:
        """The values that each group has in these columns, in any parent."""
        found: dict[str, set[Values]] = {}
        wanted = ", ".join(f"{identifier(x)}::varchar" for x in (self.by.key, *columns))
        for parent, names in self.columns.items():
            if columns and {self.by.key, *columns} <= names:
                rows = self.cursor.execute(f"select distinct {wanted} from {parent.sql}")
                for name, *values in rows.fetchall():
                    found.setdefault(name, set()).add(tuple(values))
        return found

    def _reads(self, parent: Relation, names: list[str]) -> list[Values]:
        """The values of a parent's `split` columns in the rows that these groups read."""
        is_keyed = self.by.key in self.columns[parent]
        found: set[Values] = {(name,) for name in names if is_keyed}
        for name in names:
            found |= (self.others if is_keyed else self.picked).get(name, set())
        return sorted(found, key=str)

    def _part(self, parent: Relation, names: list[str]) -> str:
        condition = _among(self.split[parent], self._reads(parent, names))
        return f"from {identifier(self.database, *parent)} where {condition} order by all"

    def _is_in(self, names: list[str]) -> str:
        return _among((self.by.key,), [(name,) for name in names])

    def _stacked(self, fresh: str, run: list[str], kept: list[str]) -> str:
        """The groups in order, each with its rows as they were made. Both tables are in order."""
        tables = dict.fromkeys(run, fresh) | dict.fromkeys(kept, self.model.sql)
        queries = [
            f"(from {table} where {self._is_in([*names])})"
            for table, names in groupby(sorted(tables), tables.__getitem__)
        ]
        return " union all by name ".join(queries) or f"from {fresh} where false"


def stored(cursor: DuckDBPyConnection, model: Relation) -> dict[str, str]:
    """The keys of the groups in a model's table, if it was last built by groups."""
    query = """
        select groups.name, groups.key from cache.groups
        join cache.entries on (groups.relation, groups.entry) = (entries.relation, entries.key)
        where groups.relation = ?
    """
    return dict(cursor.execute(query, [str(model)]).fetchall())


def record(model: Relation, entry: str, keys: dict[str, str]) -> str:
    """The SQL that lists these keys, for as long as `entry` is the key of the whole table."""
    rows = ", ".join(f"({', '.join(map(literal, (model, entry, *x)))})" for x in keys.items())
    forget = f"delete from cache.groups where relation = {literal(model)};"
    return forget + (f"insert into cache.groups values {rows};" if rows else "")


def _among(columns: tuple[str, ...], values: list[Values]) -> str:
    conditions = (
        " and ".join(
            f"{identifier(column)} " + ("is null" if value is None else f"= {literal(value)}")
            for column, value in zip(columns, each, strict=True)
        )
        for each in values
    )
    return " or ".join(conditions) or "false"


def _in_python(text: str) -> str:
    """As a string in the code that dbt adds to a Python model."""
    return json.dumps(text, ensure_ascii=False)


def _replaced(code: str, names: dict[str, str]) -> str:
    lowered = {old.lower(): new for old, new in names.items()}
    pattern = "|".join(map(re.escape, names))
    return re.sub(pattern, lambda found: lowered[found[0].lower()], code, flags=re.IGNORECASE)
