"""Movers' pay by the quartiles of their two firms, and whether gains up mirror losses down.

A row of `moves` sums the moves from one firm to another: origin, destination, from_quartile,
to_quartile, n_moves, and pay_0 to pay_3 at the `EVENT_TIMES`. The first and last are blank in a
short panel. With weights, pay is a weighted sum, and their total is in a column named for their
kind.

Errors take two moves as related if they share a firm, at either end. With s each row's part of a
mean's error, the variance is the sum over firms of (their rows' s)^2, less the same over pairs of
firms, which that counts twice. It is never taken to be less than the sum over pairs.
"""

import numpy as np
import pandas as pd
from scipy import linalg, stats

from passthrough.labor.twoway.panel_rows import weight_type_of
from passthrough.labor.twoway.regressions import with_intervals

EVENT_TIMES = {"pay_0": -2, "pay_1": -1, "pay_2": 1, "pay_3": 2}
ROUTE = ["from_quartile", "to_quartile"]
# With fewer firms at either end of a route, its errors are too rough to give.
MIN_FIRMS = 5
SYMMETRY = (
    "quartiles", "change_up", "change_down", "asymmetry", "std_error", "ci_low", "ci_high",
    "f_statistic", "p_value", "n_moves", "n_firms",
)  # fmt: skip


def paths(moves: pd.DataFrame) -> pd.DataFrame:
    """One row per pair of quartiles and event time, with mean_pay, its error and its counts."""
    times, parts = _times(moves), []
    for route, rows in moves.groupby(ROUTE):
        means, scores = _means(rows, rows[times].to_numpy(dtype=float))
        by_firm, by_pair = (x.diagonal() for x in _products(rows, scores))
        n_firms = _fewest_firms(rows)
        errors = np.sqrt(np.maximum(by_firm - by_pair, by_pair)) if n_firms >= MIN_FIRMS else np.nan
        table = pd.DataFrame(
            dict(zip(ROUTE, route, strict=True))
            | {
                "event_time": [EVENT_TIMES[x] for x in times],
                "mean_pay": means,
                "std_error": errors,
            }
        )
        table = with_intervals(table, "mean_pay", n_firms - 1)
        parts.append(table.assign(n_moves=rows["n_moves"].sum(), n_firms=n_firms))
    return pd.concat(parts, ignore_index=True)


def symmetry(moves: pd.DataFrame) -> pd.DataFrame:
    """One row per two quartiles with enough firms both ways, and a last, `all`, for the joint test.

    A change runs from the first event time to the last. The asymmetry is the change of those who
    move up plus that of those who move down.
    """
    times, routes = _times(moves), dict(iter(moves.groupby(ROUTE)))
    routes = {key: rows for key, rows in routes.items() if _fewest_firms(rows) >= MIN_FIRMS}
    pairs = [(low, high) for low, high in routes if low < high and (high, low) in routes]
    if not pairs:
        return pd.DataFrame(columns=SYMMETRY)
    found, used, scores = [], [], []
    for (low, high), unit in zip(pairs, np.eye(len(pairs)), strict=True):
        row, ways = {}, {"change_up": routes[low, high], "change_down": routes[high, low]}
        for name, rows in ways.items():
            changes = (rows[times[-1]] - rows[times[0]]).to_numpy(dtype=float)
            [row[name]], score = _means(rows, changes[:, None])
            used.append(rows)
            scores.append(score * unit)
        found.append({"quartiles": f"{low}-{high}", **row, **_counts(pd.concat(ways.values()))})
    table, tested = pd.DataFrame(found), pd.concat(used)
    by_firm, by_pair = _products(tested, np.vstack(scores))
    table["asymmetry"] = table["change_up"] + table["change_down"]
    table["std_error"] = np.sqrt(np.maximum(by_firm - by_pair, by_pair).diagonal())
    table["f_statistic"] = (table["asymmetry"] / table["std_error"]) ** 2
    table["p_value"] = stats.f.sf(table["f_statistic"], 1, table["n_firms"] - 1)
    table = with_intervals(table, "asymmetry", table["n_firms"] - 1)

    counts = _counts(tested)
    joint = {"quartiles": "all", **counts}
    if by_pair.diagonal().all():
        # A pair of firms is in one test only, so `by_pair` is diagonal. The floor applies to every
        # combination of the tests.
        ratios, mixes = linalg.eigh(by_firm - by_pair, by_pair)
        statistic = ((table["asymmetry"].to_numpy() @ mixes) ** 2 / ratios.clip(1)).mean()
        p_value = stats.f.sf(statistic, len(pairs), counts["n_firms"] - 1)
        joint |= {"f_statistic": statistic, "p_value": p_value}
    return pd.concat([table, pd.DataFrame([joint])], ignore_index=True)[list(SYMMETRY)]


def _times(moves: pd.DataFrame) -> list[str]:
    return [name for name in EVENT_TIMES if name in moves and moves[name].notna().any()]


def _fewest_firms(rows: pd.DataFrame) -> int:
    return int(rows[["origin", "destination"]].nunique().min())


def _counts(rows: pd.DataFrame) -> dict[str, int]:
    firms = np.union1d(rows["origin"], rows["destination"])
    return {"n_moves": int(rows["n_moves"].sum()), "n_firms": len(firms)}


def _means(rows: pd.DataFrame, sums: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The means of one route, and each row's part of their errors."""
    kind, n_firms = weight_type_of(rows), _fewest_firms(rows)
    weights = rows[f"{kind}_weight" if kind else "n_moves"].to_numpy(dtype=float)
    means = sums.sum(axis=0) / weights.sum()
    scale = np.sqrt(n_firms / max(n_firms - 1, 1)) / weights.sum()
    return means, scale * (sums - np.outer(weights, means))


def _products(rows: pd.DataFrame, scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Of the scores' sums by firm, and of their sums by pair of firms."""
    ends = rows[["origin", "destination"]].to_numpy(dtype=np.int64)
    by_firm = pd.DataFrame(scores.repeat(2, axis=0)).groupby(ends.ravel()).sum().to_numpy()
    pair = ends.min(axis=1) * (ends.max() + 1) + ends.max(axis=1)
    by_pair = pd.DataFrame(scores).groupby(pair).sum().to_numpy()
    return by_firm.T @ by_firm, by_pair.T @ by_pair
