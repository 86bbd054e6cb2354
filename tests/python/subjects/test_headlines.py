"""What can be quoted: each number's standing, the headlines, and the README's figures."""

import re

import pytest


def numbered(prefix, first, last):
    return [f"{prefix}{x}" for x in range(first, last + 1)]


# The tables and figures of each paper's text, by the subjects that build them.
EXHIBITS = {
    ("tariffs",): {"Table": [1, 2], "Figure": [1, 2, 3]},
    ("labor",): {"Table": ["A.1", *numbered("B.", 1, 3)], "Figure": numbered("B.", 1, 6)},
    ("phillips",): {"Table": ["OA.1", "OA.2"], "Figure": ["OA.1"]},
    ("inflation", "wall"): {"Table": range(11, 16), "Figure": range(10, 17)},
    ("constraints",): {
        "Table": numbered("A", 1, 8),
        "Figure": [*range(1, 15), *numbered("A", 1, 10)],
    },
}


@pytest.mark.parametrize("build", ["sample", "real"])
def test_every_number_has_words_a_unit_and_a_reason_unless_it_is_sound(build, request):
    project = request.getfixturevalue(build)
    for table, words in (("estimates", "label"), ("headlines", "finding")):
        rows = project.frame(f"from marts.{table}")
        assert rows[[words, "unit"]].notna().all(axis=None), rows[rows.unit.isna()]
        assert not rows[words].str.contains("_").any()
        assert set(rows.standing) == {"sound", "doubtful", "illustrative"}
        assert (rows.caveat.isna() == (rows.standing == "sound")).all()
    assert project.value("select count(*) = count(period) from marts.headlines")
    status = project.run("passthrough", "status")
    for finding, caveat in project.rows("select finding, caveat from marts.headlines"):
        assert re.search(re.escape(finding) + r".*\n.*" + re.escape(caveat or ""), status)


@pytest.mark.parametrize("build", ["sample", "real"])
def test_every_exhibit_has_a_row_and_one_that_is_not_built_says_what_it_needs(build, request):
    project = request.getfixturevalue(build)
    rows = project.frame("from marts.replication")
    for subjects, exhibits in EXHIBITS.items():
        found = rows.location[rows.subject.isin(subjects)].str.replace(r" [A-C]$", "", regex=True)
        assert not {f"{kind} {x}" for kind, names in exhibits.items() for x in names} - {*found}
    is_missing = rows.ours.isna()
    assert is_missing.equals(rows.verdict == "not built") and is_missing.equals(rows.needs.notna())
    assert all(row.needs in row.note for row in rows[is_missing].itertuples())
    assert (rows.published.isna() & ~is_missing).equals(rows.verdict == "not compared")
    marts = {name for (name,) in project.rows("select mart from meta.coverage")}
    assert {*rows.mart.dropna()} <= marts and rows.mart[~is_missing].notna().all()


@pytest.mark.parametrize(
    ("build", "figure", "count"),
    [
        (
            "real",
            "passthrough_goods_constant_percent",
            "max(n_categories) from marts.tariff_passthrough "
            "where (grouped_by, pce_type) = ('group', 'goods')",
        ),
        ("sample", "paper_instrument_nkpc_slope", "max(n_industries) from marts.pricing_equations"),
        ("sample", "firm_passthrough", "max(n_markets) from marts.wage_passthrough"),
    ],
)
def test_an_estimate_says_how_many_groups_it_rests_on(build, figure, count, request):
    project = request.getfixturevalue(build)
    [row] = project.frame(f"from marts.replication where figure = '{figure}'").itertuples()
    assert row.n_groups == project.value(f"select {count}") > 1
    assert f"rests on {row.n_groups} groups" in row.note


def test_each_published_figure_has_a_label_a_place_and_a_verdict(real):
    rows = real.frame("from marts.replication").set_index("figure")
    assert rows[["label", "location"]].notna().all(axis=None)
    assert (rows.verdict.isin(["reproduced", "close", "differs"]) == rows.comparable).all()
    assert rows.verdict["all_goods_10_constant_dollar_pp"] == "reproduced"
    assert rows.verdict["baseline_labor_materials_elasticity"] == "close"
    assert not rows.comparable[rows.location == "Table 13 A"].any()
    assert rows.ours["table_14_inflation_output_2019-2022_z3_t"] != pytest.approx(
        rows.ours["inflation_output_2019-2022_z3_t"]
    )
