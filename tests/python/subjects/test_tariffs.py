"""The tariff marts on the sample, and on variations of its files."""

import re

import pandas as pd
import pytest


def test_built_in_scenarios_add_up_across_partners(sample):
    totals = (
        sample.frame("from marts.tariff_totals where markup = 'constant_dollar'")
        .set_index("scenario")
        .total_pp
    )
    partners = totals[totals.index.str.startswith("partner_10_")]
    assert len(partners) == 5
    assert partners.sum() == pytest.approx(totals["all_goods_10"])
    assert 0 < totals["all_goods_10_exempt_content"] < totals["all_goods_10"]


def test_the_event_study_finds_the_planted_step(sample):
    study = sample.frame(
        "from marts.tariff_event_study where (markup, grouped_by) = ('constant_percent', 'line')"
    )
    planted = 0.9 * (study.month >= "2018-07-01")
    assert len(study) == 2 * 22
    assert set(study.month[study.is_base]) == {pd.Timestamp("2018-06-01")}
    assert study.estimate.to_numpy() == pytest.approx(planted, abs=0.15)


def test_the_index_that_drives_core_prices_forecasts_them_better(sample):
    scores = sample.frame(
        "from marts.forecast_accuracy where markup = 'constant_percent'"
    ).set_index("horizon")
    assert list(scores.index) == [1, 3, 6, 12]
    assert scores.rmse_ratio[1] < 0.8
    assert scores.dm_statistic[1] < -2
    assert sample.rows("select distinct basis from marts.import_price_index") == [("naics",)]


@pytest.mark.slow
def test_summary_tables_eu_members_and_odd_scenarios_without_wages(user, files, sample):
    for path in [*files.glob("bea/*detail*"), files / "bls/ce.data.sample"]:
        path.unlink()
    imports = pd.read_csv(files / "census/imports.csv", dtype={"country_code": str, "hts": str})
    germany = imports[imports.country_code == "0003"].assign(country_code="4280")
    germany.assign(value_usd=germany.value_usd / 4).to_parquet(files / "census/imports_de.parquet")
    scenarios = {
        "eu": "EU,*,10,",
        "germany": "Germany,*,10,",
        "nothing": "*,*,0,2018-03-01",
        "steel": "*,72,25,2018-03-01",
        "steel_repealed": "*,72,25,2018-03-01\n*,72,0,2020-01-01",
        "Ann's future": "*,*,10,2030-01-01",
    }
    for name, row in scenarios.items():
        (files / f"tariffs/{name}.csv").write_text(f"country,hts,rate_pct,effective_date\n{row}\n")
    (files / "shocks/sample_costs.csv").write_text("kind,code,change_pct\nimport_price,3*,10\n")
    for name in ("shocks/sample_passing.csv", "stickiness/price_frequencies.csv"):
        (files / name).unlink()
    output = user.build("--select", "+tag:tariffs", "+tag:shocks")
    assert re.search('oil_10 is not priced on BEA.*"324110" is only part of commodity 324', output)
    assert "No file says how often prices change" in output
    shocks = {"sample_costs", "wages_1", "dollar_down_10", "dollar_up_15", "imported_goods_10"}
    assert {*user.frame("from answers.shock_totals where source = 'BEA'").scenario} == shocks

    totals = user.frame("from marts.tariff_totals where markup = 'constant_dollar'").set_index(
        "scenario"
    )
    assert set(totals.level) == {"summary"}
    assert totals.total_pp["germany"] == pytest.approx(totals.total_pp["eu"] / 4)
    assert totals.total_pp["nothing"] == 0
    assert totals.total_pp["Ann's future"] == pytest.approx(totals.total_pp["all_goods_10"])
    detail = sample.value(
        "select total_pp from marts.tariff_totals where (scenario, markup) = ('all_goods_10', 'constant_dollar')"
    )
    assert totals.total_pp["all_goods_10"] == pytest.approx(detail, rel=0.05)

    fits = user.frame("from marts.tariff_passthrough")
    assert set(fits.term) == {"passthrough"}
    assert fits.groupby("scenario").estimate.count().to_dict() == {
        "nothing": 0,
        "sample_2018": 12,
        "steel": 12,
        "steel_repealed": 12,
    }
    steel, repealed = (fits.estimate[fits.scenario == name] for name in ("steel", "steel_repealed"))
    assert list(steel) == pytest.approx(list(repealed))
    no_direct_effect = "select count(std_error) from marts.tariff_event_study where (scenario, channel) = ('steel', 'direct')"
    assert user.value(no_direct_effect) == 0


@pytest.mark.slow
def test_partial_imports_never_stand_for_the_nation_and_their_codes_are_read(user, files, sample):
    """China's imports alone, as a spreadsheet saves numbers, and a scenario that ends."""
    path = files / "census/imports.csv"
    imports = pd.read_csv(path, dtype=str).query("country_code == '5700'")
    codes = imports.hts.astype(int)
    spelled = codes.map("{:,}".format).where(imports.year == "2023", codes.astype(float).map(str))
    imports.assign(country_code="5,700", hts=spelled).to_csv(path, index=False)
    (files / "tariffs/sample_2018.csv").write_text(
        "country,hts,rate_pct,effective_date,end_date\nChina,*,10,2024-01-01,2024-06-15\n"
    )
    user.build("--select", "+tag:tariffs")

    query = "select scenario, total_pp from marts.tariff_totals where markup = 'constant_dollar'"
    # The shares are now of BEA's imports, whose detail for 2023 is interpolated.
    china = pytest.approx(dict(sample.rows(query))["partner_10_china"], rel=1e-3)
    assert dict(user.rows(query)) == {"partner_10_china": china, "sample_2018": china}
    assert user.value("select sum(value_usd) from marts.trade_shares") == pytest.approx(
        imports.value_usd.astype(float).sum()
    )
    assert not user.rows(
        "from (from marts.headlines where subject = 'tariffs') where name in ('all_goods_10', 'us_policy')"
    )
    assert user.rows(
        "from marts.tariffs_notices where notice like 'The imports of 2023 are partial%'"
    )

    path.write_text(path.read_text() + "2023,China,8471100000,5,0\n2023,5700,84711OOOOO,5,0\n")
    output = user.build("--select", "+int_trade_lines_classified", succeeds=False)
    row = len(imports) + 2
    assert f'imports.csv, row {row}: "China" is not a country code' in output
    assert f'imports.csv, row {row + 1}: "84711OOOOO" is not an HTS code' in output
