"""Smoothed paths, counterfactuals and impulse responses, over draws of the posterior."""

from collections.abc import Callable
from contextlib import suppress
from functools import reduce
from operator import add

import numpy as np
import pandas as pd
from scipy import signal

from passthrough.constraints.draws import posterior_of
from passthrough.constraints.dsge import durations
from passthrough.constraints.dsge.likelihood import Likelihood
from passthrough.errors import ConvergenceError

# Beside the observables and the multipliers.
RATES = {"inflation": "inflation", "domestic_goods_inflation": "piH1", "policy_shock": "Psi"}
LEVELS = {
    "output": "y",
    "goods_output": "y1",
    "imported_inputs": "yM1",
    "domestic_capacity": "capacity",
    "foreign_capacity": "foreign_capacity",
    "goods_unit_profit": "profit1",
    "services_unit_profit": "profit2",
}
OBSERVED_LEVELS = ("hours", "outlays_to_gdp")
SHOCKS = {
    "demand": ("Theta", "zeta1"),
    "monetary": ("Psi",),
    "cost": ("z1", "z2", "foreign_cost"),
    "fiscal": ("transfers",),
    "labor_supply": ("disutility",),
    "markup": ("cost_push", "foreign_cost_push"),
    "labor_capacity": ("labor_capacity",),
    "capacity": ("capacity", "foreign_capacity"),
}
# Figure A7's weights.
COMPOSITE = {"domestic_markup": 0.75, "foreign_markup": 0.25}
QUARTERS_AHEAD = 16
QUANTILES = {"median": 0.5, "p05": 0.05, "p95": 0.95, "ci_low": 0.025, "ci_high": 0.975}
RESPONSES = ("inflation", "goods_inflation", "policy_rate", "output", "goods_output")

# Values by period, under two names, such as a scenario and a variable.
Paths = dict[tuple[str, str], np.ndarray]


class Draw:
    """The model at one draw, with its smoothed shocks."""

    def __init__(self, likelihood: Likelihood, values: dict[str, float], codes: np.ndarray) -> None:
        likelihood.evaluate(values, codes)
        self.solution, self.first, self.inertia = (
            likelihood.solution,
            likelihood.first,
            values["rho_i"],
        )
        self.system = self.solution.system
        markups = {name: name for name in self.system.multipliers}
        named = {**self.system.model.observables, **markups, **RATES, **LEVELS}
        self._names, self._positions = list(named), [*map(self.solution.position, named.values())]
        self._scales = np.array([1 if x in LEVELS or x in OBSERVED_LEVELS else 4 for x in named])
        inputs, self.fitted = likelihood.smooth(0)
        self.states, self.shocks = np.split(inputs[:, 1:], [len(self.system.states)], axis=1)

    def variables(self, rows: np.ndarray) -> dict[str, np.ndarray]:
        """Rates are annualised. Profits are nominal, and zero just before constraints may bind."""
        found = dict(zip(self._names, (rows[:, self._positions] * self._scales).T, strict=True))
        price_level = rows[:, self.solution.position("pi")].cumsum()
        for name in ("goods_unit_profit", "services_unit_profit"):
            found[name] += price_level
            if len(rows) == len(self.fitted):
                found[name] -= found[name][self.first - 1]
        found["composite_markup"] = reduce(add, (w * found[x] for x, w in COMPOSITE.items()))
        return found

    def scenarios(self) -> Paths:
        """Each ends in the last period. One in which no regimes hold is left out."""
        first, constraints = self.first, tuple(self.system.model.constraints)

        def relax(*names: str) -> np.ndarray:
            rows, _ = self.solution.simulate(self.shocks[first:], self.states[first], names)
            return np.vstack([self.fitted[:first], rows])

        def feed(*groups: str) -> np.ndarray:
            """From rest, a quarter before constraints may bind, but with inherited capacity."""
            inherited = SHOCKS["capacity"] if "capacity" in groups else ()
            is_inherited = np.array([state in inherited for state in self.system.states])
            shocks = self.shocks[first - 1 :] * self._is_in(*groups)
            return self.solution.simulate(shocks, self.states[first - 1] * is_inherited)[0]

        rows = {"fitted": self.fitted, "no_constraints": relax(*constraints)}
        rows["constraint_effect"] = rows["fitted"] - rows["no_constraints"]
        partly: dict[str, tuple[str, ...]] = {f"no_{x}_constraint": (x,) for x in constraints}
        partly["all_shocks"] = ()
        if "labor" in constraints:
            partly["no_goods_constraints"] = ("domestic", "foreign")
        for scenario, names in partly.items():
            with suppress(ConvergenceError):
                rows[scenario] = relax(*names)
        for group in reversed(SHOCKS):
            if self._is_in(group).any():
                with suppress(ConvergenceError):
                    rows[f"{group}_shocks"] = feed(group)
                with suppress(ConvergenceError):
                    if group != "capacity" and "capacity_shocks" in rows:
                        together = feed(group, "capacity")
                        rows[f"{group}_shocks_with_capacity"] = together - rows["capacity_shocks"]
        paths = {(x, name): path for x in rows for name, path in self.variables(rows[x]).items()}
        for scenario in ("fitted", "no_constraints", "constraint_effect"):
            means = np.convolve(paths[scenario, "inflation"], np.ones(8) / 8, "valid")
            paths[scenario, "inflation_over_two_years"] = means
        # The rule is followed from its own past rate, so that policy shocks add up.
        gap = signal.lfilter([1], [1, -self.inertia], paths["fitted", "policy_shock"])
        paths["fitted", "taylor_rule_gap"] = gap
        paths["fitted", "taylor_rule_rate"] = paths["fitted", "policy_rate"] - gap
        return paths

    def responses(self, period: int) -> Paths:
        """To one standard deviation, as "shock state": at rest, and on top of `period`'s shocks."""
        paths: Paths = {}
        quiet = np.zeros((QUARTERS_AHEAD, len(self.system.shocks)))
        eventful = np.vstack([self.shocks[period], quiet[1:]])
        for state, start, shocks in (
            ("slack", None, quiet),
            ("tightest", self.states[period], eventful),
        ):
            with suppress(ConvergenceError):
                without, _ = self.solution.simulate(shocks, start)
                for at, shock in enumerate(self.system.shocks):
                    added = shocks.copy()
                    added[0, at] += 1
                    with suppress(ConvergenceError):
                        found = self.variables(self.solution.simulate(added, start)[0] - without)
                        paths |= {(f"{shock[2:]} {state}", name): found[name] for name in RESPONSES}
        return paths

    def _is_in(self, *groups: str) -> np.ndarray:
        names = {f"e_{x}" for group in groups for x in SHOCKS[group]}
        return np.array([shock in names for shock in self.system.shocks])


