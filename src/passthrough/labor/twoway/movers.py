"""The movers' event study of a data frame, under the rules by which the warehouse finds moves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from passthrough.errors import EstimationError
from passthrough.labor.twoway import events, panel_rows
from passthrough.labor.twoway.decomposition import as_names, specify
from passthrough.labor.twoway.design import contribution
from passthrough.labor.twoway.grouping import encode
from passthrough.labor.twoway.panel import Panel
from passthrough.labor.twoway.parts import FrameSample, Spec
from passthrough.numerics import frames

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

# By quartile joined, and by quartile left.
_COLORS = ("#b23a48", "#e0a526", "#2a9d8f", "#12355b")
_DASHES = ("solid", "dot", "dashdot", "dash")


@dataclass(frozen=True)
class EventStudy:
    """Print it for a summary.

    Attributes:
        paths: Mean pay by from_quartile, to_quartile and event_time, with its error and interval.
        symmetry: For each two quartiles, the changes up and down and the test that they cancel.
            The row `all` tests them jointly.
    """

    paths: pd.DataFrame
    symmetry: pd.DataFrame

    def plot(self, origins: Sequence[int] = (1, 4)) -> "Figure":
        """A plotly chart of the moves from those quartiles, with 95% intervals."""
        from plotly.graph_objects import Figure  # Slow to import, and only this needs it.

        figure, shown = Figure(), self.paths[self.paths["from_quartile"].isin(origins)]
        for (origin, destination), rows in shown.groupby(events.ROUTE):
            figure.add_scatter(
                x=rows["event_time"].to_list(),
                y=rows["mean_pay"].to_list(),
                error_y={"array": (rows["ci_high"] - rows["mean_pay"]).to_list(), "thickness": 1},
                name=f"{origin} to {destination}",
                line={"color": _COLORS[destination - 1], "dash": _DASHES[origin - 1]},
            )
        return figure.update_layout(
            template="simple_white",
            xaxis={"title": "Periods from the move", "tickvals": shown["event_time"].unique()},
            yaxis_title="Mean log pay, with 95% intervals",
            legend_title="Quartile of the firm",
        )

    def __str__(self) -> str:
        means = self.paths.pivot(index=events.ROUTE, columns="event_time", values="mean_pay")
        counts = self.paths.groupby(events.ROUTE)["n_moves"].first()
        lines = [
            f"Mean pay around {counts.sum():,} moves, by quartile of the firm; 1 pays least",
            means.assign(n_moves=counts).to_string(float_format="{:.3f}".format),
            "",
        ]
        if self.symmetry.empty:
            return "\n".join([*lines, "Too few firms have moves both ways to test symmetry."])
        shown = ["quartiles", "change_up", "change_down", "asymmetry", "std_error", "p_value"]
        tests = self.symmetry[shown].to_string(index=False, na_rep="", float_format="{:.3f}".format)
        return "\n".join([*lines, "Does the gain from moving up equal the loss from down?", tests])


def event_study(
    frame: Any,
    worker: str = "worker_id",
    firm: str = "firm_id",
    outcome: str = "log_earnings",
    time: str = "year",
    controls: Sequence[str] | None = None,
    weights: str | None = None,
    weight_type: str | None = None,
    flat_at: Mapping[str, float] | None = None,
    year_effects: bool = True,
) -> EventStudy:
    """Pay around a change of firm, by quartile of stayers' mean pay at the two firms.

    A move needs two of the panel's periods running at each firm, or one if the panel has under
    four. Pay is net of the controls, which are fitted with the effects on the connected set, and
    then has mean zero. The other arguments are those of `decompose`.

    Args:
        year_effects: Control for `time`. Without it, growth in everyone's pay is an asymmetry.

    Raises:
        EstimationError: A worker has two rows in a period, or no move qualifies.
    """
    names = as_names([*as_names(controls), *[time] * year_effects])
    spec = Spec(worker, firm, outcome, names, weights, weight_type, flat_at)
    frame, spec = specify(frame, spec, time)
    if frame.empty:
        raise EstimationError("The panel has no rows.")
    (workers, worker_ids), (firms, firm_ids) = encode(frame[worker]), encode(frame[firm])
    panel_rows.check_ids(worker_ids, firm_ids)
    rows = pd.DataFrame({"worker": workers, "firm": firms, "wave": encode(frame[time])[0]})
    if rows.duplicated(["worker", "wave"]).any():
        raise EstimationError(f"A worker has two rows in one {time}. Keep the main job.")
    rows["weight"] = panel_rows.weights_of(frame[weights], weight_type) if weights else 1.0
    pay = frames.numbers(frame[outcome])
    if spec.controls:
        frame = frame.astype({time: "category"}) if year_effects else frame
        fitted = Panel(FrameSample(frame, spec, "connected")).controls
        assert fitted
        pay = pay - contribution(frame, spec.controls, fitted.slopes)
        pay -= np.average(pay, weights=rows["weight"])
    moves = _sum_moves(rows.assign(pay=pay), weight_type)
    return EventStudy(events.paths(moves), events.symmetry(moves))


def _sum_moves(rows: pd.DataFrame, kind: str | None) -> pd.DataFrame:
    """The table that `events` takes."""
    rows, side = rows.sort_values(["worker", "wave"]), 2 if rows["wave"].max() >= 3 else 1
    worker, firm, wave, pay, weight = (
        rows[x].to_numpy() for x in ("worker", "firm", "wave", "pay", "weight")
    )
    is_move = np.append(False, (np.diff(worker) == 0) & (np.diff(firm) != 0))
    quartile = _quartiles(rows[~np.isin(worker, worker[is_move])]).reindex(range(firm.max() + 1))
    window = np.flatnonzero(is_move)[:, None] + np.arange(-side, side)
    window = window[(window[:, 0] >= 0) & (window[:, -1] < len(rows))]
    first, last = window[:, 0], window[:, -1]
    is_settled = (worker[first] == worker[last]) & (wave[last] - wave[first] == 2 * side - 1)
    window = window[is_settled & (is_move[window[:, 1:]].sum(axis=1) == 1)]

    # As for a spell: copies of a worker, a chance of being sampled, or a precision.
    combined = {
        "frequency": weight[window].min(axis=1),
        "analytic": 1 / (1 / weight[window]).mean(axis=1),
    }.get(kind or "", weight[window].max(axis=1))
    origin, destination = firm[window[:, 0]], firm[window[:, -1]]
    keys = {"origin": origin, "destination": destination}
    keys |= {"from_quartile": quartile.to_numpy()[origin]}
    keys |= {"to_quartile": quartile.to_numpy()[destination]}
    times = list(events.EVENT_TIMES)[2 - side : 2 + side]
    moves = pd.DataFrame(combined[:, None] * pay[window], columns=times).assign(**keys, n_moves=1)
    if kind:
        moves[f"{kind}_weight"] = combined
    if (moves := moves.dropna()).empty:
        raise EstimationError(
            f"No worker has {('one period', 'two periods')[side - 1]} on each side of a move, with "
            "no gap, between firms that have stayers."
        )
    return moves.astype(dict.fromkeys(keys, int)).groupby(list(keys), as_index=False).sum()


def _quartiles(stayers: pd.DataFrame) -> pd.Series:
    """By firm, in equal numbers. The lower quartiles take any that are left over."""
    sums = stayers.assign(pay=stayers["pay"] * stayers["weight"]).groupby("firm").sum()
    ranked = (sums["pay"] / sums["weight"]).sort_values(kind="stable").index
    sizes = len(ranked) // 4 + (np.arange(4) < len(ranked) % 4)
    return pd.Series(np.arange(1, 5).repeat(sizes), ranked)
