"""Seeded trials plant what must stay secret, and try every sum and difference of what is released."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

from passthrough.numerics.disclosure import Rules, review

RULES = Rules(
    min_firms=10, min_workers=10, top_firms=2, top_share=0.9, min_rest=0.1, min_freedom=10
)


def verdicts(rows, amounts=None, rules=RULES, **options):
    """`rows` and `amounts` are cells by firms. Earlier cells have priority."""
    amounts, cells = rows if amounts is None else amounts, []
    for at, (counts, values) in enumerate(zip(rows, amounts, strict=True)):
        firms = np.flatnonzero(counts)
        lists = {"n_rows": counts[firms], "n_workers": counts[firms], "amounts": values[firms]}
        cells.append(
            {"cell": at, "priority": at, "firms": firms, "n_firms": np.ones(len(firms))} | lists
        )
    given = {
        "kind": "",
        "universe": "",
        "may_coarsen": False,
        "n_parameters": 0,
        "is_public": False,
    }
    return review(pd.DataFrame(cells).assign(**given | options, **rules._asdict()))


@pytest.mark.parametrize(
    ("amounts", "changes", "reason"),
    [
        ([1] * 10, {}, None),
        ([1] * 9, {}, "too few firms"),
        ([1] * 10, {"min_workers": 21}, "too few workers"),
        ([1] * 10, {"min_freedom": 21}, "too few degrees of freedom"),
        ([45, 45] + [1] * 10, {}, "dominated by its largest firms"),
        ([45, 44] + [1] * 11, {}, None),
        ([101, 1] + [1] * 10, {"top_share": 1}, "its second firm could estimate its largest"),
        ([100, 1] + [1] * 10, {"top_share": 1}, None),
    ],
)
def test_each_primary_rule_at_its_edge(amounts, changes, reason):
    table = verdicts(np.full((1, len(amounts)), 2), np.array([amounts]), RULES._replace(**changes))
    assert (None if pd.isna(table.reason[0]) else table.reason[0]) == reason


@pytest.mark.parametrize("plant", ["nothing", "lone firm", "dominant firm", "single row"])
@pytest.mark.parametrize("seed", range(10))
def test_no_sum_or_difference_of_released_cells_gives_a_plant_away(seed, plant):
    random = np.random.default_rng(seed)
    region = np.arange(3).repeat(random.integers(15, 60, 3))
    rows, pay = random.integers(20, 200, len(region)), random.lognormal(0, 0.3, len(region))
    part = random.binomial(rows, 0.4)
    if plant == "lone firm":
        region[: random.integers(1, 10)] = 3
    elif plant == "dominant firm":
        pay[0] *= 3000
    elif plant == "single row":
        part = np.where(region == 0, rows, part) - (np.arange(len(rows)) == 0)
    places = [region >= 0, *(region == x for x in np.unique(region))]
    cells = np.array([counts * place for counts in (rows, part) for place in places])
    released = cells[verdicts(cells, cells * pay).verdict == "released"]
    assert (len(released) == len(cells)) == (plant == "nothing")
    # A total that only just passes the rule on dominance leaves no room for any of its parts.
    assert len(released) >= (1 if plant == "dominant firm" else 4)
    for signs in product([-1, 0, 1], repeat=len(released)):
        if (left := np.abs(signs @ released)).any():
            amounts = np.sort(left * pay)
            assert np.count_nonzero(left) >= 10 and amounts[-2:].sum() < 0.9 * amounts.sum()


def test_a_sample_that_differs_by_a_row_is_rounded_if_it_may_be_and_public_cells_are_free():
    cells = np.full((2, 100), 1000)
    cells[1, 0] += 1
    assert verdicts(cells).verdict.tolist() == ["released", "withheld"]
    assert verdicts(cells, may_coarsen=True).precision.tolist() == pytest.approx(
        [0, 2e-4], rel=1e-4
    )
    assert set(verdicts(cells[:, :3], is_public=True).verdict) == {"released"}


@pytest.mark.parametrize("seed", range(10))
def test_two_large_firms_cannot_hide_behind_cells_that_would_cancel_one(seed):
    """The total less two regions is two firms, and a cell of movers has a little of each firm."""
    random = np.random.default_rng(seed)
    region = np.arange(3).repeat([100, 100, 11])
    sales = np.append(random.lognormal(3, 0.1, 209), [2800, 4400])
    sales[200:209] /= 2
    moved = np.append(random.uniform(0.2, 0.3, 209), [0.008, 0.012])
    cells = np.array([region < 3, moved, region == 0, region == 1, moved * (region == 1)])
    table = verdicts(np.ceil(100 * cells), cells * sales)
    assert table.verdict[0] == "released" and "withheld" in {*table.verdict[[2, 3]]}
