"""The user's updates to us_policy, and the day on which a scenario is priced."""

from datetime import date, timedelta

import pytest
from pricing import pricer, table
from rerun import Rerun

HEADINGS = "program,authority,country,hts,list,rate_pct,mode,effective_date,end_date,known_to\n"
# Neither is displaced, and the sample has no other rate on them: each adds its whole rate.
UPDATES = HEADINGS + (
    "phones,232,*,8517,,20,,2026-10-01,,2026-10-31\n"
    "phones,232,*,8517,,30,,2026-12-01,,2026-12-15\n"
    "phones,232,*,8517,,90,,2027-02-01,,\n"
)
PERCENT = "markup = 'constant_percent'"


@pytest.fixture
def update(sample, tmp_path, monkeypatch):
    return pricer(sample, tmp_path / "us_policy.csv", monkeypatch)


@pytest.fixture
def rebuild(sample, tmp_path):
    def run(**files):
        (folder := tmp_path / "tariffs").mkdir(exist_ok=True)
        for name, text in files.items():
            (folder / f"{name}.csv").write_text(text)
        return Rerun(sample).land("tariff_scenarios", *(folder / f"{x}.csv" for x in files))

    return run


@pytest.fixture
def before(sample):
    return sample.value(
        f"select total_pp from marts.tariff_totals where scenario = 'us_policy' and {PERCENT}"
    )


def effect(sample, rate, goods):
    return rate * sample.value(
        f"select sum(total_pp) from marts.tariff_exposure where {PERCENT} and {goods}"
    )


def totals(built):
    assert built.frame("from intermediate.int_tariff_rules_checked").problem.tolist() == []
    return built.frame(f"from marts.tariff_totals where {PERCENT}").set_index("scenario")


def test_updates_reach_the_headline_the_explorer_and_the_scenarios_on_them(sample, rebuild, before):
    built = rebuild(
        us_policy=UPDATES,
        more="based_on,country,hts,rate_pct\nus_policy,*,8517,5\n",
        autumn="based_on,priced_on\nus_policy,2026-10-15\n",
        less="based_on,program,mode\nus_policy,phones,end\n",
    )
    rows, phones = totals(built), effect(sample, 1, "hts like '8517%'")
    added = {"us_policy": 30, "more": 35, "autumn": 20, "less": 0}
    assert ((rows.total_pp - before) / phones)[[*added]].to_dict() == pytest.approx(added)
    changes = {"more": 5, "autumn": 0, "less": -30}
    assert (rows.change_pp.dropna() / phones).to_dict() == pytest.approx(changes)
    assert {*rows.as_of[["us_policy", "more", "less"]].dt.date} == {date(2026, 12, 15)}
    [rates_by] = {*rows.rates_by[[*added]]}
    assert "model to 31 August 2026, with this study's own updates to 15 December 2026" in rates_by
    assert rows.rates_by.drop([*added]).isna().all()

    headline = built.frame("from marts.tariffs_headlines where name = 'us_policy'").iloc[0]
    assert "rates of 15 December 2026, with this study's updates, add" in headline.finding
    assert "own updates to 2026-12-15" in headline.caveat and headline.standing == "illustrative"
    explorer = built.frame(f"""
        from marts.tariff_policy_by_section
        where {PERCENT} and '2026-12-15' between first_day and last_day
    """)
    assert (explorer.direct_pp + explorer.indirect_pp).sum() == pytest.approx(before + 30 * phones)
    [pending] = built.frame("from marts.tariff_notices where code = 'updates_pending'").notice
    assert pending.startswith("tariffs/us_policy.csv: 1 of its rows start after known_to")

    rules = built.frame(f"from marts.tariff_by_rule where scenario = 'less' and {PERCENT}")
    moved = rules[rules.change_pp.abs() > 1e-12].set_index("source_row").change_pp
    assert moved.to_dict() == pytest.approx({-10003: -30 * phones})


