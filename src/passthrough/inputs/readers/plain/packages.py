"""Stata, SAS and SPSS files. Value labels are left off: the codes are the data."""

import mmap
import re
import struct
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile, Format
from passthrough.inputs.readers.plain.chunk import CHUNK_ROWS, Chunk
from passthrough.inputs.readers.plain.layout import Layout
from passthrough.inputs.readers.text import encoding_of

# A date is stored as a count of days or seconds, and only its display format says that it is one.
_DATETIMES = re.compile(r"DATE(TIME|AMPM)|DT[DMWY]|[BE]8601D[NTXZ]|MDYAMPM|NLDATM|EURDFDT")
_DATES = re.compile(
    r"DATE|DDMMYY|MMDDYY|MMYY|MONYY|YY|YEAR|JULIAN|WEEKDAT|WORDDAT|WEEK[UVW]|(B|E|IS)8601DA|NLDATE"
    r"|EURDF(DD|DE|MY|WDX|WKX)|QYR|MOYR|WKYR"
)
_QUARTERS = re.compile(r"YYQ|DTYYQ|NLDATEYQ|QYR|%-?t?q")
_YEARS = re.compile(r"(DT|NLDATE)?YEAR")
# A transport file is in records of 80 bytes. Version 8 states its rows, and version 5 does not.
_RECORD = 80
_ROWS_HEADER = re.compile(rb"HEADER RECORD\*{7}OBS(?:V8|  )   HEADER RECORD!{7} *(\d{0,15})")
_NEXT_TABLE = b"HEADER RECORD*******MEMB"


def stored_headings(file: DataFile) -> list[str]:
    if file.format() is not Format.STATA:
        return list(_read(file, metadataonly=True)[1].column_names)
    import pandas as pd  # Slow to import, and the command line seldom needs it.

    try:
        with pd.read_stata(file.path, iterator=True) as source:
            return list(source.variable_labels())
    except (ValueError, OSError, struct.error) as error:
        raise file.damaged(error) from None


def stata_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    """By pandas, which keeps single precision as it is, so that rounded ids can be told."""
    import pandas as pd

    try:
        with pd.read_stata(file.path, chunksize=CHUNK_ROWS, convert_categoricals=False) as source:
            start, formats = 1, dict[str, str]()
            for frame in source:
                if not formats and len(frame.select_dtypes("datetime").columns):
                    formats = _read(file, metadataonly=True)[1].original_variable_types
                found = layout.locate(file, frame.columns)
                wanted = {name: frame.columns[at] for name, at in found.items()}
                yield _chunk(frame, wanted, formats, start)
                start += len(frame)
    except (ValueError, OSError, struct.error) as error:
        raise InputError(file, f"is not a whole Stata file ({error})", DOWNLOAD_AGAIN) from None


def sas_or_spss_chunks(file: DataFile, layout: Layout) -> Iterator[Chunk]:
    """A value that is declared missing is blank."""
    about = _read(file, metadataonly=True)[1]
    found = layout.locate(file, about.column_names)
    wanted = {name: about.column_names[at] for name, at in found.items()}
    formats = about.original_variable_types
    shown = {x for x in formats.values() if x}
    times = {x for x in shown if _DATETIMES.match(x.upper())}
    options = {
        "usecols": sorted({*wanted.values()}),
        "extra_datetime_formats": sorted(times),
        "extra_date_formats": sorted(x for x in shown - times if _DATES.match(x.upper())),
    }
    if _is_transport(file):
        _check_transport(file, sum(about.variable_storage_width.values()))
    for start in count(0, CHUNK_ROWS):
        frame = _read(file, row_offset=start, row_limit=CHUNK_ROWS, **options)[0]
        if len(frame):
            yield _chunk(_decoded(file, frame), wanted, formats, start + 1)
        if len(frame) < CHUNK_ROWS:
            return


def _chunk(frame: Any, wanted: dict[str, str], formats: dict[str, str], start: int) -> Chunk:
    columns = {
        name: _as_shown(pa.chunked_array(pa.array(frame[x])).combine_chunks(), formats.get(x) or "")
        for name, x in wanted.items()
    }
    return Chunk(columns, np.arange(start, start + len(frame)))


def _as_shown(cells: pa.Array, shown: str) -> pa.Array:
    """A date that is shown as a quarter or a year stands for all of it."""
    if not pa.types.is_temporal(cells.type):
        return cells
    years = pc.year(cells).cast(pa.string())
    if _QUARTERS.match(shown):
        return pc.binary_join_element_wise(years, pc.quarter(cells).cast(pa.string()), "Q")
    # The number 2010 under a year's format is shown as 1965. It stays a day, which is refused.
    is_year = _YEARS.match(shown) and years.drop_null().unique().to_pylist() != ["1965"]
    return years if is_year else cells


def _is_transport(file: DataFile) -> bool:
    return file.path.suffix.lower() == ".xpt"


def _check_transport(file: DataFile, row_bytes: int) -> None:
    """ReadStat takes whatever follows the header for rows, however few or many."""
    with (
        file.path.open("rb") as stream,
        mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as content,
    ):
        if not (header := _ROWS_HEADER.search(content)):
            raise file.damaged(ValueError("it ends before its rows"))
        start, stated = header.start() + _RECORD, int(header[1] or 0)
        if content.find(_NEXT_TABLE, start) >= 0:
            raise InputError(file, "holds several tables", "Export each to a file of its own")
        rows, left = divmod(len(content) - start, row_bytes)
        if rows < stated:
            raise file.damaged(ValueError(f"it has {rows:,} of the {stated:,} rows that it states"))
        if len(content) % _RECORD or content[len(content) - left :].strip(b" \0"):
            raise file.damaged(ValueError(f"it breaks off after row {rows:,}"))


def _decoded(file: DataFile, frame: Any) -> Any:
    """A transport file does not state its encoding, so its text has come byte for byte."""
    for name in frame.select_dtypes("str") if _is_transport(file) else ():
        texts = [x for x in frame[name].dropna().unique() if not x.isascii()]
        if texts:
            encoding = encoding_of(file, "\n".join(texts).encode("latin-1"))
            decoded = {x: x.encode("latin-1").decode(encoding) for x in texts}
            frame[name] = frame[name].map(decoded).fillna(frame[name])
    return frame


def _read(file: DataFile, **options: Any) -> Any:
    import pyreadstat  # Slow to import, and seldom needed.

    readers: dict[str, Any] = {".sas7bdat": pyreadstat.read_sas7bdat, ".xpt": pyreadstat.read_xport}
    read = readers.get(file.path.suffix.lower(), pyreadstat.read_sav)
    if file.format() is Format.STATA:
        read = pyreadstat.read_dta
    if _is_transport(file) or file.format() is Format.STATA:
        options["encoding"] = "ISO-8859-1"
    try:
        return read(str(file.path), **options)
    except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, UnicodeError) as error:
        if isinstance(error, UnicodeError) or "encoding" in str(error):
            cause = "its text is not in the encoding that it states"
            raise InputError(file, cause, "Save it again as UTF-8, or as CSV") from None
        raise file.damaged(error) from None
    except (OverflowError, ValueError) as error:
        cause = f"a column has the format of a date, and a value that is none ({error})"
        raise InputError(file, cause, "Mend the value, or remove the format") from None
