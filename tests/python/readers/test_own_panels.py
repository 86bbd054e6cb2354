"""Panels as people have them: their headings, missing values, ids, dates and formats."""

from datetime import date
from decimal import Decimal

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.feeds.labor import WORKER_YEARS
from passthrough.inputs.landing.direct import read_directly
from passthrough.inputs.readers.plain import read_table
from passthrough.numerics import id_checks

ROWS = pd.DataFrame(
    {"worker_id": ["a", "b"], "firm_id": [7.0, 8.0], "year": 2010, "earnings": [1.5, None]}
)


def read(root, name="labor_worker_years"):
    files = FEEDS[name].find(root, "user")
    feed = FEEDS[name].with_extras(files)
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


@pytest.fixture
def path(tmp_path):
    def make(name):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        return tmp_path / name

    return make


def test_long_ids_that_a_spreadsheet_has_rounded_are_refused(path, tmp_path):
    workbook = path("labor/worker_years.xlsx")
    ROWS.assign(worker_id=[999_999_999_999_999, 1]).to_excel(workbook, index=False)
    assert read(tmp_path).worker_id[0] == "999999999999999"
    ROWS.assign(worker_id=[1, 12345678901234567]).to_excel(workbook, index=False)
    with pytest.raises(InputError, match=r"years.xlsx, sheet 'Sheet1', cell A3: .* lost digits"):
        read(tmp_path)
    ids = np.random.default_rng(1).integers(10**16, 10**17, 50)
    assert "in a spreadsheet" in id_checks.problem((ids // 100 * 100).astype(str))
    assert id_checks.problem(ids) is None and id_checks.problem(ids // 10**6 * 10**6) is None


@pytest.mark.parametrize("version", [5, 8])
def test_a_sas_transport_file_that_is_cut_is_refused(path, tmp_path, version):
    file = path("prodcom/exchange_rates.xpt")
    rows = pd.DataFrame({"country": "USA", "date": np.arange(1900.0, 2000), "rate": 1.5})
    pyreadstat.write_xport(rows, str(file), file_format_version=version)
    whole = file.read_bytes()
    assert len(read(tmp_path, "prodcom_exchange_rates")) == 100
    for length in (len(whole) - 5, len(whole) - 160, len(whole) - 333, 900):
        file.write_bytes(whole[:length])
        with pytest.raises(InputError, match="is truncated"):
            read(tmp_path, "prodcom_exchange_rates")
    file.write_bytes(whole + whole[240:])
    with pytest.raises(InputError, match="holds several tables"):
        read(tmp_path, "prodcom_exchange_rates")


@pytest.mark.parametrize("name", ["sav", "zsav", "dta"])
def test_an_spss_or_stata_file_that_is_cut_is_refused(path, tmp_path, name):
    file, rows = path(f"labor/worker_years.{name}"), pd.concat([ROWS] * 500, ignore_index=True)
    if name == "dta":
        rows.to_stata(file, write_index=False)
    else:
        pyreadstat.write_sav(rows, str(file), compress=name == "zsav")
    file.write_bytes(file.read_bytes()[:-96])
    with pytest.raises(InputError, match=r"truncated|not a whole"):
        read(tmp_path)


def test_sas_files_as_users_brought_them(cases):
    dated = cases / "publishers/sas-dates"
    assert sorted({*read(dated).year}) == [2010, 2011]
    quarters = read(dated, "prodcom_social_security").quarter.tolist()
    assert quarters == [date(2015, month, 1) for month in (1, 4, 7, 10)]
    assert "Liège" in {*read(cases / "publishers/sas-encoding", "labor_firm_years").market}
    with pytest.raises(InputError, match="it has 53 of the 100 rows"):
        read(cases / "stress/cut_xpt")


DAYS = (date(2015, 5, 1) - date(1960, 1, 1)).days
SPSS_SECONDS = (date(2015, 5, 1) - date(1582, 10, 14)).days * 86400


@pytest.mark.parametrize(
    ("suffix", "shown", "stored", "period"),
    [
        ("xpt", "YYQ6.", DAYS, "2015Q2"),
        ("xpt", "MONYY7.", DAYS, "2015-05"),
        ("xpt", "YYMMN6.", DAYS, "2015-05"),
        ("xpt", "DTMONYY7.", DAYS * 86400, "2015-05"),
        ("sav", "QYR8", SPSS_SECONDS, "2015Q2"),
        ("sav", "MOYR8", SPSS_SECONDS, "2015-05"),
        ("dta", "%tq", 55 * 4 + 1, "2015Q2"),
        ("dta", "%tm", 55 * 12 + 4, "2015-05"),
    ],
)
def test_a_period_is_what_its_format_shows(path, tmp_path, suffix, shown, stored, period):
    rows = pd.DataFrame(
        {"firm_id": ["a"], "period": float(stored), "turnover": 1, "purchases": 1, "investment": 1}
    )
    write = getattr(pyreadstat, f"write_{suffix.replace('xpt', 'xport')}")
    write(rows, str(path(f"prodcom/vat.{suffix}")), variable_format={"period": shown})
    assert read(tmp_path, "prodcom_vat").period.tolist() == [period]


def test_a_sas_year_is_the_one_shown_unless_it_was_never_a_date(path, tmp_path):
    file, shown = str(path("labor/worker_years.xpt")), {"year": "YEAR4."}
    pyreadstat.write_xport(ROWS.assign(year=float(DAYS)), file, variable_format=shown)
    assert read(tmp_path).year.tolist() == [2015, 2015]
    pyreadstat.write_xport(ROWS, file, variable_format=shown)
    with pytest.raises(InputError, match="row 1: year is a day"):
        read(tmp_path)


def test_a_transport_file_takes_the_encodings_of_text(path, tmp_path, monkeypatch):
    file = path("labor/worker_years.xpt")
    pyreadstat.write_xport(ROWS.assign(worker_id=["Zoë", "XXXXX"]), str(file))
    assert read(tmp_path).worker_id.tolist() == ["Zoë", "XXXXX"]
    pyreadstat.write_xport(ROWS.assign(worker_id=["a", "XXXXX"]), str(file))
    file.write_bytes(file.read_bytes().replace(b"XXXXX", "Ирина".encode("cp1251")))
    with pytest.raises(InputError, match="PASSTHROUGH_ENCODING"):
        read(tmp_path)
    monkeypatch.setenv("PASSTHROUGH_ENCODING", "cp1251")
    assert read(tmp_path).worker_id.tolist() == ["a", "Ирина"]


def test_decimal_columns_are_numbers_and_codes(path, tmp_path):
    cells = {"firm_id": "7.00", "year": "2010.00", "earnings": "41234.57", "control_x": "0.3"}
    rows = ROWS.assign(**{name: Decimal(text) for name, text in cells.items()})
    rows.to_parquet(path("labor/worker_years.parquet"))
    assert read(tmp_path).loc[0, [*cells]].tolist() == ["7", 2010, 41234.57, 0.3]


MAPPING = [["Table", "Column", "Heading"], ["worker_years", "earnings", "Vergütung"]]
MAPPING_TEXT = "".join(";".join(row) + "\r\n" for row in MAPPING)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("Columns.CSV", MAPPING_TEXT.encode("cp1252")),
        ("columns.csv", f"sep=;\n{MAPPING_TEXT}".encode("utf-8-sig")),
        ("columns.txt", f"Our headings\n\n{MAPPING_TEXT}".replace(";", "\t").encode("utf-16")),
        ("columns.csv", f"```csv\n{MAPPING_TEXT}```\n".encode()),
        ("columns.xlsx", None),
    ],
    ids=range(5),
)
def test_columns_csv_is_read_like_any_table(path, tmp_path, name, content):
    rows = "worker_id;firm_id;year;Vergütung\n1;a;2010;100,5\n"
    path("labor/worker_years.csv").write_text(rows, "cp1252")
    if content:
        path(name).write_bytes(content)
    else:
        pd.DataFrame(MAPPING).to_excel(path(name), index=False, header=False)
    assert read(tmp_path).earnings.tolist() == [100.5]


def test_a_heading_can_serve_for_several_columns(write):
    write("labor/worker_years.csv", "worker_id,firm_id,year,age,ten\n1,a,2010,33,4\n")
    pairs = "covariate_age,age", "control_ten,ten", "covariate_ten,ten"
    text = "table,column,heading\n" + "".join(f"worker_years,{pair}\n" for pair in pairs)
    [row] = read(write("columns.csv", text)).itertuples()
    assert (row.age, row.covariate_age, row.control_ten, row.covariate_ten) == (33, 33, 4, 4)


def test_a_faulty_or_second_columns_file_is_refused_and_a_note_is_not(write):
    write("labor/worker_years.csv", "persnr,firm_id,year\n1,a,2010\n")
    write("columns.txt", "persnr is the person.\n")
    start = "table,column,heading\nworker_years,worker_id,"
    with pytest.raises(InputError, match=r"columns.csv, row 2: a quotation mark opens"):
        read(write("columns.csv", start + '"persnr\n' + "worker_years,control_x,abc\n" * 6000))
    assert read(write("columns.csv", start + "persnr\n")).worker_id.tolist() == ["1"]
    with pytest.raises(InputError, match=r"columns.csv: disagrees with columns.tsv"):
        read(write("columns.tsv", start + "firm_id\n"))


def test_a_panel_without_headings_is_told_so(tmp_path):
    (path := tmp_path / "worker_years.csv").write_text("1,7,1999,4.91\n1,7,2001,-4.95\n")
    with pytest.raises(InputError, match="has no row of headings"):
        list(read_table(data_file(path), WORKER_YEARS))
