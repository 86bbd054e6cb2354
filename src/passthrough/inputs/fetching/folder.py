"""Bringing a data folder up to date, one source at a time, without ever spoiling a good file."""

import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.fetching.sources import Source
from passthrough.inputs.fetching.transfer import Client, DownloadError, Progress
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
        is_intact = before.get("urls") == list(source.urls) and all(
            self._checksum(name) == checksum for name, checksum in known.items()
        )
        may_skip = is_intact and not force and len(source.urls) == 1
        parts = [self.scratch / f"part{number}" for number in range(len(source.urls))]
        for url, part in zip(source.urls, parts, strict=True):
            conditions = client.get(url, part, before["conditions"] if may_skip else {}, progress)
            if conditions is None:
                return "unchanged"
        files = unpack(source, parts, self.scratch)
        checksums = {file.name: file.sha256() for file in files}
        changed = [file for file in files if self._checksum(file.name) != checksums[file.name]]
        for file in changed:
            _validate(file)
            old = self.root / file.name
            if old.is_file() and 2 * file.version()[0] < old.stat().st_size and not force:
                raise DownloadError(f"{file} has shrunk by over half. --force takes it even so")
        outcome = "downloaded" if changed else "unchanged"
        for file in changed:
            target = self.root / file.name
            target.parent.mkdir(parents=True, exist_ok=True)
            if (checksum := self._checksum(file.name)) and checksum != known.get(file.name):
                kept = target.replace(target.with_name(f"{target.name}.{checksum[:8]}.bak"))
                outcome += f"; your own copy is kept as {kept.name}"
            file.path.replace(target)
        # An earlier release under another name would conflict. One that was edited is the user's.
        for name in known.keys() - checksums.keys():
            if self._checksum(name) == known[name]:
                (self.root / name).unlink()
        entry = {"urls": list(source.urls), "sha256": checksums, "conditions": conditions}
        self.record[source.name] = entry
        (self.scratch / RECORD).write_text(json.dumps(self.record, indent=1), "utf-8")
        (self.scratch / RECORD).replace(self.root / RECORD)
        return outcome

    def _checksum(self, name: str) -> str | None:
        return DataFile(self.root / name, name).sha256() if (self.root / name).is_file() else None


def _validate(file: DataFile) -> None:
    """Read it to its end, as a build would."""
    file.format()
    feeds = [
        x for x in FEEDS.values() if file.name.split("/")[0] in x.folders and x.recognize(file)
    ]
    tables = (table for feed in feeds for table in feed.read(file))
    if not sum(
        len(x) - (x["value"].null_count if "value" in x.schema.names else 0) for x in tables
    ):
        raise DownloadError(f"{file} is not a table that Passthrough reads")
