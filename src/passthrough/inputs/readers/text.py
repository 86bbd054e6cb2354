"""Text files, plain or gzipped: their encoding, and the limits on their size."""

import codecs
import gzip
import math
import os
import re
import zlib
from collections.abc import Iterator
from typing import IO, cast

from charset_normalizer import from_bytes

from passthrough.errors import InputError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile, Format

HEAD_BYTES = 128_000  # Below the csv module's limit on a field.
HEAD_LINES = 50
_DAMAGE = (EOFError, OSError, zlib.error, UnicodeError)
_WIDE = ["utf_16", "utf_16_le", "utf_16_be"]
# Cyrillic or Greek would pass as Windows-1252, and come out as a run of accented letters.
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{5}")
_MIXED = "is partly UTF-8 and partly in another encoding"
SAVE_AS_UTF8 = "Save it as UTF-8, or name its code page in PASSTHROUGH_ENCODING, as in cp1251"


def code_page() -> str | None:
    """The user's encoding for files that are neither UTF-8 nor UTF-16."""
    name = os.environ.get("PASSTHROUGH_ENCODING")
    if not name:
        return None
    try:
        "a".encode(name)  # Refuses a codec that is not for text.
        return codecs.lookup(name).name
    except LookupError:
        raise InputError("PASSTHROUGH_ENCODING", f"{name} is no encoding", "Try cp1250") from None


def open_bytes(file: DataFile) -> IO[bytes]:
    if file.format() is Format.GZIP:
        return cast(IO[bytes], gzip.open(file.path))
    return file.path.open("rb")


def read_text(file: DataFile) -> str:
    """The whole of a small text file."""
    try:
        encoding = text_encoding(file)
        with open_bytes(file) as stream:
            content = stream.read(limits.LIST_BYTES + 1)
        if len(content) > limits.LIST_BYTES:
            raise limits.too_large(file, f"is a list of more than {limits.LIST_BYTES >> 20} MB")
        return content.decode(encoding).lstrip("\ufeff")
    except _DAMAGE as error:
        raise file.damaged(error) from None


def first_lines(file: DataFile) -> list[str]:
    """Enough to find a header in. Any file may be asked, so no encoding is refused here."""
    head = _head(file)
    text = head.decode(_encoding(head) or "utf_8", "replace").lstrip("\ufeff")
    return re.split(r"\r\n|\r|\n", text)[:HEAD_LINES]


def text_encoding(file: DataFile) -> str:
    """The one encoding that all of the file is in."""
    is_wide = (first := _encoding(_head(file))) in _WIDE
    found = {encoding_of(file, x) for x in _blocks(file) if not (is_wide or x.isascii())}
    if len(found) > 1:
        raise InputError(file, _MIXED, SAVE_AS_UTF8)
    return found.pop() if found else first or "utf_8"


def encoding_of(file: DataFile, content: bytes) -> str:
    """Of some lines of a file. One that would garble them is refused."""
    encoding = _encoding(content)
    is_assumed = encoding == "cp1252" and not code_page()
    if encoding is None or (is_assumed and _OTHER_SCRIPT.search(content)):
        cause = f"is neither UTF-8 nor {code_page() or 'Western European'}"
        raise InputError(file, cause, SAVE_AS_UTF8)
    if is_assumed and not content.decode("utf_8", "ignore").isascii():
        raise InputError(file, _MIXED, SAVE_AS_UTF8)
    return encoding


def _encoding(content: bytes) -> str | None:
    """Tables of codes and symbols look like no language, so UTF-8 wins whenever it fits."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in content[:2]:
        sample, candidates = content[:2000], _WIDE
    else:
        sample = b"\n".join(line for line in content.splitlines() if not line.isascii())
        candidates = ["utf_8", code_page() or "cp1252"]
    fits = from_bytes(sample, cp_isolation=candidates, threshold=math.inf)
    return min((fit.encoding for fit in fits), key=lambda name: name != "utf_8", default=None)


def _head(file: DataFile) -> bytes:
    try:
        with open_bytes(file) as stream:
            head = stream.read(HEAD_BYTES)
    except _DAMAGE as error:
        raise file.damaged(error) from None
    if file.format() is Format.GZIP:
        file.refuse_web_page(head)
    return head if len(head) < HEAD_BYTES else head[: _end_of_lines(head) or None]


def _blocks(file: DataFile) -> Iterator[bytes]:
    """The whole file, some whole lines at a time, unless it breaks a limit."""
    most = max(limits.GZIP_FLOOR, limits.GZIP_RATIO * file.version()[0])
    total, rest = 0, b""
    with open_bytes(file) as stream:
        while block := stream.read(limits.LINE_BYTES + 1 - len(rest)):
            if (total := total + len(block)) > most:
                raise limits.too_large(file, f"expands more than {limits.GZIP_RATIO} times")
            end = _end_of_lines(block := rest + block)
            if len(rest := block[end:]) > limits.LINE_BYTES:
                raise limits.too_large(
                    file, f"has a line of more than {limits.LINE_BYTES >> 20} MB"
                )
            yield block[:end]
    yield rest


def _end_of_lines(content: bytes) -> int:
    return max(content.rfind(b"\n"), content.rfind(b"\r")) + 1
