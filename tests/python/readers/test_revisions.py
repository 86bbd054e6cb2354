"""Several files of pay: parts add up, and a revision or a copy is refused."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from passthrough.errors import InputError
from passthrough.inputs.feeds import FEEDS
from passthrough.inputs.landing import land, revisions
from passthrough.warehouse.building import in_place

TABLES = {"tax_w2": "tax/w2", "tax_f1099": "tax/f1099", "labor_worker_years": "labor/worker_years"}
ROWS = pd.DataFrame(
    {
        "year": np.repeat([2010, 2011], 200),
        "worker": [f"w{at}" for at in range(200)] * 2,
        "firm": [f"f{at % 7}" for at in range(400)],
        "pay": 30_000.0 + np.arange(400),
    }
)
# Workers with a second form from one employer, as in another state.
SECOND = ROWS[::20].assign(pay=5000.0)
PARTS = {
    "by year": [ROWS[:200], ROWS[200:]],
    "by employer": [rows for _, rows in ROWS.groupby("firm")],
    "by state": [ROWS[::2], pd.concat([ROWS[1::2], SECOND])],
    "with blanks in both": [
        ROWS[::2].assign(pay=0.0),
        pd.concat([ROWS[1::2], SECOND.assign(pay=0.0)]),
    ],
}
REVISIONS = {
    "a copy": [ROWS, ROWS],
    "one amount": [ROWS, ROWS.assign(pay=ROWS.pay + (ROWS.index == 5))],
    "every amount": [ROWS, ROWS.assign(pay=ROWS.pay + 1)],
    "corrections alone": [ROWS, ROWS[5:6].assign(pay=0.0)],
    "corrections and late forms": [ROWS[:150], ROWS[120:200].assign(pay=1.0)],
    "one year of two": [ROWS, pd.concat([ROWS[200:].assign(pay=1.0), ROWS[:200].assign(year=2012)])],
    "extracts that overlap a little": [ROWS[:102], ROWS[100:]],
    "cut another way": [*(ROWS[at::5] for at in range(5)), *(x.assign(pay=1.0) for _, x in ROWS.groupby("firm"))],
}  # fmt: skip


@pytest.fixture
def session(tmp_path, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(tmp_path))
    monkeypatch.setattr(revisions, "ROWS_AT_ONCE", 150)
    monkeypatch.setattr(in_place, "LARGE_BYTES", 0)
    with duckdb.connect() as session:
        session.execute("""
            create schema meta;
            create table meta.inputs (feed text, path text, sha256 text, n bigint, origin text)
        """)
        yield session


@pytest.fixture(
    params=[
        ("tax_w2", "csv"),
        ("tax_w2", "parquet"),
        ("tax_w2", "in place"),
        ("tax_f1099", "csv"),
        ("labor_worker_years", "parquet"),
    ],
    ids=" ".join,
)
def total_pay(request, session, tmp_path):
    name, way = request.param
    jobs = FEEDS[name].jobs

    def load(files):
        (tmp_path / TABLES[name]).parent.mkdir()
        for at, rows in enumerate(files):
            rows = rows.set_axis([jobs.year, *jobs.ids, jobs.pay[0]], axis="columns")
            write, suffix = (rows.to_csv, "csv") if way == "csv" else (rows.to_parquet, "parquet")
            write(tmp_path / f"{TABLES[name]}_{at}'s.{suffix}", index=False)
        if way == "in place":
            landed = session.sql(in_place.view_if_large(session, f"raw_{name}")["sql"])
        else:
            landed = land(f"raw_{name}", session)
        return landed.sum(jobs.pay[0]).fetchall()[0][0]

    return load


@pytest.mark.parametrize("kind", PARTS)
def test_parts_add_up(total_pay, kind):
    assert total_pay(PARTS[kind]) == pd.concat(PARTS[kind]).pay.sum()


@pytest.mark.parametrize("kind", REVISIONS)
def test_a_revision_is_refused_and_leaves_no_record(total_pay, session, kind):
    with pytest.raises(InputError, match=r"row \d+: repeats .* row \d+\. .* counted twice"):
        total_pay(REVISIONS[kind])
    assert session.sql("from meta.inputs").fetchall() == []


def test_the_refusal_points_to_the_amount_that_was_revised(session, cases, monkeypatch):
    monkeypatch.setenv("PASSTHROUGH_DATA", str(cases / "stress/revised_w2"))
    expected = (
        "tax/w2_revised.csv, row 4: repeats the tin and ein of tax/w2.csv, row 4. Of its 3 rows of "
        "2010, 3 repeat those of another file, 2 with the same pay"
    )
    with pytest.raises(InputError, match=expected):
        land("raw_tax_w2", session)
