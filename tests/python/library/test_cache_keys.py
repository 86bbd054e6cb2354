import duckdb

from passthrough.warehouse import cache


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
