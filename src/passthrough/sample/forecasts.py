"""The sample's import prices, and a core price index that follows some of them a month later."""

from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.sample.files import write_bls, write_text
from passthrough.sample.truth import Truth

MONTHS = pd.period_range("2010-12", "2024-12", freq="M")
# NAICS groups that consumers buy much of, which move together, and two that they buy little of.
CONSUMER_GOODS = ("311", "315", "316", "325", "334", "335", "336", "337")
MATERIALS = ("211", "331")
RESPONSE = 0.2


def write(folder: Path, random: np.random.Generator) -> list[Truth]:
    """The official index gives materials half of its weight, so ours should forecast better."""
    common, materials = random.normal(0, 0.005, (2, len(MONTHS)))
    changes = pd.DataFrame(
        {f"EIUIZ{naics}": common + random.normal(0, 0.001, len(MONTHS)) for naics in CONSUMER_GOODS}
        | {f"EIUIZ{naics}": materials for naics in MATERIALS}
        | {"EIUIREXFDFLS": (common + materials) / 2},
        index=MONTHS,
    )
    write_bls(folder / "bls" / "ei.data.sample", (100 * np.exp(changes.cumsum())).round(1))

    inflation = (
        0.0015 + RESPONSE * np.append(0, common[:-1]) + random.normal(0, 0.0005, len(MONTHS))
    )
    core = pd.DataFrame(
        {"observation_date": MONTHS.start_time, "PCEPILFE": 100 * np.exp(inflation.cumsum())}
    )
    write_text(folder / "macro" / "PCEPILFE.csv", core.to_csv(index=False, float_format="%.3f"))
    return []
