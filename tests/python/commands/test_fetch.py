"""Every download here is from a loopback server that stands in for all of the hosts."""

import hashlib
import json
import re
from types import SimpleNamespace

import duckdb
import pandas as pd
import pytest
from harness import ROOT, Project
from mirror import KEY, census_imports, census_reply, zipped
from typer.testing import CliRunner
from urllib3.util import retry

from passthrough.cli import app
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.fetching import patterns
from passthrough.inputs.fetching.economies import world_sources
from passthrough.inputs.fetching.sources import load_sources, not_fetched
from passthrough.inputs.readers import limits, series

GDP = b"observation_date,GDP\n2020-01-01,100\n"
NEWER = GDP + b"2020-04-01,90\n"


@pytest.fixture
def data(tmp_path):
    return tmp_path / "Ann's data"


@pytest.fixture
def fetch(server, data, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(data))
    monkeypatch.setenv("CENSUS_API_KEY", KEY)
    monkeypatch.setattr(patterns, "this_year", lambda: 2026)
    monkeypatch.delenv("PASSTHROUGH_CONTACT", raising=False)
    monkeypatch.setattr(retry, "time", SimpleNamespace(sleep=(waits := []).append))

    def run(*arguments, succeeds=True):
        result = CliRunner().invoke(app, ["fetch", "--mirror", server.url, *arguments])
        assert (result.exit_code == 0) == succeeds, (result.output, result.exception)
        return result.output + str(result.exception or "")

    run.waits = waits
    return run


def test_real_files_arrive_whole_and_are_not_fetched_twice(fetch, server, data, shared):
    bea = shared / "us/bea"
    tables = {f"tables/{path.name}": path.read_bytes() for path in bea.glob("I[Om]*")}
    served = {
        "bea/PCEBridge_Summary.xlsx": ("PCEBridge_Summary", bea / "PCEBridge_Summary.xlsx"),
        "qcew/2019/US000.csv": ("/2019/a/area/", next(shared.glob("us/qcew/2019/**/*.csv"))),
        "census/country.txt": ("country.txt", shared / "us/census/country.txt"),
        "macro/GDP.csv": ("id=GDP", shared / "us/macro/GDP.csv"),
    }
    server.answers = {key: [path.read_bytes()] for key, path in served.values()}
    server.answers["MAKE-USE-IMPORTS ("] = [zipped(tables | {"notes.pdf": b""})]
    names = ["bea_input", "bea_bridge_s", "qcew_2019", "census_countries", "fred_GDP"]
    assert fetch(*names, "--contact", "ann@example.org").count("downloaded") == 6
    for name, (_, path) in served.items():
        assert (data / name).read_bytes() == path.read_bytes()
    assert len(list(data.glob("bea/*"))) == 8
    assert len(FEEDS["bea_use_detail"].find(data, "user")) == 1
    record = json.loads((data / "downloads.json").read_text())
    checksum = hashlib.sha256((shared / "us/macro/GDP.csv").read_bytes()).hexdigest()
    assert record["fred_GDP"]["sha256"] == {"macro/GDP.csv": checksum}
    for path, headers in server.requests:
        assert ("(ann@example.org)" in headers["User-Agent"]) == ("/fred." not in path)

    (data / "macro/GDP.csv").write_bytes(GDP)
    output = fetch(*names, "--contact", "ann@example.org")
    assert output.count("unchanged") == 5 and "your own copy is kept as" in output
    assert [path.read_bytes() for path in data.glob("macro/*.bak")] == [GDP]
    assert sum("If-None-Match" in headers for _, headers in server.requests) == 5


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (b"<!DOCTYPE html><html>Access denied</html>", "is a web page"),
        (b'{"error": "rate limit"}', "is a web page"),
        (b"Service unavailable\n", "is not a table that Passthrough reads"),
        (b"observation_date,GDP\n", "is not a table that Passthrough reads"),
        (GDP + b"2020-04-01,oops\n", "row 3: gdp 'oops' is not a number"),
        (b"observation_date,GDP\n2020-01-01,.\n", "is not a table that Passthrough reads"),
        (b"", "is empty"),
        (403, "the server answered 403"),
        (204, "the server has no rows for it"),
        (206, "the server answered 206, not the file"),
        ("cut", "failed or was cut"),
        ("cut with no length", "failed or was cut"),
    ],
)
def test_a_bad_answer_spoils_no_file_and_stops_no_other(fetch, server, data, answer, cause):
    server.answers = {"id=GDP": [GDP, answer], "id=PCDG": [GDP.replace(b"GDP", b"PCDG")]}
    fetch("fred_GDP")
    output = fetch("fred_GDP", "fred_PCDG", "--retries", "0", succeeds=False)
    assert cause in output and "1 of 2 sources failed" in output
    assert re.search(r"By hand: get https://fred\S+id=GDP and save it as .*macro/GDP.csv", output)
    assert (data / "macro/GDP.csv").read_bytes() == GDP
    assert sorted(path.name for path in data.glob("*/*")) == ["GDP.csv", "PCDG.csv"]


