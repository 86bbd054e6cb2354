"""Finding commodities or industries by their codes, their NAICS codes or their names."""

import difflib
import fnmatch
import re

import numpy as np
import pandas as pd

from passthrough.errors import LabelError

_SUGGESTED = 4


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
        if (named := self._where(self.names, " ".join(text.split()))).any() and text:
            return named
        words = split(text)
        added = [self._match(word) for word in words if word[0] != "-"]
        chosen = np.any(added, axis=0) if added else np.ones(len(self.codes), bool)
        for word in (word for word in words if word[0] == "-"):
            if not (taken := self._match(word[1:]) & chosen).any():
                raise LabelError(f'"{word}" takes away nothing that is listed')
            chosen &= ~taken
        if not chosen.any():
            raise LabelError(f'"{text}" leaves no {self.kind}')
        return np.asarray(chosen)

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

    def _match(self, word: str) -> np.ndarray:
        if "*" in word:
            pattern = word.upper().replace("[", "[[]").replace("?", "[?]")
            found = np.array([fnmatch.fnmatchcase(code.upper(), pattern) for code in self.codes])
        else:
            own, group = self._where(self.codes, word), self._where(self.parents, word)
            found = own if own.any() else group if group.any() else self._within_naics(word)
        if word and found.any():
            return found
        near = self.find(word.replace("*", "")) if word else []
        mend = (
            f"Did you mean {self._listed(near)}?"
            if near
            else "`passthrough shock --find` lists codes by name"
        )
        raise LabelError(f'no {self.kind} has the code "{word}". {mend}')

    def _within_naics(self, word: str) -> np.ndarray:
        inside = [[code.startswith(word) for code in codes] for codes in self.naics]
        whole = np.array([bool(each) and all(each) for each in inside])
        parts = [
            at
            for at, codes in enumerate(self.naics)
            if not whole[at] and (any(inside[at]) or word.startswith(tuple(codes)))
        ]
        if word and parts:
            mend = f"Use {self._listed([*np.flatnonzero(whole), *parts], ', ')}"
            cause = f'"{word}" is only part of {self.kind} {self.codes[parts[0]]} in these tables'
            raise LabelError(f"{cause}. {mend}")
        return whole

    def _listed(self, positions: list[int], joint: str = " or ") -> str:
        shown = (f"{self.codes[at]} ({self.names[at]})" for at in positions[:_SUGGESTED])
        return joint.join(shown) + f"{joint}..." * (len(positions) > _SUGGESTED)

    @staticmethod
    def _where(values: list[str], word: str) -> np.ndarray:
        return np.array([each.casefold() == word.casefold() for each in values])


def split(text: str) -> list[str]:
    """Codes are separated by spaces, commas or semicolons. A typeset dash is a minus."""
    return re.findall(r"[^\s,;]+", re.sub("[\N{EN DASH}\N{MINUS SIGN}]", "-", text))
