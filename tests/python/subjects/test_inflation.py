import duckdb
import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from passthrough.sample import ces

PARTS = ["margins_pp", "unit_labor_costs_pp", "imports_pp"]


def test_the_parts_add_up_and_track_official_inflation(real):
    table = real.frame("from marts.inflation_decomposition").set_index("year").loc[2018:2024]
    assert len(table) == 7
    assert table[PARTS].sum(axis=1).to_numpy() == pytest.approx(table.total_pp, abs=1e-9)
    # Fixed weights miss shifts in spending, but cannot move a level by a fifth of its rise.
    assert table.gap_pp.sum() == pytest.approx(0, abs=table.official_pce_pp.sum() / 5)
    assert table.total_pp.corr(table.official_pce_pp) > 0.95


def test_rho_and_the_retail_profit_shares(real):
    ours = real.frame("from marts.replication where subject = 'inflation'").set_index("figure").ours
    assert ours[~ours.index.str.contains("operating_margin")].notna().all()
    assert 0.06 < ours["baseline_labor_materials_elasticity"] < 0.72
    shares = [
        ours[f"other_retail_{years}_profit_pct"]
        for years in ("2017-2019", "2020-2021", "2022-2023")
    ]
    assert np.round(shares, 1).tolist() == [21.2, 24.2, 24.6]


def test_table_14s_later_spans_are_two_years_of_growth(real):
    """So 2019-2022 is the growth of 2020 and that of 2021-2022, as the paper's slopes imply."""
    spans = real.frame("from intermediate.int_industry_spans_summed", "build")
    prices = spans.pivot(index="industry_code", columns="span", values="output_price").dropna()
    for whole, parts in {
        "2019-2022": ["2019-2020", "2021-2022"],
        "2019-2023": ["2019-2021", "2022-2023"],
    }.items():
        assert prices[parts].sum(axis=1).to_numpy() == pytest.approx(prices[whole].to_numpy())


def test_qcew_totals_are_kept_and_suppressed_cells_are_null(real, shared):
    files = sorted((shared / "us/qcew").rglob("*.csv"))
    rows = pd.concat(map(pd.read_csv, files)).query("own_code == 5 and agglvl_code == 18")
    theirs = rows.groupby("year")[["annual_avg_emplvl", "total_annual_wages"]].sum()
    ours = real.frame("""
        select sum(employment), sum(pay_usd) from (
            select year, employment, pay_usd from marts.industry_panel union all
            select year, employment, pay_usd from marts.qcew_reconciliation where destination != 'in the panel'
        ) group by year order by year
    """)
    assert ours.to_numpy() == pytest.approx(theirs.to_numpy(), rel=1e-12)
    assert real.rows(
        "select employment, pay_usd from marts.industry_panel where (industry_code, year) = ('334610', 2021)"
    ) == [(None, None)]


def test_no_recoded_industry_jumps_in_2022(real):
    changes = real.frame(
        """
        select industry_code, ln(b.employment / a.employment) as jobs, ln(b.wage_usd / a.wage_usd) as wages
        from marts.industry_panel as a join marts.industry_panel as b using (industry_code)
        where (a.year, b.year) = (2021, 2022) and industry_code in (
            select industry_code from intermediate.int_qcew_allocated where year = 2022
            and naics not in (select naics from intermediate.int_qcew_allocated where year = 2021)
        )
    """,
        "build",
    )
    assert len(changes) > 40
    # A recoding that was missed would move an industry further than any that kept its codes.
    others = real.frame("from intermediate.int_industry_growth_measured where year = 2022", "build")
    kept = others[~others.industry_code.isin(changes.industry_code)]
    assert changes.jobs.abs().max() < kept.employment_growth.abs().max()
    assert changes.wages.abs().max() < kept.wage_growth.abs().max()


