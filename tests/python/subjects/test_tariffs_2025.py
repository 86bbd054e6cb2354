"""The tariffs of 2025-26 on real files, against a plain numpy reading of the same method."""

import pandas as pd
import pytest
from pricing import pricer, table

POLICY = "where (scenario, markup) = ('us_policy', 'constant_dollar')"


@pytest.fixture
def reference(shared):
    return lambda name: pd.read_csv(shared / f"tariffs_2025/reference/{name}.csv")


def test_the_trackers_files_give_the_plain_lists_and_shares(today, shared):
    columns = "list, hts, first_day::varchar, last_day::varchar"
    plain = f"read_csv('{shared}/today/policy/product_lists.csv', all_varchar = true)"
    ours = "marts.product_lists where list not similar to 'semiconductors|special_.*|china_2018_.*'"
    assert {*today.rows(f"select {columns} from {ours}")} == {
        *today.rows(f"select {columns} from {plain}")
    }
    [(gap, count)] = today.rows(f"""
        select max(abs(ours.exempt_share - plain.exempt_share::double)), count(*)
        from marts.exempt_shares as ours
        join read_csv('{shared}/today/census/exempt_shares.csv', all_varchar = true) as plain
            using (country_code, hts)
        where dated = '2025-01-01'
    """)
    assert gap < 1e-5 and count > 15_000
    assert not today.rows("from meta.unread_files where path not like 'bls/%'")


def test_statutory_rates_and_prices_on_every_day_of_change(today, reference):
    """Our rate leaves out $2.3bn of Canadian electricity, which has no BEA commodity."""
    key = reference("statutory_by_date")
    known = today.frame(f"from marts.tariff_timeline {POLICY}")
    options = "tariff", "us_policy", "--project", "--by", "day", "--csv"
    ours = table(today.run("passthrough", *options), "constant_dollar").query("first_day < '2027'")
    assert ours.first_day.tolist() == key.first_day.tolist()
    assert ours.added_rate_pct.tolist() == pytest.approx(key.added_pct.tolist(), abs=0.05)
    assert ours.total_pp.tolist() == pytest.approx(key.pce_dollar.tolist(), abs=0.005)
    key = key[key.first_day <= str(known.last_day.max())]
    assert known.total_pp.tolist() == pytest.approx(ours.total_pp[: len(key)].tolist())
    programs = today.frame(f"from marts.tariff_timeline_by_program {POLICY}")
    for authority, rows in programs.groupby("authority"):
        rates = rows.groupby("first_day").added_rate_pct.sum()
        assert rates.tolist() == pytest.approx(key[authority].tolist(), abs=0.05), authority


def test_collected_duties_by_month(today, reference):
    key = reference("by_month")
    ours = today.frame(
        "from marts.collected_tariffs where markup = 'constant_dollar' and month >= '2024-01-01'"
    )
    assert ours.rate_pct.tolist() == pytest.approx(key.etr.tolist(), abs=0.001)
    for name, theirs in (("total", "headline"), ("core", "core"), ("core_goods", "core_goods")):
        assert ours[f"{name}_pp"].tolist() == pytest.approx(
            key[f"{theirs}_dollar"].tolist(), abs=0.02
        )


def test_codes_of_naics_2022_reach_their_own_commodity(today, shared):
    case = pd.read_csv(shared.parent / "cases/tariffs/naics-2022/codes.csv", dtype=str)
    found = today.rows(
        "select naics, commodity_code, weight from intermediate.int_duties_naics_allocated", "build"
    )
    assert {(*row, 1) for row in zip(case.naics, case.right_commodity, strict=True)} <= {*found}


def test_deciles_and_revenue(today, reference):
    ours = today.frame(
        "from marts.tariff_by_decile where (scenario, markup) = ('collected', 'constant_dollar')"
    )
    assert ours.income_pct.tolist() == pytest.approx(
        reference("by_decile").pct_of_income.tolist(), abs=0.02
    )
    revenue = today.frame("from marts.tariff_revenue where scenario = 'us_policy'")
    for rows, billions in (
        (revenue.year == 2025, [304, 224]),
        (revenue.authority == "IEEPA", [219, 170]),
    ):
        sums = revenue[rows][["static_musd", "with_response_musd"]].sum() / 1000
        assert sums.tolist() == pytest.approx(billions, abs=2)


