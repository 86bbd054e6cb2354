"""Identities of the index numbers and of the Leontief inverse, on any numbers."""

import duckdb
import jinja2
import numpy as np
import pandas as pd
import pytest
from harness import ROOT
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from passthrough.numerics import leontief

MACROS = jinja2.Template((ROOT / "macros/sql/tornqvist.sql").read_text()).make_module(
    {"none": None}
)
ITEMS = st.lists(
    st.tuples(st.floats(0.1, 100), st.floats(0.1, 100), st.floats(-1, 1)), min_size=2, max_size=6
)


def index(items, others_in=None):
    table = duckdb.from_df(pd.DataFrame(items, columns=["sales", "last_sales", "log_change"]))
    return np.ravel(
        table.query("t", f"select {MACROS.tornqvist(others_in=others_in)} from t").fetchall()
    )


@given(ITEMS, st.floats(0.01, 100), st.floats(-1, 1))
def test_tornqvist_is_proportional_reversible_and_free_of_units(items, scale, shift):
    value = index(items)
    assert index([(b, a, -x) for a, b, x in items]) == pytest.approx(-value, abs=1e-10)
    assert index([(scale * a, b, x + shift) for a, b, x in items]) == pytest.approx(
        value + shift, abs=1e-10
    )
    assert index(items, "()")[0] == pytest.approx(index(items[1:])[0], abs=1e-9)


@given(arrays(float, (5, 5), elements=st.floats(0, 0.19)), st.permutations("abcde"))
def test_the_inverse_is_the_sum_of_rounds_in_any_order_of_labels(cells, order):
    requirements = pd.DataFrame(cells, list("abcde"), list("abcde"))
    inverse = leontief.inverse(requirements)
    assert inverse.to_numpy() == pytest.approx(np.eye(5) + cells @ inverse.to_numpy())
    assert (inverse.to_numpy() >= np.eye(5) + cells - 1e-12).all()
    # Prices that cover value added alone are all one.
    assert (1 - requirements.sum()) @ inverse.to_numpy() == pytest.approx(1)
    shuffled = leontief.inverse(requirements.loc[order, order[::-1]])
    assert shuffled.loc[inverse.index, inverse.columns].to_numpy() == pytest.approx(
        inverse.to_numpy()
    )
