import re

import pandas as pd
import pyarrow as pa
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.readers import frequencies, series
from passthrough.inputs.readers.shocks import read_shock

HEAD = "kind,code,change_pct"
CLEAN = f"{HEAD},passthrough,end_month\nimport_price,331110 3312,12.5,0.3,6\nwage,,8,,\n"


def read(tmp_path, text, name="plan.csv"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return rows_of(tmp_path / name)


def rows_of(path):
    return pa.concat_tables(read_shock(data_file(path))).drop_columns("source_row").to_pylist()


@pytest.mark.parametrize(
    "text",
    [
        "My shock\n\nKind;Code;Change (pct);Passthrough;End month\nImport price;331110 3312;12,5;0,3;6\n;;;;\nWAGE;;8;;\n",
        "change_pct\tkind\tcode\tend_month\tpassthrough\r\n+12.5%\timport-price\t331110 3312\t6\t0.30\r\n8%\twage\t\t\t\r\n",
        CLEAN.encode("utf-16"),
    ],
)
def test_a_file_as_people_save_it_gives_the_clean_files_rows(tmp_path, text):
    assert read(tmp_path, text) == read(tmp_path, CLEAN)


def test_a_workbook_stores_a_code_as_a_number(tmp_path):
    pd.DataFrame({"kind": "price", "code": [331110], "change_pct": 25}).to_excel(
        tmp_path / "plan.xlsx", index=False
    )
    assert rows_of(tmp_path / "plan.xlsx") == read(tmp_path, f"{HEAD}\nprice,331110,25\n")


@pytest.mark.parametrize(
    ("more", "rows", "message"),
    [
        ("", "", "the scenario has no rows"),
        ("", "wages,*,5", 'row 2: there is no kind "wages". Write wage'),
        ("", "price,oil,0.4", "0.4 could be 0.4% or 40%"),
        ("", "currency,,-100", "a change of -100% leaves nothing"),
        ("", "price,oil,", "change_pct"),
        ("", "price,,40", "a row of kind price names no commodity"),
        (",region", "tariff,,40,EU", "column region would be ignored"),
        ("", "\n".join(f"wage,,{n}" for n in range(1, 1002)), "has over 1000 rows"),
        (",end_month", "price,oil,40,#N/A", "row 2: a formula gives #N/A"),
        (",passthrough", "currency,,-10,30", "passthrough is 30. Write a fraction"),
        (",pass_through", "currency,,-10,1", "column pass_through looks like passthrough"),
        (",duration", "price,oil,40,6", "column duration looks like end_month"),
        (",start_date", "price,oil,40,2027-01", "column start_date looks like start_month"),
        (",start_month", "price,oil,40,2027", "start_month is 2027. Count months from 0"),
        (",start_month,end_month", "price,oil,40,6,3", "ends in month 3, before it starts"),
        (",country", "price,oil,40,Canada", "a row of kind price takes no country"),
        (",buyers", "wage,722,8,42", "a row of kind wage takes no buyers"),
        (",base_year", "wage,,1,2017\nmargin,,1,2018", "base_year is 2018, and 2017 in an earlier"),
    ],
    ids=lambda text: text[:20],
)
def test_a_slip_is_refused_with_its_place(tmp_path, more, rows, message):
    with pytest.raises(InputError, match=f"plan.csv.*{re.escape(message)}"):
        read(tmp_path, f"{HEAD}{more}\n{rows}\n")


def test_a_merged_cell_and_a_misspelt_frequency_are_refused(tmp_path):
    frame = pd.DataFrame(
        {"country": "Mexico", "code": ["334", "335"], "kind": "tariff", "change_pct": 25}
    )
    frame.set_index(["country", "code"]).to_excel(tmp_path / "plan.xlsx")
    with pytest.raises(InputError, match="cell A2: is merged over several rows"):
        rows_of(tmp_path / "plan.xlsx")
    (path := tmp_path / "price_frequencies.csv").write_text(
        "code,producer_frequency,consumer_freq\n22,0.1,0.2\n"
    )
    with pytest.raises(InputError, match="column consumer_freq would be ignored"):
        list(frequencies.read_frequencies(data_file(path)))


def test_the_published_workbooks_give_the_plain_table(shared):
    def table(path):
        assert frequencies.holds_frequencies(data_file(path))
        return pa.concat_tables(frequencies.read_frequencies(data_file(path))).to_pandas()

    plain = table(shared / "shocks/stickiness/price_frequencies.csv").set_index("code")
    both = pd.concat(map(table, shared.glob("shocks/originals/*.xlsx"))).groupby("code").first()
    for name in ("producer_frequency", "consumer_frequency"):
        given = plain[name].dropna()
        assert both[name][given.index].to_list() == pytest.approx(given.to_list(), abs=1e-7)
    assert pd.isna(both.consumer_frequency["211"])


def test_the_oil_price_is_known_by_its_name(shared, tmp_path):
    path = shared / "shocks/originals/wti-monthly.csv"
    first = next(series.read_series(data_file(path))).to_pylist()[0]
    assert (first["series_id"], str(first["date"]), first["value"]) == ("WTI", "1986-01-01", 22.93)
    (other := tmp_path / "brent-monthly.csv").write_bytes(path.read_bytes())
    assert not series.holds_series(data_file(other), ())
