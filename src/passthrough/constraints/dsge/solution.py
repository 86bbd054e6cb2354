"""A model solved at given parameters."""

import numpy as np

from passthrough.constraints.dsge import piecewise
from passthrough.constraints.dsge.equations import System
from passthrough.errors import ConvergenceError, EstimationError

HORIZON = 60
FAILURES = {
    piecewise.SINGULAR: "The model's equations do not determine its variables.",
    piecewise.EXPLOSIVE: "The model has no stable solution: too many of its roots are explosive.",
    piecewise.INDETERMINATE: "The model has many stable solutions: too few roots are explosive.",
}


class Solution:
    """The regimes and the stable policy, for `System.rows` and the variables `reported`."""

    def __init__(self, system: System, *reported: str) -> None:
        self.system, self.sizes, self.rows = system, system.sizes, system.rows(*reported)
        self._names = [(system.variables + system.multipliers)[row] for row in self.rows]
        width = 1 + len(system.states) + len(system.shocks)
        shape = 2 ** len(system.multipliers), len(self.rows), width + len(system.forward)
        self.regimes, self.stable = np.empty(shape), np.empty((len(self.rows), width))

    def position(self, variable: str) -> int:
        """Among the rows."""
        return self._names.index(variable)

    def solve(self, values: dict[str, float]) -> None:
        """Raises EstimationError unless there is exactly one stable solution."""
        matrix, status = self.system.matrix(values), piecewise.SINGULAR
        if piecewise.reduce_regimes(matrix, self.rows, self.sizes, self.regimes):
            status = piecewise.solve_stable(self.regimes[0], self.sizes, self.stable)
        if status != piecewise.SOLVED:
            raise EstimationError(FAILURES[status])

    def simulate(
        self, shocks: np.ndarray, state: np.ndarray | None = None, relaxed: tuple[str, ...] = ()
    ) -> tuple[np.ndarray, np.ndarray]:
        """Periods by rows, and periods by the regimes expected ahead. `relaxed` never bind."""
        names = self.system.model.constraints
        allowed = sum(1 << at for at, name in enumerate(names) if name not in relaxed)
        state = np.zeros(len(self.system.states)) if state is None else state
        start, surprises = (np.ascontiguousarray(each, dtype=float) for each in (state, shocks))
        path, regimes = piecewise.simulate(
            self.regimes, self.stable, self.sizes, start, surprises, allowed, HORIZON
        )
        if (failed := np.isnan(path[:, 0])).any():
            raise ConvergenceError(f"No sequence of regimes holds in period {failed.argmax() + 1}.")
        return path, regimes
