"""A variant's posterior from its tables, and its draws as a table."""

from pathlib import Path

import numpy as np
import pandas as pd

from passthrough.constraints.dsge import adaptive, durations
from passthrough.constraints.dsge.checkpoints import Checkpoints
from passthrough.constraints.dsge.diagnostics import diagnose
from passthrough.constraints.dsge.equations import System
from passthrough.constraints.dsge.estimation import Effort, estimate
from passthrough.constraints.dsge.posterior import Posterior
from passthrough.constraints.dsge.priors import Priors
from passthrough.constraints.variants import VARIANTS
from passthrough.errors import EstimationError

# Of each chain, after its burn-in, evenly spaced.
MOST_KEPT = 2500


def posterior_of(data: pd.DataFrame, parameters: pd.DataFrame) -> tuple[Posterior, np.ndarray]:
    """And the quarter of each period. `parameters` has priors, calibrated values and durations."""
    variant, rows = data["variant"].iloc[0], parameters.sort_values("parameter")
    if variant not in VARIANTS:
        raise EstimationError(f"The variants are {', '.join(VARIANTS)}.")
    is_duration, is_calibrated = rows["family"] == "duration", rows["family"].isna()
    chances = rows.loc[is_duration, "mean"].to_numpy(float)
    if len(chances) != durations.BASE or not (chances > 0).all():
        raise EstimationError(
            f"Each duration from 0 to {durations.LONGEST} needs a positive prior."
        )
    quarters = np.arange(data["t"].min(), data["t"].max() + 1)
    wide = data.pivot(index="t", columns="observable", values="value")
    return Posterior(
        System(VARIANTS[variant], frozenset(rows["parameter"])),
        wide.reindex(index=quarters, columns=list(VARIANTS[variant].observables)).to_numpy(float),
        int(data["first_binding"].iloc[0] - quarters[0]),
        rows[is_calibrated].set_index("parameter")["start"].to_dict(),
        Priors(rows[~is_duration & ~is_calibrated]),
        np.log(chances),
    ), quarters


def draw_table(
    data: pd.DataFrame, parameters: pd.DataFrame, seed: int, folder: Path, code: str
) -> pd.DataFrame:
    """A row for each draw of each parameter, and of each constraint's duration in each quarter `t`.

    The mode comes first, marked by `is_mode`. Checkpoints in `folder` serve while the inputs and
    `code` stay the same.
    """
    posterior, quarters = posterior_of(data, parameters)
    run = data.iloc[0]
    effort = Effort(int(run["chains"]), int(run["draws"]), bool(run["is_dispersed"]), seed)
    listed = parameters.sort_values("parameter").set_index("parameter")
    tests = [run[x] for x in ("max_r_hat", "min_effective")] if run.get("is_adaptive") else []
    problem = repr([code, effort, tests, posterior.first, posterior.data.tolist(), listed.to_csv()])
    checkpoints = Checkpoints(folder / f"{run['variant']}-{run['effort']}", problem)
    start = listed["start"].fillna(listed["mean"])[posterior.priors.names].to_numpy(float)
    job = posterior, start, effort, checkpoints, f"Constraints, {run['variant']}"
    mode, chains = adaptive.estimate(*job, *tests) if tests else estimate(*job)
    kept = [adaptive.kept(x) if tests else x.kept(MOST_KEPT) for x in chains]

    columns = [(name, None) for name in posterior.priors.names]
    columns += [
        (x, t) for t in quarters[posterior.first :] for x in posterior.system.model.constraints
    ]
    tables = []
    for chain, (points, codes) in enumerate([(mode.point[None], mode.codes[None]), *kept]):
        lengths = durations.decode(codes, posterior.shape[1]).reshape(len(codes), -1)
        values = np.hstack([posterior.priors.values(points), lengths])
        keys = pd.DataFrame(columns * len(values), columns=["parameter", "t"])
        draws = np.arange(len(values)).repeat(len(columns))
        tables.append(
            keys.assign(chain=chain, draw=draws, is_mode=chain == 0, value=values.ravel())
        )
    return pd.concat(tables)


def convergence_table(draws: pd.DataFrame) -> pd.DataFrame:
    """R-hat and the effective sample size of each parameter and duration."""
    rows = []
    ordered = draws[draws["is_mode"].eq(False)].sort_values(["chain", "draw"])
    for key, part in ordered.groupby(["parameter", "t"], dropna=False):
        rows.append((*key, *diagnose(part["value"].to_numpy().reshape(part["chain"].max(), -1))))
    return pd.DataFrame(rows, columns=["parameter", "t", "r_hat", "effective_draws"])
