"""Other economies' tables, from a loopback server that stands in for their publishers."""

import gzip

import pytest
from mirror import zipped
from typer.testing import CliRunner

from passthrough.cli import app


@pytest.fixture
def fetch(server, tmp_path, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(tmp_path))

    def run(*arguments):
        result = CliRunner().invoke(app, ["fetch", "--mirror", server.url, *arguments])
        return result.output + str(result.exception or "")

    return run


def test_each_economy_comes_from_its_own_publisher_and_nothing_else_does(
    fetch, server, shared, tmp_path
):
    def real(name):
        return (shared / "world" / name).read_bytes()

    oecd = {
        f"dom/{x}dom.csv": real("oecd/THA2022dom.csv") for x in ("THA2022", "THA1995", "JPN2022")
    }
    server.answers = {
        "CP1700/A.MIO_EUR....CZ?": [gzip.decompress(real("eurostat/naio_10_cp1700_CZ.csv.gz"))],
        "CP1700/A.MIO_EUR....NL?": [400],
        "CP1750/A.MIO_EUR....NL?": [real("eurostat/naio_10_pyp1750_DK_NL_RO.tsv.gz")],
        "iot2023product": [real("ons/nasu1719pr.xlsx")],
        "bb25": [real("ons/supublicationtablesbb24.xlsx")],
        "DOMIMP": [zipped(oecd)],
    }
    output = fetch("--economy", "CZE", "--economy", "Netherlands, UK", "--economy", "th")
    assert output.count("downloaded") == 5 and "FAILED" not in output, output
    assert sorted(path.name for path in tmp_path.glob("*/*")) == [
        "THA2022dom.csv", "eurostat_CZE.csv", "eurostat_NLD.csv", "iot2023product.xlsx",
        "supublicationtables.xlsx",
    ]  # fmt: skip
    assert "eurostat_CZE: unchanged" in fetch("--economy", "Czechia")
    assert "Did you mean CZE" in fetch("--economy", "Czechya")
    assert "....EL?" in fetch("--economy", "GRC", "--list")


def test_a_world_table_comes_only_when_named_and_only_if_whole(fetch, server, shared, tmp_path):
    fetch("--check", "--retries", "0")
    assert not [path for path, _ in server.requests if "oecd" in path or "eurostat" in path]
    table = gzip.decompress((shared / "world/world/icio2023_2014_8regions.csv.gz").read_bytes())
    cut = table[: table.index(b"\nTLS")]
    server.answers = {
        "ICIO": [zipped({"2022_SML.csv": x, "2016_SML.csv": b""}) for x in (cut, table)]
    }
    assert "may be cut short" in fetch("icio") and not [*tmp_path.glob("io/*")]
    assert "icio: downloaded" in fetch("icio")
    assert [path.name for path in tmp_path.glob("io/*")] == ["2022_SML.csv"]
