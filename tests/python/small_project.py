"""A study on a package of five of our models, in which a build takes seconds."""

import shutil
import signal

import numpy as np
import pandas as pd
import yaml
from harness import ROOT, Project

from passthrough.study import install

MODELS = (
    "python_models/raw/raw_labor_worker_years.py",
    "python_models/raw/raw_macro_series.py",
    "models/staging/labor/stg_labor__worker_years.sql",
    "models/staging/macro/stg_macro__series.sql",
    "models/shared/disclosure/int_disclosure_rules_listed.sql",
    "seeds/constraint_baskets.csv",
    "seeds/special_trade_codes.csv",
)
ROWS = "{{ ref('stg_labor__worker_years') }}"
DYING_DBT = """
import os, signal, sys
from dbt.adapters.sql import SQLConnectionManager
from dbt.cli.main import cli
from dbt_common.events.contextvars import get_node_info

def commit(self, commit=SQLConnectionManager.commit):
    result = commit(self)
    if get_node_info().get("node_name") == sys.argv[1]:
        os.kill(os.getpid(), signal.SIGKILL)
    return result

SQLConnectionManager.commit = commit
cli(["build", *sys.argv[2:]])
"""


class SmallStudy(Project):
    @classmethod
    def create(cls, folder):
        """The package has no stamp, so it counts as one that `packages.yml` lists."""
        package = folder / "dbt_packages/passthrough"
        shutil.copytree(ROOT / "macros", package / "macros")
        for name in MODELS:
            (package / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, package / name)
        settings = yaml.safe_load((ROOT / "dbt_project.yml").read_text())
        layers = {x: settings["models"]["passthrough"][x] for x in ("staging", "shared", "raw")}
        layers = {x: {k: v for k, v in y.items() if k[0] == "+"} for x, y in layers.items()}
        settings |= {"models": {"passthrough": layers}, "unit_tests": {}}
        (package / "dbt_project.yml").write_text(yaml.safe_dump(settings))
        install.create(folder)
        shutil.rmtree(folder / "models")
        study = cls(folder)
        study.write("data/macro/series.csv", "series_id,date,value\nOWN,2020-01-01,1\n")
        study.write("models/marts/levels.sql", "select value from {{ ref('stg_macro__series') }}")
        return study.with_panel(panel())

    def copy(self, folder):
        shutil.copytree(self.folder, folder)
        return type(self)(folder)

    def with_panel(self, rows):
        self.write("data/labor/worker_years.csv", rows.to_csv(index=False))
        return self

    def set_vars(self, **given):
        settings = yaml.safe_load((path := self.folder / "dbt_project.yml").read_text())
        path.write_text(yaml.safe_dump(settings | {"vars": given}))

    def kill_after_commit(self, model, *arguments):
        """Start a build, and kill it the moment that it has committed this model's table."""
        with self.start("python", "-c", DYING_DBT, model, *arguments) as build:
            output = build.communicate()[0]
        assert build.returncode == -signal.SIGKILL, output

    def refusal(self, *arguments):
        """The output of a build that fails and changes nothing that is published."""
        before = self.published_files() if self.warehouse.exists() else {}
        output = self.build(*arguments, succeeds=False)
        assert not before or self.published_files() == before
        return output


def panel(seed=1, sizes=(30, 25, 20, 3)):
    """Eight workers a firm for two years. The last region is too small to be shown."""
    random = np.random.default_rng(seed)
    regions = np.array(["north", "south", "east", "island"]).repeat(sizes)
    worker, year = np.divmod(np.arange(16 * len(regions)), 2)
    sales = random.lognormal(11.5, 0.2, len(worker))
    return pd.DataFrame(
        {
            "worker_id": [f"ZQW{x}" for x in worker],
            "firm_id": [f"ZQF{x}" for x in worker // 8],
            "year": 2010 + year,
            "earnings": random.lognormal(10.5, 0.3, len(worker)).round(2),
            "age": 25 + worker % 37 + year,
            "sex": np.where(worker % 2, "F", "M"),
            "group_region": regions[worker // 8],
            "covariate_sales": sales,
            "covariate_costs": sales * random.uniform(0.9, 0.99, len(worker)),
            "covariate_weight": random.uniform(1, 2, len(worker)),
        }
    )
