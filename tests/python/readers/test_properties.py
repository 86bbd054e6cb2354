"""Any table reads back however it is spelled, and any damage to a file is an InputError."""

import csv
import gzip
import io
import zipfile
from contextlib import suppress
from datetime import date

import pyarrow as pa
import pytest
from harness import data_file
from hypothesis import given
from hypothesis import strategies as st

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.plain import Column, Layout, read_table, values

LAYOUT = Layout("t", (Column("firm_id"), Column("day", "date"), Column("value_usd", "number")))
ROWS = st.lists(
    st.tuples(
        st.text("aZ09é ,;\"'-|", min_size=1, max_size=8).filter(lambda x: x == x.strip()),
        st.dates(date(1950, 1, 1), date(2050, 1, 1)),
        st.integers(-(10**10), 10**10).map(lambda cents: cents / 100),
    ),
    min_size=1,
    max_size=6,
)


@given(
    rows=ROWS,
    delimiter=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    marks=st.sampled_from([("", "."), (",", "."), ("", ","), (".", ","), (" ", ",")]),
    dates=st.sampled_from(["%Y-%m-%d", "%Y/%m/%d", "%d %b %Y", "%B %d, %Y", "%Y%m%d"]),
    order=st.permutations(range(4)),
    is_dressed=st.booleans(),
    is_zipped=st.booleans(),
)
def test_a_table_reads_back(
    tmp_path_factory, rows, delimiter, encoding, ending, marks, dates, order, is_dressed, is_zipped
):
    stream, signs = io.StringIO(), str.maketrans({",": marks[0], ".": marks[1]})
    writer = csv.writer(stream, delimiter=delimiter, lineterminator=ending)
    cells = [("Firm ID", " DAY", "Value (USD)", "extra")]
    cells += [
        (name, day.strftime(dates), f"{value:,.2f}".translate(signs), "x")
        for name, day, value in rows
    ]
    writer.writerows([["Sales by firm"], []] * is_dressed)
    writer.writerows([row[at] for at in order] for row in cells)
    writer.writerows([[], ["Source: our own survey"]] * is_dressed)
    content, path = stream.getvalue().encode(encoding), tmp_path_factory.getbasetemp() / "t.csv"
    path.write_bytes(gzip.compress(content) if is_zipped else content)
    table = pa.concat_tables(read_table(data_file(path), LAYOUT)).drop_columns("source_row")
    assert [tuple(row.values()) for row in table.to_pylist()] == rows


@given(
    st.text("0123456789.,-+/eEqQmM% 'jan٣²", max_size=14) | st.text(max_size=8),
    st.sampled_from([None, ".", ","]),
)
def test_any_text_is_parsed_or_refused(text, mark):
    with suppress(ValueError):
        assert isinstance(values.parse_number(text, mark), float)
    with suppress(ValueError):
        assert isinstance(values.parse_date(text, None), date)


EDITS = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 40),
        st.sampled_from(
            [b"", b"\n", b'"', b",", b"\t", b"\0", b"\xff", b"9" * 25, b"-", b"x", b"1e999"]
        ),
    ),
    min_size=1,
    max_size=3,
)


def edited(content, edits):
    for place, length, inserted in edits:
        at = int(place**2 * len(content))  # Most often near the headings.
        content = content[:at] + inserted + content[at + length :]
    return content


@pytest.mark.parametrize(
    "name",
    [
        "bea_use_detail",
        "bea_pce_bridge_detail",
        "bea_concordance",
        "bea_gross_output",
        "bea_klems",
        "bea_pce_prices",
        "bls_producer_prices",
        "census_countries",
        "census_naics_changes",
        "census_qfr",
        "eurostat_changes",
        "eurostat_cn_to_pc",
        "macro_series",
        "qcew",
        "tariff_scenarios",
    ],
)
@given(edits=EDITS, part=st.integers(0, 100))
@pytest.mark.slow
def test_a_damaged_file_is_read_or_refused_by_name(originals, tmp_path_factory, name, edits, part):
    """A workbook is damaged inside one of its parts, or else as a whole."""
    files = FEEDS[name].find(originals, "user")
    original = files[part % len(files)].path
    path = tmp_path_factory.getbasetemp() / original.name
    if zipfile.is_zipfile(original) and part % 4:
        with zipfile.ZipFile(original) as source, zipfile.ZipFile(path, "w") as target:
            parts = [x for x in source.namelist() if x.startswith("xl/") and "theme" not in x]
            for member in source.namelist():
                content = source.read(member)
                target.writestr(
                    member,
                    edited(content, edits) if member == parts[part % len(parts)] else content,
                )
    else:
        path.write_bytes(edited(original.read_bytes()[:100_000], edits))
    try:
        if FEEDS[name].recognize(file := data_file(path)):
            assert all(table.schema == FEEDS[name].schema for table in FEEDS[name].read(file))
    except InputError as error:
        assert str(error).startswith(original.name)
