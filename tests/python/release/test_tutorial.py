"""The tutorial, from `fetch` to the report, on a mirror that is shaped like today's servers.

It serves the real files in their publishers' layouts. BEA's 2023 sheets stand in for 2024 too.
"""

import gzip
import html
import io
import os
import re
import shutil

import duckdb
import pandas as pd
import pytest
import xlsxwriter
from harness import BIN, ROOT, Project, data_file
from mirror import KEY, census_imports, census_reply, zipped

from passthrough.inputs.fetching.sources import load_sources
from passthrough.inputs.readers import series
from passthrough.inputs.readers.workbooks import cell_text, read_sheets


def workbook(sheets):
    with xlsxwriter.Workbook(stream := io.BytesIO(), {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return stream.getvalue()


def with_2024(path):
    """Without the years before 2012, which would only slow the build."""
    sheets = {x.name: x.rows for x in read_sheets(data_file(path)) if not "1" < x.name < "2012"}
    sheets["2024"] = [
        [cell_text(row[0]).replace("2023", "2024"), *row[1:]] for row in sheets["2023"]
    ]
    return workbook(sheets)


def bea_answers(us):
    def one(pattern):
        [path] = us.glob(f"bea/{pattern}")
        return with_2024(path) if "Sum" in pattern or "SUM" in pattern else path.read_bytes()

    after = {
        "IOUse_After_Redefinitions_PRO_Summary.xlsx": one("IOUse_After*Summary*"),
        "IOUse_After_Redefinitions_PRO_Detail.xlsx": one("IOUse_After*Detail*"),
        "IOMake_After_Redefinitions_PRO_Summary.xlsx": one("IOMake*Summary*"),
        "IOMake_After_Redefinitions_PRO_Detail.xlsx": one("IOMake*Detail*"),
        "ImportMatrices_After_Redefinitions_Summary.xlsx": one("Import*SUM*"),
        "ImportMatrices_After_Redefinitions_Detail.xlsx": one("Import*DET*"),
    }
    before = {"IOUse_Before_Redefinitions_PRO_Summary.xlsx": one("IOUse_Before*Summary*")}
    prices = pd.read_parquet(us / "bea/pce_prices.parquet")
    prices["month"] = pd.to_datetime(prices.month).dt.strftime("%YM%m")
    wide = prices.pivot_table("price_index", ["line", "category", "series_code"], "month")
    table = [["Table 2.4.4U. Price Indexes"], [], ["Line", "", "", *wide.columns]]
    table += wide.reset_index().fillna(".....").to_numpy().tolist()
    output = us.parents[1] / "cases/files/gross-output-government/bea/GrossOutput.xlsx"
    output = {sheet.name: sheet.rows for sheet in read_sheets(data_file(output))}
    for row in output["Contents"]:
        row[2] = re.sub(".*Gross Output", r"U.\g<0>", row[2])
    for name in ("UGO304-A", "UGO305-A"):
        output[name][0][0] = f"U.{output[name][0][0]} - Detail Level"
    return {
        "(AFTER REDEFINITIONS).zip": zipped(after),
        "(BEFORE REDEFINITIONS).zip": zipped(before),
        "PCEBridge_Summary": one("PCEBridge_Summary*"),
        "PCEBridge_Detail": one("PCEBridge_Detail*"),
        "NAICS-Concordance": one("BEA-Industry*"),
        "UGdpByInd": zipped({"GrossOutput.xlsx": workbook(output)}),
        "Section2All": workbook({"U20404-M": table}),
        "industry-production-account": one("industry-production*"),
    }


def series_answers(us):
    plain = pd.concat(pd.read_csv(path) for path in us.glob("macro/series_*.csv"))
    answers = {}
    for name in (x.name[5:] for x in load_sources(None) if x.name.startswith("fred_")):
        rows = plain[plain.series_id == series._NIPA_AT_FRED.sub(r"\1", name)]
        if (path := us / f"macro/{name}.csv").exists():
            answers[f"id={name}"] = path.read_bytes()
        elif len(rows):
            text = rows[["date", "value"]].to_csv(index=False, header=["observation_date", name])
            answers[f"id={name}"] = text.encode()
    nipa = plain[plain.series_id.isin(["IA000004", "B652RG"])]
    periods = pd.to_datetime(nipa.date).dt.to_period("Q")
    lines = [
        f'{x},{period},"{y}"'
        for x, period, y in zip(nipa.series_id, periods, nipa.value, strict=True)
    ]
    answers["NipaDataQ"] = "\n".join(
        ["%SeriesCode,Period,Value", *lines, 'A390RC,2017Q1,"1,700"\n']
    ).encode()
    prices = plain[plain.series_id.str.startswith("EIU")]
    flat = prices.assign(year=prices.date.str[:4], period="M" + prices.date.str[5:7])
    answers["ei.data.01"] = (
        flat[["series_id", "year", "period", "value"]].to_csv(sep="\t", index=False).encode()
    )
    answers["pc.data.0.Current"] = gzip.decompress((us / "bls/pc.data.8.Apparel.gz").read_bytes())
    for part, name in {
        "WuXia": "WuXia*",
        "gscpi_data": "gscpi*",
        "2024M12": "oil*",
        "shocks_ecb": "shocks*",
    }.items():
        answers[part] = next(us.glob(f"macro/{name}")).read_bytes()
    # The longer ids come first, since PCEPI is a part of PCEPILFE.
    return dict(sorted(answers.items(), key=lambda each: -len(each[0])))


def census_answers(us):
    answers = {"country.txt": (us / "census/country.txt").read_bytes()}
    trade = duckdb.sql(f"""
        select country_code as CTY_CODE, country as CTY_NAME, hts as I_COMMODITY,
            value_usd as CON_VAL_YR, duty_usd as CAL_DUT_YR
        from '{us}/census/imports_2024.parquet'
    """).df()
    answers["DET&time=2024-12"] = answers["time=2024-12&CTY_CODE=-"] = census_imports(trade, 12_000)
    duties = pd.read_parquet(us.parent / "today/census/duties_naics6_monthly.parquet")
    for year, rows in duties.groupby(duties.time.str[:4]):
        answers[f"from+{year}-01"] = census_reply(rows.columns, rows.to_numpy())
    codes = pd.read_csv(us / "census/hts_naics.csv", dtype=str)
    line = "{}    Goods    NO     00000     10000     0    {}     00\n"
    answers["2024/imp-code"] = "".join(map(line.format, codes.hts, codes.naics)).encode()
    for path in us.glob("census/*_NAICS.csv"):
        rows = pd.read_csv(path, dtype=str, header=None).fillna("").to_numpy().tolist()
        answers[path.stem] = workbook({"Sheet1": rows})
    return answers | {"/api.census.gov/": 204}


def follow_the_tutorial(folder, mirror):
    """The output of each block of commands. The mirror refuses some files, so `fetch` fails."""
    first, *blocks = re.findall(
        r"```sh\n(.*?)```", (ROOT / "docs/guide/tutorial.md").read_text(), re.S
    )
    Project(folder).run(shutil.which("bash"), "-ec", first)
    study = Project(folder / "study").shorten_chains()
    for block in blocks:
        script = f"unset PASSTHROUGH_UNIT_TESTS; export PASSTHROUGH_MIRROR={mirror}\n{block}"
        yield study.run(shutil.which("bash"), "-ec", script, succeeds=" fetch " not in block)


def test_the_tutorial_gives_each_public_headline(server, shared, tmp_path, monkeypatch):
    us = shared / "us"
    answers = bea_answers(us) | series_answers(us) | census_answers(us)
    answers |= {f"api/{x.parts[-4]}/a/": x.read_bytes() for x in us.glob("qcew/*/a/area/*.csv")}
    trackers = *shared.glob("tariffs_2025/originals/**/*.*"), *shared.glob("today/[ph]*/*")
    trackers += (*shared.glob("shocks/originals/*"), shared / "tariffs_2025/s301_product_lists.csv")
    answers |= {f"/{path.name}": path.read_bytes() for path in trackers}
    server.answers = {part: [answer] for part, answer in (answers | {"bls.gov": 403}).items()}
    monkeypatch.setenv("CENSUS_API_KEY", KEY)
    monkeypatch.setenv("PATH", f"{BIN}{os.pathsep}{os.environ['PATH']}")
    study, steps = Project(tmp_path / "study"), follow_the_tutorial(tmp_path, server.url)
    output = next(steps)
    assert "bls_earnings_05: FAILED, the server answered 403" in output
    assert "census_imports_2017: FAILED, the server has no rows for it (204)" in output
    refusals = [x for x in output.splitlines() if "FAILED" in x]
    assert [x for x in refusals if not re.search("answered 40[34]|204", x)] == []

    built, status, countries, _, priced, rebuilt, shocked, _ = steps
    assert len(built.splitlines()) < 60 and "Headline results" in built and "Next: " in built
    assert "European Union" in countries and "Total" in priced and "twelve_month_pp" in shocked
    assert (study.warehouse / "export/passthrough.xlsx").exists()

    # The new scenario ran only what follows from it, and a build after that runs nothing.
    log = (study.warehouse / "build.log").read_text()
    assert "Published" in rebuilt and "tariff_totals" in log
    assert not re.search("raw_bea|qcew|constraint|wall_", log)
    assert study.value("select total_pp from answers.tariff_totals where scenario = 'plan'") > 0
    again = study.run(
        shutil.which("bash"),
        "-c",
        f"unset PASSTHROUGH_UNIT_TESTS; export PASSTHROUGH_MIRROR={server.url}; passthrough build",
    )
    assert again.startswith("Nothing has changed")

    report = (study.warehouse / "report.html").read_text()
    findings = dict(study.rows("select name, finding from marts.headlines"))
    public = [
        "us_policy",
        "collected",
        "import_content",
        "all_goods_10",
        "oil_10",
        "accounts",
        "baseline",
        "wall",
    ]
    assert set(public) <= set(findings)
    assert all(x in html.unescape(report) and x in status for x in findings.values())
    assert "past oil prices" in study.value("select min(caveat) from answers.shock_paths")
    assert study.rows("from meta.unread_files") == []
    total = (
        "select year, total_pp from marts.tariff_totals where scenario = 'all_goods_10' order by 2"
    )
    assert study.rows(total)[0] == (2024, pytest.approx(0.78, abs=0.01))
    limits = "select distinct subject, last_period from meta.freshness where is_limit order by all"
    assert study.rows(limits) == [
        ("constraints", "2025Q4"), ("inflation", "2024"), ("shocks", "2024"), ("tariffs", "2024"),
        ("wall", "2024"),
    ]  # fmt: skip

    # Five lines of BEA's workbook differ only in their brackets.
    outputs = "from intermediate.int_industry_outputs_matched where t = 2019"
    output = study.frame(outputs, "build").set_index("industry_code").gross_output_musd
    assert output[["S00500", "S00600", "GSLGE", "GSLGH", "GSLGO"]].tolist() == [
        702344, 440949, 1120308, 346173, 1037371,
    ]  # fmt: skip
    assert output.sum() == pytest.approx(37657953, abs=1)
    assert not study.rows("from marts.inflation_notices where notice like '%match no industry%'")
