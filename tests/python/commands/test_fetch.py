"""Every download here is from a loopback server that stands in for all of the hosts."""

import hashlib
import io
import json
import re
import threading
import time
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote

import duckdb
import pytest
from harness import Project
from typer.testing import CliRunner

from passthrough.cli import app
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.fetching import transfer
from passthrough.inputs.fetching.sources import load_sources
from passthrough.inputs.readers import limits

GDP = b"observation_date,GDP\n2020-01-01,100\n"
NEWER = GDP + b"2020-04-01,90\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((unquote(self.path), dict(self.headers)))
        answers = next(
            (x for key, x in self.server.answers.items() if key in unquote(self.path)), [404]
        )
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        if answer == "silence":
            time.sleep(0.5)
            return
        body = NEWER if answer == "cut" else answer if isinstance(answer, bytes) else b""
        tag = f'"{hashlib.sha256(body).hexdigest()}"'
        is_same = self.headers.get("If-None-Match") == tag
        self.send_response(answer if isinstance(answer, int) else 304 if is_same else 200)
        self.send_header("ETag", tag)
        self.send_header("Content-Length", str(len(body) + 50 * (answer == "cut")))
        self.end_headers()
        self.wfile.write(b"" if is_same else body)

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.answers, server.requests = {}, []
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def data(tmp_path):
    return tmp_path / "Ann's data"


@pytest.fixture
def fetch(server, data, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(data))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.delenv("PASSTHROUGH_CONTACT", raising=False)
    monkeypatch.setattr(transfer, "sleep", (waits := []).append)

    def run(*arguments, succeeds=True):
        result = CliRunner().invoke(app, ["fetch", "--mirror", server.url, *arguments])
        assert (result.exit_code == 0) == succeeds, (result.output, result.exception)
        return result.output + str(result.exception or "")

    run.waits = waits
    return run


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def test_real_files_arrive_whole_and_are_not_fetched_twice(fetch, server, data, shared):
    bea = shared / "us/bea"
    tables = {f"tables/{path.name}": path.read_bytes() for path in bea.glob("IO*")}
    served = {
        "bea/PCEBridge_Summary.xlsx": ("PCEBridge_Summary", bea / "PCEBridge_Summary.xlsx"),
        "qcew/2019/US000.csv": ("/2019/a/area/", next(shared.glob("us/qcew/2019/**/*.csv"))),
        "census/country.txt": ("country.txt", shared / "us/census/country.txt"),
        "macro/GDP.csv": ("id=GDP", shared / "us/macro/GDP.csv"),
    }
    server.answers = {key: [path.read_bytes()] for key, path in served.values()}
    server.answers["AllTablesIO.zip"] = [zipped(tables | {"notes.pdf": b""})]
    names = ["bea_input", "bea_bridge_s", "qcew_2019", "census_countries", "fred_GDP"]
    assert fetch(*names, "--contact", "ann@example.org").count("downloaded") == 5
    for name, (_, path) in served.items():
        assert (data / name).read_bytes() == path.read_bytes()
    assert len(list(data.glob("bea/*"))) == 6
    assert len(FEEDS["bea_use_detail"].find(data, "user")) == 1
    record = json.loads((data / "downloads.json").read_text())
    checksum = hashlib.sha256((shared / "us/macro/GDP.csv").read_bytes()).hexdigest()
    assert record["fred_GDP"]["sha256"] == {"macro/GDP.csv": checksum}
    assert all("(ann@example.org)" in headers["User-Agent"] for _, headers in server.requests)

    (data / "macro/GDP.csv").write_bytes(GDP)
    output = fetch(*names, "--contact", "ann@example.org")
    assert output.count("unchanged") == 4 and "your own copy is kept as" in output
    assert [path.read_bytes() for path in data.glob("macro/*.bak")] == [GDP]
    assert sum("If-None-Match" in headers for _, headers in server.requests) == 4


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
        ("cut", "failed or was cut"),
        ("silence", "silent for 0.2 seconds"),
    ],
)
def test_a_bad_answer_spoils_no_file_and_stops_no_other(fetch, server, data, answer, cause):
    server.answers = {"id=GDP": [GDP, answer], "id=PCDG": [GDP.replace(b"GDP", b"PCDG")]}
    fetch("fred_GDP")
    output = fetch("fred_GDP", "fred_PCDG", "--retries", "0", "--timeout", "0.2", succeeds=False)
    assert cause in output and "1 of 2 sources failed" in output
    assert re.search(r"By hand: get https://fred\S+id=GDP and save it as .*macro/GDP.csv", output)
    assert (data / "macro/GDP.csv").read_bytes() == GDP
    assert sorted(path.name for path in data.glob("*/*")) == ["GDP.csv", "PCDG.csv"]


def test_passing_faults_are_retried_with_longer_waits(fetch, server, data):
    server.answers = {"id=GDP": [503, "cut", 429, NEWER]}
    fetch("fred_GDP")
    assert fetch.waits == [0, 1, 2, 4]
    assert (data / "macro/GDP.csv").read_bytes() == NEWER
    fetch("fred_PCDG", succeeds=False)
    assert len(server.requests) == 5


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


def test_trade_comes_in_parts_and_only_whole(fetch, server, data):
    headings = ["CTY_CODE", "CTY_NAME", "CON_VAL_YR", "CAL_DUT_YR", "time", "I_COMMODITY"]
    server.answers = {
        f"I_COMMODITY={n}*": [json.dumps([headings, ["5700", "CHINA", "9", "1", "2024-12", f"{n}101210010"]]).encode()]
        for n in range(10)
    }  # fmt: skip
    server.answers["I_COMMODITY=7*"].insert(0, 400)
    fetch("census_imports_2024", succeeds=False)
    assert not data.exists()
    fetch("census_imports_2024")
    [file] = FEEDS["census_imports"].find(data, "user")
    [table] = FEEDS["census_imports"].read(file)
    assert duckdb.from_arrow(table).aggregate("min(year), min(hts), sum(value_usd)").fetchall() == [
        (2024, "0101210010", 90)
    ]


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
