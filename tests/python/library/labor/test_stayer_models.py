"""The stayers' SQL models and their estimators, on planted economies and without a build."""

import itertools

import duckdb
import jinja2
import numpy as np
import pandas as pd
import pyfixest
import pytest
import yaml
from harness import ROOT
from scipy import stats

from passthrough.errors import EstimationError
from passthrough.labor.monopsony import process
from passthrough.labor.monopsony.bootstrap import Bootstrap, summarize
from passthrough.labor.monopsony.slopes import slope_table
from passthrough.labor.monopsony.stayer_tables import GROWTHS, covariances, process_table
from passthrough.sample import hard_panel, tax
from passthrough.sample.shocks import Process, add_shocks, draw_firm_shocks

YEARS = range(1, 9)
MODELS = ROOT / "models/labor/intermediate/stayers"
JINJA = jinja2.Environment(extensions=["jinja2.ext.do"])
MACROS = JINJA.from_string(
    "".join(
        (ROOT / f"macros/sql/{name}.sql").read_text()
        for name in ("time", "labor", "stayers", "weights")
    )
)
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
            dbt = {"ref": self.ref, "var": self.vars.get, "config": lambda **_: ""}
            template = JINJA.from_string((MODELS / f"{name}.sql").read_text())
            sql = template.render(
                dbt | vars(MACROS.make_module(dbt)) | {"weight_column": self.weight}
            )
            self.session.execute(f"create table {name} as {sql}")
            self.made.add(name)
        return name

    def weight(self, name):
        """In place of the macro, which needs dbt's adapter."""
        return next((x for x in self.session.table(name).columns if x.endswith("_weight")), "")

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


def from_spells(firm, pay, value_added, market, first_year=0, weight=1.0):
    firms = pd.DataFrame({"firm_id": range(len(market)), "first_year": first_year})
    spells = pd.DataFrame(pay, columns=[f"pay_{t}" for t in YEARS]).assign(weight=weight)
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
    weight = random.lognormal(size=len(firm))
    warehouse = from_spells(firm, pay, value_added, market, weight=weight)
    growth = np.hstack([np.diff(value_added[firm, 1:7]), np.diff(pay[:, 1:7])])
    market = market[firm]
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


