"""The report's pages, on a wide screen."""

import re

import pytest
from harness import ROOT
from reports import CHARTED, PAGES, Report, rows_of

MARKS = ".point, .js-line, .js-fill, .sankey-link, .hm image"
STANDINGS = ["Sound", "Illustrative", "Doubtful"]


def saved_image(tab, selector):
    """Its name, and the text that is written on it."""
    tab.run("""(() => {
        const pen = CanvasRenderingContext2D.prototype, fillText = pen.fillText;
        const written = (window.written = []);
        pen.fillText = function (...given) { written.push(given[0]); fillText.apply(this, given); };
    })()""")
    with tab.page.expect_download() as download:
        tab.click(f"{selector} .save")
    assert download.value.path().read_bytes().startswith(b"\x89PNG")
    return download.value.suggested_filename, " ".join(tab.run("written"))


def test_every_chart_is_drawn_in_words_and_says_that_it_is_of_the_sample(tab, of_sample):
    titles = set()
    for name in PAGES:
        of_sample.show(tab, name)
        titles.add(tab.page.title())
        assert tab.page.title().startswith(f"SAMPLE DATA: {tab.on(f'#{name} h1')}")
        assert tab.page.locator(f"#{name} .sample").is_visible()
        assert tab.each(f"#{name} .absent") == []
        assert all(tab.each(f"#{name} .chart", f"x.querySelectorAll({MARKS!r}).length")), name
        labels = " ".join(tab.each(f"#{name} .chart text", "x.textContent"))
        assert not re.search(r"_|\.\.\.|…", labels), name
        for link in tab.each(f"#{name} .csv", "x.href"):
            for row in rows_of(link):
                assert row["origin"] == "sample" and "simulated" in row["subject"]
                assert row["unit"] and row["chart"] and not {"x", "y"} & {*row}
                assert re.search(r"\d{4}", row["period"]), (name, row["chart"])
    assert len(titles) == len(PAGES)
    for finding, caveat in of_sample.rows("select finding, caveat from marts.headlines"):
        shown = tab.page.locator("section .findings li", has_text=finding)
        assert (caveat or finding) in shown.text_content()
    assert len(tab.each("#policy .findings li")) == 5
    rows = rows_of(tab.on("#inflation .csv", "x.href", 0))
    assert [float(row["value"]) for row in rows if row["part"] == "Margins"] == list(
        of_sample.frame("from marts.inflation_accounts").margins_pp
    )


def test_the_overview_leads_with_a_chart_of_its_first_finding(tab, of_today):
    of_today.show(tab, "overview")
    assert tab.on(".card h2", at=0) == "Tariffs of 2025-26"
    value = of_today.value("select value from marts.headlines where name = 'us_policy'")
    assert f"{value:.2f}% to consumer prices" in tab.on(".leading h3")
    drawn = tab.on(".leading .chart", "x.data.map((trace) => trace.y.at(-1))")
    assert sum(drawn) == pytest.approx(value)
    assert tab.on(".leading .chart", "x.getBoundingClientRect().bottom <= innerHeight")
    widths = tab.each(".card", "x.querySelector('.chart .main-svg').getBoundingClientRect().width")
    assert len(widths) > 2 and widths[0] > 1.5 * max(widths[1:])


def test_each_finding_shows_its_standing_and_each_page_has_the_key(tab, of_sample):
    of_sample.show(tab, "overview")
    for name in ("overview", *CHARTED):
        assert tab.each(f"#{name} .key dt", "x.textContent") == STANDINGS
    shown = tab.each(".findings li", "x.querySelector('.standing').textContent.toLowerCase()")
    assert sorted(shown) == sorted(of_sample.frame("from marts.headlines").standing)


def test_a_card_opens_at_the_top_of_its_page_and_back_returns_to_it(tab, of_sample):
    of_sample.show(tab, "overview")
    tab.on(".card", "x.scrollIntoView({block: 'center'})")
    before = tab.run("scrollY")
    tab.click(".card")
    tab.wait_for("wall")
    assert before > 500 and tab.run("scrollY") == 0
    assert tab.run("document.activeElement.textContent") == "Capacity wall"
    tab.back()
    tab.wait_for("overview")
    assert tab.run("scrollY") == before


