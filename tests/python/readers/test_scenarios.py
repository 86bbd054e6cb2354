"""What the reader of scenarios and product lists settles before any SQL sees them."""

from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS


def read(path, text=None, feed="tariff_scenarios"):
    if text is not None:
        path.write_text(text)
    return pa.concat_tables(FEEDS[feed].read(data_file(path)))


def rates(path, *cells):
    text = "country,hts,rate_pct\n" + "".join(f"*,8{at},{x}\n" for at, x in enumerate(cells))
    return read(path / "plan.csv", text)["rate_pct"].to_pylist()


@pytest.mark.parametrize(
    ("heading", "ours"),
    [
        ("expiry_date", "end_date"),
        ("End", "end_date"),
        ("enddate", "end_date"),
        ("last_day", "end_date"),
        ("valid until", "end_date"),
        ("programme", "program"),
        ("Program name", "program"),
        ("authorty", "authority"),
        ("start", "effective_date"),
        ("date", "effective_date"),
        ("exempt", "exempt_content"),
        ("displaced", "displaced_by"),
        ("base yr", "base_year"),
        ("mdoe", "mode"),
    ],
)
def test_a_heading_close_to_one_of_ours_is_refused(tmp_path, heading, ours):
    with pytest.raises(InputError, match=f"plan.csv, .* looks like {ours}, .* Head it {ours},"):
        read(tmp_path / "plan.csv", f"country,hts,rate_pct,{heading}\n*,*,10,x\n")


def test_other_headings_are_only_unused(tmp_path):
    others = ["note", "comment", "source", "hts_description", "country_name", "end_use", "signed_date"]  # fmt: skip
    text = f"country,hts,rate_pct,effective_date,{','.join(others)}\n*,*,10,2025{',x' * 7}\n"
    assert read(tmp_path / "plan.csv", text)["unused_columns"].to_pylist() == [", ".join(others)]


def test_bare_rates_that_are_all_under_one_are_refused(tmp_path):
    for cells in (["0", "0.25", "0.1"], ["10%", "0.25"]):
        with pytest.raises(InputError, match=r"row 3: 0.25 could be .* like 0.25% or 25\."):
            rates(tmp_path, *cells)
    assert rates(tmp_path, "0.25%", "0") == [0.25, 0]
    assert rates(tmp_path, "0.25", "10") == [0.25, 10]
    assert rates(tmp_path, "0", "0") == [0, 0]

    numbers = pa.table({"country": ["*"], "hts": ["*"], "rate_pct": [0.25]})
    pq.write_table(numbers, tmp_path / "plan.parquet")
    with pytest.raises(InputError, match=r"row 1: 0\.25 could be"):
        read(tmp_path / "plan.parquet")


def test_a_cell_shown_as_a_percent_has_its_sign(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "plan.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["country", "hts", "rate_pct"])
        sheet.write_row(1, 0, ["*", "*"])
        sheet.write(1, 2, 0.0025, workbook.add_format({"num_format": "0.00%"}))
    assert read(tmp_path / "plan.xlsx")["rate_pct"].to_pylist() == [0.25]


def test_a_listed_code_ends_with_its_period(tmp_path):
    text = "list,hts,first_day,last_day\nmine,84,2025,2025-02\n"
    [row] = read(tmp_path / "product_lists.csv", text, "policy_product_lists").to_pylist()
    assert (row["first_day"], row["last_day"]) == (date(2025, 1, 1), date(2025, 2, 28))
