"""Controls that are collinear with the effects: the result follows a stated normalization."""

from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from passthrough import EstimationError, decompose
from passthrough.sample.panels import simulate_panel

MOMENTS = ["var_firm", "cov_worker_firm", "var_worker"]


def summary(rows, controls, **options):
    return decompose(rows, controls=controls, **options).tidy().set_index("term").loc[MOMENTS]


def assert_same(one, other):
    pd.testing.assert_frame_equal(one[["estimate"]], other[["estimate"]], atol=1e-8)
    assert one.std_error.to_numpy() == pytest.approx(other.std_error.to_numpy(), rel=0.05)


@pytest.fixture(scope="module")
def panel():
    """Older cohorts earn more, so a slope that is wrongly given to age shows in the variance."""
    random = np.random.default_rng(0)
    rows = simulate_panel(random, 2000, 60, 6, 0.15)
    first_age = random.integers(25, 55, 2000)[rows.worker_id]
    rows["age"] = first_age + rows.year
    rows["worker_effect"] += 0.02 * first_age
    gap = rows.age - 40
    parts = rows[["worker_effect", "firm_effect", "noise"]].sum(axis=1)
    return rows.assign(
        log_earnings=parts + 0.03 * rows.year - 0.001 * gap**2 + 0.00002 * gap**3,
        period=rows.year.astype("category"),
        square=gap**2,
        cube=gap**3,
    )


def test_age_dummies_recover_the_worker_variance_in_either_order(panel):
    rows = panel.astype({"age": "category"})
    one, other = (summary(rows, x) for x in permutations(["period", "age"]))
    assert_same(one, other)
    estimate, error = one.loc["var_worker", ["estimate", "std_error"]]
    assert estimate == pytest.approx(panel.worker_effect.var(), abs=3 * error) and error < 0.005
    assert "age is taken to be flat at 40" in str(decompose(rows, controls=["age", "period"]))


def test_a_raw_cubic_gives_what_the_square_and_cube_about_40_do(panel):
    rows, expected = (
        panel.assign(age2=panel.age**2, age3=panel.age**3),
        summary(panel, ["period", "square", "cube"]),
    )
    for controls in (["age", "age2", "age3", "period"], ["period", "age3", "age", "age2"]):
        assert_same(summary(rows, controls), expected)
    assert_same(summary(rows, ["age", "square", "cube", "period"]), expected)


def test_the_order_changes_nothing_in_a_published_panel(cases):
    rows = pd.read_parquet(cases / "publishers/controls/panel.parquet")
    rows = rows.astype({"year": "category", "age": "category"})
    assert_same(*(summary(rows, ["log_hours", *x]) for x in permutations(["year", "age"])))


def test_another_clock_needs_its_own_normalization(panel):
    rows = panel.assign(experience=panel.age - 20)
    for controls in permutations(["experience", "period", "square"]):
        with pytest.raises(EstimationError, match="experience and period are collinear"):
            decompose(rows, controls=controls)
    ours = summary(rows, ["period", "experience", "square"], flat_at={"experience": 20})
    assert_same(ours, summary(rows, ["period", "square"]))
    with pytest.raises(EstimationError, match="must lie within the data"):
        decompose(panel[panel.age > 42], controls=["age", "period"])
    with pytest.raises(EstimationError, match="not one of the controls"):
        decompose(panel, controls=["period"], flat_at={"age": 40})


def test_neither_order_nor_labels_matter_to_years_by_schooling(panel):
    """Workers' effects absorb each schooling's level, and the years are nested in the cells."""
    cell = panel.year * 3 + panel.worker_id % 3
    rows = panel.assign(cell=pd.Categorical(cell), reversed=pd.Categorical(-cell))
    expected = summary(rows, ["cell"])
    for controls in (["reversed"], ["cell", "period"], ["period", "cell"]):
        assert_same(summary(rows, controls), expected)


def test_rare_categories_that_coincide_are_not_refused(panel):
    """Together, the two are one worker's dummy."""
    is_first = panel.worker_id == 0
    rows = panel.assign(early=is_first & (panel.year < 2), late=is_first & (panel.year >= 2))
    assert_same(*(summary(rows, x) for x in permutations(["early", "late"])))
