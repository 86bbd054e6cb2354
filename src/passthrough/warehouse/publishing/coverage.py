"""`meta.coverage`: whether each mart was built, and which inputs it went without."""

from duckdb import DuckDBPyConnection

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.feeds.feed import Feed
from passthrough.sql import identifier, scalar
from passthrough.subjects import IS_ELSEWHERE, SUBJECTS
from passthrough.warehouse.publishing.project import Mart, feeds_of

COLUMNS = "mart varchar, subject varchar, status varchar, origin varchar, missing_inputs varchar"
SEPARATOR = "; "
OF_THE_US = "US data, which this study does not use"

Row = tuple[str, str | None, str, str, str | None]


def mart_coverage(cursor: DuckDBPyConnection, mart: Mart, origin: str) -> Row:
    """An empty mart with all of its inputs, such as a list of oddities, counts as built."""
    missing = [
        f"{'/ or '.join(feed.folders)}/: {feed.description}" for feed in _absent(cursor, [mart])
    ]
    has_rows = scalar(cursor, f"select 1 from {identifier('marts', mart.name)} limit 1")
    if (missing or (mart.needs and mart.subject in SUBJECTS)) and _is_elsewhere(cursor, mart):
        needs = mart.needs if mart.needs and mart.needs.startswith("io/") else OF_THE_US
        missing = [] if has_rows else [needs]
    elif mart.needs and not has_rows:
        missing.append(mart.needs)
    status = "no input" if missing and not has_rows else "built"
    return mart.name, mart.subject, status, origin, SEPARATOR.join(missing) or None


def union_coverage(cursor: DuckDBPyConnection, name: str, marts: list[Row], origin: str) -> Row:
    """A stack of every subject's rows goes without whatever any of the other `marts` does."""
    missing = {item for mart in marts if mart[4] for item in mart[4].split(SEPARATOR)}
    has_rows = scalar(cursor, f"select 1 from {identifier('marts', name)} limit 1")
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


def _is_elsewhere(cursor: DuckDBPyConnection, mart: Mart) -> bool:
    """Whether the study is outside the US, and has no files for the mart's subject."""
    if mart.subject in SUBJECTS and SUBJECTS[mart.subject].is_confidential:
        return False
    landed = {feed for (feed,) in cursor.execute("select feed from meta.inputs").fetchall()}
    has_files = any(mart.subject in FEEDS[name].needed_by for name in landed & FEEDS.keys())
    return not has_files and bool(scalar(cursor, IS_ELSEWHERE.format("meta.inputs")))


def _absent(cursor: DuckDBPyConnection, marts: list[Mart]) -> list[Feed]:
    landed = {feed for (feed,) in cursor.execute("select feed from meta.inputs").fetchall()}
    feeds = [FEEDS[name] for name in feeds_of(marts) if name not in landed]
    supplied = {folder for name in landed & FEEDS.keys() for folder in FEEDS[name].folders}
    needed = [feed for feed in feeds if not (feed.sample_only or feed.optional)]
    return [feed for feed in needed if feed.alternative not in supplied]
