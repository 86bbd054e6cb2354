import duckdb
import pytest

from passthrough.warehouse.building import cache


def test_checksums_see_values_and_columns_but_not_row_order():
    cursor = duckdb.connect()

    def checksum(rows, columns="a, b"):
        return cache.checksum(cursor, f"(from (values {rows}) as t({columns}))")

    base = checksum("(1, 2), (3, 4)")
    assert checksum("(3, 4), (1, 2)") == base
    others = [checksum(rows) for rows in ("(1, 4), (3, 2)", "(2, 1), (4, 3)", "(1, 2), (3, null)")]
    others += [checksum("(1, 2), (3, 4), (3, 4), (3, 4)"), checksum("(1, 2), (3, 4)", "a, c")]
    assert len({base, *others}) == 6


def test_an_edit_to_the_library_changes_the_keys_of_python_models(tmp_path, monkeypatch):
    cursor = duckdb.connect().execute(cache.LEDGER)
    monkeypatch.setattr(cache, "library_digest", lambda: cache.source_digest(tmp_path))
    keys = {"python": set(), "sql": set()}
    for source in ("x = 1", "x = 2"):
        (tmp_path / "method.py").write_text(source)
        for language, seen in keys.items():
            seen.add(cache.look_up(cursor, "t", False, "code", language, [], "model")["key"])
    assert (len(keys["python"]), len(keys["sql"])) == (2, 1)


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
        ("select * from read_csv('own.csv')", "sql", False),
        ("select * from 'own.parquet'", "sql", False),
        ("import json, numpy\nimport absent_module", "python", True),
        ("import sys\nsys.path.append('lib')\nimport own", "python", False),
        ("from importlib import import_module", "python", False),
    ],
)
def test_a_model_with_inputs_that_no_key_can_see_is_always_run(code, language, is_kept):
    cache.open_ledger(cursor := duckdb.connect().execute("create table t as select 1 as a"))
    key = cache.look_up(cursor, "t", False, code, language, [], "t")["key"]
    cache.record(cursor, "t", key, "t", False)
    assert cache.look_up(cursor, "t", True, code, language, [], "t")["is_current"] == is_kept


def test_what_reads_a_large_table_that_is_always_run_is_run_too(monkeypatch):
    monkeypatch.setattr(cache, "_LARGE_ROWS", 0)
    cursor, keys = duckdb.connect(), set()
    for pay in (1, 2):
        cache.open_ledger(cursor)
        key = cache.look_up(cursor, "t", True, "from read_csv('own.csv')", "sql", [], "t")["key"]
        cursor.execute(f"create or replace table t as select 1 as worker_key, {pay} as pay")
        cache.record(cursor, "t", key, "t", False)
        keys.add(cache.look_up(cursor, "u", False, "from t", "sql", ["t"], "u")["key"])
    assert len(keys) == 2
