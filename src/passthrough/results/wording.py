"""Dates and changes in words, as `status` and the brief both give them."""

import math
from collections.abc import Iterable, Sequence
from datetime import date, datetime

from passthrough.results.changes import CAUSES, Change
from passthrough.results.findings import Row

_MOST_DECIMALS = 6
_PARTS = {
    "rates": "rates",
    "weights": "weights",
    "revisions": "revisions to the earlier month",
    "other": "not split",
}


def day(when: date) -> str:
    return f"{when.day} {when:%B %Y}"


def moment(when: datetime) -> str:
    return f"{day(when)} at {when:%H:%M} UTC"


def age(days: int) -> str:
    span = f"{abs(days)} day{'s' * (abs(days) != 1)}"
    return "today" if days == 0 else f"{span} ago" if days > 0 else f"{span} from now"


def listed(names: Sequence[str], most: int) -> str:
    """With "and" before the last, or a count of those beyond `most`."""
    shown = [*names[:most], f"{len(names) - most} more"] if len(names) > most + 1 else [*names]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def decimals(change: float) -> int:
    """Enough for two of its digits."""
    return min(max(1 - math.floor(math.log10(abs(change))), 0), _MOST_DECIMALS)


def movement(change: Change) -> str:
    """To follow the headline's sentence."""
    before, after = change.before, change.after
    if not (before and after):
        return "New." if after else "No longer reported."
    if not change.change:
        was = f"Was: {before['finding']}" * (before["finding"] != after["finding"])
    else:
        places = _places(change)
        old, new = (f"{row['value']:,.{places}f}" for row in (before, after))
        period = f" ({before['period']})" * (before["period"] not in ("", None, after["period"]))
        verb, unit = "Up" if change.change > 0 else "Down", after["unit"] or ""
        size = f"{abs(change.change):,.{places}f}"
        size = size if size.strip("0.") else "by under a millionth"
        was = f"{verb} {size}, from {old}{period} to {new} {unit}".strip() + "."
    is_judged_anew = before["standing"] != after["standing"]
    standing = f"It was {before['standing']}, and is now {after['standing']}." * is_judged_anew
    return " ".join(filter(None, [was, standing])) or f"Its period was {before['period']}."


def split(change: Change, most_programs: int) -> str:
    """Empty if the change has no parts. After an upgrade, the weights include the method."""
    if not change.parts:
        return ""
    places = _places(change)
    is_new_method = change.versions or "Passthrough's models" in change.causes["changed_models"]
    texts = []
    for part, words in _PARTS.items():
        if rows := [row for row in change.parts if row["part"] == part]:
            words += " and method" * bool(part == "weights" and is_new_method)
            programs = _programs([row for row in rows if row["program"]], most_programs, places)
            texts.append(f"{words} {sum(row['change'] for row in rows):+,.{places}f}{programs}")
    return f"Of that: {'; '.join(texts)}."


def causes(changes: Iterable[Change], most: int) -> str:
    """What differed between the builds, which need not all have mattered. Empty if nothing did."""
    changes = list(changes)
    texts = [
        f"{noun}{'s' * (len(names) > 1)} {listed(names, most)}"
        for cause, noun in zip(CAUSES, ("file", "setting", "model"), strict=True)
        if (names := sorted({name for each in changes for name in each.causes[cause]}))
    ]
    versions = sorted({each.versions for each in changes if each.versions})
    texts += [f"Passthrough, from version {old} to {new}" for old, new in versions]
    return "; ".join(texts).replace("model Passthrough's", "Passthrough's")


def _places(change: Change) -> int:
    """The same for the whole and its parts, so that they are seen to add up."""
    largest = max((abs(row["change"]) for row in change.parts), default=0)
    return max(decimals(size) for size in (change.change, largest) if size)


def _programs(rows: list[Row], most: int, places: int) -> str:
    sizes = [(row["program"], row["change"]) for row in rows]
    if len(sizes) > most + 1:
        sizes[most:] = [(f"{len(sizes) - most} others", sum(size for _, size in sizes[most:]))]
    return f" ({', '.join(f'{name} {size:+,.{places}f}' for name, size in sizes)})" if sizes else ""
