"""Digests that tell whether code or data have changed."""

import hashlib
import json
from pathlib import Path


def digest(ingredients: object) -> str:
    """Of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(ingredients).encode()).hexdigest()


def source_digest(package: Path) -> str:
    """Of the Python files in a folder, at any depth."""
    sources = sorted(package.rglob("*.py"))
    return digest(
        [(path.relative_to(package).as_posix(), path.read_text("utf-8")) for path in sources]
    )
