import csv
import io
import re
import shutil
from contextlib import contextmanager
from urllib.parse import unquote

import duckdb
import pytest
from harness import ROOT, Project
from playwright.sync_api import sync_playwright

from passthrough.report.figures import SUBJECTS

PAGES = ("overview", *SUBJECTS, "explorer", "replication")
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("The report in a browser: install Chromium or Chrome.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=OFFLINE)


def published(source, tmp_path):
    (tmp_path / "warehouse").mkdir()
    shutil.copy(source.warehouse / "passthrough.duckdb", tmp_path / "warehouse")
    return Project(tmp_path)


@contextmanager
def opened(browser, project):
    """Gives a function that shows a page. No script may fail, nor ask for anything."""
    project.run("passthrough", "report")
    address, faults = (project.warehouse / "report.html").as_uri(), []
    page = browser.new_context(offline=True).new_page()
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on(
        "request", lambda request: request.url.startswith(address) or faults.append(request.url)
    )

    def show(name):
        page.goto(f"{address}#{name}")
        page.wait_for_selector(f"body[data-page={name}]")
        return page.locator(f"section#{name}")

    yield show
    assert faults == []


def rows_of(link):
    return list(csv.DictReader(io.StringIO(unquote(link.get_attribute("href").split(",", 1)[1]))))


def test_every_chart_is_drawn_from_the_sample_and_says_so(browser, sample, tmp_path):
    with opened(browser, published(sample, tmp_path)) as show:
        for name in PAGES:
            section = show(name)
            assert section.locator(".sample").is_visible()
            assert section.locator(".absent").count() == 0, name
            for figure in section.locator("figure").all() if name in SUBJECTS else []:
                assert figure.locator(".point, .js-line").count() > 0
                assert {row["origin"] for row in rows_of(figure.get_by_text("Data (CSV)"))} == {
                    "sample"
                }
        assert show("overview").locator(".headline").count() == 10
        rows = rows_of(show("inflation").get_by_text("Data (CSV)").first)
        assert [float(row["y"]) for row in rows if row["series"] == "Margins"] == list(
            sample.frame("from marts.inflation_decomposition").margins_pp
        )


def test_the_explorer_gives_the_marts_numbers_on_real_data(browser, real, tmp_path):
    project = published(real, tmp_path)
    with opened(browser, project) as show:
        assert "tax/" in show("labor").locator(".absent").inner_text()
        explorer = show("explorer")
        assert explorer.locator(".sample").count() == 0

        def totals():
            return [float(x.get_attribute("data-value")) for x in explorer.locator(".total").all()]

        built = real.frame(
            "from marts.tariff_totals where scenario = 'all_goods_10' order by markup"
        )
        assert totals() == pytest.approx(list(built.total_pp), abs=1e-10)
        rules = [("China", "All goods", 60), ("All countries", "Machinery and electronics", 0), ("Mexico", "Vehicles, aircraft and ships", 25)]  # fmt: skip
        for country, goods, rate in rules:
            explorer.get_by_text("Add a rule").click()
            explorer.get_by_label("Country", exact=True).last.select_option(label=country)
            explorer.get_by_label("Product group", exact=True).last.select_option(label=goods)
            explorer.get_by_label("Rate in percent").last.fill(str(rate))
        explorer.get_by_label("Spare exempt content").last.check()
        scenario = unquote(explorer.locator("#scenario").get_attribute("href").split(",", 1)[1])
        project.write("plan.csv", scenario)
        lines = project.run("passthrough", "tariff", "plan.csv", "--csv").splitlines()
        priced = csv.DictReader(line for line in lines if not line.startswith("Note"))
        assert totals() == pytest.approx([float(row["total_pp"]) for row in priced], abs=1e-10)
        assert totals()[0] != pytest.approx(built.total_pp[0], abs=0.01)


def test_a_users_text_stays_text_and_absent_marts_are_named(browser, sample, tmp_path):
    project, text = published(sample, tmp_path), "=1</script><img src=x>\"'"
    with duckdb.connect(project.warehouse / "passthrough.duckdb") as connection:
        connection.execute(
            "update marts.tariff_totals set scenario = ? where scenario = 'all_goods_10'", [text]
        )
        connection.execute("update marts.tariff_exposure_by_section set country = ?", [text])
        connection.execute("insert into marts.tariff_notices values (?)", [text])
        connection.execute("drop table marts.wall_channels")
    with opened(browser, project) as show:
        section = show("tariffs")
        assert text in section.locator(".notes").text_content()
        assert text in section.locator("#tariffs-3").text_content()
        assert f"'{text}" in {row["x"] for row in rows_of(section.get_by_text("Data (CSV)").nth(2))}
        assert text in show("explorer").locator("select").first.text_content()
        assert "Channels of inflation" in show("wall").locator(".absent").inner_text()


def test_the_exposure_lists_what_the_report_reads(sample):
    sources = (
        path for path in (ROOT / "src/passthrough/report").rglob("*.*") if path.suffix != ".pyc"
    )
    read = {
        name for path in sources for name in re.findall(r"marts\.(\w+)", path.read_text("utf-8"))
    }
    [exposure] = sample.artifact("manifest")["exposures"].values()
    assert {node.split(".")[-1] for node in exposure["depends_on"]["nodes"]} == read | {"estimates"}
