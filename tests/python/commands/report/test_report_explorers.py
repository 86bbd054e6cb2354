"""The two explorers, in Chromium and in Firefox, against the commands."""

import csv
from functools import cache

import pytest
from browsers import ChromiumTab, chromium, firefox_tab
from reports import Report, rows_of, text_of

from passthrough import price_shock

DAY, RATE, CHANGE = "#policy-day", "#rules .percent", "#shock-rows .percent"


@pytest.fixture(scope="module", params=["chromium", "firefox"])
def window(request, tmp_path_factory):
    if request.param == "firefox":
        with firefox_tab(tmp_path_factory.mktemp("firefox")) as tab:
            yield tab
    else:
        with chromium() as browser:
            yield ChromiumTab(browser)


@pytest.fixture
def tab(window):
    window.faults.clear()
    yield window
    assert window.faults == []


@cache
def command(report, *arguments, file="", succeeds=True):
    """Both browsers should save the same files, so each is priced once."""
    report.write("saved.csv", file)
    return report.run("passthrough", *arguments, succeeds=succeeds)


def priced(report, tab, *options):
    file = text_of(tab.on("#scenario", "x.href"))
    lines = command(report, "tariff", "saved.csv", "--csv", *options, file=file).splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("Note")))


def totals(tab, page="explorer"):
    return [float(x) if x else None for x in tab.each(f"#{page} .total", "x.dataset.value")]


def exactly(rows):
    return pytest.approx([float(row["total_pp"]) for row in rows], abs=1e-10)


def add_rule(tab, country, goods, rate, spares=False):
    tab.click("#add-rule")
    tab.choose("#rules [aria-label=Country]", country)
    tab.choose("#rules [aria-label='Product group']", goods)
    tab.type(RATE, rate)
    if spares:
        tab.click("#rules [type=checkbox]")


def add_shock(tab, kind, code, change):
    tab.click("#add-shock-row")
    tab.choose("#shock-rows [aria-label=Kind]", kind)
    tab.choose("#shock-rows [aria-label=Of]", code)
    tab.type(CHANGE, change)


def refusal(tab, page="explorer"):
    """Nothing that could pass for a result is left beside it."""
    assert totals(tab, page) == [None, None]
    assert not any(tab.each(f"#{page} :is(figure, .file)", "x.checkVisibility()"))
    return tab.on(f"#{page} .problem")


def test_a_saved_scenario_prices_to_the_number_on_the_screen(tab, of_today):
    tab.open(f"{of_today.address}#explorer")
    built = of_today.frame("from marts.tariff_totals where scenario = 'us_policy' order by markup")
    assert totals(tab) == pytest.approx(list(built.total_pp), abs=1e-10)
    tab.choose(DAY, "2025-12-31")
    seen = [totals(tab)[0]]
    then = of_today.value(
        "select arg_max(total_pp, first_day) from marts.tariff_timeline "
        "where (scenario, markup) = ('us_policy', 'constant_dollar') and first_day <= '2025-12-31'"
    )
    assert seen == [pytest.approx(then, abs=1e-10)] != [pytest.approx(built.total_pp[0])]
    for rule in (("5700", "*", "60"), ("*", "s15", "10"), ("2010", "87", "25", True), ("0003", "03", "0.5%"), ("4120", "30", "-5")):  # fmt: skip
        add_rule(tab, *rule)
        seen.append(totals(tab)[0])
    assert seen[:-1] == sorted(set(seen[:-1])) and seen[-1] < seen[-2]
    assert totals(tab) == exactly(priced(of_today, tab))
    tab.click("#from-policy")
    assert totals(tab) == exactly(priced(of_today, tab))


