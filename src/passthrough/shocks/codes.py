"""Finding commodities or industries by their codes, their NAICS codes or their names."""

import difflib
import re

import numpy as np
import pandas as pd

from passthrough.errors import LabelError

_SUGGESTED = 4
# The code for all that farms, mines and factories make.
GOODS = "goods"
_NAICS_GOODS = ["1*", "21", "31-33"]


class Sectors:
    """`table` has code, name, parent_code and naics_codes, in the order of the economy's arrays."""

    def __init__(self, table: pd.DataFrame, kind: str) -> None:
        self.kind = kind
        self.codes, self.names = table["code"].to_list(), table["name"].fillna("").to_list()
        self.parents = table["parent_code"].fillna("").to_list()
        self.naics = [re.findall(r"\d+", each) for each in table["naics_codes"].fillna("")]

    def select(self, text: str) -> np.ndarray:
        """A list of codes, with `*` as a wildcard and `-` to take away. Empty is all.

        Raises:
            LabelError: A code matches nothing, or only part of a sector.
        """
        if (named := self.named(text)).any():
            return named
        words = split(text)
        added = [word for word in words if word[0] != "-"]
        chosen = self._match(added) if added else np.ones(len(self.codes), bool)
        if removed := [word[1:] for word in words if word[0] == "-"]:
            if "" in removed:
                raise LabelError(f'"{text}" has a minus with no code right after it')
            if not (taken := self._match(removed) & chosen).any():
                raise LabelError(f'"-{removed[0]}" takes away nothing that is listed')
            chosen &= ~taken
        if not chosen.any():
            raise LabelError(f'"{text}" leaves no {self.kind}')
        return np.asarray(chosen)

    def named(self, text: str) -> np.ndarray:
        """The sector whose whole name this is, if there is one."""
        return self._where(self.names, " ".join(text.split())) & bool(text)

    def find(self, text: str) -> list[int]:
        """The positions of those with these words in their names, or else of the nearest."""
        words = text.casefold().split()
        listed = [
            f"{code} {name}".casefold() for code, name in zip(self.codes, self.names, strict=True)
        ]
        if found := [at for at, each in enumerate(listed) if all(word in each for word in words)]:
            return found
        known = {word for each in listed for word in re.findall(r"\w+", each)}
        near = [x for word in words for x in difflib.get_close_matches(word, sorted(known), 3, 0.7)]
        holders = (
            at for x in near for at, each in enumerate(listed) if x in re.findall(r"\w+", each)
        )
        return list(dict.fromkeys(holders))

    def _match(self, words: list[str]) -> np.ndarray:
        """NAICS codes are taken together, since 44 and 45 each have part of one sector."""
        words = [
            x for word in words for x in (_NAICS_GOODS if word.casefold() == GOODS else [word])
        ]
        exact = [self._where(self.codes, word) for word in words]
        exact = [
            x if x.any() else self._where(self.parents, y)
            for x, y in zip(exact, words, strict=True)
        ]
        others = [word for word, found in zip(words, exact, strict=True) if not found.any()]
        starts = tuple(start for word in others for start in _naics_starts(word))
        is_whole = np.array([bool(x) and all(y.startswith(starts) for y in x) for x in self.naics])
        is_whole |= np.any(exact, axis=0)
        return np.asarray(np.any([is_whole, *(self._loosely(x, is_whole) for x in others)], axis=0))

    def _loosely(self, word: str, is_whole: np.ndarray) -> np.ndarray:
        """What a wildcard or a NAICS code reaches. It may reach no sector only in part."""
        starts, is_wild = _naics_starts(word), "*" in word
        found = np.array([any(code.startswith(starts) for code in codes) for codes in self.naics])
        if is_wild:
            pattern = re.compile(re.escape(word).replace(r"\*", ".*"), re.IGNORECASE)
            own, group = (
                np.array([bool(pattern.fullmatch(x)) for x in y])
                for y in (self.codes, self.parents)
            )
            # The summary code 311FT holds more than 311, so digits alone reach no group.
            beside = own | (group & (not starts or not (own | found).any()))
        else:
            found |= [word.startswith(tuple(codes)) and bool(starts) for codes in self.naics]
            # Owner-occupied housing is under 531 for BEA, and outside NAICS.
            found |= [
                not y and x.startswith(starts) for x, y in zip(self.codes, self.naics, strict=True)
            ]
            beside = np.zeros_like(found)
        if len(parts := np.flatnonzero(found & ~is_whole)):
            cause = f'"{word}" is only part of {self.kind} {self.codes[parts[0]]} in these tables'
            if not self.naics[parts[0]]:
                cause = f'"{word}" may or may not include {self.codes[parts[0]]}'
            raise LabelError(
                f"{cause}. Use {self._listed([*parts, *np.flatnonzero(found & is_whole)], ', ')}"
            )
        if (found | beside).any():
            return np.asarray(found | beside)
        raise self._unknown(word, word.replace("*", ""))

    def _unknown(self, word: str, search: str) -> LabelError:
        near = self.find(search) if len(search) > 2 else []
        mend = (
            f"Did you mean {self._listed(near)}?"
            if near
            else "`passthrough shock --find` lists codes by name"
        )
        return LabelError(f'no {self.kind} has the code "{word}". {mend}')

    def _listed(self, positions: list[int], joint: str = " or ") -> str:
        shown = (f"{self.codes[at]} ({self.names[at]})" for at in positions[:_SUGGESTED])
        return joint.join(shown) + f"{joint}..." * (len(positions) > _SUGGESTED)

    @staticmethod
    def _where(values: list[str], word: str) -> np.ndarray:
        return np.array([each.casefold() == word.casefold() for each in values])


def _naics_starts(word: str) -> tuple[str, ...]:
    """Of a code such as 311, 311* or 31-33."""
    if ends := re.fullmatch(r"(\d\d)-(\d\d)", word):
        return tuple(map(str, range(int(ends[1]), int(ends[2]) + 1)))
    return tuple(re.findall(r"^(\d+)\*?$", word))


def split(text: str) -> list[str]:
    """Codes are separated by spaces, commas or semicolons. A typeset dash is a minus."""
    return re.findall(r"[^\s,;]+", re.sub("[\N{EN DASH}\N{MINUS SIGN}]", "-", text))
