"""Putting the pages, their data and the charting library into one file."""

import json
import math
import re
from pathlib import Path
from typing import Any
from urllib.parse import quote

from duckdb import DuckDBPyConnection
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape
from plotly.offline import get_plotlyjs

from passthrough.report.figures import Table, query, read_page
from passthrough.report.shock_explorer import explorer_data
from passthrough.results import findings
from passthrough.results.published import is_of_the_us, is_sample, subjects_in_use
from passthrough.subjects import SUBJECTS

ASSETS = Path(__file__).parent / "assets"
_INLINE = ("report_css", "charts_js", "explorer_js", "shocks_js")
_REPLICATION = """
    from marts.replication order by subject, comparable desc, ours is null, figure
"""
_EXPOSURE = """
    select markup, country_code, country, section, direct_pp, indirect_pp,
        exempt_direct_pp, exempt_indirect_pp
    from marts.tariff_exposure_by_section order by all
"""
# Without sections there is no explorer, whose "All countries" needs a whole year of trade.
_SECTIONS = """
    select distinct section, section_name, first_chapter, last_chapter, year, trade_year
    from marts.tariff_exposure_by_section
    where trade_year in (select trade_year from marts.trade_years where denominator = 'trade')
    order by section
"""
_POLICY = """
    select first_date, as_of, year, trade_year from marts.tariff_totals where scenario = 'us_policy'
"""
_POLICY_EFFECTS = """
    select markup, country_code, section, first_day, last_day, direct_pp, indirect_pp
    from marts.tariff_policy_by_section
"""
_POLICY_EXPOSURE = _EXPOSURE.replace(
    "marts.tariff_exposure_by_section", "marts.tariff_policy_exposure"
)


def render(warehouse: DuckDBPyConnection) -> str:
    subjects = subjects_in_use(warehouse)
    pages = [read_page(warehouse, subject) for subject in SUBJECTS if subject in subjects]
    if query(warehouse, "from marts.economy_tables limit 0").columns:
        pages.insert(2 * is_of_the_us(warehouse), read_page(warehouse, "world"))
    # Release 0.1 published no mart of this page.
    has_timeline = bool(query(warehouse, "from marts.tariff_timeline limit 0").columns)
    if has_policy := has_timeline and "tariffs" in subjects:
        pages.insert(0, read_page(warehouse, "policy"))
    charts = {
        f"{page.subject}-{number}": {
            "kind": figure.kind,
            "across": figure.across,
            "upright": figure.upright,
            "panels": figure.has_panels,
            "overlay": figure.overlay,
            "rows": figure.table.records,
        }
        for page in pages
        for number, figure in enumerate(page.figures, 1)
    }
    exposure, sections = (query(warehouse, sql) for sql in (_EXPOSURE, _SECTIONS))
    policy = next(iter(query(warehouse, _POLICY).records), None) if has_policy else None
    data = {
        "charts": charts,
        "economy": (economy := explorer_data(warehouse)),
        "exposure": exposure.rows,
        "sections": sections.records,
        "policy": query(warehouse, _POLICY_EFFECTS).rows,
        "policyExposure": query(warehouse, _POLICY_EXPOSURE).rows,
        "policyYear": policy and policy["trade_year"],
    }
    environment = Environment(
        loader=FileSystemLoader(ASSETS), autoescape=True, undefined=StrictUndefined
    )
    environment.filters |= {
        "csv_link": _csv_link,
        "figure": _figure,
        "interval": findings.interval,
        "day": lambda moment: f"{moment.day} {moment:%B %Y}",
        "with_code": lambda text: Markup(re.sub("`(.*?)`", r"<code>\1</code>", str(escape(text)))),
    }
    return environment.get_template("report.html").render(
        pages=pages,
        is_of_the_us=is_of_the_us(warehouse),
        is_sample=is_sample(warehouse),
        build=query(warehouse, "from meta.build").records[0],
        answers=_answers(warehouse),
        replication=query(warehouse, _REPLICATION),
        sections=sections.records,
        policy=policy,
        economy=economy,
        # No text from the data can close the script element.
        data=json.dumps(_finite(data), default=str, separators=(",", ":")).replace("<", "\\u003c"),
        plotly=get_plotlyjs(),
        **{x: (ASSETS / x.replace("_", ".")).read_text("utf-8") for x in _INLINE},
    )


def _answers(warehouse: DuckDBPyConnection) -> list[tuple[str, str, Table]]:
    """The name, description and rows of each table of schema `answers` that has rows."""
    listed = "select table_name, comment from duckdb_tables() where schema_name = 'answers'"
    tables = (
        (name, text, query(warehouse, f"select * exclude (origin) from answers.{name}"))
        for name, text in query(warehouse, f"{listed} order by all").rows
    )
    return [each for each in tables if each[2].rows]


def _finite(value: Any) -> Any:
    """JSON has no NaN."""
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(each) for each in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _csv_link(text: str) -> str:
    return "data:text/csv;charset=utf-8," + quote(text, safe=",")


def _figure(value: float | None) -> str:
    if value is None:
        return ""
    text = f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"
    return text.replace("-", "\N{MINUS SIGN}")
