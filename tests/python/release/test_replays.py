"""A replay of our own models, on US data, ends where dbt does."""

import shutil

from comparison import differing_tables

SUBJECTS = ("--select", "+tag:tariffs", "+tag:shocks")


def test_a_new_scenario_and_a_new_shock_are_replayed_to_the_last_bit(real, tmp_path):
    project = real.copy(tmp_path / "Ann's study")
    project.data = project.folder / "files"
    shutil.copytree(real.data, project.data, copy_function=shutil.copyfile)
    for folder in (project.data, *project.data.glob("*/")):
        folder.chmod(0o755)
    project.run("passthrough", "build", *SUBJECTS)
    twin = project.copy(tmp_path / "twin")

    project.write("files/tariffs/machines.csv", "country,hts,rate_pct\n*,84,7\n")
    project.write("files/shocks/dear_oil.csv", "kind,code,change_pct\nprice,oil,15\n")
    project.run("passthrough", "build", *SUBJECTS)
    assert "Running with dbt" not in (project.warehouse / "build.log").read_text()
    assert project.rows("from marts.tariff_totals where scenario = 'machines'")
    assert project.rows("from marts.shock_totals where scenario = 'dear_oil'")

    twin.build(*SUBJECTS)
    assert differing_tables(project.warehouse, twin.warehouse) == []
    # That ledger has the times of files.
    assert differing_tables(project.warehouse, twin.warehouse, "build") == ["cache.published"]
