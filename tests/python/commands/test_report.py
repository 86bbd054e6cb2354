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

from passthrough import price_shock
from passthrough.subjects import SUBJECTS

CHARTED = (*SUBJECTS, "policy")
PAGES = ("overview", *CHARTED, "explorer", "shock-explorer", "replication")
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
    own = address, "blob:"
    page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))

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
            for figure in section.locator("figure").all() if name in CHARTED else []:
                assert figure.locator(".point, .js-line, .sankey-link").count() > 0
                assert {row["origin"] for row in rows_of(figure.get_by_text("Data (CSV)"))} == {
                    "sample"
                }
        for finding, caveat in sample.rows("select finding, caveat from marts.headlines"):
            shown = show("overview").page.locator("section .findings li", has_text=finding)
            assert (caveat or finding) in shown.text_content()
        assert show("policy").locator(".findings li").count() == 5
        rows = rows_of(show("inflation").get_by_text("Data (CSV)").first)
        assert [float(row["y"]) for row in rows if row["series"] == "Margins"] == list(
            sample.frame("from marts.inflation_accounts").margins_pp
        )


def test_the_explorer_stacks_on_the_policy_and_gives_the_marts_numbers(browser, today, tmp_path):
    project = published(today, tmp_path)
    with opened(browser, project) as show:
        needs = show("labor").locator(".absent").inner_text()
        assert "tax/" in needs and "confidential" in needs and "<" not in needs and len(needs) < 250
        explorer = show("explorer")
        assert explorer.locator(".sample").count() == 0

        def totals():
            return [float(x.get_attribute("data-value")) for x in explorer.locator(".total").all()]

        def priced(*options):
            link = explorer.locator("#scenario").get_attribute("href")
            project.write("plan.csv", unquote(link.split(",", 1)[1]))
            lines = project.run("passthrough", "tariff", "plan.csv", "--csv", *options).splitlines()
            rows = csv.DictReader(line for line in lines if not line.startswith("Note"))
            return pytest.approx([float(row["total_pp"]) for row in rows], abs=1e-10)

        built = today.frame("from marts.tariff_totals where scenario = 'us_policy' order by markup")
        assert totals() == pytest.approx(list(built.total_pp), abs=1e-10)
        explorer.get_by_label("Day of the policy").fill("2030-01-01")
        assert totals() == [0, 0] and "when the policy is known" in explorer.text_content()
        explorer.get_by_label("Day of the policy").fill("2025-12-31")
        seen = [totals()[0]]
        assert seen == [pytest.approx(0.892, abs=0.005)]
        rules = [("China", "All goods", 60), ("All countries", "Machinery and electronics", 10), ("Mexico", "Vehicles, aircraft and ships", 25)]  # fmt: skip
        for country, goods, rate in rules:
            explorer.get_by_text("Add a rule").click()
            explorer.get_by_label("Country", exact=True).last.select_option(label=country)
            explorer.get_by_label("Product group", exact=True).last.select_option(label=goods)
            explorer.get_by_label("Rate in percent").last.fill(str(rate))
            seen.append(totals()[0])
        assert seen == sorted(set(seen))
        explorer.get_by_label("Spare exempt content").last.check()
        assert totals() == priced("--on", "2025-12-31")
        explorer.get_by_label("Start from US policy").uncheck()
        assert totals() == priced()


def test_without_the_policy_the_explorer_starts_from_ten_percent(browser, real, tmp_path):
    built = real.frame("from marts.tariff_totals where scenario = 'all_goods_10' order by markup")
    with opened(browser, published(real, tmp_path)) as show:
        totals = [x.get_attribute("data-value") for x in show("explorer").locator(".total").all()]
        assert list(map(float, totals)) == pytest.approx(list(built.total_pp), abs=1e-10)
        assert "us_policy is absent" in show("policy").locator(".notes").text_content()


