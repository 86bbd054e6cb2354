import numpy as np
import pytest

STANDARD = 23


def test_every_experiment_solves_on_real_data(real):
    table = real.frame("from marts.wall_experiments")
    assert table.groupby("experiment").year.agg(list).to_list() == STANDARD * [[*range(2020, 2025)]]
    assert table.max_residual.max() < 1e-8
    fit = real.frame("from marts.wall_fit where experiment = 'saturated'")
    assert fit.unit.nunique() == 12
    for name in ("price", "output", "employment", "labor_productivity"):
        assert fit[f"{name}_pp"].to_numpy() == pytest.approx(fit[f"data_{name}_pp"], abs=1e-6)
    assert fit.wall_pct.max() == pytest.approx(35)
    assert real.rows(
        "select distinct unit from marts.wall_tiers where industry_code in ('441000', '445000', '452000')"
    ) == [("1h",)]
    assert real.rows(
        "select count(ours), bool_or(comparable), bool_and(note like '%reconstruction%') "
        "from marts.replication where subject = 'wall'"
    ) == [(65, False, True)]


def test_experiments_keep_what_they_should(real):
    table = real.frame("from marts.wall_experiments").set_index(["experiment", "year"])
    totals = table[["output_pp", "employment_pp"]]
    assert totals.loc["no_unevenness"].to_numpy() == pytest.approx(
        totals.loc["baseline"].to_numpy()
    )
    expected = totals.loc["baseline"].to_numpy() * (np.arange(5) > 0)[:, None]
    for name in ("no_covid", "no_covid_no_unevenness"):
        assert totals.loc[name].to_numpy() == pytest.approx(expected, abs=1e-7)
    gamma = real.frame("from marts.wall_fit").pivot_table("gamma", "unit", "experiment")
    scaled = gamma.pop("peak_30") * 35 / 30
    own = real.frame("from marts.wall_settings where parameter = 'in_range' and value = 1")
    for column in (scaled, *(gamma[name] for name in gamma.drop(columns=own.experiment))):
        assert column.to_numpy() == pytest.approx(gamma.baseline.to_numpy())


def test_a_users_tiers_and_experiments(sample):
    """The sample has a file of each, and an Employment Cost Index equal to its wages."""
    assert sample.rows("select industry_code, unit from marts.wall_tiers where is_overridden") == [
        ("517210", "4h")
    ]
    own = sample.frame("from marts.wall_experiments where experiment = 'sample_no_wall'")
    assert own.wall_contribution_pp.to_list() == pytest.approx([0] * 5, abs=1e-8)
    wages = sample.frame("from marts.wall_wages")
    assert wages.eci_pp.to_numpy() == pytest.approx(wages.qcew_wage_pp.to_numpy(), abs=0.05)


def test_prices_fall_without_the_wall(real):
    table = real.frame("from marts.wall_experiments where year = 2022").set_index("experiment")
    assert (table.inflation_pp - table.wall_contribution_pp).baseline < 0


def test_the_headline_is_a_range_with_the_checks_that_fail(real):
    [row] = real.frame("from marts.headlines where subject = 'wall'").itertuples()
    checks = real.frame("from marts.wall_checks").dropna(subset="has_passed")
    failed = checks[~checks.has_passed.astype(bool)]
    assert row.standing == "illustrative" and row.low < row.value < row.high
    assert f"fails {len(failed)} of the {len(checks)} " in row.caveat
    assert "Without the wall, prices fall" in set(checks.property) - set(failed.property)
    assert failed.property.str.contains("sign of chain").any()
    assert "by trying many variants" in row.caveat


def test_the_recoding_of_wholesale_agents_does_not_bend_the_trend(real):
    """Their jobs moved to other wholesalers in 2018, which must not read as a trend of hiring."""
    gaps = real.frame(
        "select unit, employment - raw_employment as gap from intermediate.int_wall_data_detrended "
        "where year = 2022 and not (by_destination or common_trend)",
        "build",
    ).set_index("unit")
    assert gaps.gap["1m"] > 0
    assert (gaps.gap[~gaps.index.str.startswith("1")] == 0).all()


