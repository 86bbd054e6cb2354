"""The policy language, on the sample. Each expected rate is worked out here, line by line."""

import random

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from pricing import pricer, table

from passthrough.sample.policy import PASSTHROUGH

LINES = """
    select exposure.*, base_rate_pct as base, coalesce(share, 0) as steel
    from marts.tariff_exposure as exposure
    join marts.trade_shares using (trade_year, country_code, hts)
    left join marts.content_shares as contents on contents.hts = exposure.hts and content = 'steel'
    where markup = 'constant_percent'
"""


@pytest.fixture
def price(sample, tmp_path, monkeypatch):
    return pricer(sample, tmp_path / "plan.csv", monkeypatch)


@pytest.fixture
def total(price):
    return lambda *arguments: table(price(*arguments)).total_pp.item()


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        (
            "program,country,hts,rate_pct\na,China,*,20\nb,*,*,10\nb,*,8471,0\n",
            "20 * (country = 'China')::int + 10 * (hts not like '8471%')::int",
        ),
        ("authority,country,hts,rate_pct\na,China,*,20\nb,China,*,10\n", "30 * (country = 'China')::int"),
        ("country,hts,rate_pct,mode\nEU,*,10,floor\n", "greatest(10 - base, 0) * (country_code = '0003')::int"),
        ("country,list,rate_pct\n*,energy,10\n", "10 * (hts like '27%')::int"),
        ("country,list,rate_pct,content\n*,steel,50,steel\n", "case when hts like '7208%' then 50 when hts like '8450%' then 15 else 0 end"),
        ("country,hts,rate_pct,exempt_relief\n*,*,10,0.4\n", "10 * (1 - 0.4 * exempt_share)"),
        (
            "program,country,hts,rate_pct,content,displaced_by,displacement\n"
            "metal,*,84,50,steel,,\nall,*,*,10,,metal,share\nborder,Mexico,*,25,,metal,\n",
            "if(hts like '84%', 50 * steel + 10 * (1 - steel), 10 + 25 * (country = 'Mexico')::int)",
        ),
        ("country,hts,rate_pct\n*,8471900000,10\n", "10 * (hts like '84719000%')::int"),
    ],
    ids=["stacking", "authorities", "floor", "list", "content", "relief", "displacement", "padded"],
)  # fmt: skip
def test_each_kind_of_row_gives_its_rate(sample, total, text, rate):
    expected = sample.value(f"select sum(total_pp * ({rate})) from ({LINES})")
    assert total(text) == pytest.approx(expected, abs=1e-12) and expected > 0


def random_rows(seed, goods, programs):
    draw = random.Random(seed)
    targets = [
        (p, country, hts) for p in programs for country in ("*", "China", "EU") for hts in goods
    ]
    return [
        f"{p},{country},{hts},{draw.choice([0, 5, 25])},2025-0{draw.randint(1, 5)}-15,"
        f"{draw.choice(['', '2025-06-10', '2025-08-31'])},{draw.choice(['add', 'floor'])},2023\n"
        for p, country, hts in draw.sample(targets, 8)
    ]


HEADER = "program,country,hts,rate_pct,effective_date,end_date,mode,base_year\n"


@pytest.mark.parametrize("seed", range(3))
def test_programs_add_up_whatever_the_order_of_their_rows(total, seed):
    first, second = (
        random_rows(seed, ["*", "8*", "8471"], "ab"),
        random_rows(seed, ["*", "61", "87"], "cd"),
    )
    rows = first + second
    random.Random(seed).shuffle(rows)
    both, *parts = (total(HEADER + "".join(x), "--on", "2025-06-30") for x in (rows, first, second))
    assert both == pytest.approx(sum(parts), abs=1e-12) and min(parts) > 0


def test_every_split_sums_to_the_total_and_each_day_is_on_the_timeline(price):
    text = HEADER + "".join(random_rows(7, ["*", "8*", "8471"], "abc"))
    whole = table(price(text, "--on", "2025-06-10"))
    for by in ("program", "country", "commodity", "category", "rule"):
        parts = table(price(text, "--on", "2025-06-10", "--by", by))
        assert parts.total_pp.sum() == pytest.approx(whole.total_pp.item(), abs=1e-12), by
    timeline = table(price(text, "--by", "day"))
    assert "2025-06-11" in set(timeline.first_day) and (timeline.total_pp.diff() != 0).all()
    then = timeline[timeline.first_day <= "2025-06-10"].iloc[-1]
    assert [then.total_pp, then.added_rate_pct] == pytest.approx(
        [whole.total_pp.item(), whole.added_rate_pct.item()], abs=1e-12
    )


