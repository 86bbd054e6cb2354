"""Cobb-Douglas production functions in which a proxy reveals productivity.

y = free b + state c + omega + error, where omega is Markov, and the state is set a year ahead.
Under gross output, materials are an input as well as the proxy.

Demand for the proxy moves with each year's prices (Olley and Pakes 1996). So every column is taken
net of its year's mean, and each stage has an intercept for each year: the means alone would move
with the firms that enter and leave.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
from scipy import optimize, stats

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.phillips.production.markov import Polynomial, optima, orthonormal, within
from passthrough.phillips.production.plants import best_of

# An elasticity above this is taken for ACF's spurious root at one.
SECOND_ROOT = 0.95


@dataclass(frozen=True)
class Rows:
    """Logs, sorted by firm and year. `free`, `state` and `proxy` are rows by columns.

    `period` has codes from 0 for the rows that share an intercept.
    """

    firm: np.ndarray
    year: np.ndarray
    period: np.ndarray
    output: np.ndarray
    free: np.ndarray
    state: np.ndarray
    proxy: np.ndarray
    is_proxy_an_input: bool

    def take(self, rows: np.ndarray, firm: np.ndarray) -> "Rows":
        names = "year", "period", "output", "free", "state", "proxy"
        return replace(self, firm=firm, **{name: getattr(self, name)[rows] for name in names})

    def centered(self) -> "Rows":
        """As the estimators take them."""
        output, free, state, proxy = (
            within(x, self.period) for x in (self.output, self.free, self.state, self.proxy)
        )
        return replace(self, output=output, free=free, state=state, proxy=proxy)

    @property
    def inputs(self) -> np.ndarray:
        """In the order of the elasticities."""
        return np.hstack([self.free, self.state, *[self.proxy] * self.is_proxy_an_input])

    @cached_property
    def lags(self) -> tuple[np.ndarray, np.ndarray]:
        """Rows whose firm is seen the year before, and those earlier rows."""
        last = np.flatnonzero((np.diff(self.firm) == 0) & (np.diff(self.year) == 1))
        if len(last) < 10 * self.inputs.shape[1]:
            raise EstimationError("Too few firms are seen in two years running.")
        return last + 1, last


def olley_pakes(rows: Rows, start: np.ndarray | None) -> np.ndarray:
    """Also Levinsohn and Petrin's, which differs in its proxy. The first stage gives b."""
    n_free, (now, last) = rows.free.shape[1], rows.lags
    fitted, slopes = _first_stage(rows, rows.free, np.hstack([rows.state, rows.proxy]))
    phi, rest = fitted - rows.free @ slopes, rows.inputs[:, n_free:]
    starts = _starts(phi, rest) if start is None else [start[n_free:]]
    periods = rows.period[now]
    if rows.is_proxy_an_input:
        known = np.hstack([rows.state[now], rows.inputs[last]])
        return np.append(slopes, best_of(optima(phi, rest, rows.lags, known, starts, periods))[0])
    net, state = (within(x[now], periods) for x in (rows.output - rows.free @ slopes, rest))

    def residuals(c: np.ndarray) -> np.ndarray:
        omega = phi - rest @ c
        powers = within(np.vander(omega[last] - omega.mean(), 4)[:, :-1], periods)
        expected = powers @ np.linalg.solve(powers.T @ powers, powers.T @ omega[now])
        return np.asarray(net - state @ c - expected)

    results = [
        x for each in starts if (x := optimize.least_squares(residuals, each, method="lm")).success
    ]
    if not results:
        raise ConvergenceError("The second stage did not converge.")
    return np.append(slopes, min(results, key=lambda result: result.cost).x)


def ackerberg(rows: Rows, start: np.ndarray | None) -> np.ndarray:
    """Ackerberg, Caves and Frazer: every elasticity comes from the second stage.

    Their moments have a second root, at which labor's elasticity is one or more. So last year's
    state is a further instrument, after Kim, Luo and Su (2019), and an optimum with possible
    elasticities is preferred if the data do not reject it. The starts lie on a fixed grid.
    """
    now, last = rows.lags
    phi = expected_output(rows)
    known = np.hstack([rows.state[now], rows.inputs[last]])
    starts = _starts(phi, rows.inputs) if start is None else [start]
    found = optima(phi, rows.inputs, rows.lags, known, starts, rows.period[now])
    limit = stats.chi2.ppf(0.999, rows.state.shape[1])
    possible = [
        each
        for each in found
        if ((each.coefficients > 0) & (each.coefficients < SECOND_ROOT)).all()
        and each.distance < limit * each.innovation_sd**2
    ]
    return best_of(possible or found)[0]


def wooldridge(rows: Rows, start: np.ndarray | None) -> np.ndarray:
    """One step, by two-stage least squares, with a quadratic in last year's state and proxy.

    Last year's free inputs instrument this year's. Materials take their lag of two years.
    """
    now, last = rows.lags
    earlier = np.empty((len(now), 0))
    if rows.is_proxy_an_input:
        is_kept = np.isin(last, now)
        now, last, earlier = now[is_kept], last[is_kept], rows.proxy[last[is_kept] - 1]
    control = _quadratic(np.hstack([rows.state, rows.proxy]))[last]
    known = np.hstack([rows.free[last], rows.state[now], earlier, control])
    basis = orthonormal(within(known, rows.period[now]))
    design = np.hstack([rows.inputs[now], control, np.ones((len(now), 1))])
    if basis.shape[1] < design.shape[1] or len(now) < 5 * design.shape[1]:
        raise EstimationError("Too few firms are seen in enough years, or they vary too little.")
    slopes: np.ndarray = np.linalg.lstsq(basis.T @ design, basis.T @ rows.output[now])[0]
    return slopes[: rows.inputs.shape[1]]


def expected_output(rows: Rows) -> np.ndarray:
    """Output less its error, from a quadratic in every input and the proxy."""
    everything = np.hstack([rows.free, rows.state, rows.proxy])
    return _first_stage(rows, rows.free[:, :0], everything)[0]


METHODS = {"op": olley_pakes, "lp": olley_pakes, "acf": ackerberg, "wooldridge": wooldridge}


def _quadratic(x: np.ndarray) -> np.ndarray:
    return Polynomial(x.shape[1], 2).terms(x - x.mean(axis=0))


def _first_stage(rows: Rows, linear: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The fit of output on `linear` and a quadratic in x, and the slopes of `linear`."""
    design = np.hstack([linear, within(_quadratic(x), rows.period)])
    slopes, _, rank, _ = np.linalg.lstsq(design, rows.output, rcond=1e-9)
    if linear.size and rank < design.shape[1]:
        raise EstimationError("The state and the proxy explain a free input fully. Use acf.")
    return design @ slopes, slopes[: linear.shape[1]]


def _starts(y: np.ndarray, x: np.ndarray) -> list[np.ndarray]:
    """Least squares, and points about it."""
    plain = np.linalg.lstsq(x - x.mean(axis=0), y)[0]
    steps = product([-0.2, 0.2], repeat=min(len(plain), 4))
    return [plain, *(plain + np.resize(step, len(plain)) for step in steps)]
