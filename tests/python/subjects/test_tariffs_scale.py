"""Rates are worked out by combination and scenarios one at a time, and neither changes an answer."""

import random
import re
from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from comparison import differing_marts
from pricing import pricer, table

LINES = """
    select exposure.*, coalesce(base_rate_pct, 0) as base, coalesce(share, 0) as steel
    from marts.tariff_exposure as exposure
    join marts.trade_shares using (trade_year, country_code, hts)
    left join marts.content_shares as contents on contents.hts = exposure.hts and content = 'steel'
    where markup = 'constant_percent'
"""
DAYS = [date(2027, 1, 1) + timedelta(30 * at) for at in range(6)]
NEVER = date(2099, 12, 31)


@pytest.fixture
def price(sample, tmp_path, monkeypatch):
    return pricer(sample, tmp_path / "plan.csv", monkeypatch)


def random_rules(seed):
    """The program `a` displaces `b` by share, and `b` displaces `c` wholly."""
    draw = random.Random(seed)
    keys = [
        (program, country, hts, day)
        for program in "abc"
        for country in ("*", "China", "Mexico")
        for hts in ("*", "84", "8450", "7208", "87")
        for day in DAYS
    ]
    return [
        {
            **dict(zip(("program", "country", "hts", "effective_date"), key, strict=True)),
            "end_date": draw.choice([NEVER, key[3] + timedelta(59)]),
            "rate_pct": draw.choice([0, 5, 10, 25]),
            "mode": draw.choice(["add", "add", "floor"]),
            "exempt_relief": draw.choice([0, 0, 0.5, 1]),
            "content": draw.choice([None, None, "steel"]),
            "displaced_by": {"b": "a", "c": "b"}.get(key[0]),
            "displacement": {"b": "share", "c": "whole"}.get(key[0]),
        }
        for key in draw.sample(keys, 40)
    ]


def rate_of(line, rules, day):
    """The manual's rules, for one line of trade on one day."""
    fitting = [
        x
        for x in rules
        if x["country"] in ("*", line.country)
        and line.hts.startswith(x["hts"].strip("*"))
        and x["effective_date"] <= day <= x["end_date"]
    ]
    fitting.sort(key=lambda x: (len(x["hts"]), x["country"] != "*", x["effective_date"]))
    total, applying = 0, {x["program"]: x for x in fitting}
    for x in applying.values():
        rate = max(x["rate_pct"] - line.base, 0) if x["mode"] == "floor" else x["rate_pct"]
        rate *= (1 - x["exempt_relief"] * line.exempt_share) * (line.steel if x["content"] else 1)
        if (other := applying.get(x["displaced_by"])) and other["rate_pct"] > 0:
            rate *= 1 - line.steel if x["displacement"] == "share" and other["content"] else 0
        total += rate
    return total


@pytest.mark.parametrize("seed", range(3))
def test_a_random_scenario_equals_its_rules_applied_line_by_line(sample, price, seed):
    rules, lines = random_rules(seed), sample.frame(LINES)
    text = pd.DataFrame(rules).assign(base_year=lines.trade_year[0]).to_csv(index=False)
    rates = {day: np.array([rate_of(x, rules, day) for x in lines.itertuples()]) for day in DAYS}
    path = table(price(text, "--by", "day"))
    for day in DAYS:
        found = [0, *path.total_pp[path.first_day <= str(day)]][-1]
        assert found == pytest.approx(rates[day] @ lines.total_pp, abs=1e-12)
    assert path.total_pp.nunique() > 3

    rate, base, value = rates[DAYS[3]], lines.base, lines.value_usd / 1e8
    net = (value * (100 + base) / (100 + base + rate) * (base + rate) - value * base).sum()
    totals = table(price(text, "--on", str(DAYS[3])))
    assert totals.with_response_musd.item() == pytest.approx(net, rel=1e-10)


def test_two_years_of_daily_rates_fit_in_little_memory(real, tmp_path, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_MEMORY", "300MB")
    rates = [at % 20 + 1 for at in range(730)]
    rows = (f"*,*,{rate},{date(2025, 1, 1) + timedelta(at)}\n" for at, rate in enumerate(rates))
    price = pricer(real, tmp_path / "plan.csv", monkeypatch)
    path = table(price("country,hts,rate_pct,effective_date\n" + "".join(rows), "--by", "day"))
    point = real.value(
        "select sum(total_pp) from marts.tariff_exposure where markup = 'constant_percent'"
    )
    assert path.total_pp.tolist() == pytest.approx([point * x for x in rates], abs=1e-10)


@pytest.mark.slow
def test_a_build_prices_only_what_changed_and_equals_a_fresh_one(user, files, tmp_path):
    subjects = "--select", "+tag:tariffs", "+tag:shocks"
    changing = "--select", "raw_tariff_scenarios+", "raw_shock_files+"

    def groups_run():
        found = re.findall(r"\.(\w+) \.* ?\[OK, (\d+) of \d+ groups", user.build(*changing))
        return {model: int(count) for model, count in found}

    (files / "tariffs/gone.csv").write_text("country,hts,rate_pct\nChina,85,5\n")
    (files / "shocks/gone_too.csv").write_text("kind,code,change_pct\nprice,oil,5\n")
    user.build(*subjects)
    for path in files.glob("*/gone*.csv"):
        path.unlink()
    # Its base year brings in a table that no other scenario uses.
    year = user.value("""
        select max(year) from marts.commodity_sensitivity
        where level in (select level from marts.economy_tables)
            and year not in (select year from marts.economy_tables where source = 'BEA')
    """)
    (files / "tariffs/new.csv").write_text("based_on,country,hts,rate_pct\nus_policy,*,84,7\n")
    (files / "shocks/dearer.csv").write_text(
        f"kind,code,change_pct,base_year\nprice,oil,9,{year}\n"
    )
    run = groups_run()
    assert max(run.values()) == 1
    assert {
        run[x] for x in ("int_tariff_terms_weighed", "est_tariff_timing", "est_shock_effects")
    } == {1}
    priced = {*user.frame("select scenario from marts.shock_totals").scenario}
    assert {"new", "dearer", "us_policy", "oil_10"} <= priced and not {"gone", "gone_too"} & priced

    refreshed = user.copy(tmp_path / "refreshed")
    user.build(*changing, "--full-refresh")
    assert differing_marts(user.warehouse, refreshed.warehouse) == []