def test_passing_faults_are_retried_with_longer_waits(fetch, server, data):
    server.answers = {"id=GDP": [503, "cut", 500, "come back later", NEWER]}
    fetch("fred_GDP", "--retries", "4")
    assert fetch.waits == [2, 4, 17]
    assert (data / "macro/GDP.csv").read_bytes() == NEWER
    fetch("fred_PCDG", succeeds=False)
    assert len(server.requests) == 6


@pytest.mark.parametrize("options", [[], ["--check"]])
def test_a_silent_host_is_given_up_after_one_source(fetch, server, options):
    server.answers = {"/fred.": ["silence"]}
    output = fetch("fred", "wu_xia", "--retries", "0", "--timeout", "1", *options, succeeds=False)
    assert (
        output.count("silent for 1 seconds") == 1 and output.count("not asked, since fred.") == 40
    )
    assert sum("/fred." in path for path, _ in server.requests) == 1
    assert "WuXia" in server.requests[-1][0]


def test_a_file_that_has_shrunk_needs_force(fetch, server, data):
    server.answers = {
        "id=GDP": [GDP + b"".join(b"%d-01-01,1\n" % y for y in range(2000, 2010)), GDP]
    }
    fetch("fred_GDP")
    assert "has shrunk by over half" in fetch("fred_GDP", succeeds=False)
    fetch("fred_GDP", "--force")
    assert (data / "macro/GDP.csv").read_bytes() == GDP


def test_bls_is_not_asked_without_a_contact_and_no_empty_folder_is_left(fetch, server, data):
    assert "give --contact" in fetch("qcew_2019", succeeds=False)
    assert server.requests == [] and not data.exists()


def test_a_refusal_by_bls_says_which_file_to_save_where(fetch, server, data):
    server.answers = {"download.bls.gov": [403]}
    output = fetch("bls_earnings_05", "--contact", "ann@example.org", succeeds=False)
    assert "may give the file to a browser" in output
    assert f"05b.TotalPrivate.AllEmployeeHoursAndEarnings and save it as {data}/bls/ce." in output


def serve_trade(server, year=2024, products=1, value=9, **options):
    """Each partner sells some products under each first digit."""
    rows = [
        [code, name, f"{digit}{product + 1}01210000", value, 1]
        for code, name in (("5700", "CHINA"), ("2010", "MEXICO"))
        for digit in range(10)
        for product in range(products)
    ]
    columns = ["CTY_CODE", "CTY_NAME", "I_COMMODITY", "CON_VAL_YR", "CAL_DUT_YR"]
    answer = census_imports(pd.DataFrame(rows, columns=columns), **options)
    server.answers[f"time={year}-12"] = [answer]
    return answer


def imported(data):
    [file] = FEEDS["census_imports"].find(data, "user")
    [table] = FEEDS["census_imports"].read(file)
    china = duckdb.from_arrow(table).filter("country_code = '5700'")
    return china.aggregate("min(year), min(hts), sum(value_usd)").fetchall()


