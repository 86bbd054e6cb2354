"""Cost shocks through the warehouse, the command and Python."""

import io

import numpy as np
import pandas as pd
import pytest
from provocation import kinds

from passthrough import PassthroughError, open_published, price_shock
from passthrough.prices.effects import path
from passthrough.prices.shock import Change
from passthrough.results.shocks import MARTS, latest_table

FOUR = ["price,oil,40", "currency,*,-10", "wage,722*,8", "price,331110,25"]
# From a direct numpy reading of the method: the total and its three parts, core, the total under
# constant percent markups, and months 0, 3 and 12.
KEYS = {
    FOUR[0]: [0.7045, 0.4299, 0.2330, 0.0417, 0.2598, 1.0962, 0.4091, 0.5538, 0.6528],
    FOUR[1]: [0.3610, 0.1989, 0.1417, 0.0204, 0.3444, 0.5781, 0.0983, 0.2031, 0.3171],
    FOUR[2]: [0.1734, 0, 0.1691, 0.0043, 0.1941, 0.2656, 0.0260, 0.0819, 0.1492],
    FOUR[3]: [0.0544, 0, 0.0490, 0.0053, 0.0532, 0.1349, 0.0018, 0.0092, 0.0319],
    "\n".join(FOUR): [1.2593, 0.6265, 0.5633, 0.0694, 0.8355, 1.9842, 0.5284, 0.8306, 1.1228],
    "margin,441000,5": [0.1093, 0, 0.0041, 0.1052, 0.0943, 0.1010, 0.0376, 0.0877, 0.1072],
}
PARTS = ["total_pp", "direct_pp", "indirect_pp", "distribution_pp", "core_pp"]


@pytest.fixture
def on(monkeypatch):
    return lambda project: monkeypatch.setenv("PASSTHROUGH_WAREHOUSE", str(project.warehouse))


def rows(text, more=""):
    return pd.read_csv(io.StringIO(f"kind,code,change_pct{more}\n{text}"), dtype=str)


@pytest.mark.parametrize("text", KEYS)
def test_us_data_give_the_methods_values(today, on, text):
    on(today)
    (dollars, percent), months = price_shock(rows(text)).iloc, price_shock(rows(text), "month")
    ours = [*dollars[PARTS], percent.total_pp, *months.total_pp[[0, 3, 12]]]
    assert ours == pytest.approx(KEYS[text], abs=1.5e-4)


def test_oils_chains_and_the_outside_figures(today):
    chains = "select codes, total_pp from marts.shock_chains where (scenario, markup) = ('oil_10', 'constant_dollar')"
    assert today.rows(f"{chains} and place < 3") == [
        ("324110", pytest.approx(0.4299 / 4, abs=2e-5)),
        ("481000", pytest.approx(0.0426 / 4, abs=2e-5)),
    ]
    ours = dict(today.rows("select figure, ours from marts.replication where subject = 'shocks'"))
    assert len(ours) == 4 and ours["oil_10_headline_pp"] == pytest.approx(0.163, abs=5e-4)
    assert ours["fast_food_pay_18_pct"] == pytest.approx(4.1, abs=0.05)
    first = "select commodity_code from marts.systemic_prices where typical_rank <= 2 and markup = 'constant_dollar'"
    assert today.rows(first) == [("211000",), ("324110",)]
    assert today.rows("select distinct episode from marts.shock_backtests order by 1") == [
        ("oil",),
        ("tariffs",),
    ]


def test_import_rows_agree_with_the_tariff_marts(today, on):
    on(today)
    content = """
        select direct_pct / 10, indirect_pct / 10 from marts.import_content_totals
        where (level, year) = ('detail', 2023) order by markup
    """
    tariffs = "select direct_pp, indirect_pp from marts.tariff_totals where scenario = '{}' order by markup"
    for row, query in {
        "import_price,,10,*": content,
        "tariff,,10,": tariffs.format("all_goods_10"),
        "tariff,*,10,china": tariffs.format("partner_10_china"),
        "import_price,,10,EU": tariffs.format("partner_10_europeanunion"),
    }.items():
        ours = price_shock(rows(row, ",country"))[["direct_pp", "indirect_pp"]]
        assert ours.to_numpy() == pytest.approx(np.array(today.rows(query)), rel=1e-9), row


