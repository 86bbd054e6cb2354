"""Firms ranked by where workers go (Sorkin 2018).

A firm's value is the fixed point exp(V_j) = sum_k moves(k to j) exp(V_k) / moves(from j). It exists
on a strongly connected set: firms that can each be reached from every other.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse import csgraph, linalg

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway import panel_rows
from passthrough.labor.twoway.grouping import encode
from passthrough.numerics import frames

DIRECT_FIRMS = 2000
TOLERANCE = 1e-6


def rank_firms(
    frame: Any, worker: str = "worker_id", firm: str = "firm_id", time: str = "year"
) -> pd.DataFrame:
    """By firm, best first: log_value, with mean zero, and the moves in and out that it rests on.

    Every change of firm between a worker's consecutive rows counts as a choice. Sorkin also
    reweights for layoffs and offers, which a panel of pay does not show.
    """
    frame = frames.to_pandas(frame, [time], ids=[worker, firm])
    (workers, worker_ids), (firms, firm_ids) = encode(frame[worker]), encode(frame[firm])
    panel_rows.check_ids(worker_ids, firm_ids)
    times = encode(frame[time])[0]
    order = np.lexsort((times, workers))
    is_same, firms = np.diff(workers[order]) == 0, firms[order]
    if (is_same & (np.diff(times[order]) == 0) & (np.diff(firms) != 0)).any():
        raise EstimationError(f"A worker has two firms in one {time}. Keep the main one.")
    is_move = is_same & (np.diff(firms) != 0)
    moves = {"origin": firms[:-1][is_move], "destination": firms[1:][is_move], "n_moves": 1}
    table = values(pd.DataFrame(moves))
    return table.set_index(firm_ids[table.pop("firm")]).sort_values("log_value", ascending=False)


def values(moves: pd.DataFrame) -> pd.DataFrame:
    """firm, log_value, moves_in and moves_out, from origin, destination and n_moves.

    If the moves have weights, the values follow from their sums. The counts are still of moves.
    """
    if moves.empty:
        raise EstimationError("No worker moves between two firms.")
    codes, firms = pd.factorize(pd.concat([moves["destination"], moves["origin"]]), sort=True)

    def between_firms(column: str) -> sparse.csr_array:
        cells = moves[column].to_numpy(dtype=float), codes.reshape(2, -1)
        return sparse.csr_array(cells, (len(firms), len(firms)))

    counted = between_firms("n_moves")
    labels = csgraph.connected_components(counted, connection="strong")[1]
    if len(kept := np.flatnonzero(labels == np.bincount(labels).argmax())) < 2:
        raise EstimationError("No two firms have moves in both directions, so none can be ranked.")
    flows = counted = counted[kept][:, kept]
    if kind := panel_rows.weight_type_of(moves):
        flows = between_firms(f"{kind}_weight")[kept][:, kept]
    exits = flows.sum(axis=0)
    step = (sparse.diags_array(1 / exits) @ flows).tocsr()

    # The busiest firm's value is set to one, which leaves a system with one solution.
    rest = np.arange(len(kept)) != exits.argmax()
    system = sparse.eye_array(rest.sum()) - step[rest][:, rest]
    given, value = (step @ ~rest)[rest], np.ones(len(kept))
    if len(kept) <= DIRECT_FIRMS:
        value[rest] = linalg.spsolve(system.tocsc(), given)
    else:
        value[rest] = linalg.lgmres(system, given, value[rest], rtol=1e-12, maxiter=2000)[0]
    for _ in range(1000):  # The smallest values are the least exact, and these steps settle them.
        before, value = value, (np.abs(value) + step @ np.abs(value)) / 2
        if (np.abs(value - before) < TOLERANCE * value).all():
            logs = np.log(value)
            moves_in, moves_out = (counted.sum(axis=axis).astype(int) for axis in (1, 0))
            counts = {"moves_in": moves_in, "moves_out": moves_out}
            return pd.DataFrame({"firm": firms[kept], "log_value": logs - logs.mean(), **counts})
    raise ConvergenceError("The values of the firms did not converge.")
