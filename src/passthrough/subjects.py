"""The subjects. One name serves as a subject's dbt tag, its folders and its page of the report."""

from dataclasses import dataclass
from typing import NamedTuple


class Series(NamedTuple):
    """Time series that a subject reads, as `meta.freshness` lists them. `ids` is a pattern."""

    name: str
    ids: str
    is_required: bool = False


@dataclass(frozen=True)
class Subject:
    """`records` says what a subject needs if it runs on confidential records, and is else None."""

    name: str
    title: str
    series: tuple[Series, ...] = ()
    records: str | None = None

    @property
    def is_confidential(self) -> bool:
        return self.records is not None


def _each(ids: str, is_required: bool = False) -> tuple[Series, ...]:
    return tuple(Series(name, name, is_required) for name in ids.split())


_IMPORT_PRICES = (
    Series("import prices", "(EIU)?IR.*"),
    Series("NIPA import prices", r"B6\d\dRG|IA000004"),
)
_DECLARED = (
    Subject(
        "tariffs",
        "Tariffs",
        (
            Series("hourly earnings", r"CES\d{8}03"),
            Series("import prices", "(EIU)?I[RZ].*"),
            *_each("PCEPILFE"),
        ),
    ),
    Subject("shocks", "Cost shocks", _each("WTI")),
    Subject(
        "inflation", "Inflation", (*_IMPORT_PRICES, Series("PCE price index", "PCEPI|PCECTPI"))
    ),
    Subject(
        "labor",
        "Wages",
        records="tax forms in tax/, or a panel in labor/. These are confidential.",
    ),
    Subject(
        "phillips",
        "Phillips curve",
        (Series("oil shocks", "OIL_.*"), Series("monetary shocks", "ECB_.*")),
        records="firms' records in prodcom/ or phillips/, which are confidential. "
        "For a demonstration, run `passthrough fetch nber`.",
    ),
    Subject(
        "constraints",
        "Constraints",
        (
            *_each("PCDG PCND PCESV DGDSRG3Q086SBEA DSERRG3Q086SBEA FEDFUNDS", is_required=True),
            *_each("GDP INDPRO OPHMFG OPHPBS WU_XIA_SHADOW_RATE GSCPI W068RCQ027SBEA ULCNFB"),
            *_each("OPHNFB PCECTPI PCEC AWHNONAG CE16OV CNP16OV DGOERC DGOERG3Q086SBEA"),
            *_each("DNRGRC DNRGRG3M086SBEA N400RC A390RC"),
            Series("NIPA imports", r"[AB]6\d\dR[CG]|[IL]A000004"),
            Series("real gross output", "GOQI.*"),
            Series("import prices", "EIUIR.*"),
        ),
    ),
    Subject(
        "wall", "Capacity wall", (*_IMPORT_PRICES, Series("employment cost index", "CI[SU].*"))
    ),
)
SUBJECTS = {subject.name: subject for subject in _DECLARED}

# Whether a table of inputs is that of a study outside the US, which is told of no missing US file.
IS_ELSEWHERE = """
    select bool_or(feed = 'io_tables') and not bool_or(regexp_matches(feed, '^(bea|census)_'))
    from {}
"""
