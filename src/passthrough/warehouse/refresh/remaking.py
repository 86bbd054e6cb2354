"""One model or data test, run from the code that dbt last compiled for it.

dbt has checked the table that stands against its contract, and compiled every later model for its
columns. So a new table with the same columns takes over its definition and its descriptions, and
one with other columns is left to dbt.
"""

from collections.abc import Callable
from types import ModuleType

from duckdb import DuckDBPyConnection

from passthrough.errors import PassthroughError
from passthrough.sql import columns_of, identifier
from passthrough.warehouse import comments
from passthrough.warehouse.building import failing_rows
from passthrough.warehouse.building.run import Run
from passthrough.warehouse.recording import Recording
from passthrough.warehouse.refresh.result import CACHED
from passthrough.warehouse.refresh.stamp import Task
from passthrough.warehouse.tracing import steps
from passthrough.warehouse.tracing.catalog import Relation


class Remaker:
    """For a `build.duckdb` that nothing has written to since the `selected` nodes passed."""

    def __init__(
        self, cursor: DuckDBPyConnection, run: Run, recording: Recording, selected: list[str]
    ) -> None:
        self.run, self.recording = run, recording
        catalog, known = run.tracer.catalog.learn_all(cursor), steps.load(cursor)
        cached = [node for node in selected if node in recording.cached]
        run.cache.trust(cursor, cached)
        for node in cached:
            run.tracer.recall(steps.Code.of(recording.cached[node]["code"]), known[node].reads)
        self.documentation = comments.read(cursor, catalog.database)
        listed = cursor.execute("""
            select schema_name, table_name, sql from duckdb_tables()
            where database_name = current_database()
        """)
        self.definitions = {Relation.of(x, y): sql for x, y, sql in listed.fetchall()}

    def test(self, cursor: DuckDBPyConnection, node: str, task: Task) -> list[str]:
        """The rows that it warns of. Raises if it fails."""
        sql = self.recording.compiled[node]
        [(warns, fails)] = cursor.execute(f"select {task.verdict} from (\n{sql}\n)").fetchall()
        if fails or warns is None or fails is None:
            raise PassthroughError("The check failed.")
        return failing_rows.worded(cursor, sql) if warns else []

    def table(self, cursor: DuckDBPyConnection, node: str, task: Task) -> str:
        """Returns its status for the log."""
        model, cache = self.run.graph[node], self.run.cache
        assert model.schema and model.relation
        entry = None
        if model.materialized == "cached":
            entry = cache.look_up(cursor, node, "table", **self.recording.cached[node])
            if entry["is_current"]:
                return CACHED
        # dbt's own name for a draft, so that it clears away one that a failure leaves.
        draft = identifier(self.run.tracer.catalog.database, model.schema, f"{model.name}__dbt_tmp")
        code, language = self.recording.compiled[node], task.language
        plan = {"before": "", "code": code, "language": language, "after": "", "status": "OK"}
        if entry and model.meta.get("cached_per"):
            plan = cache.plan_groups(cursor, node, code, language, draft, may_keep=True)
        cursor.execute(f"drop table if exists {draft}; {plan['before']}")
        _CREATORS[plan["language"]](cursor, draft, plan["code"])
        cursor.execute(plan["after"])

        table = identifier(model.schema, model.name)
        # A contract gives the order of the columns.
        arranged = sorted if task.has_contract else list
        new, old = (arranged(columns_of(cursor, x).items()) for x in (draft, table))
        if new != old:
            raise PassthroughError("Its columns have changed.")
        if task.has_contract:
            swap = [self.definitions[model.relation], f"insert into {table} by name from {draft}"]
            swap.append(f"drop table {draft}")
        else:
            swap = [f"alter table {draft} rename to {identifier(model.name)}"]
        swap += self.documentation[model.relation].statements(table)
        swap += [str(entry["record"])] if entry else []
        cursor.execute(";".join(["begin", f"drop table {table}", *swap, "commit"]))
        if entry:
            cache.seal(cursor, node, is_view=False)
        return plan["status"]


def _from_sql(cursor: DuckDBPyConnection, table: str, code: str) -> None:
    cursor.execute(f"create table {table} as (\n{code}\n)")


def _from_python(cursor: DuckDBPyConnection, table: str, code: str) -> None:
    """dbt's compiled code defines the model's `dbt` argument."""
    module = ModuleType("model")
    exec(compile(code.lstrip(), table, "exec"), vars(module))
    dbt = module.dbtObj(lambda name: cursor.sql(f"select * from {name}"))
    cursor.register("returned_by_model", module.model(dbt, cursor))
    cursor.execute(f"create table {table} as select * from returned_by_model")


_CREATORS: dict[str, Callable[[DuckDBPyConnection, str, str], None]] = {
    "sql": _from_sql,
    "python": _from_python,
}
