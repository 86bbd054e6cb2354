"""Differences between scenarios, in the marts and from `passthrough tariff`."""

import shutil

import duckdb
import pytest
from harness import Project
from pricing import pricer, table
from rerun import Rerun
from typer.testing import CliRunner

from passthrough.cli import app

END_232 = "based_on,program,mode\nus_policy,232,end\n"
PLAN = (
    "based_on,program,mode,effective_date,country,hts,rate_pct\n"
    "us_policy,232,end,2025-10-01,,,\n,machinery,add,2027-01-01,*,84,5\n"
)
# Each split's mart, and the columns that name its rows.
SPLITS = {
    "total": ("totals", []),
    "country": ("by_country", ["country_code"]),
    "commodity": ("by_commodity", ["commodity_code"]),
    "category": ("by_category", ["pce_line"]),
    "program": ("by_program", ["program"]),
    "rule": ("by_rule", ["source_row"]),
    "decile": ("by_decile", ["decile"]),
    "day": ("timeline", ["first_day"]),
    "month": ("paths", ["month"]),
    "year": ("revenue", ["year", "program"]),
}


@pytest.fixture
def price(sample, tmp_path, monkeypatch):
    return pricer(sample, tmp_path / "plan.csv", monkeypatch)


@pytest.fixture(scope="module")
def built(sample, tmp_path_factory):
    (path := tmp_path_factory.mktemp("tariffs") / "plan.csv").write_text(PLAN)
    return Rerun(sample).land("tariff_scenarios", path)


@pytest.mark.parametrize("by", SPLITS)
def test_the_marts_and_the_command_find_the_same_change(built, price, by):
    """One subtracts in SQL as it adds up, and the other prices each scenario on its own."""
    mart, names = SPLITS[by]
    marts = built.frame(f"from marts.tariff_{mart} where scenario = 'plan'")
    marts = marts[marts.markup == "constant_percent"] if "markup" in marts else marts
    printed = table(price(PLAN, "--by", by))
    changes = [name for name in marts if "change" in name]
    ours, theirs = (x.sort_values(names)[changes].to_numpy() for x in (marts, printed))
    assert ours == pytest.approx(theirs, abs=1e-8) and abs(ours).max(axis=0).min() > 1e-3


def test_a_change_is_from_the_base_on_the_same_day(price):
    plan = table(price(PLAN, "--on", "2025-12-31")).iloc[0]
    policy = table(price(None, "--on", "2025-12-31")).iloc[0]
    assert plan.change_pp == pytest.approx(plan.total_pp - policy.total_pp)
    assert plan.core_change_pp == pytest.approx(plan.core_pp - policy.core_pp)
    assert "change_pp" not in policy
    path = table(price(PLAN, "--by", "month")).set_index("month").change_pp
    assert path[:"2025-09-01"].abs().max() < 1e-12
    assert path["2025-12-01"] == pytest.approx(plan.change_pp)


def test_ending_section_232_lets_the_duties_that_it_displaced_return(today, tmp_path, monkeypatch):
    programs = table(
        pricer(today, tmp_path / "plan.csv", monkeypatch)(END_232, "--by", "program"),
        "constant_dollar",
    )
    assert programs.change_pp.sum() == pytest.approx(-0.253, abs=5e-4)
    assert programs.change_pp[programs.authority == "232"].sum() == pytest.approx(-0.334, abs=5e-4)
    assert programs.total_pp.sum() == pytest.approx(0.427, abs=5e-4)
    core = today.value("select core_pp from answers.tariff_totals where scenario = 'us_policy'")
    assert core == pytest.approx(0.69, abs=5e-3)


def test_every_scenario_has_core_prices(sample):
    lines = sample.frame("""
        from marts.tariff_by_category join marts.pce_categories using (level, pce_line) where is_core
    """)
    sums = lines.groupby(["scenario", "markup"])[["total_pp", "pce_weight"]].sum()
    totals = sample.frame("from marts.tariff_totals").set_index(["scenario", "markup"])
    assert totals.core_pp.to_dict() == pytest.approx((sums.total_pp / sums.pce_weight).to_dict())
    assert sums.pce_weight.max() < 0.99 and totals.change_pp.isna().all()