def test_the_shocks_to_value_added_are_recovered_at_a_hard_panels_firm_sizes():
    """Each market's ten largest firms, as few others have enough stayers. The markets are equal."""
    random, size = np.random.default_rng(0), hard_panel.MARKET_SIZE
    sizes = np.sort(hard_panel.draw_sizes(random, 600 * size).reshape(-1, size))[:, -10:]
    firm, *paths = stayers(random, [1] * sizes.size, 10)
    shares = (sizes / sizes.sum(axis=1, keepdims=True)).ravel()
    warehouse = from_spells(firm, *paths, firm // 10, weight=shares)
    products = warehouse.frame("int_stayer_products_summed", "level = 'firm'")
    found, _ = process.fit(covariances(products, Bootstrap(0, 1)), 1, seed=1)
    for name in ("value_added_permanent_sd", "value_added_transitory_sd"):
        assert found[name][0] == pytest.approx(getattr(tax.PROCESS, name), abs=0.01)


def from_rows(rows, value_added, market, **settings):
    """From a panel's rows, whose controls are taken as fitted, with no slopes."""
    firm, year = np.indices(value_added.shape).reshape(2, -1)
    firms = {"firm_id": firm, "firm_number": firm, "year": year, "market": market[firm]}
    measures = ["value_added", "net_value_added", "ebitd", "operating_profits"]
    firms |= {f"{name}_usd": np.exp(value_added.ravel()) for name in measures}
    controls = {"period": "all years", "year": np.unique(year), "controls": "none"}
    workers = rows.worker_key.unique()
    given = {
        "int_labor_full_sample_selected": rows.assign(age=40.0, sex="F"),
        "int_labor_firms_combined": firms | {"is_multinational": False},
        "int_labor_controls_fitted": controls
        | dict.fromkeys(["year_effect", "square_slope", "cube_slope"], 0.0),
        "int_labor_worker_ids_numbered": {"worker_key": workers, "worker_id": workers},
        "int_labor_columns_listed": {"column_name": rows.columns},
        "int_labor_markets_summed": {"market": np.unique(market), "broad_market": "one"},
    }
    return Warehouse({name: pd.DataFrame(each) for name, each in given.items()}, **settings)


def as_rows(firm, pay, **weights):
    worker, year = np.indices(pay.shape).reshape(2, -1)
    keys = {"worker_key": worker, "firm_number": firm[worker], "year": year}
    weights = {name: np.broadcast_to(each, pay.shape).ravel() for name, each in weights.items()}
    return pd.DataFrame(keys | weights).assign(log_pay=pay.ravel())


def all_sums(warehouse):
    names = ["moments_summed", "events_summed", "products_summed", "groups_counted"]
    tables = [warehouse.frame(f"int_stayer_{name}") for name in names]
    return [x.sort_values([*x.select_dtypes(exclude="float")], ignore_index=True) for x in tables]


@pytest.mark.parametrize(
    ("kind", "expected"),
    [("frequency", [1, 2]), ("sampling", [4, 8]), ("analytic", [8 / 4.25, 8 / 3.375])],
)
def test_a_spells_weight_comes_from_its_own_years(kind, expected):
    weights = {f"{kind}_weight": np.array([1.0, 2, 2, 4, 2, 2, 2, 2, 8])}
    rows = as_rows(np.array([0]), np.zeros((1, 9)), **weights)
    spells = from_rows(rows, np.zeros((1, 9)), np.array([0])).frame("int_stayer_spells_paid")
    assert spells.sort_values("first_year").weight.to_list() == pytest.approx(expected)


def test_a_frequency_weight_is_that_many_workers():
    """Weights differ by year, and take some firms over labor_min_stayers."""
    random, market = np.random.default_rng(0), np.arange(120) // 20
    firm, pay, value_added = stayers(random, random.integers(2, 9, 120), 20)
    counts = random.integers(1, 5, (len(firm), 1)) + random.integers(0, 2, pay.shape)
    rows = as_rows(firm, pay, frequency_weight=counts.astype(float))
    copies = rows.loc[rows.index.repeat(counts.ravel())].drop(columns="frequency_weight")
    copies["worker_key"] = 10 * copies.worker_key + copies.groupby(level=0).cumcount()
    ours, theirs = (from_rows(each, value_added, market) for each in (rows, copies))
    assert 60 < len(ours.frame("int_stayer_firms_averaged")) < 120
    for weighted, copied in zip(all_sums(ours), all_sums(theirs), strict=True):
        pd.testing.assert_frame_equal(weighted, copied, rtol=1e-9, atol=1e-10)


@pytest.mark.parametrize("kind", ["sampling", "analytic"])
def test_equal_weights_of_any_size_change_nothing(kind):
    random, market = np.random.default_rng(0), np.arange(120) // 20
    firm, pay, value_added = stayers(random, random.integers(8, 14, 120), 20)
    plain, weighted = (
        all_sums(from_rows(as_rows(firm, pay, **weights), value_added, market))
        for weights in ({}, {f"{kind}_weight": 37.3})
    )
    for ours, theirs in zip(weighted, plain, strict=True):
        ours[[*ours.select_dtypes("float")]] /= 37.3
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9, atol=1e-10)


