"""Which tables of `build.duckdb` were last written by a build that passed.

A failed, killed or untested run leaves its tables live. Without this ledger, a later build of a
mart alone would pass its own tests and publish what came from them.
"""

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.warehouse.publishing.project import Mart


def begin(cursor: DuckDBPyConnection, selected: list[str]) -> None:
    cursor.execute("create table if not exists cache.unverified (node varchar)")
    cursor.execute(
        "insert into cache.unverified select unnest(?::varchar[]) except from cache.unverified",
        [selected],
    )


def check(cursor: DuckDBPyConnection, passed: list[str], marts: list[Mart]) -> None:
    """Refuse marts that rest on tables of a build that did not pass."""
    unverified = {node for (node,) in cursor.execute("from cache.unverified").fetchall()}
    for mart in marts:
        if doubtful := sorted(mart.upstream & unverified - set(passed)):
            raise PassthroughError(
                f"Nothing was published: {mart.name} rests on {doubtful[0].split('.')[-1]}, which "
                f"was last run without a passing build. Select it with its parents: +{mart.name}."
            )


def confirm(cursor: DuckDBPyConnection, passed: list[str]) -> None:
    """Once they are published. A mart that disclosure control refuses has not passed."""
    cursor.execute("delete from cache.unverified where node in ?", [passed])
