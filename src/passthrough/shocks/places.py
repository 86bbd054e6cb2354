"""The economies that a cell of a shock file names."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from passthrough.errors import LabelError

EU, REST_OF_WORLD = "EU", "ROW"


@dataclass(frozen=True)
class Place:
    """Those `listed`, or if it `is_others`, all but those.

    `named` are put in one by one, and `spared` are so left out.
    """

    listed: frozenset[str]
    is_others: bool = False
    named: frozenset[str] = frozenset()
    spared: frozenset[str] = frozenset()

    def has(self, economies: Iterable[str]) -> np.ndarray:
        return np.array([(each in self.listed) != self.is_others for each in economies])

    def without(self, economies: frozenset[str]) -> "Place":
        listed = self.listed | economies if self.is_others else self.listed - economies
        return Place(listed, self.is_others, self.named - economies, self.spared)


class Places:
    """`table` has economy, name, names and is_eu. A row lands at `home` unless it says.

    The EU is itself one of the `union`, for the tables that show its members together.
    """

    def __init__(self, table: pd.DataFrame, home: str | None) -> None:
        self.home, self.titles = home, dict(zip(table["economy"], table["name"], strict=True))
        self.union = frozenset(table["economy"][table["is_eu"].astype(bool)])
        self._codes = {
            name.casefold(): economy
            for economy, names in zip(table["economy"], table["names"], strict=True)
            for name in names.split("; ")
        }

    def code(self, label: str) -> str:
        """The ISO code for a table's label. A region of the user's own keeps its label."""
        return str(self._codes.get(label.casefold(), label))

    def area(self, economy: str) -> frozenset[str]:
        """Those between which and it there are no tariffs."""
        return self.union if economy in self.union else frozenset({economy})

    def lands_in(self, text: str | None) -> Place:
        if not (text := text or self.home):
            raise LabelError(
                "the data have several economies. Name one in the column economy, or with "
                "--economy, or in the var home_economy"
            )
        return self.read(text)

    def read(self, text: str | None, others: Iterable[str] = ()) -> Place:
        """A list of names or codes, with `EU`, `*`, and `-` to take away. Blank is all.

        `others` are labels that only one table has.
        """
        known = self._codes | {each.casefold(): each for each in others}
        known |= dict.fromkeys(("eu", "eu27", "european union"), EU) | {"*": "*"}
        words = _words((text or "*").strip(), known)
        added = {known[x] for x in words if x[0] != "-"} or {"*"}
        removed = {known[x[1:]] for x in words if x[0] == "-"}
        if "*" in added:
            place = Place(frozenset(), is_others=True)
        else:
            place = Place(self._members(added), named=frozenset(added - {EU}))
        return replace(place.without(self._members(removed)), spared=frozenset(removed - {EU}))

    def _members(self, codes: set[str]) -> frozenset[str]:
        return frozenset(codes - {EU}) | (self.union if EU in codes else frozenset())


def home_of(tables: pd.DataFrame) -> str | None:
    """The home economy of a list of tables, if it has one."""
    return next(iter(tables["economy"][tables["is_home"]]), None)


def _words(text: str, known: dict[str, str]) -> list[str]:
    """A name can have spaces or commas, so the text is split only as far as it must be."""

    def is_known(word: str) -> bool:
        return word.casefold().removeprefix("-") in known

    words = [text]
    for separator in (";", ",", r"\s(?:and|&)\s", r"\s+"):
        words = [
            part.strip()
            for word in words
            for part in ([word] if is_known(word) else re.split(separator, word))
            if part.strip()
        ]
    if not (words and all(map(is_known, words))):
        near = difflib.get_close_matches(text.casefold(), sorted(known), 1, 0.75)
        guess = "".join(f". Did you mean {known[each]}?" for each in near)
        raise LabelError(f'"{text}" is no economy, nor a list of them{guess}')
    return [word.casefold() for word in words]
