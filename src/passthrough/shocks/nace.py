"""What a sector's code means in NACE Rev. 2, which has the same divisions as ISIC Rev. 4.

Publishers spell one sector as C10-12, C10T12, CPA_C10-C12 or D10T12. All are divisions 10 to 12.
"""

import csv
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

_SECTIONS = {
    "A": (1, 3), "B": (5, 9), "C": (10, 33), "D": (35, 35), "E": (36, 39), "F": (41, 43),
    "G": (45, 47), "H": (49, 53), "I": (55, 56), "J": (58, 63), "K": (64, 66), "L": (68, 68),
    "M": (69, 75), "N": (77, 82), "O": (84, 84), "P": (85, 85), "Q": (86, 88), "R": (90, 93),
    "S": (94, 96), "T": (97, 98), "U": (99, 99),
}  # fmt: skip
_SECTION_OF = {x: name for name, (low, high) in _SECTIONS.items() for x in range(low, high + 1)}
# WIOD's release of 2013 numbers its sectors c1 to c35. These are their nearest divisions.
_WIOD = """
    A B C10-12 C13-14 C15 C16 C17-18 C19 C20-21 C22 C23 C24-25 C28 C26-27 C29-30 C31-33 D35-36 F G45
    G46 G47 I H49 H50 H51 H52 H53&J61 K L J58-60&J62-63&M-N O P Q R-S T
"""
WIOD_2013 = {f"c{number}": code for number, code in enumerate(_WIOD.split(), 1)}


class Span(NamedTuple):
    """`part` is what follows the letter in a code that is only part of a division, such as C301."""

    divisions: frozenset[int]
    part: str = ""

    def overlaps(self, other: "Span") -> bool:
        """Two parts of one division are taken to be different ones."""
        return bool(self.divisions & other.divisions) and not (self.part and other.part)


def between(first: int, last: int) -> frozenset[int]:
    return frozenset(x for x in _SECTION_OF if first <= x <= last)


GOODS = between(1, 33)
FOOD_AND_ENERGY = frozenset({1, 3, 5, 6, 10, 11, 19, 35})


def bare(code: str) -> str:
    """In capitals, without the prefix that marks a product."""
    return " ".join(code.upper().replace("CPA_", "").split())


@cache
def parse(code: str, checks_letter: bool = True) -> Span | None:
    """None for what is no sector, such as the rows D11 and P51C of a table."""
    spans = [_parse_one(each.strip(), checks_letter) for each in re.split("[&,]", bare(code))]
    if len(found := [each for each in spans if each]) < len(spans):
        return None
    divisions = frozenset(x for each in found for x in each.divisions)
    return Span(divisions, "".join(each.part for each in found))


def _parse_one(code: str, checks_letter: bool) -> Span | None:
    if letters := re.fullmatch(r"([A-U])(?:[-_T]([A-U]))?", code):
        divisions = between(_SECTIONS[letters[1]][0], _SECTIONS[letters[2] or letters[1]][1])
        return Span(divisions) if divisions else None
    match = re.fullmatch(r"([A-U])(\d\d)(?:[-_T][A-U]?(\d\d)|(.*))", code)
    if not match or int(match[2]) not in _SECTION_OF:
        return None
    divisions = between(int(match[2]), int(match[3] or match[2]))
    if not divisions or (checks_letter and _SECTION_OF[int(match[2])] != match[1]):
        return None
    return Span(divisions, code[1:] if match[4] else "")


def classify(codes: Sequence[str]) -> list[Span] | None:
    """None unless all of a table's codes are of one classification that we know."""
    if {*codes} <= WIOD_2013.keys() and len(codes) == len(WIOD_2013):
        codes = [WIOD_2013[code] for code in codes]
    # Some of the OECD's files put a D, for division, in place of each section's letter.
    is_by_division = len(codes) > 20 and all(re.match(r"D\d\d", code) for code in codes)
    spans = [span for code in codes if (span := parse(code, not is_by_division))]
    if len(spans) < len(codes):
        return None
    # Letters alone may be a user's own, or ISIC Rev. 3's, which end by Q and make D manufacturing.
    divisions = {x for span in spans for x in span.divisions}
    is_older = all(len(code) == 1 for code in codes) and len(codes) > 13 and max(codes) <= "Q"
    is_own = not re.search(r"\d", "".join(codes)) and not divisions & between(10, 33)
    return None if is_older or is_own else spans


def name_of(span: Span) -> str | None:
    ends = sorted({min(span.divisions), max(span.divisions)})
    return _names().get(span.part or "-".join(f"{each:02}" for each in ends))


@cache
def _names() -> dict[str, str]:
    _, *rows = csv.reader(Path(__file__).with_suffix(".csv").read_text("utf-8").splitlines())
    return dict(rows)
