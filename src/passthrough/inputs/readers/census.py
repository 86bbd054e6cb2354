"""The Census Bureau's fixed-width code lists for foreign trade."""

import re
from collections.abc import Iterator

import pyarrow as pa

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile, Format
from passthrough.inputs.readers.plain import Column, Layout, read_table
from passthrough.inputs.readers.text import first_lines, read_text

COUNTRIES = pa.schema(dict.fromkeys(("country_code", "country", "iso_code"), pa.string()))
HTS_NAICS = Layout("hts_naics", (Column("hts"), Column("naics")))

# A long name can run over the second bar, so the ISO code is taken from the end of the line.
_COUNTRY = re.compile(r"(\d{4})\s*\|\s*([^|]+?)\s*\|.*?([A-Z]{2})?\s*")
# The code, descriptions and units, then SITC, end use, the farm flag, NAICS and high technology.
_PRODUCT = re.compile(r"(\d{10})\s.*\s\w{5}\s+\d{5}\s+\d\s+(\w{6})\s+\d\d\s*")


def holds_countries(file: DataFile) -> bool:
    return _has_line(file, _COUNTRY) and any("Schedule C" in line for line in first_lines(file))


def read_countries(file: DataFile) -> Iterator[pa.Table]:
    """Schedule C, `country.txt`."""
    records = [
        dict(zip(COUNTRIES.names, match.groups(), strict=True))
        for _, match in _rows(file, _COUNTRY)
    ]
    yield pa.Table.from_pylist(records, schema=COUNTRIES)


def holds_hts_naics(file: DataFile) -> bool:
    """The list of export codes has the layout of `imp-code.txt`: only its name tells it apart."""
    is_imports = "exp" not in file.path.name.lower() and _has_line(file, _PRODUCT)
    return is_imports or HTS_NAICS.names_file(file)


def read_hts_naics(file: DataFile) -> Iterator[pa.Table]:
    """`imp-code.txt`, or the plain table."""
    if not _has_line(file, _PRODUCT):
        yield from read_table(file, HTS_NAICS)
        return
    records = [
        {"hts": match[1], "naics": match[2], "source_row": row}
        for row, match in _rows(file, _PRODUCT)
    ]
    yield pa.Table.from_pylist(records, schema=HTS_NAICS.schema)


def _has_line(file: DataFile, pattern: re.Pattern[str]) -> bool:
    is_text = file.format() in (Format.TEXT, Format.GZIP)
    return is_text and any(map(pattern.fullmatch, first_lines(file)))


def _rows(file: DataFile, pattern: re.Pattern[str]) -> Iterator[tuple[int, re.Match[str]]]:
    """Every line that starts with a digit is a row."""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", read_text(file)), start=1):
        if match := pattern.fullmatch(line):
            yield number, match
        elif line[:1].isdecimal():
            cause = "the line is cut short or not laid out like the others"
            raise InputError(file, cause, DOWNLOAD_AGAIN, f"row {number}")
