"""Which models a change to the data folder reaches."""

from graphlib import TopologicalSorter
from itertools import takewhile

from passthrough.errors import PassthroughError
from passthrough.locations import Locations
from passthrough.warehouse.refresh.stamp import Stamp


def starting_points(stamp: Stamp, files: dict[str, str], locations: Locations) -> list[str] | None:
    """The nodes to run with their descendants: none if nothing changed, and None for everything."""
    changed = {name for name, _ in stamp.files.items() ^ files.items()}
    if not changed:
        return stamp.volatile
    try:
        feeds = _changed_feeds(changed, locations)
    except (PassthroughError, OSError):
        return None  # The build names the file and its fault.
    models = [x for name in feeds or [] if (x := f"raw_{name}") in stamp.left_out]
    return [*stamp.volatile, *models] if models else None


def order_of_replay(starts: list[str], stamp: Stamp) -> dict[str, set[str]] | None:
    """The nodes that follow from `starts`, each with those it waits for. None if one needs dbt.

    As in dbt, a model also waits for the tests of all that it is built from.
    """
    tasks = stamp.tasks
    if stamp.volatile or not tasks:
        return None
    above: dict[str, set[str]] = {}
    for node in TopologicalSorter({x: task.parents for x, task in tasks.items()}).static_order():
        parents = {x for x in tasks[node].parents if x in above}
        if parents or (tasks[node].name in starts and tasks[node].kind != "test"):
            above[node] = parents.union(*(above[parent] for parent in parents))
    if any(tasks[node].kind == "other" for node in above):
        return None
    tests = {node: above[node] for node in above if tasks[node].kind == "test"}
    return {
        node: earlier | {test for test, tested in tests.items() if tested <= earlier}
        for node, earlier in above.items()
    } | tests


def arguments_for(starts: list[str], stamp: Stamp, given: list[str]) -> list[str]:
    """dbt's arguments, with the user's selection narrowed to what follows from `starts`.

    A test runs if any of its inputs does, since the last build left the others standing.
    """
    kept, rest = [], given
    while rest:
        values = list(takewhile(lambda x: not x.startswith("-"), rest[1:]))
        if rest[0].partition("=")[0] not in ("--select", "-s", "--exclude"):
            kept += [rest[0], *values]
        rest = rest[1 + len(values) :]
    kept += ["--select", *(f"{start}+" for start in starts)]
    if left_out := sorted({name for start in starts for name in stamp.left_out[start]}):
        kept += ["--exclude", *left_out]
    return [*kept, "--indirect-selection", "empty", "--no-write-json"]


def _changed_feeds(changed: set[str], locations: Locations) -> list[str] | None:
    """None where the change is to no feed, or may be to all, as one to `columns.csv` is."""
    import duckdb  # These take a second to import, which a build with nothing to do is spared.

    from passthrough.inputs.feeds import FEEDS

    folders = {name.partition("/")[0].lower() for name in changed}
    if not folders <= {folder for feed in FEEDS.values() for folder in feed.folders}:
        return None
    inputs = locations.warehouse / "parquet/meta/inputs.parquet"
    before = duckdb.connect().execute("select feed, path from read_parquet(?)", [str(inputs)])
    landed, found = before.fetchall(), []
    for feed in FEEDS.values():
        # Files that stand in for a feed change what its marts say is missing.
        if feed.alternative in folders:
            found.append(feed.name)
        elif folders & {*feed.folders}:
            old = {path for name, path in landed if name == feed.name}
            new = {file.name for file in feed.find(locations.data, locations.origin)}
            found += [feed.name] if old != new or new & changed else []
    return found or None
