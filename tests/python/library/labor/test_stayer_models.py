"""The stayers' SQL models and their estimators, on planted economies and without a build."""

import itertools

import duckdb
import jinja2
import numpy as np
import pandas as pd
import pytest
import yaml
from harness import ROOT

from passthrough.errors import EstimationError
from passthrough.inputs.sample.shocks import Process, add_shocks
from passthrough.labor.monopsony import process
from passthrough.labor.monopsony.bootstrap import Bootstrap, summarize
from passthrough.labor.monopsony.stayer_tables import GROWTHS, covariances, process_table

YEARS = range(1, 9)
MODELS = ROOT / "models/intermediate/labor/stayers"
MACROS = "".join((ROOT / f"macros/sql/{name}.sql").read_text() for name in ("labor",))
VARS = yaml.safe_load((ROOT / "dbt_project.yml").read_text())["vars"]


class Warehouse:
    """The `given` tables, and any of the stayers' models that a query needs."""

    def __init__(self, given, **settings):
        self.session, self.made, self.vars = duckdb.connect(), set(given), VARS | settings
        self.session.execute("set threads = 1")
        for name, frame in given.items():
            self.session.register(name, frame)

    def ref(self, name):
        if name not in self.made:
            text = MACROS + (MODELS / f"{name}.sql").read_text()
            template = jinja2.Template(text, extensions=["jinja2.ext.do"])
            sql = template.render(ref=self.ref, var=self.vars.get, config=lambda **_: "")
            self.session.execute(f"create table {name} as {sql}")
            self.made.add(name)
        return name

    def frame(self, name, where="true"):
        return self.session.sql(f"from {self.ref(name)} where {where}").df()


def stayers(random, sizes, market_size):
    """Eight years of each worker's pay and firm's value added, for firms of these sizes."""
    firm = np.arange(len(sizes)).repeat(sizes)
    worker, year = np.indices((len(firm), 8)).reshape(2, -1)
    panel = pd.DataFrame({"worker_id": worker, "firm_id": firm[worker], "year": year})
    panel, value_added = add_shocks(panel, random, Process(), market_size)
    pay = panel.firm_shock + panel.worker_shock + panel.noise
    return firm, pay.to_numpy().reshape(-1, 8), value_added


def from_spells(firm, pay, value_added, market, first_year=0):
    firms = pd.DataFrame({"firm_id": range(len(market)), "first_year": first_year})
    spells = pd.DataFrame(pay, columns=[f"pay_{t}" for t in YEARS])
    windows = pd.DataFrame(value_added, columns=[f"value_added_{t}" for t in YEARS])
    return Warehouse(
        {
            "int_stayer_spells_paid": spells.assign(**firms.iloc[firm].reset_index(drop=True)),
            "int_stayer_firms_judged": firms.assign(dropped_by_rule=np.nan),
            "int_stayer_windows_opened": windows.assign(**firms, market=market),
        }
    )


def test_the_covariances_are_those_of_every_pair_of_spells_at_different_firms():
    """The last market has one firm, and so no pairs."""
    random, market = np.random.default_rng(0), np.array([0, 0, 0, 1, 1, 2, 2, 2, 3])
    firm, pay, value_added = stayers(random, [9, 1, 2, 3, 3, 1, 6, 2, 4], 3)
    warehouse = from_spells(firm, pay, value_added, market)
    growth = np.hstack([np.diff(value_added[firm, 1:7]), np.diff(pay[:, 1:7])])
    weight, market = np.ones(len(firm)), market[firm]
    apart = np.outer(weight, weight) * (firm[:, None] != firm)
    near = apart * (market[:, None] == market) / np.bincount(market, weight)[market]
    gaps = growth[:, None] - growth
    expected = {
        level: np.einsum("ij,ijp,ijq->pq", pairs, gaps, gaps) / (2 * pairs.sum())
        for level, pairs in (("firm_only", apart), ("firm", near))
    }
    # Two pairs in different markets: the differences between them share only the markets' shocks.
    total, count = 0, 0
    for first, second in itertools.permutations(range(3), 2):
        pairs = np.einsum("ij,kl->ikjl", near * (market == first), near * (market == second))
        total += np.einsum("ikjl,ikp,jlq->pq", pairs, gaps, gaps, optimize=True)
        count += 2 * pairs.sum()
    for level, matrix in (expected | {"market": total / count}).items():
        products = warehouse.frame("int_stayer_products_summed", f"level = '{level}'")
        assert len(products) == 4 * len(GROWTHS) * (len(GROWTHS) + 1) / 2
        assert covariances(products, Bootstrap(0, 1))[0] == pytest.approx(matrix, abs=1e-12)


@pytest.mark.parametrize(("market_size", "refused"), [(40, {"market"}), (1, {"firm", "market"})])
def test_a_level_without_pairs_is_refused(market_size, refused):
    economy = stayers(np.random.default_rng(0), [10] * 40, market_size)
    warehouse = from_spells(*economy, np.arange(40) // market_size)
    for level in ("firm_only", "firm", "market"):
        products = warehouse.frame("int_stayer_products_summed", f"level = '{level}'")
        if level in refused:
            with pytest.raises(EstimationError, match="several firms in a market"):
                process_table(products, Bootstrap(0, 1))
        else:
            assert process_table(products, Bootstrap(0, 1)).estimate.notna().all()


def fit_processes(warehouse, n_markets):
    """MA(1) at firm and market level, in each run of `n_markets` markets."""
    products = warehouse.frame("int_stayer_products_summed", "level != 'firm_only'")
    fits = {}
    for (level, trial), part in products.groupby(["level", products.market // n_markets]):
        matrices = covariances(part, Bootstrap(200, trial))
        fits[level, trial] = summarize(process.fit(matrices, 1, 1, level == "firm")[0], n_markets)
    return pd.concat(fits, names=["level", "trial", None]).reset_index()


@pytest.mark.slow
def test_a_leading_firms_shocks_are_not_taken_for_its_markets(monkeypatch):
    """200 economies of 100 markets, in each of which one firm has 26 of the 44 stayers."""
    monkeypatch.setattr(process, "STARTS", 1)
    economy = stayers(np.random.default_rng(0), np.tile([26] + [2] * 9, 200 * 100), 10)
    market, truth = np.arange(200 * 1000) // 10, Process()
    fits = fit_processes(from_spells(*economy, market, first_year=market // 100), 100)
    expected = {
        ("market", "value_added_permanent_sd"): truth.market_permanent_sd,
        ("market", "permanent_passthrough"): truth.market_passthrough,
        ("firm", "permanent_passthrough"): truth.firm_passthrough,
    }
    for series, kind in itertools.product(["value_added", "earnings"], ["permanent", "transitory"]):
        expected["firm", f"{series}_{kind}_sd"] = getattr(truth, f"{series}_{kind}_sd")
    for key, value in expected.items():
        trials = fits[(fits.level == key[0]) & (fits.parameter == key[1])]
        covered = ((trials.ci_low < value) & (value < trials.ci_high)).mean()
        # The median is within three errors of the simulation. That of a coverage is 1.5 points.
        spread = trials.std_error.median() / np.sqrt(len(trials))
        assert trials.estimate.median() == pytest.approx(value, abs=3 * 1.25 * spread), key
        assert 0.905 <= covered <= 0.995, key