@pytest.mark.parametrize(
    ("partner", "spoil", "cause"),
    [
        ("5700", lambda _: 204, "the products of CHINA add up to $0, and their total is $90"),
        ("5700", lambda x: x.replace(b'"9"', b'"4"', 1), "CHINA add up to $85, and their total"),
        ("5700", lambda _: 400, "the server answered 400"),
        ("5700", lambda _: 500, "the server answered 500, for chapter 00 of partner 5700"),
        ("5700", lambda _: b"", "a reply has no rows"),
        ("5700", lambda x: x[:-30], "a reply is not a table of imports"),
        ("5700", lambda _: b"[" * 5000, "a reply is not a table of imports"),
        ("5700", lambda x: x.replace(b"5700", b"2010"), "rows that are not for CTY_CODE=5700"),
        ("5700", lambda x: x.replace(b"2024", b"2023"), "rows that are not for time=2024-12"),
        (
            "-",
            lambda x: x.replace(b"180", b"200"),
            "partners add up to $180, and their total is $200",
        ),
    ],
)
def test_trade_comes_by_partner_and_only_whole(fetch, server, data, partner, spoil, cause):
    whole = serve_trade(server)

    def spoilt(query):
        return spoil(whole(query)) if query.get("CTY_CODE") == partner else whole(query)

    server.answers["time=2024-12"] = [spoilt]
    output = fetch("census_imports_2024", succeeds=False)
    assert cause in output and "dataweb.usitc.gov" in output and not data.exists()
    serve_trade(server)
    fetch("census_imports_2024")
    server.answers["time=2024-12"] = [spoilt]
    assert cause in fetch("census_imports_2024", "--force", succeeds=False)
    assert imported(data) == [(2024, "0101210000", 90)]


@pytest.mark.parametrize(("most_rows", "queries"), [(40, 1), (4, 11), (1, 111)])
def test_a_query_that_fails_is_split_and_not_repeated(fetch, server, data, most_rows, queries):
    serve_trade(server, products=4, most_rows=most_rows)
    fetch("census_imports_2024")
    assert imported(data) == [(2024, "0101210000", 360)]
    assert sum("CTY_CODE=5700" in path for path, _ in server.requests) == queries


def test_a_revised_year_is_fetched_again_unless_it_has_lost_rows(fetch, server, data):
    serve_trade(server, products=4)
    fetch("census_imports_2024")
    server.requests.clear()
    assert "unchanged" in fetch("census_imports_2024") and len(server.requests) == 1
    serve_trade(server, products=4, value=8)
    assert "downloaded" in fetch("census_imports_2024")
    serve_trade(server, products=3)
    assert "has shrunk" in fetch("census_imports_2024", succeeds=False)
    assert imported(data) == [(2024, "0101210000", 320)]


def test_a_users_own_parts_are_joined_if_each_is_whole(fetch, server, data):
    def part(digit, china):
        headings = ["CTY_CODE", "CTY_NAME", "CON_VAL_YR", "CAL_DUT_YR", "time", "I_COMMODITY"]
        rows = [["5700", "CHINA", china], ["-", "TOTAL", 9]]
        return census_reply(headings, [[*x, 1, "2024-12", f"{digit}101210000"] for x in rows])

    data.mkdir()
    address = "https://api.census.gov/intltrade/imports/hs?time=2024-12&I_COMMODITY={0 1}*"
    (data / "Sources.csv").write_text(f"name,url\ncensus_imports_2024,{address}\n")
    server.answers = {"Y=0*": [part(0, 9)], "Y=1*": [204, part(0, 9), part(1, 4), part(1, 9)]}
    for cause in ("part 2 of 2 is missing", "not for I_COMMODITY=1*", "add up to $4, and"):
        assert cause in fetch("census_imports_2024", succeeds=False)
    fetch("census_imports_2024")
    assert imported(data) == [(2024, "0101210000", 18)]


def test_without_a_census_key_the_other_sources_go_on(fetch, server, data, monkeypatch):
    serve_trade(server)
    server.answers["id=GDP"] = [GDP]
    monkeypatch.delenv("CENSUS_API_KEY")
    output = fetch("census_imports", "fred_GDP")
    assert output.startswith("Note: the Census API needs a key") and "key_signup.html" in output
    assert output.count("skipped, with no") == 3 and (data / "macro/GDP.csv").exists()
    assert "Nothing was fetched" in fetch("census_imports", succeeds=False)
    monkeypatch.setenv("CENSUS_API_KEY", "mistyped")
    output = fetch("census_imports_2024", succeeds=False)
    assert "does not accept CENSUS_API_KEY" in output and "mistyped" not in output
    assert not any("_key.html" in path for path, _ in server.requests)


