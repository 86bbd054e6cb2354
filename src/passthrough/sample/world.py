"""The sample's small world, as the OECD would publish it, and the true effects of a trade war.

The warehouse solves a linear system in shares. Here every producer adds up its own bills in money,
round after round, until prices stop moving.
"""

from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample.files import write_text
from passthrough.sample.truth import Truth

YEAR = 2022
SIZES = {"CHN": 9.0, "DEU": 3.0, "FRA": 2.0, "GBR": 2.0, "ROW": 30.0}
# Each sector's part of what producers buy, and of final demand. The first five make goods.
SECTORS = {
    "A": (3, 2), "B": (5, 0), "C10T12": (5, 10), "C19": (4, 3), "C20T33": (33, 20),
    "D": (5, 4), "G": (15, 16), "HTS": (30, 45),
}  # fmt: skip
TRADE_WAR = """\
kind,economy,country,code,change_pct
tariff,GBR,CHN,goods,25
tariff,China,United Kingdom,goods,15
"""
_GOODS, _ROUNDS = [*SECTORS][:5], 200


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    flows, taxes = _simulate(random)
    output = flows.sum(axis="columns")
    added = output - flows.sum()[output.index] - taxes[output.index]
    lines = pd.DataFrame({"TLS": taxes, "VA": added, "OUT": output}).T[flows.columns].fillna(0)
    world = pd.concat([flows.set_axis(map("_".join, flows.index)), lines])
    world = world.set_axis(map("_".join, world.columns), axis="columns").rename_axis("V1")
    write_text(folder / f"io/Sample_{YEAR}_SML.csv", world.to_csv(float_format="%.4f"))
    write_text(
        folder / f"io/DEU{YEAR}dom.csv", _national(flows, lines, "DEU").to_csv(float_format="%.4f")
    )
    write_text(folder / "shocks/sample_trade_war.csv", TRADE_WAR)

    rises = _reprice(flows, taxes)
    return [
        Truth("shocks", f"sample_trade_war_in_{x}_on_ICIO_{YEAR}", "total_pp", rises[x], 1e-6)
        for x in ("CHN", "DEU", "GBR")
    ]


def _simulate(random: np.random.Generator) -> tuple[pd.DataFrame, pd.Series]:
    supplies = pd.MultiIndex.from_product([SIZES, SECTORS])
    finals = pd.MultiIndex.from_product([SIZES, ["HFCE", "GFCF"]])
    uses = supplies.append(finals)
    shares = pd.DataFrame(0.0, supplies, uses)
    for (buyer, use), (sector, parts) in product(uses, SECTORS.items()):
        openness = 0.04 if sector in _GOODS else 0.004
        pull = [1 if x == buyer else openness * np.sqrt(size) * 3 for x, size in SIZES.items()]
        drawn = np.array(pull) * random.uniform(0.5, 1.5, len(SIZES))
        part = parts[use not in SECTORS] + 200 * ((sector, use) == ("B", "C19"))
        shares.loc[(slice(None), sector), (buyer, use)] = part * drawn / drawn.sum()
    shares /= shares.sum()
    inputs = shares[supplies] * random.uniform(0.35, 0.65, len(supplies))
    demand = shares[finals] * [SIZES[x] * (6e5 if use == "HFCE" else 4e5) for x, use in finals]
    output = np.linalg.solve(np.eye(len(supplies)) - inputs, demand.sum(axis="columns"))
    flows = pd.concat([inputs * output, demand], axis="columns").round(4)
    return flows, (flows.sum() * [0.12 if use == "HFCE" else 0.02 for _, use in uses]).round(4)


def _national(flows: pd.DataFrame, lines: pd.DataFrame, home: str) -> pd.DataFrame:
    at_home = flows.loc[home, home].assign(
        EXPO=flows.loc[home].drop(columns=home, level=0).sum(axis="columns")
    )
    imported = flows[home].drop(index=home, level=0).groupby(level=1).sum()
    table = pd.concat([at_home.add_prefix("DOM_", axis=0), imported.add_prefix("IMP_", axis=0)])
    table.loc["TXS_INT_FNL"] = lines.loc["TLS", home]
    table.loc["TTL_INT_FNL"] = table.sum()
    for name, row in {
        "VALU": lines.loc["VA"],
        "LABR": 0.6 * lines.loc["VA"],
        "OUTPUT": lines.loc["OUT"],
    }.items():
        table.loc[name] = row[home]
    return table.fillna(0)


def _reprice(flows: pd.DataFrame, taxes: pd.Series) -> dict[str, float]:
    """Each economy's consumer prices after the trade war, in percent."""
    duties = flows * 0
    for buyer, seller, rate in (("GBR", "CHN", 0.25), ("CHN", "GBR", 0.15)):
        duties.loc[(seller, _GOODS), buyer] = rate * flows.loc[(seller, _GOODS), buyer].to_numpy()
    output, paid, cells = (
        flows.sum(axis="columns").to_numpy(),
        duties.sum().to_numpy(),
        flows.to_numpy(),
    )
    bills = paid
    for _ in range(_ROUNDS):
        bills = paid + (bills[: len(output)] / output) @ cells
    rises = 100 * bills / (flows.sum() + taxes)
    return {economy: float(rises[economy, "HFCE"]) for economy in SIZES}