def test_a_saved_chart_stands_alone(tab, of_today):
    of_today.show(tab, "policy")
    figure = "figure:has([aria-label*='by household income'])"
    deciles = of_today.frame(
        "from marts.tariff_by_decile where (scenario, markup) = ('collected', 'constant_dollar')"
    ).sort_values("decile")
    rows = [
        x for x in rows_of(tab.on(f"{figure} .csv", "x.href")) if "income" in x["cost_as_a_share"]
    ]
    assert [(int(x["income_decile"]), float(x["value"])) for x in rows] == [
        *zip(deciles.decile, deciles.income_pct, strict=True)
    ]
    name, written = saved_image(tab, figure)
    assert name == "tariffs-of-2025-26-the-cost-of-tariffs-by-household-income.png"
    for fact in ("Tariffs of 2025-26", "United States", "December 2025", "Percent", "Census", "Built on"):  # fmt: skip
        assert fact in written and fact in " ".join(rows[0].values())


def test_a_chart_saved_from_an_explorer_states_its_scenario(tab, of_today):
    tab.open(f"{of_today.address}#explorer?on=2025-12-31&row=2010,87,25,no")
    rows = rows_of(tab.on("figure:has(#by-country) .csv", "x.href"))
    total = float(tab.on("#explorer .total", "x.dataset.value", 0))
    assert sum(float(row["value"]) for row in rows) == pytest.approx(total)
    _, written = saved_image(tab, "figure:has(#by-country)")
    for fact in ("31 December 2025", "25% on chapter 87", "Mexico", "Illustrative.", "language model"):  # fmt: skip
        assert fact in written and fact in " ".join(rows[0].values())


def test_the_placebo_goes_wherever_the_effect_of_constraints_does(tab, sample, tmp_path):
    later = "Do not quote its split of the later quarters."
    report = Report(
        sample,
        tmp_path,
        "delete from marts.notices where code = 'later_quarters'",
        (
            "insert into marts.notices (subject, code, standing, notice) "
            "values ('constraints', 'later_quarters', 'sound', ?)",
            [later],
        ),
    )
    placebo = report.value("select notice from marts.notices where code like 'placebo%'")
    report.show(tab, "overview")
    seen = [tab.on(".card[href='#constraints']")]
    report.show(tab, "constraints")
    assert all(placebo in text for text in tab.each("#constraints figcaption"))
    seen += [tab.on("#constraints"), saved_image(tab, "figure:has(#constraints-1)")[1]]
    seen += [rows_of(link)[0]["caveat"] for link in tab.each("#constraints .csv", "x.href")]
    for text in seen:
        assert "Doubtful" in text and placebo in text and later in text


def test_the_phillips_page_has_one_slope_and_named_sectors(tab, sample, tmp_path):
    """As on the yearly data of the demonstration, where the two slopes differ."""
    report = Report(
        sample,
        tmp_path,
        "update marts.pricing_equations set estimate = 16 * estimate where parameter = 'nkpc_slope'",
        "update marts.pricing_equations set sector = '22', sector_name = 'Textile mills' "
        "where sector = 'CB'",
    )
    report.show(tab, "phillips")
    slope = report.value("select value from marts.headlines where name = 'nkpc_slope'")
    assert f"{slope:.2g} a quarter" in tab.on("#phillips .findings li", at=0)
    assert f"{slope:.2g} a quarter" in tab.on("#phillips h2", at=0)
    rows = {x["estimator_or_sector"]: x for x in rows_of(tab.on("#phillips .csv", "x.href", 0))}
    assert float(rows["Baseline"]["value"]) == slope and "quarter" in rows["Baseline"]["period"]
    assert any(name.startswith("Textile mills") for name in rows)


def test_a_source_is_the_one_that_was_used(tab, sample, tmp_path):
    report = Report(
        sample,
        tmp_path,
        "update meta.build set origin = 'user'",
        "update marts.pricing_equations set is_demonstration = true",
        "update marts.tariff_totals set rates_by = 'Updated by Ann.' where rates_by is not null",
    )
    report.show(tab, "phillips")
    assert tab.on("#phillips .dateline").endswith(
        "Sources: the NBER-CES database of US manufacturing industries."
    )
    for name in ("policy", "explorer"):
        assert "Updated by Ann." in tab.on(f"#{name}", "x.textContent")


def test_notes_and_caveats_are_in_words_and_are_not_repeated(tab, of_sample):
    of_sample.show(tab, "overview")
    for name in ("inflation", "phillips", "constraints", "wall"):
        notes = tab.each(f"#{name} .notes li", "x.textContent")
        assert len({note.split(": ", 1)[-1] for note in notes}) == len(notes) < 25
        text = " ".join([*notes, *tab.each(f"#{name} .caveat", "x.textContent")])
        # What the reader would type stays as it is: a table, a file or a setting.
        words = re.sub(rf"marts\.\w+|\S+\.csv|\b{name}_\w+", "", text)
        assert not re.findall(r"\w+_\w+|\ba (?:8|11%|18%)", words), name


