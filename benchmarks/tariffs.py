"""`passthrough tariff --by day` on large scenarios, beside one date.

It runs on PASSTHROUGH_DATA, or the sample. Each path is checked against `tariff_exposure`.
"""

import io
import os
import resource
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

import duckdb
import pandas as pd
from builds import BIN, build

from passthrough.cli.output import print_table
from passthrough.locations import Locations

DAYS = [date(2025, 1, 1) + timedelta(at) for at in range(730)]
MEMORY, HARD_LIMIT = "500MB", 3_600_000 * 1024
# A row holds until the next of its program and goods.
EXPECTED = """
    with chapters as (
        select markup, hts[:2] as chapter, sum(total_pp) as point_pp from marts.tariff_exposure
        group by all
    ), steps as (
        select *, rate_pct - lag(rate_pct, 1, 0) over in_time as rise from rules
        window in_time as (partition by program, hts order by effective_date)
    )
    select
        markup, effective_date::varchar as first_day,
        sum(sum(rise * point_pp)) over (partition by markup order by effective_date) as total_pp
    from steps join chapters on hts in (chapter, '*')
    group by markup, effective_date having abs(sum(rise * point_pp)) > 1e-12 order by all
"""


def dates(count: int) -> list[tuple[str, str, int, date]]:
    """One program, whose rate on all goods changes each day."""
    return [("one", "*", at % 20 + 1, DAYS[at]) for at in range(count)]


def programs(count: int) -> list[tuple[str, str, int, date]]:
    """Ten rows to a program, each for one chapter from one of the days."""
    return [
        (f"p{at // 10}", f"{at * 7 % 97 + 1:02}", at % 20 + 1, DAYS[at * 37 % len(DAYS)])
        for at in range(count)
    ]


def price(path: Path) -> tuple[pd.DataFrame, float, float]:
    """The command's table, its seconds, and its peak of memory in MB."""
    command = [str(BIN / "passthrough"), "tariff", str(path), "--by", "day", "--csv"]
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        printed = io.BytesIO(process.stdout.read())
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("The command failed.")
    return pd.read_csv(printed), time.perf_counter() - start, usage.ru_maxrss / 1024


def measure(warehouse: Path, rows: list[tuple[str, str, int, date]]) -> tuple[float, float, float]:
    """Seconds, the peak in MB, and the largest gap from the expected path."""
    rules = pd.DataFrame(rows, columns=["program", "hts", "rate_pct", "effective_date"])
    with duckdb.connect(warehouse / "passthrough.duckdb", read_only=True) as connection:
        connection.register("rules", rules)
        expected = connection.sql(EXPECTED).df().set_index(["markup", "first_day"])["total_pp"]
        [(year,)] = connection.sql("select max(trade_year) from marts.tariff_exposure").fetchall()
    rules.assign(country="*", base_year=year).to_csv(path := warehouse / "plan.csv", index=False)
    table, seconds, peak = price(path)
    found = table.set_index(["markup", "first_day"])["total_pp"]
    # A path has its first day even if no trade is taxed on it.
    gap = (found[found != 0] - expected).abs().max(skipna=False)
    if not gap < 1e-10:
        sys.exit(f"The answers differ by {gap}.")
    return seconds, peak, gap


def main() -> None:
    cases = {f"{count} dates" if count > 1 else "1 date": dates(count) for count in (1, 30, 730)}
    cases["1,000 rows in 100 programs"] = programs(1000)
    with tempfile.TemporaryDirectory() as scratch:
        warehouse = Path(scratch)
        build(warehouse, "--select", "+tariff_timeline", "+tariff_notices", "+tariff_exposure")
        os.environ |= {"PASSTHROUGH_WAREHOUSE": scratch, "PASSTHROUGH_MEMORY": MEMORY}
        resource.setrlimit(resource.RLIMIT_DATA, (HARD_LIMIT, HARD_LIMIT))
        found = {name: measure(warehouse, rows) for name, rows in cases.items()}
    rows = [
        (name, seconds, seconds / found["1 date"][0], peak, f"{gap:.0e}")
        for name, (seconds, peak, gap) in found.items()
    ]
    headings = ["", "seconds", "over one date's", "peak MB", "gap, points"]
    is_sample = not Locations.from_environment().user_data
    print_table(f"tariff --by day, with {MEMORY} for DuckDB", headings, rows, is_sample)


if __name__ == "__main__":
    main()
