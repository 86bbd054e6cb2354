"""The history of the headlines: what is recorded, what `status` makes of it, and what it survives."""

import json
import shutil
from datetime import datetime

import duckdb
import pytest
from small_project import ROWS, SmallStudy, panel

from passthrough.locations import SAMPLE_MARKER

HEADLINES = """
{{{{ config(tags='{subject}', meta={{'union_into': 'headlines', 'stacked_only': true}}) }}}}
select '{subject}' as subject, name, format('It is {{:.2f}}.', value::double) as finding,
    value::double as value, null::double as low, null::double as high, 'points' as unit,
    '2020' as period, 'sound' as standing, null::varchar as caveat, 1 as place
from ({rows})
"""
PRICES = """
select lower(series_id) as name, value * {{ var('tariff_import_elasticity') }} as value
from {{ ref('stg_macro__series') }}
"""
CODES = "select 'codes' as name, count(*) * {} as value from {{{{ ref('special_trade_codes') }}}}"
ENTRIES = "select * from meta.history order by published_at, subject, name"


class Study(SmallStudy):
    def add_headlines(self, subject, rows, name=None):
        sql = HEADLINES.format(subject=subject, rows=rows)
        self.write(f"models/marts/{name or subject}_headlines.sql", sql)

    def set_series(self, **values):
        rows = "".join(f"{name},2020-01-01,{value}\n" for name, value in values.items())
        self.write("data/macro/series.csv", f"series_id,date,value\n{rows}")

    def moves(self, name="own"):
        query = f"select event, value, change from meta.history where name = '{name}'"
        return self.rows(f"{query} order by published_at")

    def status(self, *arguments, succeeds=True):
        text = self.run("passthrough", "status", "--json", *arguments, succeeds=succeeds)
        return json.JSONDecoder().raw_decode(text[text.index("{") :])[0]

    def files(self):
        return {x.name: x.read_bytes() for x in self.warehouse.glob("history/user/*Z.json")}


@pytest.fixture
def study(once, tmp_path):
    """It has published twice: the headline `own` went from 1 to 3."""

    def make(folder):
        made = Study.create(folder)
        made.set_vars(tariff_import_elasticity=1)
        made.add_headlines("tariffs", PRICES)
        made.add_headlines("wall", CODES.format(1))
        assert "moved" not in made.build()
        made.set_series(OWN=3)
        assert "1 headline has moved" in made.build()

    return Study(once("small with history", make)).copy(tmp_path / "Ann's study")


def test_a_move_is_recorded_with_its_causes_and_status_shows_it(study):
    assert study.moves() == [("new", 1, None), ("changed", 3, 2)]
    assert len(study.moves("codes")) == 1
    assert study.value("select max(published_at) = (select built_at from meta.build) from meta.history")  # fmt: skip
    text = study.run("passthrough", "status")
    assert "tariffs, after changes to: file macro/series.csv\n- It is 3.00." in text
    assert "Up 2.0, from 1.0 to 3.0 points." in text

    # A file that moves nothing is not blamed for a later move.
    stored = study.rows(ENTRIES)
    study.write("data/macro/none.csv", "series_id,date,value\nOWN,2020-01-01,3\n")
    study.build("--full-refresh")
    assert study.rows(ENTRIES) == stored
    study.set_vars(tariff_import_elasticity=2)
    study.add_headlines("wall", CODES.format(2))
    study.build()
    changes = {x["name"]: x for x in study.status()["changes"]}
    causes = ("changed_inputs", "changed_settings", "changed_models")
    assert [changes["own"][x] for x in causes] == [[], ["tariff_import_elasticity from 1 to 2"], []]
    assert [changes["codes"][x] for x in causes] == [[], [], ["wall_headlines"]]
    assert changes["own"]["change"] == 3

    early = study.status("--since", "2001-01-01")
    assert {x["name"]: x["change"] for x in early["changes"]}["own"] == 5
    assert early["since"] == f"{stored[0][0].isoformat()}Z"
    assert study.status("--since", early["published_at"])["changes"] == []


def test_a_partial_build_leaves_the_other_subjects_and_their_causes(study):
    study.set_series(NEXT=5)
    study.add_headlines("wall", CODES.format(2))
    study.build("--select", "+wall_headlines", "+levels")
    assert len(study.moves()) == len(study.moves("codes")) == 2
    study.build("--select", "+tariffs_headlines")
    assert study.moves()[2:] == [("gone", None, None)]
    causes = "select event, changed_inputs from meta.history where name = 'next'"
    assert study.rows(causes) == [("new", ["macro/series.csv"])]
    assert "- It is 3.00.\n  No longer reported." in study.run("passthrough", "status")


def test_a_failed_build_adds_nothing_and_status_tells_a_scheduler(study):
    stored = study.files()
    assert study.status()["last_build"]["failed"] is False
    study.set_series(OWN="soon")
    study.refusal()
    status = study.status(succeeds=False)
    assert status["last_build"]["failures"] == ["raw_macro_series"]
    assert status["findings"][0]["value"] == 3 and study.files() == stored

    # A build can also fail before dbt starts.
    (study.warehouse / "unfinished.txt").unlink()
    study.data = study.folder / "nowhere"
    study.run("passthrough", "build", succeeds=False)
    assert study.status(succeeds=False)["last_build"]["failed"] is True
    (study.warehouse / "passthrough.duckdb").unlink()
    assert "nothing has been published" in study.status(succeeds=False)["error"]


