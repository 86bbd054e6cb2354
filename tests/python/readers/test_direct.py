import duckdb
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from harness import data_file

from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.landing.direct import read_directly

RETURNS = {
    "Tax Year": [2001.0, 2002.0],
    "ein": [12, 12],
    "form": pa.array(["1120", "Form 1120-S"]).dictionary_encode(),
    "naics": ["332710", ""],
    "zip": ["02134", None],
    "line_3": [1, None],
    "Line 1c": [2.5, -1.0],
}
FEED = FEEDS["tax_business_returns"]


def direct(tmp_path, **changes):
    pq.write_table(pa.table(RETURNS | changes), path := tmp_path / "Ann's.parquet")
    return read_directly(FEED, [data_file(path)], lambda sql: duckdb.sql(sql).fetchall())


def test_sql_gives_what_the_reader_gives(tmp_path):
    found = direct(tmp_path)
    [read] = FEED.read(data_file(tmp_path / "Ann's.parquet"))
    assert found.row_counts == [2]
    expected = duckdb.from_arrow(read).select("*, 'Ann''s.parquet' as path")
    assert duckdb.sql(found.sql).types == expected.types
    pd.testing.assert_frame_equal(duckdb.sql(found.sql).df(), expected.df())


@pytest.mark.parametrize(
    "changes",
    [
        {"Tax Year": [2001.5, 2002.0]},
        {"Tax Year": [2001, None]},
        {"Tax Year": [2001, 2001]},
        {"ein": ["12", ""]},
        {"ein": ["12", "12 "]},
        {"ein": ["12", "12.0"]},
        {"ein": ["12", "1.2E+09"]},
        {"ein": [12.0, 13.0]},
        {"zip": [2134, 10001]},
        {"line_3": [1.0, float("nan")]},
        {"line_3": [1.0, float("inf")]},
        {"line_3": ["1,000", "2"]},
    ],
)
def test_whatever_needs_mending_or_refusing_is_left_to_the_reader(tmp_path, changes):
    assert direct(tmp_path, **changes) is None


def test_running_out_of_memory_is_not_left_to_the_reader(tmp_path):
    def run(sql):
        raise duckdb.OutOfMemoryException("Out of Memory Error")

    pq.write_table(pa.table(RETURNS), path := tmp_path / "returns.parquet")
    with pytest.raises(duckdb.OutOfMemoryException):
        read_directly(FEED, [data_file(path)], run)
