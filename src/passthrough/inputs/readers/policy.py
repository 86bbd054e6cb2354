"""Product lists and shares of tariff policy: plain tables, and the public trackers' own files.

The trackers' headings are too alike to tell their lists apart, so those are known by file name.
"""

import re
from collections.abc import Iterator
from datetime import date

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, TABLE_SUFFIXES, DataFile
from passthrough.inputs.readers.plain import Column, Layout, heading_rows, read_table
from passthrough.inputs.readers.plain.layout import normalize
from passthrough.inputs.readers.text import read_text

_DAYS = Column("first_day", "date", optional=True), Column("last_day", "last_day", optional=True)
LISTS = Layout("product_lists", (Column("list"), Column("hts"), *_DAYS))
# `tracker_file` is null for the plain table. In a tracker's file, `list` is its own grouping.
LISTED = LISTS.schema.append(pa.field("tracker_file", pa.string()))
CONTENT = Layout("content_shares", (Column("content"), Column("hts"), Column("share", "number")))
SHARES = CONTENT.schema.append(pa.field("is_estimate", pa.bool_()))
CHANGES = Layout("hts_changes", tuple(Column(f"{x}_hts", nullable=True) for x in ("old", "new")))
_METALS = ("steel", "aluminum", "copper")
_METAL_SHARES = Layout("", (Column("hs10"), *(Column(f"{x}_share", "number") for x in _METALS)))
_CONCORDANCE = Layout("", tuple(Column(f"{x}_hts10", nullable=True) for x in ("old", "new")))
_AMOUNTS = Column("total_value", "number"), Column("usmca_value", "number")
_CLAIMS = Layout("", (Column("cty_code", width=4), Column("hts10"), *_AMOUNTS))
CLAIMS = pa.schema([*_CLAIMS.schema, ("month", pa.date32())])

_SPAN = {"first_day": "effective_date_start", "last_day": "effective_date_end"}
# By file name, the tracker's heading for each of our columns. A file with none has a code a line.
_TRACKERS = {
    "s232_annex_products": {"hts": "hts_prefix", "list": "annex"},
    "s232_derivative_products": {
        "hts": "hts_prefix",
        "list": "derivative_type",
        "first_day": "effective_date",
    },
    "s232_copper_products": {"hts": "hts10"},
    "s232_semi_products": {"hts": "hts10"},
    "s232_auto_parts": {},
    "s232_mhd_parts": {},
    "s122_exempt_products": {"hts": "hts8"},
    "s301_product_lists": {"hts": "hts8", "list": "list"},
    "ieepa_exempt_products": {"hts": "hts10", **_SPAN},
    "country_eo_exempt_products": {"hts": "hts10", "list": "ch99_code", **_SPAN},
    "fentanyl_carveout_products": {"hts": "hts8", "list": "category"},
    "floor_exempt_products": {"hts": "hts8", "list": "country_group"},
    "brazil_301_exemptions": {"hts": "htsus"},
    "metals_annex_ia": {"hts": "htsus"},
    **{f"canada_338_{goods}": {"hts": "htsus"} for goods in ("alcohol", "autos", "dairy")},
}


def has_headings(file: DataFile, layout: Layout) -> bool:
    is_table = file.path.suffix.lower() in TABLE_SUFFIXES
    return is_table and len(layout.required) in map(layout.score, heading_rows(file))


def holds_lists(file: DataFile) -> bool:
    return LISTS.names_file(file) or _tracker(file) is not None


def read_lists(file: DataFile) -> Iterator[pa.Table]:
    if (name := _tracker(file)) is None:
        rows = [row for table in read_table(file, LISTS) for row in table.to_pylist()]
    elif headings := _TRACKERS[name]:
        kinds = {column.name: column for column in LISTS.columns}
        columns = [
            Column(theirs, kinds[ours].type, nullable=kinds[ours].optional)
            for ours, theirs in headings.items()
        ]
        tables = read_table(file, Layout("", tuple(columns)))
        rows = [
            row for x in tables for row in x.rename_columns([*headings, "source_row"]).to_pylist()
        ]
    else:
        lines = enumerate(map(str.strip, read_text(file).splitlines()), start=1)
        rows = [{"hts": x, "source_row": row} for row, x in lines if x and not x.startswith("#")]
    for row in rows:
        # A few of the tracker's codes have twelve digits, of which only the first eight are used.
        is_long = name is None and len(re.sub(r"\D", "", row["hts"])) > 10
        if is_long or not re.fullmatch(r"\d[\d. ]*", row["hts"]):
            cause = f"'{row['hts'][:40]}' is not an HTS code"
            raise InputError(file, cause, "Write up to ten digits", f"row {row['source_row']}")
    if not rows:
        raise InputError(file, "the list has no rows", DOWNLOAD_AGAIN)
    yield pa.Table.from_pylist([row | {"tracker_file": name} for row in rows], schema=LISTED)


def holds_content(file: DataFile) -> bool:
    return CONTENT.names_file(file) or has_headings(file, _METAL_SHARES)


def read_content(file: DataFile) -> Iterator[pa.Table]:
    if not has_headings(file, _METAL_SHARES):
        for table in read_table(file, CONTENT):
            yield table.append_column("is_estimate", pa.repeat(False, len(table)))
        return
    for table in read_table(file, _METAL_SHARES):
        for metal in _METALS:
            columns = [pa.repeat(metal, len(table)), table["hs10"], table[f"{metal}_share"]]
            flags = pa.repeat(True, len(table))
            yield pa.table([*columns, table["source_row"], flags], schema=SHARES)


def holds_changes(file: DataFile) -> bool:
    return CHANGES.names_file(file) or has_headings(file, _CONCORDANCE)


def read_changes(file: DataFile) -> Iterator[pa.Table]:
    for table in read_table(file, _CONCORDANCE if has_headings(file, _CONCORDANCE) else CHANGES):
        codes = [pc.if_else(pc.equal(x, "NA"), None, x) for x in table.columns[:2]]
        yield pa.table([*codes, table["source_row"]], schema=CHANGES.schema)


def holds_claims(file: DataFile) -> bool:
    return has_headings(file, _CLAIMS)


def read_claims(file: DataFile) -> Iterator[pa.Table]:
    """A month's imports that claimed USMCA. Only the file's name says which month."""
    if not (match := re.search(r"(20\d\d)(?:_(0[1-9]|1[0-2]))?", normalize(file.path.name))):
        raise InputError(file, "its name has no year", "End the name like _2025_07")
    month = date(int(match[1]), int(match[2] or 1), 1)
    for table in read_table(file, _CLAIMS):
        yield table.append_column("month", pa.repeat(month, len(table)))


def _tracker(file: DataFile) -> str | None:
    if file.path.suffix.lower() not in TABLE_SUFFIXES:
        return None
    return next((name for name in _TRACKERS if normalize(file.path.name).startswith(name)), None)
