"""Scenarios' effects as one long table, which the marts and the command both read.

Its `part` says what a row is: the `total`; a `category`, `commodity`, `row` or `chain` of it; a
`month` of the path; a `category_month`, for backtests; a `note`; or a `problem` with a row.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.prices.chains import chains
from passthrough.prices.economy import Economy
from passthrough.prices.effects import Effects, long_run, path, systemic_effects
from passthrough.prices.shock import Change, Shock
from passthrough.shocks import LAST_MONTH
from passthrough.shocks.rows import Row, assumptions, changes
from passthrough.shocks.tables import KEY, Table, read_tables

CHAINS = 20
COLUMNS = """
    scenario varchar, economy varchar, source varchar, year integer, markup varchar, part varchar,
    key varchar, label varchar, place integer, direct_pp double, indirect_pp double,
    distribution_pp double, total_pp double, core_pp double, price_pct double
"""
_NAMES = [column.split()[0] for column in COLUMNS.split(",")]


def price_files(
    tables: pd.DataFrame, rules: pd.DataFrame, named: pd.DataFrame, **parts: pd.DataFrame
) -> pd.DataFrame:
    """`rules` has the rows of shock files, with their `path`. `parts` are as in `read_tables`."""
    known, found = list(read_tables(tables, **parts)), []
    rules = rules.sort_values(["scenario", "source_row"]).convert_dtypes().astype(object)
    for scenario, group in rules.where(rules.notna(), None).groupby("scenario"):
        rows = group.to_dict("records")
        found += [each.assign(scenario=scenario) for each in _scenario(rows, known, named)]
    return _stacked(found)


def time_tariffs(tables: pd.DataFrame, rises: pd.DataFrame, **parts: pd.DataFrame) -> pd.DataFrame:
    """`rises` has each scenario's import prices by commodity and month; a null month is its total.

    Its `last_month` ends the path, and `is_backtested` asks for the paths of categories too.
    """
    known = {tuple(each.about[KEY]): each for each in read_tables(tables, **parts)}
    found = []
    for (scenario, *key), rows in rises.groupby(["scenario", *KEY]):
        table, first = known[*key], rows.iloc[0]
        wide = rows.fillna({"month": -1}).pivot(
            index="commodity_code", columns="month", values="price_rise_pct"
        )
        wide = wide.reindex(table.codes["commodity"].codes).fillna(0.0)
        total = [Change("imports", np.asarray(wide.pop(-1)))]
        months = [Change("imports", np.asarray(wide[x]), None, int(x), int(x)) for x in wide]
        for markup, economy in table.economies.items():
            results = [_summed(table, long_run(economy, total)).assign(part="total")]
            last_month = min(int(first["last_month"]), LAST_MONTH)
            results += _paths(table, markup, months or total, last_month, first["is_backtested"])
            found += [
                x.assign(scenario=scenario, markup=markup, **table.about[KEY]) for x in results
            ]
    return _stacked(found)


def rank_prices(tables: pd.DataFrame, **parts: pd.DataFrame) -> pd.DataFrame:
    """The effect of each commodity's price, on each latest table and under each markup."""
    return pd.concat(
        pd.DataFrame({"effect_pp": systemic_effects(economy)})
        .assign(commodity_code=economy.commodities, markup=markup, **table.about[KEY])
        for table in read_tables(tables[tables["is_latest"]], **parts)
        for markup, economy in table.economies.items()
    )  # fmt: skip


