"""Pages of figures, each a query on the marts that `pages/*.toml` describes."""

import csv
import io
import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from duckdb import DuckDBPyConnection

from passthrough.export.spreadsheets import csv_rows
from passthrough.results import findings
from passthrough.results.published import is_sample
from passthrough.sql import literal, scalar
from passthrough.subjects import SUBJECTS
from passthrough.warehouse.publishing.answering import with_scenario_names

# A subject's second page, which takes the findings that it lists.
SECOND_PAGES = {"tariffs": "policy", "shocks": "world"}
_PAGES = Path(__file__).with_name("pages")
_THROUGH = """
    select 'data to ' || min(last_period) from meta.freshness
    where subject = '{subject}' and is_limit having count(*) > 0
"""


@dataclass(frozen=True)
class Table:
    """A query's result. It has no rows if a mart that it reads has not been published."""

    columns: list[str]
    rows: list[tuple[Any, ...]]
    is_sample: bool

    @property
    def csv(self) -> str:
        stream = io.StringIO()
        csv.writer(stream).writerows(csv_rows(self.columns, self.rows, self.is_sample))
        return stream.getvalue()

    @property
    def records(self) -> list[dict[str, Any]]:
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]


@dataclass(frozen=True)
class Figure:
    """The table has columns `x`, `series` and `y`, and may have `low`, `high` and `basis`.

    Attributes:
        kind: `lines`, `columns` (stacked), `bars` (stacked, sideways), `dots` (sideways), `steps`
            (stacked areas), `scatter` (points, named by a column `label`), `flows` (chains of
            names, joined by ` > `) or `matrix` (a row for each `x`, a column for each series).
        overlay: Series that are drawn as a dark line over the others: data, or a total.
        across, upright: The titles of the axes.
        has_panels: Each series gets a panel and a scale of its own.
        headings: What `x` and `series` are, for the CSV.
        is_optional: The page does not say that it is missing.
        is_lead: The overview shows it for its page, in place of the page's first.
        finding: What the chart shows, as a sentence. Empty where the data do not give one.
        caveat: What qualifies that.
        standing: The worst of those of the notices that the caveat quotes, if it quotes any.
    """

    title: str
    paper: str
    unit: str
    reading: str
    kind: str
    table: Table
    overlay: tuple[str, ...] = ()
    across: str = ""
    upright: str = ""
    has_panels: bool = False
    headings: tuple[str, ...] = ()
    is_optional: bool = False
    is_lead: bool = False
    finding: str = ""
    caveat: str = ""
    standing: str = ""

    @property
    def basis(self) -> str:
        """What the query chose among periods or scenarios."""
        return str(self.table.records[0].get("basis") or "")

    def caveat_beyond(self, shown: Iterable[str | None]) -> str:
        """The sentences of the caveat that are not in the texts shown beside it."""
        said = " ".join(filter(None, shown))
        return " ".join(x for x in re.split(r"(?<=\.) (?=[A-Z])", self.caveat) if x not in said)


@dataclass(frozen=True)
class Page:
    """A subject's findings and figures.

    Attributes:
        place: The economy that it describes, for saved charts. Empty if that is not known.
        proviso: A warning that goes wherever the page's numbers do.
    """

    subject: str
    title: str
    question: str
    source: str
    figures: list[Figure]
    undrawn: list[str]
    missing: list[str]
    notices: list[str]
    is_built: bool
    findings: tuple[dict[str, Any], ...] = ()
    agencies: str = ""
    needs: str = ""
    through: str = ""
    comparison: str = ""
    place: str = ""
    proviso: str = ""

    @property
    def lead(self) -> Figure:
        return next((figure for figure in self.figures if figure.is_lead), self.figures[0])

    def period_of(self, figure: Figure) -> str:
        """Its basis, and unless that names a year, how far the page's data or findings run."""
        if re.search(r"\d{4}", figure.basis):
            return figure.basis
        period = self.through or next((row["period"] for row in self.findings), "")
        return ", ".join(filter(None, [figure.basis, period]))

    def chart_id(self, figure: Figure) -> str:
        return f"{self.subject}-{self.figures.index(figure) + 1}"


def query(warehouse: DuckDBPyConnection, sql: str) -> Table:
    try:
        result = warehouse.execute(with_scenario_names(sql))
    except duckdb.CatalogException:
        return Table([], [], False)
    columns, rows = [column[0] for column in result.description], result.fetchall()
    return Table(columns, rows, is_sample(warehouse))


