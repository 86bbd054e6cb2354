from datetime import date

import pyarrow as pa
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.readers.series import holds_series, read_series

BLS = "series_id      \tyear\tperiod\t  value\tfootnote_codes\n"


def read(path, text=None):
    if text:
        path.write_text(text)
    assert holds_series(data_file(path), ["CI", "PC"])
    table = pa.concat_tables(read_series(data_file(path))).drop_columns("source_row")
    return [tuple(row.values()) for row in table.to_pylist()]


@pytest.mark.parametrize("heading", ["observation_date", "DATE"])
def test_fred_downloads(tmp_path, heading):
    assert read(tmp_path / "fredgraph (2).csv", f"{heading},GDP,IR0\n2020-04-01,1.5,.\n") == [
        ("GDP", date(2020, 4, 1), False, 1.5),
        ("IR0", date(2020, 4, 1), False, None),
    ]


def test_the_plain_table(tmp_path):
    assert read(tmp_path / "series.csv", "DATE,Series ID,value\n2020Q2,GDP,1.5\n") == [
        ("GDP", date(2020, 4, 1), False, 1.5)
    ]


def test_bls_periods(tmp_path):
    rows = "CIU1  \t2020\tQ03\t  1.5\t\nCIU1  \t2020\tQ05\t  2.0\tP\nCIU2  \t1969\tM12\t    -\t\n"
    assert read(tmp_path / "ci.data.1.AllData", BLS + rows) == [
        ("CIU1", date(2020, 7, 1), False, 1.5),
        ("CIU1", date(2020, 1, 1), True, 2.0),
        ("CIU2", date(1969, 12, 1), False, None),
    ]
    with pytest.raises(InputError, match=r"row 2: 2020 M14 is not one of BLS's periods"):
        read(tmp_path / "ci.data.1.AllData", BLS + "CIU1\t2020\tM14\t1\t\n")


def test_real_files(shared):
    assert read(shared / "us/bls/pc.data.10.Wood.gz")[1] == (
        "PCU321---321---",
        date(2004, 1, 1),
        False,
        99.3,
    )
    assert read(shared / "us/macro/GDP.csv")[1] == ("GDP", date(1959, 4, 1), False, 522.653)
    others = shared.glob("us/bls/pc.*")
    assert [path.name for path in others if holds_series(data_file(path), ["CE", "EI"])] == []


def test_a_fred_download_with_its_dates_last(tmp_path):
    assert read(tmp_path / "x.csv", "GDP,DATE\n1.5,2020-04-01\n") == [
        ("GDP", date(2020, 4, 1), False, 1.5)
    ]
