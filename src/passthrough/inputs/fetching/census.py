"""Replies of the Census API about a year's imports: checking them, and joining them as a table."""

import csv
import json
import re
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from passthrough.inputs.fetching.transfer import DownloadError

_COLUMNS = {
    "country_code": "CTY_CODE",
    "country": "CTY_NAME",
    "hts": "I_COMMODITY",
    "value_usd": "CON_VAL_YR",
    "duty_usd": "CAL_DUT_YR",
}
# Census's parts add up to its totals exactly. This much of a gap is a sign of lost rows.
_TOLERANCE = 0.001
_EU, _GERMANY = "0003", "4280"
_NOT_A_TABLE = "a reply is not a table of imports"

Row = dict[str, str]


def read_reply(reply: Path, url: str) -> list[Row]:
    """Its rows, which must be the ones that `url` asks for."""
    query = parse_qs(urlsplit(url).query)
    try:
        headings, *cells = json.loads(reply.read_bytes() or b"[[]]")
        rows = [dict(zip(headings, map(str, each), strict=True)) for each in cells]
        for name in ("time", "I_COMMODITY", "CTY_CODE"):
            [asked, *others] = query.get(name, [""])
            is_plain = asked and not others and re.fullmatch(r"[\d-]*\*?", asked)
            if is_plain and not all(row[name].startswith(asked.rstrip("*")) for row in rows):
                raise DownloadError(f"a reply has rows that are not for {name}={asked}")
        _value(rows)
    except (ValueError, KeyError, TypeError, RecursionError):
        raise DownloadError(_NOT_A_TABLE) from None
    if not rows:
        raise DownloadError("a reply has no rows")
    if not {"CTY_CODE", "CTY_NAME", "CAL_DUT_YR"} <= rows[0].keys():
        raise DownloadError(_NOT_A_TABLE)
    return rows


def countries(rows: list[Row]) -> list[Row]:
    """Without the world and its regions. The EU counts as one where its members are not given."""
    found = [row for row in rows if re.fullmatch(r"[1-9]\d{3}", row["CTY_CODE"])]
    has_members = any(row["CTY_CODE"] == _GERMANY for row in found)
    return found + [row for row in rows if row["CTY_CODE"] == _EU and not has_members]


def check_total(what: str, parts: list[Row], totals: list[Row]) -> None:
    found, total = _value(parts), _value(totals)
    if abs(found - total) > _TOLERANCE * total:
        raise DownloadError(f"{what} add up to ${found:,.0f}, and their total is ${total:,.0f}")


def write_imports(replies: Iterable[list[Row]], target: Path) -> Path:
    with target.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(["year", *_COLUMNS])
        try:
            for row in (row for rows in replies for row in rows):
                writer.writerow([row["time"][:4], *map(row.__getitem__, _COLUMNS.values())])
        except KeyError:
            raise DownloadError(_NOT_A_TABLE) from None
    return target


def join_imports(parts: dict[Path, str], target: Path) -> Path:
    """The replies to a user's own queries, each given with its address."""

    def checked(part: Path, url: str) -> list[Row]:
        rows = read_reply(part, url)
        world = [row for row in rows if row["CTY_CODE"] == "-"]
        if world and len(world) < len(rows):
            check_total("the countries of a reply", countries(rows), world)
        return rows

    return write_imports((checked(*each) for each in parts.items()), target)


def _value(rows: list[Row]) -> float:
    return sum(float(row["CON_VAL_YR"]) for row in rows)