def path_table(data: pd.DataFrame, parameters: pd.DataFrame, draws: pd.DataFrame) -> pd.DataFrame:
    bands = _bands(_over_draws(Draw.scenarios, data, parameters, draws), ["scenario", "variable"])
    is_level = bands["variable"].isin([*LEVELS, *OBSERVED_LEVELS])
    return bands.assign(t=data["t"].max() + 1 + bands["from_end"], is_level=is_level)


def response_table(
    data: pd.DataFrame, parameters: pd.DataFrame, draws: pd.DataFrame, tightest: pd.DataFrame
) -> pd.DataFrame:
    period = int(tightest["t"].iloc[0] - data["t"].min())
    paths = _over_draws(lambda draw: draw.responses(period), data, parameters, draws)
    bands = _bands(paths, ["case", "variable"])
    bands[["shock", "state"]] = bands["case"].str.split(expand=True)
    is_level = bands["variable"].isin(LEVELS)
    return bands.assign(horizon=QUARTERS_AHEAD + bands["from_end"], is_level=is_level)


def _over_draws(
    work: Callable[[Draw], Paths], data: pd.DataFrame, parameters: pd.DataFrame, draws: pd.DataFrame
) -> list[Paths]:
    posterior, _ = posterior_of(data, parameters)
    likelihood = posterior.likelihood("pi", *RATES.values(), *LEVELS.values())
    keys, is_duration = ["chain", "draw"], draws["t"].notna()
    values = draws[~is_duration].pivot(index=keys, columns="parameter", values="value")
    lengths = draws[is_duration].pivot(index=[*keys, "t"], columns="parameter", values="value")
    codes = durations.encode(lengths[list(posterior.system.model.constraints)].to_numpy(int))
    return [
        work(Draw(likelihood, posterior.calibration | row, each))
        for row, each in zip(values.to_dict("records"), codes.reshape(len(values), -1), strict=True)
    ]


def _bands(draws: list[Paths], names: list[str]) -> pd.DataFrame:
    keys = list(dict.fromkeys(key for paths in draws for key in paths))
    blocks = []
    for key in keys:
        values = np.array([paths[key] for paths in draws if key in paths])
        bands = np.quantile(values, list(QUANTILES.values()), axis=0)
        steps = np.arange(-values.shape[1], 0)
        blocks.append(np.vstack([bands, steps, np.full(len(steps), len(values))]))
    table = pd.DataFrame(np.hstack(blocks).T, columns=[*QUANTILES, "from_end", "n_draws"])
    table[names] = np.repeat(keys, [block.shape[1] for block in blocks], axis=0)
    return table
