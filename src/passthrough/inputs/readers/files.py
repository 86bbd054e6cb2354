"""The files of a data folder: listing them, and telling their format from their first bytes."""

import hashlib
import re
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from passthrough.errors import InputError

WORKBOOK_SUFFIXES = frozenset({".xlsx", ".xlsm", ".xls", ".ods"})
TEXT_SUFFIXES = frozenset({".csv", ".tsv", ".tab", ".txt", ".gz"})
_PACKAGES = {".sas7bdat": "SAS", ".xpt": "SAS", ".sav": "SPSS", ".zsav": "SPSS"}
TABLE_SUFFIXES = WORKBOOK_SUFFIXES | TEXT_SUFFIXES | {".parquet", ".pq", ".dta", *_PACKAGES}
_PAGE_SUFFIXES = frozenset({".html", ".htm", ".xml", ".json", ".md", ".svg", ".ipynb"})
# How an error page starts: as HTML or XML, or as a service's JSON.
_PAGE = re.compile(rb'<(!doctype|!--|\?xml|html|head|body|script|meta|title|h1|error)|\{\s*"')

DOWNLOAD_AGAIN = "Download it again, or remove it"


class Format(Enum):
    WORKBOOK = auto()
    PARQUET = auto()
    STATA = auto()
    GZIP = auto()
    TEXT = auto()
    OTHER = auto()
    SAS = auto()
    SPSS = auto()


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

    def version(self) -> tuple[int, int]:
        """A cheap stand-in for its contents, for what is remembered within one run."""
        status = self.path.stat()
        return status.st_size, status.st_mtime_ns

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
            is_workbook = suffix in TABLE_SUFFIXES or (b"xl/" in head and suffix != ".xlsb")
            return Format.WORKBOOK if is_workbook else Format.OTHER
        if head.startswith(b"PAR1"):
            return Format.PARQUET
        if head.startswith(b"\x1f\x8b"):
            return Format.GZIP
        if head.startswith(b"version https://git-lfs"):
            raise InputError(self, "is a Git LFS pointer, not the data", "Run `git lfs pull`")
        if suffix in TABLE_SUFFIXES and not head:
            raise InputError(self, "is empty", DOWNLOAD_AGAIN)
        if suffix not in _PAGE_SUFFIXES:
            self.refuse_web_page(head)
        if head.startswith(b"<stata_dta>") or suffix == ".dta":
            return Format.STATA
        if suffix in _PACKAGES:
            return Format[_PACKAGES[suffix]]
        if suffix in TABLE_SUFFIXES - TEXT_SUFFIXES:
            raise InputError(self, f"is not a {suffix} file, whatever its name", DOWNLOAD_AGAIN)
        is_text = b"\0" not in head or head.startswith((b"\xff\xfe", b"\xfe\xff"))
        return Format.TEXT if is_text or suffix in TEXT_SUFFIXES else Format.OTHER

    def refuse_web_page(self, head: bytes) -> None:
        if _PAGE.match(head.removeprefix(b"\xef\xbb\xbf").lstrip().lower()):
            raise InputError(self, "is a web page saved in place of the data", DOWNLOAD_AGAIN)


def is_litter(path: Path) -> bool:
    """Hidden files, lock files, and what file managers and unfinished downloads leave."""
    name = path.name.lower()
    is_temporary = name.endswith(("~", ".tmp", ".bak", ".part", ".crdownload", ":zone.identifier"))
    return (
        name.startswith((".", "~$", "__macosx"))
        or name in ("thumbs.db", "desktop.ini")
        or is_temporary
    )


def top_tables(root: Path, stem: str) -> list[DataFile]:
    """The tables of this name that lie in `root` itself, in any letter case and format."""
    return [
        DataFile(path, path.name)
        for path in sorted(root.glob("*"))
        if path.name.lower().partition(".")[0] == stem
        and {*map(str.lower, path.suffixes or [""])} <= TABLE_SUFFIXES
        and path.is_file()
    ]


def list_files(root: Path, folder: str) -> list[DataFile]:
    """Every file at any depth of `root/folder`, by name, without litter."""
    found: list[DataFile] = []
    visited: set[Path] = set()
    pending = [entry for entry in sorted(root.iterdir()) if entry.name.lower() == folder]
    while pending:
        entry = pending.pop()
        if is_litter(entry):
            continue
        if not entry.is_dir():
            found.append(DataFile(entry, entry.relative_to(root).as_posix()))
        elif entry.resolve() not in visited:  # Links to folders are followed, but not in circles.
            visited.add(entry.resolve())
            pending.extend(sorted(entry.iterdir()))
    return sorted(found, key=str)
