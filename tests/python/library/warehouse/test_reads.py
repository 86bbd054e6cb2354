"""What SQL and Python are found to read."""

import duckdb
import pytest

from passthrough.warehouse.tracing.steps import Code, Tracer


@pytest.fixture
def reads(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "w.csv").write_text("a\n1\n")
    cursor = duckdb.connect().execute("""
        create schema s; create table s.t (a int); create table u (a int);
        create macro latest() as (select max(a) from s.t); create macro everything() as table from u;
        attach ':memory:' as other; create table other.v (a int)
    """)

    def found(text, language="sql", hooks=()):
        each = Tracer(cursor).reads(cursor, Code(language, text, hooks))
        flags = {"volatile"} if each.volatile else set()
        return (
            {*map(str, each.relations), *each.files}
            | flags
            | ({"unknown"} if each.unknown else set())
        )

    return found


@pytest.mark.parametrize(
    ("sql", "expected"),
    [
        ("select 'from u', now from \"MEMORY\".S.t -- read_csv('w.csv')", {"s.t"}),
        ("with u as (from s.t) from u", {"s.t"}),
        ("with u as (from u) from u", {"main.u"}),
        ("from (with u as (select 1) from u), u", {"main.u"}),
        ("with recursive u as (select 1 union from u) from u, range(3), unnest([1])", set()),
        ("select (from u), latest()", {"main.u", "s.t"}),
        ("from everything()", {"main.u"}),
        ("from (describe s.t)", {"s.t"}),
        ('from "w.csv"', {"w.csv"}),
        ("from w.csv", {"w.csv"}),
        ("from read_csv([\"w.csv\", '*.csv'], header = true)", {"w.csv", "*.csv"}),
        ("from read_csv('w' || '.csv')", {"unknown"}),
        ("from query('from u')", {"unknown"}),
        ("select no_such_function()", {"unknown"}),
        ("select year(date '2020-01-01') + 1, error('x')", set()),
        ("select current_date", {"volatile"}),
        ("select ago(interval 1 day)", {"volatile"}),
        ("from u using sample 3", {"main.u", "volatile"}),
        ("from information_schema.tables", {"volatile"}),
        ("from other.v", {"volatile"}),
        ("pivot s . t on a using count(*)", {"s.t", "volatile"}),
        ("pivot read_csv('w.csv') on a using sum(latest())", {"w.csv", "s.t", "volatile"}),
        ("pivot query_table('u') on a using count(*)", {"unknown", "volatile"}),
    ],
)
def test_sql(reads, sql, expected):
    assert reads(sql) == expected


def test_hooks(reads):
    assert reads("select 1", hooks=("insert into {{ this }} from u",)) == {"main.u", "volatile"}
    assert "unknown" in reads("select 1", hooks=("{{ tidy_up() }}",))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("for_each(s, f, rows=dbt.ref('a').df().query('a > 1').eval('a'))", set()),
        ("s.from_df(pd.read_csv('w.csv'))", {"w.csv"}),
        ("Path('w.csv').read_text()", {"w.csv"}),
        ("s.sql('from u').union(s.table('s.t'))", {"main.u", "s.t"}),
        ("s.sql(query)", {"unknown"}),
        ("helper(s)", {"unknown"}),
        ("open(name)", {"unknown"}),
        ("datetime.now()", {"volatile"}),
    ],
)
def test_python(reads, line, expected):
    assert reads(f"def model(dbt, s):\n    return {line}", "python") == expected
