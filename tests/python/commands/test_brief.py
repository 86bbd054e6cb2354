"""The brief, in a browser and as a PDF."""

import json
import re
import shutil
from datetime import date, datetime

import duckdb
import pytest
from harness import Project
from playwright.sync_api import sync_playwright

from passthrough.brief import document, editions, sheet
from passthrough.errors import PassthroughError
from passthrough.results.published import open_published

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
MARKUP = '<img src=x onerror="alert(1)"> & </svg></table>{{ 1 }}'
# The parts of the page that stick out of their chart or of the column of text.
CUT_OFF = """[...document.querySelectorAll('main *')].filter(part => {
    const own = part.getBoundingClientRect();
    const room = (part.ownerSVGElement ?? document.querySelector('main')).getBoundingClientRect();
    return own.width && (own.left < room.left - 1 || own.right > room.right + 1 || own.bottom > room.bottom + 1);
}).map(part => part.outerHTML.slice(0, 80))"""


@pytest.fixture(scope="module")
def page():
    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        pytest.skip("The report in a browser: install Chromium or Chrome.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=OFFLINE)
        yield browser.new_context(offline=True).new_page()


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """Gives a project with just another's published database, changed by some SQL."""

    def make(source, sql="select 1"):
        (project := Project(tmp_path / "copy")).warehouse.mkdir(parents=True)
        shutil.copy(source.warehouse / "passthrough.duckdb", project.warehouse)
        with duckdb.connect(project.warehouse / "passthrough.duckdb") as connection:
            connection.execute(sql)
        monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(project.warehouse))
        return project

    return make


def composed(*scenarios, since=None, title=None):
    with open_published() as warehouse:
        return document.compose(warehouse, date(2027, 1, 5), since, [*scenarios], title)


def shown(page, brief):
    """Its text, once it is seen to be whole, on one sheet, and no higher than was reckoned."""
    page.set_viewport_size({"width": 900, "height": 1000})
    page.set_content(document.render(brief))
    assert page.locator("script, img, link, a, iframe").count() == 0
    assert page.evaluate(CUT_OFF) == []
    assert page.locator("main").bounding_box()["height"] <= brief.height <= sheet.HEIGHT
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) == 1, paper
    text = page.locator("main").inner_text()
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate(CUT_OFF) == []
    return text


def earlier(**values):
    """SQL that puts before the history a November in which tariffs' headlines had other values."""
    rows = ", ".join(f"('{name}', {value})" for name, value in values.items())
    return f"""
        delete from meta.history where finding not in (select finding from marts.headlines);
        update meta.history set published_at = '2026-11-30 09:00', event = 'new';
        insert into meta.history by name
        select history.* replace (
            timestamp '2026-12-20' as published_at, 'changed' as event, old.value as previous_value,
            history.value - old.value as change, ['tariffs/us_policy.csv'] as changed_inputs
        )
        from meta.history join (values {rows}) as old (name, value) using (name);
        update meta.history set value = old.value, finding = 'Other.'
        from (values {rows}) as old (name, value) where history.name = old.name and event = 'new';
        insert into meta.history_parts
        select published_at, subject, name, part, program, share * change, origin
        from meta.history, (values ('rates', 'metals', 1.25), ('weights', null, -0.25)) as x (part, program, share)
        where name = 'us_policy' and event = 'changed'
    """


@pytest.mark.parametrize("build", ["sample", "today"])
def test_one_sheet_has_findings_with_their_caveats_charts_and_sources(page, copy, build, request):
    project = copy(request.getfixturevalue(build))
    text = shown(page, brief := composed())
    assert ("SAMPLE DATA" in text) == (build == "sample") == ("BEA input-output" not in text)
    assert "5 January 2027" in text and page.locator("svg").count() == 3 and brief.scenarios
    rows = project.rows("select subject, finding, standing, caveat from marts.headlines")
    there = [row for row in rows if row[1] in text]
    assert len(there) >= 4 and not {"labor", "phillips"} & {row[0] for row in there}
    notes = dict(re.findall(r"\((\d+)\)\xa0(.*?)(?= \(\d+\)\xa0|\n)", text))
    for _, finding, standing, caveat in there:
        marks = re.search(re.escape(finding) + rf"(?: \(.*\))?([\d,]*)\s+{standing}", text)[1]
        said = " ".join(notes[n] for n in marks.split(",") if n)
        assert {*said.split()} == {*(caveat or "").split()}, finding


