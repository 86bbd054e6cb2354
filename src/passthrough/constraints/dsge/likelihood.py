"""A model's likelihood on data, at parameters and durations."""

from itertools import pairwise

import numpy as np

from passthrough.constraints.dsge import durations, hindsight, kalman, piecewise, reduction
from passthrough.constraints.dsge.equations import Sizes, System
from passthrough.constraints.dsge.leap import leap
from passthrough.constraints.dsge.solution import Solution
from passthrough.numerics.vectors import padded, zeros


class Likelihood:
    """Holds the work of its last `evaluate`, which the other methods reuse.

    The standard deviation of an observable's measurement error is the parameter `noise_<name>`,
    or else zero. Constraints may bind from period `first` on. The filter's states are the model's
    in the `basis` of what they can reach.
    """

    def __init__(self, system: System, data: np.ndarray, first: int, *reported: str) -> None:
        self.solution, self.first = Solution(system, *reported), first
        self.data = np.full((len(data), padded(data.shape[1])), np.nan)
        self.data[:, : data.shape[1]], self.noise = data, np.zeros(self.data.shape[1])
        self._noise_names = [f"noise_{name}" for name in system.model.observables]
        self._dormant = [system.shocks.index(x) - len(system.shocks) for x in system.model.dormant]
        self._periods = max(system.model.projection, durations.LONGEST)
        n_constraints = len(system.multipliers)
        self._lengths = durations.decode(np.arange(durations.BASE**n_constraints), n_constraints)
        gaps = np.isnan(self.data[:first])
        changes = np.flatnonzero((gaps[1:] != gaps[:-1]).any(axis=1)) + 1
        self._runs = [self.data[a:b] for a, b in pairwise([0, *changes, first]) if a < b]
        self._allocate(0)

    def _allocate(self, n_states: int) -> None:
        system, (n_periods, n_observed) = self.solution.system, self.data.shape
        n_constraints, projection = len(system.multipliers), system.model.projection
        width, slacks = 1 + n_states + len(system.shocks), n_observed + n_states
        sizes = Sizes(n_observed, n_states, 0, n_constraints, width, slacks)
        n_causes = width + n_constraints * durations.LONGEST
        table = zeros(n_causes, slacks + padded(n_constraints * self._periods), np.float64)
        # The periods before `first` share the first policy.
        chosen = np.maximum(np.arange(n_periods + 1) - self.first + 1, 0)
        shape = chosen[-1] + 1, width, slacks + padded(n_constraints * projection)
        policies = zeros(shape[0] * width, shape[2], np.float64).reshape(shape)
        lengths = np.zeros((n_periods - self.first, n_constraints), np.int64)
        self.book = durations.Book(table, sizes, lengths, policies, chosen, self.first, projection)
        self.trace = kalman.empty_trace(n_periods, sizes)
        self._hindsight = hindsight.empty_hindsight(n_periods, sizes)

    @property
    def codes(self) -> np.ndarray:
        """The durations from `first` on, as `durations.encode` writes them."""
        return durations.encode(self.book.lengths)

    @property
    def value(self) -> float:
        return self._early + float(self.trace.densities[self.first :].sum())

    def evaluate(self, values: dict[str, float], codes: np.ndarray) -> float:
        """The log likelihood, from the stationary distribution of the slack model."""
        self._set_policies(values, codes)
        trace, policy = self.trace, self.book.policies[0]
        mean, covariance = trace.means[self.first], trace.covariances[self.first]
        mean[:], covariance[:] = 0, trace.covariances[0]
        self._early = sum(leap(policy, run, self.noise, mean, covariance) for run in self._runs)
        return self._filter(self.first)

    def evaluate_late(
        self, other: "Likelihood", values: dict[str, float], codes: np.ndarray
    ) -> float:
        """As `evaluate`, where `other` differs only in parameters that the early data cannot see.

        The states that those parameters move have kept their stationary distribution until `first`.
        """
        self._set_policies(values, codes)
        ours, theirs, first, turn = self.trace, other.trace, self.first, self.basis @ other.basis.T
        self._early, ours.means[first] = other._early, turn @ theirs.means[first]
        learned = theirs.covariances[0] - theirs.covariances[first]
        ours.covariances[first] = ours.covariances[0] - turn @ learned @ turn.T
        return self._filter(first)

    def _set_policies(self, values: dict[str, float], codes: np.ndarray) -> None:
        self.solution.solve(values)
        sizes = self.solution.sizes
        table = piecewise.tabulate(self.solution.stable, sizes, durations.LONGEST)
        self.basis = reduction.reachable(table, sizes)
        if len(self.basis) != self.book.sizes.states:
            self._allocate(len(self.basis))
        book, early = self.book, self.book.policies[0]
        reduction.reduce(table, sizes, self.basis, book.sizes, book.table)
        piecewise.project(book.table, book.sizes, self._periods)
        early[:] = book.table[: len(early), : early.shape[1]]
        for shock in self._dormant:
            early[shock] = 0
        book.lengths[:] = self._lengths.take(codes, axis=0)
        durations.prepare(book)
        self.noise[: sizes.observed] = [values.get(name, 0.0) ** 2 for name in self._noise_names]
        kalman.set_stationary(self.trace.covariances[0], early, book.sizes)

    def _filter(self, first: int) -> float:
        book, end = self.book, len(self.data)
        kalman.run_filter(book.policies, book.chosen, self.data, self.noise, self.trace, first, end)
        return self.value

    def _smoothed(self, first: int) -> np.ndarray:
        book, end = self.book, len(self.data)
        inputs, pull = np.empty((end - first, book.sizes.inputs)), np.zeros(book.sizes.states)
        kalman.smooth(book.policies, book.chosen, self.trace, end - 1, pull, inputs)
        return inputs

    def violation(self) -> float:
        """Zero if the durations are admissible."""
        inputs = self._smoothed(self.first)
        return durations.violation(self.book, inputs, self._hindsight, len(inputs), np.inf)

    def sweep(
        self,
        moves: np.ndarray,
        thresholds: np.ndarray,
        log_prior: np.ndarray,
        broken: float,
        penalty: float,
    ) -> float:
        """See `durations.sweep`. The moves are made in the order of their periods."""
        book, order = self.book, np.argsort(moves[:, 0], kind="stable")
        data, noise, later = self.data, self.noise, self._hindsight
        hindsight.look_back(book.policies, book.chosen, data, noise, later, self.first + 1)
        steps = moves[order], thresholds[order], log_prior, float(broken), float(penalty)
        return durations.sweep(book, data, noise, self.trace, later, *steps)

    def policies(self) -> np.ndarray:
        """Of every period, on the model's own states, as `Solution.policies` gives them."""
        lengths = self.book.lengths
        policies = self.solution.policies(np.vstack([0 * lengths[:1], lengths]))
        policies[0][:, self._dormant] = 0
        return policies[np.maximum(np.arange(len(self.data)) - self.first + 1, 0)]

    def smooth(self, first: int) -> tuple[np.ndarray, np.ndarray]:
        """From period `first` on: the inputs of each period's policy, and its rows."""
        if first < self.first:
            self._filter(0)
        ones, states, shocks = np.split(self._smoothed(first), [1, 1 + len(self.basis)], axis=1)
        inputs = np.hstack([ones, states @ self.basis[:, : self.solution.sizes.states], shocks])
        return inputs, np.einsum("tri,ti->tr", self.policies()[first:], inputs)

    def state_space(self) -> dict[str, np.ndarray]:
        """The usual form, with every variable a state, under statsmodels' names.

        It needs every variable to be reported. Time is the last axis, and period t's matrices lead
        into period t + 1. The first period's state has `start_mean` and `start_cov`.
        """
        system, position = self.solution.system, self.solution.position
        k, names = len(system.states), system.variables
        policies = self.policies()[:, [position(name) for name in names]]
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
        start = loadings[0] @ self.basis[:, :k].T
        return {
            **{name: np.moveaxis(np.roll(x, -1, axis=0), 0, -1) for name, x in over_time.items()},
            "state_cov": np.eye(len(system.shocks)),
            "design": observed,
            "obs_cov": np.diag(self.noise[: len(observed)]),
            "start_mean": policies[0, :, 0],
            "start_cov": start @ self.trace.covariances[0] @ start.T + impacts[0] @ impacts[0].T,
        }
