"""Simulated tax records: a panel with known effects and pass-through, written out as forms.

Forms are drawn and written a batch at a time, so memory holds only a few numbers by firm and year.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from passthrough.sample import hard_panel as hard
from passthrough.sample.panels import draw_firm_effects, simulate_panel
from passthrough.sample.shocks import Process, add_shocks, draw_firm_shocks
from passthrough.sample.truth import Truth

FIRST_YEAR, N_YEARS = 2001, 15
PERIODS = ((2001, 2008), (2008, 2015))
N_WORKERS, BATCH = 19_200, 100_000
_FIRM_BATCH = 100_000
WORKERS_PER_FIRM, MARKET_SIZE = 30, 20
ROW_GROUP = 120_000
# With fewer workers, a hard panel has too few firms with enough stayers to check its estimates.
_ENOUGH_STAYERS = 2_000_000
# Only its few largest firms tell of the shocks to value added, whose sampling error is 0.03 at that
# size, above their tolerance. Their own standard errors cannot serve instead: from 14 unequal
# markets these are too small, and one panel in twenty misses by three. With this many workers the
# sampling error is 0.01.
_ENOUGH_LARGE_FIRMS = 20_000_000
PRICES = 100 * 1.02 ** np.arange(N_YEARS)
MOVE_RATE = 0.025
# Good workers move up and poor ones down, which is what identifies interactions.
SORTING = (0.3, 0.8)
PROCESS = Process()
LABOR_SHARE = 0.68
# High enough that the earnings floor, which would cut off low draws of the noise, seldom binds.
MEAN_LOG_EARNINGS = 11.3
STATES = ("OH", "NY", "TX", "CA")  # By commuting zone, each with a market in both industries.
INDUSTRIES = ("332710", "541110")
# The lines for salaries, interest, depreciation and total deductions.
FORMS = {
    "1120": ("13", "18", "20", "27"),
    "1120S": ("8", "13", "14", "20"),
    "1065": ("9", "15", "16c", "21"),
}
# Three to five standard errors of KSS over simulated panels of this size.
TOLERANCES = {"var_firm": 0.005, "cov_worker_firm": 0.005, "var_worker": 0.01}
# Over three standard errors on the sample.
PROCESS_TOLERANCES = {
    "value_added_permanent_sd": 0.025,
    "value_added_transitory_sd": 0.025,
    "earnings_permanent_sd": 0.005,
    "earnings_transitory_sd": 0.005,
}


def write(
    folder: Path, random: np.random.Generator, n_workers: int = N_WORKERS, is_hard: bool = False
) -> list[Truth]:
    """A hard panel has no true variances, since those depend on which firms end up connected."""
    market_size = hard.MARKET_SIZE if is_hard else MARKET_SIZE
    per_firm = hard.WORKERS_PER_FIRM if is_hard else WORKERS_PER_FIRM
    n_zones = max(round(n_workers / (2 * per_firm * market_size)), 1)
    shape = 2 * n_zones * market_size, N_YEARS
    effects, shocks = draw_firm_effects(random, shape[0], market_size), None
    sizes = hard.draw_sizes(random, shape[0]) if is_hard else None
    wage_bills, moments = (
        np.zeros(shape),
        [_Moments(shape[0], *period) for period in PERIODS if not is_hard],
    )
    (folder / "tax").mkdir()
    with ExitStack() as stack:
        writers: dict[str, pq.ParquetWriter] = {}

        def append(name: str, form: pd.DataFrame) -> None:
            table = _identified(form)
            if name not in writers:
                file = folder / "tax" / f"{name}.parquet"
                writers[name] = stack.enter_context(pq.ParquetWriter(file, table.schema))
            writers[name].write_table(table, ROW_GROUP)

        for first in range(0, n_workers, BATCH):
            panel = simulate_panel(
                random,
                min(BATCH, n_workers - first),
                *shape,
                hard.MOVE_RATE if is_hard else MOVE_RATE,
                market_size,
                far_moves=0.3,
                sorting=SORTING,
                reach=max(5 * n_zones / 16, 1),
                firm_effects=effects,
                sizes=sizes,
            )
            shocks = shocks or draw_firm_shocks(random, PROCESS, shape, market_size)
            panel, _ = add_shocks(panel, random, PROCESS, market_size, shocks)
            panel = hard.keep_careers(panel, random, N_YEARS) if is_hard else panel
            panel, forms = _worker_forms(panel, random, shape[0])
            for name, pay in (("w2", "box1"), ("f1099", "box7")):
                cells = forms[name]["ein"], forms[name]["tax_year"] - FIRST_YEAR
                np.add.at(wage_bills, cells, forms[name][pay])
            for each in moments:
                each.add(panel[panel["age"].between(25, 60)])
            for name, form in forms.items():
                append(name, form.assign(tin=form["tin"] + first))
        assert shocks is not None
        for first in range(0, shape[0], _FIRM_BATCH):
            firms = slice(first, first + _FIRM_BATCH)
            paths = shocks.value_added[firms] + np.log(PRICES)
            append("business_returns", _returns(wage_bills[firms], paths, market_size, first))
        zones = {
            "zip": [f"{at:05}" for at in range(n_zones)],
            "commuting_zone": [f"{at + 1}00" for at in range(n_zones)],
            "state": np.resize(STATES, n_zones),
        }
        append("zip_cz", pd.DataFrame(zones))
        append("cpi", pd.DataFrame({"year": FIRST_YEAR + np.arange(N_YEARS), "index": PRICES}))
    if is_hard:
        hard.scramble(folder / "tax")
        return list(_hard_truths(n_workers))
    return [*(truth for each in moments for truth in each.truths(effects)), *_process_truths()]


def _worker_forms(
    panel: pd.DataFrame, random: np.random.Generator, n_firms: int
) -> tuple[pd.DataFrame, dict[str, pd.DataFrame]]:
    """The panel with ages, and its forms, with numbers for ids."""
    births = random.integers(1950, 1981, panel["worker_id"].max() + 1)
    panel = panel.assign(tax_year=FIRST_YEAR + panel["year"])
    panel["age"] = panel["tax_year"] - births[panel["worker_id"]]
    profile = 0.01 * panel["year"] - 0.0004 * (panel["age"] - 40) ** 2
    parts = ["worker_effect", "firm_effect", "worker_shock", "firm_shock", "noise"]
    real = np.exp(MEAN_LOG_EARNINGS + profile + panel[parts].sum(axis=1))
    main = panel[["tax_year"]].assign(
        tin=panel["worker_id"],
        ein=panel["firm_id"],
        box1=(real * PRICES[panel["year"]] / PRICES[-1]).round(),
    )
    side = main.assign(ein=(main["ein"] + 1) % n_firms, box1=(0.05 * main["box1"]).round())
    w2 = pd.concat([main, side.sample(frac=0.05, random_state=random)])
    return panel, {
        "w2": w2,
        "f1099": side.sample(frac=0.02, random_state=random).rename(columns={"box1": "box7"}),
        "f1040": _households(w2, random),
        "dm1": pd.DataFrame(
            {
                "tin": np.arange(len(births)),
                "birth_year": births,
                "sex": random.choice(["F", "M"], len(births)),
            }
        ),
    }


def _identified(form: pd.DataFrame) -> pa.Table:
    table = pa.Table.from_pandas(form, preserve_index=False).replace_schema_metadata()
    for name, prefix in (("tin", "SIM-W"), ("ein", "SIM-F")):
        if name in form:
            ids = pc.binary_join_element_wise(prefix, table[name].cast(pa.string()), "")
            table = table.set_column(form.columns.get_loc(name), name, ids)
    return table


def _households(w2: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    returns = w2.groupby(["tax_year", "tin"], as_index=False).agg(line_22=("box1", "sum"))
    tax = returns["line_22"] - 2.2 * returns["line_22"] ** 0.915
    withheld = (tax * random.uniform(0.8, 1.2, len(tax))).round()
    return returns.assign(line_63=(tax - withheld).round(), line_64=withheld)


def _returns(
    wage_bills: np.ndarray, paths: np.ndarray, market_size: int, first_firm: int
) -> pd.DataFrame:
    """Log value added follows `paths`. Manufacturers put half of their wages in cost of goods."""
    place, year = np.nonzero(wage_bills)
    firms = pd.DataFrame({"tax_year": FIRST_YEAR + year, "ein": first_firm + place})
    number, wages = firms["ein"], pd.Series(wage_bills[place, year])
    market, path = number // market_size, paths[place, year]
    level = (np.log(wages / LABOR_SHARE) - path).groupby(number).transform("mean")
    value_added = np.exp(level + path).round()
    salaries = (wages * np.where(market % 2 == 0, 0.5, 1)).round()
    firms = firms.assign(
        form=np.array(list(FORMS))[number % 3],
        naics=np.array(INDUSTRIES)[market % 2],
        zip=(market // 2).astype(str).str.zfill(5),
        line_1c=2 * value_added,
        line_2=value_added + wages - salaries,
    )
    amounts = (
        salaries,
        (0.02 * value_added).round(),
        (0.08 * value_added).round(),
        salaries + (0.2 * value_added).round(),
    )
    for form, lines in FORMS.items():
        for line, amount in zip(lines, amounts, strict=True):
            firms.loc[firms["form"] == form, f"line_{line}"] = amount
    return firms.assign(line_11=(firms["line_1c"] - firms["line_2"]).where(firms["form"] == "1120"))


class _Moments:
    """The true variances in a period, from sums by firm.

    What a random walk adds throughout a period is part of that period's effect.
    """

    def __init__(self, n_firms: int, first: int, last: int) -> None:
        self.first, self.last = first, last
        self.sums = np.zeros((4, n_firms))

    def add(self, panel: pd.DataFrame) -> None:
        rows = panel[panel["tax_year"].between(self.first, self.last)]
        worker = rows["worker_effect"] + rows.groupby("worker_id")["worker_shock"].transform("mean")
        for total, values in zip(
            self.sums, (None, worker, worker**2, rows["firm_shock"]), strict=True
        ):
            total += np.bincount(rows["firm_id"], values, len(total))

    def truths(self, firm_effects: np.ndarray) -> Iterator[Truth]:
        rows, worker, squares, shock = self.sums
        firm = firm_effects + shock / rows.clip(1)
        firm -= np.average(firm, weights=rows)
        sums = {
            "var_worker": squares.sum() - worker.sum() ** 2 / rows.sum(),
            "var_firm": rows @ firm**2,
            "cov_worker_firm": worker @ firm,
        }
        for name, total in sums.items():
            specification = f"{self.first}-{self.last}_leave_out_kss"
            yield Truth("labor", specification, name, total / (rows.sum() - 1), TOLERANCES[name])


def _process_truths() -> Iterator[Truth]:
    yield Truth("labor", "baseline", "firm_passthrough", PROCESS.firm_passthrough, 0.035)
    yield Truth("labor", "baseline", "market_passthrough", PROCESS.market_passthrough, 0.05)
    for name, tolerance in PROCESS_TOLERANCES.items():
        yield Truth("labor", "ma1_firm", name, getattr(PROCESS, name), tolerance)


def _hard_truths(n_workers: int) -> Iterator[Truth]:
    """The rates' precision turns on a few large firms, and not on the number of rows, so they are
    held to their own standard errors."""
    for truth in _process_truths():
        name = truth.parameter
        if n_workers >= (_ENOUGH_LARGE_FIRMS if "value_added" in name else _ENOUGH_STAYERS):
            yield truth._replace(tolerance=None) if name.endswith("passthrough") else truth
