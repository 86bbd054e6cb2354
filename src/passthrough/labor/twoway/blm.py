"""Firm classes (Bonhomme, Lamadon and Manresa 2019): few effects, so little mobility bias."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import linalg, sparse
from threadpoolctl import threadpool_limits

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway.panel_rows import weight_type_of
from passthrough.numerics.quantiles import quantiles

QUANTILES = 20
STARTS = 10
MAX_ITERATIONS = 1000
# Of more firms than this, a random draw chooses the start, and all of them then move it.
FIRMS_FOR_STARTS = 20_000


class Rows(NamedTuple):
    firm: np.ndarray
    outcome: np.ndarray
    weights: np.ndarray | None


def distributions(parts: Callable[[], Iterable[Rows]], n_firms: int) -> np.ndarray:
    """Each firm's share of rows at or below the quantiles 1/21 to 20/21 of all rows (J by 20)."""
    points = np.arange(1, QUANTILES + 1) / (QUANTILES + 1)
    (cuts,) = quantiles(lambda: (([x.outcome], x.weights) for x in parts()), points)
    below = np.zeros((n_firms, QUANTILES + 1))
    for firm, outcome, weights in parts():
        cells = firm.astype(np.int64) * (QUANTILES + 1) + np.searchsorted(cuts, outcome)
        np.add.at(below.ravel(), cells, 1.0 if weights is None else weights)
    below.cumsum(axis=1, out=below)
    return np.asarray(below[:, :-1] / below[:, -1:])


def classify(shares: np.ndarray, sizes: np.ndarray, n_classes: int, seed: int) -> np.ndarray:
    """k-means on `distributions`, weighted by size. Classes count from 1, the lowest paying."""
    from sklearn.cluster import KMeans  # Slow to import, and only this needs it.

    # A build publishes this message, so it does not count the firms.
    if not 2 <= n_classes <= count_distinct(shares, max(n_classes, 2)):
        raise EstimationError(
            f"{n_classes} classes cannot be made: BLM needs at least two, and as many different "
            "firms as classes."
        )
    model = KMeans(n_classes, n_init=STARTS, max_iter=MAX_ITERATIONS, random_state=seed)
    with threadpool_limits(1, user_api="openmp"):  # The sums would depend on the thread count.
        if len(shares) > FIRMS_FOR_STARTS:
            drawn = np.random.default_rng(seed).choice(
                len(shares), FIRMS_FOR_STARTS, p=sizes / sizes.sum()
            )
            drawn, times = np.unique(drawn, return_counts=True)
            if len(drawn) >= n_classes:
                model.fit(shares[drawn].astype(np.float32), sample_weight=times)
                model.set_params(init=model.cluster_centers_.astype(float), n_init=1)
        labels = model.fit_predict(shares, sample_weight=sizes)
    if model.n_iter_ >= MAX_ITERATIONS:
        raise ConvergenceError(f"The firm classes did not settle in {MAX_ITERATIONS} iterations.")
    return np.asarray(1 + np.argsort(np.argsort(-model.cluster_centers_.sum(axis=1)))[labels])


def count_distinct(shares: np.ndarray, enough: int) -> int:
    """The count stops early if the first firms already give `enough`."""
    for rows in (shares[: 100 * enough], shares):
        if (count := int((~pd.DataFrame(rows).duplicated()).sum())) >= enough:
            break
    return count


def interactions(moves: pd.DataFrame) -> pd.DataFrame:
    """psi and theta by class in y = psi + theta x + error, with psi = 0 and theta = 1 in the first.

    A mover's x is the same on both sides of a move, so for each pair of classes

        E[(y' - psi') / theta' - (y - psi) / theta] = 0.

    That is linear in 1 / theta and psi / theta, and is solved by LIML with the pairs as
    instruments. It needs movers to differ in x by route: under random mobility it is weak, and
    theta_std_error, which allows for many instruments, is large.

    Args:
        moves: One row per pair of classes: from_class, to_class, n_moves, and the moments of
            pay, with divisor n_moves: mean_before, mean_after, var_before, var_after, covariance.
            If the moves have weights, the moments are weighted, and it also has their sum, in a
            column named for their kind, and squared_weights.
    """
    classes = pd.Index(np.union1d(moves["from_class"], moves["to_class"]), name="firm_class")
    leaves, joins = (
        np.eye(len(classes))[classes.get_indexer(moves[end])] for end in ("from_class", "to_class")
    )

    def column(name: str) -> np.ndarray:
        return np.asarray(moves[name].to_numpy(dtype=float)[:, None])

    kind = weight_type_of(moves)
    n = column(f"{kind}_weight" if kind else "n_moves")
    n_routes = int((moves["from_class"] != moves["to_class"]).sum())
    n_groups, _ = sparse.csgraph.connected_components(leaves.T @ joins, directed=False)
    if len(classes) < 2 or n_groups > 1 or n_routes < 2 * (len(classes) - 1):
        raise EstimationError("Too few pairs of classes have movers to identify interactions.")

    outcomes = np.sqrt(n) * (joins * column("mean_after") - leaves * column("mean_before"))
    levels = (np.sqrt(n) * (joins - leaves))[:, 1:]
    intercepts = np.linalg.lstsq(levels, outcomes)[0]
    between = outcomes - levels @ intercepts
    signal = between.T @ between
    mixed = joins.T @ (n * column("covariance") * leaves)
    within = (
        joins.T @ (n * column("var_after") * joins)
        + leaves.T @ (n * column("var_before") * leaves)
        - mixed
        - mixed.T
    )
    # The least ratio of between to within is also the least of between to their sum, which stays
    # well posed when there is no noise.
    try:
        ratios, vectors = linalg.eigh(
            signal,
            signal + within + 1e-12 * np.trace(within) * np.eye(len(classes)),
        )
    except linalg.LinAlgError:
        raise EstimationError("Movers' pay varies too little to identify interactions.") from None
    if not (vectors[:, 0] * vectors[0, 0] > 0).all():
        raise EstimationError(
            "Interactions are too weakly identified: some returns to quality are not positive."
        )
    slopes = vectors[:, 0] / vectors[0, 0]
    bread = np.linalg.pinv((signal - ratios[0] * (signal + within))[1:, 1:])
    # A move's noise has one variance, or under analytic weights that over its weight. A mean under
    # sampling weights is noisier than one of as many moves as they add up to.
    noise = slopes @ (signal + within) @ slopes
    noise /= (column("n_moves") if kind == "analytic" else n).sum()
    meat = between.T @ (column("squared_weights") / n * between) if kind == "sampling" else signal
    variances = np.append(0, np.abs(noise * np.diag(bread @ meat[1:, 1:] @ bread)))
    estimates = {
        "psi": np.append(0, intercepts @ slopes) / slopes,
        "theta": 1 / slopes,
        "theta_std_error": np.sqrt(variances) / slopes**2,
    }
    return pd.DataFrame(estimates, classes).reset_index()
