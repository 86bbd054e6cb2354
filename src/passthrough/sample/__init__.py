"""A small simulated economy with known parameters, written in the publishers' layouts.

Each subject has a part: a function that writes its files and returns its true parameters.
"""

import csv
from collections.abc import Callable
from pathlib import Path

import numpy as np

from passthrough.sample import (
    cost_shocks,
    forecasts,
    hard_panel,
    industries,
    input_output,
    macro,
    policy,
    prodcom,
    tax,
    trade,
    world,
)
from passthrough.sample.seeding import generator
from passthrough.sample.truth import Truth

PARTS: dict[str, Callable[[Path, np.random.Generator], list[Truth]]] = {
    "input_output": input_output.write,
    "trade": trade.write,
    "policy": policy.write,
    "forecasts": forecasts.write,
    "tax": tax.write,
    "prodcom": prodcom.write,
    "industries": industries.write,
    "macro": macro.write,
    "cost_shocks": cost_shocks.write,
    "world": world.write,
}


def write_sample(folder: Path) -> None:
    truths = [truth for name, write in PARTS.items() for truth in write(folder, generator(name))]
    _write_truths(folder, truths)


def write_tax_records(folder: Path, worker_years: int, is_hard: bool = False) -> None:
    """The labor subject's files alone, at any size."""
    n_workers = -(-worker_years // (hard_panel.YEARS_PER_WORKER if is_hard else tax.N_YEARS))
    _write_truths(folder, tax.write(folder, generator("tax"), n_workers, is_hard))


def _write_truths(folder: Path, truths: list[Truth]) -> None:
    (folder / "sample").mkdir(exist_ok=True)
    with (folder / "sample" / "truth.csv").open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows([Truth._fields, *truths])
