"""Numbers and dates as people spell them. What could be read two ways is refused."""

import calendar
import re
from collections.abc import Iterable
from datetime import date

_MONTHS = {
    name.lower(): number
    for names in (calendar.month_name, calendar.month_abbr)
    for number, name in enumerate(names)
    if name
} | {"sept": 9}
_NUMBERS = {
    mark: re.compile(
        rf"[-+]?((\d+|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)(e[-+]?\d+)?"
    )
    for mark, group in ((".", ","), (",", "."))
}
_DAY_AND_MONTH = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_TIME_OF_DAY = re.compile(r"[ t]\d\d?:\d\d(:\d\d(\.\d+)?)?(z|[-+]\d\d:?\d\d| ?[ap]m)?$")


def _tidy(text: str) -> str:
    return " ".join(text.lower().replace("\N{MINUS SIGN}", "-").split())


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The mark shown by the first number that can be read only one way, such as 1,5 or 1,234.5."""
    for text in texts:
        digits = _tidy(text).rstrip("% ")
        marks = [mark for mark, pattern in _NUMBERS.items() if pattern.fullmatch(digits)]
        if len(marks) == 1:
            return marks[0]
    return None


def parse_number(text: str, mark: str | None) -> float:
    digits = _tidy(text)
    if mark is None and re.search(r"\d[.,]\d{3}$", digits):
        raise ValueError("could have a decimal mark or a thousands separator")
    mark = mark or "."
    if not _NUMBERS[mark].fullmatch(digits):
        other = (
            " with the file's decimal mark" if decimal_mark([digits]) not in (mark, None) else ""
        )
        raise ValueError(f"is not a number{other}")
    return float(re.sub(rf"[^-+\de{mark}]", "", digits).replace(mark, "."))


def parse_boolean(text: str) -> bool:
    word = _tidy(text)
    if word not in ("true", "yes", "y", "t", "1", "false", "no", "n", "f", "0"):
        raise ValueError("is neither true nor false")
    return word[0] in "ty1"


def day_comes_first(texts: Iterable[str], are_periods: bool = False) -> bool | None:
    """The order shown by the first date, such as 25/03/2020, that can be read only one way.

    Failing that, a field that is always 1 while the other is not is the day. That settles the
    dates of months and quarters (`are_periods`) at once. Other dates must show it over years.
    """
    seen: set[tuple[int, int, int]] = set()
    for text in texts:
        if match := _DAY_AND_MONTH.match(_tidy(text)):
            first, second = int(match[1]), int(match[2])
            if max(first, second) > 12:
                return first > 12
            seen.add((first, second, int(match[3])))
    firsts, seconds, years = ({each[at] for each in seen} for at in range(3))
    is_enough = are_periods or (len(years) >= 3 and len(firsts | seconds) >= 4)
    if is_enough and firsts != seconds and {1} in (firsts, seconds):
        return firsts == {1}
    return None


def as_quarter(text: str) -> str:
    """Where quarters are expected, 2020.2 and 2020-2 are the second quarter, and not February."""
    return re.sub(r"^(\d{4})[-/.: ]([1-4])$", r"\1Q\2", text)


def parse_date(text: str, day_first: bool | None) -> date:
    """A day, or the first day of a month (2020-03, 2020M03), quarter (2020Q1) or year."""
    return _first_and_last_day(text, day_first)[0]


def parse_last_day(text: str, day_first: bool | None) -> date:
    """A day, or the last day of a month, quarter or year."""
    return _first_and_last_day(text, day_first)[1]


def _first_and_last_day(text: str, day_first: bool | None) -> tuple[date, date]:
    words = _TIME_OF_DAY.sub("", _tidy(text))
    if match := _DAY_AND_MONTH.fullmatch(words):
        first, second, year = map(int, match.groups())
        if day_first is None and first != second:
            raise ValueError("could have the day or the month first")
        parts: tuple[int, ...] = (year, second, first) if day_first else (year, first, second)
    else:
        parts = _year_month_day(words)
    try:
        if len(parts) == 3:
            return date(*parts), date(*parts)
        year, month = (*parts, 1)[:2]
        last = 12 if len(parts) == 1 else month + 2 if "q" in words else month
        return date(year, month, 1), date(year, last, calendar.monthrange(year, last)[1])
    except ValueError:
        raise ValueError("is not a date") from None


def parse_period(text: str, day_first: bool | None) -> str:
    """2020Q1 for what is written as a quarter, and otherwise the month, 2020-03."""
    start = parse_date(text, day_first)
    return f"{start.year}Q{(start.month + 2) // 3}" if "q" in text.lower() else f"{start:%Y-%m}"


def _year_month_day(words: str) -> tuple[int, ...]:
    """As many of the three as are written. A quarter gives its first month."""
    if re.fullmatch(r"\d{4}[.:][1-4]", words):
        raise ValueError("could be a month or a quarter")
    if re.fullmatch(r"\d\d?[-/.]\d\d?[-/.]\d\d|[a-z]{3}[- ]\d\d", words):
        raise ValueError("has a year of two digits")
    words = re.sub(r"^(\d\d?)[-/.](\d{4})$", r"\2-\1", words)
    words = re.sub(r"^([1-4])q ?(\d{4})$", r"\2q\1", words)
    if match := re.fullmatch(r"(\d{4})(?:(?:[-/.:]| ?m)(\d\d?)(?:[-/.](\d\d?))?)?", words):
        return tuple(int(part) for part in match.groups() if part)
    if match := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)?", words):
        return tuple(int(part) for part in match.groups() if part)
    tokens = re.findall(r"q\d|[a-z]+|\d+", words)
    years = [int(token) for token in tokens if re.fullmatch(r"\d{4}", token)]
    days = [int(token) for token in tokens if re.fullmatch(r"\d\d?", token)]
    months = [_MONTHS[token] for token in tokens if token in _MONTHS]
    months += [3 * int(token[1]) - 2 for token in tokens if re.fullmatch(r"q\d", token)]
    if len(years) == len(months) == 1 and len(tokens) == 2 + len(days) <= 3:
        return years[0], months[0], *days
    raise ValueError("is not a date")
