"""Tariffs on the real Census and BEA files."""

import pandas as pd
import pyfixest
import pytest
from pricing import pricer, table


def total(real, scenario, markup="constant_dollar"):
    return real.value(
        f"select total_pp from marts.tariff_totals where (scenario, markup) = ('{scenario}', '{markup}')"
    )


def test_ten_percent_on_all_goods(real):
    assert 0.74 < total(real, "all_goods_10") < 0.82
    assert real.rows(
        "select distinct year, trade_year, denominator from marts.tariff_totals where scenario = 'all_goods_10'"
    ) == [(2023, 2024, "trade")]


def test_the_china_tariffs_of_2018(real):
    """The paper's 0.08 is for all of that year's tariffs, so it is no key. Their 10% on all goods
    is: these lists tax $250bn of 2017's $2,340bn of imports at 13% on average, a seventh as much.
    Chinese goods reach consumers more than most, but surely by under a factor of two.
    """
    assert 0.5 < total(real, "china_301_2018") / (total(real, "all_goods_10") / 7) < 2
    assert real.rows(
        "select distinct year, trade_year, denominator from marts.tariff_totals where scenario = 'china_301_2018'"
    ) == [(2017, 2017, "bea")]
    path = real.frame("from marts.tariff_paths where markup = 'constant_dollar' order by month")
    assert list(path.month.dt.month) == [7, 8, 9]
    assert path.total_pp.is_monotonic_increasing


def test_only_goods_returned_and_special_provisions_are_unmapped(real):
    assert real.rows("select distinct naics from marts.trade_unmapped order by 1") == [
        ("980000",),
        ("990000",),
    ]
    assert real.value(
        "select value_usd from marts.trade_years where trade_year = 2024"
    ) == pytest.approx(3209e9, abs=0.5e9)


def test_an_eu_member_is_refused_and_the_published_country_rates_are_priced(real, shared, tmp_path):
    output = real.run(
        "passthrough", "tariff", "--country", "France", "--rate", "10", succeeds=False
    )
    assert "France is a member of the EU, and the 2024 imports have only the EU total" in output

    rates = pd.read_csv(
        shared / "tariff_lists_2025/reciprocal-tariffs-annex-I.csv", dtype=str
    ).dropna()
    rates = rates[rates.CTY_CODE != "79f"]  # A slip in the list.
    rates.rename(columns={"CTY_CODE": "country", "tariff_rate": "rate_pct"}).assign(hts="*").to_csv(
        tmp_path / "annex.csv"
    )
    output = real.run("passthrough", "tariff", tmp_path / "annex.csv", "--csv")
    values = ", ".join(
        f"(lpad('{row.CTY_CODE}', 4, '0'), {row.tariff_rate})" for row in rates.itertuples()
    )
    joined = real.value(f"""
        select sum(rate * total_pp) from marts.tariff_exposure
        join (values {values}) as rates (country_code, rate) using (country_code) where markup = 'constant_percent'
    """)
    assert table(output).total_pp.item() == pytest.approx(joined)


def test_cars_weigh_more_than_trucks(real):
    effects = dict(real.rows("select hts[:4], sum(total_pp) from marts.tariff_exposure group by 1"))
    assert effects["8703"] > 3 * effects["8704"]


@pytest.mark.parametrize(
    ("row", "trade_year"),
    [
        ("China,*,25,2018-07-06", 2017),
        ("*,*,25,2018-07-06", 2024),
        ("Mexico,*,25,2018-07-06", 2024),
        ("China,8471.30.0100,25,2018-07-06", 2017),
        ("China,8507.60.0020,25,2018-07-06", 2024),
        ("China,*,25,2024-12-01", 2024),
    ],
)
def test_the_2017_imports_of_china_price_only_what_they_cover(
    real, tmp_path, monkeypatch, row, trade_year
):
    price = pricer(real, tmp_path / "plan.csv", monkeypatch)
    priced = table(price(f"country,hts,rate_pct,effective_date\n{row}\n"))
    assert priced.trade_year.item() == trade_year and priced.total_pp.item() > 0


def test_codes_with_one_reading_or_two_among_the_real_ones(real, tmp_path, monkeypatch):
    price = pricer(real, tmp_path / "plan.csv", monkeypatch)
    for written, code in (("847", "847"), ("901210000", "09012100"), ("402", "0402")):
        expected = real.value(f"""
            select sum(10 * total_pp) from marts.tariff_exposure
            where markup = 'constant_percent' and starts_with(hts, '{code}')
        """)
        priced = table(price(None, "--hts", written, "--rate", "10"))
        assert priced.total_pp.item() == pytest.approx(expected, abs=1e-14) and expected > 0
    assert "Write 0401 or 401*" in price(None, "--hts", "401", "--rate", "10", succeeds=False)


