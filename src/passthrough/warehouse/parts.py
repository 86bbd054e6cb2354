"""An input of `for_each` that is too large to hold, and is read a range of its key at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
import pandas as pd
from duckdb import DuckDBPyRelation

from passthrough.sql import identifier, literal
from passthrough.warehouse import memory

PART_ROWS = 1_000_000
# Rows are counted by so many keys at a time, to find where a part ends.
_KEYS_IN_A_BIN = 256


@dataclass(frozen=True)
class InParts:
    """`key` is an integer from zero. A range is found fast if the table is in its order."""

    relation: DuckDBPyRelation
    key: str

    @property
    def columns(self) -> list[str]:
        return self.relation.columns

    def frames(self, columns: Sequence[str]) -> Iterator[pd.DataFrame]:
        for low, high in pairwise(self._edges):
            rows = self.relation.filter(f"{identifier(self.key)} between {low} and {high - 1}")
            table = rows.select(", ".join(map(identifier, columns))).to_arrow_table()
            yield table.to_pandas(self_destruct=True, split_blocks=True)

    def groups(self, column: str) -> Iterator[tuple[str, Self]]:
        """By each value of a column of text. A blank is `unknown`."""
        name = f"coalesce({identifier(column)}, 'unknown')"
        for (value,) in sorted(self.relation.select(name).distinct().fetchall()):
            yield value, replace(self, relation=self.relation.filter(f"{name} = {literal(value)}"))

    def is_blank(self, column: str) -> bool:
        return not self.relation.filter(f"{identifier(column)} is not null").limit(1).fetchall()

    @staticmethod
    def reserve(size: int) -> None:
        memory.require(size)

    @cached_property
    def _edges(self) -> list[int]:
        counts = self.relation.aggregate(
            f"{identifier(self.key)} // {_KEYS_IN_A_BIN} as bin, count(*) as n"
        )
        bins, sizes = map(np.asarray, counts.order("bin").fetchnumpy().values())
        firsts = np.unique((sizes.cumsum() - sizes) // PART_ROWS, return_index=True)[1]
        return [int(x) * _KEYS_IN_A_BIN for x in (*bins[firsts], *bins[-1:] + 1)]
