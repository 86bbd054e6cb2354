"""`passthrough tariff`."""

import math
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import pyarrow as pa
import typer

from passthrough.cli.output import print_csv, print_table
from passthrough.errors import InputError, PassthroughError
from passthrough.inputs.readers import scenarios
from passthrough.inputs.readers.files import DataFile
from passthrough.sql import scalar
from passthrough.warehouse.reading.published import is_sample, open_published
from passthrough.warehouse.reading.replay import Replay


class Breakdown(StrEnum):
    TOTAL = "total"
    CATEGORY = "category"
    COUNTRY = "country"
    COMMODITY = "commodity"
    RULE = "rule"
    MONTH = "month"


# The mart behind each breakdown, its labels, and the order of its rows.
_LARGEST_FIRST = "abs(total_pp) desc"
_VIEWS = {
    Breakdown.TOTAL: ("tariff_totals", "year, trade_year", "year"),
    Breakdown.CATEGORY: ("tariff_by_category", "pce_line, pce_category", _LARGEST_FIRST),
    Breakdown.COUNTRY: ("tariff_by_country", "country_code, country", _LARGEST_FIRST),
    Breakdown.COMMODITY: ("tariff_by_commodity", "commodity_code, commodity_name", _LARGEST_FIRST),
    Breakdown.RULE: ("tariff_by_rule", "source_row, country, hts, rate_pct, status", "source_row"),
    Breakdown.MONTH: ("tariff_paths", "month", "month"),
}


def tariff(
    file: Annotated[Path | None, typer.Argument(help="A scenario file.")] = None,
    country: Annotated[
        str | None, typer.Option(help="A name or code; every country if omitted.")
    ] = None,
    hts: Annotated[str | None, typer.Option(help="An HTS prefix; all goods if omitted.")] = None,
    rate: Annotated[float | None, typer.Option(help="The tariff, in percent.")] = None,
    exempt_content: Annotated[
        bool, typer.Option("--exempt-content", help="Spare the exempt share.")
    ] = False,
    by: Annotated[Breakdown, typer.Option(help="How to break the effect down.")] = Breakdown.TOTAL,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV, at full precision.")] = False,
) -> None:
    """Price a scenario file, or one rule, from the published warehouse, with no rebuild."""
    if file is not None and (country, hts, rate, exempt_content) == (None, None, None, False):
        rules = pa.concat_tables(scenarios.read_scenario(DataFile(file, str(file))))
    elif file is None and rate is not None and math.isfinite(rate):
        rule = {"country": country or "*", "hts": hts or "*", "rate_pct": rate, "source_row": 1}
        rule |= {"exempt_content": exempt_content, "scenario": "command_line"}
        rules = pa.Table.from_pylist([rule], schema=scenarios.SCHEMA)
    else:
        raise typer.BadParameter("Give either a scenario file, or --rate with --country and --hts.")
    source = str(file or "the command line")
    if by is Breakdown.MONTH and rules["effective_date"].null_count == len(rules):
        raise InputError(
            source, "the scenario has no dates, so no path by month", "Add effective_date"
        )

    with open_published() as warehouse:
        replay = Replay(warehouse)
        warehouse.register("rules", rules.append_column("path", pa.repeat(source, len(rules))))
        replay.supply("intermediate.int_tariff_rules_stacked", "from rules")
        _check(replay)
        mart, labels, order = _VIEWS[by]
        result = warehouse.execute(f"""
            select markup, {labels}, direct_pp, indirect_pp, total_pp
            from {replay.make(f"marts.{mart}")} order by markup, {order}, {labels}
        """)
        headings, rows = [column[0] for column in result.description], result.fetchall()
        if csv:
            print_csv(headings, rows, is_sample(warehouse))
        else:
            title = "Rise in PCE prices, in percentage points"
            print_table(title, headings, rows, is_sample(warehouse))


def _check(replay: Replay) -> None:
    """Stop on errors in the rules; say on standard error what the result leaves out."""
    warehouse = replay.connection
    dated = replay.make("intermediate.int_tariff_scenarios_dated")
    if not scalar(warehouse, f"select 1 from {dated}"):
        raise PassthroughError(
            "The warehouse has no trade mapped to input-output tables, so it cannot price a "
            "tariff. `passthrough status` lists the missing inputs."
        )
    checked = replay.make("intermediate.int_tariff_rules_checked")
    problems = warehouse.execute(f"select problem from {checked} order by source_row").fetchall()
    if problems:
        raise PassthroughError("\n".join(problem for (problem,) in problems[:20]))
    notices = replay.make("marts.tariff_notices")
    for (notice,) in warehouse.execute(f"select notice from {notices} order by all").fetchall():
        print(f"Note: {notice}", file=sys.stderr)
