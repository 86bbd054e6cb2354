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

from passthrough.report.figures import Figure, Page, Table, query, read_page
from passthrough.report.replication import read_replication
from passthrough.report.shock_explorer import explorer_data
from passthrough.report.tariff_explorer import tariff_data
from passthrough.results import findings
from passthrough.results.published import is_of_the_us, is_sample, subjects_in_use
from passthrough.subjects import SUBJECTS

ASSETS = Path(__file__).with_name("assets")
_TEMPLATES = Path(__file__).with_name("templates")
# Each script uses only those before it.
_SCRIPTS = (
    "charts",
    "saving",
    "pages",
    "forms",
    "tariff_explorer",
    "shock_prices",
    "shock_explorer",
)


def render(warehouse: DuckDBPyConnection) -> str:
    pages, in_the_us = _pages(warehouse), is_of_the_us(warehouse)
    build = query(warehouse, "from meta.build").records[0]
    version, moment = build["passthrough_version"], build.get("built_at")
    built = f"Built on {moment.day} {moment:%B %Y}" if moment else "Built by an earlier release"
    replication = read_replication(warehouse)
    explorers = {
        "tariffs": tariff_data(warehouse) if in_the_us else None,
        "economy": explorer_data(warehouse) if in_the_us else None,
    }
    data = explorers | {
        "built": f"{built}, with Passthrough {version}.",
        "charts": {page.chart_id(x): _chart(page, x) for page in pages for x in page.figures},
    }
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined
    )
    environment.filters |= {
        "csv_link": _csv_link,
        "figure": _figure,
        "interval": findings.interval,
        "with_code": lambda text: Markup(re.sub("`(.*?)`", r"<code>\1</code>", str(escape(text)))),
    }
    return environment.get_template("report.html").render(
        pages=pages,
        is_of_the_us=in_the_us,
        is_sample=is_sample(warehouse),
        version=version,
        built=built,
        answers=_answers(warehouse),
        replication=replication if in_the_us or replication.has_ours else None,
        # No text from the data can close the script element.
        data=json.dumps(_finite(data), default=str, separators=(",", ":")).replace("<", "\\u003c"),
        style=(ASSETS / "report.css").read_text("utf-8"),
        scripts=[get_plotlyjs(), *((ASSETS / f"{x}.js").read_text("utf-8") for x in _SCRIPTS)],
        **explorers,
    )


def _pages(warehouse: DuckDBPyConnection) -> list[Page]:
    subjects = subjects_in_use(warehouse)
    names = [subject for subject in SUBJECTS if subject in subjects]
    # Earlier releases published no mart of these two pages.
    if query(warehouse, "from marts.economy_tables limit 0").columns:
        names.insert(2 * is_of_the_us(warehouse), "world")
    if "tariffs" in subjects and query(warehouse, "from marts.tariff_timeline limit 0").columns:
        names.insert(0, "policy")
    return [read_page(warehouse, name) for name in names]


def _chart(page: Page, figure: Figure) -> dict[str, Any]:
    """What `charts.js` draws, and in `about`, what `saving.js` writes beside it."""
    standing = f"{figure.standing.capitalize()}." if figure.standing else ""
    return {
        "kind": figure.kind,
        "across": figure.across,
        "upright": figure.upright,
        "panels": figure.has_panels,
        "overlay": figure.overlay,
        "rows": figure.table.records,
        "about": {
            "subject": page.title,
            "place": page.place,
            "title": figure.title,
            "finding": figure.finding,
            "reading": figure.reading,
            "unit": figure.unit,
            "period": page.period_of(figure),
            "headings": figure.headings,
            "caveat": " ".join(filter(None, [standing, figure.caveat, page.proviso])),
            "sources": f"{page.agencies}. {figure.paper}".strip(),
        },
    }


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