def test_the_decomposition_equals_the_papers_matrix_form(real):
    def matrix(sql):
        table = real.frame(sql, "build")
        return table.pivot(
            index=table.columns[0], columns=table.columns[1], values=table.columns[2]
        )

    def at_2017(columns, table):
        return f"select {columns} from intermediate.{table} where (level, year) = ('detail', 2017)"

    theta = matrix(at_2017("commodity_code, industry_code, market_share", "int_io_make_normalized"))
    theta = theta[~theta.index.str.match("S00[349]")].fillna(0)
    domestic, imported = (
        matrix(at_2017(f"commodity_code, industry_code, {origin}", "int_io_inputs_normalized"))
        .reindex(columns=theta.columns)
        .fillna(0)
        for origin in ("domestic", "imported")
    )
    domestic = domestic.reindex(theta.index).fillna(0)
    spending = (domestic.sum() + imported.sum()).replace(0, 1)
    industries = real.frame(
        "from intermediate.int_industries_weighted where variant = 'baseline'", "build"
    )
    industries = industries.set_index("industry_code").loc[theta.columns]
    growth = real.frame("from intermediate.int_industry_growth_measured where year = 2022", "build")
    growth = growth.set_index("industry_code").loc[theta.columns]
    abroad = matrix(
        "select commodity_code, year, import_growth from intermediate.int_commodity_prices_measured"
    )[2022]

    share, rho = industries.labor_share, industries.rho
    a = (share / (share + np.sqrt(share * (1 - share)))).fillna(0)
    d, b = (1 - a) * (1 - rho), a + (1 - a) * rho
    l_inverse = np.eye(len(d)) - (domestic / spending * d).T @ theta
    labor = b * growth.wage_growth - growth.productivity_growth
    imports = d * (abroad.reindex(imported.index).fillna(0) @ (imported / spending))
    margins = l_inverse @ growth.price_growth - labor - imports
    kappa = np.linalg.solve(l_inverse.T, industries.pce_weight)
    ours = real.frame("from marts.inflation_decomposition where year = 2022")[PARTS]
    assert ours.to_numpy()[0] == pytest.approx([100 * kappa @ x for x in (margins, labor, imports)])


def test_exposure_is_a_power_of_the_network_and_its_regression_equals_statsmodels(real):
    links = real.frame("from intermediate.int_industry_links_shared", "build")
    z = real.frame("from marts.network_exposure").pivot(
        index="industry_code", columns="depth", values="exposure"
    )
    a = links.pivot(index="buyer_code", columns="supplier_code", values="per_dollar")
    a = a.reindex(index=z.index, columns=z.index).fillna(0).to_numpy()
    assert z[3].to_numpy() == pytest.approx(np.linalg.matrix_power(a, 3) @ z[0].to_numpy())
    where = "where (outcome, prices, span, regressor) = ('margin', 'output', '2019-2021', 'z3')"
    rows = real.frame(f"from intermediate.int_exposure_regressions_stacked {where}", "build")
    theirs = smf.wls("y ~ x + C(effect)", rows, weights=rows.weight).fit(cov_type="HC1")
    [ours] = real.rows(f"select estimate, std_error from marts.exposure_regressions {where}")
    assert ours == pytest.approx((theirs.params["x"], theirs.bse["x"]))


def test_planted_shocks_go_to_their_own_part(sample):
    """Equation 26 also books, as labor costs, the labor that replaces dearer materials."""
    paths = sample.frame("from marts.inflation_paths where not is_detrended and not is_cumulative")
    shares = paths[PARTS].div(paths.total_pp, axis="index").set_index([paths.method, paths.year])
    for year, kind in ces.PLANTED.items():
        planted = [part == f"{kind}_pp" for part in PARTS]
        assert shares.loc["by_cause", year].to_list() == pytest.approx(
            np.array(planted) * 1, abs=0.04
        )
        others = shares.loc["propagated", year].drop([f"{kind}_pp", "unit_labor_costs_pp"])
        assert others.abs().max() < 0.04


@pytest.mark.parametrize("method", ["propagated", "single_pass"])
def test_a_planted_shocks_own_part_is_the_shock_at_the_methods_weights(sample, method):
    """`by_cause` finds each industry's shock. Equation 26 passes on only 1 - rho of materials."""
    split = sample.frame("from intermediate.int_industry_costs_split", "build")
    split = split.set_index(["variant", "year", "industry_code"]).sort_index()
    paths = sample.frame(
        f"from marts.inflation_paths where method = '{method}' "
        "and not is_detrended and not is_cumulative"
    ).set_index("year")
    for year, kind in ces.PLANTED.items():
        weights = split.loc["baseline", year]["kappa" if method == "propagated" else "pce_weight"]
        direct = 100 * weights @ split.loc["by_cause", year][kind]
        own = paths[f"{kind}_pp"][year]
        # Substitution can only add to labor's part, and takes rho of imports'.
        if kind == "unit_labor_costs":
            assert direct <= own <= paths.total_pp[year] * 1.04
        else:
            assert own == pytest.approx(direct * (1 - ces.RHO * (kind == "imports")), rel=0.25)


