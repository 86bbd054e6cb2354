"""How much room text takes in Arial, so that a page can be filled without a browser."""

import math
import re
import unicodedata

# In thousandths of the font's size. Helvetica and Liberation Sans have the same widths.
_WIDTHS = {
    letter: width
    for width, letters in {
        222: "ijl'",
        278: "\N{NO-BREAK SPACE} !,./:;I[]\\ft|",
        355: '()-r`"{}',
        500: "Jcksvxyz*",
        584: "0123456789#$?_Labdeghnopqu+<=>~^",
        667: "&ABEFKPSTVXYZ",
        778: "CDGHNOQRUw",
        889: "%Mm",
    }.items()
    for letter in letters
}
_WIDEST, _OTHER_ALPHABET, _BOLD = 1050, 800, 1.1


def width(text: str, size: float, is_bold: bool = False) -> float:
    """In pixels, and never less than it will be."""
    return sum(map(_letter, text)) * size / 1000 * (_BOLD if is_bold else 1)


def lines(text: str, room: float, size: float, is_bold: bool = False) -> int:
    """A word that is wider than the `room` is broken."""
    count, used, space = 0, room, width(" ", size, is_bold)
    for needed in (width(word, size, is_bold) for word in re.findall(r"[^ \t\r\n]+", text)):
        if used + space + needed <= room:
            used += space + needed
        else:
            count, used = count + math.ceil(needed / room), needed % room
    return count


def shortened(text: str, room: float, size: float) -> str:
    if width(text, size) <= room:
        return text
    text = text[: int(room)]
    while text and width(f"{text}…", size) > room:
        text = text[:-1]
    return f"{text.rstrip(' ,')}…"


def _letter(letter: str) -> int:
    plain = unicodedata.normalize("NFD", letter)[0]
    return _WIDTHS.get(plain) or (_OTHER_ALPHABET if "\x80" <= plain < "\u0530" else _WIDEST)
