import numpy as np
import pandas as pd
import pytest
from harness import Project

from passthrough.inputs.sample import tax
from passthrough.labor.twoway import blm


def test_records_written_in_batches_are_one_economy(tmp_path, monkeypatch):
    monkeypatch.setattr(tax, "BATCH", 1000)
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
