"""The sets on which effects and their corrections are identified. Each marks its matches."""

import numpy as np
from scipy import sparse

from passthrough.errors import EstimationError
from passthrough.labor.twoway.matches import Matches
from passthrough.numerics.jit import compiled

Links = tuple[np.ndarray, int]


class NoSampleError(EstimationError):
    """The moves do not link enough firms to make the set."""


def connected_set(matches: Matches) -> np.ndarray:
    """The firms linked by movers that have most rows between them, with all of their workers."""
    everyone = np.ones(len(matches.worker_ids), bool)
    is_inside = _largest_component(matches, _join(*_links(matches), everyone)[0], everyone)
    if not is_inside.any():
        raise NoSampleError("There is no connected set: no worker moves between two firms.")
    return np.asarray(is_inside[matches.worker])


def leave_out_set(matches: Matches) -> np.ndarray:
    """The largest set that stays connected without any one worker, less workers seen once.

    Workers who are cut vertices of the graph of movers and firms are dropped until none is left
    (Kline, Saggio and Sølvsten 2020).
    """
    links = _links(matches)
    # Following only the largest component is quick. If nothing is left of it, all are pruned.
    for follows_largest in (True, False):
        is_active = matches.worker_rows > 1
        while True:
            roots, is_spanning = _join(*links, is_active)
            if not (is_inside := _largest_component(matches, roots, is_active)).any():
                break
            if follows_largest:
                is_active = is_inside
            if not len(cut := _cut_vertices(matches, links, is_active, is_spanning & is_active)):
                return np.asarray(is_inside[matches.worker])
            is_active[cut] = False
    raise NoSampleError(
        "There is no leave-out set: no firms stay linked when any one mover is left out."
    )


SAMPLES = {"connected": connected_set, "leave_out": leave_out_set}


def _links(matches: Matches) -> Links:
    """Each mover, with each two of their firms that follow one another."""
    at = np.flatnonzero(matches.worker[1:] == matches.worker[:-1])
    links = np.column_stack([matches.worker[at], matches.firm[at], matches.firm[at + 1]])
    return links.astype(np.uint32), len(matches.firm_ids)


def _cut_vertices(
    matches: Matches, links: Links, is_active: np.ndarray, is_spanning: np.ndarray
) -> np.ndarray:
    """The active workers without whom some firms would be parted.

    Movers who join firms for the first time span the network, so no other mover is needed, and
    nobody can part the firms of those others. With such firms merged, little is left to search.
    """
    merged, _ = _join(*links, is_active & ~is_spanning)
    own = links[0].compress(is_spanning.take(links[0][:, 0]), axis=0)
    workers = np.unique(own[merged[own[:, 1]] != merged[own[:, 2]], 0])
    jobs = matches.starts[workers + 1] - matches.starts[workers]
    at = np.arange(jobs.sum()) + (matches.starts[workers + 1] - jobs.cumsum()).repeat(jobs)
    codes, firms = np.arange(len(workers)).repeat(jobs), merged[matches.firm[at]]
    return np.asarray(workers[_cut_workers(codes, firms, len(workers), len(merged))])


def _largest_component(matches: Matches, roots: np.ndarray, is_active: np.ndarray) -> np.ndarray:
    """By worker: whether they are active, and in the largest component of two or more firms."""
    sizes = np.bincount(roots, minlength=len(roots))
    return _in_largest(matches.starts, matches.firm, matches.worker_rows, roots, sizes, is_active)


@compiled
def _in_largest(
    starts: np.ndarray,
    firm: np.ndarray,
    worker_rows: np.ndarray,
    roots: np.ndarray,
    sizes: np.ndarray,
    is_active: np.ndarray,
) -> np.ndarray:
    rows, components = np.zeros(len(roots)), np.empty(len(is_active), np.uint32)
    for worker, count in enumerate(worker_rows):
        components[worker] = root = roots[np.uint32(firm[np.uint64(starts[worker])])]
        rows[root] += count * (is_active[worker] & (sizes[root] > 1))
    largest, is_inside = rows.argmax(), np.zeros(len(is_active), np.bool_)
    for worker in range(len(is_active) if rows[largest] else 0):
        is_inside[worker] = is_active[worker] & (components[worker] == largest)
    return is_inside


@compiled
def _join(links: np.ndarray, n_firms: int, is_active: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """By union-find: the lowest firm of each firm's component, and who joined two components."""
    parent, has_joined = np.arange(n_firms).astype(np.uint32), np.zeros(len(is_active), np.bool_)
    for at in range(len(links)):
        if is_active[links[at, 0]]:
            one, other = parent[links[at, 1]], parent[links[at, 2]]
            if one == other:
                continue
            while parent[one] != one:
                parent[one] = parent[parent[one]]
                one = parent[one]
            while parent[other] != other:
                parent[other] = parent[parent[other]]
                other = parent[other]
            if one != other:
                parent[max(one, other)], has_joined[links[at, 0]] = min(one, other), True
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
