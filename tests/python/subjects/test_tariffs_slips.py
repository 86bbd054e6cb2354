"""A slip in a scenario gets its one reading or is refused. It never gives a plausible number."""

import shutil

import duckdb
import pytest
from harness import Project
from pricing import pricer, table

RATES = "country,hts,rate_pct\n"
DATED = "program,country,hts,rate_pct,effective_date,end_date,mode\n"
STACKED = "program,country,hts,rate_pct,displaced_by\n"


@pytest.fixture
def warehouse(sample, tmp_path):
    """A copy of what the sample published, whose marts a test may change."""
    project = Project(tmp_path)
    project.warehouse.mkdir()
    shutil.copy(sample.warehouse / "passthrough.duckdb", project.warehouse)
    return project


@pytest.fixture
def change(warehouse):
    def run(sql):
        with duckdb.connect(warehouse.warehouse / "passthrough.duckdb") as connection:
            connection.execute(sql)

    return run


@pytest.fixture
def price(warehouse, tmp_path, monkeypatch):
    return pricer(warehouse, tmp_path / "plan.csv", monkeypatch)


@pytest.fixture
def effect(sample):
    """The effect of a rate, which is an expression over the lines of the latest trade."""

    def run(rate):
        total = sample.value(f"""
            select sum(total_pp * ({rate})) from marts.tariff_exposure
            where markup = 'constant_percent'
        """)
        assert total > 0
        return pytest.approx(total, abs=1e-12)

    return run


@pytest.mark.parametrize(
    ("rows", "day", "rate"),
    [
        ("a,*,*,10,2025-01-01,2026,", "2026-12-31", 10),
        ("a,*,*,10,2025-01-01,2025-12,", "2025-12-31", 10),
        ("a,*,*,10,2025-01-01,9999-12-31,", "2025-01-01", 10),
        ("a,*,*,10,2025-01-01,2099-12-31,\nb,*,*,5,2025-03-01,,", "2025-03-01", 15),
        ("a,*,*,10,2025-01-01,,\na,,,,9999-12-31,,end", "2025-01-01", 10),
        ("a,*,*,10,2025-01-01,2025-06-15,\nb,*,*,5,2025-01-01,2025-08-15,", "2025-08-15", 5),
        ("a,*,*,10,2025-01-01,2025-06-15,\nb,*,*,5,2025-01-01,,", "2025-06-16", 5),
        ("a,*,*,10,2025-01-01,2025-06-15,\na,*,99,0,2025-01-01,,", "2025-06-15", 10),
        ("a,*,*,10,2025-01-01,2026,\nb,*,*,5,2025-01-01,2026,\na,,,,2025-06-01,,end", "2026-12-31", 5),
        ("a,*,*,10,2025-01-01,,\na,,,,2025-06-01,,end", "2025-06-01", 0),
    ],
    ids=["year", "month", "9999", "2099", "far end", "all end", "one ends", "exemption", "ended early", "ended"],
)  # fmt: skip
def test_the_day_on_which_a_scenario_is_priced(price, effect, rows, day, rate):
    priced = table(price(DATED + rows))
    assert priced.as_of.item() == day
    assert priced.total_pp.item() == (effect(rate) if rate else 0)


def test_a_far_end_adds_no_months_and_a_passing_row_counts_on_us_policy(price, effect):
    assert len(table(price(DATED + "a,*,*,10,2025-04-05,9999-12-31,", "--by", "month"))) == 1
    ours = table(price(DATED + "a,*,*,10,2025-04-05,2025-11,", "--based-on", "us_policy"))
    policy = table(price(None, "--on", "2025-11-30"))
    assert ours.total_pp.item() - policy.total_pp.item() == effect(10)


def test_a_scenario_ends_with_its_list(change, price, effect):
    change("update marts.product_lists set last_day = '2025-09-30' where list = 'energy'")
    priced = table(price("country,list,rate_pct,effective_date\n*,energy,10,2025-01-01\n"))
    assert priced.as_of.item() == "2025-09-30"
    assert priced.total_pp.item() == effect("10 * (hts like '27%')::int")


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("847", "847"),
        ("8*", "8"),
        ("702", "0702"),
        ("7.02", "0702"),
        ("702.1", "07021"),
        ("702900010", "0702900010"),
        ("702900000", "07029000"),
        ("8708.9", "87089"),
        ("84.0", "84"),
        ("8471.0", "8471"),
        ('"8,471,900,010"', "8471900010"),
    ],
)
def test_a_code_with_one_reading_gets_it(price, effect, written, code):
    priced = table(price(f"{RATES}*,{written},10\n"))
    assert priced.total_pp.item() == effect(f"10 * starts_with(hts, '{code}')::int")


