"""The table of what to download, with a user's changes to it."""

import re
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Self
from urllib.parse import urlsplit

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, read_table

TABLE = Path(__file__).with_name("sources.csv")
_LAYOUT = Layout(
    "sources",
    (
        Column("name"),
        Column("url", nullable=True),
        Column("path", optional=True),
        Column("members", optional=True),
    ),
)
_CHOICES = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True)
class Source:
    """One file of the data folder, or with `members`, the files of a zip archive that match them.

    Attributes:
        urls: More than one if the publisher's answer comes in parts.
        path: Inside the data folder; for an archive, a folder.
    """

    name: str
    urls: tuple[str, ...]
    path: str
    members: tuple[str, ...]

    @property
    def needs_contact(self) -> bool:
        return (urlsplit(self.urls[0]).hostname or "").endswith(".bls.gov")

    def by_hand(self, root: Path) -> str:
        if len(self.urls) > 1:
            return (
                f"this is one of {len(self.urls)} parts, {self.urls[0]} . Put the rows of all, or "
                f"an extract from USA Trade Online, in {root / self.path} under the headings "
                "year, country_code, hts and value_usd"
            )
        verb = "unzip it into" if self.members else "save it as"
        return f"get {self.urls[0]} and {verb} {root / self.path}"

    def mirrored(self, mirror: str) -> Self:
        """A mirror has a folder for each host."""
        urls = (f"{mirror.rstrip('/')}/{url.split('://', 1)[1]}" for url in self.urls)
        return replace(self, urls=tuple(urls))


def load_sources(overrides: Path | None) -> list[Source]:
    """A user's row replaces ours of the same name, or adds to them. A blank address removes one."""
    sources: dict[str, Source] = {}
    for path in filter(None, (TABLE, overrides)):
        file = DataFile(path, str(path))
        for row in (row for table in read_table(file, _LAYOUT) for row in table.to_pylist()):
            for choice, name in _expand(row["name"]):
                url, target = ((row[key] or "").replace("{}", choice) for key in ("url", "path"))
                known = sources.pop(name, Source(name, (), "", ()))
                members = tuple((row["members"] or "").split()) or (() if target else known.members)
                if url:
                    urls = tuple(each for _, each in _expand(url))
                    sources[name] = Source(name, urls, target or known.path, members)
                    _check(sources[name], file, f"row {row['source_row']}")
    return list(sources.values())


def _expand(text: str) -> list[tuple[str, str]]:
    """Each choice of `{1..3}` or `{a b}`, and the text with it in place."""
    if not (match := _CHOICES.search(text)):
        return [("", text)]
    choices = match[1].split()
    if span := re.fullmatch(r"(\d{1,4})\.\.(\d{1,4})", match[1]):
        choices = [str(number) for number in range(int(span[1]), int(span[2]) + 1)]
    return [(choice, text.replace(match[0], choice)) for choice in choices]


def _check(source: Source, file: DataFile, place: str) -> None:
    folders = sorted({x for feed in FEEDS.values() if not feed.sample_only for x in feed.folders})
    first, *others = PurePosixPath(source.path).parts or [""]
    if (
        first not in folders
        or ".." in others
        or "\\" in source.path
        or not (others or source.members)
    ):
        mend = f"Name a file inside one of {', '.join(folders)}"
        raise InputError(file, f"path '{source.path}' is not in the data folder", mend, place)
    if not source.urls or not re.match(r"https?://", source.urls[0]):
        raise InputError(file, "the url is not a web address", "Start it with https://", place)