@pytest.fixture(scope="module")
def of_changing_shares(sample, tmp_path_factory):
    """Exempt shares double on 1 July 2025, and Mexico stands in for a listed member of the EU."""
    return Report(
        sample,
        tmp_path_factory.mktemp("report"),
        "delete from marts.exempt_shares where last_day is not null",
        "update marts.exempt_shares set first_day = '2025-07-01'",
        "insert into marts.exempt_shares select * replace (null as first_day, "
        "'2025-06-30' as last_day, exempt_share / 2 as exempt_share) from marts.exempt_shares",
        "update marts.countries set eu_first_year = 2000 where country_code = '2010'",
    )


def test_a_rule_takes_the_exempt_shares_of_its_day_and_the_eus_members(tab, of_changing_shares):
    tab.open(f"{of_changing_shares.address}#explorer?on=2025-05-01")
    before = totals(tab)
    add_rule(tab, "0003", "*", "20", spares=True)
    rows = priced(of_changing_shares, tab, "--by", "program")
    added = [after - each for after, each in zip(totals(tab), before, strict=True)]
    assert added == exactly(row for row in rows if row["program"] == "rule_1")
    told = tab.on("#rules .told")
    tab.choose(DAY, "2025-07-01")
    assert tab.on("#rules .told") != told


def test_rates_are_taken_and_refused_as_by_the_command(tab, of_sample):
    tab.open(f"{of_sample.address}#explorer?policy=no&row=*,*,10,no")
    for text, cause in {"-500": "-100% or less", "2,5": "like 25 or 0.5%", "0.25": "0.25% or 25"}.items():  # fmt: skip
        tab.type(RATE, text)
        said = command(of_sample, "tariff", f"--rate={text}", succeeds=False)
        assert cause in refusal(tab) and cause in said
    for text in ("1e9", "nan", "25%%", "-100"):
        tab.type(RATE, text)
        assert refusal(tab).startswith("Rule 1: the rate is")
    tab.type(RATE, "0.25%")
    assert totals(tab) == exactly(priced(of_sample, tab)) and not tab.on("#problem")
    tab.type(RATE, "0")
    assert totals(tab) == [0, 0]
    tab.click("#from-policy")
    said = command(of_sample, "tariff", "--based-on=us_policy", "--rate=0", succeeds=False)
    assert "removes nothing" in refusal(tab) and "removes nothing" in said


def test_a_day_outside_the_policy_is_refused_with_its_dates(tab, of_sample):
    [(first, last)] = of_sample.rows(
        "select distinct first_date, as_of from marts.tariff_totals where scenario = 'us_policy'"
    )
    tab.open(f"{of_sample.address}#explorer")
    for day in ("2024-06-01", "2035-01-01", "20250-06-01", ""):
        tab.choose(DAY, day)
        assert f"from {first} to {last}" in refusal(tab)
    tab.choose(DAY, str(last))
    assert min(totals(tab)) > 0 and tab.on("#by-country", "x.checkVisibility()")


def test_a_link_that_names_what_the_report_lacks_is_refused(tab, of_sample):
    tab.open(f"{of_sample.address}#explorer?row=9999,87,25,no&row=*,8703,25&row=%E0,,%3Cb%3E")
    assert [f'no "{x}"' in refusal(tab) for x in ("9999", "8703")] == [True, True]
    tab.open(f"{of_sample.address}#shock-explorer?row=price,unobtainium,10&row=tax,*,10")
    assert all(f'no "{x}"' in refusal(tab, "shock-explorer") for x in ("unobtainium", "tax"))


