"""Data folders with other files, names and years than the sample's."""

import shutil

import numpy as np
import pandas as pd
import pytest
from harness import editing

from passthrough.sample import bea_layouts, economy, generator
from passthrough.sample.files import write_workbook

TOTALS = "select level, year + {}, markup, total_pct from marts.import_content_totals where {} order by all"


def assert_same_totals(ours, theirs):
    assert [row[:3] for row in ours] == [row[:3] for row in theirs] != []
    assert [row[3] for row in ours] == pytest.approx([row[3] for row in theirs], abs=1e-10)


def test_summary_files_alone_give_the_summary_level(user, files, sample):
    for path in [*files.glob("bea/*detail*"), *files.glob("bea/*Concordance*")]:
        path.unlink()
    write_workbook(files / "bea/Old tables.xlsx", {"Notes": [["Of no known kind"]]})
    output = user.build("--select", "+import_content_totals")
    assert "Not read: bea/Old tables.xlsx is not known" in output
    assert_same_totals(
        user.rows(TOTALS.format(0, "true")), sample.rows(TOTALS.format(0, "level = 'summary'"))
    )
    [(status, missing)] = user.rows(
        "select status, missing_inputs from meta.coverage where mart = 'import_content'"
    )
    assert status == "built"
    assert "bea/: detail Use table" in missing
    assert "summary" not in missing


def test_a_later_release_under_other_names_with_overlaps_and_litter(user, files, sample):
    accounts = {year + 5: each for year, each in economy.simulate(generator("input_output"))}
    shutil.rmtree(files / "bea")
    folder = files / "BEA" / "2029 release"
    bea_layouts.write_level(folder, "summary", {y: each.summary() for y, each in accounts.items()})
    bea_layouts.write_level(folder, "detail", {year: accounts[year] for year in (2017, 2022)})
    bea_layouts.write_concordance(folder)
    with editing(folder / "Sample_Use_summary.xlsx", folder / "copy.xlsx") as workbook:
        del workbook["2020"]
    for number, path in enumerate(sorted(folder.iterdir(), reverse=True)):
        path.rename(folder / f"Table [{number}].XLSX")
    (folder / "~$Table [1].XLSX").write_bytes(b"lock")
    (folder / "readme.txt").write_text("Downloaded on Monday.")

    user.build("--select", "+import_content_totals")
    assert_same_totals(user.rows(TOTALS.format(0, "true")), sample.rows(TOTALS.format(5, "true")))
    assert user.value("select count(*) from meta.inputs where feed = 'bea_use_summary'") == 2


def test_releases_that_do_not_line_up_give_the_years_that_they_share(user, files, sample):
    """The Use table's last year is an export of its own, and one commodity's imports differ."""
    bea = files / "bea"
    with editing(bea / "Sample_Use_summary.xlsx", bea / "Table.xlsx") as workbook:
        for name in set(workbook.sheetnames) - {"2022"}:
            del workbook[name]
    for name, year in (("Use", 2022), ("Make", 2023), ("PCEBridge", 2015)):
        with editing(bea / f"Sample_{name}_summary.xlsx") as workbook:
            del workbook[str(year)]
    with editing(bea / "Sample_Imports_summary.xlsx") as workbook:
        sheet = workbook["2019"]
        [column] = [cell.column for row in sheet.rows for cell in row if cell.value == "F050"]
        sheet.cell(9, column).value -= 5000
        sheet.cell(9, column - 1).value = (sheet.cell(9, column - 1).value or 0) + 5000

    output = user.build("--select", "+import_content_totals", "int_io_notices_listed")
    assert "Make_summary.xlsx: the summary Make table has no sheet for 2023" in output
    assert "PCEBridge_summary.xlsx: the summary PCE bridge has no sheet for 2015" in output
    assert "imports of 211 differ" in output and "from one release" not in output
    shared_years = TOTALS.format(0, "year not in (2015, 2023)")
    assert_same_totals(user.rows(TOTALS.format(0, "true")), sample.rows(shared_years))
    limit = "select input, last_period from meta.freshness where subject = 'tariffs' and is_limit"
    assert user.rows(limit) == [("bea_make_summary", "2022")]


def test_a_large_tidy_form_is_read_where_it_lies_and_may_be_moved(user, sample, tmp_path):
    path = user.data / "tax/w2.parquet"
    w2, random = pd.read_parquet(path), np.random.default_rng(0)
    w2.assign(padding=[random.bytes(250) for _ in range(len(w2))]).to_parquet(path)
    query = "select sql from duckdb_views() where view_name = 'raw_tax_w2'"
    forms = "from intermediate.int_tax_forms_counted order by all"
    for folder in (user.data, tmp_path / "moved"):
        user.data = user.data.rename(folder)
        user.build("--select", "+int_tax_forms_counted")
        assert folder.name.replace("'", "''") in user.value(query, "build")
        assert user.rows(forms, "build") == sample.rows(forms, "build")
    shutil.rmtree(user.data / "tax")
    user.build("--select", "+countries")
