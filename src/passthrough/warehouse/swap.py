"""Putting a new version of the published files in place, so that a reader never sees half of one.

A version is written whole under `.draft/`. Renaming that folder to `.ready/` commits it; the
database file and the Parquet folder then each move into place in one step. After a crash,
`recover` discards a draft and finishes a committed version. The files of its `history/` join those
that are there already.
"""

import ctypes
import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

DATABASE = "passthrough.duckdb"
PARQUET = "parquet"
PAGE, RECORD = "disclosure.html", "disclosure.json"
HISTORY = "history"
ENTRIES = f"{HISTORY}/*/[0-9]*Z.json"
SCHEMAS = ("marts", "meta", "answers")

_DRAFT = ".draft"
_READY = ".ready"
_AT_FDCWD = -100
_EXCHANGE = 2  # RENAME_EXCHANGE on Linux, RENAME_SWAP on macOS.


@contextmanager
def new_version(warehouse: Path) -> Iterator[Path]:
    """A folder in which to write `DATABASE` and `PARQUET`; they are published if nothing raises."""
    recover(warehouse)
    draft = warehouse / _DRAFT
    (draft / PARQUET).mkdir(parents=True)
    try:
        yield draft
        for path in draft.rglob("*"):
            if path.is_file():
                with path.open("rb+") as stream:
                    os.fsync(stream.fileno())
        # A folder that takes no files must stop the version before it is committed.
        for folder in draft.glob(f"{HISTORY}/*"):
            (live := warehouse / folder.relative_to(draft)).mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=live).close()
        # An exchange leaves the old folder under the new one's name; this tells them apart.
        (draft / f"inode-{(draft / PARQUET).stat().st_ino}").touch()
        draft.rename(warehouse / _READY)
    finally:
        recover(warehouse)


def recover(warehouse: Path) -> None:
    for draft in warehouse.glob(f"{_DRAFT}*"):
        shutil.rmtree(draft, ignore_errors=True)
    ready = warehouse / _READY
    if not ready.exists():
        return
    for path in sorted(ready.glob(f"{HISTORY}/*/*")):
        (target := warehouse / path.relative_to(ready)).parent.mkdir(parents=True, exist_ok=True)
        shutil.move(path, target)  # The folder may be a link to another disk.
    if (ready / DATABASE).exists():
        # The checker's page is absent for a moment, and never describes another version.
        (warehouse / PAGE).unlink(missing_ok=True)
        # A log left by a client that wrote to the old file must not be replayed onto the new.
        (warehouse / f"{DATABASE}.wal").unlink(missing_ok=True)
        (ready / DATABASE).replace(warehouse / DATABASE)
    new, live = ready / PARQUET, warehouse / PARQUET
    if new.exists() and (ready / f"inode-{new.stat().st_ino}").exists():
        _replace_folder(new, live)
    for name in (RECORD, PAGE):
        if (ready / name).exists():
            (ready / name).replace(warehouse / name)
    shutil.rmtree(ready)


def _replace_folder(new: Path, live: Path) -> None:
    if live.exists():
        if _exchange(new, live):
            return
        live.rename(new.with_name("replaced"))
    new.rename(live)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system and the file system can."""
    if sys.platform not in ("linux", "darwin"):
        return False
    libc = ctypes.CDLL(None)
    if hasattr(libc, "renameat2"):
        return bool(
            libc.renameat2(_AT_FDCWD, bytes(first), _AT_FDCWD, bytes(second), _EXCHANGE) == 0
        )
    if hasattr(libc, "renamex_np"):
        return bool(libc.renamex_np(bytes(first), bytes(second), _EXCHANGE) == 0)
    return False
