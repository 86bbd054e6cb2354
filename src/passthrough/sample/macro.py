"""Quarterly national accounts from the model of capacity constraints, with a squeeze from 2020."""

from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.solution import Solution
from passthrough.constraints.model import BASELINE
from passthrough.resources import DBT_PROJECT
from passthrough.sample.files import write_text
from passthrough.sample.truth import Truth

QUARTERS = pd.period_range("1989Q4", "2023Q4", freq="Q")
SQUEEZE = QUARTERS.get_loc("2020Q3")
# None is the paper's, from which the estimation starts. Each has a tolerance, of about
# four posterior standard deviations.
TRUTH = {
    "iota": (1.3, 0.35),
    "eta": (0.5, 0.35),
    "omega": (1.6, 0.5),
    "rho_i": (0.8, 0.07),
    "rho_y": (0.15, 0.15),
    "sd_Theta": (2.0, 0.6),
    "ar_Theta": (0.65, 0.12),
    "sd_foreign_cost": (1.5, 1.1),
    "ar_foreign_cost": (0.85, 0.18),
    "sd_Psi": (0.1, 0.03),
}
OTHERS = {
    **{f"ar_{name}": 0.5 for name in ("zeta1", "z1", "z2")},
    **{f"sd_{name}": 0.3 for name in ("zeta1", "z1", "z2")},
    **{f"ar_{name}": 0.8 for name in ("capacity", "foreign_capacity")},
    "sd_capacity": 0.035,
    "sd_foreign_capacity": 0.05,
}
NOISE = 0.3
# The series of each basket's spending, with their first values, and those of its prices.
BASKETS = {
    "goods": ({"PCDG": 500, "PCND": 1000, "DGOERC": 100}, "DGDSRG3Q086SBEA DGOERG3Q086SBEA"),
    "services": ({"PCESV": 4200}, "DSERRG3Q086SBEA"),
    "imported_consumer": ({"A652RC": 100, "B651RC": 80, "A650RC": 110}, "B652RG B651RG B650RG"),
    "imported_input": (
        {"LA000004": 140, "B648RC": 50, "B647RC": 30, "A653RC": 20},
        "IA000004 B648RG B647RG B653RG",
    ),
}
LEVELS = {
    "GDP": "nominal_gdp",
    "INDPRO": "industrial_production",
    "OPHMFG": "goods_productivity",
    "OPHPBS": "aggregate_productivity",
}


def calibration() -> dict[str, float]:
    table = pd.read_csv(DBT_PROJECT / "seeds/constraint_calibration.csv")
    return dict(zip(table["parameter"], table["value"], strict=True))


def simulate(random: np.random.Generator) -> pd.DataFrame:
    """The observables, with their noise, the multipliers, and the effect of those on inflation."""
    values = calibration() | OTHERS | {name: value for name, (value, _) in TRUTH.items()}
    solution = Solution(System(BASELINE, frozenset(values)), "inflation")
    solution.solve(values)
    shocks = pd.DataFrame(
        random.normal(size=(len(QUARTERS), len(solution.system.shocks))),
        None,
        solution.system.shocks,
    )
    shocks[list(BASELINE.dormant)] = 0.0
    shocks.loc[SQUEEZE : SQUEEZE + 6, [*BASELINE.dormant, "e_Psi"]] -= 1.0
    slack, _ = solution.simulate(shocks.to_numpy(), relaxed=tuple(BASELINE.constraints))
    state = slack[SQUEEZE - 1, [solution.position(name) for name in solution.system.states]]
    rows = np.vstack([slack[:SQUEEZE], solution.simulate(shocks.to_numpy()[SQUEEZE:], state)[0]])
    table = pd.DataFrame(rows[:, : len(BASELINE.observables)], QUARTERS, list(BASELINE.observables))
    table += random.normal(0, NOISE, table.shape) * (table.columns != "policy_rate")
    return table.assign(
        effect=4 * (rows - slack)[:, solution.position("inflation")],
        **{name: rows[:, solution.position(name)] for name in solution.system.multipliers},
    )


def _energy(series: dict[str, pd.Series]) -> dict[str, pd.Series]:
    """All energy: energy goods, and a fortieth of services at their price, in a Tornqvist index."""
    goods = series["DGOERC"]
    total = goods + series["PCESV"] / 40
    share = (goods / total).rolling(2).mean()
    changes = [(series[name].map(np.log)).diff() for name in ("DGOERG3Q086SBEA", "DSERRG3Q086SBEA")]
    inflation = (share * changes[0] + (1 - share) * changes[1]).fillna(0)
    return {"DNRGRC": total, "DNRGRG3M086SBEA": 100 * inflation.cumsum().map(np.exp)}


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    table = simulate(random)

    def level(observable: str, trend: float) -> pd.Series:
        return np.exp((table[observable] + trend).cumsum() / 100)

    series = {name: 100 * level(observable, 0.6) for name, observable in LEVELS.items()}
    for basket, (amounts, prices) in BASKETS.items():
        series |= {
            name: first * level(f"{basket}_spending", 1.2) for name, first in amounts.items()
        }
        series |= dict.fromkeys(prices.split(), 100 * level(f"{basket}_inflation", 0.5))
    series |= _energy(series)
    rate = 3 + 4 * table["policy_rate"]
    series |= {"FEDFUNDS": rate.clip(lower=0.1), "WU_XIA_SHADOW_RATE": rate}
    series["GSCPI"] = table["domestic_markup"] + random.normal(0, 0.3, len(table))
    wide = pd.DataFrame(series).set_axis(QUARTERS.start_time).rename_axis("date")
    long = wide.melt(ignore_index=False, var_name="series_id").reset_index()
    write_text(folder / "macro/series_quarterly.csv", long.to_csv(index=False, float_format="%.5f"))
    effect = float(table.loc[QUARTERS.year.isin([2021, 2022]), "effect"].mean())
    return [
        Truth("constraints", "baseline", "constraint_inflation_2021_22_pp", effect, 0.7),
        *(Truth("constraints", "baseline", name, *stated) for name, stated in TRUTH.items()),
    ]