def peer(formula, panel):
    return pyfixest.feols(
        f"inflation_pct ~ {formula} | category + month",
        panel,
        vcov={"CRV1": "category"},
        fixef_rm="none",
    )


def test_table_2_agrees_with_pyfixest(real):
    keys = ["markup", "grouped_by", "pce_type"]
    ours = real.frame("from marts.tariff_passthrough").set_index([*keys, "term"]).sort_index()
    panels = real.frame(
        "select *, is_post::int * (direct_pct + indirect_pct) as passthrough from marts.tariff_price_panel"
    )
    assert (panels.month.min(), panels.month.max()) == (
        pd.Timestamp("2017-07-01"),
        pd.Timestamp("2019-04-01"),
    )
    assert len(ours) == 24
    for key, panel in panels.groupby(keys):
        theirs = peer("passthrough + wage_growth_pct", panel).tidy()
        columns = ["estimate", "std_error", "ci_low", "ci_high"]
        assert ours.loc[key][columns].to_numpy() == pytest.approx(
            theirs.iloc[:, [0, 1, 4, 5]].to_numpy(), abs=1e-6
        )


def test_summing_a_groups_lines_gives_the_reviews_table_2(real):
    """The key is an independent regression on the same files, to its printed digits.

    It leaves out landlords' durables, which we price by a substitute series. That moves its
    fourth figure, for services under percent markups, so pyfixest checks that one.
    """
    *ours, services = real.rows("""
        select estimate, std_error from marts.tariff_passthrough
        where (grouped_by, term) = ('summed', 'passthrough') order by pce_type, markup
    """)
    key = [(1.09, 0.82), (0.92, 0.68), (2.20, 1.72)]
    assert ours == [pytest.approx(pair, abs=0.0051) for pair in key]
    panel = real.frame("""
        select *, is_post::integer * (direct_pct + indirect_pct) as shock from marts.tariff_price_panel
        where (grouped_by, pce_type, markup) = ('summed', 'services', 'constant_percent')
    """)
    theirs = peer("shock + wage_growth_pct", panel).tidy().loc["shock"].iloc[:2]
    assert services == pytest.approx(tuple(theirs), abs=1e-6)


def test_figure_3_agrees_with_pyfixest(real):
    where = "where (markup, grouped_by) = ('constant_percent', 'group')"
    ours = real.frame(f"from marts.tariff_event_study {where} and not is_base")
    panel = real.frame(f"from marts.tariff_price_panel {where}")
    terms = {
        f"term_{row.Index}": panel[f"{row.channel}_pct"] * (panel.month == row.month)
        for row in ours.itertuples()
    }
    theirs = (
        peer(" + ".join([*terms, "wage_growth_pct"]), panel.assign(**terms)).tidy().loc[list(terms)]
    )
    assert len(ours) == 42
    assert ours[["estimate", "std_error"]].to_numpy() == pytest.approx(
        theirs.iloc[:, :2].to_numpy(), abs=1e-6
    )


def test_every_detail_line_finds_its_prices(real):
    assert real.rows(
        "select count(*), count(series_code) from marts.pce_price_matches where grouped_by = 'line'"
    ) == [(212, 212)]


def test_coverage_says_that_the_series_are_too_short_to_forecast(real):
    [(status, missing)] = real.rows(
        "select status, missing_inputs from meta.coverage where mart = 'forecast_accuracy'"
    )
    assert status == "no input"
    assert "too short to forecast" in missing
    assert real.rows("select distinct basis from marts.import_price_index") == [("end_use",)]


def test_the_papers_tariff_figures_stand_beside_ours(real):
    figures = real.frame(
        "from (from marts.replication where subject = 'tariffs') where note like '%Barbiero%'"
    ).set_index("figure")
    assert figures.loc[
        "all_goods_10_constant_dollar_pp", ["published", "ours", "comparable"]
    ].tolist() == [0.78, total(real, "all_goods_10"), True]
    assert figures.ours["tariffs_2018_constant_dollar_pp"] == total(real, "china_301_2018")
    assert set(figures.index[figures.ours.isna()].str.rsplit("_", n=1).str[0]) == {
        "added_r_squared",
        "rmse_ratio",
        "dm_statistic",
    }
