"""When only data files change, `passthrough build` does without dbt, and ends where dbt would."""

import re
import shutil

import pytest
from comparison import differing_tables
from harness import ROOT
from small_project import SmallStudy

from passthrough.warehouse.refresh import replayable

OPTIONS = ("--exclude-resource-type", "unit_test")
SERIES = "{{ ref('stg_macro__series') }}"
FILES = {
    "models/doubled.py": """
def model(dbt, session):
    dbt.config(materialized="cached")
    frame = dbt.ref("stg_macro__series").order("series_id").df()[["series_id", "value"]]
    print("a model's own chatter")
    if (frame["value"] == 13).any():
        raise ValueError("thirteen is unlucky")
    return frame.assign(value=2 * frame["value"], **{"extra": 1} if len(frame) > 3 else {})
""",
    "models/by_series.sql": "{{ config(materialized='cached', meta={'cached_per': 'series_id'}) }}"
    f"select series_id, sum(value) as total from {SERIES} group by all",
    "models/seen.sql": "select * from {{ ref('by_series') }}",
    "models/inlined.sql": "{{ config(materialized='ephemeral') }} from {{ ref('seen') }}",
    "models/marts/totals.sql": "{{ config(materialized='cached') }}"
    "select nullif(total, 7) as total, series_id from {{ ref('inlined') }}",
    "models/marts/widths.sql": "select * from {{ ref('doubled') }}",
    "models/marts/own_headlines.sql": """
        {{ config(meta={'union_into': 'headlines'}) }}
        select 'study' as subject, 'sum' as name, 'It is ' || sum(total) as finding,
            sum(total) as value, null::double as low, null::double as high, 'points' as unit,
            '2020' as period, 'sound' as standing, null::varchar as caveat, 1 as place
        from {{ ref('totals') }}
    """,
    "models/marts/_marts.yml": """
models:
  - name: totals
    description: One row per series, and it's described.
    config: {contract: {enforced: true}}
    columns:
      - {name: series_id, data_type: varchar, description: Its id., data_tests: [unique]}
      - {name: total, data_type: double, constraints: [{type: not_null}]}
""",
    "tests/is_small.sql": "{{ config(warn_if='> 0', error_if='> 1') }}"
    "select series_id || ' is large.' as problem from {{ ref('totals') }} where total > 100",
}


class Study(SmallStudy):
    def set_series(self, *values):
        rows = "".join(f"S{at},2020-01-01,{value}\n" for at, value in enumerate(values))
        self.write("data/macro/series.csv", f"series_id,date,value\n{rows}")

    def refresh(self, succeeds=True):
        return self.run("passthrough", "build", *OPTIONS, succeeds=succeeds)

    def has_run_dbt(self):
        return "Running with dbt" in (self.warehouse / "build.log").read_text()


@pytest.fixture(scope="module")
def built(once):
    def make(folder):
        study = Study.create(folder)
        for name, text in FILES.items():
            study.write(name, text)
        study.set_series(1, 2)
        study.build()

    return Study(once("small to replay", make))


@pytest.fixture
def study(built, tmp_path):
    """A stamp is of one folder, so a copy is built once more."""
    copy = built.copy(tmp_path / "Ann's study")
    copy.refresh()
    return copy


def test_a_replay_leaves_what_dbt_would(study, tmp_path):
    twin = study.copy(tmp_path / "twin")
    # A fourth series gives a table another column, which is for dbt. Replays then go on.
    for values, needs_dbt in (((1, 200, 3), False), ((1, 2, 3, 4), True), ((1, 2, 5, 4), False)):
        for each in (study, twin):
            each.set_series(*values)
        output, expected = study.refresh(), twin.build()
        assert study.has_run_dbt() == needs_dbt
        assert ("S1 is large." in output) == ("S1 is large." in expected) == (200 in values)
        assert "1 headline has moved" in output and "chatter" not in output
        assert differing_tables(study.warehouse, twin.warehouse) == []
        # That ledger has the times of files.
        assert differing_tables(study.warehouse, twin.warehouse, "build") == ["cache.published"]
        files = f"from '{twin.warehouse}/parquet/marts/totals.parquet' order by all"
        assert twin.rows(files) == study.rows("from marts.totals order by all")
    assert study.value("select count(*) from meta.history") == 4
    assert "by_series [OK, 1 of 4 groups]" in (study.warehouse / "build.log").read_text()
    assert "Nothing has changed" in study.refresh()


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ((101, 102), "The check is_small failed:\n  S0 is large.\n  S1 is large."),
        ((7, 2), "NOT NULL constraint failed"),
        ((13, 2), "thirteen is unlucky"),
    ],
)
def test_a_fault_stops_a_replay_and_dbt_reports_it(study, values, message):
    before = study.published_files()
    study.set_series(*values)
    assert message in study.refresh(succeeds=False)
    assert "dbt takes over" in (study.warehouse / "build.log").read_text()
    assert study.published_files() == before
    assert "rests on" in study.refusal("--select", "own_headlines")


def _hooked(graph):
    graph["nodes"]["operation.study.own"] = {"resource_type": "operation", "raw_code": "checkpoint"}


def _overridden(graph):
    graph["macros"]["own"] = {"package_name": "study", "name": "duckdb__create_table_as"}


def test_sql_that_is_compiled_from_the_data_is_compiled_again(built, tmp_path):
    study = built.copy(tmp_path / "study")
    asked = "dbt.run_query('select max(total) from ' ~ totals)[0][0] if execute"
    study.write("models/marts/most.sql", f"{{% set totals = ref('totals') %}} select {{{{ {asked} }}}} as most")  # fmt: skip
    study.refresh()
    study.set_series(1, 9)
    study.refresh()
    assert study.value("from marts.most") == 9


def test_what_a_replay_would_not_honor_is_left_to_dbt(built, tmp_path, monkeypatch):
    study = built.copy(tmp_path / "study")
    study.run("dbt", "parse")
    monkeypatch.chdir(study.folder)

    def kinds(edit=lambda graph: None):
        edit(graph := study.artifact("manifest"))
        return {x.name: x.kind for x in replayable.tasks(graph, {*graph["nodes"]}).values()}

    plain = kinds()
    assert [plain[x] for x in ("totals", "seen", "is_small")] == ["table", "view", "test"]
    assert plain["raw_labor_worker_years"] == "other"
    for node, config in (
        ("model.study.levels", {"materialized": "incremental"}),
        ("model.study.levels", {"indexes": [{"columns": ["value"]}]}),
        ("model.study.levels", {"sql_header": "set threads = 4;"}),
        ("test.study.is_small", {"store_failures": True}),
    ):
        changed = kinds(lambda graph: graph["nodes"][node]["config"].update(config))  # noqa: B023
        assert changed == plain | {node.split(".")[-1]: "other"}
    assert kinds(_hooked) == kinds(_overridden) == {}
    for name, old, new in (
        ("profiles.yml", "threads: 2", "settings: {default_order: desc}"),
        ("dbt_project.yml", "log_level_file: info", "warn_error: true"),
    ):
        study.write(name, (built.folder / name).read_text().replace(old, new))
        assert kinds() == {}
        shutil.copy(built.folder / name, study.folder)


def test_our_models_compile_to_the_same_code_on_any_rows():
    files = [x for name in ("macros", "models", "tests") for x in (ROOT / name).rglob("*.sql")]
    askers = {
        re.findall(r"^$|macro (\w+)", text[: found.start()])[-1]
        for text in (x.read_text() for x in files if x.parent.name != "warehouse")
        for found in replayable.QUERIES.finditer(text)
    }
    assert askers == replayable.ASKERS
