"""What a setting is, and the ranges of values that one may take."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import yaml


@dataclass(frozen=True)
class Range:
    """`wanted` completes the sentence "Set it to ..."."""

    wanted: str
    holds: Callable[[Any], bool]


@dataclass(frozen=True)
class Setting:
    """A dbt var.

    Attributes:
        assumed_by: The subjects whose true values in the sample hold only at the default.
        not_before: A setting that may not be greater, or later, than this one.
    """

    name: str
    default: object
    allowed: Range
    meaning: str
    assumed_by: tuple[str, ...] = ()
    not_before: str | None = None


def as_number(value: object) -> float:
    """NaN if it is none. A var that comes from an environment variable is text."""
    try:
        found = float(str(value))
    except ValueError:
        return math.nan
    return found if math.isfinite(found) else math.nan


def number(wanted: str, holds: Callable[[float], bool]) -> Range:
    return Range(f"a number {wanted}", lambda x: holds(as_number(x)))


def whole(least: int, most: float = math.inf) -> Range:
    bounds = f"from {least} to {most}" if most < math.inf else f"of at least {least}"
    return Range(
        f"a whole number {bounds}",
        lambda x: as_number(x).is_integer() and least <= as_number(x) <= most,
    )


def one_of(*words: str) -> Range:
    return Range(f"one of: {', '.join(words)}", lambda x: x in words)


def text(wanted: str, pattern: str) -> Range:
    return Range(wanted, lambda x: isinstance(x, str | int) and bool(re.fullmatch(pattern, str(x))))


def either(first: Range, second: Range) -> Range:
    return Range(f"{first.wanted}, or {second.wanted}", lambda x: first.holds(x) or second.holds(x))


def list_of(item: Range, may_be_text: bool = True) -> Range:
    """A list that goes into SQL as it is may also be given as text, such as "[1, 2]"."""

    def holds(value: object) -> bool:
        try:
            items = yaml.safe_load(value) if may_be_text and isinstance(value, str) else value
        except yaml.YAMLError:
            return False
        return isinstance(items, list) and all(map(item.holds, items))

    return Range(f"a list in square brackets, each item {item.wanted}", holds)


FRACTION = number("from 0 to 1", lambda x: 0 <= x <= 1)
NOT_NEGATIVE = number("of at least 0", lambda x: x >= 0)
POSITIVE = number("above 0", lambda x: x > 0)
YEAR = whole(1900, 9999)
SEED = whole(0)
LATEST = Range("latest", lambda x: x == "latest")
NAME = text("a name with no quotation mark in it", r"[^']*")
QUARTER = text("a quarter such as 2020Q2", r"\d{4}[- ]?[Qq][1-4]")
