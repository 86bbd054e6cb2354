"""The table of what to download, with a user's changes to it."""

import csv
import re
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Self
from urllib.parse import urlsplit

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.fetching import partners, patterns
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.plain import Column, Layout, read_table

TABLE = Path(__file__).with_name("sources.csv")
# What sources were called in stored `downloads.json` and `sources.csv` files.
_FORMER = TABLE.with_name("former_sources.csv")
_LAYOUT = Layout(
    "sources",
    (
        Column("name"),
        Column("url", nullable=True),
        Column("path", optional=True),
        Column("members", optional=True),
    ),
)


@dataclass(frozen=True)
class Source:
    """One file of the data folder, or with `members`, the files of a zip archive that match them.

    Attributes:
        urls: More than one if the publisher's answer comes in parts.
        path: Inside the data folder; for an archive, a folder.
        members: If `path` is a file, the series that are kept of one of BEA's flat files.
        fallbacks: Addresses to try in turn if the one in `urls` does not exist.
        may_be_unpublished: It is for a recent year, so its absence is no error.
        former_names: Sources of earlier releases whose files this one replaces.
    """

    name: str
    urls: tuple[str, ...]
    path: str
    members: tuple[str, ...]
    fallbacks: tuple[str, ...] = ()
    may_be_unpublished: bool = False
    former_names: tuple[str, ...] = ()

    @property
    def host(self) -> str:
        return urlsplit(self.urls[0]).hostname or ""

    @property
    def needs_contact(self) -> bool:
        return self.host.endswith(".bls.gov")

    @property
    def is_by_partner(self) -> bool:
        return len(self.urls) == 1 and partners.applies_to(self.urls[0])

    @property
    def needs_key(self) -> bool:
        return self.host == "api.census.gov"

    @property
    def is_archive(self) -> bool:
        return bool(self.members) and not PurePosixPath(self.path).suffix

    def answers_to(self, start: str) -> bool:
        former = (name for name in self.former_names if not self.name.startswith(name))
        return any(name.startswith(start) for name in (self.name, *former))

    def by_hand(self, root: Path) -> str:
        target = root / self.path
        if self.is_by_partner:
            return (
                "export the year's imports for consumption from https://dataweb.usitc.gov , with "
                f"Customs Value and Calculated Duties by HTS code and country, into {target.parent}"
            )
        if len(self.urls) > 1:
            return (
                f"this is one of {len(self.urls)} parts, {self.urls[0]} . Save the replies to all, "
                f"or a DataWeb export by HTS code and country, in {target.parent}"
            )
        address = " or else ".join((self.urls[0], *self.fallbacks))
        if self.is_archive:
            return f"get {address} and unzip {', '.join(self.members)} into {target}"
        kept = f", keep its first row and those of {', '.join(self.members)}," * bool(self.members)
        return f"get {address}{kept} and save it as {target}"

    def mirrored(self, mirror: str) -> Self:
        """A mirror has a folder for each host."""

        def moved(urls: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(f"{mirror.rstrip('/')}/{url.split('://', 1)[1]}" for url in urls)

        return replace(self, urls=moved(self.urls), fallbacks=moved(self.fallbacks))


def load_sources(overrides: Path | None, ours: Path = TABLE) -> list[Source]:
    """A user's row replaces ours of the same name, or adds to them. A blank address removes one."""
    sources: dict[str, Source] = {}
    former = {row["name"]: row for row in csv.DictReader(_FORMER.read_text("utf-8").splitlines())}
    for path in filter(None, (ours, overrides)):
        file = DataFile(path, str(path))
        for row in (row for table in read_table(file, _LAYOUT) for row in table.to_pylist()):
            for choice, name in patterns.expand(row["name"]):
                url, target = ((row[key] or "").replace("{}", choice) for key in ("url", "path"))
                known = sources.pop(
                    name, Source(name, (), former.get(name, {}).get("path", ""), ())
                )
                members = tuple((row["members"] or "").split()) or (() if target else known.members)
                if url:
                    first, *fallbacks = patterns.alternatives(url)
                    sources[name] = Source(
                        name,
                        tuple(each for _, each in patterns.expand(first)),
                        target or known.path,
                        members,
                        tuple(fallbacks),
                        patterns.is_recent(row["name"], choice),
                    )
                    _check(sources[name], file, f"row {row['source_row']}")
    for name, row in former.items():
        # A former name that a user still lists is a source of its own, and keeps its file.
        if (heir := sources.get(row["successor"])) and (name not in sources or _has_split(row)):
            sources[heir.name] = replace(heir, former_names=(*heir.former_names, name))
    return list(sources.values())


def _has_split(former: dict[str, str]) -> bool:
    """Whether it is an archive that is still fetched, and has lost some files to its successor."""
    return former["path"].endswith("/")


def not_fetched() -> dict[str, str]:
    """The folders and feeds that no source fills, each with the reason."""
    fetched = {feed.folders[0] for feed in FEEDS.values() if not feed.why_not_fetched}
    return {
        feed.name if feed.folders[0] in fetched else f"{feed.folders[0]}/": feed.why_not_fetched
        for feed in FEEDS.values()
        if feed.why_not_fetched
    }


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
