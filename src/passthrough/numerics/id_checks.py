"""Telling when the ids of workers or firms are missing, or have lost digits and so merged."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

# How statistical programs write a missing value, in lower case.
MISSING = ("", ".", "na", "n/a", "#n/a", "<na>", "nan", "null", "none")
# An id this long that a single-precision float holds exactly has one chance in two at most.
SINGLE_PRECISION = 2**24
SPREADSHEET_DIGITS = 15
# With this many such ids, chance is ruled out.
ENOUGH = 20
LOST = "has lost digits, which merges different ids. Store it as text from the start"


def problem(distinct: np.ndarray) -> str | None:
    """What is wrong with a column's distinct values, to follow its name in a sentence."""
    if distinct.dtype.kind in "OUT":
        return _text_problem(distinct)
    if distinct.dtype.kind not in "fiu":
        return None
    if distinct.dtype.kind == "f":
        exact = SINGLE_PRECISION if distinct.itemsize <= 4 else 2**53
        if np.abs(distinct).max() > exact:
            return f"is a code stored as a number, and {LOST}"
    large = distinct[distinct > SINGLE_PRECISION]
    # Ids that were numbered in tens or thousands are even too.
    if len(large) >= ENOUGH and (large % 10).any() and (large.astype(np.float32) == large).all():
        return f"was once stored in single precision, and {LOST}"
    long = distinct[distinct >= 10**SPREADSHEET_DIGITS][:1000].astype(float)
    needed = max(map(_digits, long), default=0)
    if len(long) >= ENOUGH and needed == SPREADSHEET_DIGITS:
        return f"was once stored in a spreadsheet, which keeps {needed} digits, and {LOST}"
    return None


def _digits(number: float) -> int:
    """The fewest significant digits that give this number."""
    return len(np.format_float_scientific(number, trim="-").partition("e")[0].replace(".", ""))


def _text_problem(distinct: np.ndarray) -> str | None:
    if not all(isinstance(each, str) for each in distinct[:100]):
        return None
    text = pc.utf8_trim_whitespace(pa.array(distinct.astype(object), pa.string()))
    if len(blank := text.filter(pc.is_in(pc.ascii_lower(text), pa.array(MISSING)))):
        return f"is missing in some rows, written {blank[0].as_py()!r}. Drop those rows"
    if (rounded := first_rounded(text)) is not None:
        return f"is written like {text[rounded].as_py()}, and {LOST}"
    whole = text.filter(pc.match_substring_regex(text, r"^\d{8,18}$"))
    return problem(whole.cast(pa.int64()).to_numpy()) if len(whole) else None


def first_rounded(text: pa.Array) -> int | None:
    """The position of the first id in scientific notation that has lost digits.

    R writes an exact 100000 as 1e+05. So lower-case notation counts as exact if other ids as long
    are written in full, or if no id has a decimal point.
    """
    is_short = pc.match_substring_regex(text, r"^\d([.,]\d+)?[eE]\+\d\d$")
    if not pc.any(is_short).as_py():
        return None
    short = pc.unique(text.filter(is_short)).to_pylist()
    longest = pc.max(pc.utf8_length(text.filter(pc.utf8_is_digit(text)))).as_py() or 0
    has_points = any(each[1] in ".," for each in short)
    lost = (x for x in short if "E" in x or (has_points and int(x[-2:]) >= longest))
    return next((pc.index(text, each).as_py() for each in lost), None)
