import threading
import time

import duckdb
import pandas as pd
import pytest

from passthrough.errors import PassthroughError
from passthrough.warehouse import groups, memory, parts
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


def test_an_input_in_parts_comes_whole_and_never_parts_a_key(monkeypatch):
    monkeypatch.setattr(parts, "PART_ROWS", 1000)
    session = duckdb.connect()
    table = session.sql("""
        select x % 2 as half, x // 7 as key, if(x % 3 = 0, null, 'it''s') as "a name"
        from range(20000) as t (x)
    """)

    def count(rows):
        for name, members in rows.groups("a name"):
            yield pd.DataFrame({"name": [name]})
            for frame in members.frames(["key"]):
                yield pd.DataFrame({"name": name, "n": [len(frame)], "keys": frame.key.nunique()})

    returns, rows = "name varchar, n bigint, keys bigint", parts.InParts(table, "key")
    found = groups.for_each(session, count, "half bigint", returns, rows=rows).df()
    expected = table.df().fillna("unknown").groupby(["half", "a name"]).key.agg(["size", "nunique"])
    assert (found.groupby(["half", "name"]).sum().to_numpy() == expected.to_numpy()).all()
    assert found.n.max() < 2000


def test_duckdb_makes_room_for_an_estimator_only_where_records_are_large(monkeypatch):
    monkeypatch.setattr(memory, "_shared", 0)
    monkeypatch.setattr(groups, "ROWS_AT_ONCE", 5)

    def limit(session):
        asked = "select parse_formatted_bytes(current_setting('memory_limit')) / 1e9"
        return pd.DataFrame({"gb": session.sql(asked).fetchall()[0]})

    for records, usual, beside in [(1e8, 9.5, 9.5), (1e9, 6.4, 1)]:
        memory.share_out(session := duckdb.connect(config={"memory_limit": "9.5GB"}), records)
        rows = session.sql("select 1 as one from range(9)")
        found = groups.for_each(
            session, lambda rows, session=session: limit(session), "one int", "gb double", rows=rows
        )
        assert found.df().gb.item() == pytest.approx(beside, rel=0.03)
        assert limit(session).gb.item() == pytest.approx(usual, rel=0.03)
    memory.require(6_500_000_000)
    with pytest.raises(PassthroughError, match=r"Set PASSTHROUGH_MEMORY to at least 13\.0GB"):
        memory.require(10_000_000_000)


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
