"""The braces by which one row of `sources.csv` stands for several sources or addresses.

`{a b}` and `{2015..2017}` list choices that are all wanted. `{a|b}` lists choices of which the
first that exists is wanted. A year may be written `now` or `now-1`.
"""

import re
from datetime import date

_ALL = re.compile(r"\{([^{}|]+)\}")
_FIRST = re.compile(r"\{([^{}]*\|[^{}]*)\}")
_NUMBER = r"(\d{1,4}|now(?:-\d)?)"


def this_year() -> int:
    return date.today().year


def expand(text: str) -> list[tuple[str, str]]:
    """Each choice that is wanted, and the text with it in place."""
    if not (match := _ALL.search(text)):
        return [("", text)]
    choices = [each for word in match[1].split() for each in _spell_out(word)]
    return [(choice, text.replace(match[0], choice)) for choice in choices]


def alternatives(text: str) -> list[str]:
    """The texts to try, in order. In these braces a span runs from its latest year down."""
    if not (match := _FIRST.search(text)):
        return [text]
    choices = [each for word in match[1].split("|") for each in reversed(_spell_out(word))]
    return [x for choice in choices for x in alternatives(text.replace(match[0], choice, 1))]


def is_recent(name: str, choice: str) -> bool:
    """Whether a source that follows the calendar is for a year that may not be published yet."""
    return "now" in name and choice.isdecimal() and int(choice) >= this_year() - 1


def _spell_out(word: str) -> list[str]:
    if not (span := re.fullmatch(rf"{_NUMBER}(?:\.\.{_NUMBER})?", word)) or word.isdecimal():
        return [word]
    return [str(x) for x in range(_number(span[1]), _number(span[2] or span[1]) + 1)]


def _number(text: str) -> int:
    return int(text) if text.isdecimal() else this_year() + int(text.removeprefix("now") or 0)
