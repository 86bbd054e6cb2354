"""A scenario's effects on one national or world table, as rows of the long table."""

from collections.abc import Container, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from passthrough.prices.chains import world_chains
from passthrough.prices.world import Effects, FirstRound, Move, output_exposed, path, payments
from passthrough.shocks import CHAINS, LAST_MONTH
from passthrough.shocks.rows import Row, in_words
from passthrough.shocks.world_table import WorldTable, ratio


def splits(
    table: WorldTable, moves: list[tuple[Row, Move]], parts: Container[str]
) -> Iterator[pd.DataFrame]:
    """Those of the `parts` that are asked for, for every economy of the table."""
    priced = _Priced(table, moves)
    makers = {
        "total": priced.total,
        "month": priced.months,
        "row": priced.rows,
        "category": priced.categories,
        "commodity": priced.sectors,
        "chain": priced.chains,
    }
    # Each part spends its time in products with the matrix, which leave Python's lock free.
    with ThreadPoolExecutor(2) as pool:
        made = {part: pool.submit(make) for part, make in makers.items() if part in parts}
    for part, frame in made.items():
        yield frame.result().assign(part=part, markup="constant_dollar")


class _Priced:
    def __init__(self, table: WorldTable, moves: list[tuple[Row, Move]]) -> None:
        self.table, self.world, self.moves = table, table.world, moves
        self.lasting = [(row, move) for row, move in moves if move.end is None]

    @cached_property
    def first(self) -> FirstRound:
        return FirstRound(self.world, [move for _, move in self.lasting])

    @cached_property
    def effects(self) -> Effects:
        return self.first.long_run()

    def total(self) -> pd.DataFrame:
        columns = self._points(*self._in_baskets(self.effects))
        with_vat = ratio(columns["total_pp"], self.world.weights.sum(axis=1))
        if self.table.accounts.taxes.any():
            columns["with_vat_pp"] = with_vat
        return self._frame(columns | self._trade())

    def months(self) -> pd.DataFrame:
        moves = [move for _, move in self.moves]
        columns = self._points(*path(self.world, moves, LAST_MONTH, self.table.baskets))
        return self._frame(columns, place=range(LAST_MONTH + 1))

    def rows(self) -> pd.DataFrame:
        rows = {row["source_row"]: row for row, _ in self.moves}
        sums = np.zeros((2, *self.table.baskets.shape[:2], len(rows)))
        for (row, _), effects in zip(self.lasting, self.first.each_long_run(), strict=True):
            sums[..., [*rows].index(row["source_row"])] += self._in_baskets(effects)
        places = self.table.places
        lands = [x["economy"] or places.home for x in rows.values()]
        return self._frame(
            self._points(*sums),
            place=[*rows],
            key=[row["kind"] for row in rows.values()],
            label=[in_words(row) for row in rows.values()],
            lands_in=[places.code(str(each)) for each in lands],
        )

    def sectors(self) -> pd.DataFrame:
        """A sector's price is the mean of its producers' in the economy, by their output."""
        output = self.world.is_home * self.table.accounts.output
        prices = self._by_sector(output * self.effects.prices) / self._by_sector(output, np.nan)
        fixed = self._by_sector(self.world.is_home * ~self.first.is_free, np.nan)
        given = self._by_sector(self.world.is_home * self.effects.direct) / fixed
        columns = self._spent | {"price_pct": np.where(np.isnan(fixed), prices, given)}
        return self._frame(columns, **self._sector_names)

    def categories(self) -> pd.DataFrame:
        """Purposes, where there is a bridge, and else the sectors that households buy from."""
        accounts, columns, names = self.table.accounts, self._spent, self._sector_names
        if len(accounts.purposes):
            columns = {name: each @ accounts.bridge for name, each in columns.items()}
            weights = accounts.purpose_spending / accounts.purpose_spending.sum()
            names = {"key": accounts.purposes.tolist(), "label": accounts.purpose_names.tolist()}
        else:
            weights = self._by_sector(self.world.weights)
        prices = columns["total_pp"] / np.where(weights == 0, np.nan, weights)
        return self._frame(columns | {"price_pct": prices}, **names)

    def chains(self) -> pd.DataFrame:
        table, listed = self.table, []
        totals = np.sum(self._in_baskets(self.effects), axis=0)[0]
        names = np.array(self._sector_names["label"], object)[table.accounts.sector]
        if table.about["is_world"]:
            names += " (" + np.array(table.economies, object)[self.world.economy] + ")"
        words = dict(zip(self.world.labels, names, strict=True))
        priced = np.flatnonzero(table.is_priced)
        for at, found in zip(priced, world_chains(self.first, priced, CHAINS), strict=True):
            rows: list[tuple[str | None, str, float]] = [
                (
                    " ".join(code.replace(" ", "_") for code in chain.codes),
                    " > ".join(words[code] for code in chain.codes)
                    + " (bought directly)" * chain.is_direct,
                    chain.effect,
                )
                for chain in found
            ]
            rows.append((None, "All other chains", totals[at] - sum(x.effect for x in found)))
            listed += [(table.economies[at], place, *row) for place, row in enumerate(rows, 1)]
        return pd.DataFrame(listed, columns=["economy", "place", "key", "label", "total_pp"])

    def _trade(self) -> dict[str, np.ndarray]:
        """Revenue, and the value added that is exposed, if any lasting row has a duty."""
        table, accounts = self.table, self.table.accounts
        charged = [replace(x, percent=x.duty) for _, x in self.lasting if x.duty is not None]
        if not charged:
            return {}
        flows = accounts.output, table.by_economy(accounts.final)
        found = {"revenue": np.sum([payments(self.world, x, *flows) for x in charged], axis=0)}
        if table.about["is_world"]:
            rated = [each for each in charged if each.percent.any()]
            exposed = ratio(output_exposed(self.world, rated, *flows), accounts.output)
            added = self.world.is_home * accounts.value_added
            found["exposed_pct"] = 100 * ratio(added @ exposed, added.sum(axis=1))
        return found

    @cached_property
    def _spent(self) -> dict[str, np.ndarray]:
        """Points on each economy's prices, by the sector that households buy from."""
        return self._points(*(self._by_sector(self.table.baskets * x) for x in self.effects[:2]))

    @property
    def _sector_names(self) -> dict[str, list[str]]:
        codes, has_total = self.table.codes, not self.table.has_products
        return {
            "key": codes.codes + ["imports"] * has_total,
            "label": codes.names + ["Imports"] * has_total,
        }

    def _by_sector(self, by_supply: np.ndarray, if_zero: float = 0) -> np.ndarray:
        accounts = self.table.accounts
        sums = by_supply @ np.eye(len(accounts.sectors))[accounts.sector]
        return np.where(sums == 0, if_zero, sums)

    def _in_baskets(self, effects: Effects) -> np.ndarray:
        return np.array([(self.table.baskets * each).sum(axis=-1) for each in effects[:2]])

    @staticmethod
    def _points(direct: np.ndarray, indirect: np.ndarray) -> dict[str, np.ndarray]:
        """Each has a first axis for the table's baskets."""
        return {
            "direct_pp": direct[0],
            "indirect_pp": indirect[0],
            "from_abroad_pp": indirect[1],
            "distribution_pp": np.zeros_like(direct[0]),
            "total_pp": direct[0] + indirect[0],
            "core_pp": direct[2] + indirect[2],
        }

    def _frame(self, columns: dict[str, np.ndarray], **labels: Sequence[object]) -> pd.DataFrame:
        """`columns` are by economy, and then by what the `labels` name."""
        is_priced = self.table.is_priced
        economies = np.array(self.table.economies)[is_priced]
        frame = pd.DataFrame({name: each[is_priced].ravel() for name, each in columns.items()})
        return frame.assign(
            economy=economies.repeat(len(frame) // len(economies)),
            **{name: [*each] * len(economies) for name, each in labels.items()},
        )
