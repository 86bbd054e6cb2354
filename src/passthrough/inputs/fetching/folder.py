"""Bringing a data folder up to date, one source at a time, without ever spoiling a good file."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.feeds.feed import Feed
from passthrough.inputs.fetching import partners
from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import (
    BadQueryError,
    Client,
    DownloadError,
    MissingError,
    Progress,
)
from passthrough.inputs.fetching.unpacking import unpack
from passthrough.inputs.readers.files import DataFile
from passthrough.locations import SAMPLE_MARKER

RECORD = "downloads.json"


class DataFolder:
    """`downloads.json` has each source's addresses, its files' checksums and the server's tags."""

    def __init__(self, root: Path) -> None:
        if (root / SAMPLE_MARKER).exists():
            raise InputError(root, "holds the sample", "Fetch real data into another folder")
        self.root, self.scratch = root, root / ".download"
        try:
            self.record: dict[str, Any] = dict(json.loads((root / RECORD).read_text("utf-8")))
        except (OSError, ValueError, TypeError):
            self.record = {}

    @contextmanager
    def opened(self) -> Iterator[None]:
        """A folder that is made here and gets nothing is removed: it would hide the sample."""
        is_new, lock = not self.root.exists(), self.root / ".download.lock"
        try:
            self.root.mkdir(parents=True, exist_ok=True)
            with FileLock(lock, timeout=0):
                try:
                    yield
                finally:
                    shutil.rmtree(self.scratch, ignore_errors=True)
                    if is_new and {*self.root.iterdir()} <= {lock}:
                        lock.unlink(missing_ok=True)
                        self.root.rmdir()
        except Timeout:
            raise InputError(self.root, "another download is under way", "Let it finish") from None
        except OSError as error:
            raise InputError(self.root, f"cannot be written ({error})", "Name another") from None

    def update(self, source: Source, client: Client, progress: Progress, force: bool) -> str:
        """What was done, in a few words."""
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir()
        before = self.record.get(source.name, {})
        known: dict[str, str] = before.get("sha256", {})
        is_same_query = before.get("urls") == list(source.urls)
        is_intact = is_same_query and all(
            self._checksum(name) == checksum for name, checksum in known.items()
        )
        asked = before["conditions"] if is_intact and not (force or source.fallbacks) else {}
        parts = [self.scratch / f"part{number}" for number in range(len(source.urls))]
        try:
            conditions = _download(source, parts, client, asked, progress)
        except MissingError:
            if source.may_be_unpublished and not known:
                return "not published yet"
            raise
        if conditions is None:
            return "unchanged"
        files = unpack(source, parts, self.scratch)
        checksums = {file.name: file.sha256() for file in files}
        changed = [file for file in files if self._checksum(file.name) != checksums[file.name]]
        for file in changed:
            _validate(file)
            if not force:
                is_trade = is_same_query and (len(parts) > 1 or source.is_by_partner)
                _refuse_shrinking(file, self.root / file.name, is_trade)
        outcome = "downloaded" if changed else "unchanged"
        for file in changed:
            target = self.root / file.name
            target.parent.mkdir(parents=True, exist_ok=True)
            if (checksum := self._checksum(file.name)) and checksum != known.get(file.name):
                kept = target.replace(target.with_name(f"{target.name}.{checksum[:8]}.bak"))
                outcome += f"; your own copy is kept as {kept.name}"
            file.path.replace(target)
        checksums |= self._retire(source, files)
        entry = {"urls": list(source.urls), "sha256": checksums, "conditions": conditions}
        self.record[source.name] = entry
        (self.scratch / RECORD).write_text(json.dumps(self.record, indent=1), "utf-8")
        (self.scratch / RECORD).replace(self.root / RECORD)
        return outcome

    def _retire(self, source: Source, files: list[DataFile]) -> dict[str, str]:
        """Remove earlier downloads of the same tables under other names, which would conflict.

        A file that was edited is the user's, and stays. So does one whose table has not come
        again; the checksums of the source's own are returned, to keep them on record.
        """
        names = {file.name for file in files}
        tables = {feed.name for name in names for feed in _feeds(DataFile(self.root / name, name))}
        left = {}
        for owner in (source.name, *source.former_names):
            known = self.record.get(owner, {}).get("sha256", {})
            for name in known.keys() - names:
                if self._checksum(name) != known[name]:
                    continue
                if tables & {feed.name for feed in _feeds(DataFile(self.root / name, name))}:
                    (self.root / name).unlink()
                    del known[name]
                elif owner == source.name:
                    left[name] = known[name]
        return left

    def _checksum(self, name: str) -> str | None:
        return DataFile(self.root / name, name).sha256() if (self.root / name).is_file() else None


def _download(
    source: Source,
    parts: list[Path],
    client: Client,
    conditions: dict[str, str],
    progress: Progress,
) -> dict[str, str] | None:
    """Fill every part, or raise. Returns as `Client.get` does."""
    if source.is_by_partner:
        return partners.download(source.urls[0], parts[0], client, conditions, progress)
    if len(parts) == 1:
        *others, last = (*source.urls, *source.fallbacks)
        for url in others:
            with suppress(MissingError, BadQueryError):
                return client.get(url, parts[0], conditions, progress)
        return client.get(last, parts[0], conditions, progress)
    missing = {}
    for number, (url, part) in enumerate(zip(source.urls, parts, strict=True), start=1):
        try:
            client.get(url, part, {}, progress)
        except MissingError as error:
            missing[number] = error
    for number, cause in missing.items():
        if len(missing) == len(parts):
            raise cause
        raise DownloadError(f"part {number} of {len(parts)} is missing: {cause}")
    return {}


def _refuse_shrinking(file: DataFile, old: Path, is_trade: bool) -> None:
    """A revision of a year's trade hardly changes its size, so there a smaller loss is suspect."""
    least, loss = (0.95, "a twentieth") if is_trade else (0.5, "half")
    if old.is_file() and file.version()[0] < least * old.stat().st_size:
        raise DownloadError(f"{file} has shrunk by over {loss}. --force takes it even so")


def _feeds(file: DataFile) -> list[Feed]:
    folder = file.name.split("/")[0]
    return [feed for feed in FEEDS.values() if folder in feed.folders and feed.recognize(file)]


def _validate(file: DataFile) -> None:
    """Read it to its end, as a build would."""
    file.format()
    feeds = _feeds(file)
    tables = (table for feed in feeds for table in feed.read(file))
    if not sum(
        len(x) - (x["value"].null_count if "value" in x.schema.names else 0) for x in tables
    ):
        raise DownloadError(f"{file} is not a table that Passthrough reads")
