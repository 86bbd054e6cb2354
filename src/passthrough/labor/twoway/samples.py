"""The sets of matches on which worker and firm effects, and their corrections, are identified."""

import numpy as np

from passthrough.errors import EstimationError
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled


def connected_set(matches: Matches) -> Matches:
    """The firms linked by movers that have most rows between them, with all of their workers."""
    is_kept = _largest_component(matches, np.ones(len(matches.worker_ids), bool))
    if not is_kept.any():
        raise EstimationError("There is no connected set: no worker moves between two firms.")
    return matches.keep(is_kept)


def leave_out_set(matches: Matches) -> Matches:
    """The largest set that stays connected without any one worker, less workers seen once.

    Workers who are cut vertices of the graph of movers and firms are dropped until none is left
    (Kline, Saggio and Sølvsten 2020).
    """
    # Following only the largest component is quick. If nothing is left of it, all are pruned.
    for follows_largest in (True, False):
        is_active = matches.worker_rows > 1
        while (is_kept := _largest_component(matches, is_active)).any():
            if follows_largest:
                is_active = is_kept[matches.starts[:-1]]
            is_link = (is_active & matches.is_mover)[matches.worker]
            links = matches.worker[is_link], matches.firm[is_link]
            is_cut = _cut_workers(*links, len(is_active), len(matches.firm_ids))
            if not is_cut.any():
                return matches.keep(is_kept)
            is_active &= ~is_cut
    raise EstimationError(
        "There is no leave-out set: no firms stay linked when any one mover is left out."
    )


def _largest_component(matches: Matches, is_active: np.ndarray) -> np.ndarray:
    """By match: whether it is an active worker's, in the largest component of two or more firms."""
    roots = _component_roots(matches.worker, matches.firm, is_active, len(matches.firm_ids))
    is_counted = is_active[matches.worker]
    rows = np.bincount(roots, np.bincount(matches.firm, matches.count * is_counted))
    rows[np.bincount(roots) < 2] = 0
    is_inside = (roots == rows.argmax()) & (rows.max() > 0)
    return np.asarray(is_counted & is_inside[matches.firm])


@compiled
def _component_roots(
    worker: np.ndarray, firm: np.ndarray, is_active: np.ndarray, n_firms: int
) -> np.ndarray:
    """For each firm, the lowest firm of its component, by union-find."""
    parent = np.arange(n_firms).astype(np.int32)
    for at in range(1, len(worker)):
        if worker[at] == worker[at - 1] and is_active[worker[at]]:
            one, other = firm[at - 1], firm[at]
            while parent[one] != one:
                parent[one] = parent[parent[one]]
                one = parent[one]
            while parent[other] != other:
                parent[other] = parent[parent[other]]
                other = parent[other]
            parent[max(one, other)] = min(one, other)
    for each in range(n_firms):
        parent[each] = parent[parent[each]]
    return parent


@compiled
def _cut_workers(worker: np.ndarray, firm: np.ndarray, n_workers: int, n_firms: int) -> np.ndarray:
    """Tarjan's search. It starts each component at a firm, so no worker is a root."""
    tails = np.concatenate((worker, firm + n_workers))
    heads = np.concatenate((firm + n_workers, worker))
    n_nodes = n_workers + n_firms
    next_edge = np.empty(len(tails), np.int64)
    first_edge = np.full(n_nodes, -1)
    for edge, tail in enumerate(tails):
        next_edge[edge], first_edge[tail] = first_edge[tail], edge

    depth, lowest, path = (
        np.full(n_nodes, -1),
        np.zeros(n_nodes, np.int64),
        np.empty(n_nodes, np.int64),
    )
    is_cut = np.zeros(n_nodes, np.bool_)
    for root in range(n_workers, n_nodes):
        if depth[root] >= 0:
            continue
        top, path[0], depth[root] = 0, root, 0
        while top >= 0:
            node = path[top]
            edge = first_edge[node]
            if edge < 0:
                top -= 1
                if top >= 0:
                    is_cut[path[top]] |= lowest[node] >= top
                    lowest[path[top]] = min(lowest[path[top]], lowest[node])
                continue
            first_edge[node], neighbor = next_edge[edge], heads[edge]
            if depth[neighbor] < 0:
                top += 1
                path[top], depth[neighbor], lowest[neighbor] = neighbor, top, top
            else:
                lowest[node] = min(lowest[node], depth[neighbor])
    return is_cut[:n_workers]
