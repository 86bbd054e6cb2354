import gzip
from datetime import date

import duckdb
import pandas as pd
import pyarrow as pa
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.feeds.feed import plain_feed
from passthrough.inputs.landing import land
from passthrough.inputs.readers.plain import Column, Layout, delimited, read_table
from passthrough.inputs.readers.plain.values import parse_date

LAYOUT = Layout(
    "sales",
    (
        Column("firm_id"),
        Column("day", "date"),
        Column("value_usd", "number"),
        Column("staff", "integer", optional=True),
        Column("country", optional=True, width=4),
    ),
)
EXPECTED = [
    {
        "firm_id": "007",
        "day": date(2020, 1, 31),
        "value_usd": 1234.5,
        "staff": 3,
        "country": "0003",
    },
    {
        "firm_id": "NAB",
        "day": date(2020, 3, 1),
        "value_usd": -2.0,
        "staff": None,
        "country": "5700",
    },
    {"firm_id": "Café", "day": date(2021, 4, 1), "value_usd": 0.25, "staff": 12, "country": "1220"},
]
CSV = (
    "firm_id,day,value_usd,staff,country\n"
    "007,2020-01-31,1234.5,3,0003\nNAB,2020-03-01,-2,,5700\nCafé,2021-04-01,0.25,12,1220\n"
)
HEADER = "firm_id,day,value_usd\n"


def read(path, content=None):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return (
        pa.concat_tables(read_table(data_file(path), LAYOUT)).drop_columns("source_row").to_pylist()
    )


@pytest.mark.parametrize(
    "content",
    [
        CSV,
        CSV.replace(",", "\t"),
        CSV.replace("\n", "\r\n").encode("utf-8-sig"),
        CSV.replace("\n", "\r"),
        CSV.encode("utf-16"),
        CSV.encode("cp1252"),
        gzip.compress(CSV.encode()),
        CSV.replace(",", ";").replace(".", ",").replace("1234", "1.234"),
        CSV.replace("1234.5", '"1,234.5"').replace("0003", "3").replace(",,", ",NA,"),
        CSV.replace("2020-01-31", "31/01/2020").replace("2020-03-01", "01/03/2020"),
        f"Sales by firm\n\n{CSV.replace('NAB,', chr(10) + 'NAB,')}\nSource: the firms, by mail\n",
        f"Sales by firm,,,,\n{CSV},,,,\nSource: the firms,,,,\n",
        CSV.replace("firm_id,day,value_usd", " Firm ID,DAY,Value (USD)").replace("\n", ",more\n"),
    ],
    ids=range(13),
)
def test_text_as_people_save_it(tmp_path, content):
    assert read(tmp_path / "sales.csv", content) == EXPECTED


@pytest.mark.parametrize("suffix", ["parquet", "xlsx", "dta"])
def test_binary_formats(tmp_path, suffix):
    frame = pd.DataFrame(EXPECTED).astype({"day": "datetime64[s]", "country": int}).iloc[:, ::-1]
    path = tmp_path / f"sales.{suffix}"
    if suffix == "dta":
        frame.to_stata(path, write_index=False, version=118)
    else:
        (frame.to_excel if suffix == "xlsx" else frame.to_parquet)(path, index=False)
    assert read(path) == EXPECTED
    with pytest.raises(InputError, match=f"sales.{suffix}: "):
        read(path, path.read_bytes()[: path.stat().st_size // 2])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("firm_id,value_usd\na,1\n", "sales.csv: no column day"),
        ("firm_id,day,value_usd,Day\n", "two columns are headed day"),
        (
            HEADER + "a,2020,1\n\nb,2020,lots\n",
            "sales.csv, row 4: value_usd 'lots' is not a number",
        ),
        (HEADER + "a,2020,1\n,2020,2\n", "row 3: firm_id is blank"),
        (HEADER + "a,2020,inf\n", "row 2: value_usd is infinite"),
        (HEADER + "a,2020,1\nb,2020,1,234\n", "row 3: it has 4 fields where the header has 3"),
        (HEADER + "a,2020,1\nb,20", "row 3: it has 2 fields"),
        (HEADER + "a,2020,1\nand then the second batch\nb,2020,1\n", "row 3: it has 1 fields"),
        (HEADER + "a,01/02/2020,1\n", "could have the day or the month first"),
        (HEADER + "a,2020-02-30,1\n", "is not a date"),
        (HEADER + 'a,2020,1.5\nb,2020,"1,5"\n', "row 3: .* with the file's decimal mark"),
        ("firm_id;day;value_usd\na;2020;1.234\n", "a decimal mark or a thousands separator"),
        ("firm_id,day,value_usd,staff\na,2020,1,2.5\n", "row 2: staff is not a whole number"),
        (gzip.compress(CSV.encode())[:-12], "is truncated or damaged"),
        (CSV.encode() + b"Caf\xe9,2020,1,1,1\n", "is partly UTF-8"),
        ('day,value_usd,firm_id\n2020,1,"a\n2020,2,b\n', "row 2: a quotation mark opens here"),
        (
            HEADER + "8.47131E+09,2020,1\n",
            "row 2: firm_id is a code that a spreadsheet has rounded",
        ),
        (HEADER + 'a,2020,1.234\nb,2020,"12,50"\n', "row 3: .* with the file's decimal mark"),
    ],
    ids=range(18),
)
def test_bad_text_names_its_row_and_cause(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path / "sales.csv", content)


