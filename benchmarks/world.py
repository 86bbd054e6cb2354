"""Reading and pricing a simulated table of ICIO's full size, against pymrio. Then the command."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
from builds import build
from threadpoolctl import threadpool_limits

from passthrough.cli.output import print_table
from passthrough.resources import DBT_PROJECT

Result = TypeVar("Result")
SECTORS = """
    A01 A02 A03 B05 B06 B07 B08 B09 C10T12 C13T15 C16 C17_18 C19 C20 C21 C22 C23 C24A C24B C25 C26
    C27 C28 C29 C301 C302T309 C31T33 D E F G H49 H50 H51 H52 H53 I J58T60 J61 J62_63 K L M N O P Q R
    S T
"""
USES = ["HFCE", "NPISH", "GGFC", "GFCF", "INVNT", "DPABR"]
N_GOODS, RATE = 27, 25


def economies() -> list[str]:
    """81, as in the edition of 2025. The first two have a trade war."""
    codes = pd.read_csv(DBT_PROJECT / "seeds/iso_countries.csv")["alpha_3"]
    return ["USA", "CAN", *codes[~codes.isin(["USA", "CAN"])][:78], "ROW"]


def write_table(path: Path) -> None:
    """Each economy buys four fifths at home, and a third of the cells are zero."""
    random, names, sectors = np.random.default_rng(0), economies(), SECTORS.split()
    rows = [f"{name}_{sector}" for name in names for sector in sectors]
    uses = [f"{name}_{use}" for name in names for use in USES]
    seller = np.repeat(range(len(names)), len(sectors))
    buyer = np.append(seller, np.repeat(range(len(names)), len(USES)))
    shares = random.gamma(0.15, 1, (len(rows), len(buyer)))
    shares *= np.where(seller[:, None] == buyer, 4 * len(names), 1)
    shares /= shares.sum(axis=0)
    inputs = shares[:, : len(rows)] * random.uniform(0.3, 0.8, len(rows))
    final = shares[:, len(rows) :] * np.tile([6e5, 1e4, 2e5, 2e5, 1e4, 1e4], len(names))
    output = np.linalg.solve(np.eye(len(rows)) - inputs, final.sum(axis=1))
    flows = np.hstack([inputs * output, final]).round(4)
    output = np.append(flows.sum(axis=1), np.zeros(len(uses)))
    taxes = 0.03 * flows.sum(axis=0)
    added = (output - flows.sum(axis=0) - taxes) * (output > 0)
    table = np.vstack([flows, taxes, added, output]).round(4)
    columns = [[*rows, "TLS", "VA", "OUT"], *table.T, table.sum(axis=1).round(4)]
    options = pyarrow.csv.WriteOptions(quoting_style="none", quoting_header="none")
    pyarrow.csv.write_csv(pa.table(columns, ["V1", *rows, *uses, "OUT"]), path, options)


def ours(path: Path) -> tuple[float, float, float, float]:
    """BLAS has one thread, as in a build. Last is the time of every economy's exposure."""
    from passthrough.inputs.readers.files import DataFile
    from passthrough.inputs.readers.io.gathering import gather
    from passthrough.results.shocks import read_rows
    from passthrough.shocks.exposure import measure_exposure
    from passthrough.shocks.pricing import price_files

    codes, folder = economies(), path.parent.parent / "matrices"
    names = pd.DataFrame({"economy": codes, "name": codes, "names": codes, "is_eu": False})
    rules = pd.DataFrame(read_rows(path.parent.parent / "war.csv", "").to_pylist(), dtype=object)
    named = pd.read_csv(DBT_PROJECT / "seeds/named_codes.csv")
    threadpool_limits(1, user_api="blas")
    start = time.perf_counter()
    tables = gather([DataFile(path, path.name)], folder)[0].to_pandas()
    tables = tables.assign(economy=tables["region"], is_latest=True, is_home=False, preference=1)
    tables = tables.assign(producer_frequency=0.2, goods_frequency=0.2)
    rules = rules.assign(is_backtested=False, is_built_in=False)
    effects = price_files(tables, rules, named, names, pd.DataFrame(), folder, wanted=["total"])
    total = effects.query("part == 'total' and economy == 'CAN'")["total_pp"].item()
    priced = time.perf_counter()
    measure_exposure(tables, names, folder)
    return priced - start, peak_mb(), total, time.perf_counter() - priced


def pymrios(path: Path) -> tuple[float, float, float]:
    """It prices no tariff, so that is done here from its inverse, and is not timed."""
    import pymrio

    start = time.perf_counter()
    system = pymrio.parse_oecd(path, year=2022).calc_system()
    seconds, peak = time.perf_counter() - start, peak_mb()
    regions, sectors = (system.A.index.get_level_values(at) for at in (0, 1))
    is_good = sectors.isin(SECTORS.split()[:N_GOODS])
    rates = {x: RATE * (is_good & (regions == y)) for x, y in (("USA", "CAN"), ("CAN", "USA"))}
    costs = sum((rates[x] @ system.A.to_numpy()) * (regions == x) for x in rates)
    spent = system.Y["CAN", "HFCE"].to_numpy()
    return (
        seconds,
        peak,
        spent @ (rates["CAN"] + costs @ system.L.to_numpy()) / (1.03 * spent.sum()),
    )


def apart(step: Callable[[Path], Result], path: Path) -> Result:
    """In a process of its own, whose peak of memory is the step's."""
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        return fresh.submit(step, path).result()


def peak_mb() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        data, warehouse = Path(scratch, "data"), Path(scratch, "warehouse")
        (data / "io").mkdir(parents=True)
        war = f"tariff,USA,CAN,,{RATE}\ntariff,CAN,USA,,{RATE}\n"
        (data / "war.csv").write_text(f"kind,economy,country,code,change_pct\n{war}")
        path = data / "io/ICIO2025_2022.csv"
        apart(write_table, path)
        theirs, own = apart(pymrios, path), apart(ours, path)
        if abs(own[2] - theirs[2]) > 1e-6:
            sys.exit(f"The answers differ: {own[2]} and {theirs[2]}.")
        os.environ["PASSTHROUGH_WAREHOUSE"] = str(warehouse)
        built = build(warehouse, "--select", "+tag:shocks", data=data)
        start, command = time.perf_counter(), Path(sys.executable).with_name("passthrough")
        subprocess.run([command, "shock", data / "war.csv"], check=True, capture_output=True)
        further = time.perf_counter() - start
    whole = own[0] + own[3]
    rows = [
        ("pymrio: parse_oecd and calc_system", *theirs[:2], 1.0),
        ("Ours: reading, checking, saving, and one scenario", own[0], None, theirs[0] / own[0]),
        ("With import content and world_tariffs", whole, own[1], theirs[0] / whole),
        ("`passthrough shock`, a further scenario", further, None, None),
        ("A first `dbt build` of the subject", built.seconds, 1000 * built.peak_gb, None),
    ]
    print_table("4,050 producers", ["", "seconds", "peak MB", "times faster"], rows, True)


if __name__ == "__main__":
    main()
