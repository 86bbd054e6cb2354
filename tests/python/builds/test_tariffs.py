"""The tariff marts on the sample, and on variations of its files."""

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
    user.build("--select", "+tag:tariffs")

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
