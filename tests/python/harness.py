"""A private copy of the dbt project, run as a user runs it."""

import json
import os
import shutil
import subprocess
import sys
from contextlib import contextmanager
from fnmatch import fnmatch
from pathlib import Path

import duckdb
import openpyxl
import warm

from passthrough.inputs.readers.files import DataFile
from passthrough.sql import literal

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
PROJECT_PARTS = ("analyses", "macros", "models", "python_models", "seeds", "tests")


class Project:
    keeps_artifacts = False

    def __init__(self, folder, data=None):
        self.folder = folder
        self.data = data
        self.warehouse = folder / "warehouse"

    @classmethod
    def create(cls, folder):
        for name in PROJECT_PARTS:
            shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("python"))
        for name in ("dbt_project.yml", "profiles.yml"):
            shutil.copy(ROOT / name, folder)
        return cls(folder).shorten_chains()

    def shorten_chains(self):
        """Chains that converge take minutes, so only the tests of convergence ask for them."""
        path, setting = self.folder / "dbt_project.yml", "constraints_effort: quick"
        text = path.read_text().replace("constraints_effort: auto", setting)
        path.write_text(text.replace("# labor_seed: 2", setting))
        return self

    def copy(self, folder):
        """With its warehouse and dbt's parse, so that the next build is a refresh."""
        shutil.copytree(self.folder, folder)
        return Project(folder, self.data)

    def unbuilt(self, folder, *kept):
        """A copy with dbt's parse, the lineage of columns, and just the `kept` of its warehouse."""

        def ignore(parent, names):
            wanted = {self.folder / "target": ["partial_parse.*"], self.warehouse: kept}
            patterns = wanted.get(Path(parent), ["*"])
            return [name for name in names if not any(fnmatch(name, x) for x in patterns)]

        shutil.copytree(self.folder, folder, ignore=ignore)
        with duckdb.connect(folder / "warehouse/build.duckdb") as connection:
            connection.execute(f"""
                attach {literal(self.warehouse / "build.duckdb")} as built (read_only);
                create schema cache; create table cache.lineage as from built.cache.lineage
            """)
        return Project(folder)

    def environment(self):
        clean = {k: v for k, v in os.environ.items() if not k.startswith(("PASSTHROUGH_", "DBT_"))}
        clean |= {"DBT_USE_COLORS": "false", "COLUMNS": "200", "PASSTHROUGH_UNIT_TESTS": "true"}
        return clean | ({"PASSTHROUGH_DATA": str(self.data)} if self.data else {})

    def start(self, program, *arguments, **options):
        return subprocess.Popen(
            [BIN / program, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment(),
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            **options,
        )

    def run(self, program, *arguments, succeeds=True):
        process = self.start(program, *arguments)
        output, _ = process.communicate(timeout=1800)
        assert (process.returncode == 0) == succeeds, output[-6000:]
        return output

    def build(self, *arguments, succeeds=True):
        """Without the unit tests, which the sample's first build has run, or a debug log."""
        options = ["--exclude-resource-type", "unit_test", "--log-level-file", "none"]
        options += [] if self.keeps_artifacts else ["--no-write-json"]
        code, output = warm.run(["build", *options, *arguments], self.folder, self.environment())
        assert (code == 0) == succeeds, output[-6000:]
        return output

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)

    def frame(self, sql, database="passthrough"):
        with duckdb.connect(self.warehouse / f"{database}.duckdb", read_only=True) as connection:
            return connection.execute(sql).df()

    def rows(self, sql, database="passthrough"):
        with duckdb.connect(self.warehouse / f"{database}.duckdb", read_only=True) as connection:
            return connection.execute(sql).fetchall()

    def value(self, sql, database="passthrough"):
        [(value,)] = self.rows(sql, database)
        return value

    def artifact(self, name):
        return json.loads((self.folder / "target" / f"{name}.json").read_text())

    def rerun_python_models(self):
        """The Python models that the last build ran rather than took from the cache."""
        nodes = self.artifact("manifest")["nodes"]
        return {
            nodes[result["unique_id"]]["name"]
            for result in self.artifact("run_results")["results"]
            if nodes.get(result["unique_id"], {}).get("language") == "python"
            and result["message"] != "CACHED"
        }

    def published_files(self):
        paths = [self.warehouse / "passthrough.duckdb", *self.warehouse.glob("parquet/*/*")]
        return {path: data_file(path).sha256() for path in paths}


def data_file(path):
    return DataFile(path, path.name)


@contextmanager
def editing(path, save_as=None):
    workbook = openpyxl.load_workbook(path)
    yield workbook
    workbook.save(save_as or path)
