"""The tariffs of 2018 on China, from the tracker's lists in today's codes."""

import pandas as pd
import pytest
from rerun import Rerun

OURS = "scenario = 'china_301_2018'"


@pytest.fixture
def fetched(today, shared):
    return Rerun(today).land("policy_product_lists", shared / "tariffs_2025/s301_product_lists.csv")


def test_the_lists_tax_the_goods_that_the_notices_of_2018_name(fetched, shared):
    """The key was scraped from those notices, in their own codes. Without the retired codes, the
    lists would miss 9% of its imports."""
    key = pd.read_csv(shared / "us/tariffs/china_301_2018.csv", dtype=str)
    key = key.groupby(key.hts.str.replace(".", "")).effective_date.min()
    fetched.land("tariff_scenarios", keep="false")
    rules = fetched.frame(f"""
        select lists.hts, rules.effective_date::varchar as day
        from marts.tariff_rules as rules join marts.product_lists as lists using (list) where {OURS}
    """)
    assert rules.hts.is_unique
    imports = fetched.frame("from marts.trade_shares where trade_year = 2017")
    ours, theirs = imports.hts.map(rules.set_index("hts").day), imports.hts.map(key)
    taxed = imports.value_usd[theirs.notna()].sum()
    assert imports.value_usd[ours == theirs].sum() > 0.95 * taxed
    assert imports.value_usd[ours.notna() & theirs.isna()].sum() < 0.03 * taxed

    [row] = fetched.frame(
        f"from marts.tariff_totals where {OURS} and markup = 'constant_dollar'"
    ).itertuples()
    assert (row.path, row.year, row.trade_year) == ("built in", 2017, 2017)
    # A plain numpy reading of the paper's equation, on the key, gives 0.078.
    assert row.total_pp == pytest.approx(0.078, abs=0.002)
    assert not fetched.frame(f"from marts.tariff_notices where {OURS}").is_warning.any()


def test_a_users_file_of_that_name_wins(fetched, shared):
    fetched.land("tariff_scenarios", shared / "us/tariffs/china_301_2018.csv", keep="false")
    paths = fetched.frame(f"from marts.tariff_rules where {OURS}").path
    assert {*paths} == {"tariffs/china_301_2018.csv"}
