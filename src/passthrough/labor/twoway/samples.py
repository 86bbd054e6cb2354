"""The sets of matches on which worker and firm effects, and their corrections, are identified."""

import numpy as np
from scipy import sparse

from passthrough.errors import EstimationError
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled


class NoSampleError(EstimationError):
    """The moves do not link enough firms to make the set."""


def connected_set(matches: Matches) -> Matches:
    """The firms linked by movers that have most rows between them, with all of their workers."""
    is_kept = _largest_component(matches, np.ones(len(matches.worker_ids), bool))
    if not is_kept.any():
        raise NoSampleError("There is no connected set: no worker moves between two firms.")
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
            if not len(cut := _cut_vertices(matches, is_active)):
                return matches.keep(is_kept)
            is_active[cut] = False
    raise NoSampleError(
        "There is no leave-out set: no firms stay linked when any one mover is left out."
    )


def _cut_vertices(matches: Matches, is_active: np.ndarray) -> np.ndarray:
    """The active workers without whom some firms would be parted.

    Movers who join firms for the first time span the network, so no other mover is needed, and
    nobody can part the firms of those others. With such firms merged, little is left to search.
    """
    ends, n_firms = (matches.worker, matches.firm), len(matches.firm_ids)
    _, is_spanning = _join(*ends, is_active, n_firms)
    merged, _ = _join(*ends, is_active & ~is_spanning, n_firms)
    is_link = is_spanning[matches.worker]
    workers, codes = np.unique(matches.worker[is_link], return_inverse=True)
    return np.asarray(workers[_cut_workers(codes, merged[ends[1][is_link]], len(workers), n_firms)])


def _largest_component(matches: Matches, is_active: np.ndarray) -> np.ndarray:
    """By match: whether it is an active worker's, in the largest component of two or more firms."""
    roots, _ = _join(matches.worker, matches.firm, is_active, len(matches.firm_ids))
    is_counted = is_active[matches.worker]
    rows = np.bincount(roots, np.bincount(matches.firm, matches.count * is_counted))
    rows[np.bincount(roots) < 2] = 0
    is_inside = (roots == rows.argmax()) & (rows.max() > 0)
    return np.asarray(is_counted & is_inside[matches.firm])


@compiled
def _join(
    worker: np.ndarray, firm: np.ndarray, is_active: np.ndarray, n_firms: int
) -> tuple[np.ndarray, np.ndarray]:
    """By union-find: the lowest firm of each firm's component, and who joined two components."""
    parent, has_joined = np.arange(n_firms).astype(np.int32), np.zeros(len(is_active), np.bool_)
    for at in range(1, len(worker)):
        if worker[at] == worker[at - 1] and is_active[worker[at]]:
            one, other = firm[at - 1], firm[at]
            while parent[one] != one:
                parent[one] = parent[parent[one]]
                one = parent[one]
            while parent[other] != other:
                parent[other] = parent[parent[other]]
                other = parent[other]
            if one != other:
                parent[max(one, other)], has_joined[worker[at]] = min(one, other), True
    for each in range(n_firms):
        parent[each] = parent[parent[each]]
    return parent, has_joined


def _cut_workers(worker: np.ndarray, firm: np.ndarray, n_workers: int, n_firms: int) -> np.ndarray:
    tails, heads = np.append(worker, firm + n_workers), np.append(firm + n_workers, worker)
    size = n_workers + n_firms
    graph = sparse.csr_array((np.ones(len(tails), bool), (tails, heads)), (size, size))
    return _search(graph.indptr.astype(np.int64), graph.indices.astype(np.int64), n_workers)


@compiled
def _search(starts: np.ndarray, heads: np.ndarray, n_workers: int) -> np.ndarray:
    """Tarjan's search. It starts each component at a firm, so no worker is a root."""
    n_nodes, next_edge = len(starts) - 1, starts.copy()
    depth, lowest = np.full(n_nodes, -1), np.full(n_nodes, 0)
    path, is_cut = np.full(n_nodes, 0), np.zeros(n_nodes, np.bool_)
    for root in range(n_workers, n_nodes):
        if depth[root] >= 0:
            continue
        top, path[0], depth[root] = 0, root, 0
        while top >= 0:
            node = path[top]
            edge = next_edge[node]
            if edge == starts[node + 1]:
                top -= 1
                if top >= 0:
                    is_cut[path[top]] |= lowest[node] >= top
                    lowest[path[top]] = min(lowest[path[top]], lowest[node])
                continue
            next_edge[node], neighbor = edge + 1, heads[edge]
            if depth[neighbor] < 0:
                top += 1
                path[top], depth[neighbor], lowest[neighbor] = neighbor, top, top
            else:
                lowest[node] = min(lowest[node], depth[neighbor])
    return is_cut[:n_workers]