def test_the_accounts_give_each_planted_shock_to_its_own_part(sample):
    """One industry whose costs are half pay and half imports, with one small shock a year."""
    rise, cells, costs = 1e-4, [], []
    pay, materials, markup, subsidy = 50, 50, 1.2, 0
    for year, kind in enumerate([None, "margins", "labor", "imports", "margins_with_taxes"]):
        before = markup * (pay + materials)
        pay *= 1 + 2 * rise * (kind == "labor")
        materials *= 1 + 2 * rise * (kind == "imports")
        markup *= 1 + rise * (kind == "margins")
        output = markup * (pay + materials)
        subsidy = rise * output * (kind == "margins_with_taxes")
        surplus = output - pay - materials + subsidy
        values = {"C": materials, "V001": pay, "V002": -subsidy, "V003": surplus}
        cells += [(year, code, value) for code, value in values.items()]
        costs.append((year, np.log(output / before), rise * (kind == "imports")))
    with duckdb.connect() as session:
        session.register("cells", pd.DataFrame(cells, columns=["year", "row_code", "value_musd"]))
        session.register("costs", pd.DataFrame(costs, columns=["year", "price_growth", "imports"]))
        session.execute("""
            attach ':memory:' as build; use build; create schema staging; create schema intermediate;
            create table staging.stg_bea__use_before as select *, 'S' as column_code,
                'industry' as column_kind, if(row_code = 'C', 'commodity', '') as row_kind from cells;
            use build.intermediate;
            create table int_io_flows_combined as
                select *, '' as level from staging.stg_bea__use_before;
            create table int_industry_costs_split as select *, 'by_cause' as variant,
                'I' as industry_code, 1 as pce_weight, 1 as kappa, 0 as domestic_inputs from costs;
            create table int_industries_weighted as
                select 'by_cause' as variant, 'I' as industry_code, 0.5 as labor_share;
            create table int_industry_growth_measured as
                select year, 'I' as industry_code, 'S' as summary_code from costs;
        """)
        [path] = sample.folder.glob("target/compiled/**/int_industry_accounts_split.sql")
        found = session.execute(path.read_text()).df().sort_values("year")
    parts = found[["margins", "labor", "imports", "margins_with_taxes"]].to_numpy() / rise
    assert parts == pytest.approx(np.eye(4) + np.eye(4, k=3), abs=10 * rise)


def test_margins_are_those_of_the_accounts_and_equation_26_says_where_it_parts(real):
    """The key is an independent calculation from BEA's Use tables, to its printed digits."""
    parts = ["margins_pp", "labor_pp", "imports_pp", "remainder_pp", "total_pp"]
    table = real.frame("from marts.inflation_accounts").set_index("year")
    assert table.loc[2021, parts].tolist() == pytest.approx(
        [0.85, 0.77, 1.37, 2.38, 5.37], abs=0.01
    )
    surge = table.loc[2020:2023, parts].sum()
    assert surge.tolist() == pytest.approx([5.07, 10.40, 1.21, 0.36, 17.04], abs=0.01)
    assert table.margins_pp[2020] < 0 < table.margins_with_taxes_pp[2020]
    [(standing, caveat)] = real.rows("""
        select standing, caveat from marts.estimates
        where (specification, parameter) = ('propagated_2021', 'margins_pp')
    """)
    assert standing == "doubtful" and "6.6 points, where the accounts show 0.8" in caveat
    assert (caveat,) in real.rows("select notice from marts.inflation_notices")


def test_the_variant_of_table_13_b_has_classical_errors_and_says_how_it_was_found(real):
    where = "where (span, regressor) = ('2019-2022', 'z3_by_share')"
    rows = real.frame(f"from intermediate.int_exposure_regressions_stacked {where}", "build")
    theirs = smf.wls("y ~ x + C(effect)", rows, weights=rows.weight).fit()
    [ours] = real.rows(f"select t_statistic, r_squared from marts.exposure_regressions {where}")
    assert ours == pytest.approx((theirs.tvalues["x"], theirs.rsquared))
    assert ours == pytest.approx((6.90, 0.800), abs=0.005)
    caveats = "select bool_and(caveat like '%trying many%') from marts.estimates"
    assert real.value(f"{caveats} where parameter = 'z3_by_share'")


def test_detrended_sums_start_from_the_base_year(sample):
    paths = sample.frame("from marts.inflation_paths where method = 'propagated'")
    total = paths.set_index(["is_detrended", "is_cumulative", "year"]).total_pp.sort_index()
    raw = total[False, False]
    assert total[True, True][2022] == pytest.approx(
        raw.loc[2020:2022].sum() - 3 * raw.loc[2018:2019].mean()
    )


def test_retail_margins_stand_against_the_rest(sample):
    table = sample.frame("from marts.retail_margins").set_index(["category", "year"])
    margins = table.operating_margin_pct[[("retail", 2019), ("retail", 2021), ("rest", 2021)]]
    assert margins.to_list() == pytest.approx([7, 10, 12], abs=0.001)
    assert table.sales_musd["rest", 2021] == 4 * (900_000 - 150_000)
    assert table.gross_margin_pct["rest", 2021] == pytest.approx(
        100 / (1 / 1.12 + 0.02) - 100, abs=0.001
    )
