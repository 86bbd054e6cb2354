import numpy as np
import pandas as pd
import pyfixest
import pytest

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.numerics.regression import fixed_effects


def simulate(seed=0, rows=600):
    """An unbalanced panel whose regressors are correlated with its effects; the slopes are 2 and -1."""
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            name: random.integers(count, size=rows)
            for name, count in [("firm", 60), ("year", 9), ("shift", 4)]
        }
    )
    effects = random.normal(size=60)[frame.firm] + random.normal(size=9)[frame.year]
    frame = frame.assign(
        region=frame.firm // 2,
        a=effects + random.normal(size=rows),
        b=random.normal(size=rows),
        w=random.uniform(0.5, 3, rows),
    )
    return frame.assign(
        y=2 * frame.a - frame.b + effects + random.normal(size=rows) * (0.5 + frame.b.abs())
    )


@pytest.mark.parametrize("weights", [None, "w"])
@pytest.mark.parametrize("cluster", [None, "firm", "region", "shift"])
@pytest.mark.parametrize(
    "effects", [[], ["firm"], ["firm", "year"], ["firm", "year", "shift"]], ids=len
)
def test_agrees_with_pyfixest(effects, cluster, weights):
    frame = simulate()
    ours = fixed_effects(frame, "y", ["a", "b"], effects, cluster, weights)
    formula = "y ~ a + b" + (f" | {' + '.join(effects)}" if effects else "")
    fit = pyfixest.feols(
        formula,
        frame,
        vcov={"CRV1": cluster} if cluster else "HC1",
        weights=weights,
        fixef_rm="none",
    )
    theirs = fit.tidy().loc[["a", "b"]].iloc[:, [0, 1, 4, 5]]
    assert ours.coefficients.to_numpy() == pytest.approx(theirs.to_numpy(), abs=1e-6)
    assert ours.r_squared == pytest.approx(fit._r2, abs=1e-6)
    if effects:
        assert ours.r_squared_within == pytest.approx(fit._r2_within, abs=1e-6)


def test_intervals_cover_the_true_slope():
    fits = pd.DataFrame(
        fixed_effects(simulate(seed), "y", ["a", "b"], ["firm", "year"], "firm").coefficients.loc[
            "a"
        ]
        for seed in range(300)
    )
    assert abs(fits.estimate.mean() - 2) < 3 * fits.estimate.sem()
    # Three binomial standard errors around 95%.
    assert ((fits.ci_low < 2) & (fits.ci_high > 2)).mean() == pytest.approx(0.95, abs=0.038)


def test_collinear_regressors_get_no_estimate_and_change_no_other():
    frame = simulate().eval("fixed = firm * 3.3").eval("twice = 2 * a").assign(zero=0.0)
    full = fixed_effects(
        frame, "y", ["fixed", "a", "twice", "zero", "b"], ["firm"], "firm"
    ).coefficients
    assert list(full.dropna().index) == ["a", "b"]
    pd.testing.assert_frame_equal(
        full.dropna(), fixed_effects(frame, "y", ["a", "b"], ["firm"], "firm").coefficients
    )


def test_failures_raise():
    frame = simulate()
    with pytest.raises(ConvergenceError):
        fixed_effects(frame, "y", ["a"], ["firm", "year"], max_iterations=1)
    with pytest.raises(EstimationError, match="missing value"):
        fixed_effects(frame.assign(a=frame.a.shift()), "y", ["a"])
    with pytest.raises(EstimationError, match="two clusters"):
        fixed_effects(frame.assign(firm=1), "y", ["a"], cluster="firm")
    with pytest.raises(EstimationError, match="no more rows than parameters"):
        fixed_effects(frame[:3], "y", ["a", "b"])
