"""`meta.coverage`: whether each mart was built, and which inputs it went without."""

from duckdb import DuckDBPyConnection

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.feeds.feed import Feed
from passthrough.sql import identifier, scalar
from passthrough.subjects import IS_ELSEWHERE, SUBJECTS
from passthrough.warehouse.publishing.project import Mart

COLUMNS = "mart varchar, subject varchar, status varchar, origin varchar, missing_inputs varchar"
SEPARATOR = "; "
OF_THE_US = "US data, which this study does not use"

Row = tuple[str, str | None, str, str, str | None]


def of_marts(cursor: DuckDBPyConnection, marts: list[Mart], origin: str) -> dict[str, Row]:
    """An empty mart with all of its inputs, such as a list of oddities, counts as built."""
    landed = {feed for (feed,) in cursor.execute("select feed from meta.inputs").fetchall()}
    is_abroad = bool(scalar(cursor, IS_ELSEWHERE.format("meta.inputs")))
    rows = {}
    for mart in marts:
        missing = [f"{'/ or '.join(x.folders)}/: {x.description}" for x in _absent(mart, landed)]
        has_rows = scalar(cursor, f"select 1 from {identifier('marts', mart.name)} limit 1")
        is_wanting = missing or (mart.needs and mart.subject in SUBJECTS)
        if is_wanting and is_abroad and _is_unused(mart, landed):
            needs = mart.needs if mart.needs and mart.needs.startswith("io/") else OF_THE_US
            missing = [] if has_rows else [needs]
        elif mart.needs and not has_rows:
            missing.append(mart.needs)
        status = "no input" if missing and not has_rows else "built"
        rows[mart.name] = mart.name, mart.subject, status, origin, SEPARATOR.join(missing) or None
    return rows


def union_coverage(cursor: DuckDBPyConnection, name: str, marts: list[Row], origin: str) -> Row:
    """A stack of every subject's rows goes without whatever any of the other `marts` does."""
    missing = {item for mart in marts if mart[4] for item in mart[4].split(SEPARATOR)}
    has_rows = scalar(cursor, f"select 1 from {identifier('draft', 'marts', name)} limit 1")
    status = "no input" if missing and not has_rows else "built"
    return name, "all", status, origin, SEPARATOR.join(sorted(missing)) or None


def count_wanting(cursor: DuckDBPyConnection, marts: list[Row]) -> int:
    """Those without input. A study outside the US wants only what its own files begin."""
    empty = [(subject, missing) for _, subject, status, _, missing in marts if status != "built"]
    if not scalar(cursor, IS_ELSEWHERE.format("meta.inputs")):
        return len(empty)
    landed = {feed for (feed,) in cursor.execute("select feed from meta.inputs").fetchall()}
    unused = {"all", *(name for name, subject in SUBJECTS.items() if subject.is_confidential)}
    unused -= {FEEDS[name].confidential_in for name in landed & FEEDS.keys()}
    return sum(subject not in unused and missing != OF_THE_US for subject, missing in empty)


def _is_unused(mart: Mart, landed: set[str]) -> bool:
    """Whether the study has no files for the mart's subject, and it is one of public data."""
    if mart.subject in SUBJECTS and SUBJECTS[mart.subject].is_confidential:
        return False
    return not any(mart.subject in FEEDS[name].needed_by for name in landed & FEEDS.keys())


def _absent(mart: Mart, landed: set[str]) -> list[Feed]:
    feeds = [FEEDS[name] for name in sorted(mart.feeds - landed)]
    supplied = {folder for name in landed & FEEDS.keys() for folder in FEEDS[name].folders}
    needed = [feed for feed in feeds if not (feed.sample_only or feed.optional)]
    return [feed for feed in needed if feed.alternative not in supplied]