def test_years_follow_the_calendar(fetch, server, monkeypatch):
    monkeypatch.setattr(patterns, "this_year", lambda: 2031)
    names = {source.name for source in load_sources(None)}
    assert {"qcew_2030", "census_imports_2030", "census_product_codes_2030"} <= names
    assert "census_duties_2031" in names and "qcew_2031" not in names
    server.answers = {"time=2030-12": [204]}
    output = fetch("qcew_2030", "census_imports_2030", "--contact", "ann@example.org")
    assert output.count("not published yet") == 2
    assert "answered 404" in fetch("qcew_2029", "--contact", "ann@example.org", succeeds=False)

    # A year that was once published has not become unpublished.
    server.answers = {}
    serve_trade(server, 2030)
    fetch("census_imports_2030")
    server.answers = {"time=2030-12": [204]}
    assert "FAILED" in fetch("census_imports_2030", succeeds=False)


def test_the_newest_vintage_that_exists_is_taken(fetch, server, data, shared):
    shocks = (shared / "us/macro/oilSupplyNewsShocks_2024M12.xlsx").read_bytes()
    server.answers = {"2025M06": [shocks], "2024M12": [b"older"]}
    fetch("shocks_oil")
    assert [path[-12:-5] for path, _ in server.requests] == [
        "2026M12",
        "2026M06",
        "2025M12",
        "2025M06",
    ]
    assert (data / "macro/oilSupplyNewsShocks.xlsx").read_bytes() == shocks


def test_a_former_source_is_still_named_and_its_file_gives_way(fetch, server, data):
    """As release 0.1 left the folder, with an import price from FRED."""
    old = b"observation_date,B652RG3Q086SBEA\n2020-01-01,99\n"
    (data / "macro").mkdir(parents=True)
    (data / "macro/B652RG3Q086SBEA.csv").write_bytes(old)
    record = {"sha256": {"macro/B652RG3Q086SBEA.csv": hashlib.sha256(old).hexdigest()}}
    (data / "downloads.json").write_text(json.dumps({"fred_B652RG3Q086SBEA": record}))
    rows = b'%SeriesCode,Period,Value\nA191RC,2020Q1,"21,727,657"\nB652RG,2020Q1,"100.5"\n'
    server.answers = {"NipaDataQ": [rows, rows + b'IA000004,2020Q1,"97"\nA390RC,2020Q1,"1,800"\n']}
    assert "it has no series IA000004" in fetch("fred_B652RG", succeeds=False)
    assert (data / "macro/B652RG3Q086SBEA.csv").exists()
    fetch("fred_B652RG")
    [file] = FEEDS["macro_series"].find(data, "user")
    [table] = FEEDS["macro_series"].read(file)
    assert dict(zip(table["series_id"].to_pylist(), table["value"].to_pylist(), strict=True)) == {
        "B652RG": 100.5, "IA000004": 97, "A390RC": 1800,
    }  # fmt: skip


def test_check_tries_each_address_and_downloads_nothing(fetch, server, data):
    server.answers = {"time=2024-12": [b"[[]]"]}
    server.answers |= {"id=GDP": [GDP], "id=PCDG": [405, GDP[:1]], "download.bls.gov": [403]}
    names = "fred_GDP", "fred_PCDG", "bls_producer", "census_imports_2024", "qcew_2025"
    output = fetch("--check", *names, "--contact", "ann@example.org", succeeds=False)
    rows = [line.strip("| ").split(" | ") for line in output.splitlines() if line[:1] == "|"]
    assert {name: (result, answer[:22]) for name, result, answer, _ in rows[2:]} == {
        "fred_GDP": ("ok", "200 36 bytes"),
        "fred_PCDG": ("ok", "200 1 bytes"),
        "bls_producer_prices": ("FAILED", "403"),
        "census_imports_2024": ("ok", "200 4 bytes"),
        "qcew_2025": ("ok", "404, not published yet"),
    }
    assert KEY not in output and "ann@" not in output and server.url not in output
    assert server.bytes_sent == 1 and not data.exists()