def test_a_renumbered_code_finds_its_trade_through_any_changes_either_way(change, price, effect):
    change("""
        insert into marts.hts_changes values ('8471100000', '8471110010'),
            ('8471110010', '8471120010'), ('8517050000', '8517900010'), ('8703900010', '8703950020')
    """)
    text = f"{RATES}*,8471120010,10\n*,8517050000,10\n*,87039500,10\n"
    codes = "'8471100000', '8517900010', '8703900010'"
    assert table(price(text)).total_pp.item() == effect(f"10 * (hts in ({codes}))::int")
    assert table(price(text, "--by", "code")).status.tolist() == ["renumbered"] * 3


def test_a_code_that_exists_and_has_no_trade_is_zero_and_listed(change, price):
    change("insert into marts.hts_codes values ('0101', true)")
    output = price(f"{RATES}*,0101,10\n")
    assert table(output).total_pp.item() == 0 and "row 2 (*, 0101)" in output
    text = "country,list,rate_pct\n*,energy,10\n*,potash,10\n"
    assert "1 codes of its lists add nothing in 2023, among them 3104." in price(text)
    listed = table(price(text, "--by", "code"))
    assert listed[["list", "hts", "status"]].values.tolist() == [["potash", 3104, "unknown code"]]


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        ("Section 232,*,72,25,\nall,*,*,10,section  232", "if(hts like '72%', 25, 10)"),
        ("Section 232,*,72,25,\ncars,*,87,25,\nall,*,*,10,cars Section 232", "if(hts[:2] in ('72', '87'), 25, 10)"),
        ('"232, steel",*,72,25,\ncars,*,87,25,\nall,*,*,10,"232, steel; cars"', "if(hts[:2] in ('72', '87'), 25, 10)"),
        ("steel,*,72,25,\ncars,*,87,25,\nall,*,*,10,steel cars", "if(hts[:2] in ('72', '87'), 25, 10)"),
        ("a,*,72,25,\nb,*,87,25,\na b,*,84,25,\nall,*,*,10,a b", "case hts[:2] when '84' then 25 when '72' then 35 when '87' then 35 else 10 end"),
        ("a,*,*,30,\nb,*,*,20,a\nc,*,*,10,a;b", "30"),
    ],
    ids=["one name", "with another", "a comma", "two names", "the whole name", "a chain"],
)  # fmt: skip
def test_program_names_hold_spaces(price, effect, text, rate):
    assert table(price(STACKED + text)).total_pp.item() == effect(rate)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RATES + "*,84,5\n*,8,5", "row 3: 8 could be 08 without its zero, or every code that starts with 8. Write 08 or 8*"),
        (RATES + "*,*,0\n*,7777,5\n*,8471999999,5", "row 3: none of the scenario's codes exists in marts.hts_codes. Mend 7777."),
        (RATES + "*,8471900099,5", "8471900099 would find trade as 84719000"),
        (RATES + "*,84.1,5", "row 2: 84.1 may be 84.10 without its last zero. Write 8410, or 841* for"),
        (RATES + "*,.,5", 'row 2: "." is not an HTS prefix'),
        (DATED + "a,*,*,5,2205-01-01,,", "row 2: its effective_date is in 2099 or later"),
        (STACKED + "a,*,*,10,b\nb,*,*,10,c\nc,*,*,10,d\nd,*,*,10,a", 'row 5: "a", "b", "c" and "d" displace each other'),
        (STACKED + "a,*,72,5,\na b,*,84,5,\nb c,*,85,5,\nc,*,87,5,\nall,*,*,10,a b c", "row 6: displaced_by splits into programs in two ways"),
        (STACKED + "all,*,*,10,Section 233", 'row 2: "all" and "section 233" must both be programs'),
    ],
)  # fmt: skip
def test_what_has_two_readings_or_none_is_refused(price, text, message):
    assert message in price(text, succeeds=False)


