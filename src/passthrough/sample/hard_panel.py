"""What makes simulated tax records as hard to process as real ones.

The targets are from Table A.1 of Lamadon, Mogstad and Setzler: 5.0 years to a worker, 13.8 workers
to a firm, 400 firms to a market, and 36% of workers at more than one firm.
"""

from pathlib import Path

import duckdb
import numpy as np
import pandas as pd

from passthrough.sql import literal

YEARS_PER_WORKER, MARKET_SIZE, MOVE_RATE = 5, 400, 0.145
# Fewer than 13.8, since some of the smallest firms never hire.
WORKERS_PER_FIRM = 11.7
_PARETO_TAIL, _LARGEST_FIRM = 1.1, 3000


def draw_sizes(random: np.random.Generator, n_firms: int) -> np.ndarray:
    """Pareto within a market, and lognormal between markets."""
    within = (1 + random.pareto(_PARETO_TAIL, n_firms)).clip(max=_LARGEST_FIRM)
    return np.asarray(within * random.lognormal(0, 1, n_firms // MARKET_SIZE).repeat(MARKET_SIZE))


def keep_careers(panel: pd.DataFrame, random: np.random.Generator, n_years: int) -> pd.DataFrame:
    """Each worker is seen for one run of years. Most runs are short, and a few span the panel."""
    n_workers, worker = len(panel) // n_years, panel["worker_id"].to_numpy()
    lengths = random.geometric(0.192, n_workers).clip(max=n_years)
    first = random.integers(0, n_years - lengths + 1)
    return panel[(panel["year"] - first[worker]).between(0, lengths[worker] - 1)]


def scramble(folder: Path) -> None:
    """Put each file's rows in no order, and give ids nine digits that follow none either."""
    with duckdb.connect(config={"temp_directory": str(folder / ".spill")}) as connection:
        connection.execute("set memory_limit = '6GB'")
        for path in sorted(folder.glob("*.parquet")):
            rows, draft = f"read_parquet({literal(path)})", path.with_suffix(".tmp")
            if ids := [x for x in ("tin", "ein") if x in connection.sql(f"from {rows}").columns]:
                # The multiplier shares no factor with 10^9, so distinct ids stay distinct.
                renamed = ", ".join(
                    f"{x}[:5] || lpad(({x}[6:]::bigint * 387420489 % 1000000000)::varchar, 9, '0')"
                    f" as {x}"
                    for x in ids
                )
                connection.execute(f"""
                    copy (select * replace ({renamed}) from {rows} as t order by hash(t))
                    to {literal(draft)} (format parquet)
                """)
                draft.replace(path)
