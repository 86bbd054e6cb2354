"""A report of a copy of a published warehouse, and the files that it offers."""

import csv
import io
import shutil
from urllib.parse import unquote

import duckdb
from harness import Project

from passthrough.subjects import SUBJECTS

CHARTED = (*SUBJECTS, "policy", "world")
PAGES = ("overview", *CHARTED, "explorer", "shock-explorer", "replication")


class Report(Project):
    """`changes` are SQL statements, each perhaps with its parameters, to run on the copy first."""

    def __init__(self, source, folder, *changes):
        super().__init__(folder)
        self.warehouse.mkdir()
        shutil.copy(source.warehouse / "passthrough.duckdb", self.warehouse)
        with duckdb.connect(self.warehouse / "passthrough.duckdb") as connection:
            for change in changes:
                connection.execute(*([change] if isinstance(change, str) else change))
        self.run("passthrough", "report")
        self.address = (self.warehouse / "report.html").as_uri()

    def show(self, tab, name):
        tab.go(f"{self.address}#{name}")
        tab.wait_for(name)


def text_of(link):
    return unquote(link.split(",", 1)[1])


def rows_of(link):
    return list(csv.DictReader(io.StringIO(text_of(link))))
