"""Digests that tell whether code or data have changed."""

import hashlib
import json
from pathlib import Path

# Hashing more would take longer than the rest of a refresh, so sizes and times serve instead.
HASHED_BYTES = 64 << 20


def digest(ingredients: object) -> str:
    """Of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(ingredients).encode()).hexdigest()


def file_digest(file: Path | bytes) -> str:
    """Of a file's contents."""
    return hashlib.sha256(file if isinstance(file, bytes) else file.read_bytes()).hexdigest()


def file_version(path: Path) -> str | None:
    """A file's size and time, which change when it is written. None if it does not exist."""
    status = path.stat() if path.exists() else None
    return status and f"{status.st_size} {status.st_mtime_ns}"


def source_digest(package: Path) -> str:
    """Of the Python files in a folder, at any depth."""
    sources = sorted(package.rglob("*.py"))
    return digest(
        [(path.relative_to(package).as_posix(), path.read_text("utf-8")) for path in sources]
    )