@pytest.mark.parametrize("kept", ["history", "parquet", "passthrough.duckdb"])
def test_any_one_copy_restores_the_others(study, kept):
    stored, files = study.rows(ENTRIES), study.files()
    (study.warehouse / "build.duckdb").unlink()
    for name in {"history", "parquet", "passthrough.duckdb"} - {kept}:
        for path in [study.warehouse / name, *(study.warehouse / name).rglob("*.*")]:
            if path.is_file():
                path.write_bytes(path.read_bytes()[:40])
    study.set_series(OWN=7)
    if kept == "passthrough.duckdb":
        with duckdb.connect(study.warehouse / kept):  # As a BI tool would, this holds its lock.
            study.build()
    else:
        study.build()
    assert study.rows(ENTRIES)[:-1] == stored
    assert study.moves()[-1] == ("changed", 7, 4)
    assert files.items() < study.files().items()
    assert study.value("select changed_inputs from meta.history where value = 7") == [
        "macro/series.csv"
    ]


def test_an_entry_that_no_copy_can_restore_is_named_and_left_alone(study):
    study.write(name := "warehouse/history/user/2020-01-01T000000Z.json", '{"published_at": 3}')
    assert "2020-01-01T000000Z.json cannot be read" in study.build()
    assert (study.folder / name).read_text() == '{"published_at": 3}'
    assert len(study.moves()) == 2


def test_the_samples_history_is_never_mixed_with_the_users(study):
    """A study that began on the sample, here a copy of its folder, which has the marker."""
    real = shutil.move(study.warehouse / "history/user", study.folder / "real")
    shutil.rmtree(study.warehouse)
    shutil.copytree(real, study.warehouse / "history/user")
    study.write(f"data/{SAMPLE_MARKER}", "")
    study.set_series(OWN=100)
    study.build()
    assert study.moves() == [("new", 100, None)]
    (study.folder / "data" / SAMPLE_MARKER).unlink()
    study.set_series(OWN=4)
    study.build()
    assert study.moves() == [("new", 1, None), ("changed", 3, 2), ("changed", 4, 1)]
    assert study.rows("select distinct origin from meta.history") == [("user",)]
    assert len([*study.warehouse.glob("history/sample/*Z.json")]) == 1


def test_nothing_of_confidential_records_is_kept(study):
    statistics = (
        f"passthrough.safe_statistics({ROWS[2:-2]}, ['sex'], {{'pay': 'avg(earnings_usd)'}})"
    )
    study.write("models/marts/pay.sql", f"{{{{ {statistics} }}}}")
    rows = "select 'pay_' || sex as name, pay as value from {{ ref('pay') }}"
    study.add_headlines("tariffs", rows, name="pay")
    study.add_headlines("labor", "select 'share' as name, 5 as value")
    study.build()
    study.with_panel(panel(2)).set_vars(tariff_import_elasticity=1, disclosure_public=["labor"])
    study.build()
    assert study.value("select count(*) from marts.headlines") == 5
    assert {x for (x,) in study.rows("select name from meta.history")} == {"own", "codes"}
    kept = b"".join(x.read_bytes() for x in study.warehouse.glob("history/*/*"))
    assert not [x for x in (b"pay_", b'"share"', b"worker_years") if x in kept]


@pytest.mark.parametrize("version", [1, 2])
def test_an_earlier_releases_headlines_are_the_first_comparison(study, version):
    """The release tests do this with the releases themselves."""
    for name in ("history", "parquet"):
        shutil.rmtree(study.warehouse / name)
    with duckdb.connect(study.warehouse / "passthrough.duckdb") as old:
        old.execute(f"""
            drop table meta.history; drop table meta.history_parts;
            update meta.build set
                format_version = {version}, passthrough_version = '0.{version}.0',
                built_at = '2026-01-31 09:00';
            update marts.headlines set name = 'all_goods_10' where name = 'own';
            insert into marts.headlines (subject, name, value) values ('labor', 'firm_share', 9)
        """)
        if version == 1:
            old.execute("""
                alter table meta.build drop built_at; drop table marts.headlines;
                update meta.coverage set mart = 'estimates' where mart = 'headlines';
                create table marts.estimates as from (values
                    ('tariffs', 'all_goods_10_constant_dollar', 'tariff_total_pp', 3::double),
                    ('labor', 'baseline', 'firm_passthrough', 0.1)
                ) as rows (subject, specification, parameter, estimate)
            """)
    status = study.status()
    assert status["changes"] == [] and status["findings"][0]["value"] == 3
    study.set_series(ALL_GOODS_10=3.5)
    study.build()
    assert study.moves("all_goods_10") == [("new", 3, None), ("changed", 3.5, 0.5)]
    assert not study.rows("from meta.history where subject = 'labor'")
    first = study.value("select min(published_at) from meta.history")
    assert version == 1 or first == datetime(2026, 1, 31, 9)
    text = study.run("passthrough", "status")
    assert f"file macro/series.csv; Passthrough, from version 0.{version}.0 to" in text


def test_a_partial_build_keeps_a_studys_rows_of_a_stack_whatever_their_subject(study):
    sql = HEADLINES.format(subject="mine", rows="select 'own_index' as name, 5 as value")
    study.write("models/marts/mine.sql", sql.replace("tags='mine', ", ""))
    study.add_headlines("tariffs", "select 'second' as name, 6 as value", name="second")
    study.build()
    before = study.rows("from marts.headlines order by all")
    study.build("--select", "levels")
    assert study.rows("from marts.headlines order by all") == before
    assert {"own_index", "second"} <= {row[1] for row in before}
