"""`passthrough tariff`."""

import math
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import duckdb
import pyarrow as pa
import typer

from passthrough.cli.output import print_csv
from passthrough.cli.tariff_output import print_priced
from passthrough.errors import InputError
from passthrough.inputs.readers import scenarios
from passthrough.inputs.readers.files import DataFile
from passthrough.inputs.readers.rules import bare_fraction
from passthrough.inputs.readers.scenarios import POLICY
from passthrough.results import pricing
from passthrough.results.differences import with_changes
from passthrough.results.published import is_sample, open_published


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


@dataclass(frozen=True)
class Request:
    """The rows to price, what messages call them, and the day if it is not their own."""

    rules: pa.Table
    source: str
    day: date | None
    projects: bool


def tariff(
    file: Annotated[
        Path | None, typer.Argument(help="A scenario's file, or its name, such as us_policy.")
    ] = None,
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
    against: Annotated[
        str | None,
        typer.Option(help="Give the change from a file or name, from a day, or from NAME@DAY."),
    ] = None,
    project: Annotated[
        bool, typer.Option("--project", help="Price us_policy past the day to which it is known.")
    ] = False,
    top: Annotated[
        int, typer.Option(min=0, help="Show this many of the largest rows, or with 0 all.")
    ] = 12,
) -> None:
    """Price a scenario or one rule from the warehouse, with no rebuild."""
    view = pricing.VIEWS[by]
    if on and view.is_over_time:
        raise typer.BadParameter(f"--by {by} covers every day, so it takes no --on.")
    has_rule = (country, hts, rate, exempt_content) != (None, None, None, False)
    if not has_rule and (file or on):
        source = str(file or POLICY)
        rules = _rules_of(source)
    elif file is None and rate is not None:
        source = "the command line"
        rule = {"country": country or "*", "hts": hts or "*", "rate_pct": _percent(rate)}
        rules = pricing.one_row(**rule, exempt_content=exempt_content, scenario="command_line")
    else:
        raise typer.BadParameter(
            "Give either a scenario file, or --rate with --country and --hts, or us_policy."
        )
    if based_on:
        base = pricing.one_row(scenario=rules["scenario"][0].as_py(), based_on=based_on)
        rules = pa.concat_tables([rules, base])
    request = Request(rules, source, on.date() if on else None, project)
    compared = None if against is None else _compared_with(against, request, by)

    own, other = _price(request, by), None
    is_base = compared is None or (compared.source, compared.day) == (POLICY, request.day)
    if own.is_on_policy and is_base and view.changes:
        day = own.last_change if view.is_over_time else own.day
        base_request = Request(_rules_of(POLICY), POLICY, day, projects=own.stops_on is None)
        other = _price(base_request, by, with_notices=False)
    elif compared:
        other = _price(compared, by)
    for notice in dict.fromkeys(own.notices + (other.notices if other else [])):
        print(f"Note: {notice}", file=sys.stderr)
    if other:
        own = with_changes(view, own, other)
    with open_published() as warehouse:
        is_simulated = is_sample(warehouse)
    if csv:
        print_csv(own.headings, [[*row.values()] for row in own.rows], is_simulated)
    else:
        print_priced(by, own, other, top, is_simulated)


def _rules_of(source: str) -> pa.Table:
    if Path(source).is_file():
        return pa.concat_tables(scenarios.read_scenario(DataFile(Path(source), source)))
    with open_published() as warehouse:
        return pricing.built_rules(warehouse, source)


def _compared_with(against: str, request: Request, by: Breakdown) -> Request:
    """A day alone stands for the same scenario on that day."""
    view = pricing.VIEWS[by]
    if not view.changes:
        raise typer.BadParameter(f"--by {by} has no amounts, so it takes no --against.")
    if not against.strip():
        raise typer.BadParameter("--against is blank. Give a file, a name or a day.")
    dated = re.fullmatch(r"(?:(.+)@)?(\d+[-/]\d+[-/\d]*)", against)
    if not dated or Path(against).is_file():
        return replace(request, rules=_rules_of(against), source=against)
    name, written = dated.groups()
    try:
        day = date.fromisoformat(written)
    except ValueError:
        raise typer.BadParameter(f"'{written}' is not a day. Write it like 2025-12-31.") from None
    if view.is_over_time:
        raise typer.BadParameter(f"--by {by} covers every day, so --against takes no day.")
    other = replace(request, day=day)
    return replace(other, rules=_rules_of(name), source=name) if name else other


def _price(request: Request, by: Breakdown, with_notices: bool = True) -> pricing.Priced:
    rules, source = request.rules, request.source
    is_undated = all(rules[x].null_count == len(rules) for x in ("effective_date", "based_on"))
    is_policy = rules["scenario"][0].as_py() == POLICY
    if is_undated and not is_policy and by in (Breakdown.MONTH, Breakdown.DAY):
        raise InputError(
            source, f"the scenario has no dates, so no path by {by}", "Add effective_date"
        )
    with _explaining_failures(source), open_published() as warehouse:
        scenario = pricing.Scenario(
            warehouse, rules, source, pricing.VIEWS[by], request.day, request.projects
        )
        return scenario.price(with_notices)


@contextmanager
def _explaining_failures(source: str) -> Iterator[None]:
    """Too little memory or room, or SQL that two releases published, is for the user to mend."""
    try:
        yield
    except duckdb.BinderException as error:
        cause = str(error).partition("\n")[0].rstrip(".!")
        mend = "The warehouse may be partly of an earlier release. Run `passthrough build`"
        raise InputError(source, f"could not be priced ({cause})", mend) from None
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