@pytest.mark.parametrize("by", MARTS)
def test_a_file_priced_without_a_build_gives_its_rows_of_the_mart(sample, on, by):
    on(sample)
    ours = price_shock(sample.warehouse / "sample/shocks/sample_passing.csv", by)
    theirs = sample.frame(f"from marts.{MARTS[by]} where scenario = 'sample_passing'")
    assert len(ours) and set(ours.pop("origin")) == {"sample"}
    pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=1e-12)


def test_a_row_that_ends_is_in_the_path_and_not_in_the_long_run(sample, on):
    on(sample)
    oil = {"kind": "price", "code": "oil", "change_pct": 40}
    passing = oil | {"start_month": 2, "end_month": 7}
    lasting, months = (
        price_shock(x, "month").query("markup == 'constant_dollar'") for x in (oil, passing)
    )
    assert months.total_pp[:8].to_list() == pytest.approx([0, 0, *lasting.total_pp[:6]])
    assert months.twelve_month_pp[19] == pytest.approx(months.total_pp[19] - months.total_pp[7])
    totals = price_shock(passing)
    assert (totals.total_pp == 0).all() and totals.peak_pp[0] == months.total_pp.max()
    assert any("ends in month 7" in note for note in totals.attrs["notes"])


def test_rows_from_python_mean_what_a_file_would(sample, on):
    on(sample)
    with pytest.raises(PassthroughError, match="code"):
        price_shock({"kind": "wage", "industry": "722*", "change_pct": 8})
    given = pd.DataFrame({"Code": ["Oil and gas", "211"], "kind": "price", "change_pct": [10, 5]})
    twice = price_shock(given.set_index("Code"))
    once = price_shock({"kind": "price", "code": ["211000"], "change_pct": 15})
    assert twice.total_pp.to_list() == pytest.approx(once.total_pp.to_list())
    assert twice.attrs["notes"] == [
        "In shock: rows 2 and 3 fix the same price, and their changes add up."
    ]


def test_a_tariffs_path_follows_its_dates_and_stops_where_the_policy_is_known(sample):
    paths = sample.frame(
        "from marts.shock_paths where kind = 'tariff' and markup = 'constant_dollar'"
    )
    ends = paths.groupby("scenario").last()
    assert str(ends.date["us_policy"])[:7] == "2026-08" and ends.month["all_goods_10"] == 36
    assert str(paths.date[paths.scenario == "sample_2018"].iloc[0])[:10] == "2018-07-01"
    totals = dict(
        sample.rows(
            "select scenario, total_pp from marts.shock_totals where markup = 'constant_dollar'"
        )
    )
    for name in ("all_goods_10", "sample_2018"):
        assert ends.total_pp[name] == pytest.approx(totals[name], rel=0.02)
    assert "language model" in ends.caveat["us_policy"] and set(paths.standing) == {"illustrative"}


def test_the_command_prices_one_row_finds_codes_and_refuses_slips(sample, on):
    def shock(*options, succeeds=True):
        return sample.run("passthrough", "shock", *options, succeeds=succeeds)

    output = shock(
        "--kind", "price", "--code", "oil", "--change", "10", "--by", "chain", "--top", "2"
    )
    total = sample.value(
        "select total_pp from answers.shock_totals where (scenario, economy) = ('oil_10', 'USA')"
    )
    assert "SAMPLE DATA" in output and "bought directly" in output and "We assume" in output
    assert f"{total:.4f}" in output.partition("Total")[2]
    assert "331110" in shock("--find", "steel")
    refusal = shock("--kind", "wage", "--code", "stel", "--change", "5", succeeds=False)
    assert (
        'Error: the command line: no industry has the code "stel". Did you mean 331110' in refusal
    )

    on(sample)
    for row, message in {
        "tariff,,10,Chna,,,": 'no imports from "Chna". Did you mean China',
        "tariff,722,10,,,,": "no imports of these codes",
        "wage,,1,,JPN,,": 'no table of the economy "JPN"',
        "wage,,1,,,1990,": "no tables of 1990 are at hand",
        "price,oil,10,,,,324": '"oil" serves only in a row of kind price, with no other code and no buyers',
        "currency,*,-10,,,,\ncurrency,,-10,*,USA,,": "row 3: it repeats row 2",
        "price,gas,10,,,,": '"221200"',
    }.items():
        with pytest.raises(PassthroughError, match=message):
            price_shock(rows(row, ",country,economy,base_year,buyers"))


