"""The replication page: `marts.replication` by paper, with a tally and a key to the verdicts."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

from duckdb import DuckDBPyConnection

from passthrough.report.figures import Table, query
from passthrough.subjects import SUBJECTS

# In the order that a paper's rows are listed.
_VERDICTS = {
    "reproduced": "Ours is the paper's, to its printed digits.",
    "close": "Ours is within a tenth of it, or our 95% interval covers it.",
    "differs": "Neither, although the data are of the same kind.",
    "comparable": "The data are of the same kind. The release that built this gave no verdict.",
    "different data": "The data, the definition or the model is not the paper's, or the chains "
    "did not converge.",
    "not compared": "We have the exhibit, but the paper prints no number to set ours against.",
    "not built": "There is no figure of ours. The note says what one would need.",
}


@dataclass(frozen=True)
class Paper:
    title: str
    rows: list[dict[str, Any]]

    @property
    def tally(self) -> str:
        counts = Counter(row["verdict"] for row in self.rows)
        return "; ".join(f"{verdict}: {count}" for verdict, count in counts.items())


@dataclass(frozen=True)
class Replication:
    table: Table
    papers: list[Paper]

    @property
    def has_ours(self) -> bool:
        return any(row["ours"] is not None for row in self.table.records)

    @property
    def key(self) -> dict[str, str]:
        used = {row["verdict"] for paper in self.papers for row in paper.rows}
        return {verdict: meaning for verdict, meaning in _VERDICTS.items() if verdict in used}


def read_replication(warehouse: DuckDBPyConnection) -> Replication:
    table = query(warehouse, "from marts.replication order by subject, figure")
    rows = sorted(map(_completed, table.records), key=_place)
    papers = (
        Paper(subject.title, [row for row in rows if row["subject"] == name])
        for name, subject in SUBJECTS.items()
    )
    return Replication(table, [paper for paper in papers if paper.rows])


def _place(row: dict[str, Any]) -> tuple[int, str]:
    """By verdict and then by exhibit, with Table 2 before Table 10."""
    name = re.sub(r"\d+", lambda digits: digits[0].zfill(4), f"{row['location']} {row['label']}")
    return [*_VERDICTS, row["verdict"]].index(row["verdict"]), name


def _completed(row: dict[str, Any]) -> dict[str, Any]:
    """Earlier releases lack some columns, and called a missing figure "different data"."""
    verdict = row.get("verdict") or ("comparable" if row["comparable"] else "different data")
    return row | {
        "label": row.get("label") or row["figure"].replace("_", " "),
        "location": row.get("location") or "",
        "note": row["note"] or "",
        "n_groups": row.get("n_groups"),
        "verdict": "not built" if verdict == "different data" and row["ours"] is None else verdict,
    }
