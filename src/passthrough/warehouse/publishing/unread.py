"""`meta.unread_files`: the files of the data folder that no feed reads, and why."""

from pathlib import Path

from duckdb import DuckDBPyConnection

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers import lookalikes
from passthrough.inputs.readers.files import DataFile, is_litter, list_files, top_tables
from passthrough.inputs.readers.plain import own_headings
from passthrough.locations import SAMPLE_MARKER, Locations

COLUMNS = "path varchar, reason varchar"


def unread_files(cursor: DuckDBPyConnection, feeds: list[str]) -> list[tuple[str, str]]:
    """Those in the folders of `feeds`, and whatever lies outside every known folder."""
    locations = Locations.from_environment()
    if locations.user_data is None:
        return []
    root, known = locations.data, {folder for feed in FEEDS.values() for folder in feed.folders}
    read = {path for (path,) in cursor.execute("select path from meta.inputs").fetchall()}
    found = [
        (file.name, reason)
        for folder in {folder for name in feeds for folder in FEEDS[name].folders}
        for file in list_files(root, folder)
        if file.name not in read and (reason := _reason(file, folder))
    ]
    outside = f"is outside the folders that are read: {', '.join(sorted(known - {'sample'}))}"
    ours = {x.name for x in (*own_headings.find(root), *top_tables(root, "sources")[:1])}
    ours |= {"downloads.json", SAMPLE_MARKER}
    strays = (
        x
        for x in root.iterdir()
        if not (x.name in ours or x.name.lower() in known or is_litter(x) or _is_note(x))
    )
    found += [(entry.name, outside) for entry in strays]
    return sorted(found)


def _reason(file: DataFile, folder: str) -> str | None:
    """None for a note, and for the input of a subject that was not built."""
    try:
        if any(feed.recognize(file) for feed in FEEDS.values() if folder in feed.folders):
            return None
        description = lookalikes.describe(file)
    except InputError:
        return "cannot be read: it is damaged, or not what its name says"
    unknown = (
        "is not known by its name, title or headings. "
        "docs/reference/data.md has those of each table"
    )
    return description or (None if _is_note(file.path) else unknown)


def _is_note(path: Path) -> bool:
    return path.suffix.lower() in (".md", ".pdf") or "readme" in path.name.lower()
