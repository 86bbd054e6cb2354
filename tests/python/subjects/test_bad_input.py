"""Bad input stops the build with its place and cause, and what was published stays."""

import re
import shutil

from harness import editing

from passthrough.sample import bea_layouts, economy, generator


def refused(project, selection="+total_requirements"):
    before = project.published_files()
    output = project.build("--select", selection, succeeds=False)
    assert project.published_files() == before
    assert "Traceback" not in output
    return output


def test_files_that_cannot_be_landed(user, files):
    path = files / "bea/Sample_Use_summary.xlsx"
    with editing(files / "bea/Sample_Make_summary.xlsx", files / "bea/revised.xlsx") as workbook:
        workbook["2019"]["C8"].value += 1
    (files / "macro/GDP.csv").write_text("<html>Access denied</html>")
    output = refused(user, "raw_bea_make_summary raw_macro_series")
    assert "bea/Sample_Make_summary.xlsx: disagrees with bea/revised.xlsx" in output
    assert "year 2019, row_code 111CA, column_code 111CA" in output
    assert "macro/GDP.csv: is a web page saved in place of the data" in output
    path.write_bytes(path.read_bytes()[:20_000])
    output = refused(user, "raw_bea_use_summary")
    assert "bea/Sample_Use_summary.xlsx: the workbook is truncated or damaged" in output


def test_a_workbook_with_a_row_missing(user, files):
    with editing(files / "bea/Sample_Imports_summary.xlsx") as workbook:
        workbook["2019"].delete_rows(9)
    assert "bea/Sample_Imports_summary.xlsx, year 2019: commodity 211 is missing" in refused(user)


def test_workbooks_that_do_not_add_up(user, files):
    with editing(files / "bea/Sample_Use_summary.xlsx") as workbook:
        workbook["2020"]["C8"] = 999_999
    with editing(files / "bea/Sample_Imports_summary.xlsx") as workbook:
        workbook["2010"]["A4"], workbook["2021"]["A4"] = "2021", "2010"
        workbook["2010"].title, workbook["2021"].title = "later", "earlier"
    output = refused(user, "+total_requirements +int_io_notices_listed")
    with editing(files / "bea/Sample_PCEBridge_summary.xlsx") as workbook:
        workbook["2022"].delete_rows(25, 100)
        workbook["2017"]["E6"] = 5
    output += refused(user)
    for problem in (
        "Use_summary.xlsx, year 2020: the cells of commodity 111CA add up to",
        "PCEBridge_summary.xlsx, year 2022: its rows add up to",
        "PCEBridge_summary.xlsx, year 2017, line 5, commodity 3361MV",
    ):
        assert f"bea/Sample_{problem}" in output
    assert re.search(
        r"Imports_summary.xlsx: imports of \d+ commodities .* from one release", output
    )


def test_a_singular_system(user, files):
    """Banks come to use all of their own output and nothing else, and the tables still balance."""
    accounts = dict(economy.simulate(generator("input_output")))[2017].summary()
    use, imports = accounts.use, accounts.imports
    for table, own_use in ((use, accounts.make.loc["521CI"].sum()), (imports, 0.0)):
        before = table["521CI"].copy()
        table["521CI"] = own_use * (table.index == "521CI")
        table["F040"] += before - table["521CI"]
    shutil.rmtree(files / "bea")
    bea_layouts.write_level(files / "bea", "summary", {2017: accounts})
    output = refused(user)
    assert (
        "In level summary, year 2017: The input-output system is singular: making 521CI" in output
    )


def test_a_refused_file_leaves_no_trace_once_it_is_removed(user, files):
    user.build("--select", "+pce_categories")
    inputs = user.rows("from meta.inputs")
    with editing(files / "bea/Sample_PCEBridge_detail.xlsx", files / "bea/A.xlsx") as workbook:
        workbook["2017"]["E6"].value += 1
    refused(user, "+pce_categories")
    assert "pce_categories rests on" in refused(user, "pce_categories")
    (files / "bea/A.xlsx").unlink()
    user.build("--select", "+pce_categories")
    assert user.rows("from meta.inputs") == inputs


def test_errors_in_scenarios_and_trade(user, files):
    (files / "tariffs/plan.csv").write_text("country,hts,rate_pct\nChina,84,5\nAtlantis,*,10\n")
    (files / "tariffs/all_goods_10.csv").write_text("country,hts,rate_pct\n*,*,20\n")
    output = refused(user, "+tariff_totals")
    assert 'tariffs/plan.csv, row 3: unknown country "Atlantis"' in output
    assert 'tariffs/all_goods_10.csv, row 2: scenario "all_goods_10" is also defined' in output


def test_detail_that_cannot_be_grouped(user, files):
    with editing(files / "bea/Sample_Concordance.xlsx") as workbook:
        workbook["NAICS Codes"].delete_rows(6)
    with editing(files / "bea/Sample_PCEBridge_detail.xlsx") as workbook:
        del workbook["PCE Categories"]
    output = refused(user)
    assert "commodity 111200 belongs to no summary code" in output
    assert 'The sheet "PCE Categories" may be missing' in output
