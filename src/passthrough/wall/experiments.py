"""An experiment, from its tables to its paths with each channel on and off."""

from dataclasses import fields

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.wall.calibration import calibrate, extend, resolve, wall_intensity
from passthrough.wall.model import OUTCOMES, SHOCKS, Economy, Parameters, Paths, implied, residuals

# The exogenous prices of each channel of Table 11.
BLOCKS = {"exogenous_prices": ("energy", "real_estate", "finance"), "real_estate": ("real_estate",)}


def economy_of(units: pd.DataFrame, flows: pd.DataFrame) -> Economy:
    """`units` includes the exogenous blocks, which have no tier."""
    table = units.set_index("unit").sort_index()
    own, blocks = (table[table["tier"].notna() == each] for each in (True, False))
    if own.empty or not (own["labor_musd"] > 0).all():
        raise EstimationError("The model needs at least one unit, and each needs to pay wages.")
    suppliers = [*own.index, *blocks.index]
    purchases = flows.pivot(index="supplier", columns="buyer", values="purchases_musd")
    return Economy(
        list(own.index),
        list(blocks.index),
        own["output_musd"].to_numpy(),
        own["labor_musd"].to_numpy(),
        own["imports_musd"].to_numpy(),
        purchases.reindex(index=suppliers, columns=own.index).fillna(0).to_numpy(),
        table.loc[suppliers, "pce_weight"].to_numpy(),
        (own["tier"] == "h").to_numpy(),
    )


def experiment_table(
    targets: pd.DataFrame, settings: pd.DataFrame, units: pd.DataFrame, flows: pd.DataFrame
) -> pd.DataFrame:
    """A row for each unit, year with data, and channel that is `switched_off`."""
    economy, chosen = economy_of(units, flows), settings.set_index("parameter")
    value = chosen["value"].to_dict()
    p = Parameters(**{x.name: value[x.name] for x in fields(Parameters) if x.name in value})
    years = np.unique(targets["year"])
    horizon = len(years) + int(value["years_after"])

    def wide(column: str, names: list[str] = economy.units) -> np.ndarray:
        return np.asarray(targets.pivot(index="year", columns="unit", values=column)[names])

    # Gamma is the baseline's, whatever an experiment does to hiring or to its persistence. But one
    # that tries another assumption of ours is a baseline of its own.
    psi = chosen["value" if value.get("in_range") else "baseline_value"].to_dict()["psi"]
    given = {
        "gamma": wall_intensity(wide("data_employment"), psi, value["peak"], value["cap_quantile"]),
        "block_price": extend(wide("price", economy.blocks), horizon),
        "import_price": extend(wide("import_price"), horizon),
        # An injected markup is that of its year alone, so there is none after the data end.
        "markup": np.pad(wide("markup"), [(0, horizon - len(years)), (0, 0)]),
    }
    names = ["output", "employment", *(["price"] if value["saturated"] else [])]
    solved = calibrate(
        economy, p, given, {name: wide(name) for name in names}, not value["no_covid"]
    )

    channels = {"nothing": {}, "wall": {"gamma": 0 * solved["gamma"]}}
    if value["all_channels"]:
        channels |= {
            "markups": {"markup": 0 * solved["markup"]},
            "imports": {"import_price": 0 * solved["import_price"]},
            **{
                channel: {"block_price": solved["block_price"] * ~np.isin(economy.blocks, blocks)}
                for channel, blocks in BLOCKS.items()
            },
        }
    return pd.concat(
        _rows(economy, p, resolve(economy, p, solved, changes), years).assign(switched_off=channel)
        for channel, changes in channels.items()
    )


def _rows(economy: Economy, p: Parameters, x: Paths, years: np.ndarray) -> pd.DataFrame:
    paths, shape = x | implied(economy, p, x), x["price"].shape
    names = (*OUTCOMES, *SHOCKS, "gamma", "measured_wage", "labor_cost")
    columns = {name: np.broadcast_to(paths[name], shape)[: len(years)].ravel() for name in names}
    index = pd.MultiIndex.from_product([years, economy.units], names=["year", "unit"])
    worst = max(np.abs(each).max() for each in residuals(economy, p, x).values())
    return pd.DataFrame(columns, index).reset_index().assign(max_residual=worst)
