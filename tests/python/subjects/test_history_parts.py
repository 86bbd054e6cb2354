"""The split of a change in the tariff headlines, against the command that prices any day."""

import io
import json
import re
import shutil

import pandas as pd
import pytest

UPDATES = """program,country,hts,rate_pct,mode,effective_date,known_to
levy,China,*,20,add,2026-09-15,2026-10-31
vehicles,Japan,*,,end,2026-10-01,
"""
RELIEF = "based_on,program,mode,effective_date\nus_policy,levy,end,2027-01-01\n"
BY_PROGRAM = """
    select program, total_pp from marts.tariff_by_program
    where scenario = 'us_policy' and markup = 'constant_dollar'
"""
HEADLINES = "select name, value from marts.headlines where subject = 'tariffs'"


def test_new_rates_and_new_weights_in_one_build_are_told_apart(project):
    before = dict(project.rows(HEADLINES))
    project.data = shutil.copytree(project.warehouse / "sample", project.folder / "files")
    (project.data / "tariffs/us_policy.csv").write_text(UPDATES)
    (project.data / "tariffs/relief.csv").write_text(RELIEF)
    imports = pd.read_csv(path := project.data / "census/imports.csv", dtype=str)
    for column in ("value_usd", "duty_usd"):
        imports[column] = imports[column].astype(float)
        imports.loc[imports.country_code == "5700", column] *= 0.6
    imports.to_csv(path, index=False)
    duties = pd.read_csv(path := project.data / "census/duties.csv", dtype={"naics": str})
    last = duties[duties.month == "2025-12"]
    january = last.assign(month="2026-01", duty_usd=1.5 * last.duty_usd)
    duties.loc[last.index, "duty_usd"] *= 0.9
    pd.concat([duties, january]).to_csv(path, index=False)
    # The edits move the sample off its planted truths.
    project.build("--select", "+tag:tariffs", "+shock_paths", "+shock_totals", "--exclude", "tariffs_recovers_sample_truth")  # fmt: skip

    status = json.loads(project.run("passthrough", "status", "--json"))
    changes = {x["name"]: x for x in status["changes"] if x["subject"] == "tariffs"}
    parts = {
        name: {x["program"] or x["part"]: x["change"] for x in each["parts"]}
        for name, each in changes.items()
    }
    after = dict(project.rows(HEADLINES))
    for name in ("us_policy", "revenue", "collected"):
        assert sum(parts[name].values()) == pytest.approx(after[name] - before[name])
        assert "other" not in parts[name] and len(parts[name]) > 1
    assert changes["us_policy"]["changed_inputs"] == [
        "census/duties.csv", "census/imports.csv", "tariffs/relief.csv (new)",
        "tariffs/us_policy.csv (new)",
    ]  # fmt: skip

    # The updates are all later than August, so that day has the old rates on the new weights.
    priced = project.run("passthrough", "tariff", "us_policy", "--on", "2026-08-31", "--by", "program", "--csv")  # fmt: skip
    table = "\n".join(x for x in priced.splitlines() if "total_pp" in x or "constant_dollar" in x)
    august = pd.read_csv(io.StringIO(table)).dropna(subset="program").set_index("program").total_pp
    rates = pd.Series(dict(project.rows(BY_PROGRAM))).sub(august, fill_value=0)
    expected = {**rates[rates.abs() > 1e-9], "weights": august.sum() - before["us_policy"]}
    assert parts["us_policy"] == pytest.approx(expected)
    assert expected["levy"] > 0.01 and expected["vehicles"] < 0 and abs(expected["weights"]) > 1e-3
    assert parts["collected"]["revisions"] < 0 < parts["collected"]["rates"]

    assert status["policy"]["known_to"] == "2026-10-31"
    days = (pd.Timestamp.now("UTC").date() - pd.Timestamp("2026-10-31").date()).days
    assert status["policy"]["age_days"] == days
    text = project.run("passthrough", "status")
    assert "us_policy are known to 31 October 2026" in text and "input-output tables to 20" in text

    # Ending the levy takes back what it added, and nothing arrives before it ends.
    project.run("passthrough", "brief", "--scenario", "relief")
    brief = (project.warehouse / "brief.html").read_text()
    assert f"levy {expected['levy']:+.2f}" in brief
    assert re.search(rf">{-expected['levy']:+.2f}</td>\s*<td [^>]*>Half by \w+ 2027", brief)