def test_an_ended_program_leaves_nothing(total):
    header = "program,country,hts,rate_pct,effective_date,end_date,mode\n"
    rest = header + "b,*,87,5,2025-02-01,,\n"
    by_date = rest + "a,*,*,10,2025-02-01,2025-07-23,\na,China,84,30,2025-03-01,2025-07-23,\n"
    by_row = by_date.replace("2025-07-23", "") + "a,,,,2025-07-24,,end\n"
    assert [total(by_date), total(by_row)] == pytest.approx([total(rest)] * 2, abs=1e-14)
    last_day = [total(text, "--on", "2025-07-23") for text in (by_date, by_row, rest)]
    assert last_day[0] == pytest.approx(last_day[1]) and last_day[0] > 2 * last_day[2]


def test_a_list_follows_its_dates(total):
    text = "country,list,rate_pct,effective_date\n*,steel,50,2025-03-12\n"
    before, after = (total(text, "--on", day) for day in ("2025-08-17", "2025-08-18"))
    assert before == pytest.approx(total("country,hts,rate_pct\n*,7208,50\n"))
    assert after == total(text) > before


def test_a_row_of_zero_does_not_choose_the_year_and_a_base_year_does(price):
    text = "country,hts,rate_pct,effective_date,base_year\n*,*,10,2025-04-05,\n"
    plain, padded, stated = (
        table(price(text + row)).iloc[0] for row in ("", "*,*,0,2018-01-01,\n", ",,,,2017\n")
    )
    assert (padded.trade_year, stated.trade_year) == (2023, 2017)
    assert padded.total_pp == pytest.approx(plain.total_pp, abs=1e-14)


def test_revenue_is_weighted_by_days_and_imports_respond(sample, price):
    text = "country,hts,rate_pct,effective_date,end_date\nChina,*,25,2027-12-02,2028-03-01\n"
    lines = sample.frame(f"{LINES} and country = 'China'")
    value, base = lines.value_usd / 1e6, lines.base / 100
    left = value * (1 + base) / (1.25 + base)
    revenue = table(price(text, "--by", "year")).set_index(["year", "program"])
    for year, share in ((2027, 30 / 365), (2028, 61 / 366), (2029, 0)):
        assert revenue.loc[year].static_musd.sum() == pytest.approx(share * 0.25 * value.sum())
        assert revenue.with_response_musd[year, "added"] == pytest.approx(share * 0.25 * left.sum())
        net = (left * (base + 0.25) - value * base).sum()
        assert revenue.loc[year].with_response_musd.sum() == pytest.approx(share * net)


def test_a_scenario_starts_from_us_policy(sample, price, total):
    built = sample.frame(
        "from marts.tariff_timeline where scenario = 'us_policy' and markup = 'constant_percent'"
    )
    on = "--on", "2025-12-31"
    policy = total(None, *on)
    assert policy == pytest.approx(built[built.first_day <= on[1]].total_pp.iloc[-1], abs=1e-12)
    stacked = total(None, *on, "--based-on", "us_policy", "--hts", "84", "--rate", "10")
    assert stacked == pytest.approx(policy + total(None, "--hts", "84", "--rate", "10"), abs=1e-12)

    # Cars then lose their own duty, and pay the general one that it displaced.
    ended = "based_on,authority,mode,effective_date\nus_policy,232,end,2025-10-01\n"
    before, after = (
        table(price(x, *on, "--by", "program")).groupby("authority").total_pp.sum()
        for x in (None, ended)
    )
    assert before["232"] > after["232"] == 0 and after["IEEPA"] > before["IEEPA"]
    assert total(ended, "--on", "2025-09-30") == pytest.approx(total(None, "--on", "2025-09-30"))
    undisplaced = "based_on,program,displaced_by,displacement\nus_policy,reciprocal,vehicles,none\n"
    assert total(undisplaced, *on) > policy
    assert "compiled by a language model, unchecked against the Federal Register" in price(ended)


