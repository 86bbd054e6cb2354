"""Digests of a relation's columns and rows that do not depend on the order of the rows."""

import re

from duckdb import DuckDBPyConnection

from passthrough.digests import digest
from passthrough.sql import columns_of, identifier

# What some columns hold in a row, as text.
Values = tuple[str | None, ...]
# DuckDB's hash tells the values of these types apart. Of others it confuses some, such as an
# empty list and null, or 0 and -1 as HUGEINT, so those are hashed as text.
_HASHED_AS_IS = re.compile(r"BOOLEAN|U?(TINYINT|SMALLINT|INTEGER|BIGINT)|FLOAT|DOUBLE|DATE|VARCHAR")


class Checksums:
    """Of a relation that no longer changes. Reading it by groups also gives the whole."""

    def __init__(self, cursor: DuckDBPyConnection, relation: str) -> None:
        self.relation, self.columns = relation, columns_of(cursor, relation)
        self._sums: dict[tuple[str, ...], dict[Values, tuple[int, int | None]]] = {}

    def whole(self, cursor: DuckDBPyConnection, by: tuple[str, ...] = ()) -> str:
        """It is the same for any `by`, which only spares `of_groups` a second reading."""
        sums = self._sum(cursor, by if {*by} <= {*self.columns} else ()).values()
        count, total = (sum(each[at] or 0 for each in sums) for at in (0, 1))
        return self._digest((count, total if count else None))

    def of_groups(self, cursor: DuckDBPyConnection, by: tuple[str, ...]) -> dict[Values, str]:
        return {values: self._digest(sums) for values, sums in self._sum(cursor, by).items()}

    def _sum(
        self, cursor: DuckDBPyConnection, by: tuple[str, ...]
    ) -> dict[Values, tuple[int, int | None]]:
        if by not in self._sums:
            values = ", ".join(
                identifier(name) + ("" if _HASHED_AS_IS.fullmatch(kind) else "::varchar")
                for name, kind in self.columns.items()
            )
            keys = "".join(f", {identifier(name)}::varchar" for name in by)
            summed = f"count(*), sum(hash(hash({values})))"
            rows = cursor.execute(f"select {summed}{keys} from {self.relation} group by all")
            self._sums[by] = {row[2:]: (row[0], row[1]) for row in rows.fetchall()}
        return self._sums[by]

    def _digest(self, sums: tuple[int, int | None]) -> str:
        return digest([[*self.columns.items()], [sums]])
