"""Provoking a notice without a build: a copy of a warehouse is changed, and its SQL run again."""

import re
import shutil
from contextlib import contextmanager

import duckdb
from harness import ROOT

RANKS = ("sound", "illustrative", "doubtful")


def kinds(subject):
    """The standing of each code of a subject's notices that lowers one."""
    files = [*ROOT.glob(f"models/{subject}/**/*.sql")]
    files += ROOT.glob("models/shared/prices/io/*.sql") if subject == "tariffs" else []
    calls = re.compile(r"\bnotice\(\s*'(\w+)',\s*'(doubtful|illustrative)'")
    return dict(pair for path in files for pair in calls.findall(path.read_text()))


class Provoker:
    def __init__(self, project, folder):
        self.connection = duckdb.connect(shutil.copy(project.warehouse / "build.duckdb", folder))
        self.steps = dict(self.connection.execute("select node, sql from cache.steps").fetchall())
        tables = "select table_name, schema_name from duckdb_tables()"
        self.schemas = dict(self.connection.execute(tables).fetchall())

    @contextmanager
    def changed(self, subject, change, through=()):
        """The warehouse after `change`, with the models `through` and the subject's own run again."""
        self.connection.execute(f"begin; {change}")
        try:
            for name in (
                *through,
                *(f"{subject}_{x}" for x in ("notices", "estimates", "headlines")),
            ):
                if name in self.schemas:
                    sql = self.steps[f"model.passthrough.{name}"]
                    self.connection.execute(
                        f"create or replace table {self.schemas[name]}.{name} as {sql}"
                    )
            yield self.connection
        finally:
            self.connection.execute("rollback")

    def check(self, subject, code, change, headline=None, through=()):
        """The notice lowers that headline, or else some estimate, and is in its caveat."""
        table = f"marts.{subject}_{'headlines' if headline else 'estimates'}"
        with self.changed(subject, change, through) as warehouse:
            found = warehouse.execute(
                f"""
                select numbers.standing from {table} as numbers
                inner join marts.{subject}_notices as notices on contains(caveat, notice)
                where code = ? and {"name = ?" if headline else "? is null"}
                """,
                [code, headline],
            ).fetchall()
        assert found, f"{code} reaches no {headline or 'estimate'}"
        assert min(RANKS.index(x) for (x,) in found) >= RANKS.index(kinds(subject)[code])
