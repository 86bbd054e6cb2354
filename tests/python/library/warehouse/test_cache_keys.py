import functools
import shutil

import duckdb
import pytest
from harness import ROOT

from passthrough.warehouse.building import cache
from passthrough.warehouse.graph import Graph
from passthrough.warehouse.tracing import library
from passthrough.warehouse.tracing.steps import Tracer


def test_checksums_see_values_and_columns_but_not_row_order():
    cursor = duckdb.connect()

    def checksum(rows, columns="a, b"):
        return cache.checksum(cursor, f"(from (values {rows}) as t({columns}))")

    base = checksum("(1, 2), (3, 4)")
    assert checksum("(3, 4), (1, 2)") == base
    others = [checksum(rows) for rows in ("(1, 4), (3, 2)", "(2, 1), (4, 3)", "(1, 2), (3, null)")]
    others += [checksum("(1, 2), (3, 4), (3, 4), (3, 4)"), checksum("(1, 2), (3, 4)", "a, c")]
    assert len({base, *others}) == 6


def new_cache(cursor, **meta):
    """For one build of a project in which u reads t."""
    nodes = [
        {"id": name, "schema": "main", "name": name, "materialized": "cached", "tags": []}
        | {"parents": parents, "meta": meta}
        for name, parents in {"t": [], "u": ["t"]}.items()
    ]
    return cache.Cache(cursor, Graph(nodes), Tracer(cursor))


def look_up(cursor, build, node, text, language="sql"):
    return build.look_up(
        cursor, node, "table", {"language": language, "text": text, "hooks": []}, None
    )


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        ("integer[]", ["[]", "null", "[null]", "[0]", "[null, null]"]),
        ("varchar[]", ["['a, b']", "['a', 'b']", "['NULL']", "[null]", "['']", "[]"]),
        ("integer[][]", ["[[1], [2]]", "[[1, 2]]", "[[]]", "[null]"]),
        ("map(varchar, double)", ["map {}", "null", "map {'a': null}"]),
        ("struct(a integer)", ["{'a': null}", "null"]),
        ("hugeint", ["0", "-1", "1", "-2", "18446744073709551616"]),
        ("decimal(38, 0)", ["0", "-1"]),
        ("interval", ["'1 month'", "'30 days'"]),
        ("double", ["1", "1.0000000000000002", "'nan'", "null"]),
    ],
)
def test_checksums_tell_apart_values_that_duckdb_hashes_alike(kind, values):
    cursor = duckdb.connect()
    sums = {cache.checksum(cursor, f"(select ({x})::{kind} as a)") for x in values}
    assert len(sums) == len(values)


@pytest.mark.parametrize(
    ("code", "language", "is_kept"),
    [
        ("select 1 as a", "sql", True),
        ("select random()", "sql", False),
        ("select * from 's3://bucket/own.parquet'", "sql", False),
        ("from query_table('x')", "sql", False),
        ("import json, numpy\nimport absent_module", "python", True),
        ("import sys\nsys.path.append('lib')\nimport own", "python", False),
        ("from importlib import import_module\nimport_module('own')", "python", False),
    ],
)
def test_a_model_with_inputs_that_no_key_can_see_is_always_run(code, language, is_kept):
    build = new_cache(cursor := duckdb.connect().execute("create table t as select 1 as a"))
    cursor.execute(look_up(cursor, build, "t", code, language)["record"])
    assert not look_up(cursor, build, "t", code, language)["is_current"]
    build.seal(cursor, "t", is_view=False)
    assert look_up(cursor, new_cache(cursor), "t", code, language)["is_current"] == is_kept


@pytest.mark.parametrize(
    ("code", "meta", "n_keys"),
    [("select 1", {"large": True}, 1), ("select now()", {"large": True}, 2), ("select 1", {}, 2)],
)
def test_only_a_table_that_says_it_is_large_is_known_by_its_key(monkeypatch, code, meta, n_keys):
    monkeypatch.setattr(cache, "_LARGE_ROWS", 0)
    cursor, keys = duckdb.connect(), set()
    for pay in (1, 2):
        build = new_cache(cursor, **meta)
        cursor.execute(f"create or replace table t as select 1 as worker_key, {pay} as lines")
        cursor.execute(look_up(cursor, build, "t", code)["record"])
        build.seal(cursor, "t", is_view=False)
        keys.add(look_up(cursor, build, "u", "from t")["record"])
    assert len(keys) == n_keys


@pytest.mark.parametrize(
    ("edited", "rerun"),
    [
        ("cli/status.py", ""),
        ("labor/twoway/cholesky.py", "home api package"),
        ("wall/newton.py", "wall"),
        ("errors.py", "home api package wall"),
    ],
)
def test_an_edit_to_the_library_reruns_the_models_that_import_it(
    tmp_path, monkeypatch, edited, rerun
):
    models = {
        "home": "from passthrough.labor.twoway.tables import class_fit",
        "api": "def model():\n    from passthrough import decompose",
        "package": "import passthrough",
        "wall": "from passthrough.wall import experiments",
    }
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "src/passthrough", tmp_path / "passthrough", ignore=ignore)
    monkeypatch.setattr(library, "_SOURCE", tmp_path)

    def keys():
        for name in ("_path", "_read"):
            monkeypatch.setattr(library, name, functools.cache(getattr(library, name).__wrapped__))
        build = new_cache(cursor := duckdb.connect())
        found = {x: look_up(cursor, build, "t", code, "python") for x, code in models.items()}
        return found | {"sql": look_up(cursor, build, "t", "select 1")}

    before, path = keys(), tmp_path / "passthrough" / edited
    path.write_text(path.read_text() + "# A comment.\n")
    assert [name for name, key in keys().items() if key != before[name]] == rerun.split()
