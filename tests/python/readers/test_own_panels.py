"""Panels as people have them: their headings, missing values, ids, dates and formats."""

import duckdb
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.landing.direct import read_directly

ROWS = pd.DataFrame(
    {"worker_id": ["a", "b"], "firm_id": [7.0, 8.0], "year": 2010, "earnings": [1.5, None]}
)


def read(root, name="labor_worker_years"):
    files = FEEDS[name].find(root, "user")
    feed = FEEDS[name]._with_extras(files)
    return pa.concat_tables(chunk for file in files for chunk in feed.read(file)).to_pandas()


@pytest.fixture
def write(tmp_path):
    def put(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        return tmp_path

    return put


@pytest.mark.parametrize("word", ["NA", ".", "NULL", "nan"])
def test_a_missing_employer_is_refused_in_text_and_in_parquet(write, word):
    root = write("labor/worker_years.csv", f"worker_id,firm_id,year\na,1,2010\nb,{word},2010\n")
    with pytest.raises(InputError, match=r"row 3.*firm_id is blank"):
        read(root)
    (root / "labor/worker_years.csv").unlink()
    ROWS.assign(firm_id=["1", word]).to_parquet(root / "labor/worker_years.parquet")
    feed = FEEDS["labor_worker_years"]
    assert (
        read_directly(feed, feed.find(root, "user"), lambda sql: duckdb.sql(sql).fetchall()) is None
    )


def test_rounded_ids_are_refused_and_rs_exact_ones_are_spelt_out(cases, write):
    with pytest.raises(InputError, match="has rounded"):
        read(cases / "labor/rounded-ids-lowercase")
    text = "worker_id,firm_id,year\na,1e+05,2010\nb,1.2e+07,2010\nc,12345678,2010\n"
    assert read(write("labor/worker_years.csv", text)).firm_id.tolist() == [
        "100000",
        "12000000",
        "12345678",
    ]


def test_statas_yearly_dates_are_years(cases):
    rows = read(cases / "labor/stata-ty-year")
    assert (len(rows), rows.year.min(), rows.year.max()) == (1800, 2010, 2015)


@pytest.mark.parametrize("suffix", ["sav", "xpt"])
def test_sas_and_spss_files(write, suffix):
    path = write(f"labor/worker_years.{suffix}", "not one") / f"labor/worker_years.{suffix}"
    with pytest.raises(InputError, match="damaged"):
        read(path.parents[1])
    (pyreadstat.write_sav if suffix == "sav" else pyreadstat.write_xport)(ROWS, str(path))
    rows = read(path.parents[1])
    assert rows[["worker_id", "firm_id", "year"]].to_numpy().tolist() == [
        ["a", "7", 2010],
        ["b", "8", 2010],
    ]
    assert rows.earnings.isna().tolist() == [False, True]


def test_columns_csv_names_a_users_headings_and_the_error_shows_the_row(write):
    root = write("labor/worker_years.csv", "Person;firm;jahr;earnings;Tenure\na;1;2010;10,5;3\n")
    with pytest.raises(InputError, match=r"no column worker_id"):
        read(root)
    rows = "table,column,heading\nworker_years,worker_id,person\nworker_years,year,jahr\n"
    with pytest.raises(InputError, match=r"a row like worker_years,firm_id,firm to columns\.csv"):
        read(write("columns.csv", rows))
    rows += "worker_years,firm_id,firm\nworker_years,log_earnings,earnings\nworker_years,control_t,Tenure\n"
    [row] = read(write("columns.csv", rows)).itertuples()
    assert (row.worker_id, row.year, row.log_earnings, row.control_t) == ("a", 2010, 10.5, 3)
    assert pd.isna(row.earnings)
    for extra, cause in (
        ("workers,year,x", "no table workers"),
        ("worker_years,wage,x", "has no column wage"),
        ("worker_years,age,alter", "no column alter"),
    ):
        with pytest.raises(InputError, match=cause):
            read(write("columns.csv", rows + extra))


def test_a_price_panel_needs_no_instruments_and_may_number_its_quarters(cases):
    assert len(read(cases / "phillips/price-panel-no-z", "phillips_price_panel")) == 2560
    quarters = read(cases / "phillips/quarter-as-yyyyqq", "phillips_price_panel").quarter
    assert {day.month for day in quarters} == {1, 4, 7, 10}
