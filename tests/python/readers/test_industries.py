import pandas as pd
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS


def read(feed, path):
    file = data_file(path)
    assert FEEDS[feed].recognize(file)
    return pd.concat(table.to_pandas() for table in FEEDS[feed].read(file))


def links(path):
    return set(read("census_naics_changes", path).itertuples(index=False, name=None))


def test_naics_concordances_agree_in_every_layout(shared):
    assert links(shared / "other_layouts/2017_to_2012_NAICS.xlsx") == links(
        shared / "us/census/2012_to_2017_NAICS.csv"
    )
    full = links(shared / "us/census/2017_to_2022_NAICS.csv")
    changed = {link for link in full if link[1] != link[3]}
    assert changed <= links(shared / "other_layouts/2022_to_2017_NAICS_Changes_Only.xlsx") <= full


def test_the_summary_gross_output_workbook_is_an_outline(shared):
    table = read("bea_gross_output", shared / "other_layouts/GrossOutput.xlsx")
    first = table.set_index(["industry_name", "year"]).loc["All industries", 1997]
    assert (first.gross_output_musd, first.price_index, first.is_outline) == (
        15393320,
        71.148,
        True,
    )
    assert not table.duplicated(["industry_name", "year"]).any()


def test_a_quarterly_qcew_file_is_refused_and_a_countys_is_read(shared):
    with pytest.raises(InputError, match="is a quarterly QCEW file"):
        read("qcew", shared / "other_layouts/qcew_2019_q1_US000.csv")
    assert set(read("qcew", shared / "other_layouts/qcew_2020_county_39047.csv").area_fips) == {
        "39047"
    }


def test_a_qfr_file_that_is_cut_short_is_refused(files):
    path = files / "census/QFR-sample.csv"
    assert len(read("census_qfr", path)) == 40 * 4 * 3
    path.write_text(path.read_text()[:-10])
    with pytest.raises(InputError, match=r"row \d+: the row is cut short"):
        read("census_qfr", path)


def test_blank_rows_and_capitals_do_not_cut_a_qfr_file_short(files):
    path = files / "census/QFR-sample.csv"
    before, lines = read("census_qfr", path), path.read_text().replace("_idx", "_IDX").splitlines()
    path.write_text("\n".join([*lines[:100], " ", ",,", *lines[100:]]))
    assert read("census_qfr", path).equals(before)


def test_a_code_saved_as_a_decimal_is_the_same_code(tmp_path):
    path = tmp_path / "gross_output.csv"
    path.write_text("industry_code,year,gross_output_musd,price_index\n311221.0,2020.0,1,100\n")
    assert read("bea_gross_output", path).industry_code.to_list() == ["311221"]