def test_replication_has_verdicts_that_fit_and_a_key(tab, of_today):
    of_today.show(tab, "replication")
    rows = tab.each("#replication tbody tr", "[...x.cells].map((cell) => cell.textContent)")
    assert len(rows) == of_today.value("select count(*) from marts.replication")
    assert all((ours == "") == (verdict == "not built") for *_, ours, verdict, _ in rows)
    assert {row[4] for row in rows} == {*tab.each("#replication .key dt")} > {"not built"}
    groups = of_today.frame("from marts.replication where n_groups is not null").n_groups
    shown = [int(x.split()[1]) for x in tab.each("#replication .groups", "x.textContent")]
    assert sorted(shown) == sorted(groups) != []


def test_replication_of_an_earlier_release_calls_no_figure_different_data(tab, sample, tmp_path):
    report = Report(
        sample,
        tmp_path,
        "create or replace table marts.replication as select subject, figure, published, "
        "if(subject = 'wall', null, 1.0) as ours, false as comparable, note from marts.replication",
    )
    report.show(tab, "replication")
    assert re.fullmatch(r"Tariffs different data: \d+", tab.on("#replication summary", at=0))
    assert re.fullmatch(r"Capacity wall not built: \d+", tab.on("#replication summary"))


def test_a_page_without_its_data_only_says_what_it_needs(tab, of_today):
    for name, folder in (("labor", "tax/"), ("world", "io/")):
        of_today.show(tab, name)
        [needs] = tab.each(f"#{name} > :not(h1, .lead, .dateline, .figures)")
        assert folder in needs and "<" not in needs and len(needs) < 250
        assert tab.each(f"#{name} :is(figure, .sample)") == []


def test_a_study_of_another_economy_gets_the_world_page_alone(tab, sample, tmp_path):
    report = Report(
        sample,
        tmp_path,
        "delete from meta.inputs where feed != 'io_tables'",
        "update marts.replication set ours = null",
    )
    tab.open(report.address)
    assert tab.each("main > section", "x.id") == ["world"] and tab.each("nav a") == ["The world"]
    assert tab.each("#world .hm") and tab.each("#world .downloads a")
    assert not re.search("BEA|Census|missing|needs", tab.on("body"))


def test_a_users_text_stays_text_and_absent_marts_are_named(tab, sample, tmp_path):
    text = "=1</script><img src=x>\"'"
    changes = (
        "update marts.tariff_totals set scenario = ? where scenario = 'all_goods_10'",
        "update marts.countries set country = ?",
        "insert into marts.tariffs_notices (estimate, notice) values ('scenarios', ?)",
    )
    report = Report(
        sample, tmp_path, *((x, [text]) for x in changes), "drop table marts.wall_channels"
    )
    report.show(tab, "tariffs")
    assert text in tab.on("#tariffs .notes", "x.textContent")
    assert text in tab.on("#tariffs-3", "x.textContent")
    assert f"'{text}" in {row["scenario"] for row in rows_of(tab.on("#tariffs .csv", "x.href", 2))}
    report.show(tab, "explorer")
    tab.click("#add-rule")
    assert text in tab.on("#rules select", "x.textContent", 0)
    assert text in tab.on("#by-country", "x.textContent")
    report.show(tab, "wall")
    assert "Channels of inflation" in tab.on("#wall .absent")


def test_pages_are_dated_lead_with_findings_and_print(tab, of_today):
    of_today.show(tab, "policy")
    for dateline in tab.each(".dateline", "x.textContent"):
        assert re.match(r"Built on \d+ \w+ 20\d\d", dateline)
    for title in tab.each("figure:has([data-chart]) h2", "x.lastChild.textContent"):
        assert re.search(r"\d", title), title
    dateline = tab.on("#policy .dateline")
    assert "duties to December 2025" in dateline and "Census Bureau" in dateline
    assert tab.page.pdf().count(b"/Type /Page\n") >= len(CHARTED)


def test_the_exposure_lists_what_the_report_reads(sample):
    sources = (
        path for path in (ROOT / "src/passthrough/report").rglob("*.*") if path.suffix != ".pyc"
    )
    read = {
        name for path in sources for name in re.findall(r"marts\.(\w+)", path.read_text("utf-8"))
    }
    [exposure] = sample.artifact("manifest")["exposures"].values()
    assert {node.split(".")[-1] for node in exposure["depends_on"]["nodes"]} == read
