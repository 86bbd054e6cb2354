"""Schema `answers`: small tables with one markup, level and method, drawn from the marts.

Each is a query in `answers/`, described in `models/_answers.yml`. Publishing makes them, so that
they always agree with the marts beside them, whichever of those a build selected.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from passthrough.sql import literal

_QUERIES = Path(__file__).with_name("answers")
# A narrow selection can publish a number without the estimate that would give it a standing.
_JUDGED = """* replace (
    coalesce(standing, 'doubtful') as standing,
    if(standing is null, 'It has not been checked in this build.', caveat) as caveat
)"""


def names() -> list[str]:
    return sorted(path.stem for path in _QUERIES.glob("[!_]*.sql"))


def queries(marts: set[str], origin: str) -> Iterator[tuple[str, str]]:
    """The name and the SQL of each table whose `marts` are in the database `draft`."""
    for name in names():
        if marts_of(name) <= marts:
            sql = re.sub(r"\bmarts\.", "draft.marts.", _sql(name))
            yield name, f"select {_JUDGED}, {literal(origin)} as origin from (\n{sql}\n)"


def marts_of(name: str) -> set[str]:
    return {*re.findall(r"\bmarts\.(\w+)", _sql(name))}


def _sql(name: str) -> str:
    return with_scenario_names((_QUERIES / f"{name}.sql").read_text("utf-8"))


def with_scenario_names(sql: str) -> str:
    """Define the table `scenario_names` for a query that reads it."""
    names = (_QUERIES / "_scenario_names.sql").read_text("utf-8")
    return f"with scenario_names as ({names}) from ({sql})" if "scenario_names" in sql else sql