def test_every_stated_property_is_tested_on_the_sample_or_the_us_data(sample, real):
    untested = "select property from marts.wall_checks where has_passed is null"
    assert not set(sample.rows(untested)) & set(real.rows(untested))


def test_the_retail_markup_is_each_years_residual_and_a_third_of_it_reaches_prices(real):
    """Section A.6: four times the residual, of which about 31% is passed on."""
    fit = real.frame("from marts.wall_fit where unit = '1h'").set_index(["experiment", "year"])
    margin = real.frame(
        "from intermediate.int_wall_data_chosen where (experiment, unit) = ('baseline', '1h') "
        "order by year",
        "build",
    ).margin
    assert fit.markup_pp.retail_markup.cumsum().to_numpy() == pytest.approx(400 * margin)
    rise = fit.price_pp.retail_markup - fit.price_pp.baseline
    assert 0.21 < rise[2021] / fit.markup_pp.retail_markup[2021] < 0.41
    assert rise[2024] < rise[2021] / 4


def test_a_common_trend_keeps_the_totals_and_moves_the_units(real):
    table = real.frame("from marts.wall_experiments").set_index(["experiment", "year"])
    data = table.data_inflation_pp
    assert data.common_trend.to_numpy() == pytest.approx(data.baseline.to_numpy())
    prices = real.frame("from marts.wall_fit").pivot_table(
        "data_price_pp", ["unit", "year"], "experiment"
    )
    drift = (prices.common_trend - prices.baseline).unstack()
    yearly = (drift / (drift.columns - 2019)).to_numpy()
    assert np.ptp(yearly, axis=1) == pytest.approx(0, abs=1e-9) and np.ptp(yearly[:, 0]) > 1


def test_chains_by_destination_are_those_of_the_leontief_inverse(real):
    tiers = real.frame("from marts.wall_tiers").set_index("industry_code")
    links = real.frame("from intermediate.int_industry_links_shared", "build")
    shares = links.pivot(index="supplier_code", columns="buyer_code", values="per_dollar")
    shares = shares.reindex(index=tiers.index, columns=tiers.index).fillna(0).to_numpy()
    demands = np.column_stack([tiers.output_musd * (tiers.unit == f"{x}h") for x in range(1, 5)])
    needs = np.linalg.solve(np.eye(len(tiers)) - shares, demands)
    moves = tiers.unit.str.fullmatch(r"\d[ml]") & (needs.max(axis=1) > 1e-4)
    expected = tiers.unit.mask(moves, (needs.argmax(axis=1) + 1).astype(str) + tiers.unit.str[1])
    assert tiers.unit_by_destination.tolist() == expected.tolist() != tiers.unit.tolist()


def test_what_was_found_by_search_says_so_and_counts_in_the_range(real):
    rows = real.frame("from marts.estimates where subject = 'wall'")
    names = r"(range|common_trend.*|chains_by_destination)_\d+"
    assert rows.caveat.str.contains("many variants").equals(rows.specification.str.fullmatch(names))
    counted = (
        "select experiment from marts.wall_settings where (parameter, value) = ('in_range', 1)"
    )
    assert {("common_trend",), ("chains_by_destination",)} <= {*real.rows(counted)}


@pytest.mark.parametrize(
    ("chain", "model", "data", "passes"),
    [(1, 2, -5, True), (1, -2, 5, False), (2, 2, 5, True), (2, -2, -5, False), (2, 6, 5, False)],
)
def test_a_gap_passes_only_with_the_appendixs_signs(provoker, chain, model, data, passes):
    change = f"update marts.wall_price_gaps set gap_pp = {model}, data_gap_pp = {data}"
    with provoker.changed("wall", change, ("int_wall_measures_listed", "wall_checks")) as warehouse:
        found = warehouse.execute(
            "select has_passed from marts.wall_checks where property like ?",
            [f"The baseline%chain {chain}%"],
        )
        assert found.fetchall() == [(passes,)]
