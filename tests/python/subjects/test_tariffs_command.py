"""Scenario rules, through `passthrough tariff`, which runs the build's own SQL."""

import pytest
from pricing import pricer, table

HEADER = "country,hts,rate_pct,effective_date,exempt_content\n"


@pytest.fixture
def price(sample, tmp_path, monkeypatch):
    run = pricer(sample, tmp_path / "plan.csv", monkeypatch)
    return lambda rows, *options, **more: run(HEADER + rows, *options, **more)


def exposure(sample, rate):
    return sample.value(
        f"select sum(total_pp * ({rate})) from marts.tariff_exposure where markup = 'constant_percent'"
    )


@pytest.mark.parametrize(
    ("rows", "rate"),
    [
        ("china,*,25,,\n", "25 * (country = 'China')::int"),
        (
            "CN,8*,5,,\nJPN,8471.10,7,,\n3,702.10.00,9,,\n",
            """case when country = 'China' and hts like '8%' then 5 when country = 'Japan' and hts like '847110%' then 7
         when country_code = '0003' and hts like '07021000%' then 9 else 0 end""",
        ),
        # The longest prefix comes before a named country, and a named country before *.
        (
            "*,*,10,,\nChina,*,30,,\n*,84,0,,\n5700,8471,50,,\n",
            """case when country = 'China' and hts like '8471%' then 50 when hts like '84%' then 0
         when country = 'China' then 30 else 10 end""",
        ),
        (
            "*,*,10,,yes\nMexico,87,10,,no\n",
            "10 * if(country = 'Mexico' and hts like '87%', 1, 1 - exempt_share)",
        ),
        ("China,*,25,,\nCN,*,25,,\n", "25 * (country = 'China')::int"),
    ],
    ids=["name", "codes and prefixes", "specificity", "exempt content", "a row twice"],
)
def test_a_scenario_equals_its_join_on_exposure(sample, price, rows, rate):
    assert table(price(rows)).total_pp.item() == pytest.approx(exposure(sample, rate), abs=1e-12)
    assert exposure(sample, rate) > 0


def test_a_zero_tariff_gives_exactly_zero(price):
    assert table(price("*,*,0,,\n"))[["direct_pp", "indirect_pp", "total_pp"]].values.tolist() == [
        [0, 0, 0]
    ]


def test_a_path_follows_its_dates_and_a_later_rate_replaces_an_earlier(price):
    rows = "China,*,10,2018-02-15,\nChina,*,30,2018-05-01,\nChina,*,0,2018-06-30,\n"
    path = table(price(rows, "--by", "month"))
    assert path.month.tolist() == [f"2018-0{month}-01" for month in range(2, 7)]
    assert (path.total_pp / path.total_pp.iloc[0]).tolist() == pytest.approx([1, 1, 1, 3, 0])
    assert table(price(rows, "--by", "rule")).status.tolist() == [
        "overridden",
        "overridden",
        "applied",
    ]


@pytest.mark.parametrize(
    ("date", "years", "is_noted"),
    [
        ("", (2023, 2023), False),
        ("2018-01-01", (2017, 2017), False),
        ("2021-01-01", (2020, 2017), True),
        ("2005-01-01", (2010, 2017), True),
    ],
)
def test_the_years_that_price_a_scenario(price, date, years, is_noted):
    output = price(f"*,*,10,{date},\n")
    assert tuple(table(output)[["year", "trade_year"]].values[0]) == years
    assert ("is not at hand" in output) == is_noted


def test_a_prefix_without_trade_is_reported(price):
    output = price("China,84,10,,\nChina,0101,10,,\n", "--by", "rule")
    assert "1 of its rows match no trade in 2023, the first being row 3 (China, 0101)" in output
    assert table(output).status.tolist() == ["applied", "no trade"]


def test_what_changes_nothing_is_noted(price):
    output = price("China,04,0.25%,,true\nCanada,9801,0.25%,,\n")
    assert "exempt_content changes nothing in row 2" in output
    assert "(unmapped trade), the first being row 3" in output


def test_errors_name_their_rows(price):
    output = price(
        "Chna,*,10,,\nChina,8471,10,,\nCN,84.71,20,,\nGermany,*,5,,\n*,steel,5,,\n", succeeds=False
    )
    assert 'plan.csv, row 2: unknown country "Chna"' in output
    assert "plan.csv, row 4: it disagrees with row 3, which is equally specific" in output
    assert (
        "plan.csv, row 5: Germany is a member of the EU, and the 2023 imports have only the EU total"
        in output
    )
    assert 'plan.csv, row 6: "steel" is not an HTS prefix' in output


@pytest.mark.parametrize("by", ["category", "country", "commodity", "rule"])
def test_the_command_equals_the_marts(sample, by):
    file = sample.warehouse / "sample/tariffs/sample_2018.csv"
    ours = table(sample.run("passthrough", "tariff", file, "--csv", "--by", by))
    built = sample.frame(
        f"from marts.tariff_by_{by} where (scenario, markup) = ('sample_2018', 'constant_percent')"
    )
    assert sorted(ours.total_pp) == pytest.approx(sorted(built.total_pp), abs=1e-14)
    assert set(ours.origin) == {"sample"}


def test_one_rule_on_the_command_line(sample):
    output = sample.run(
        "passthrough", "tariff", "--country", "Mexico", "--hts", "87", "--rate", "25"
    )
    expected = exposure(sample, "25 * (country = 'Mexico' and hts like '87%')::int")
    assert f"{expected:.4f}" in output
    assert "SAMPLE DATA" in output
    assert "either a scenario file" in sample.run(
        "passthrough", "tariff", "--hts", "87", succeeds=False
    )
