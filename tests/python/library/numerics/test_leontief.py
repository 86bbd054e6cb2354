import numpy as np
import pandas as pd
import pytest

from passthrough.errors import LabelError, SingularSystemError
from passthrough.numerics import leontief
from passthrough.numerics.matrices import to_matrix
from passthrough.prices.imports import sensitivities


def square(rows, codes="abc"):
    codes = list(codes[: len(rows)])
    return pd.DataFrame(rows, codes, codes, dtype=float)


def test_inverse_equals_the_closed_form():
    inverse = leontief.inverse(square([[0.15, 0.25], [0.20, 0.05]]))
    assert inverse.to_numpy() == pytest.approx(np.array([[0.95, 0.25], [0.20, 0.85]]) / 0.7575)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[0.2, 0, 0], [0.1, 1, 0], [0, 0, 0.3]], "is singular: making b uses"),
        ([[0.2, 0, 0], [0, 0, 1], [0, 1, 0]], "is singular: making (b, c|c, b) uses"),
        ([[1 - 1e-13]], "is singular: making a uses"),
        ([[0.2, 0, 0], [0, 0.1, 0], [0, 0, 1.5]], "is not productive: making c uses"),
    ],
)
def test_a_system_without_a_solution_names_its_codes(rows, message):
    with pytest.raises(SingularSystemError, match=message):
        leontief.inverse(square(rows))


@pytest.mark.parametrize(("markup", "retail"), [(1, 1), (1.25, 1.5)])
def test_one_sector_equals_the_geometric_series(markup, retail):
    def one(value):
        return pd.Series({"a": value})

    effects = sensitivities(
        square([[0.4]]),
        square([[0.1]]),
        square([[1]]),
        one(0.2),
        square([[0.6]]),
        one(markup),
        one(retail),
    )
    assert effects.direct.loc["a", "a"] == pytest.approx(retail * 0.6 * 0.2)
    assert effects.indirect.loc["a", "a"] == pytest.approx(
        retail * 0.6 * 0.8 * 0.1 * markup / (1 - 0.4 * markup)
    )


@pytest.fixture
def economy():
    """Five commodities, four industries and three categories, with no value added at all."""
    random = np.random.default_rng(1)
    commodities, industries = list("abcde"), list("wxyz")
    inputs = random.dirichlet(np.ones(10), 4).T
    return {
        "domestic": pd.DataFrame(inputs[:5], commodities, industries),
        "imported": pd.DataFrame(inputs[5:], commodities, industries),
        "market_shares": pd.DataFrame(random.dirichlet(np.ones(4), 5).T, industries, commodities),
        "import_shares": pd.Series(random.random(5), commodities),
        "bridge": pd.DataFrame(random.dirichlet(np.ones(5), 3).T, commodities, [1, 2, 3]),
    }


def test_with_no_value_added_everything_is_imported(economy):
    direct, indirect = sensitivities(**economy)
    assert (direct + indirect).sum().tolist() == pytest.approx([1, 1, 1])


def test_matrices_meet_by_label(economy):
    shuffled = {
        name: table.sample(frac=1, random_state=len(name)) for name, table in economy.items()
    }
    shuffled["domestic"] = shuffled["domestic"].iloc[:, ::-1]
    for ours, theirs in zip(sensitivities(**shuffled), sensitivities(**economy), strict=True):
        pd.testing.assert_frame_equal(ours, theirs, check_like=True)

    economy["import_shares"] = economy["import_shares"].rename({"e": "f"})
    with pytest.raises(LabelError, match=r"\['e', 'f'\]"):
        sensitivities(**economy)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([("a", "x", 1), ("a", "x", 2)], r"\(a, x\) is given twice"),
        ([("a", "x", 1), ("q", "x", 2)], "Unknown down q"),
        ([("a", "x", np.nan)], "not a finite number"),
    ],
)
def test_no_cell_is_lost_on_the_way_to_a_matrix(cells, message):
    frame = pd.DataFrame(cells, columns=["down", "across", "value"])
    with pytest.raises(LabelError, match=message):
        to_matrix(frame, "value", pd.Index(["a"], name="down"), pd.Index(["x"], name="across"))
