"""What can be quoted: each number's standing, the headlines, and the README's figures."""

import re

import pytest
from harness import ROOT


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


def test_the_readmes_figures_are_the_headlines(today, converged):
    rows = re.findall(
        r"^\| .* \| (.*) \| (\w+) \| `(\w+)` \|$", (ROOT / "README.md").read_text(), re.M
    )
    assert len(rows) == 8
    for figures, standing, name in rows:
        project = converged if name in ("baseline", "loose_check") else today
        [row] = project.frame(f"from marts.headlines where name = '{name}'").itertuples()
        assert standing == row.standing, name
        for number in re.findall(r"\d+(?:\.\d+)?", figures):
            # A median of draws can round either way.
            is_drawn = project is converged and abs(float(number) - row.value) < 0.1
            assert is_drawn or number in re.findall(r"\d+(?:\.\d+)?", row.finding), name