def test_a_scenario_overrides_updates_and_is_not_ended_by_them(sample, rebuild):
    on_china = "based_on,program,country,hts,rate_pct\nus_policy,{},China,8517,7\n"
    built = rebuild(
        us_policy="program,mode,country,hts,rate_pct,effective_date,known_to\n"
        "*,end,China,*,,2026-10-01,2026-12-15\n,,Japan,8517,10,2026-10-01,\n",
        new=on_china.format("mine"),
        restored=on_china.format("china_fentanyl"),
        unnamed="based_on,country,hts,rate_pct\nus_policy,Japan,8517,3\n",
    )
    china, japan = (f"country = '{x}' and hts like '8517%'" for x in ("China", "Japan"))
    expected = dict.fromkeys(("new", "restored"), effect(sample, 7, china))
    expected["unnamed"] = effect(sample, 3, japan)
    assert totals(built).change_pp.dropna().to_dict() == pytest.approx(expected)
    countries = built.frame("from marts.tariff_by_country where scenario = 'us_policy'")
    assert {*countries.total_pp[countries.country == "China"]} == {0}


def test_a_correction_replaces_a_rate_for_its_days_only(update):
    text = HEADINGS + "china_fentanyl,,China,*,,30,,2025-02-04,2025-03-03,\n"
    ours, built_in = (
        table(update(x, *name, "--by", "day")).set_index("first_day").total_pp
        for x, name in ((text, ()), (None, ["us_policy"]))
    )
    assert ours["2025-02-04"] == pytest.approx(3 * built_in["2025-02-04"]) != 0
    assert ours["2025-03-04":].to_dict() == pytest.approx(built_in["2025-03-04":].to_dict())


def test_known_to_alone_moves_the_date(update, before):
    [row] = table(update("known_to\n2026-11\n")).itertuples()
    assert (row.as_of, row.total_pp) == ("2026-11-30", pytest.approx(before))
    assert "and not on 2026-12-01" in update(
        "known_to\n2026-11\n", "--on", "2026-12-01", succeeds=False
    )
    stale = update("known_to\n2026-06-30\n")
    assert table(stale).as_of.item() == "2026-08-31" and "Remove any row that they" in stale


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("chips,,*,85,,25,,,,2026-12-15", "row 2: it has no effective_date"),
        ("metals,,,,,,end,,,2026-12-15", "row 2: it has no effective_date"),
        ("chips,,*,85,,25,,2016-10-01,,2026-12-15", "row 2: us_policy adds to the rates of 2024"),
        ("chips,,*,85,,25,,2026-10-01,,", "row 2: it starts after 2026-08-31, where the built-in rates stop, and the file has no known_to"),
        ("chips,,*,85,,25,,2026-10-01,,2025-12-15", "and known_to is 2025-12-15"),
        (f"chips,,*,85,,25,,2026-10-01,,{date.today() + timedelta(365)}", "and today is"),
        ("Forced labour,,*,*,,15,,2026-10-01,,2026-12-15", 'a new program, on top of "forced_labor"'),
        (",232,*,,cars,15,,2026-10-01,,2026-12-15", 'would add to its program "vehicles"'),
        ("china_fentanyl,,China,*,,15,,2025-02-04,,", "the rate that it corrects ran only to 2025-03-03"),
        ("reciprocal,,Mexico,87,,15,,2025-08-07,,", "ran only to 2026-02-23"),
        ("vehicles,,*,87,,15,,2026-10-01,,2026-12-15", "has longer codes, so its rate would still apply"),
        ("vehicles,,Mexico,*,,0,,2026-10-01,,2026-12-15", "has longer codes"),
        ("wood,,,,,,end,2026-10-01,,2026-12-15\nwood,,*,,softwood,5,,2026-12-01,,", "row 3: row 2 ends it for good"),
        ("chips,,Chna,85,,25,,2026-10-01,,2026-12-15", 'row 2: unknown country "Chna"'),
        ("chips,,*,85,,0,,2026-10-01,,2026-12-15", "a rate of 0 is added to us_policy here"),
    ],
)  # fmt: skip
def test_a_slip_in_the_updates_is_refused(update, rows, message):
    output = update(f"{HEADINGS}{rows}\n", succeeds=False)
    assert message in output and "us_policy.csv" in output


