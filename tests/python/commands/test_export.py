"""`passthrough export`, and the short table of `passthrough tariff`."""

import resource
import shutil
from functools import partial

import duckdb
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from harness import Project

TEXT = '=HYPERLINK("x") é'


@pytest.fixture
def published(sample, tmp_path):
    """With a user's text that a spreadsheet would take for a formula."""
    project = Project(tmp_path)
    project.warehouse.mkdir()
    path = shutil.copy(sample.warehouse / "passthrough.duckdb", project.warehouse)
    with duckdb.connect(path) as connection:
        connection.execute(
            "update answers.tariff_totals set scenario_name = ? where scenario = 'all_goods_10'",
            [TEXT],
        )
    return project


def test_a_workbook_has_its_contents_and_keeps_text_as_text(published):
    assert "SAMPLE DATA" in published.run("passthrough", "export")
    book = openpyxl.load_workbook(published.warehouse / "export/passthrough.xlsx")
    contents = list(book["Contents"].values)
    assert contents[0][0].startswith("SAMPLE DATA")
    assert [row[0] for row in contents[3:]] == book.sheetnames[2:]
    assert [book[name].max_row - 1 for name in book.sheetnames[2:]] == [x[1] for x in contents[3:]]
    cells = [cell for row in book["tariff_totals"] for cell in row]
    assert [cell.data_type for cell in cells if cell.value == TEXT] == ["s"]
    frame = pd.read_excel(published.warehouse / "export/passthrough.xlsx", "tariff_totals")
    assert set(frame.origin) == {"sample"}
    assert list(frame.total_pp) == pytest.approx(
        list(published.frame("from answers.tariff_totals").total_pp)
    )


def test_every_mart_becomes_a_labelled_stata_file(published):
    published.run("passthrough", "export", "--format", "stata", "--all")
    for (mart,) in published.rows("select mart from meta.coverage"):
        path = published.warehouse / f"export/marts_{mart}.dta"
        if n_rows := published.value(f"select count(*) from marts.{mart}"):
            _, about = pyreadstat.read_dta(path, metadataonly=True)
            assert about.number_rows == n_rows and all(about.column_labels), mart
    frame, about = pyreadstat.read_dta(published.warehouse / "export/tariff_totals.dta")
    assert TEXT in set(frame.scenario_name) and about.file_label.startswith("SAMPLE DATA")


def test_named_tables_as_csv(published, tmp_path):
    options = "--format", "csv", "--to", tmp_path / "out"
    published.run("passthrough", "export", "tariff_totals", "marts.io_years", *options)
    assert {x.name for x in tmp_path.glob("out/*")} == {"tariff_totals.csv", "marts_io_years.csv"}
    frame = pd.read_csv(tmp_path / "out/tariff_totals.csv")
    assert f"'{TEXT}" in set(frame.scenario_name) and set(frame.origin) == {"sample"}
    assert "No table is named nope" in published.run(
        "passthrough", "export", "nope", succeeds=False
    )


def test_a_long_breakdown_shows_the_largest_the_rest_and_the_total(real):
    lines = real.run("passthrough", "tariff", "--rate", "10", "--by", "category").splitlines()
    rows = [line.split() for line in lines if line.rstrip()[-1:].isdigit()]
    assert len(lines) <= 24 and "others" in rows[-2] and rows[-1][0] == "Total"
    assert float(rows[-1][-2]) == pytest.approx(0.785, abs=5e-4)
    parts = sum(float(row[-2]) for row in rows[:-1])
    assert parts == pytest.approx(float(rows[-1][-2]), abs=5e-5 * len(rows))


@pytest.mark.parametrize(
    "command",
    [
        "export",
        "export --format stata",
        "export --format csv",
        "report",
        "simulate big",
        "init new",
    ],
)
def test_a_full_disk_gives_one_line_and_spoils_no_file(published, command):
    """A limit on the size of files stands in for it."""
    published.write("warehouse/export/passthrough.xlsx", "An earlier export.")
    limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (4000, 4000))
    process = published.start("passthrough", *command.split(), preexec_fn=limit)
    [line] = process.communicate()[0].splitlines()
    assert process.returncode == 1 and line.startswith("Error: ") and "File too large" in line
    assert (published.warehouse / "export/passthrough.xlsx").read_text() == "An earlier export."
