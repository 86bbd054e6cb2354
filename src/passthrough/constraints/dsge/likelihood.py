"""A model's likelihood on data, at parameters and durations."""

import numpy as np

from passthrough.constraints.dsge import durations, kalman
from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.solution import Solution


class Likelihood:
    """Holds the work of its last `evaluate`, which the other methods reuse.

    The standard deviation of an observable's measurement error is the parameter `noise_<name>`,
    or else zero. Constraints may bind from period `first` on.
    """

    def __init__(self, system: System, data: np.ndarray, first: int, *reported: str) -> None:
        self.solution, self.sizes = Solution(system, *reported), system.sizes
        self.data, self.first = np.ascontiguousarray(data, dtype=float), first
        self._noise_names = [f"noise_{name}" for name in system.model.observables]
        self._dormant = [system.shocks.index(x) - len(system.shocks) for x in system.model.dormant]
        # One more than the durations need: the last is the policy of the periods before `first`.
        n_codes = durations.BASE ** len(system.multipliers) + 1
        self.book = durations.Book(
            self.solution.regimes,
            np.empty((n_codes, *self.solution.stable.shape)),
            np.zeros(n_codes, bool),
            np.full(len(data), n_codes - 1),
            system.model.projection,
        )
        self.trace, self._scratch = (kalman.empty_trace(len(data), self.sizes) for _ in range(2))

    @property
    def codes(self) -> np.ndarray:
        """The durations from `first` on, as `durations.encode` writes them."""
        return self.book.chosen[self.first :].copy()

    @property
    def value(self) -> float:
        return float(self.trace.densities.sum())

    def evaluate(self, values: dict[str, float], codes: np.ndarray) -> float:
        """The log likelihood, from the stationary distribution of the slack model."""
        self._set_policies(values, codes)
        return self._filter(0)

    def evaluate_late(
        self, other: "Likelihood", values: dict[str, float], codes: np.ndarray
    ) -> float:
        """As `evaluate`, where `other` differs only in parameters that the early data cannot see.

        The states that those parameters move have kept their stationary distribution until `first`.
        """
        self._set_policies(values, codes)
        ours, theirs, first = self.trace, other.trace, self.first
        ours.densities[:first], ours.means[first] = theirs.densities[:first], theirs.means[first]
        change = ours.covariances[0] - theirs.covariances[0]
        ours.covariances[first] = theirs.covariances[first] + change
        return self._filter(first)

    def _set_policies(self, values: dict[str, float], codes: np.ndarray) -> None:
        self.solution.solve(values)
        book, stable = self.book, self.solution.stable
        book.policies[0], book.is_known[0], book.is_known[1:] = stable, True, False
        book.policies[-1], book.chosen[self.first :] = stable, codes
        book.policies[-1][:, self._dormant] = 0
        durations.prepare(book, self.sizes, self.first)
        self.noise = np.array([values.get(name, 0.0) for name in self._noise_names]) ** 2
        self.trace.covariances[0] = kalman.stationary_covariance(book.policies[-1], self.sizes)

    def _filter(self, first: int) -> float:
        book = self.book
        kalman.run_filter(book.policies, book.chosen, self.data, self.noise, self.trace, first)
        return self.value

    def violation(self) -> float:
        """Zero if the durations are admissible."""
        return durations.violation(self.book, self.sizes, self.trace, self.first)

    def sweep(
        self,
        moves: np.ndarray,
        thresholds: np.ndarray,
        log_prior: np.ndarray,
        broken: float,
        penalty: float,
    ) -> float:
        """See `durations.sweep`."""
        traces = self.trace, self._scratch
        arguments = self.first, moves, thresholds, log_prior, broken, penalty
        return durations.sweep(self.book, self.sizes, self.data, self.noise, traces, *arguments)

    def smooth(self, first: int) -> tuple[np.ndarray, np.ndarray]:
        """From period `first` on: the inputs of each period's policy, and its rows."""
        inputs = kalman.smooth(self.book.policies, self.book.chosen, self.trace, first)
        policies = self.book.policies[self.book.chosen[first:]]
        return inputs, np.einsum("tri,ti->tr", policies, inputs)

    def state_space(self) -> dict[str, np.ndarray]:
        """The usual form, with every variable a state, under statsmodels' names.

        It needs every variable to be reported. Time is the last axis, and period t's matrices lead
        into period t + 1. The first period's state has `start_mean` and `start_cov`.
        """
        system, position = self.solution.system, self.solution.position
        k, names = len(system.states), system.variables
        policies = self.book.policies[self.book.chosen][:, [position(name) for name in names]]
        loadings, impacts = policies[:, :, 1 : 1 + k], policies[:, :, 1 + k :]
        states, observed = (
            np.eye(len(names))[[names.index(name) for name in each]]
            for each in (system.states, system.model.observables.values())
        )
        over_time = {
            "state_intercept": policies[:, :, 0],
            "transition": loadings @ states,
            "selection": impacts,
        }
        return {
            **{name: np.moveaxis(np.roll(x, -1, axis=0), 0, -1) for name, x in over_time.items()},
            "state_cov": np.eye(len(system.shocks)),
            "design": observed,
            "obs_cov": np.diag(self.noise),
            "start_mean": policies[0, :, 0],
            "start_cov": loadings[0] @ self.trace.covariances[0] @ loadings[0].T
            + impacts[0] @ impacts[0].T,
        }
