"""`meta.coverage`: whether each mart was built, and which inputs it went without."""

from duckdb import DuckDBPyConnection

from passthrough.feeds import FEEDS
from passthrough.warehouse.project import Mart
from passthrough.warehouse.sql import identifier, scalar

COLUMNS = "mart varchar, subject varchar, status varchar, origin varchar, missing_inputs varchar"
SEPARATOR = "; "

Row = tuple[str, str | None, str, str, str | None]


def mart_coverage(cursor: DuckDBPyConnection, mart: Mart, origin: str) -> Row:
    """An empty mart with all of its inputs, such as a list of oddities, counts as built."""
    landed = {feed for (feed,) in cursor.execute("select feed from meta.inputs").fetchall()}
    absent = [FEEDS[name] for name in sorted(mart.feeds - landed)]
    missing = [f"{feed.folder}/: {feed.description}" for feed in absent if not feed.sample_only]
    has_rows = scalar(cursor, f"select 1 from {identifier('marts', mart.name)} limit 1")
    status = "no input" if missing and not has_rows else "built"
    return mart.name, mart.subject, status, origin, SEPARATOR.join(missing) or None


def union_coverage(name: str, parts: list[Row], origin: str) -> Row:
    status = "built" if any(part[2] == "built" for part in parts) else "no input"
    missing = {item for part in parts if part[4] for item in part[4].split(SEPARATOR)}
    return name, "all", status, origin, SEPARATOR.join(sorted(missing)) or None
