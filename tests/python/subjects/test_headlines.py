"""What can be quoted: each number's standing, the headlines, and the README's figures."""

import re

import pytest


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


def test_each_published_figure_has_a_label_a_place_and_a_verdict(real):
    rows = real.frame("from marts.replication").set_index("figure")
    assert rows[["label", "location"]].notna().all(axis=None)
    assert ((rows.verdict == "different data") == ~rows.comparable).all()
    assert rows.verdict["all_goods_10_constant_dollar_pp"] == "reproduced"
    assert rows.verdict["baseline_labor_materials_elasticity"] == "close"
    assert not rows.comparable[rows.location == "Table 13 A"].any()
    assert rows.ours["table_14_inflation_output_2019-2022_z3_t"] != pytest.approx(
        rows.ours["inflation_output_2019-2022_z3_t"]
    )