def test_each_feed_is_fetched_or_listed_as_not_fetchable():
    fetched_by = {
        "bea_use_before": "bea_input_output_before",
        **dict.fromkeys(("bea_use", "bea_make", "bea_imports"), "bea_input_output"),
        "bea_pce_bridge": "bea_bridge",
        "bea_klems": "bls_klems",
        "census_hts_naics": "census_product_codes",
        "census_naics_changes": "census_naics_20",
        "io_tables": "icio",
        "macro_series": "fred_",
        "policy_product_lists": "policy_s232",
        "policy_content_shares": "policy_metal_content",
        "policy_hts_changes": "policy_hts_concordance",
        "policy_usmca_claims": "policy_usmca",
        "households_spending": "households_distributional",
        "households_incomes": "households_decile",
        "households_groups": "households_nipa",
    }
    names, listed = [x.name for x in (*load_sources(None), *world_sources())], not_fetched()
    for feed in (x for x in FEEDS.values() if not x.sample_only):
        source = fetched_by.get(re.sub("_(summary|detail)$", "", feed.name), feed.name)
        is_listed = feed.name in listed or f"{feed.folders[0]}/" in listed
        assert is_listed != any(name.startswith(source) for name in names), feed.name


def test_each_series_that_a_model_names_is_fetched():
    seeds = "constraint_baskets", "constraint_facts_listed", "import_price_substitutes"
    files = [ROOT / "dbt_project.yml", *(ROOT / f"seeds/{name}.csv" for name in seeds)]
    files += [x for x in ROOT.glob("models/**/*.sql") if "series_id" in x.read_text()]
    quoted = re.compile(r"(?:^|[',]|: )([A-Z][A-Z\d_]{2,})(?=[',]|$)", re.MULTILINE)
    needed = {name for path in files for name in quoted.findall(path.read_text())}
    needed = {name for name in needed if not name.startswith("PASSTHROUGH_")}
    assert {"GOQIMA", "N400RC", "OPHMFG", "GSCPI", "IA000004", "OIL_SURPRISE"} <= needed

    sources = {source.name: source for source in load_sources(None)}
    fetched = {series._NIPA_AT_FRED.sub(r"\1", name.removeprefix("fred_")) for name in sources}
    fetched |= {code for source in sources.values() for code in source.members}
    families = {
        "(EIU)?IR.*": "bls_import_prices_end_use",
        "CIU.*": "bls_employment_costs",
        "PCU.*": "bls_producer_prices",
        "WU_XIA_SHADOW_RATE": "wu_xia_rate",
        "WTI": "oil_price",
        "GSCPI": "supply_chain_pressure",
        "OIL_SURPRISE": "shocks_oil",
        "ECB_RATE_SURPRISE": "shocks_ecb",
    }
    assert set(families.values()) <= sources.keys()
    assert {x for x in needed - fetched if not re.fullmatch("|".join(families), x)} == set()


def test_a_users_table_and_archives(fetch, server, data, tmp_path, monkeypatch):
    data.mkdir()
    rows = f"name,url,path,members\nfred_GDP,,,\nown,{server.url}/own.zip,macro/,*.csv\n"
    (data / "sources.csv").write_text(rows)
    assert "fred_GDP " not in fetch("--list")
    server.answers = {
        "own.zip": [zipped({"../../a.csv": GDP}), zipped({"C:\\b.csv": NEWER}), b"PK"]
    }
    fetch("own")
    assert [path.relative_to(data).as_posix() for path in tmp_path.rglob("a.csv")] == [
        "macro/a.csv"
    ]
    fetch("own")
    assert [path.name for path in data.glob("macro/*")] == ["b.csv"]
    assert "not a whole zip archive" in fetch("own", succeeds=False)
    monkeypatch.setattr(limits, "ARCHIVE_BYTES", 10)
    server.answers["own.zip"] = [zipped({"c.csv": GDP})]
    assert "over the limit" in fetch("own", succeeds=False)
    (data / "sources.csv").write_text(f"name,url,path\nown,{server.url}/x,macro/../../x.csv\n")
    assert "row 2: path 'macro/../../x.csv' is not in the data folder" in fetch(succeeds=False)


def test_no_two_sources_write_one_file():
    paths = [source.path for source in load_sources(None) if not source.members]
    assert len(paths) == len(set(paths)) > 50


def test_real_data_are_never_fetched_into_the_sample(server, data, tmp_path):
    data.mkdir()
    (data / "SAMPLE.txt").touch()
    output = Project(tmp_path, data).run(
        "passthrough", "fetch", "--mirror", server.url, succeeds=False
    )
    assert "holds the sample" in output and "Traceback" not in output
