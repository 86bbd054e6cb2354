"""Every form's mean elasticities with their errors, as one long table for a sector."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.phillips.production import bootstrap, gnr, market_power
from passthrough.phillips.production.estimation import production_function
from passthrough.phillips.production.plants import INPUTS, Plants, Technology

FAILURES = EstimationError, ConvergenceError


def elasticities(years: pd.DataFrame, workers: pd.DataFrame, draws: int, seed: int) -> pd.DataFrame:
    """form, parameter, estimate, std_error, n_obs, n_firms and failed_share; or form and failure.

    failed_share is the fraction of the bootstrap's draws that gave no estimate.

    Args:
        years: As for `production_functions`, with source, firm_id, value_added and investment. A
            form uses the rows that have its columns. Records get no proxy forms.
        workers: firm_id, year, kind and the log of labor of that kind, if there are kinds.
    """
    years = years.sort_values(["firm_id", "year"], ignore_index=True)
    parts = list(_polynomial_forms(years.dropna(subset=["output", *INPUTS, "share"]), draws, seed))
    if years["source"].iloc[0] != "records":
        kinds = workers.pivot(index=["firm_id", "year"], columns="kind", values="labor")
        kinds = kinds.add_prefix("workers_")
        years = years.join(kinds, on=["firm_id", "year"]) if len(kinds) else years
        parts += _proxy_forms(years, [*kinds] or ["labor"], draws, seed)
    return pd.concat(parts) if parts else pd.DataFrame()


def _polynomial_forms(years: pd.DataFrame, draws: int, seed: int) -> Iterator[pd.DataFrame]:
    if years.empty:
        return
    whole, market = Plants.from_frame(years), years[["price", "market_share"]].to_numpy(float)
    cells, optima = years.groupby(["industry", "year"]).ngroup().to_numpy(), dict[str, np.ndarray]()

    def fit(at: np.ndarray, copies: np.ndarray) -> tuple[dict[str, np.ndarray], dict[str, str]]:
        """The elasticities of each form, and the reason for each that has none."""
        series = whole.series[at] + copies * (whole.series.max() + 1)
        plants = Plants(series, whole.year[at], whole.output[at], whole.inputs[at], whole.share[at])
        forms: dict[str, Callable[[], Technology]]
        if np.isfinite(market[:, 0]).all():
            forms = market_power.estimate(
                plants, market[at], pd.factorize(cells[at])[0], seed, optima
            )
        else:
            forms = {"gnr": partial(gnr.estimate, plants, seed, optima.get("gnr"))}
        found, failures = {}, {}
        for form in names or forms:
            try:
                technology = forms[form]()
            except FAILURES as error:
                failures[form] = str(error)
            else:
                optima.setdefault(form, technology.coefficients)
                found[form] = _means(technology, plants.inputs)
        return found, failures

    names: list[str] = []
    firms = pd.factorize(years["firm_id"])[0]
    estimates, failures = fit(np.arange(len(years)), firms)
    if failures:
        yield pd.DataFrame(failures.items(), columns=["form", "failure"])
    if not (names := [*estimates]):
        return

    def statistic(at: np.ndarray, copies: np.ndarray) -> np.ndarray:
        found, _ = fit(at, copies)
        return np.concatenate([found.get(form, np.full(len(INPUTS), np.nan)) for form in names])

    drawn = bootstrap.draws_of(statistic, firms, len(INPUTS) * len(names), draws, seed)
    for form, own in zip(names, np.hsplit(drawn, len(names)), strict=True):
        table = pd.DataFrame(np.vstack([estimates[form], own]), columns=INPUTS)
        yield _rows(table, years, None if form == "gnr" else np.median(-years["share"])).assign(
            form=form
        )


def _means(found: Technology, inputs: np.ndarray) -> np.ndarray:
    """The mean over rows of each input's elasticity."""
    x, means = inputs - found.center, []
    table = [np.vander(column, found.powers.max() + 1, increasing=True) for column in x.T]
    for at, unit in enumerate(np.eye(len(INPUTS), dtype=int)):
        lowered = (found.powers - unit).clip(0)
        terms = np.prod(
            [each[:, powers] for each, powers in zip(table, lowered.T, strict=True)], axis=0
        )
        means.append(terms.mean(axis=0) @ (found.powers[:, at] * found.coefficients))
    return np.array(means)


def _proxy_forms(
    years: pd.DataFrame, labor: list[str], draws: int, seed: int
) -> Iterator[pd.DataFrame]:
    for output, suffix in (("value_added", ""), ("output", "_gross")):
        for method in ("op", "lp", "acf", "wooldridge"):
            proxy, is_gross = "investment" if method == "op" else "materials", output == "output"
            free = [*labor, *["materials"] * (is_gross and method == "op")]
            rows = years.dropna(subset=[output, *free, "capital", proxy])
            if rows.empty:
                continue
            try:
                columns = output, free, "capital", proxy
                result = production_function(
                    rows, *columns, method, is_gross, draws=draws, seed=seed, check_logs=False
                )
            except FAILURES as error:
                yield pd.DataFrame({"form": [method + suffix], "failure": str(error)})
                continue
            table = pd.DataFrame(
                np.vstack([result.elasticities, result.draws]), None, result.draws.columns
            )
            table = table.drop(columns="returns_to_scale").assign(
                labor=table[labor].sum(axis=1, skipna=False)
            )
            inverse_share = -(rows["share"] + result.shocks).median() if is_gross else None
            yield _rows(table, rows, inverse_share).assign(form=method + suffix)


def _rows(
    table: pd.DataFrame, years: pd.DataFrame, log_inverse_share: float | None
) -> pd.DataFrame:
    """From elasticities by input, with the estimate in the first row and the draws below."""
    variable = table["labor"] + table.get("materials", 0)
    values = table.add_suffix("_elasticity").assign(
        short_run_returns=variable, long_run_returns=variable + table["capital"]
    )
    if log_inverse_share is not None and np.isfinite(log_inverse_share):
        values["median_markup"] = table["materials"] * np.exp(log_inverse_share)
    found = {"estimate": values.iloc[0], "std_error": bootstrap.errors_of(values.to_numpy()[1:])}
    counts = {"n_obs": len(years), "n_firms": years["firm_id"].nunique()}
    found["failed_share"] = table.iloc[1:].isna().any(axis=1).mean()
    return pd.DataFrame(found).reset_index(names="parameter").assign(**counts)