def test_against_a_name_a_file_or_a_day(sample, price, tmp_path):
    china = "country,hts,rate_pct\nChina,*,25\n"
    built = sample.frame("""
        from marts.tariff_by_country where (scenario, markup) = ('all_goods_10', 'constant_percent')
    """).set_index("country")
    expected = built.total_pp * [1.5 if x == "China" else -1 for x in built.index]
    (other := tmp_path / "all@10.csv").write_text("country,hts,rate_pct\n*,*,10\n")
    for against in ("all_goods_10", str(other)):
        rows = table(price(china, "--by", "country", "--against", against)).set_index("country")
        assert rows.change_pp.to_dict() == pytest.approx(expected.to_dict())
        assert (rows.total_pp.drop("China") == 0).all()

    path = table(price(None, "us_policy", "--by", "month")).set_index("month").total_pp
    for against in ("2025-06-30", "us_policy@2025-06-30"):
        change = table(price(None, "--on", "2025-12-31", "--against", against)).change_pp.item()
        assert change == pytest.approx(path["2025-12-01"] - path["2025-06-01"]) != 0


def test_a_path_against_another_stops_where_either_is_unknown(price):
    text = "country,hts,rate_pct,effective_date\n*,*,10,2025-06-15\n*,*,20,2027-01-01\n"
    rows = table(price(text, "--by", "day", "--against", "us_policy")).set_index("first_day")
    policy = table(price(None, "us_policy", "--by", "day")).set_index("first_day").total_pp
    assert [*rows.index] == sorted({*policy.index, "2025-06-15"})
    assert (rows.total_pp - rows.change_pp)[policy.index].to_dict() == pytest.approx(dict(policy))
    assert {*table(price(text, "--by", "year", "--against", "us_policy")).year} == {2025}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--against", "all_goods"], "no file or scenario has this name"),
        (["--against", "2025-13-01"], "is not a day"),
        (["--against", "2030-01-01"], "and not on 2030-01-01"),
        (["--against", "2025-12-31", "--by", "month"], "takes no day"),
        (["--against", "all_goods_10", "--by", "year"], "all_goods_10 has no dates"),
        (["--against", "all_goods_10", "--by", "code"], "has no amounts"),
    ],
)
def test_what_cannot_be_compared_is_refused(price, options, message):
    assert message in price(None, "us_policy", *options, succeeds=False)


@pytest.mark.parametrize("by", ["country", "commodity", "category", "program", "rule", "decile"])
@pytest.mark.parametrize("options", [[], ["--against", "2025-06-30"]])
def test_a_split_fits_one_screen(sample, price, by, options):
    arguments = ["us_policy", "--by", by, *options]
    lines = CliRunner().invoke(app, ["tariff", *arguments], env={"COLUMNS": "80"}).stdout
    lines = lines.splitlines()
    assert len(lines) <= 24 and max(map(len, lines)) <= 80
    if by != "decile":
        [total] = (line.split()[1:3] for line in lines if line.split()[:1] == ["Total"])
        output, column = price(None, *arguments), "change_pp" if options else "total_pp"
        sums = [table(output, f"constant_{x}")[column].sum() for x in ("dollar", "percent")]
        assert total == [f"{x:.4f}" for x in sums]


def test_an_earlier_warehouse_refuses_what_it_lacks(sample, tmp_path, monkeypatch):
    (earlier := Project(tmp_path)).warehouse.mkdir()
    path = shutil.copy(sample.warehouse / "passthrough.duckdb", earlier.warehouse)
    with duckdb.connect(path) as connection:
        connection.execute("""
            drop table marts.tariff_rules;
            delete from meta.model_sql where model = 'intermediate.int_tariff_updates_checked'
        """)
    price = pricer(earlier, tmp_path / "us_policy.csv", monkeypatch)
    assert "built before us_policy took updates" in price("known_to\n2026-12-01\n", succeeds=False)
    assert "or give the scenario's file" in price(None, "all_goods_10", succeeds=False)
