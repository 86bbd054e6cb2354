"""Time series: FRED downloads, BLS and BEA flat files, published shocks and table `series`."""

import re
from collections.abc import Collection, Iterator

import pyarrow as pa
import pyarrow.compute as pc

from passthrough.errors import InputError
from passthrough.inputs.readers import published_series as published
from passthrough.inputs.readers.files import DOWNLOAD_AGAIN, DataFile
from passthrough.inputs.readers.plain import Column, Layout, read_table, top_rows
from passthrough.inputs.readers.plain.layout import normalize

# A month or quarter is dated by its first day. BLS's annual averages are dated 1 January.
SCHEMA = pa.schema(
    {
        "series_id": pa.string(),
        "date": pa.date32(),
        "is_annual_average": pa.bool_(),
        "value": pa.float64(),
        "source_row": pa.int64(),
    }
)

_VALUE = Column("value", "number", nullable=True)
_PLAIN = Layout("series", (Column("series_id"), Column("date", "date"), _VALUE))
_BLS = Layout("", (Column("series_id"), Column("year", "integer"), Column("period"), _VALUE))
# BEA's flat files of the national accounts, such as NipaDataQ.txt.
_NIPA = Layout("", (Column("seriescode"), Column("period", "date"), _VALUE))
# We know imports, energy and profits by BEA's codes, to which FRED adds a suffix.
_NIPA_AT_FRED = re.compile(
    r"^([AB]6\d\dR[CG]|[IL]A000004|DGOERC|DNRGRC|N400RC|A390RC)\dQ\d{3}SBEA$"
)
_BLS_AVERAGES = ("M13", "Q05", "S03")
_BLS_MONTHS = {
    **{f"M{month:02}": month for month in range(1, 13)},
    **{f"Q{quarter:02}": 3 * quarter - 2 for quarter in range(1, 5)},
    **{"S01": 1, "S02": 7, "A01": 1},
    **dict.fromkeys(_BLS_AVERAGES, 1),
}


def holds_series(file: DataFile, surveys: Collection[str]) -> bool:
    rows = top_rows(file)
    if _has(_BLS, rows):
        return holds_survey(file, surveys)
    is_published = _fred_headings(rows) or published.layout_of(file, rows) or _has(_NIPA, rows)
    return _PLAIN.names_file(file) or bool(is_published)


def holds_survey(file: DataFile, surveys: Collection[str]) -> bool:
    """`surveys` are the BLS surveys wanted, by the first two letters of their series."""
    rows = top_rows(file)
    return _has(_BLS, rows) and any(len(row) > 3 and row[0][:2] in surveys for row in rows)


def read_series(file: DataFile) -> Iterator[pa.Table]:
    rows = top_rows(file)
    if _has(_BLS, rows):
        yield from (_from_bls(file, table) for table in read_table(file, _BLS))
    elif source := published.layout_of(file, rows):
        for series_id, dates, values, table in source.read(file):
            yield _observations(pa.repeat(series_id, len(table)), dates, values, table)
    elif headings := _fred_headings(rows):
        yield from _from_fred(file, *headings)
    else:
        for table in read_table(file, _NIPA if _has(_NIPA, rows) else _PLAIN):
            ids, dates, values, _ = table.columns
            ids = pc.replace_substring_regex(ids, _NIPA_AT_FRED.pattern, r"\1")
            yield _observations(ids, dates, values, table)


def _has(layout: Layout, rows: list[list[str]]) -> bool:
    return any(layout.score(row) == len(layout.required) for row in rows)


def _fred_headings(rows: list[list[str]]) -> list[str] | None:
    """The heading of the dates, then the others, each of which is a series' id."""
    for at, row in enumerate(rows):
        cells = [cell.strip() for cell in row]
        dates = [cell for cell in cells if normalize(cell) == "observation_date" or cell == "DATE"]
        if len(dates) != 1 or "series_id" in map(normalize, cells):
            continue
        below = [each for each in rows[at + 1 :] if len(each) == len(row)]
        ids = [
            cell
            for column, cell in enumerate(cells)
            if re.fullmatch(r"\w+", cell)
            and cell not in dates
            and not _is_remarks([each[column] for each in below])
        ]
        if ids:
            return [*dates, *ids]
    return None


def _is_remarks(cells: list[str]) -> bool:
    """A column that someone added: it has words, and no number."""
    is_number = (re.fullmatch(r"[^a-df-z]*\d[^a-df-z]*", cell.lower()) for cell in cells)
    return any(re.search(r"[^\W\d]{4}|[^\W\d] ", cell) for cell in cells) and not any(is_number)


def _from_fred(file: DataFile, dates: str, *ids: str) -> Iterator[pa.Table]:
    values = (Column(normalize(name), "number", nullable=True) for name in ids)
    for table in read_table(file, Layout("", (Column(normalize(dates), "date"), *values))):
        for name in ids:
            # FRED's oldest downloads head the column VALUE, and name the file after the series.
            series_id = file.path.name.split(".")[0] if name.upper() == "VALUE" else name
            series = pa.repeat(_NIPA_AT_FRED.sub(r"\1", series_id.upper()), len(table))
            yield _observations(series, table[normalize(dates)], table[normalize(name)], table)


def _from_bls(file: DataFile, table: pa.Table) -> pa.Table:
    periods = pc.index_in(table["period"], pa.array(list(_BLS_MONTHS)))
    is_unknown = pc.or_(
        periods.is_null(), pc.invert(pc.is_in(table["year"], pa.array(range(1800, 2200))))
    )
    for row in table.filter(is_unknown).slice(0, 1).to_pylist():
        cause = f"{row['year']} {row['period']} is not one of BLS's periods"
        raise InputError(file, cause, DOWNLOAD_AGAIN, f"row {row['source_row']}")
    months = pa.array(list(_BLS_MONTHS.values())).take(periods).to_numpy()
    since_1970 = 12 * (table["year"].to_numpy() - 1970) + months - 1
    dates = pa.array(since_1970.astype("datetime64[M]").astype("datetime64[D]"))
    is_average = pc.is_in(table["period"], pa.array(_BLS_AVERAGES))
    return _observations(table["series_id"], dates, table["value"], table, is_average)


def _observations(
    ids: pa.Array, dates: pa.Array, values: pa.Array, source: pa.Table, is_average: pa.Array = None
) -> pa.Table:
    flags = pa.repeat(False, len(source)) if is_average is None else is_average
    return pa.table([ids, dates, flags, values, source["source_row"]], schema=SCHEMA)