def test_a_users_text_stays_text_and_absent_marts_are_named(browser, sample, tmp_path):
    project, text = published(sample, tmp_path), "=1</script><img src=x>\"'"
    with duckdb.connect(project.warehouse / "passthrough.duckdb") as connection:
        connection.execute(
            "update marts.tariff_totals set scenario = ? where scenario = 'all_goods_10'", [text]
        )
        connection.execute("update marts.tariff_exposure_by_section set country = ?", [text])
        connection.execute("update marts.tariff_policy_exposure set country = ?", [text])
        connection.execute(
            "insert into marts.tariffs_notices (estimate, notice) values ('scenarios', ?)", [text]
        )
        connection.execute("drop table marts.wall_channels")
    with opened(browser, project) as show:
        section = show("tariffs")
        assert text in section.locator(".notes").text_content()
        assert text in section.locator("#tariffs-3").text_content()
        assert f"'{text}" in {row["x"] for row in rows_of(section.get_by_text("Data (CSV)").nth(2))}
        show("explorer").get_by_text("Add a rule").click()
        assert text in show("explorer").locator("select").first.text_content()
        assert "Channels of inflation" in show("wall").locator(".absent").inner_text()


def test_the_shock_explorer_gives_the_commands_numbers(browser, today, tmp_path, monkeypatch):
    project = published(today, tmp_path)
    monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(project.warehouse))
    rows = [("currency", "*", -10), ("wage", "722211", 8), ("price", "331110", 25)]
    rows += [("margin", "441000", 5), ("price", "gas", -20), ("import_price", "324110", 30)]
    with opened(browser, project) as show:
        section = show("shock-explorer")
        built = today.value("select total_pp from answers.shock_totals where scenario = 'oil_10'")
        assert section.locator(".total").first.inner_text() == f"{built:.3f}"
        for kind, code, change in rows:
            section.get_by_text("Add a row").click()
            section.get_by_label("Kind").last.select_option(kind)
            section.get_by_label("Of", exact=True).last.select_option(code)
            section.get_by_label("Change in percent").last.fill(str(change))
        saved = rows_of(section.get_by_text("Save as a shock file"))
        assert len(saved) == 7
        for row in price_shock(saved).itertuples():
            cells = section.locator(f"[data-markup={row.markup}]").all()
            assert [float(x.get_attribute("data-value")) for x in cells] == pytest.approx(
                [row.direct_pp, row.indirect_pp, row.distribution_pp, row.total_pp, row.core_pp],
                rel=1e-5,
            )
        drawn = section.locator("#shock-path").evaluate("chart => chart.data[0].y")
        assert drawn == pytest.approx(price_shock(saved, "month").total_pp[:37].to_list(), rel=1e-5)
        assert "30% of a move in the currency" in section.locator("#shock-caveat").inner_text()


def test_pages_lead_with_findings_and_fit_a_phone_paper_and_an_image(browser, today, tmp_path):
    with opened(browser, published(today, tmp_path)) as show:
        page = show("overview").page
        assert page.locator(".card h2").first.inner_text() == "Tariffs of 2025-26"
        page.set_viewport_size({"width": 390, "height": 800})
        for name in PAGES:
            section = show(name)
            assert page.evaluate("document.documentElement.scrollWidth") <= 390, name
            assert re.match(r"Built on \d+ \w+ 20\d\d", section.locator(".dateline").inner_text())
            for title in section.locator("figure:has(.save) h2").all_inner_texts():
                assert re.search(r"\d", title.removeprefix("Chart ")[2:]), title
            labels = " ".join(section.locator(".chart text").all_text_contents())
            assert not re.search(r"_|\.\.\.|…", labels), name
        dateline = show("policy").locator(".dateline").inner_text()
        assert "duties to December 2025" in dateline and "Census Bureau" in dateline
        with page.expect_download() as download:
            show("policy").locator(".save").first.click()
        assert download.value.path().read_bytes().startswith(b"\x89PNG")
        assert page.pdf().count(b"/Type /Page\n") >= len(CHARTED)


def test_the_exposure_lists_what_the_report_reads(sample):
    sources = (
        path for path in (ROOT / "src/passthrough/report").rglob("*.*") if path.suffix != ".pyc"
    )
    read = {
        name for path in sources for name in re.findall(r"marts\.(\w+)", path.read_text("utf-8"))
    }
    [exposure] = sample.artifact("manifest")["exposures"].values()
    assert {node.split(".")[-1] for node in exposure["depends_on"]["nodes"]} == read | {
        "estimates",
        "headlines",
    }
