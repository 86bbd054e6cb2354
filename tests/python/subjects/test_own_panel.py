"""Small panels as users have them, built with no setting changed."""

import os

import numpy as np
import pandas as pd
import pytest
from simulations import untidy_panel

from passthrough import decompose
from passthrough.labor.twoway.summaries import with_classes

SEED = int(os.environ.get("PASSTHROUGH_TEST_SEED", "0"))
KINDS = {
    "ages and covariates": {"has_ages": True, "has_controls": True},
    "weights": {"weight": "sampling_weight"},
    "one year": {"n_years": 1, "has_ages": True, "weight": "frequency_weight"},
}


@pytest.fixture(scope="module")
def study(sample, tmp_path_factory):
    project = sample.unbuilt(tmp_path_factory.mktemp("own") / "study")
    project.data = project.folder / "own"
    (project.data / "labor").mkdir(parents=True)
    return project


def write(study, panel, firms=None):
    panel.to_csv(study.data / "labor/worker_years.csv", index=False)
    (path := study.data / "labor/firm_years.csv").unlink(missing_ok=True)
    if firms is not None:
        firms.to_csv(path, index=False)


def as_fitted(panel):
    """The rows and the options with which the library should give what a build does."""
    rows = panel.dropna(subset="age") if "age" in panel else panel
    controls = {"year": rows.year.astype("category")}
    if "age" in rows:
        controls |= {"square": (rows.age - 40) ** 2, "cube": (rows.age - 40) ** 3}
    own = [name for name in rows if name.startswith(("control_", "category_"))]
    weights = next((name for name in rows if name.endswith("_weight")), None)
    options = {"weights": weights, "weight_type": weights and weights.removesuffix("_weight")}
    return rows.assign(**controls), {"controls": [*controls, *own], **options}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.slow
def test_an_untidy_panel_builds_and_gives_what_the_library_does(study, kind):
    random = np.random.default_rng([SEED, list(KINDS).index(kind)])
    panel, firms = untidy_panel(random, **KINDS[kind])
    write(study, panel, firms)
    output = study.build("--select", "+tag:labor")
    rows, options = as_fitted(panel)

    dropped = "select rows_dropped from marts.labor_attrition where rule like 'No age%'"
    assert study.value(dropped, "build") == len(panel) - len(rows)
    if kind == "one year":
        assert "no worker moves between two firms" in output
        assert study.rows("from marts.wage_variance") == []
        return
    controls = study.rows("select distinct controls from marts.labor_samples")
    assert controls == [("year_age" if "age" in panel else "year",)]
    sizes = dict(study.rows("select sample, n_obs from marts.labor_samples", "build"))
    assert sizes["leave_out"] < sizes["connected"]

    expected = decompose(rows, estimator="kss", **options)
    where = "where (sample, estimator) = ('leave_out', 'kss')"
    ours = study.rows(f"select component, value from marts.wage_variance {where}")
    assert dict(ours) == pytest.approx(expected.components, abs=1e-9)
    totals = study.rows("""
        select estimator, value from (
            from marts.wage_variance union all by name from marts.wage_variance_adjusted
        ) where (sample, component) = ('leave_out', 'var_earnings')
    """)
    assert [name for name, _ in totals].count("blm") == 2
    variance = expected.components["var_earnings"]
    assert [value for _, value in totals] == pytest.approx([variance] * len(totals), abs=1e-12)
    if options["weights"]:
        # The corrections net of shocks are the library's, on the same pay and weights.
        net = study.frame(
            """select worker_key, firm_number, pay_refitted - coalesce(pay_shock, 0) as pay,
                rows.sampling_weight
            from intermediate.int_labor_pay_netted as rows
            left join intermediate.int_labor_shocks_measured using (period, firm_number, year)""",
            "build",
        )
        for name in ("andrews", "kss"):
            theirs = decompose(
                net, *net.columns[:3], name, sample="leave_out", **options | {"controls": None}
            ).components
            ours = dict(
                study.rows(
                    f"select component, value from marts.wage_variance_adjusted {where.replace('kss', name)}"
                )
            )
            for moment in ("var_worker", "var_firm", "cov_worker_firm"):
                assert ours[moment] == pytest.approx(theirs[moment], abs=1e-9)

        # A survey's earnings are no wage bill, and these firms give none.
        assert study.rows("from marts.labor_notices where code = 'no_wage_bill'", "build")
        rents = study.frame("from marts.labor_rents where broad_market = 'pooled'")
        rents = rents.set_index("parameter").estimate
        assert rents[["labor_share", "profits_usd", "firm_rent_firm_usd"]].isna().all()
        assert rents.earnings_usd == pytest.approx(
            np.average(np.exp(rows.log_earnings), weights=rows.sampling_weight)
        )
        assert not study.rows("from marts.labor_counterfactuals")

        # The build rounds pay before it forms the classes, so the library is given the build's.
        classes = study.rows(
            "select firm_id::integer, firm_class from estimation.est_firm_classes where n_classes = 10",
            "build",
        )
        by_class = with_classes(
            expected._work.fit.matches, expected.firm_effects.index.map(dict(classes)).to_numpy()
        )
        ours = study.rows(
            f"select component, value from marts.wage_variance {where.replace('kss', 'blm')}"
        )
        assert dict(ours) == pytest.approx(by_class.components, abs=1e-9)
        sizes = study.rows(
            "select firm_id::integer, weight from intermediate.int_labor_firms_profiled", "build"
        )
        totals = rows.groupby("firm_id").sampling_weight.sum()
        assert dict(sizes) == pytest.approx(totals[list(dict(sizes))].to_dict())

    # Least squares by hand, on the rows of the sample that have the covariate.
    used = rows.assign(effect=rows.firm_id.map(expected.firm_effects))
    used = used[used.worker_id.isin(expected.worker_effects.index)]
    used = used.dropna(subset=["effect", "covariate_sales"])
    roots = np.sqrt(used[options["weights"]]) if options["weights"] else None
    slope = np.polyfit(used.covariate_sales, used.effect, 1, w=roots)[0]
    assert len(used) < expected.n_obs
    assert study.rows(
        "select estimate, n_obs from marts.effect_regressions "
        "where (part, term) = ('firm', 'covariate_sales')",
        "build",
    ) == [(pytest.approx(slope), len(used))]


def test_a_control_that_needs_a_normalization_stops_the_build(study):
    panel, _ = untidy_panel(np.random.default_rng(0))
    write(study, panel.assign(control_experience=panel.year - 2005 + panel.worker_id % 30))
    output = study.build("--select", "+est_labor_joint", succeeds=False)
    assert "control_experience and year are collinear with the effects" in output


def test_ages_that_cannot_serve_are_refused_and_the_published_tables_stay(user):
    panel = pd.DataFrame({"worker_id": range(9), "firm_id": 1, "year": 2010, "earnings": 30_000})
    published, user.data = user.published_files(), user.folder / "own"
    (user.data / "labor").mkdir(parents=True)
    write(user, panel.assign(age=[30, 999, *[None] * 7]))
    output = user.build("--select", "+assert_labor_inputs_are_usable", succeeds=False)
    assert "worker_years.csv: age is blank in most rows" in output
    assert "worker_years.csv, row 3: age 999 is not an age in years" in output
    assert user.published_files() == published
