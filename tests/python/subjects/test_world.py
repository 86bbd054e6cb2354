"""National and world tables through the warehouse, the command and Python."""

import re
import shutil

import pandas as pd
import pytest

from passthrough import PassthroughError, price_shock
from passthrough.results.shocks import MARTS


@pytest.fixture
def on(monkeypatch):
    return lambda project: monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(project.warehouse))


@pytest.mark.parametrize("by", sorted({*MARTS} - {"decile"}))
def test_a_trade_war_priced_without_a_build_gives_its_rows_of_the_mart(sample, on, by):
    on(sample)
    ours = price_shock(sample.warehouse / "sample/shocks/sample_trade_war.csv", by)
    assert [*ours.economy.unique()] == ["GBR", "CHN", "DEU", "FRA", "ROW"]
    ours = ours.drop(columns="origin").sort_values("economy", kind="stable", ignore_index=True)
    theirs = sample.frame(f"from marts.{MARTS[by]} where scenario = 'sample_trade_war'")
    pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=1e-12)


def test_two_tables_of_one_economy_are_both_shown_and_never_summed(sample, on):
    on(sample)
    both = price_shock({"kind": "tariff", "code": "", "change_pct": 10}, economy="Germany")
    national, world = both.iloc[0], both.iloc[1]
    assert (national.source, world.source, world.economy) == ("OECD dom", "ICIO", "DEU")
    # The national table is the world's own German part, with the EU's share taken from it.
    assert national.revenue == pytest.approx(world.revenue)
    assert national.total_pp == pytest.approx(world.total_pp, rel=0.1)
    assert (national.standing, national.markup, national.distribution_pp) == (
        "doubtful",
        "constant_dollar",
        0,
    )
    assert (
        sample.value("select count(*) from marts.economy_import_content where economy = 'DEU'") == 2
    )
    for table, key in (("economy_import_content", "economy"), ("shock_totals", "scenario, economy"), ("shock_paths", "scenario, economy, month")):  # fmt: skip
        assert sample.value(f"select count(*) = count(distinct ({key})) from answers.{table}")
    with pytest.raises(PassthroughError, match="only for the US"):
        price_shock({"kind": "margin", "code": "G", "change_pct": 1}, "decile", "FRA")


def test_the_command_shows_a_world_and_finds_its_codes(sample):
    war = sample.warehouse / "sample/shocks/sample_trade_war.csv"
    total = sample.value(
        "select total_pp from answers.shock_totals where (scenario, economy) = ('sample_trade_war', 'DEU')"
    )
    assert f"{total:.4f}" in sample.run("passthrough", "shock", war)
    output = sample.run("passthrough", "shock", war, "--economy", "DEU", "--by", "row")
    assert "DEU, ICIO tables of 2022" in output and f"{total:.4f}" in output.partition("Total")[2]
    assert "C10T12" in sample.run("passthrough", "shock", "--economy", "GB", "--find", "food")


def test_a_study_outside_the_us_hears_nothing_of_it_and_keeps_its_matrices(
    blank, shared, tmp_path, on
):
    blank.data = tmp_path / "files"
    (blank.data / "io").mkdir(parents=True)
    shutil.copyfile(shared / "world/eurostat/naio_10_cp1700_CZ.csv.gz", blank.data / "io/cz.csv.gz")
    (blank.data / "io/partner_shares.csv").write_text("economy;country;code;share\nCZE;EU;;75%\n")
    (blank.data / "shocks").mkdir()
    (blank.data / "shocks/duty.csv").write_text("kind,code,change_pct\ntariff,goods,10\n")
    output = blank.build("--select", "+tag:shocks") + blank.run("passthrough", "status", "--all")
    output = re.sub(r".* \d+ of \d+ .*", "", output)  # dbt names every step that it runs.
    blank.run("passthrough", "report")
    page = (blank.warehouse / "report.html").read_text().partition("<script")[0]
    for text in (output, page):
        assert "Czechia: imports are 32.9%" in text
        assert not [
            x for x in ("BEA", "bea/", "census", "USA", "United States", "PCE") if x in text
        ]
    assert blank.rows(
        "select economy, year, total_pp from marts.shock_totals where scenario = 'duty'"
    ) == [("CZE", 2015, pytest.approx(2.7064 / 4, abs=1e-4))]
    assert (
        blank.value("select missing_inputs from meta.coverage where mart = 'shock_totals'") is None
    )

    on(blank)
    row, matrices = (
        {"kind": "currency", "code": "*", "change_pct": -10},
        blank.warehouse / "matrices",
    )
    assert price_shock(row | {"base_year": 2010}).year.item() == 2010
    expected, names = price_shock(row), {*matrices.iterdir()}
    shutil.rmtree(matrices)
    with pytest.raises(PassthroughError, match="missing or damaged"):
        price_shock(row)
    matrices.mkdir()
    for name in ("0" * 24 + ".npy", "mine.npy"):
        (matrices / name).touch()
    blank.build("--select", "raw_io_tables", "economy_tables")
    assert {*matrices.iterdir()} == {*names, matrices / "mine.npy"}
    pd.testing.assert_frame_equal(price_shock(row), expected)
