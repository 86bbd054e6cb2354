"""Agency files and scenarios as spreadsheets, other countries and failed downloads leave them."""

import gzip

import pyarrow as pa
import pytest
import xlsxwriter
from harness import data_file, editing
from pandas.testing import assert_frame_equal

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers import lookalikes
from passthrough.inputs.readers.files import list_files
from passthrough.inputs.readers.grids import grids

OTHER_LAYOUTS = {
    "2017_to_2012_NAICS.xlsx": "census_naics_changes",
    "2022_to_2017_NAICS_Changes_Only.xlsx": "census_naics_changes",
    "BEA - The Use of Commodities by Industry - Summary - 2024.xlsx": "supply-use framework",
    "BEA-NAICS-Concordance-2023-edition.xlsx": "bea_concordance",
    "GrossOutput.xlsx": "bea_gross_output",
    "IOUse_After_Redefinitions_PUR_2017_Detail.xlsx": "purchasers' prices. Use the one",
    "exp-code.txt": "export codes. Use imp-code.txt",
    "itable_2.4.4U_quarterly.xlsx": "Use the monthly one",
    "itable_Make_After_Redefinitions_2021.xlsx": "bea_make_summary",
    "qcew_2019_q1_US000.csv": "qcew",
    "qcew_2020_county_39047.csv": "qcew",
}


def read(feed, path):
    file = data_file(path)
    assert FEEDS[feed].recognize(file)
    return pa.concat_tables(FEEDS[feed].read(file))


def test_every_other_layout_has_one_reader_or_is_named(shared):
    """What each reader then makes of its file is tested with that reader."""
    paths = sorted((shared / "other_layouts").iterdir())
    assert [path.name for path in paths] == sorted(OTHER_LAYOUTS)
    for file in map(data_file, paths):
        readers = [
            name
            for name, feed in FEEDS.items()
            if feed.folders[0] in ("bea", "census", "qcew") and feed.recognize(file)
        ]
        [verdict] = readers or [lookalikes.describe(file)]
        assert OTHER_LAYOUTS[file.name] in verdict


@pytest.mark.filterwarnings("ignore:Workbook contains no default style")
@pytest.mark.parametrize(
    ("feed", "name"),
    [
        ("bea_make_summary", "other_layouts/itable_Make_After_Redefinitions_2021.xlsx"),
        ("bea_pce_bridge_detail", "us/bea/PCEBridge_Detail.xlsx"),
        ("macro_series", "us/macro/WuXiaShadowRate.xlsx"),
    ],
)
def test_an_agency_workbook_saved_again(shared, tmp_path, feed, name):
    with editing(shared / name, tmp_path / "copy.xlsx"):
        pass
    assert_frame_equal(
        *(read(feed, x).to_pandas() for x in (tmp_path / "copy.xlsx", shared / name))
    )