def _stacked(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([pd.DataFrame(), *frames], ignore_index=True).reindex(columns=_NAMES)


def _scenario(rows: list[Row], known: list[Table], named: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Nothing but its problems, if it has any."""
    shock: list[Change] = []
    origins, problems, seen = [], [], dict[str, int]()
    for row in rows:
        try:
            table = _table_for(row, known)
            own = list(changes(row, table, named))
            if (twin := seen.setdefault(_identity(own), row["source_row"])) != row["source_row"]:
                raise LabelError(
                    f"it repeats row {twin}. Rows add up, so remove one, or double the change"
                )
        except LabelError as error:
            text = f"{row['path']}, row {row['source_row']}: {error}"
            problems.append(text if text.endswith(("?", ".")) else f"{text}.")
            continue
        shock += own
        origins += [row["source_row"]] * len(own)
    if problems:
        yield pd.DataFrame({"part": "problem", "label": problems})
        return
    yield pd.DataFrame(
        [*_notes(rows, table, named), *_overlaps(shock, origins)], columns=["key", "label"]
    ).assign(part="note", **table.about[KEY])
    for markup, economy in table.economies.items():
        results = [*_splits(table, economy, shock, origins, rows)]
        results += _paths(table, markup, shock, LAST_MONTH, rows[0]["is_backtested"])
        yield from (each.assign(markup=markup, **table.about[KEY]) for each in results)


def _table_for(row: Row, known: list[Table]) -> Table:
    place = (row["economy"] or "*").casefold()
    own = [x for x in known if place in ("*", *x.about["names"].casefold().split("; "))]
    if not own:
        economies = ", ".join(sorted({each.about["economy"] for each in known}))
        raise LabelError(
            f'there is no table of the economy "{row["economy"]}", only of {economies}'
        )
    for table in own:
        if (
            table.about["year"] == row["base_year"]
            if row["base_year"]
            else table.about["is_latest"]
        ):
            return table
    first, last = own[-1].about[["first_year", "year"]]
    raise LabelError(
        f"no tables of {row['base_year']} are at hand. The data run from {first} to {last}, and a "
        "build prepares those of the years that the files in shocks/ name"
    )


def _notes(rows: Sequence[Row], table: Table, named: pd.DataFrame) -> list[tuple[str, str]]:
    notes = [("assumed", text) for row in rows for text in assumptions(row, table, named)]
    notes += [
        (
            "ends",
            f"row {row['source_row']} ends in month {row['end_month']}, "
            "so it is in the path and not in the long run.",
        )
        for row in rows
        if row["end_month"] is not None
    ]
    return list(dict.fromkeys(notes))


def _identity(own: Shock) -> str:
    """What a row does, however it is spelt."""
    return str([[np.asarray(value).tolist() for value in vars(each).values()] for each in own])


def _overlaps(shock: Shock, origins: list[int]) -> Iterator[tuple[str, str]]:
    fixing = [
        (row, x.fixes)
        for row, x in zip(origins, shock, strict=True)
        if x.kind == "price" and x.buyers is None
    ]
    is_twice = np.sum([reaches for _, reaches in fixing], axis=0) > 1
    if rows := sorted({row for row, reaches in fixing if (reaches & is_twice).any()}):
        yield (
            "overlap",
            f"rows {' and '.join(map(str, rows))} fix the same price, and their changes add up.",
        )


def _summed(table: Table, effects: Effects) -> pd.DataFrame:
    """Over categories: a row for each column of the effects."""
    weights = table.categories["weight"].to_numpy()
    names = "direct", "indirect", "distribution", "total"
    columns = {f"{name}_pp": weights @ getattr(effects, name) for name in names}
    return pd.DataFrame(columns).assign(core_pp=table.core_weights @ effects.total)


def _splits(
    table: Table, economy: Economy, shock: Shock, origins: list[int], rows: list[Row]
) -> Iterator[pd.DataFrame]:
    by_change = long_run(economy, shock)
    effects = Effects(*(each.sum(axis=1, keepdims=True) for each in by_change))
    yield (total := _summed(table, effects)).assign(part="total")

    by_row = _summed(table, by_change).groupby(origins).sum().reset_index(names="place")
    yield by_row.assign(
        part="row", key=[x["kind"] for x in rows], label=[_in_words(x) for x in rows]
    )

    weights, rise = table.categories["weight"].to_numpy(), effects.total[:, 0]
    yield pd.DataFrame(
        {
            "part": "category",
            "key": economy.categories.astype(str),
            "label": table.categories["name"].to_numpy(),
            **{
                f"{x}_pp": weights * getattr(effects, x)[:, 0]
                for x in ("direct", "indirect", "distribution")
            },
            "total_pp": weights * rise,
            "core_pp": table.core_weights * rise,
            "price_pct": rise,
        }
    )
    made = table.codes["commodity"]
    yield pd.DataFrame(
        {
            "part": "commodity",
            "key": made.codes,
            "label": made.names,
            "price_pct": effects.prices[:, 0],
        }
    )

    names = {x: dict(zip(y.codes, y.names, strict=True)) for x, y in table.codes.items()}
    listed: list[tuple[Any, ...]] = []
    for chain in chains(economy, shock, CHAINS):
        words = map(names["commodity" if chain.is_direct else "industry"].__getitem__, chain.codes)
        label = " > ".join(words) + " (bought directly)" * chain.is_direct
        listed.append((" ".join(chain.codes), label, chain.effect))
    listed.append((None, "All other chains", total["total_pp"].item() - sum(x[2] for x in listed)))
    found = pd.DataFrame(listed, columns=["key", "label", "total_pp"])
    yield found.assign(part="chain", place=found.index + 1)


def _in_words(row: Row) -> str:
    details = [
        f"{name} {row[name]}"
        for name in ("country", "buyers", "passthrough", "start_month", "end_month")
        if row[name] is not None
    ]
    return ", ".join([f"{row['code'] or '*'} {row['change_pct']:+g}%", *details])


def _paths(
    table: Table, markup: str, shock: Shock, last_month: int, is_backtested: bool
) -> Iterator[pd.DataFrame]:
    economy = table.economies[markup]
    effects = path(economy, shock, last_month)
    yield _summed(table, effects).assign(part="month", place=range(last_month + 1))
    if is_backtested and markup == "constant_dollar":
        timings = {"path": effects, "at_once": path(economy.at_once(), shock, last_month)}
        for timing, each in timings.items():
            cells = pd.DataFrame(each.total, economy.categories.astype(str)).stack()
            cells = cells.rename_axis(["key", "place"]).reset_index(name="price_pct")
            yield cells.assign(part="category_month", label=timing)