def test_a_code_finer_than_the_imports_is_refused_unless_it_is_padded(change, price, effect):
    change("update marts.trade_shares set hts = hts[:6]")
    assert table(price(f"{RATES}*,84719000,10")).total_pp.item() == effect(
        "10 * (hts like '847190%')::int"
    )
    output = price(f"{RATES}*,87,10\n*,8471900010,10", succeeds=False)
    assert "row 3: 8471900010 has more digits than the 2023 imports. Write 847190" in output


def test_a_zero_on_us_policy_is_refused_with_the_file_that_removes_tariffs(price):
    options = "--country", "China", "--rate", "0"
    assert table(price(None, *options)).total_pp.item() == 0
    output = price(None, "--based-on", "us_policy", *options, succeeds=False)
    headings, row = "based_on,program,mode,country,hts", "us_policy,*,end,China,*"
    assert f"headings {headings} and the row {row}." in output
    before, after = (
        table(price(text, "--on", "2025-12-31", "--by", "country")).set_index("country").total_pp
        for text in (None, f"{headings}\n{row}")
    )
    assert before.pop("China") > after.pop("China") == 0
    assert after.to_dict() == pytest.approx(before.to_dict(), abs=1e-12)


def test_a_rate_under_one_needs_its_sign_on_the_command_line_too(price, effect):
    assert "Write each rate like 0.25% or 25" in price(None, "--rate", "0.25", succeeds=False)
    assert table(price(None, "--rate", "0.25%")).total_pp.item() == effect(0.25)


def keep_only(year, condition):
    """Make a year partial, as the build would find it."""
    return f"""
        delete from marts.trade_shares where trade_year = {year} and not ({condition});
        update marts.trade_shares set denominator = 'bea' where trade_year = {year};
        update marts.trade_years set denominator = 'bea', world_coverage = 0.2
        where trade_year = {year};
    """


@pytest.mark.parametrize(
    ("year", "kept", "row", "chosen"),
    [
        (2017, "country_code = '5700'", "China,*,10,2018-07-06", 2017),
        (2017, "country_code = '5700'", "*,*,10,2018-07-06", 2023),
        (2017, "country_code = '5700'", "EU,84,10,2018-07-06", 2023),
        (2017, "country_code = '5700'", "China,*,10,2023-07-06", 2023),
        (2017, "country_code = '5700' and hts like '8%'", "China,*,10,2018-07-06", 2023),
        (2023, "country_code = '5700'", "*,*,10,", 2017),
    ],
)
def test_a_partial_year_prices_only_what_it_wholly_covers(change, price, year, kept, row, chosen):
    change(keep_only(year, kept))
    priced = table(price(f"country,hts,rate_pct,effective_date\n{row}"))
    assert priced.trade_year.item() == chosen and priced.total_pp.item() > 0


def test_what_no_year_covers_is_refused(change, price, effect):
    change(keep_only(2017, "country_code = '5700'"))
    output = price("country,hts,rate_pct,base_year\n*,*,10,2017", succeeds=False)
    assert "row 2: * is every country, and the 2017 imports are partial" in output
    assert "Name the countries, or set base_year to 2023." in output

    change(keep_only(2023, "country_code = '2010' and hts like '87%'"))
    output = price(f"{RATES}*,87,10\nJapan,87,10\nMexico,*,10\nMexico,72,10", succeeds=False)
    assert "row 2: * is every country" in output and "and lack Japan" in output
    assert output.count("and lack some of these goods from Mexico") == 2
    assert table(price(f"{RATES}Mexico,87,10")).total_pp.item() == effect(
        "10 * (country = 'Mexico' and hts like '87%')::int"
    )
    assert table(price(f"{RATES}China,*,10")).trade_year.item() == 2017


def test_the_command_repeats_to_the_last_bit_and_obeys_the_memory_limit(price, monkeypatch):
    assert len({price(None, "--on", "2025-12-31", "--by", "category") for _ in range(3)}) == 1
    monkeypatch.setenv("PASSTHROUGH_MEMORY", "100KB")
    assert "Set PASSTHROUGH_MEMORY" in price(None, "--rate", "10", succeeds=False)
