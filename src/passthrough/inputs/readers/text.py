"""Text files, plain or gzipped: their encoding, and the limits on their size."""

import codecs
import gzip
import os
import re
import zlib
from collections.abc import Iterator
from typing import IO, cast

from passthrough.errors import InputError
from passthrough.inputs.readers import limits
from passthrough.inputs.readers.files import DataFile, Format

HEAD_BYTES = 128_000  # Below the csv module's limit on a field.
HEAD_LINES = 50
_DAMAGE = (EOFError, OSError, zlib.error, UnicodeError)
# A run of accented letters, as in Cyrillic or Greek, or a byte that Windows-1252 does not have.
_OTHER_SCRIPT = re.compile(rb"[\xa1-\xff]{5}|[\x81\x8d\x8f\x90\x9d]")
_SAVE_AS_UTF8 = "Save it as UTF-8, or name its code page in PASSTHROUGH_ENCODING, as in cp1251"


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
    """Enough to find a header in, without reading a large file to its end."""
    head = _head(file)
    text = head.decode(_wide_encoding(head) or "utf-8", "replace").lstrip("\ufeff")
    return re.split(r"\r\n|\r|\n", text)[:HEAD_LINES]


def text_encoding(file: DataFile) -> str:
    """What a byte-order mark says; else UTF-8 if the whole file is that; else a code page."""
    encoding, decoder = _wide_encoding(_head(file)), codecs.getincrementaldecoder("utf-8")()
    has_accents = False
    for block in _blocks(file):
        if encoding is None:
            try:
                has_accents |= not decoder.decode(block, final=not block).isascii()
            except UnicodeDecodeError as error:
                has_accents |= not error.object[: error.start].isascii()
                encoding = code_page() or "cp1252"
                if not code_page() and (
                    has_accents or not block.decode("utf-8", "ignore").isascii()
                ):
                    cause = "is partly UTF-8 and partly in another encoding"
                    raise InputError(file, cause, _SAVE_AS_UTF8) from None
        if encoding == "cp1252" and not code_page() and _OTHER_SCRIPT.search(block):
            raise InputError(file, "is neither UTF-8 nor Western European", _SAVE_AS_UTF8)
    return encoding or "utf-8"


def _head(file: DataFile) -> bytes:
    try:
        with open_bytes(file) as stream:
            head = stream.read(HEAD_BYTES)
    except _DAMAGE as error:
        raise file.damaged(error) from None
    if file.format() is Format.GZIP:
        file.refuse_web_page(head)
    return head


def _blocks(file: DataFile) -> Iterator[bytes]:
    """The whole file and then an empty block, unless it breaks a limit."""
    most = max(limits.GZIP_FLOOR, limits.GZIP_RATIO * file.version()[0])
    total = line = 0
    with open_bytes(file) as stream:
        while block := stream.read(limits.LINE_BYTES):
            ends = [at for at in (block.find(b"\n"), block.find(b"\r")) if at >= 0]
            if line + min(ends, default=len(block)) > limits.LINE_BYTES:
                raise limits.too_large(
                    file, f"has a line of more than {limits.LINE_BYTES >> 20} MB"
                )
            last_end = max(block.rfind(b"\n"), block.rfind(b"\r"))
            line = len(block) - last_end - 1 if ends else line + len(block)
            if (total := total + len(block)) > most:
                raise limits.too_large(file, f"expands more than {limits.GZIP_RATIO} times")
            yield block
    yield b""


def _wide_encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in head[:2]:
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    return None
