"""Finding the sectors of a national or world table, by its own codes or by any spelling of NACE."""

import re
from collections.abc import Sequence
from fnmatch import fnmatchcase

import numpy as np
import pandas as pd

from passthrough.errors import LabelError
from passthrough.shocks import nace
from passthrough.shocks.codes import GOODS, Sectors


class NaceSectors(Sectors):
    """`spans` is None where the codes are the user's own."""

    def __init__(self, codes: Sequence[str], names: Sequence[str]) -> None:
        self.spans = nace.classify(codes)
        usual = [nace.name_of(each) for each in self.spans] if self.spans else codes
        titles = [x or y or z for x, y, z in zip(names, usual, codes, strict=True)]
        table = pd.DataFrame({"code": codes, "name": titles, "parent_code": "", "naics_codes": ""})
        super().__init__(table, "sector")
        self._bare = [nace.bare(code) for code in codes]

    def touching(self, divisions: frozenset[int]) -> np.ndarray:
        """The sectors that have any of these divisions."""
        if self.spans is None:
            return np.zeros(len(self.codes), bool)
        return np.array([bool(each.divisions & divisions) for each in self.spans])

    def within(self, divisions: frozenset[int]) -> np.ndarray:
        return np.asarray(
            self.touching(divisions) & ~self.touching(nace.between(1, 99) - divisions)
        )

    def named(self, text: str) -> np.ndarray:
        """A whole code counts too, since some have spaces, as `B06 & B07` does."""
        return np.asarray(super().named(text) | self._exactly(text))

    def select(self, text: str) -> np.ndarray:
        """Whole names, or codes with spaces, can be listed with semicolons."""
        wholes = [self.named(each) for each in text.split(";")]
        return (
            np.asarray(np.any(wholes, axis=0)) if all(map(np.any, wholes)) else super().select(text)
        )

    def _exactly(self, word: str) -> np.ndarray:
        if not (self.spans and self.codes[0] in nace.WIOD_2013):
            return self._where(self._bare, nace.bare(word))
        if ends := re.fullmatch(r"c(\d+)(?:-c(\d+))?", word):
            return np.isin(
                self.codes,
                [f"c{x}" for x in range(int(ends[1]), min(int(ends[2] or ends[1]), 99) + 1)],
            )
        if re.fullmatch(r"[cC]\d\S*", word):
            raise LabelError(
                f"\"{word}\" could be NACE's code, or WIOD's. Write WIOD's as c19 or c1-c16, and "
                "NACE's as CPA_C19"
            )
        return np.zeros(len(self.codes), bool)

    def _match(self, words: list[str]) -> np.ndarray:
        """NACE codes are taken together, since B06 and B07 can be one sector."""
        chosen, wanted = np.zeros(len(self.codes), bool), {}
        for word in (each for each in words if each != "&"):
            if (found := self._own(word)).any():
                chosen |= found
            else:
                wanted[word] = self._span(word)
        whole = frozenset(x for span in wanted.values() if not span.part for x in span.divisions)
        chosen |= self.within(whole)
        for word, span in wanted.items():
            if len(parts := np.flatnonzero(self.touching(span.divisions) & ~chosen)):
                raise LabelError(
                    f'"{word}" is only part of sector {self.codes[parts[0]]} in this table. '
                    f"Use {self._listed([*parts], ', ')}"
                )
        return chosen

    def _own(self, word: str) -> np.ndarray:
        if word.startswith("~") and (span := nace.parse(word[1:])):
            return self.touching(span.divisions)
        if "*" in word:
            return np.array([fnmatchcase(code, nace.bare(word)) for code in self._bare])
        return self._exactly(word)

    def _span(self, word: str) -> nace.Span:
        is_goods = word.casefold() == GOODS
        if (is_goods or word.startswith("~")) and self.spans is None:
            what = "goods are" if is_goods else "oil is"
            raise LabelError(
                f"the table's codes are not NACE's, so its {what} not known. List codes"
            )
        span = nace.Span(nace.GOODS) if is_goods else nace.parse(word)
        if span is None or not self.touching(span.divisions).any():
            raise self._unknown(word, re.sub(r"[*\d~]", "", word))
        return span
