"""Models as named equations in text, and the matrices that follow from them."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np

from passthrough.errors import EstimationError

# The source of each term's coefficient, by name and lead. The constant has no name.
Terms = dict[tuple[str, int], str]
CONSTANT = ("", 0)


class Constraint(NamedTuple):
    """Two variables that are never negative, and of which one is always zero."""

    multiplier: str
    slack: str


class Sizes(NamedTuple):
    """The numbers of observables, states, forward variables and constraints.

    Attributes:
        inputs: The length of (1, states, shocks).
        slacks: The column of a table at which the expected slacks begin.
    """

    observed: int
    states: int
    forward: int
    constraints: int
    inputs: int
    slacks: int


@dataclass(frozen=True)
class Model:
    """Equations such as `pi = kappa * y + beta * pi(+1)`, about the slack steady state.

    A name that starts with `e_` is a standard normal shock, and any other that is not a parameter
    is a variable. There is an equation for each variable but the multipliers.

    Attributes:
        observables: The variable behind each observed series.
        dormant: The shocks that are zero until constraints may bind.
        projection: The periods, the current one first, in which the expected path must keep to the
            constraints for a draw to be admissible.
    """

    equations: Mapping[str, str]
    constraints: Mapping[str, Constraint] = field(default_factory=dict)
    observables: Mapping[str, str] = field(default_factory=dict)
    dormant: tuple[str, ...] = ()
    projection: int = 20

    def extend(
        self,
        equations: Mapping[str, str | None],
        constraints: Mapping[str, Constraint] | None = None,
        observables: Mapping[str, str] | None = None,
    ) -> Self:
        """Add equations, or replace those of the same name. None removes one."""
        merged = {**self.equations, **equations}
        return replace(
            self,
            equations={name: text for name, text in merged.items() if text},
            constraints={**self.constraints, **(constraints or {})},
            observables={**self.observables, **(observables or {})},
        )


class System:
    """A model, parsed once. Its matrix has a row for each equation, and these columns:

        variables | 1 | states at t - 1 | shocks | forward variables at t + 1 | multipliers

    States are only the variables that appear lagged. Zeros pad the width to a multiple of four.
    """

    def __init__(self, model: Model, parameters: frozenset[str]) -> None:
        self.model = model
        rows = [_parse(name, text, parameters) for name, text in model.equations.items()]
        names = dict.fromkeys(key for row in rows for key in row if key != CONSTANT)
        self.multipliers = [each.multiplier for each in model.constraints.values()]
        self.shocks = sorted({name for name, _ in names if name.startswith("e_")})
        self.variables = sorted({name for name, _ in names} - {*self.shocks, *self.multipliers})
        self.states, self.forward = (sorted(n for n, at in names if at == x) for x in (-1, 1))
        if len(self.variables) != len(rows):
            raise EstimationError(
                f"The model has {len(rows)} equations for {len(self.variables)} variables. Is a "
                f"parameter among these missing? {', '.join(self.variables)}"
            )
        columns = [
            *((name, 0) for name in self.variables),
            CONSTANT,
            *((name, -1) for name in self.states),
            *((name, 0) for name in self.shocks),
            *((name, 1) for name in self.forward),
            *((name, 0) for name in self.multipliers),
        ]
        self._shape = len(rows), len(columns) + -len(columns) % 4
        self._cells = np.array(
            [at * self._shape[1] + columns.index(key) for at, row in enumerate(rows) for key in row]
        )
        sources = ", ".join(source for row in rows for source in row.values())
        self._coefficients = compile(f"({sources},)", "<model>", "eval")

    def matrix(self, values: dict[str, float]) -> np.ndarray:
        """Each row times the columns is zero."""
        cells = np.zeros(self._shape)
        # The code is arithmetic on names alone: `_terms` lets nothing else through.
        cells.ravel()[self._cells] = eval(self._coefficients, {"__builtins__": {}}, values)
        return cells

    def sizes(self, n_rows: int) -> Sizes:
        """For a solution with so many of `rows`."""
        blocks = self.model.observables, self.states, self.forward, self.multipliers
        observed, k, forward, constraints = map(len, blocks)
        inputs = 1 + k + len(self.shocks)
        return Sizes(observed, k, forward, constraints, inputs, n_rows + -n_rows % 4)

    def rows(self, *reported: str) -> np.ndarray:
        """Positions of the observables, states, forward variables, slacks, multipliers and more."""
        slacks = [each.slack for each in self.model.constraints.values()]
        names = [*self.model.observables.values(), *self.states, *self.forward, *slacks]
        known = self.variables + self.multipliers
        return np.array([known.index(name) for name in (*names, *self.multipliers, *reported)])


def _parse(name: str, text: str, parameters: frozenset[str]) -> Terms:
    try:
        left, right = text.split("=")
        return _terms(ast.parse(f"({left}) - ({right})", mode="eval").body, parameters)
    except (ValueError, SyntaxError):
        raise EstimationError(f"Equation {name!r} is not linear in its variables: {text}") from None


def _terms(node: ast.expr, parameters: frozenset[str]) -> Terms:
    match node:
        case ast.Constant(float() | int() as number):
            return {CONSTANT: repr(number)}
        case ast.Name(name):
            return {CONSTANT: name} if name in parameters else {(name, 0): "1"}
        case ast.Call(ast.Name(name), [lead]) if ast.literal_eval(lead) in (-1, 1):
            return {(name, ast.literal_eval(lead)): "1"}
        case ast.UnaryOp(ast.USub(), operand):
            return {key: f"-({each})" for key, each in _terms(operand, parameters).items()}
        case ast.BinOp(first, operator, second):
            left, right = _terms(first, parameters), _terms(second, parameters)
            if isinstance(operator, ast.Add | ast.Sub):
                sign = "+" if isinstance(operator, ast.Add) else "-"
                return left | {k: f"{left.get(k, '')}{sign}({v})" for k, v in right.items()}
            if isinstance(operator, ast.Mult) and set(left) == {CONSTANT}:
                left, right = right, left
            if isinstance(operator, ast.Mult | ast.Div) and set(right) == {CONSTANT}:
                sign = "*" if isinstance(operator, ast.Mult) else "/"
                return {key: f"({each}){sign}({right[CONSTANT]})" for key, each in left.items()}
    raise ValueError
