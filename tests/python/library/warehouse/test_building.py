import threading
import time

import duckdb
import pandas as pd
import pytest

from passthrough.errors import PassthroughError
from passthrough.warehouse import groups
from passthrough.warehouse.building import limits
from passthrough.warehouse.building.progress import Progress


@pytest.mark.parametrize("at_once", [3, 100])
def test_groups_are_the_same_fetched_together_or_apart(monkeypatch, at_once):
    monkeypatch.setattr(groups, "ROWS_AT_ONCE", at_once)
    session = duckdb.connect()
    result = groups.for_each(
        session,
        lambda rows, others: pd.DataFrame({"total": [rows.x.sum() + len(others)]}),
        by="odd boolean, name varchar",
        returns="total bigint",
        rows=session.sql("select x % 2 = 1 as odd, 'it''s' as name, x from range(10) as t (x)"),
        others=session.sql("select true as odd, 'it''s' as name from range(5)"),
    )
    assert result.fetchall() == [(False, "it's", 20), (True, "it's", 30)]


def test_the_machines_settings_reach_duckdb(monkeypatch, tmp_path):
    spill = str(tmp_path / "Ann's spill")
    for name, value in {"MEMORY": "1GiB", "THREADS": "3", "SPILL": spill}.items():
        monkeypatch.setenv(f"PASSTHROUGH_{name}", value)
    limits.apply(connection := duckdb.connect())
    settings = dict(connection.sql("select name, value from duckdb_settings()").fetchall())
    chosen = [settings[name] for name in ("memory_limit", "threads", "temp_directory")]
    assert chosen == ["1.0 GiB", "3", spill]
    monkeypatch.setenv("PASSTHROUGH_MEMORY", "plenty")
    with pytest.raises(PassthroughError, match="PASSTHROUGH_MEMORY is 'plenty'"):
        limits.apply(connection)


def test_a_running_query_reports_its_progress_until_its_cursor_closes():
    progress, cursor = Progress(interval=0), duckdb.connect().cursor()
    progress.watch(cursor, "slow_model")

    def run():
        with pytest.raises(duckdb.InterruptException):
            cursor.execute("select sum(hash(x)) from range(30_000_000_000) as t (x)").fetchall()

    (query := threading.Thread(target=run)).start()
    while query.is_alive() and "% of its query" not in (line := progress.lines()[0]):
        time.sleep(0.05)
    cursor.interrupt()
    query.join()
    assert line.startswith("slow_model: running for") and line.endswith("% of its query")
    cursor.close()
    assert progress.lines() == []