def test_what_those_refusals_advise_is_taken(update):
    rows = (
        "china_fentanyl,,China,*,,15,,2025-02-04,9999,\n"
        "wood,,,,,,end,2026-10-01,2026-11-30,2026-12-15\nwood,,*,,wood_furniture,5,,2026-12-01,,\n"
        "forced_labor,,China,*,,20,,2026-10-01,,\nvehicles,,Mexico,,cars,15,,2026-10-01,,\n"
    )
    rules = table(update(HEADINGS + rows, "--by", "rule")).set_index("source_row")
    assert (rules.total_pp[[2, 4, 5, 6]] > 0).all()


def test_columns_that_belong_to_the_other_kind_of_file(sample, update, tmp_path, monkeypatch):
    assert "Give that as known_to" in update("priced_on\n2026-12-15\n", succeeds=False)
    assert "Remove base_year" in update("known_to,base_year\n2026-12-15,2023\n", succeeds=False)
    assert "column as_of looks like known_to" in update(
        "country,hts,rate_pct,effective_date,as_of\n*,85,5,2026-10-01,2026-12-15\n", succeeds=False
    )
    misnamed = pricer(sample, tmp_path / "us_policy (1).csv", monkeypatch)
    assert "Name the file us_policy.csv" in misnamed(UPDATES, succeeds=False)


def test_without_the_built_in_rates_a_file_of_that_name_is_a_scenario(sample, rebuild):
    """As it was in the folders of earlier releases."""
    text = "country,hts,rate_pct\n*,8517,5\n"
    rows = totals(rebuild(us_policy=text).land("policy_product_lists", keep="false"))
    assert rows.total_pp["us_policy"] == pytest.approx(effect(sample, 5, "hts like '8517%'"))
    assert rows.rates_by.isna().all()
    lacking = rebuild(us_policy=UPDATES).land("policy_product_lists", keep="false")
    problems = lacking.frame("from intermediate.int_tariff_rules_checked").problem
    assert problems.str.contains("us_policy lacks some inputs").any()


def test_a_file_names_its_day_unless_the_command_does(sample, tmp_path, monkeypatch):
    price = pricer(sample, tmp_path / "plan.csv", monkeypatch)
    text = "based_on,country,hts,rate_pct,priced_on\nus_policy,*,84,5,{}\n"
    named = table(price(text.format("2025-12-31")))
    assert named.equals(table(price(text.format("2026-03-01"), "--on", "2025-12-31")))
    assert named.as_of.item() == "2025-12-31"
    assert "it is a projection" in price(text.format("2027-06-30"))
    early = price(text.format("2024-06-30"), succeeds=False)
    assert "row 2: us_policy is known from" in early and "Mend priced_on" in early
    twice = text.format("2025-12-31") + ",*,85,5,2026-01-31\n"
    assert "row 3: the scenario states two days" in price(twice, succeeds=False)


def test_the_day_of_the_totals_leaves_the_regressions_alone(sample, rebuild):
    text = (
        "country,hts,rate_pct,effective_date,priced_on\n*,84,5,2018-03-01,{}\n*,85,9,2018-06-01,\n"
    )
    built = rebuild(early=text.format("2018-04-01"), plain=text.format(""))
    assert totals(built).total_pp["early"] < totals(built).total_pp["plain"]
    panel = built.frame("""
        select scenario, sum(direct_pct) as total from marts.tariff_price_panel group by all
    """).set_index("scenario")
    assert panel.total["early"] == pytest.approx(panel.total["plain"]) != 0


@pytest.mark.slow
def test_a_build_publishes_the_updates_with_their_age(user, files):
    (files / "tariffs/us_policy.csv").write_text(UPDATES)
    user.build("--select", "+tag:tariffs")
    [(last_day, age, built_on)] = user.rows("""
        select last_day, age_days, built_at::date from meta.freshness, meta.build
        where input = 'us_policy'
    """)
    assert (last_day, age) == (date(2026, 12, 15), (built_on - last_day).days)
    [(total, rates_by)] = user.rows(
        "select total_pp, rates_by from answers.tariff_totals where scenario = 'us_policy'"
    )
    assert "own updates to 15 December 2026" in rates_by
    priced = table(user.run("passthrough", "tariff", "us_policy", "--csv"), "constant_dollar")
    assert priced.total_pp.item() == pytest.approx(total)