def test_the_grid_of_price_tests(today, reference):
    tests = today.frame("from marts.tariff_price_tests where predictor = 'collected'")
    assert set(tests.n_series) == {55}
    trends = {"2015-01": "2015-2019", "2012-01": "2012-2016", "2024-01": "2024"}
    tests = tests.set_index(["start_month", "end_month", "trend", "markup", "weighting"])
    for row in reference("regressions").itertuples():
        key = (
            pd.Timestamp(row.start),
            pd.Timestamp(row.end),
            trends.get(row.trend_from, "none"),
            row.markup,
        )
        ours = [
            tests.loc[(*key, weighting), x]
            for weighting in ("equal", "spending")
            for x in ("slope", "std_error")
        ]
        assert ours == pytest.approx([row.ols, row.ols_se, row.wls, row.wls_se], abs=0.05), key


def test_outside_figures_stand_beside_ours(today):
    rows = today.frame(
        "from marts.replication where figure similar to '(us_policy|collected|price_test).*'"
    )
    assert len(rows) == rows.ours.count() == 11 and not rows.comparable.any()
    ours = rows.set_index("figure").ours
    assert ours["us_policy_core_goods_pct_2025-12-31"] == pytest.approx(2.77, abs=0.03)
    assert ours["price_test_slope_statutory"] == pytest.approx(1.11, abs=0.05)


def test_the_listed_codes_that_find_no_trade_are_named(today):
    assert today.rows("""
        select list, hts, status from marts.tariff_codes
        where scenario = 'us_policy' and len(hts) = 10 and read_as is null
        order by hts
    """) == [
        ("metals_2", "8705900020", "no trade"),
        ("wood_furniture", "9403608093", "unknown code"),
    ]
    assert today.rows("from marts.tariffs_notices where notice like '%8705900020, 9403608093%'")


def test_without_its_lists_the_policy_is_absent_and_says_why(real):
    assert not real.rows("from marts.tariff_totals where scenario = 'us_policy'")
    notice = real.value("select notice from marts.tariffs_notices where estimate = 'us_policy'")
    assert "is absent. It needs the content shares" in notice and "annex_2" in notice
    assert "us_policy lacks some inputs" in real.run(
        "passthrough", "tariff", "us_policy", succeeds=False
    )


@pytest.mark.parametrize(
    ("name", "columns", "day", "expected"),
    [
        ("end-dates/end_column", {}, "2026-06-30", 0.7846),
        ("end-dates/end_column", {}, "2026-07-31", 0),
        ("floor/eu", {"mode": "floor"}, None, 0.1983),
        ("hts-suffix/codes_2026", {}, None, 0.01025),
        ("metal-content/steel_derivatives", {"content": "steel"}, None, 0.0131),
        ("padded-hts/padded", {}, None, 0.6277),
        ("stacking/same_date", {}, None, 0.3862),
        ("stacking/exemption", {"program": list("abbb")}, None, 0.9997),
        ("usmca-2025/border", {}, "2024-12-31", 0.3201),
        ("usmca-2025/border", {}, "2025-09-01", 0.0466),
        ("zero-shock/with_zero_row", {}, None, 0.7846),
    ],
)
def test_scenarios_that_users_wrote(
    today, shared, tmp_path, monkeypatch, name, columns, day, expected
):
    rows = pd.read_csv(shared.parent / f"cases/tariffs/{name}.csv", dtype=str).assign(**columns)
    price = pricer(today, tmp_path / "plan.csv", monkeypatch)
    output = price(rows.to_csv(index=False), *["--on", day] * bool(day))
    assert table(output, "constant_dollar").total_pp.item() == pytest.approx(expected, abs=1e-4)
