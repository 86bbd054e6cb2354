import numpy as np
import pandas as pd
import pytest
from harness import Project
from scipy import sparse
from scipy.sparse import csgraph

from passthrough.labor.twoway import blm, decompose, leverages, samples, sampling
from passthrough.labor.twoway.laplacian import FirmLaplacian
from passthrough.labor.twoway.matches import Matches
from passthrough.sample import tax
from passthrough.sample.panels import simulate_panel


def test_records_written_in_batches_are_one_economy(tmp_path, monkeypatch):
    monkeypatch.setattr(tax, "BATCH", 1000)
    monkeypatch.setattr(tax, "_FIRM_BATCH", 50)
    truths = tax.write(tmp_path, np.random.default_rng(0), 4500)
    w2, f1099, returns, people = (
        pd.read_parquet(tmp_path / f"tax/{name}.parquet")
        for name in ("w2", "f1099", "business_returns", "dm1")
    )
    assert w2.tin.nunique() == len(people) == 4500
    services = returns.query("naics == '541110' and form == '1120'")
    paid = pd.concat([w2, f1099]).groupby(["ein", "tax_year"])[["box1", "box7"]].sum().sum(axis=1)
    salaries = services.set_index(["ein", "tax_year"]).line_13
    assert salaries.to_numpy() == pytest.approx(paid[salaries.index].to_numpy())
    # The effect has a variance of 0.16, and the mean of the random walk adds a little.
    assert 0.16 < next(x.true_value for x in truths if x.parameter == "var_worker") < 0.19


@pytest.mark.slow
def test_simulated_records_are_labelled_and_replace_nothing(tmp_path):
    arguments = "passthrough", "simulate", "records", "--rows", "300000"
    assert "SAMPLE DATA" in Project(tmp_path).run(*arguments)
    assert (tmp_path / "records/SAMPLE.txt").exists()
    assert len(pd.read_parquet(tmp_path / "records/tax/f1040.parquet")) == 300_000
    assert "is not an empty folder" in Project(tmp_path).run(*arguments, succeeds=False)


def test_classes_started_from_a_draw_of_firms_find_the_planted_ones(monkeypatch):
    monkeypatch.setattr(blm, "FIRMS_FOR_STARTS", 200)
    random, planted = np.random.default_rng(0), np.arange(3000) % 4
    shares = random.normal(0.8 - 0.2 * planted[:, None], 0.05, (3000, 20))
    assert (blm.classify(shares, random.uniform(1, 9, 3000), 4, seed=1) == planted + 1).all()


def test_a_hard_panel_has_the_shape_of_the_papers_table_a1(tmp_path):
    tax.write(tmp_path, np.random.default_rng(0), 50_000, is_hard=True)
    w2 = pd.read_parquet(tmp_path / "tax/w2.parquet")
    jobs = w2.sort_values("box1").drop_duplicates(["tin", "tax_year"], keep="last")
    workers, sizes = jobs.groupby("tin").ein.agg(["size", "nunique"]), jobs.ein.value_counts()
    assert workers["size"].mean() == pytest.approx(5.0, rel=0.05)
    assert (workers["nunique"] > 1).mean() == pytest.approx(0.36, rel=0.05)
    assert len(workers) / len(sizes) == pytest.approx(13.8, rel=0.15)
    assert sizes.head(len(sizes) // 100).sum() > 0.2 * len(jobs)
    assert (w2.tin == w2.tin.shift()).mean() < 0.001


@pytest.mark.parametrize(("n_workers", "count"), [(10**6, 0), (2 * 10**6, 4), (2 * 10**7, 6)])
def test_a_large_hard_panel_is_held_to_the_samples_tolerances(n_workers, count):
    truths = {x.parameter: x.tolerance for x in tax._hard_truths(n_workers)}
    assert len(truths) == count
    assert (tax.PROCESS_TOLERANCES.items() <= truths.items()) == (count == 6)


@pytest.fixture(scope="module")
def many_firms():
    """Small firms that are well linked, so that the noise has many directions."""
    panel = simulate_panel(np.random.default_rng(0), 20_000, 2000, 4, 0.2, 2000)
    return panel.assign(log_earnings=panel.worker_effect + panel.firm_effect + panel.noise)


@pytest.mark.parametrize("estimator", ["andrews", "kss"])
def test_projections_stop_early_only_at_the_precision_that_they_report(
    many_firms, estimator, monkeypatch
):
    exact = decompose(many_firms, estimator=estimator).components["var_firm"]
    monkeypatch.setattr(leverages, "PRECISION", 0)
    whole = decompose(many_firms, estimator=estimator, draws=200)
    monkeypatch.setattr(leverages, "PRECISION", 0.02)
    early = decompose(many_firms, estimator=estimator, draws=200)
    error = early.simulation_errors["var_firm"]
    assert error > 1.5 * whole.simulation_errors["var_firm"]
    assert early.components["var_firm"] == pytest.approx(exact, abs=3 * error)


@pytest.mark.parametrize("draws", [1, 3])
def test_few_draws_give_the_sampling_errors_of_a_large_network(many_firms, draws, monkeypatch):
    """One draw of a trace over k directions errs by sqrt(2 / k), and here k is in the hundreds."""
    many = decompose(many_firms, estimator="kss").standard_errors
    monkeypatch.setattr(sampling, "DRAWS", {np.inf: (1, 1 + draws)})
    few = decompose(many_firms, estimator="kss").standard_errors
    assert few == pytest.approx(many, rel=0.1 * np.sqrt(3 / draws))


def test_a_block_is_solved_to_its_tolerance_on_a_chain_too_long_for_single_precision():
    """On a chain, the solution is the running sum of the running sum of the targets."""
    for size in (50, 200_000):
        firm = pd.Series(np.arange(size).repeat(2)[1:-1])
        worker = pd.Series(np.arange(size - 1).repeat(2))
        matches = Matches.from_rows(worker, firm, pd.Series(np.zeros(len(firm))))
        flows = np.random.default_rng(0).normal(size=(size - 1, 3)) + 1
        targets = np.diff(flows, axis=0, prepend=0, append=0)
        gaps = -np.diff(FirmLaplacian(matches).solve(targets, 1e-3), axis=0) / 2
        assert (np.linalg.norm(gaps - flows, axis=0) < 1e-3 * np.linalg.norm(flows, axis=0)).all()


@pytest.mark.parametrize("seed", range(5))
def test_the_cut_workers_are_those_whose_removal_parts_firms(seed):
    random = np.random.default_rng(seed)
    worker = pd.Series(np.arange(60).repeat(random.choice([1, 2, 2, 3, 5], 60)))
    firm = pd.Series(random.integers(70, size=len(worker)))
    matches = Matches.from_rows(worker, firm, worker * 0.0)

    def parts(without):
        is_link = matches.worker != without
        links = sparse.csr_array(
            (np.ones(is_link.sum()), (matches.worker[is_link], matches.firm[is_link])),
            (60, len(matches.firm_ids)),
        )
        return csgraph.connected_components(links.T @ links)[0]

    expected = [each for each in range(60) if parts(each) > parts(-1)]
    everyone = np.ones(60, bool)
    _, is_spanning = samples._join(*(links := samples._links(matches)), everyone)
    found = samples._cut_vertices(matches, links, everyone, is_spanning)
    assert expected and found.tolist() == expected