def test_what_would_be_passed_over_gets_a_notice(price):
    output = price("country,hts,rate_pct,until,note\n*,*,10,2026,x\n*,84,5,,\n*,8471900099,50,,\n")
    assert "these columns are not used: until, note." in output
    assert "first row 3 (5% for row 2's 10%)" in output
    assert "8471900099 would find trade as 84719000" in output


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("country,list,rate_pct\n*,steal,5\n", 'unknown list "steal"'),
        ("country,hts,list,rate_pct\n*,72,steel,5\n", "give either hts or list"),
        ("country,hts,list,rate_pct\n*,,,5\n", "give either hts or list"),
        ("country,hts,rate_pct,mode\n*,*,,add\n", "rate_pct is blank"),
        ("country,hts,rate_pct,mode\n*,*,5,cap\n", '"cap" is not a mode'),
        ("country,hts,rate_pct,content\n*,*,5,tin\n", 'policy/ has no content shares of "tin"'),
        ("country,hts,rate_pct,exempt_relief\n*,*,5,40\n", "exempt_relief is not a fraction"),
        ("country,hts,rate_pct,effective_date,end_date\n*,*,5,2025-02-01,2025-01-31\n", "its end_date is before"),
        ("based_on,program,mode\nus_policy,233,end\n", 'the scenario has no program or authority "233"'),
        ("based_on\nlast_year\n", "a scenario can be based only on us_policy"),
        ("program,country,hts,rate_pct,displaced_by\na,*,*,5,b\n", '"a" and "b" must both be programs'),
        ("based_on,program,displaced_by\nus_policy,vehicles,wood\n", '"vehicles" and "wood" displace each other'),
    ],
)  # fmt: skip
def test_an_error_in_a_policy_names_its_row(price, text, cause):
    assert f"plan.csv, row 2: {cause}" in price(text, succeeds=False)


def test_the_price_tests_recover_the_planted_share_and_the_placebos_zero(sample):
    """Each excess has noise of 0.014 points, and predictions spread over several points."""
    tests = sample.frame("""
        from marts.tariff_price_tests
        where (predictor, markup, trend) = ('collected', 'constant_dollar', '2015-2019')
    """)
    assert tests.is_placebo.value_counts().to_dict() == {False: 12, True: 4}
    assert tests.slope.to_numpy() == pytest.approx(PASSTHROUGH * ~tests.is_placebo, abs=0.02)


def test_slopes_errors_and_influence_are_those_of_statsmodels(sample):
    keys = ["predictor", "markup", "start_month", "end_month", "trend", "weighting"]
    tests = sample.frame("from marts.tariff_price_tests").set_index(keys)
    panel = sample.frame("from marts.tariff_price_influence where predictor = 'statutory'")

    def fit(rows):
        model = sm.WLS(rows.excess_pct, sm.add_constant(rows.predicted_pct), rows.weight)
        return model.fit(cov_type="HC1")

    for key, rows in list(panel.groupby(keys))[::7]:
        peer = fit(rows)
        assert tests.loc[key, ["slope", "std_error"]].tolist() == pytest.approx(
            [peer.params.predicted_pct, peer.bse.predicted_pct]
        )
        without = [fit(rows.drop(index)).params.predicted_pct for index in rows.index]
        assert rows.slope_without.tolist() == pytest.approx(without)


def test_deciles_weight_each_group_by_their_own_spending(sample):
    folder = sample.warehouse / "sample/households"
    spending, incomes = (pd.read_csv(folder / f"{x}.csv") for x in ("spending", "incomes"))
    rises = (
        sample.frame("""
        select pce_major_group, 100 * sum(total_pp) / sum(100 * pce_weight) as rise
        from marts.tariff_by_category join marts.pce_categories using (level, pce_line)
        where (scenario, markup) = ('us_policy', 'constant_dollar') group by all
    """)
        .set_index("pce_major_group")
        .rise[spending.pce_title]
        .to_numpy()
    )
    shares = spending.filter(regex=r"^d\d").to_numpy()
    dollars = (
        spending.total_billions.to_numpy()[:, None] * shares / shares.sum(axis=1, keepdims=True)
    )
    expected = rises @ dollars / dollars.sum(axis=0) * incomes.scaling_factor * incomes.income / 100
    ours = sample.frame(
        "from marts.tariff_by_decile where (scenario, markup) = ('us_policy', 'constant_dollar')"
    )
    assert np.allclose(ours.household_usd, expected)
