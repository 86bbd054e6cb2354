from datetime import date

import pyarrow as pa
import pytest
from harness import data_file

from passthrough.errors import InputError
from passthrough.inputs.readers import census, scenarios
from passthrough.inputs.readers.bea import pce_prices
from passthrough.sample.files import write_workbook


def read(reader, path):
    return pa.concat_tables(reader(data_file(path))).to_pylist()


def test_schedule_c(shared):
    countries = {
        row["country_code"]: row
        for row in read(census.read_countries, shared / "us/census/country.txt")
    }
    assert len(countries) == 240
    assert [countries[code]["iso_code"] for code in ("5700", "7660", "7920")] == ["CN", "CD", "NA"]


def test_the_fixed_width_concordance(shared, tmp_path):
    """No import list is at hand. The export list has its layout, and is refused by its name."""
    exports, imports = shared / "other_layouts/exp-code.txt", tmp_path / "imp-code.txt"
    imports.write_bytes(exports.read_bytes())
    assert [census.holds_hts_naics(data_file(path)) for path in (exports, imports)] == [False, True]
    rows = read(census.read_hts_naics, imports)
    assert rows[0] == {"hts": "0101210000", "naics": "112920", "source_row": 1}
    assert len(rows) == len(exports.read_bytes().splitlines())

    imports.write_bytes(exports.read_bytes()[:1000])
    with pytest.raises(InputError, match=r"imp-code\.txt, row 4: the line is cut short"):
        read(census.read_hts_naics, imports)


def test_a_scenario_is_named_by_its_stem(tmp_path):
    (tmp_path / "plan v1.2.csv").write_text(
        "Country,HTS,rate_pct,exempt_content\nNA,0101,25%,Yes\n"
    )
    [row] = read(scenarios.read_scenario, tmp_path / "plan v1.2.csv")
    assert list(row.values())[:7] == ["NA", "0101", 25, None, True, 2, "plan v1.2"]


def test_an_empty_scenario_is_refused_and_a_note_is_passed_over(tmp_path):
    (tmp_path / "plan.csv").write_text("country,hts,rate_pct\n")
    with pytest.raises(InputError, match="has no rows"):
        read(scenarios.read_scenario, tmp_path / "plan.csv")
    (tmp_path / "README.txt").write_text("Rates are from the notices.\n")
    assert not scenarios.holds_scenario(data_file(tmp_path / "README.txt"))


def test_an_interactive_export_of_monthly_prices(tmp_path):
    grid = [
        ["Table 2.4.4U. Price Indexes"],
        ["Line", "", "2019", "2020", ""],
        ["", "", "DEC", "JAN", "FEB"],
        ["1", "  Tires\\1\\", 99.5, 100, "---"],
        ["1. A footnote."],
    ]
    write_workbook(tmp_path / "Table.xlsx", {"Table": grid})
    rows = read(pce_prices.read_prices, tmp_path / "Table.xlsx")
    assert [(row["category"], row["month"], row["price_index"]) for row in rows] == [
        ("Tires", date(2019, 12, 1), 99.5),
        ("Tires", date(2020, 1, 1), 100),
        ("Tires", date(2020, 2, 1), None),
    ]


def test_quarterly_prices_do_not_pass_as_monthly(shared):
    assert not pce_prices.holds_prices(
        data_file(shared / "other_layouts/itable_2.4.4U_quarterly.xlsx")
    )


def test_a_misspelled_option_is_refused(tmp_path):
    (tmp_path / "plan.csv").write_text("country,hts,rate_pct,Exempt,note\n*,*,10,yes,\n")
    with pytest.raises(InputError, match="column exempt looks like exempt_content"):
        read(scenarios.read_scenario, tmp_path / "plan.csv")