@pytest.mark.parametrize("page", ["explorer", "shock-explorer"])
def test_reload_back_and_a_shared_link_keep_the_scenario(tab, of_sample, page, tmp_path):
    def state():
        tab.wait_for(page)
        fields = "x.type === 'checkbox' || x.type === 'radio' ? x.checked : x.value"
        return totals(tab, page), tab.each(f"#{page} :is(input, select)", fields)

    tab.open(f"{of_sample.address}#{page}")
    first = state()
    if page == "explorer":
        tab.choose(DAY, "2025-12-31")
        add_rule(tab, "2010", "87", "2.5%", spares=True)
    else:
        add_shock(tab, "wage", tab.run("ECONOMY.sectors.industry[1][0]"), "8")
    tab.click(f"#{page} [type=radio]")
    edited, link = state(), tab.run("location.href")
    assert edited[0] != first[0] and None not in edited[0]

    tab.reload()
    assert state() == edited
    (tmp_path / "elsewhere.html").write_text("<!doctype html><title>Elsewhere</title>")
    tab.go((tmp_path / "elsewhere.html").as_uri())
    tab.back()
    assert state() == edited
    for leave in (tab.back, lambda: tab.click(f"nav a[href^='#{page}']")):
        tab.click("nav a[href='#replication']")
        tab.wait_for("replication")
        leave()
        assert state() == edited
    tab.open(link)
    assert state() == edited


@pytest.mark.parametrize("page", ["explorer", "shock-explorer"])
def test_a_new_row_changes_nothing_and_the_keyboard_keeps_its_place(tab, of_sample, page):
    tab.open(f"{of_sample.address}#{page}?markup=constant_dollar")
    before = totals(tab, page)
    for _ in range(2):
        tab.click(f"#{page} .add")
        assert tab.on(f"#{page} .rows li", "x.firstElementChild.contains(document.activeElement)")
    assert totals(tab, page) == before and "left out" in tab.on(f"#{page} .told")
    tab.on(f"#{page} .remove", "x.focus()")
    for rows, focused in ((1, "remove"), (0, "add")):
        tab.keys(" ")
        assert len(tab.each(f"#{page} .rows li")) == rows
        assert tab.run("document.activeElement.className") == focused


@pytest.fixture(scope="module")
def of_real(real, tmp_path_factory):
    return Report(real, tmp_path_factory.mktemp("report"))


def test_without_the_policy_the_explorer_starts_from_ten_percent(tab, of_real):
    built = of_real.frame(
        "from marts.tariff_totals where scenario = 'all_goods_10' order by markup"
    )
    tab.open(f"{of_real.address}#explorer")
    assert totals(tab) == pytest.approx(list(built.total_pp), abs=1e-10)
    assert "is absent" in tab.on("#policy .notes", "x.textContent")


def test_the_shock_explorer_gives_the_commands_numbers(tab, of_today, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(of_today.warehouse))
    rows = [("currency", "*", "-10"), ("wage", "722211", "8"), ("price", "331110", "25")]
    rows += [("margin", "441000", "5"), ("price", "gas", "-20"), ("import_price", "324110", "30")]
    tab.open(f"{of_today.address}#shock-explorer")
    built = of_today.value("select total_pp from answers.shock_totals where scenario = 'oil_10'")
    assert tab.on("#shock-explorer .total", at=0) == f"{built:.3f}"
    for row in rows:
        add_shock(tab, *row)
    saved = rows_of(tab.on("#shock-file", "x.href"))
    assert len(saved) == 7
    for row in price_shock(saved).itertuples():
        assert tab.each(f"[data-markup={row.markup}]", "+x.dataset.value") == pytest.approx(
            [row.direct_pp, row.indirect_pp, row.distribution_pp, row.total_pp, row.core_pp],
            rel=1e-5,
        )
    drawn = tab.on("#shock-path", "x.data[0].y")
    assert drawn == pytest.approx(price_shock(saved, "month").total_pp[:37].to_list(), rel=1e-5)
    assert "30% of a move in the currency" in tab.on("#shock-caveat")


def test_the_shock_explorer_refuses_what_the_command_does(tab, of_sample):
    tab.open(f"{of_sample.address}#shock-explorer?row=wage,*,5&row=wage,*,6")
    for text, cause in (("-100", "-100"), ("0.25", "0.25% or 25"), ("5", "repeats row")):
        tab.type(CHANGE, text)
        file = f"kind,code,change_pct\nwage,*,5%\nwage,*,{text}\n"
        said = command(of_sample, "shock", "saved.csv", file=file, succeeds=False)
        assert cause in refusal(tab, "shock-explorer") and cause in said