def read_page(warehouse: DuckDBPyConnection, subject: str) -> Page:
    spec = _spec(subject)
    _define_words(warehouse)
    views = spec.get("views")
    figures = [
        _figure(
            warehouse, **each | {"sql": f"with {views} from ({each['sql']})"} if views else each
        )
        for each in spec["figures"]
    ]
    notices = _notices(warehouse, spec)
    tag = spec.get("subject", subject)
    taken = "|".join(_spec(SECOND_PAGES[tag])["findings"]) if tag in SECOND_PAGES else ""
    found = [
        row
        for row in findings.read(warehouse)
        if row["subject"] == tag and bool(re.fullmatch(taken, row["name"])) == (subject != tag)
    ]
    coverage = "from meta.coverage where subject = ?"
    missing = f"select distinct unnest(string_split(missing_inputs, '; ')) as input {coverage}"
    agencies = _and(texts(warehouse, spec.get("agencies_sql"))) or spec["agencies"]
    return Page(
        subject,
        spec.get("title") or SUBJECTS[subject].title,
        spec["question"],
        spec["source"],
        figures=[figure for figure in figures if figure.table.rows],
        undrawn=[
            figure.title for figure in figures if not (figure.table.rows or figure.is_optional)
        ],
        missing=sorted(text for (text,) in warehouse.execute(missing, [tag]).fetchall()),
        notices=_notes(notices),
        is_built=bool(scalar(warehouse, f"select count(*) {coverage}", tag)),
        findings=tuple(found),
        agencies="simulated sample" if is_sample(warehouse) else agencies,
        place=spec.get("place", ""),
        proviso=" ".join(texts(warehouse, spec.get("proviso"))),
        needs=spec["needs"],
        through=_and(texts(warehouse, spec.get("through", _THROUGH.format(subject=tag)))),
        comparison="".join(
            texts(warehouse, _spec(spec.get("comparison_as", subject)).get("comparison"))
        ),
    )


def _notices(warehouse: DuckDBPyConnection, spec: dict[str, Any]) -> Table:
    """An earlier release may lack a table or a column that the page's own query reads."""
    with suppress(duckdb.BinderException):
        if (found := query(warehouse, spec["notices"])).columns:
            return found
    return query(warehouse, spec.get("earlier_notices", spec["notices"]))


def _notes(notices: Table) -> list[str]:
    """A row is a text, or what it is about and the text. Each text is given once."""
    about: dict[str, dict[str, None]] = {}
    for *names, text in notices.rows:
        about.setdefault(text, {}).update(dict.fromkeys(filter(None, names)))
    return [f"{'; '.join(names)}: {text}" if names else text for text, names in about.items()]


def _spec(subject: str) -> dict[str, Any]:
    return tomllib.loads((_PAGES / f"{subject}.toml").read_text("utf-8"))


def _define_words(warehouse: DuckDBPyConnection) -> None:
    """The SQL functions `words(code)` and `sector_words(code)`, for labels."""
    _, *rows = csv.reader((_PAGES / "words.csv").read_text("utf-8").splitlines())
    known = " ".join(f"when {literal(code)} then {literal(words)}" for code, words in rows)
    warehouse.execute(f"""
        create or replace temp macro words(code) as
        case code {known} else upper(code[1]) || replace(code[2:], '_', ' ') end;
        create or replace temp macro sector_words(code) as
        if(regexp_full_match(code, '[0-9.]+'), 'Sector ' || code, words(code))
    """)


def _figure(
    warehouse: DuckDBPyConnection,
    sql: str,
    finding: str,
    caveat: str = "",
    paper_sql: str = "",
    **rest: Any,
) -> Figure:
    """`finding` and `caveat` are queries, which can read the chart's own rows as `chart`."""
    table = query(warehouse, sql)
    rest["paper"] = "".join(texts(warehouse, paper_sql)) or rest["paper"]
    # Release 0.1 made no checks, so no number of its warehouses is put in a title.
    if not (table.rows and query(warehouse, "from marts.headlines limit 0").columns):
        return Figure(table=table, **rest)
    finding, caveat = (
        "".join(texts(warehouse, each and f"with chart as ({sql}) from ({each}) limit 1"))
        for each in (finding, caveat)
    )
    worst = f"""
        select standing from marts.notices
        where standing != 'sound' and contains({literal(caveat)}, notice)
        order by standing != 'doubtful' limit 1
    """
    standing = "".join(texts(warehouse, caveat and worst))
    return Figure(table=table, finding=finding, caveat=caveat, standing=standing, **rest)


def texts(warehouse: DuckDBPyConnection, sql: str | None) -> list[str]:
    return [text for (text,) in query(warehouse, sql).rows if text] if sql else []


def _and(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
