"""`passthrough tariff`."""

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import duckdb
import pyarrow as pa
import typer

from passthrough.cli.output import print_csv, print_table
from passthrough.errors import InputError
from passthrough.inputs.readers import scenarios
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.rules import bare_fraction
from passthrough.results import pricing
from passthrough.results.published import is_sample, open_published

_POLICY = "us_policy"


class Breakdown(StrEnum):
    TOTAL = "total"
    CATEGORY = "category"
    COUNTRY = "country"
    COMMODITY = "commodity"
    RULE = "rule"
    MONTH = "month"
    PROGRAM = "program"
    DECILE = "decile"
    DAY = "day"
    YEAR = "year"
    CODE = "code"


def tariff(
    file: Annotated[Path | None, typer.Argument(help="A scenario file, or us_policy.")] = None,
    country: Annotated[
        str | None, typer.Option(help="A name or code; every country if omitted.")
    ] = None,
    hts: Annotated[str | None, typer.Option(help="An HTS prefix; all goods if omitted.")] = None,
    rate: Annotated[str | None, typer.Option(help="The tariff in percent: 25, or 0.5%.")] = None,
    exempt_content: Annotated[
        bool, typer.Option("--exempt-content", help="Spare the exempt share.")
    ] = False,
    by: Annotated[Breakdown, typer.Option(help="How to break the effect down.")] = Breakdown.TOTAL,
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV, at full precision.")] = False,
    on: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], help="The day whose rates count. Alone, us_policy's."),
    ] = None,
    based_on: Annotated[
        str | None, typer.Option(help="us_policy, to stack the file or the rule on it.")
    ] = None,
    project: Annotated[
        bool, typer.Option("--project", help="Price us_policy past the day to which it is known.")
    ] = False,
    top: Annotated[
        int, typer.Option(min=0, help="Show this many of the largest rows, or with 0 all.")
    ] = 12,
) -> None:
    """Price a scenario file, one rule or us_policy from the warehouse, with no rebuild."""
    has_rule = (country, hts, rate, exempt_content) != (None, None, None, False)
    is_policy = (
        str(file) == _POLICY and not Path(_POLICY).is_file() if file else on and not has_rule
    )
    source = _POLICY if is_policy else str(file or "the command line")
    if is_policy and not has_rule:
        rules = _one_row(scenario=_POLICY, based_on=_POLICY)
    elif file is not None and not has_rule:
        rules = pa.concat_tables(scenarios.read_scenario(DataFile(file, source)))
    elif file is None and rate is not None:
        rule = {"country": country or "*", "hts": hts or "*", "rate_pct": _percent(rate)}
        rules = _one_row(**rule, exempt_content=exempt_content, scenario="command_line")
    else:
        raise typer.BadParameter(
            "Give either a scenario file, or --rate with --country and --hts, or us_policy."
        )
    if based_on:
        base = _one_row(scenario=rules["scenario"][0].as_py(), based_on=based_on)
        rules = pa.concat_tables([rules, base])
    view = pricing.VIEWS[by]
    if on and view.is_over_time:
        raise typer.BadParameter(f"--by {by} covers every day, so it takes no --on.")
    is_undated = all(rules[x].null_count == len(rules) for x in ("effective_date", "based_on"))
    if is_undated and by in (Breakdown.MONTH, Breakdown.DAY):
        raise InputError(
            source, f"the scenario has no dates, so no path by {by}", "Add effective_date"
        )

    with _needing_room(source), open_published() as warehouse:
        day = on.date() if on else None
        scenario = pricing.Scenario(warehouse, rules, source, view, day, project)
        for notice in scenario.notices():
            print(f"Note: {notice}", file=sys.stderr)
        headings, rows = scenario.table()
        if csv:
            print_csv(headings, rows, is_sample(warehouse))
            return
        if view.summed:
            rows = view.largest(headings, rows, top)
        for title, columns in view.parts(headings):
            shown = [[row[headings.index(name)] for name in columns] for row in rows]
            print_table(title, columns, shown, is_sample(warehouse))


@contextmanager
def _needing_room(source: str) -> Iterator[None]:
    """Running out of memory, or of room to spill, is for the user to mend."""
    try:
        yield
    except (duckdb.OutOfMemoryException, duckdb.IOException, MemoryError) as error:
        cause = str(error).partition("\n")[0].rstrip(".") or "out of memory"
        mend = (
            "Set PASSTHROUGH_MEMORY to about half of the memory that is free, as in 2GB, "
            "and PASSTHROUGH_SPILL to a folder with room"
        )
        raise InputError(source, f"could not be priced ({cause})", mend) from None


def _percent(text: str) -> float:
    try:
        rate = float(text.strip().removesuffix("%"))
    except ValueError:
        rate = math.nan
    if not math.isfinite(rate):
        raise typer.BadParameter(f"--rate is '{text}'. Write a number, like 25 or 0.5%.")
    if 0 < abs(rate) < 1 and "%" not in text:
        raise bare_fraction("--rate", rate)
    return rate


def _one_row(**cells: object) -> pa.Table:
    return pa.Table.from_pylist([{**cells, "source_row": 1}], schema=scenarios.SCHEMA)