def test_an_id_too_long_for_its_number_type_is_refused(tmp_path):
    frame = pd.DataFrame({"firm_id": [123456789], "day": "2020", "value_usd": 1})
    frame.astype({"firm_id": "float32"}).to_parquet(tmp_path / "sales.parquet")
    with pytest.raises(InputError, match="row 1: firm_id is a code stored as a number"):
        read(tmp_path / "sales.parquet")


def test_rows_are_counted_across_chunks(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "BLOCK_BYTES", 256)
    rows = "".join(f"firm{number},2020,{number}\n" for number in range(200))
    assert [row["value_usd"] for row in read(tmp_path / "s.csv", HEADER + rows)] == list(range(200))
    with pytest.raises(InputError, match="row 202"):
        read(tmp_path / "s.csv", HEADER + rows + "last,2020,x\n")


@pytest.mark.parametrize(
    "text",
    [
        "2020-04",
        "2020M04",
        "202004",
        "2020Q2",
        "Q2 2020",
        "Apr 2020",
        "1 April 2020",
        "2020/4/1 00:00",
    ],
)
def test_spellings_of_a_date(text):
    assert parse_date(text, None) == date(2020, 4, 1)


@pytest.fixture
def landed(tmp_path, monkeypatch):
    """Land a feed of `LAYOUT` from the given files."""
    monkeypatch.setenv("PASSTHROUGH_DATA", str(tmp_path))
    monkeypatch.setitem(FEEDS, "sales", plain_feed("sales", "shop", LAYOUT, key=("firm_id", "day")))
    session = duckdb.connect()
    session.execute(
        "create schema meta; create table meta.inputs (feed text, path text, b text, row_count int, c text)"
    )
    (tmp_path / "shop").mkdir()

    def run(**contents):
        for name, content in contents.items():
            (tmp_path / "shop" / f"{name}.csv").write_text(HEADER + content)
        return land("raw_sales", session).df(), session.sql(
            "select path, row_count from meta.inputs"
        ).fetchall()

    return run


def test_many_files_are_one_table(landed):
    rows, inputs = landed(
        sales_1="a,2020,1\nb,2020,2\n", Sales_2="b,2020,2\nc,2020,3\n", costs="d,2020,4\n"
    )
    assert sorted(rows.firm_id) == ["a", "b", "c"]
    assert inputs == [("shop/Sales_2.csv", 2), ("shop/sales_1.csv", 2)]


def test_no_file_is_an_empty_table_with_its_columns(landed):
    rows, inputs = landed()
    assert (list(rows.columns), len(rows), inputs) == ([*LAYOUT.schema.names, "path"], 0, [])


def test_conflicts_are_refused(landed):
    with pytest.raises(
        InputError, match=r"sales_1.csv, rows 2 and 4: firm_id a, day 2020-01-01 appears more"
    ):
        landed(sales_1="a,2020,1\nb,2020,1\na,2020,1\n")
    with pytest.raises(
        InputError,
        match=r"sales_1.csv: disagrees with shop/sales_2.csv.* is 1.0 here and 2.0 there",
    ):
        landed(sales_1="a,2020,1\n", sales_2="a,2020,2\n")


def test_a_family_of_columns_lands_as_a_map(tmp_path):
    (tmp_path / "f.csv").write_text("Line 8b,tin,line_22,other\n1,a,2,x\n,b,4,x\n")
    [table] = read_table(
        data_file(tmp_path / "f.csv"), Layout("f", (Column("tin"),), family="line")
    )
    assert [dict(row) for row in table["line"].to_pylist()] == [
        {"22": 2, "8b": 1},
        {"22": 4, "8b": None},
    ]


def test_a_last_day_without_a_day_ends_with_its_period(tmp_path):
    ends = {
        "2026": "2026-12-31",
        "2024-02": "2024-02-29",
        "202506": "2025-06-30",
        "Feb 2025": "2025-02-28",
        "2025Q3": "2025-09-30",
        "2025-12-01": "2025-12-01",
        "1 Dec 2025": "2025-12-01",
        "9999": "9999-12-31",
    }
    (path := tmp_path / "a.csv").write_text("\n".join(["end", *ends]))
    [table] = read_table(data_file(path), Layout("", (Column("end", "last_day"),)))
    assert [str(day) for day in table["end"].to_pylist()] == list(ends.values())
