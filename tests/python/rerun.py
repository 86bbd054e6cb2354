"""A finished build's SQL, run again in memory on other files, as far as a query needs it."""

import re

import duckdb
import pyarrow as pa

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.readers.files import DataFile
from passthrough.sql import literal


class Rerun:
    """Python models are not run again, so ask only for tables that follow from the files in SQL."""

    def __init__(self, project):
        self.connection = duckdb.connect(config={"threads": 1})
        self.connection.execute(f"""
            attach {literal(project.warehouse / "build.duckdb")} as built (read_only);
            attach ':memory:' as build; use build
        """)
        steps = self.connection.execute("select node, sql from built.cache.steps").fetchall()
        self.steps = {node.rpartition(".")[2]: sql or "" for node, sql in steps}
        self.is_changed = {}

    def land(self, feed, *paths, keep="true"):
        """The feed has the files at `paths`, and those of its rows that meet `keep`."""
        query = f"from built.raw.raw_{feed} where {keep}"
        for at, path in enumerate(paths):
            name = f"{path.parent.name}/{path.name}"
            rows = pa.concat_tables(FEEDS[feed].read(DataFile(path, name)))
            self.connection.register(f"{feed}_{at}", rows)
            query += f" union all by name select *, {literal(name)} as path from {feed}_{at}"
        self._create("table", "raw", f"raw_{feed}", query)
        return self

    def frame(self, query):
        for schema, name in re.findall(r"\b(marts|intermediate)\.(\w+)", query):
            self._make(schema, name)
        return self.connection.execute(query).df()

    def _make(self, schema, name):
        if name not in self.is_changed:
            sql = self.steps.get(name, "")
            parents = re.findall(r'"build"\."(\w+)"\."(\w+)"', sql)
            if sum(self._make(*parent) for parent in parents):
                self._create("table", schema, name, sql)
            else:
                self._create("view", schema, name, f"from built.{schema}.{name}")
        return self.is_changed[name]

    def _create(self, kind, schema, name, query):
        self.connection.execute(f"create schema if not exists {schema}")
        self.connection.execute(f"create {kind} {schema}.{name} as ({query}\n)")
        self.is_changed[name] = kind == "table"