def test_percents_in_a_workbook_and_in_text(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "plan.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["country", "hts", "rate_pct"])
        for row, (value, shown) in enumerate([(0.25, 9), (0.075, "0.0%"), (10, '0"%"'), (5, 0)], 1):
            sheet.write_row(row, 0, ["*", f"8{row}"])
            sheet.write(row, 2, value, workbook.add_format({"num_format": shown}))
    assert read("tariff_scenarios", tmp_path / "plan.xlsx")["rate_pct"].to_pylist() == [
        25,
        7.5,
        10,
        5,
    ]
    (path := tmp_path / "exempt_shares.csv").write_text(
        "country_code,hts,exempt_share\n2010,87,25%\n2010,88,0.5\n"
    )
    assert read("census_exempt_shares", path)["exempt_share"].to_pylist() == [0.25, 0.5]


def test_another_code_page_is_asked_for_and_then_read(tmp_path, monkeypatch):
    name = "Китай"
    (path := tmp_path / "plan.csv").write_text(f"country,hts,rate_pct\n{name},*,5\n", "cp1251")
    with pytest.raises(InputError, match="name its code page in PASSTHROUGH_ENCODING"):
        read("tariff_scenarios", path)
    monkeypatch.setenv("PASSTHROUGH_ENCODING", "cp1251")
    assert read("tariff_scenarios", path)["country"].to_pylist() == [name]


def test_a_fred_download_with_remarks_and_freds_name_for_a_nipa_series(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "observation_date,B647RC1Q027SBEA,notes\n2020-01-01,1.5,revised\n"
    )
    assert read("macro_series", path).select(["series_id", "value"]).to_pylist() == [
        {"series_id": "B647RC", "value": 1.5}
    ]


@pytest.mark.parametrize("name", ["pc.data.0.Current", "ei.data.gz"])
@pytest.mark.parametrize(
    "page", [b"\n<!-- x --><html>", b'<?xml version="1.0"?><Error>', b'{"status": 403}']
)
def test_an_error_page_under_any_name_is_refused(tmp_path, name, page):
    (tmp_path / "bls").mkdir()
    (tmp_path / "bls" / name).write_bytes(gzip.compress(page) if name.endswith(".gz") else page)
    with pytest.raises(InputError, match=f"bls/{name}: is a web page"):
        FEEDS["macro_series"].find(tmp_path, "user")


def test_litter_is_passed_over(tmp_path):
    (tmp_path / "Tariffs").mkdir()
    for name in (
        "plan.csv",
        "plan.csv~",
        "~$plan.xlsx",
        ".~lock.plan.csv#",
        "Thumbs.db",
        "b.csv.crdownload",
    ):
        (tmp_path / "Tariffs" / name).touch()
    assert [file.name for file in list_files(tmp_path, "tariffs")] == ["Tariffs/plan.csv"]


SERIES = "series_id,date,value\nA,{},1\n"


@pytest.mark.parametrize(
    "text",
    [
        *(SERIES.format(x) for x in ("07/2020", "3Q2020", "2020:07", "2020-07-01T00:00:00+00:00")),
        "DATE,A\n2020-07-01,1\n\nNotes\nSource: BEA, via FRED\n",
        "DATE,A\n7/1/2020,1\n10/1/2020,1\n1/1/2021,1\n4/1/2022,1\n",
    ],
)
def test_more_spellings_of_dates_and_footnotes(tmp_path, text):
    (path := tmp_path / "series.csv").write_text(text)
    assert str(read("macro_series", path)["date"][0]) == "2020-07-01"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SERIES.format("2020.1"), "could be a month or a quarter"),
        (SERIES.format("Jan-20"), "has a year of two digits"),
        ("series_id\tdate\tvalue\nA\t2020\t104,458\n", "decimal mark or a thousands separator"),
        ("series_id;date;value\n1,23457E+11;2020;1\n", "a spreadsheet has rounded"),
    ],
)
def test_what_could_be_read_two_ways_is_refused(tmp_path, text, cause):
    (path := tmp_path / "series.csv").write_text(text)
    with pytest.raises(InputError, match=f"row 2: .*{cause}"):
        read("macro_series", path)


def test_a_numbered_quarter_is_no_month(tmp_path):
    path = tmp_path / "social_security.csv"
    path.write_text("firm_id,quarter,wage_bill,employees\na,2020.2,1,1\na,2020-3,1,1\n")
    assert [x.month for x in read("prodcom_social_security", path)["quarter"].to_pylist()] == [4, 7]


def test_a_hidden_draft_does_not_join_a_scenario(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "plan.xlsx") as workbook:
        for sheet in (workbook.add_worksheet(), workbook.add_worksheet()):
            sheet.write_row(0, 0, ["country", "hts", "rate_pct"])
            sheet.write_row(1, 0, ["*", "*", 10])
        sheet.hide()
    with pytest.raises(InputError, match="several sheets, perhaps hidden"):
        read("tariff_scenarios", tmp_path / "plan.xlsx")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("name", ["Côte d\u2019Ivoire", "§ \u2013 ™ ° ½ €", "é"])
def test_accents_and_symbols_survive_far_down_a_file(tmp_path, encoding, name):
    rows = "country_code,hts,exempt_share\n" + "2010,87,0.5\n" * 100_000 + f"{name},87,1\n"
    (path := tmp_path / "exempt_shares.csv").write_text(rows, encoding)
    assert read("census_exempt_shares", path)["country_code"][-1].as_py() == name


def test_a_file_that_changes_its_encoding_far_down_is_refused(tmp_path):
    rows = "country_code,hts,exempt_share\nLiège,1,1\n" + "2010,87,0.5\n" * 100_000
    (path := tmp_path / "exempt_shares.csv").write_bytes(
        rows.encode("cp1252") + "Liège,2,1".encode()
    )
    with pytest.raises(InputError, match="is partly UTF-8"):
        read("census_exempt_shares", path)


def test_a_list_with_more_commas_than_semicolons_is_split_at_the_semicolons(tmp_path):
    names = "Nuts, bolts, screws", "Farms, of all kinds, large, small, or other", "Wheat, rye"
    rows = [["Code", "Title"], *([str(code), name] for code, name in enumerate(names))]
    (path := tmp_path / "a.csv").write_text(
        "A title\n\n" + "\n".join(map(";".join, rows)) + "\nA note"
    )
    [(_, found)] = grids(data_file(path))
    assert found[2:-1] == rows