def firm_rates(warehouse, n_markets):
    """The firms' pass-through in each run of `n_markets` markets."""
    sums = warehouse.frame("int_stayer_moments_summed", "is_baseline and level = 'firm'")
    return pd.concat(
        slope_table(part, Bootstrap(200, trial))
        for trial, part in sums.groupby(sums.market // n_markets)
    )


FEW = {"labor_min_stayers": 1, "labor_min_market_firms": 2}
# So few firms need a strong instrument. A weak one widens intervals, which would hide a wrong error.
CLEAR = {"value_added_transitory_sd": 0.05}


def survey(random, n_markets):
    """Markets of five firms. A fifth of workers get 0.05 of a shock, and all of them are sampled.

    The others get 0.3, so the mean is 0.25. Half of those are sampled in most years, and an
    eighth in year 4. Firms have 10 workers.
    """
    shocks = draw_firm_shocks(random, Process(1, 1, **CLEAR), (5 * n_markets, 8), 5)
    firm = np.arange(5 * n_markets).repeat(10)
    is_rare = np.arange(len(firm))[:, None] % 5 == 0
    pay = np.where(is_rare, 0.05, 0.3) * shocks.pay[firm]
    pay += random.normal(0, 0.05, pay.shape).cumsum(axis=1) + random.normal(0, 0.05, pay.shape)
    weight = np.where(is_rare, 1.0, [2, 2, 2, 8, 2, 2, 2, 2])
    is_seen = random.random((len(firm), 1)) < 1 / weight
    rows = as_rows(firm, pay, sampling_weight=weight)[is_seen.ravel()]
    return rows, shocks.value_added, np.arange(5 * n_markets) // 5


def test_sampling_weights_give_the_populations_rates_where_the_sample_misses_them():
    rows, *firms = survey(np.random.default_rng(0), 600)
    for panel, is_right in ((rows, True), (rows.drop(columns="sampling_weight"), False)):
        warehouse = from_rows(panel, *firms, **FEW)
        moments = warehouse.frame("int_stayer_moments_summed", "dimension = 'all'")
        fits = [
            slope_table(part, Bootstrap(200, 1))
            for _, part in moments.query("is_baseline or method == 'did'").groupby(
                ["level", "method"]
            )
        ]
        products = warehouse.frame("int_stayer_products_summed", "level = 'firm'")
        fits.append(
            process_table(products, Bootstrap(30, 1)).query("parameter == 'permanent_passthrough'")
        )
        fits = pd.concat(fits)
        assert len(fits) == 8
        assert (((fits.estimate - 0.25).abs() < 3 * fits.std_error) == is_right).all(), fits

        events = warehouse.frame("int_stayer_events_summed", "level = 'firm' and event_time = 2")
        gaps = events.groupby("outcome").apply(slope_table, Bootstrap(0, 1)).estimate
        ratio = gaps["earnings"].item() / gaps["value_added"].item()
        assert (abs(ratio - 0.25) < 0.04) == is_right


@pytest.mark.slow
def test_intervals_cover_under_sampling_weights():
    rows, *firms = survey(np.random.default_rng(0), 200 * 30)
    fits = firm_rates(from_rows(rows, *firms, **FEW), 30)
    covered = ((fits.ci_low < 0.25) & (fits.ci_high > 0.25)).mean()
    assert fits.estimate.mean() == pytest.approx(0.25, abs=3 * fits.estimate.sem())
    assert 0.905 <= covered <= 0.995


def noisy_rows(random, n_markets):
    """Markets of five firms of four stayers, whose noise has the variance 0.25 over their weight."""
    shocks = draw_firm_shocks(random, Process(**CLEAR), (5 * n_markets, 8), 5)
    firm = np.arange(5 * n_markets).repeat(4)
    weight = random.choice([1.0, 100], (len(firm), 1)) * random.uniform(0.5, 1.5, (len(firm), 8))
    pay = shocks.pay[firm] + random.normal(0, 0.5 / np.sqrt(weight))
    rows = as_rows(firm, pay, analytic_weight=weight)
    return rows, shocks.value_added, np.arange(5 * n_markets) // 5


@pytest.mark.slow
def test_analytic_weights_give_narrower_intervals_that_still_cover():
    rows, *firms = noisy_rows(np.random.default_rng(0), 200 * 30)
    fits, plain = (
        firm_rates(from_rows(each, *firms, **FEW), 30)
        for each in (rows, rows[: len(rows) // 5].drop(columns="analytic_weight"))
    )
    covered = ((fits.ci_low < 0.13) & (fits.ci_high > 0.13)).mean()
    assert fits.estimate.mean() == pytest.approx(0.13, abs=3 * fits.estimate.sem())
    assert fits.estimate.std() < plain.estimate.std() / 3
    assert 0.905 <= covered <= 0.995


def test_the_weighted_rate_and_its_error_are_pyfixests():
    rows, value_added, market = noisy_rows(np.random.default_rng(1), 300)
    [ours] = firm_rates(from_rows(rows, value_added, market, **FEW), 300).itertuples()
    wide = rows.pivot(index=["worker_key", "firm_number"], columns="year")
    firm = wide.index.get_level_values("firm_number")
    spells = pd.DataFrame(
        {
            "pay": wide.log_pay[6] - wide.log_pay[1],
            "x": value_added[firm, 6] - value_added[firm, 1],
            "z": value_added[firm, 4] - value_added[firm, 3],
            "market": market[firm],
            "weight": stats.hmean(wide.analytic_weight, axis=1),
        }
    )
    peer = pyfixest.feols(
        "pay ~ 1 | market | x ~ z", spells, weights="weight", vcov={"CRV1": "market"}
    )
    assert ours.estimate == pytest.approx(peer.coef()["x"], abs=1e-7)
    assert ours.std_error == pytest.approx(peer.se()["x"], rel=0.2)
