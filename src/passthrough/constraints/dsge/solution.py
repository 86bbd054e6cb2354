"""A model solved at given parameters."""

import numpy as np

from passthrough.constraints.dsge import piecewise, stable
from passthrough.constraints.dsge.equations import System
from passthrough.errors import ConvergenceError, EstimationError
from passthrough.numerics.vectors import padded

HORIZON = 60
FAILURES = {
    stable.SINGULAR: "The model's equations do not determine its variables.",
    stable.EXPLOSIVE: "The model has no stable solution: too many of its roots are explosive.",
    stable.INDETERMINATE: "The model has many stable solutions: too few roots are explosive.",
}


class Solution:
    """The stable solution, for `System.rows` and the variables `reported`."""

    def __init__(self, system: System, *reported: str) -> None:
        self.system, self.rows = system, system.rows(*reported)
        self.sizes = sizes = system.sizes(len(self.rows))
        names = [(system.variables + system.multipliers)[row] for row in self.rows]
        self._positions = {name: names.index(name) for name in names}
        width = sizes.inputs + sizes.forward + sizes.constraints
        self.stable = np.zeros((len(self.rows), padded(width)))
        self._table: np.ndarray | None = None

    def position(self, variable: str) -> int:
        """Among the rows."""
        return self._positions[variable]

    def solve(self, values: dict[str, float]) -> None:
        """Raises EstimationError unless there is exactly one stable solution."""
        self._table = None
        status = stable.solve_stable(self.system.matrix(values), self.rows, self.sizes, self.stable)
        if status != stable.SOLVED:
            raise EstimationError(FAILURES[status])

    @property
    def table(self) -> np.ndarray:
        """As in `piecewise`, up to the `HORIZON`."""
        if self._table is None:
            self._table = piecewise.tabulate(self.stable, self.sizes, HORIZON)
            piecewise.project(self._table, self.sizes, HORIZON)
        return self._table

    def policies(self, lengths: np.ndarray) -> np.ndarray:
        """Periods by rows by (1, last period's states, shocks), given each period's durations."""
        policies = np.empty((len(lengths), self.sizes.inputs, self.sizes.slacks))
        for each, policy in zip(np.array(lengths, np.int64, order="C"), policies, strict=True):
            piecewise.bind(self.table, self.sizes, each, policy)
        return policies.transpose(0, 2, 1)[:, : len(self.rows)]

    def simulate(
        self, shocks: np.ndarray, state: np.ndarray | None = None, relaxed: tuple[str, ...] = ()
    ) -> tuple[np.ndarray, np.ndarray]:
        """Periods by rows, and periods by the regimes expected ahead. `relaxed` never bind."""
        names = self.system.model.constraints
        allowed = sum(1 << at for at, name in enumerate(names) if name not in relaxed)
        state = np.zeros(len(self.system.states)) if state is None else state
        start, surprises = (np.array(each, float, order="C") for each in (state, shocks))
        path, regimes = piecewise.simulate(self.table, self.sizes, start, surprises, allowed)
        if (failed := np.isnan(path[:, 0])).any():
            raise ConvergenceError(f"No sequence of regimes holds in period {failed.argmax() + 1}.")
        return path[:, : len(self.rows)], regimes