def test_chosen_scenarios_have_the_marts_totals_and_timing(page, copy, sample):
    project = copy(sample)
    text = shown(page, composed("oil_10", "sample_passing", "all_goods_10"))
    rows = "from marts.shock_{} where source = 'BEA' and markup = 'constant_dollar' and scenario = '{}'"
    [(total, core)] = project.rows(f"select total_pp, core_pp {rows.format('totals', 'oil_10')}")
    month = project.value(f"select min(month) {rows.format('paths', 'oil_10')} and total_pp >= {0.9 * total}")  # fmt: skip
    assert re.search(
        rf"Oil 10% dearer\S*\t\+{total:.2f}\t\+{core:.2f}\t.*90% by month {month}", text
    )
    [(peak, month)] = project.rows(f"select peak_pp, peak_month {rows.format('totals', 'sample_passing')}")  # fmt: skip
    assert f"Peaks at +{peak:.2f} in month {month}" in text
    tariff = project.value("select total_pp from answers.tariff_totals where scenario = 'all_goods_10'")  # fmt: skip
    assert f"10% on all goods\t+{tariff:.2f}" in text and "sample_costs" not in text
    refusal = project.run("passthrough", "brief", "--scenario", "oil10", succeeds=False)
    assert "Did you mean oil_10?" in refusal and not (project.warehouse / "brief.html").exists()


def test_it_says_what_changed_since_the_last_days_brief_and_why(page, copy, sample):
    now = sample.value("select value from marts.headlines where name = 'us_policy'")
    project = copy(sample, earlier(us_policy=now - 0.2))
    november = editions.Edition(date(2026, 12, 1), datetime(2026, 11, 30, 9))
    text = shown(page, composed(since=november))
    assert f"Up 0.20, from {now - 0.2:.2f} to {now:.2f}" in text
    assert "rates +0.25 (metals +0.25); weights -0.05" in text
    assert "behind tariffs: file tariffs/us_policy.csv" in text
    assert "The effect of tariffs rose by 0.20 points" in text
    assert "No finding has moved since" in shown(page, composed(since=datetime(2026, 12, 21)))

    # Today's drafts do not become the base of the next draft.
    editions.note(project.warehouse, "sample", november._replace(day=date(2020, 12, 1)))
    for _ in range(2):
        assert "brief.html (SAMPLE DATA)" in project.run("passthrough", "brief")
        written = (project.warehouse / "brief.html").read_text()
        assert "Since the brief of 1 December 2020, 1 finding has moved" in written
    built_at = project.value("select built_at from meta.build")
    assert editions.last_before(project.warehouse, "sample", date.max).published_at == built_at
    assert editions.last_before(project.warehouse, "user", date.max) is None


@pytest.mark.parametrize("words", [MARKUP, "W" * 90, "関税と物価 Ωμέγα " * 12])
def test_users_text_stays_text_and_never_spills_onto_a_second_sheet(page, copy, sample, words):
    quoted = words.replace("'", "''")
    names = [x for (x,) in sample.rows("select name from meta.history where subject = 'tariffs'")]
    sql = f"""
        {earlier(**dict.fromkeys(names, 0.123))};
        update marts.shock_totals set title = '{quoted}', caveat = scenario || '{quoted}.';
        update meta.history set changed_inputs = ['{quoted}'] where event = 'changed';
        update meta.history_parts set program = '{quoted}' where program is not null
    """
    copy(sample, sql)
    text = shown(page, composed("oil_10", "wages_1", title=words))
    assert text.count(words.strip()) >= 4
    everything = [x for (x,) in sample.rows("select distinct scenario from marts.shock_totals")]
    with pytest.raises(PassthroughError, match="do not fit on one sheet"):
        composed(*everything, title=words * 12)


def test_a_study_with_only_io_gets_its_own_brief_and_status(page, copy, blank, originals):
    blank.data = blank.folder / "files"
    shutil.copytree(originals / "io", blank.data / "io")
    output = blank.run("passthrough", "build", "--select", "+tag:shocks", "+hts_changes", "--exclude-resource-type", "unit_test")  # fmt: skip
    output += blank.run("passthrough", "status", "--all")
    status = blank.run("passthrough", "status", "--all", "--json")
    assert json.loads(status)["policy"] is None and json.loads(status)["missing_inputs"] == {}
    # A world table may have the US among its economies.
    us = "update answers.economy_import_content set economy = 'USA', economy_name = 'United States'"
    copy(blank, f"{us} where economy = 'CHN'")
    text = shown(page, brief := composed())
    assert text.startswith("Costs and consumer prices: Germany") and len(brief.charts) == 3
    assert {scenario.table["economy"] for scenario in brief.scenarios} == {"DEU"}
    of_the_us = r"\b(US|USA|BEA|PCE|[Cc]ensus|United States|us_policy|lack of input|fetch)\b"
    for printed in (output, status, text + page.locator("main").text_content()):
        assert re.findall(of_the_us, printed) == []
