"""A production function from a frame, in one call."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.numerics.frames import as_numeric, numbers, to_pandas
from passthrough.phillips.production import bootstrap, proxies
from passthrough.phillips.shapes import LARGEST_LOG, Shape


@dataclass(frozen=True)
class ProductionFunction:
    """Print it for a summary.

    Attributes:
        elasticities, standard_errors: By input, and for their sum, `returns_to_scale`.
        productivity: Log output less its error and the inputs, under the frame's index. It includes
            each year's effect.
        shocks: That error, under the same index.
        draws: The bootstrap's elasticities. A draw that failed is NaN.
    """

    method: str
    elasticities: pd.Series
    standard_errors: pd.Series
    productivity: pd.Series = field(repr=False)
    shocks: pd.Series = field(repr=False)
    draws: pd.DataFrame = field(repr=False)
    n_obs: int
    n_firms: int

    @property
    def failed_draws(self) -> int:
        """The draws that gave no estimate, and that the standard errors leave out."""
        return int(self.draws.isna().any(axis=1).sum())

    def markups(self, name: str, shares: pd.Series) -> pd.Series:
        """Price over marginal cost, by row (De Loecker and Warzynski 2012).

        It is the elasticity of a flexible input over its share of revenue, with revenue net of the
        error in output. `shares` is that input's cost over revenue, as a fraction.
        """
        if name not in self.elasticities:
            raise EstimationError(f"The inputs are {', '.join(self.elasticities.index[:-1])}.")
        shares = as_numeric(shares)
        if not ((shares > 0).all() and shares.median() < 1):
            raise EstimationError("Shares must be positive fractions, not logs or percents.")
        return (self.elasticities[name] / (shares * np.exp(self.shocks))).rename("markup")

    def tidy(self) -> pd.DataFrame:
        """term, estimate, std_error, ci_low and ci_high (95%)."""
        estimate, error = self.elasticities, self.standard_errors
        bounds = {"ci_low": estimate - 1.96 * error, "ci_high": estimate + 1.96 * error}
        return pd.DataFrame({"estimate": estimate, "std_error": error, **bounds}).reset_index(
            names="term"
        )

    def __str__(self) -> str:
        table = self.tidy().set_index("term").rename_axis(None)
        lines = [
            f"Production function by {self.method}: {self.n_obs:,} rows of {self.n_firms:,} firms",
            table.to_string(float_format="{:.4f}".format),
        ]
        if not self.elasticities.iloc[:-1].between(0, 1).all():
            lines.append("Doubtful: an elasticity is outside 0 to 1.")
        if self.failed_draws:
            lines.append(
                f"{self.failed_draws} of {len(self.draws)} bootstrap draws failed, so the standard "
                "errors may be too small."
            )
        return "\n".join(lines)


def production_function(
    frame: Any,
    output: str = "output",
    free: Sequence[str] | str = "labor",
    state: Sequence[str] | str = "capital",
    proxy: str = "materials",
    method: str = "acf",
    gross_output: bool = False,
    firm: str = "firm_id",
    time: str = "year",
    draws: int = 200,
    seed: int = 0,
    check_logs: bool = True,
    year_effects: bool = True,
) -> ProductionFunction:
    """Fit a Cobb-Douglas function to a panel whose output, inputs and proxy are in logs.

    Args:
        frame: One row per firm and period, from pandas, polars or Arrow.
        free: Inputs chosen in the period, such as each kind of labor.
        state: Inputs chosen a period ahead.
        proxy: Investment under `op`, and otherwise materials or energy.
        method: `op` (Olley-Pakes), `lp` (Levinsohn-Petrin), `acf` (Ackerberg-Caves-Frazer) or
            `wooldridge`. None corrects for exit.
        gross_output: The proxy is an input too. Under `op`, list materials in `free` instead.
        draws: Of the bootstrap over firms. The estimate itself does not depend on the seed.
        check_logs: Refuse a column that looks like levels. A dummy or an age is let through.
        year_effects: Let productivity and demand for the proxy shift in each period. Without them,
            as in R's prodest, any such shift biases the elasticities.

    Raises:
        EstimationError: A value is missing, a column is not in logs, a firm repeats a period, an
            input does not vary, or there are too few rows.
        ConvergenceError: No start converged.
    """
    if method not in proxies.METHODS:
        raise EstimationError(f"There is no method {method!r}. Use {', '.join(proxies.METHODS)}.")
    free, state = ([x] if isinstance(x, str) else list(x) for x in (free, state))
    frame = to_pandas(frame, [time, output, *free, *state, proxy], ids=[firm])
    firms, years = pd.factorize(frame[firm], sort=True)[0], numbers(frame[time])
    order = np.lexsort((years, firms))
    if not len(firms) or firms.min() < 0:
        raise EstimationError(f"{firm} is missing in some row, or the panel is empty.")
    if (is_repeat := (np.diff(firms[order]) == 0) & (np.diff(years[order]) == 0)).any():
        raise EstimationError(
            f"Row {frame.index[order[is_repeat.argmax()]]} repeats a {firm} and {time}."
        )
    y, *columns = (
        np.column_stack([numbers(frame[name])[order] for name in names])
        for names in ([output], free, state, [proxy])
    )
    if check_logs:
        index = pd.MultiIndex.from_arrays([firms[order], years[order]])
        given = zip([output, *free, *state, proxy], np.hstack([y, *columns]).T, strict=True)
        for name, values in given:
            _refuse_levels(pd.Series(values, index, name=name))
    is_input = gross_output and method != "op"
    periods = np.unique(years[order] * year_effects, return_inverse=True)[1]
    raw = proxies.Rows(
        firms[order], years[order], periods, y[:, 0], columns[0], columns[1], columns[2], is_input
    )
    rows = raw.centered()
    spreads = np.hstack([rows.free, rows.state, rows.proxy]).std(axis=0)
    if spreads.min() < 1e-9:
        name = [*free, *state, proxy][spreads.argmin()]
        raise EstimationError(f"{name} is the same for all firms in each {time}. Leave it out.")
    estimator, names = proxies.METHODS[method], [*free, *state, *[proxy] * is_input]
    slopes = estimator(rows, None)
    drawn = bootstrap.draws_of(
        lambda at, copies: estimator(raw.take(at, copies).centered(), slopes),
        rows.firm,
        len(names),
        draws,
        seed,
    )
    table = pd.DataFrame(drawn, columns=names).assign(returns_to_scale=drawn.sum(axis=1))
    shocks, back = rows.output - proxies.expected_output(rows), np.argsort(order)
    return ProductionFunction(
        method,
        pd.Series([*slopes, slopes.sum()], table.columns, name="elasticity"),
        pd.Series(bootstrap.errors_of(table.to_numpy()), table.columns, name="std_error"),
        pd.Series(
            (raw.output - shocks - raw.inputs @ slopes)[back], frame.index, name="productivity"
        ),
        pd.Series(shocks[back], frame.index, name="shock"),
        table,
        len(frame),
        int(firms.max()) + 1,
    )


def _refuse_levels(column: pd.Series) -> None:
    """`column` is indexed by firm and period, in order."""
    ages = column - column.index.get_level_values(1)
    if column.isin([0, 1]).all() or (ages.groupby(level=0).nunique() == 1).all():
        return
    is_large = column.abs().max() > LARGEST_LOG
    if sign := f"is beyond {LARGEST_LOG}" if is_large else Shape(column).sign_of_levels:
        raise EstimationError(
            f"Output, the inputs and the proxy must be in logs, but {column.name} {sign}. "
            "Take its log, or pass check_logs=False to use it as it is."
        )
