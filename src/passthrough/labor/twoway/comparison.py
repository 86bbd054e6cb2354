"""Several estimators on one sample, as a frame and as a paper's table."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import ConvergenceError, EstimationError
from passthrough.labor.twoway.decomposition import ESTIMATORS, as_names, estimate, specify
from passthrough.labor.twoway.panel import Panel
from passthrough.labor.twoway.parts import FrameSample, Spec
from passthrough.labor.twoway.result import MOMENTS, Decomposition

_NAMES = {
    "akm": "AKM",
    "andrews": "Andrews",
    "kss": "KSS",
    "kss_movers": "KSS, movers' noise",
    "blm": "BLM",
    "blm_corrected": "BLM, corrected",
}
# The table's sections. A line has its column, its words and its format.
_SECTIONS = (
    (
        ("var_earnings", "Variance of log pay", "{:.4f}"),
        ("var_worker", "Variance of worker effects", "{:.4f}"),
        ("var_worker_std_error", "", "({:.4f})"),
        ("var_firm", "Variance of firm effects", "{:.4f}"),
        ("var_firm_std_error", "", "({:.4f})"),
        ("cov_worker_firm", "Covariance of the effects", "{:.4f}"),
        ("cov_worker_firm_std_error", "", "({:.4f})"),
        ("var_residual", "Residual variance", "{:.4f}"),
        ("correlation", "Correlation of the effects", "{:.3f}"),
    ),
    (
        ("worker_share", "Share of workers", "{:.1%}"),
        ("firm_share", "Share of firms", "{:.1%}"),
        ("sorting_share", "Share of sorting", "{:.1%}"),
        ("residual_share", "Share of the residual", "{:.1%}"),
    ),
    (
        ("n_obs", "Observations", "{:,.0f}"),
        ("n_workers", "Workers", "{:,.0f}"),
        ("n_movers", "Movers", "{:,.0f}"),
        ("n_firms", "Firms", "{:,.0f}"),
    ),
)
_LINES = [line for section in _SECTIONS for line in section]
_SYMBOLS = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "<": "less", ">": "greater"}


class Comparison(pd.DataFrame):  # type: ignore[misc]
    """A frame with one row per estimator, and group if there are any. It prints as a table.

    Rows of the mart `estimator_comparison` make one too.
    """

    def table(self) -> pd.DataFrame:
        """As text: a column for each estimator, errors in parentheses, and groups stacked."""
        keys = list(self.columns[: self.columns.get_loc("estimator")])
        keys = [x for x in keys if self[x].nunique(dropna=False) > 1]
        names, panels = [_NAMES[x] for x in self["estimator"].unique()], {}
        for key, rows in self.groupby(keys, sort=False, dropna=False) if keys else [((), self)]:
            cells = [
                [form.format(x) if pd.notna(x) else "" for x in rows[column]]
                for column, _, form in _LINES
            ]
            panel = pd.DataFrame(cells, columns=rows["estimator"].map(_NAMES).to_list())
            panel = panel.reindex(columns=names, fill_value="")
            panels[", ".join(map(str, key))] = panel.set_axis([words for _, words, _ in _LINES])
        return pd.concat(panels) if keys else panels[""]

    def to_latex(self, buf: str | Path | None = None) -> str:
        """A tabular that needs the package booktabs. It is also written to a file `buf`."""
        table = self.table()
        rules = np.cumsum([0, *map(len, _SECTIONS[:-1])])
        lines = [rf"\begin{{tabular}}{{l{'c' * table.shape[1]}}}", r"\toprule"]
        lines.append(" & ".join(["", *table.columns]) + r" \\")
        for at, (label, cells) in enumerate(table.iterrows()):
            group, words = label if isinstance(label, tuple) else (None, label)
            if at % len(_LINES) in rules:
                lines.append(r"\addlinespace" if at % len(_LINES) else r"\midrule")
            if group is not None and not at % len(_LINES):
                width = table.shape[1] + 1
                lines.append(rf"\multicolumn{{{width}}}{{l}}{{\textit{{{_escaped(group)}}}}} \\")
            numbers = (_escaped(x).replace("-", "$-$") for x in cells)
            lines.append(" & ".join([words, *numbers]) + r" \\")
        text = "\n".join([*lines, r"\bottomrule", r"\end{tabular}", ""])
        if buf is not None:
            Path(buf).write_text(text, "utf-8")
        return text

    def __str__(self) -> str:
        failures = self["failure"].dropna().unique() if "failure" in self else ()
        return "\n".join([self.table().to_string(), *(f"Not estimated: {x}" for x in failures)])


def compare_estimators(
    frame: Any,
    worker: str = "worker_id",
    firm: str = "firm_id",
    outcome: str = "log_earnings",
    estimators: Sequence[str] = ("akm", "andrews", "kss", "blm"),
    by: Sequence[str] | str = (),
    draws: int | None = None,
    seed: int = 0,
    classes: int = 10,
    controls: Sequence[str] | None = None,
    weights: str | None = None,
    weight_type: str | None = None,
    flat_at: Mapping[str, float] | None = None,
) -> Comparison:
    """The `estimators` of `decompose`, all from one fit on the leave-out set.

    With `by`, each group has its own set and fit. An estimator or a group that has no estimate
    keeps its rows, with the reason in `failure`. The other arguments are those of `decompose`.
    """
    names, keys = as_names(estimators), list(as_names(by))
    if not names or not set(names) <= set(ESTIMATORS):
        raise EstimationError(f"Choose estimators among {', '.join(ESTIMATORS)}.")
    spec = Spec(worker, firm, outcome, as_names(controls), weights, weight_type, flat_at)
    frame, spec = specify(frame, spec, *keys)
    found: list[dict[str, object]] = []
    for key, rows in frame.groupby(keys, dropna=False, observed=True) if keys else [((), frame)]:
        panel, group = None, dict(zip(keys, key, strict=True))
        for name in names:
            try:
                panel = panel or Panel(FrameSample(rows, spec, "leave_out"))
                row = _row(estimate(panel, name, draws, seed, classes))
            except (EstimationError, ConvergenceError) as error:
                row = {"failure": str(error)}
            found.append({**group, "estimator": name, **row})
    columns = [*keys, "estimator", *(column for column, _, _ in _LINES), "failure"]
    table = pd.DataFrame(found, columns=columns)
    if table["failure"].notna().all():
        raise EstimationError(table["failure"].iloc[0] if found else "The panel has no rows.")
    return Comparison(table if table["failure"].notna().any() else table.drop(columns="failure"))


def _row(result: Decomposition) -> dict[str, object]:
    """AKM and BLM are biased by noise, so they get no sampling error, as in the warehouse."""
    parts, total = result.components, result.components["var_earnings"]
    has_errors = result._needed().estimator.startswith(("andrews", "kss"))
    variances = parts["var_worker"], parts["var_firm"]
    scale = np.sqrt(np.prod(variances)) if min(variances) > 0 else np.nan
    return {
        **parts,
        **{f"{x}_std_error": result.standard_errors[x] for x in MOMENTS if has_errors},
        "correlation": parts["cov_worker_firm"] / scale,
        "worker_share": parts["var_worker"] / total,
        "firm_share": parts["var_firm"] / total,
        "sorting_share": 2 * parts["cov_worker_firm"] / total,
        "residual_share": parts["var_residual"] / total,
        "n_obs": result.n_obs,
        "n_workers": result.n_workers,
        "n_movers": result.n_movers,
        "n_firms": len(result.firm_effects),
    }


def _escaped(text: str) -> str:
    return re.sub(
        r"[\\~^<>&%$#_{}]",
        lambda x: rf"\text{_SYMBOLS[x[0]]}{{}}" if x[0] in _SYMBOLS else "\\" + x[0],
        text,
    )