def test_the_backtest_finds_a_planted_response_to_oil_only_with_lags(sample, provoker, on):
    on(sample)
    with open_published() as warehouse:
        table = latest_table(warehouse)
    crude = sample.frame(
        "from staging.stg_macro__series where series_id = 'WTI' order by date", "build"
    )
    mining, refined = (table.codes["commodity"].select(x) for x in ("211", "324110"))
    refiners = table.codes["industry"].select("324")
    shock = [
        Change("price", rise * fraction * chosen, buyers, month, month, chosen)
        for month, rise in enumerate(100 * np.log(crude.value / crude.value[0]))
        for chosen, buyers, fraction in ((mining, refiners, 1), (refined, None, 0.8))
    ]
    levels = path(table.economies["constant_dollar"], shock, len(crude) - 1).total
    planted = pd.DataFrame(
        100 * np.exp(0.007 * levels), "SAMPLE" + table.categories.category.astype(str), crude.date
    )
    provoker.connection.register("planted", planted.stack().reset_index(name="level"))
    change = """
        update raw.raw_bea_pce_prices set price_index = level from planted
        where series_code = planted.category and month = planted.date
    """
    with provoker.changed("shocks", change, ["int_backtests_joined", "shock_backtests"]) as changed:
        fits = (
            changed.sql("from marts.shock_backtests where episode = 'oil'").df().groupby("timing")
        )
        caveat = changed.sql(
            "select notice from marts.shocks_notices where code = 'timing'"
        ).fetchall()[0]
    assert fits.slope.get_group("path").to_list() == pytest.approx([0.7] * 5, abs=0.02)
    assert fits.r_squared.min()["path"] > 0.99 and fits.slope.max()["at_once"] < 0.5
    assert f"{fits.slope.min()['path']:.2f} to" in caveat[0]


CASES = {
    "assumed": ("select 1", "oil_10"),
    "timing": ("select 1", "oil_timing"),
    "frequencies_assumed": (
        "update marts.economy_sectors set is_frequency_assumed = true",
        "oil_timing",
    ),
    "phillips_in_doubt": (
        "insert into marts.phillips_frequency values (0.7, 0.5, 0.06, 'doubtful', 'Weak.')",
        "oil_timing",
    ),
    "timing_elsewhere": ("select 1", None),
    "partial_union": (
        "update intermediate.int_shock_effects_stacked set key = 'partial_union' where part = 'note' and economy = 'DEU'",
        "economy_oil_10",
    ),
    "no_import_block": (
        "update marts.economy_tables set imports = 'proportion' where source = 'OECD dom'",
        "economy_import_content",
    ),
    "imports_in_total": (
        "update marts.economy_tables set imports = 'total' where source = 'OECD dom'",
        None,
    ),
    "previous_prices": (
        "update marts.economy_tables set is_at_previous_prices = source = 'OECD dom'",
        "economy_imported_goods_10",
    ),
}


@pytest.mark.parametrize("code", kinds("shocks"))
def test_each_notice_reaches_its_headline(provoker, code):
    provoker.check(
        "shocks",
        code,
        *CASES[code],
        ["shocks_notices", "shock_totals", "shock_paths", "economy_import_content"],
    )
