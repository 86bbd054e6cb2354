"""The files of a data folder: listing them, and telling their format from their first bytes."""

import hashlib
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from passthrough.errors import InputError

WORKBOOK_SUFFIXES = frozenset({".xlsx", ".xlsm", ".xls", ".ods"})
TEXT_SUFFIXES = frozenset({".csv", ".tsv", ".tab", ".txt", ".gz"})
TABLE_SUFFIXES = WORKBOOK_SUFFIXES | TEXT_SUFFIXES | {".parquet", ".pq", ".dta"}

DOWNLOAD_AGAIN = "Download it again, or remove it"


class Format(Enum):
    WORKBOOK = auto()
    PARQUET = auto()
    STATA = auto()
    GZIP = auto()
    TEXT = auto()
    OTHER = auto()


@dataclass(frozen=True)
class DataFile:
    """A file, and the name it goes by in messages and tables: its path inside the data folder."""

    path: Path
    name: str

    def __str__(self) -> str:
        return self.name

    def sha256(self) -> str:
        with self.path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()

    def damaged(self, cause: Exception) -> InputError:
        return InputError(self, f"is truncated or damaged ({cause})", DOWNLOAD_AGAIN)

    def format(self) -> Format:
        """Tell the format by content. A file that belies a data suffix is an error."""
        try:
            with self.path.open("rb") as stream:
                head = stream.read(2048)
        except OSError as error:
            cause = f"cannot be opened ({error.strerror})"
            raise InputError(self, cause, "Check its permissions, or remove it") from None
        suffix = self.path.suffix.lower()
        if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            is_workbook = suffix in TABLE_SUFFIXES or b"xl/" in head
            return Format.WORKBOOK if is_workbook else Format.OTHER
        if head.startswith(b"PAR1"):
            return Format.PARQUET
        if head.startswith(b"\x1f\x8b"):
            return Format.GZIP
        if suffix in TABLE_SUFFIXES:
            self._refuse_failed_download(head)
        if head.startswith(b"<stata_dta>") or suffix == ".dta":
            return Format.STATA
        if suffix in TABLE_SUFFIXES - TEXT_SUFFIXES:
            raise InputError(self, f"is not a {suffix} file, whatever its name", DOWNLOAD_AGAIN)
        is_text = b"\0" not in head or head.startswith((b"\xff\xfe", b"\xfe\xff"))
        return Format.TEXT if is_text or suffix in TEXT_SUFFIXES else Format.OTHER

    def _refuse_failed_download(self, head: bytes) -> None:
        start = head.removeprefix(b"\xef\xbb\xbf").lstrip().lower()
        if not head:
            raise InputError(self, "is empty", DOWNLOAD_AGAIN)
        if start.startswith((b"<!doctype html", b"<html")):
            raise InputError(self, "is a web page saved in place of the data", DOWNLOAD_AGAIN)


def list_files(root: Path, folder: str) -> list[DataFile]:
    """Every file at any depth of `root/folder`, by name, without lock files and hidden litter."""
    found: list[DataFile] = []
    visited: set[Path] = set()
    pending = [entry for entry in sorted(root.iterdir()) if entry.name.lower() == folder]
    while pending:
        entry = pending.pop()
        if entry.name.startswith((".", "~$", "__MACOSX")):
            continue
        if not entry.is_dir():
            found.append(DataFile(entry, entry.relative_to(root).as_posix()))
        elif entry.resolve() not in visited:  # Links to folders are followed, but not in circles.
            visited.add(entry.resolve())
            pending.extend(sorted(entry.iterdir()))
    return sorted(found, key=str)
